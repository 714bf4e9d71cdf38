//! The types that the libraries define.

use super::{Python, Routine};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuntimeType {
    MaybeInt,
    MaybeFloat,
    MaybeBool,
}

pub struct TypeFacts {
    /// Its name in the runtime.
    pub name: &'static str,
    /// An upper bound on its size.
    pub bytes: u64,
    /// The routine that gives its text, if it can be printed and joined.
    pub text: Option<Routine>,
}

impl RuntimeType {
    pub fn facts(self) -> TypeFacts {
        let (name, bytes, text) = match self {
            Self::MaybeInt => ("maybe_clock", 16, Some(Python::IntOrNone.into())),
            Self::MaybeFloat => ("maybe_hover", 16, Some(Python::FloatOrNone.into())),
            Self::MaybeBool => ("maybe_coin", 2, Some(Python::BoolOrNone.into())),
        };
        TypeFacts { name, bytes, text }
    }
}
