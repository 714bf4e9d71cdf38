//! The types that the libraries define.

use super::{Python, Routine};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuntimeType {
    /// A value or null.
    Maybe(Scalar),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Int,
    Float,
    Bool,
}

pub struct TypeFacts {
    /// Its name in the runtime.
    pub name: &'static str,
    /// What it is, in a sentence for a reader.
    pub meaning: &'static str,
    /// An upper bound on its size.
    pub bytes: u64,
    /// The routine that gives its text, if it can be printed and joined.
    pub text: Option<Routine>,
}

impl RuntimeType {
    pub fn facts(self) -> TypeFacts {
        let (name, bytes, text) = match self {
            Self::Maybe(Scalar::Int) => ("maybe_clock", 16, Some(Python::IntOrNone.into())),
            Self::Maybe(Scalar::Float) => ("maybe_hover", 16, Some(Python::FloatOrNone.into())),
            Self::Maybe(Scalar::Bool) => ("maybe_coin", 2, Some(Python::BoolOrNone.into())),
        };
        let meaning = "C's numbers and `bool` cannot be null, and this variable can. So it is a \
                       struct of the `value` and the flag `is_null`.";
        TypeFacts { name, meaning, bytes, text }
    }
}
