//! Text as a series of tokens, for where it is not a series of phrases.

use std::ops::Range;

use super::grammar::{self, Rule};
use super::habits::KEYWORDS;

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: TokenKind,
    pub text: &'t str,
    pub start: usize,
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Number,
    /// A run of letters and digits, whether or not it is a valid name.
    Word,
    /// Text in single or double quotes, whether or not it is a valid literal.
    Quoted,
    /// A quote or `</` without its partner, and the rest of its line.
    Unclosed,
    Symbol,
}

/// The tokens of any text, without its comments.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let previous_end = at;
        loop {
            let start = at + grammar::leading_space(&text[at..]).len();
            let pair = grammar::matched(Rule::token, &text[start..]).ok()?;
            at = start + pair.as_str().len();
            let kind = match pair.as_rule() {
                Rule::comment => continue,
                Rule::numeral => TokenKind::Number,
                Rule::word => TokenKind::Word,
                Rule::quoted => TokenKind::Quoted,
                Rule::unclosed => TokenKind::Unclosed,
                _ => TokenKind::Symbol,
            };
            let starts_line = text[previous_end..start].contains('\n');
            return Some(Token { kind, text: &text[start..at], start, starts_line });
        }
    })
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn is_keyword(&self) -> bool {
        KEYWORDS.contains(&self.text)
    }

    /// Whether it is a word that is not reserved.
    pub fn is_name(&self) -> bool {
        self.kind == TokenKind::Word && !self.is_keyword()
    }
}
