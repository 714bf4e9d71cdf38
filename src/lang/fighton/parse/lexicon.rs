//! The tokens as the definition names them.

use super::{DIALECT, Fighton, Rule, expression};
use crate::lang::syntax::grammar::is_exactly;
use crate::lang::syntax::lexicon::{self, INVALID, TokenName};
use crate::lang::syntax::tokens::TokenKind;
use crate::source::{Class, Token};

/// The tokens of any text, comments included. Only white space lies between them.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    lexicon::tokens(DIALECT, text, first_token)
}

/// The length, name and class of the token that starts the text.
fn first_token(text: &str) -> Option<(usize, TokenName)> {
    // The definition counts a `~` that touches a number as part of the literal.
    if let Some(digits) = text.strip_prefix('~').filter(|rest| starts_with_digit(rest)) {
        return first_token(digits).map(|(length, kind)| (length + 1, kind));
    }
    let (kind, mut written) = DIALECT.first_token(text)?;
    let kind = match kind {
        TokenKind::Symbol => DIALECT.spelling(written).map_or(INVALID, |it| (it, Class::Symbol)),
        TokenKind::Comment => ("comment", Class::Comment),
        TokenKind::Number | TokenKind::Word if starts_with_digit(written) => {
            // `1AND` is two tokens, since no space is needed after a literal.
            let before = |operator| written.strip_suffix(operator);
            let digits = before("AND").or(before("OR"));
            written = digits.filter(|it| is_valid(Rule::number, it)).unwrap_or(written);
            let name = if written.contains('.') { "hoverlit" } else { "clocklit" };
            checked(Rule::number, written, (name, Class::Number))
        }
        TokenKind::Word => match DIALECT.keywords.iter().find(|keyword| **keyword == written) {
            Some(&("heads" | "tails")) => ("coinlit", Class::Keyword),
            Some(word) if DIALECT.types.contains(word) => (*word, Class::Type),
            Some(word) => (*word, Class::Keyword),
            None => checked(Rule::name, written, ("id", Class::Name)),
        },
        TokenKind::Quoted if written.starts_with('"') => {
            checked(Rule::rope, written, ("ropelit", Class::Text))
        }
        TokenKind::Quoted => checked(Rule::rune, written, ("runelit", Class::Text)),
        _ => INVALID,
    };
    Some((written.len(), kind))
}

fn checked(rule: Rule, written: &str, kind: TokenName) -> TokenName {
    lexicon::checked(is_valid(rule, written), kind)
}

/// Whether the text is exactly one name or literal of that rule, and not too long.
fn is_valid(rule: Rule, text: &str) -> bool {
    is_exactly::<Fighton>(rule, text)
        && match rule {
            Rule::name => text.len() <= DIALECT.max_name_length,
            Rule::number => expression::fits(text),
            _ => true,
        }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
