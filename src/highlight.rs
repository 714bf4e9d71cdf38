//! Syntax highlighting for any language: the lexer classifies each token, and the index tells
//! apart the kinds of name.

use crate::lang::index::{DefinitionKind, Index};
use crate::source::{Class, Source, Span, Token};

/// A token to colour. It may cover several lines, as a block comment does.
pub struct Highlight {
    pub span: Span,
    pub category: Category,
    /// Whether this is the name in a declaration, rather than a use.
    pub is_declaration: bool,
}

#[derive(Clone, Copy)]
pub enum Category {
    Keyword,
    /// One of the language's own types.
    Type,
    Number,
    String,
    Comment,
    Operator,
    Variable,
    Constant,
    Member,
    Function,
    Builtin,
    Record,
}

/// In source order. Punctuation and invalid tokens are left uncoloured.
pub fn highlights(source: &Source, tokens: &[Token], index: &Index) -> Vec<Highlight> {
    let valid = tokens.iter().filter(|token| token.name != Token::INVALID);
    valid.filter_map(|token| highlight(token, source, index)).collect()
}

fn highlight(
    &Token { span, class, .. }: &Token,
    source: &Source,
    index: &Index,
) -> Option<Highlight> {
    let category = match class {
        Class::Name => return Some(highlight_name(span, index)),
        Class::Keyword => Category::Keyword,
        Class::Type => Category::Type,
        Class::Number => Category::Number,
        Class::Text => Category::String,
        Class::Comment => Category::Comment,
        Class::Symbol if "()[]{},;".contains(source.slice(span)) => return None,
        Class::Symbol => Category::Operator,
    };
    Some(Highlight { span, category, is_declaration: false })
}

/// An unresolved name is coloured as a variable, so that it does not flicker while it is typed.
fn highlight_name(span: Span, index: &Index) -> Highlight {
    let found = index.word_at(span.start()).filter(|&(word, _)| word.contains(span));
    let definition = found.map(|(_, definition)| definition);
    let category = match definition.map(|definition| definition.kind) {
        None | Some(DefinitionKind::Variable) => Category::Variable,
        Some(DefinitionKind::Constant) => Category::Constant,
        Some(DefinitionKind::Member) => Category::Member,
        Some(DefinitionKind::Function) => Category::Function,
        Some(DefinitionKind::Builtin) => Category::Builtin,
        Some(DefinitionKind::Record) => Category::Record,
        Some(DefinitionKind::Keyword) => Category::Keyword,
    };
    let site = definition.and_then(|definition| definition.site);
    Highlight { span, category, is_declaration: site.is_some_and(|site| site.name == span) }
}
