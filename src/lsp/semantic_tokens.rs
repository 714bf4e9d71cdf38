//! Encodes highlights as the protocol's semantic tokens.

use lsp_types::{
    Position, SemanticToken, SemanticTokenModifiers as Modifier, SemanticTokenTypes as Type,
    SemanticTokens, SemanticTokensLegend,
};

use super::document::Document;
use crate::highlight::{Category, Highlight};
use crate::inspect;

/// A token gives its type as an index into this list.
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

pub fn legend() -> SemanticTokensLegend {
    let modifiers = [Modifier::Declaration, Modifier::Readonly, Modifier::DefaultLibrary];
    SemanticTokensLegend {
        token_types: TYPES.iter().cloned().map(String::from).collect(),
        token_modifiers: modifiers.map(String::from).into(),
    }
}

/// Each token's position is relative to the start of the one before. A highlight of several lines
/// becomes one token a line, since few clients accept a token that crosses a line end.
pub fn full(document: &Document) -> SemanticTokens {
    let (uri, language) = (document.uri(), document.language());
    let (mut data, mut previous) = (Vec::new(), Position::default());
    for highlight in inspect::highlights(uri, document.bytes(), language, document.index()) {
        let (token_type, token_modifiers_bitset) = encode(&highlight);
        for range in document.text.line_ranges(highlight.span) {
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

/// The index of its type, and a bit for each modifier in the order of the [`legend`].
fn encode(&Highlight { category, is_declaration, .. }: &Highlight) -> (u32, u32) {
    let token_type = match category {
        Category::Keyword => Type::Keyword,
        Category::Type => Type::Type,
        Category::Number => Type::Number,
        Category::String => Type::String,
        Category::Comment => Type::Comment,
        Category::Operator => Type::Operator,
        Category::Variable | Category::Constant => Type::Variable,
        Category::Member => Type::Property,
        Category::Function | Category::Builtin => Type::Function,
        Category::Record => Type::Struct,
    };
    let index = TYPES.iter().take_while(|&listed| *listed != token_type).count();
    let modifiers = u32::from(is_declaration)
        | u32::from(matches!(category, Category::Constant)) << 1
        | u32::from(matches!(category, Category::Builtin)) << 2;
    (index as u32, modifiers)
}
