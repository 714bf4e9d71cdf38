//! Syntax highlighting for any language, as the protocol's semantic tokens. The lexer classifies
//! each token, and the index tells apart the kinds of name.

use lsp_types::{
    Position, SemanticToken, SemanticTokenModifiers as Modifier, SemanticTokenTypes as Type,
    SemanticTokens, SemanticTokensLegend,
};

use super::document::Document;
use crate::lang::index::{DefinitionKind, Index};
use crate::source::{Class, Span, Token};

/// A token's type is sent as an index into this list, so every type from `classify` must be here.
const TYPES: &[Type] = &[
    Type::Keyword,
    Type::Type,
    Type::Number,
    Type::String,
    Type::Comment,
    Type::Operator,
    Type::Variable,
    Type::Property,
    Type::Function,
    Type::Struct,
];

// A token's modifiers are a set of bits, in the order of the legend.
const DECLARATION: u32 = 1;
const READONLY: u32 = 2;
const DEFAULT_LIBRARY: u32 = 4;

pub fn legend() -> SemanticTokensLegend {
    let modifiers = [Modifier::Declaration, Modifier::Readonly, Modifier::DefaultLibrary];
    SemanticTokensLegend {
        token_types: TYPES.iter().cloned().map(String::from).collect(),
        token_modifiers: modifiers.map(String::from).into(),
    }
}

/// Each token's position is relative to the start of the previous token. A token of several lines
/// is split at each line end, since few clients accept a token that crosses one.
pub fn full(document: &Document) -> SemanticTokens {
    let lex = document.language().tokens;
    let (mut data, mut previous) = (Vec::new(), Position::default());
    for token in document.analyse(|source| lex(source.text())) {
        let Some((kind, token_modifiers_bitset)) = classify(token, document) else { continue };
        let token_type = TYPES.iter().take_while(|&listed| *listed != kind).count() as u32;
        for range in document.line_ranges(token.span) {
            let origin = if range.start.line == previous.line { previous.character } else { 0 };
            data.push(SemanticToken {
                delta_line: range.start.line - previous.line,
                delta_start: range.start.character - origin,
                length: range.end.character - range.start.character,
                token_type,
                token_modifiers_bitset,
            });
            previous = range.start;
        }
    }
    SemanticTokens { result_id: None, data }
}

/// A token's type and modifiers. Punctuation and invalid tokens are left uncoloured.
fn classify(Token { span, name, class }: Token, document: &Document) -> Option<(Type, u32)> {
    Some(match class {
        _ if name == Token::INVALID => return None,
        Class::Keyword => (Type::Keyword, 0),
        Class::Type => (Type::Type, 0),
        Class::Number => (Type::Number, 0),
        Class::Text => (Type::String, 0),
        Class::Comment => (Type::Comment, 0),
        Class::Symbol if "()[]{},;".contains(document.source.slice(span)) => return None,
        Class::Symbol => (Type::Operator, 0),
        Class::Name => classify_name(span, document.index()),
    })
}

/// An unresolved name is coloured as a variable, so that it does not flicker while it is typed.
fn classify_name(span: Span, index: &Index) -> (Type, u32) {
    let found = index.word_at(span.start()).filter(|&(word, _)| word.contains(span));
    let Some((_, definition)) = found else { return (Type::Variable, 0) };
    let (kind, modifiers) = match definition.kind {
        DefinitionKind::Variable => (Type::Variable, 0),
        DefinitionKind::Constant => (Type::Variable, READONLY),
        DefinitionKind::Member => (Type::Property, 0),
        DefinitionKind::Function => (Type::Function, 0),
        DefinitionKind::Builtin => (Type::Function, DEFAULT_LIBRARY),
        DefinitionKind::Record => (Type::Struct, 0),
        DefinitionKind::Keyword => (Type::Keyword, 0),
    };
    let is_declaration = definition.site.is_some_and(|site| site.name == span);
    (kind, if is_declaration { modifiers | DECLARATION } else { modifiers })
}
