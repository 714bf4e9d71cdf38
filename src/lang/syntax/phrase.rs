//! The flat pieces of a program, before they are nested.

use std::convert::Infallible;

use super::Syntax;
use super::ast::StatementKind;
use crate::source::{Span, Trivia};

pub struct Phrase<S: Syntax> {
    pub kind: Kind<S>,
    pub span: Span,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    /// The width of the space that starts the phrase's line.
    pub indent: u16,
    pub starts_line: bool,
    /// Whether a repair changed how the head ends, so that it is uncertain whether a `}` follows.
    pub has_guessed_opening: bool,
    /// Whether it is a head without a `{`, whose body is the next statement.
    pub is_braceless: bool,
}

pub enum Kind<S: Syntax> {
    /// A statement without bodies, a comment or a blank line.
    Simple(S::Statement),
    Open(Head<S>),
    Close,
    Semicolon,
    Mark(S::Mark),
}

/// A phrase that ends in `{`.
pub enum Head<S: Syntax> {
    If(S::Expr),
    ElseIf(S::Expr),
    Else,
    Own(S::Opening),
    /// Its error has been reported.
    Lost,
}

/// A language's heads, apart from those of a choice.
pub trait Opening {
    fn keyword(&self) -> &'static str;

    /// Whether it belongs outside every body.
    fn is_global(&self) -> bool {
        false
    }

    /// What a message calls it, and the text that closes it.
    fn noun_and_closer(&self) -> (String, &'static str) {
        match self.keyword() {
            "{" => ("block".to_owned(), "}"),
            keyword => (format!("`{keyword}`"), "}"),
        }
    }
}

/// A language's phrases that are neither statements nor heads.
pub trait Mark {
    /// Whether it continues the body that has just closed.
    fn is_tail(&self) -> bool {
        false
    }

    /// Whether it divides a body into cases.
    fn is_label(&self) -> bool {
        false
    }

    /// Whether it starts or ends a part of the program, which no braces reach out of.
    fn is_frame(&self) -> bool {
        false
    }

    /// Whether the part that it starts is itself a body.
    fn starts_body(&self) -> bool {
        false
    }
}

/// For a language without marks.
impl Mark for Infallible {}

impl<S: Syntax> Kind<S> {
    pub fn trivia(&self) -> Option<&Trivia> {
        if let Kind::Simple(statement) = self { statement.trivia() } else { None }
    }

    pub fn is_trivia(&self) -> bool {
        self.trivia().is_some()
    }

    pub fn is_frame(&self) -> bool {
        self.is_mark(Mark::is_frame)
    }

    pub fn is_mark(&self, is_wanted: impl Fn(&S::Mark) -> bool) -> bool {
        matches!(self, Kind::Mark(mark) if is_wanted(mark))
    }

    /// Whether it continues a choice.
    pub fn is_arm(&self) -> bool {
        matches!(self, Kind::Open(Head::ElseIf(_) | Head::Else))
    }
}

impl<S: Syntax> Head<S> {
    pub fn keyword(&self) -> &'static str {
        match self {
            Head::If(_) => S::DIALECT.if_word,
            Head::ElseIf(_) => S::DIALECT.else_if_word.unwrap_or(S::DIALECT.else_word),
            Head::Else => S::DIALECT.else_word,
            Head::Own(opening) => opening.keyword(),
            Head::Lost => "{",
        }
    }

    pub fn is_global(&self) -> bool {
        matches!(self, Head::Own(opening) if opening.is_global())
    }
}
