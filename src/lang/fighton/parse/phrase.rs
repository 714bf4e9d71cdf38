//! FightØn's own kinds of phrase.

use super::Fighton;
use crate::lang::fighton::ast::{Expr, Name, Statement, TypeName};
use crate::lang::syntax::phrase;

pub type Phrase = phrase::Phrase<Fighton>;
pub type PhraseKind = phrase::PhraseKind<Fighton>;
pub type Head = phrase::Head<Fighton>;

pub enum Marker {
    /// The `flight (...);` that ends a `take`.
    TakeTail(Expr),
    /// An `item`, or with `None` the `potion`.
    Label(Option<Expr>),
    Start,
    Pause,
    Play,
    End,
}

pub enum OwnHead {
    Quest(Box<QuestSignature>),
    Tower(Name),
    Bag(Expr),
    Sprint(Box<SprintHeader>),
    Flight(Expr),
    Take,
}

#[derive(Debug)]
pub struct QuestSignature {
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

impl phrase::Marker for Marker {
    fn is_tail(&self) -> bool {
        matches!(self, Marker::TakeTail(_))
    }

    fn is_label(&self) -> bool {
        matches!(self, Marker::Label(_))
    }

    fn is_delimiter(&self) -> bool {
        matches!(self, Marker::Start | Marker::Pause | Marker::Play | Marker::End)
    }

    fn starts_body(&self) -> bool {
        matches!(self, Marker::Pause)
    }
}

impl phrase::OwnHead for OwnHead {
    fn keyword(&self) -> &'static str {
        match self {
            OwnHead::Quest(_) => "quest",
            OwnHead::Tower(_) => "tower",
            OwnHead::Bag(_) => "bag",
            OwnHead::Sprint(_) => "sprint",
            OwnHead::Flight(_) => "flight",
            OwnHead::Take => "take",
        }
    }

    fn is_global(&self) -> bool {
        matches!(self, OwnHead::Quest(_) | OwnHead::Tower(_))
    }

    fn noun_and_closer(&self) -> (String, &'static str) {
        match self {
            OwnHead::Tower(_) => ("tower".to_owned(), "};"),
            _ => (format!("`{}`", self.keyword()), "}"),
        }
    }
}
