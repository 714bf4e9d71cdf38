//! The tokens that `ft2c tokens` shows, under the names that a language's definition gives them.

use super::Dialect;
use super::grammar::leading_space;
use crate::source::{Class, Span, Token};

/// A token's name, and how it is highlighted.
pub type TokenName = (&'static str, Class);

pub const INVALID: TokenName = (Token::INVALID, Class::Symbol);

/// The tokens of any text, comments included. Only white space lies between them. `first` gives
/// the length and name of the token that starts a text.
pub fn tokens(
    dialect: &Dialect,
    text: &str,
    first: impl Fn(&str) -> Option<(usize, TokenName)>,
) -> impl Iterator<Item = Token> {
    let block = dialect.block_comment.map(|(opener, closer)| (opener, text.rfind(closer)));
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + leading_space(&text[at..]).len();
        let rest = &text[start..];
        // Searching for the end of each unclosed comment would take quadratic time.
        let is_unclosed = block.is_some_and(|(opener, last_end)| {
            rest.starts_with(opener) && last_end < Some(start + opener.len())
        });
        let (length, (name, class)) =
            if is_unclosed { (rest.lines().next()?.len(), INVALID) } else { first(rest)? };
        at = start + length;
        Some(Token { span: Span::new(start, at), name, class })
    })
}

/// A token's name in a table of names, each with its tokens separated by spaces.
pub fn name_in(table: &[(&'static str, &str)], token: &str) -> Option<&'static str> {
    table.iter().find(|(_, all)| all.split(' ').any(|it| it == token)).map(|(name, _)| *name)
}

/// Renames a malformed name or literal to `invalid`. It keeps its colour.
pub fn checked(is_valid: bool, token_name: TokenName) -> TokenName {
    if is_valid { token_name } else { (Token::INVALID, token_name.1) }
}
