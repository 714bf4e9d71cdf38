//! Phrases: the flat units of a program, before they are nested.

use super::Syntax;
use super::ast::StatementKind;
use crate::source::{Span, Trivia};

pub struct PlacedPhrase<S: Syntax> {
    pub kind: Phrase<S>,
    pub span: Span,
    pub placement: Placement,
}

/// How the author laid a phrase out, which is the evidence for where a body ends.
#[derive(Clone, Copy, Debug, Default)]
pub struct Placement {
    /// The width of the space that starts the phrase's line.
    pub indent: u16,
    pub starts_line: bool,
    /// Whether a repair added this head's `{`, or removed the `{` of a delimiter, as in `START {`.
    /// The source may then lack a `}` for the head, or have a spare `}` for the delimiter.
    pub has_guessed_brace: bool,
    /// Whether it is a head without a `{`, whose body is the next statement.
    pub is_braceless: bool,
}

pub enum Phrase<S: Syntax> {
    /// A statement without bodies, a comment or a blank line.
    Simple(S::Statement),
    Open(Head<S>),
    Close,
    Semicolon,
    Marker(S::Marker),
}

/// A phrase that opens a body. It ends in `{`, unless the language lets a body go without braces.
pub enum Head<S: Syntax> {
    If(S::Expr),
    ElseIf(S::Expr),
    Else,
    /// Any other head, which is the language's own.
    Own(S::OwnHead),
    /// A head that could not be parsed. Its error has been reported, and its body is dropped.
    Lost,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MarkerKind {
    /// It continues the body that has just closed, as Let's repeat count does in `{ ... } ^^ 3;`.
    Tail,
    /// It divides a body into cases, as `item 1:` does.
    Label,
    /// It starts or ends a part of the program, as `START` does. No braces reach across it.
    Delimiter,
    /// A delimiter that statements follow, such as `PAUSE():`, which starts the main program.
    BodyDelimiter,
}

impl<S: Syntax> Phrase<S> {
    pub fn open(head: S::OwnHead) -> Self {
        Phrase::Open(Head::Own(head))
    }

    pub fn trivia(&self) -> Option<&Trivia> {
        if let Phrase::Simple(statement) = self { statement.trivia() } else { None }
    }

    pub fn is_trivia(&self) -> bool {
        self.trivia().is_some()
    }

    pub fn is_trailing_comment(&self) -> bool {
        self.trivia().is_some_and(Trivia::is_trailing)
    }

    pub fn is_delimiter(&self) -> bool {
        self.is_marker(MarkerKind::Delimiter) || self.is_marker(MarkerKind::BodyDelimiter)
    }

    pub fn is_marker(&self, kind: MarkerKind) -> bool {
        matches!(self, Phrase::Marker(marker) if S::marker_kind(marker) == kind)
    }

    pub fn is_else(&self) -> bool {
        matches!(self, Phrase::Open(Head::ElseIf(_) | Head::Else))
    }
}

impl<S: Syntax> Head<S> {
    pub fn keyword(&self) -> &'static str {
        match self {
            Head::If(_) => S::DIALECT.if_word,
            Head::ElseIf(_) => S::DIALECT.else_if_word.unwrap_or(S::DIALECT.else_word),
            Head::Else => S::DIALECT.else_word,
            Head::Own(head) => S::keyword(head),
            Head::Lost => "{",
        }
    }

    pub fn is_global(&self) -> bool {
        matches!(self, Head::Own(head) if S::is_global(head))
    }
}
