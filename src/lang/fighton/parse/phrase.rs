//! FightØn's own kinds of phrase.

use super::Fighton;
use crate::lang::fighton::ast::{Expr, Name, Statement, TypeName};
use crate::lang::syntax::phrase;

pub type Phrase = phrase::Phrase<Fighton>;
pub type Kind = phrase::Kind<Fighton>;
pub type Head = phrase::Head<Fighton>;

pub enum Mark {
    /// The `flight (...);` that ends a `take`.
    TakeTail(Expr),
    /// An `item`, or with `None` the `potion`.
    Label(Option<Expr>),
    Start,
    Pause,
    Play,
    End,
}

pub enum Opening {
    Quest(Box<Signature>),
    Tower(Name),
    Bag(Expr),
    Sprint(Box<SprintHeader>),
    Flight(Expr),
    Take,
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

impl phrase::Mark for Mark {
    fn is_tail(&self) -> bool {
        matches!(self, Mark::TakeTail(_))
    }

    fn is_label(&self) -> bool {
        matches!(self, Mark::Label(_))
    }

    fn is_frame(&self) -> bool {
        matches!(self, Mark::Start | Mark::Pause | Mark::Play | Mark::End)
    }

    fn starts_body(&self) -> bool {
        matches!(self, Mark::Pause)
    }
}

impl phrase::Opening for Opening {
    fn keyword(&self) -> &'static str {
        match self {
            Opening::Quest(_) => "quest",
            Opening::Tower(_) => "tower",
            Opening::Bag(_) => "bag",
            Opening::Sprint(_) => "sprint",
            Opening::Flight(_) => "flight",
            Opening::Take => "take",
        }
    }

    fn is_global(&self) -> bool {
        matches!(self, Opening::Quest(_) | Opening::Tower(_))
    }

    fn noun_and_closer(&self) -> (String, &'static str) {
        match self {
            Opening::Tower(_) => ("tower".to_owned(), "};"),
            _ => (format!("`{}`", self.keyword()), "}"),
        }
    }
}
