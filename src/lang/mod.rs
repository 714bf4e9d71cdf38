//! The front ends. Each turns a source into the IR, and knows nothing of C.

pub mod fighton;
pub mod index;
mod jypa;
mod let_lang;
mod lints;
mod scopes;
mod suggest;
mod syntax;
