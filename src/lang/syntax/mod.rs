//! From text to a syntax tree, for any language.

pub mod ast;
