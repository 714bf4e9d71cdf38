//! The front ends. Each turns a source into the IR, and knows nothing of C.

mod check;
mod fighton;
mod grid;
pub mod index;
mod jypa;
mod language;
mod let_lang;
mod lints;
mod pukimo;
mod scopes;
mod suggest;
mod syntax;

pub use language::{Extras, Language};
pub use suggest::closest;

pub static ALL: &[&Language] =
    &[&fighton::LANGUAGE, &let_lang::LANGUAGE, &jypa::LANGUAGE, &pukimo::LANGUAGE, &grid::LANGUAGE];

/// The language of a file whose name suggests no other.
pub static DEFAULT: &Language = &fighton::LANGUAGE;
