//! A lexer that accepts any text, for error recovery and `ft2c tokens`. pest parses without it.

use std::ops::Range;

use super::Dialect;
use super::grammar::{leading_space, matched};
use crate::source::{self, Class, Span};

#[derive(pest_derive::Parser)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/syntax/tokens.pest"]
struct Grammar;

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: TokenKind,
    pub text: &'t str,
    pub start: usize,
    /// Whether a line break precedes it in the text, so false for a token at the very start.
    pub starts_line: bool,
    pub is_keyword: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Comment,
    Number,
    /// A run of letters and digits, whether or not it is a valid name.
    Word,
    /// Text in single or double quotes, whether or not it is a valid literal.
    Quoted,
    /// An opening quote or block comment that is never closed, and the rest of its line.
    Unclosed,
    Symbol,
}

/// The runs of ASCII letters, digits and `_` in any text, also inside comments and strings.
pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

impl Dialect {
    /// The tokens of any text, without its comments.
    pub fn tokens<'t>(&self, text: &'t str) -> impl Iterator<Item = Token<'t>> {
        let mut at = 0;
        std::iter::from_fn(move || {
            let previous_end = at;
            loop {
                let start = at + leading_space(&text[at..]).len();
                let (kind, written) = self.first_token(&text[start..])?;
                at = start + written.len();
                if kind != TokenKind::Comment {
                    let starts_line = text[previous_end..start].contains('\n');
                    let is_keyword = self.keywords.contains(&written);
                    return Some(Token { kind, text: written, start, starts_line, is_keyword });
                }
            }
        })
    }

    /// The token or comment at the very start of the text.
    pub fn first_token<'t>(&self, text: &'t str) -> Option<(TokenKind, &'t str)> {
        let line = || text.split('\n').next().unwrap_or(text);
        if text.starts_with(self.line_comment) {
            return Some((TokenKind::Comment, line()));
        }
        if let Some((opener, closer)) = self.block_comment
            && let Some(inside) = text.strip_prefix(opener)
        {
            return Some(match inside.find(closer) {
                Some(at) => (TokenKind::Comment, &text[..opener.len() + at + closer.len()]),
                None => (TokenKind::Unclosed, line()),
            });
        }
        if let Some(symbol) = self.symbols.iter().find(|symbol| text.starts_with(**symbol)) {
            return Some((TokenKind::Symbol, &text[..symbol.len()]));
        }
        // `\"` must not open a string, or each one would search the rest of the text for its end.
        if self.multiline_string.is_some() && (text.starts_with("\\\"") || text.starts_with(r"\\"))
        {
            return Some((TokenKind::Symbol, &text[..2]));
        }
        let rule = if self.has_scientific_numbers { Rule::scientific_token } else { Rule::token };
        let pair = matched::<Grammar, _>(rule, text).ok()?;
        let kind = match pair.as_rule() {
            Rule::numeral | Rule::scientific_numeral => TokenKind::Number,
            Rule::word => TokenKind::Word,
            Rule::quoted => TokenKind::Quoted,
            Rule::unclosed => match self.multiline_string.and_then(|find| find(text)) {
                Some(lines) => return Some((TokenKind::Quoted, lines)),
                None => TokenKind::Unclosed,
            },
            _ => TokenKind::Symbol,
        };
        Some((kind, pair.as_str()))
    }
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn is_name(&self) -> bool {
        self.kind == TokenKind::Word && !self.is_keyword
    }
}

/// A token's name in the language's definition, and how it is highlighted.
pub type TokenName = (&'static str, Class);

pub const INVALID: TokenName = (source::Token::INVALID, Class::Symbol);

/// The tokens of any text, comments included. Only white space lies between them. `first` gives
/// the length and name of the token that starts a text.
pub fn named_tokens(
    dialect: &Dialect,
    text: &str,
    first: impl Fn(&str) -> Option<(usize, TokenName)>,
) -> impl Iterator<Item = source::Token> {
    let block = dialect.block_comment.map(|(opener, closer)| (opener, text.rfind(closer)));
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + leading_space(&text[at..]).len();
        let rest = &text[start..];
        // Searching for the end of each unclosed comment would take quadratic time.
        let is_unclosed = block.is_some_and(|(opener, last_closer)| {
            rest.starts_with(opener) && last_closer < Some(start + opener.len())
        });
        let (length, (name, class)) =
            if is_unclosed { (rest.lines().next()?.len(), INVALID) } else { first(rest)? };
        at = start + length;
        Some(source::Token { span: Span::new(start, at), name, class })
    })
}

/// Looks a token up in a table whose rows are a name and its tokens, such as `("sign", "+ -")`.
pub fn name_in(table: &[(&'static str, &str)], token: &str) -> Option<&'static str> {
    table.iter().find(|(_, all)| all.split(' ').any(|it| it == token)).map(|(name, _)| *name)
}
