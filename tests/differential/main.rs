//! Tries the translator on seeded random programs. `docs/testing.md` says how to run more.
//!
//! Each language has a module of its own. They share `executable`, `recipes` and `settings`.

#[path = "../common/mod.rs"]
pub mod common;

mod executable;
mod fighton;
mod grid;
mod jypa;
mod let_expressions;
mod pukimo;
mod recipes;
mod settings;
