//! FightØn's own kinds of phrase.

use super::Fighton;
use crate::lang::fighton::ast::{Expr, Name, Statement, TypeName};
use crate::lang::syntax::phrase::{self, MarkerKind};

pub type PlacedPhrase = phrase::PlacedPhrase<Fighton>;
pub type Phrase = phrase::Phrase<Fighton>;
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
    fn kind(&self) -> MarkerKind {
        match self {
            Marker::TakeTail(_) => MarkerKind::Tail,
            Marker::Label(_) => MarkerKind::Label,
            Marker::Pause => MarkerKind::BodyDelimiter,
            Marker::Start | Marker::Play | Marker::End => MarkerKind::Delimiter,
        }
    }
}

impl OwnHead {
    /// The name that it defines.
    pub fn name(&self) -> Option<&Name> {
        match self {
            OwnHead::Quest(signature) => Some(&signature.name),
            OwnHead::Tower(name) => Some(name),
            _ => None,
        }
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
