//! The flat pieces of a program, before they are nested.

use crate::lang::fighton::ast::{Expr, Name, Statement, StatementKind, TypeName};
use crate::source::Span;

#[derive(Debug)]
pub struct Phrase {
    pub kind: Kind,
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
}

#[derive(Debug)]
pub enum Kind {
    /// A statement without bodies, a comment or a blank line.
    Simple(StatementKind),
    Open(Head),
    Close,
    Semicolon,
    /// The `flight (...);` that ends a `take`.
    TakeTail(Expr),
    /// An `item`, or with `None` the `potion`.
    Label(Option<Expr>),
    Start,
    Pause,
    Play,
    End,
}

/// A phrase that ends in `{`.
#[derive(Debug)]
pub enum Head {
    Quest(Box<Signature>),
    Tower(Name),
    Punch(Expr),
    Kick(Expr),
    Ultimate,
    Bag(Expr),
    Sprint(Box<SprintHeader>),
    Flight(Expr),
    Take,
    /// Its error has been reported.
    Lost,
}

#[derive(Debug)]
pub struct Signature {
    pub name: Name,
    pub result: Option<TypeName>,
    pub parameters: Vec<(TypeName, Name)>,
}

#[derive(Debug, Default)]
pub struct SprintHeader {
    pub start: Option<Statement>,
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
}

impl Kind {
    pub fn is_trivia(&self) -> bool {
        matches!(self, Kind::Simple(StatementKind::Trivia(_)))
    }

    /// Whether this is `START`, `PAUSE():`, `PLAY` or `END`.
    pub fn is_frame(&self) -> bool {
        matches!(self, Kind::Start | Kind::Pause | Kind::Play | Kind::End)
    }
}

impl Head {
    pub fn keyword(&self) -> &'static str {
        match self {
            Head::Quest(_) => "quest",
            Head::Tower(_) => "tower",
            Head::Punch(_) => "punch",
            Head::Kick(_) => "kick",
            Head::Ultimate => "ultimate",
            Head::Bag(_) => "bag",
            Head::Sprint(_) => "sprint",
            Head::Flight(_) => "flight",
            Head::Take => "take",
            Head::Lost => "{",
        }
    }

    /// Whether it belongs outside every body.
    pub fn is_global(&self) -> bool {
        matches!(self, Head::Quest(_) | Head::Tower(_))
    }
}
