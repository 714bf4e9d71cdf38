//! Tries the translator on seeded random programs. `docs/testing.md` says how to run more.
//!
//! Each language has a module of its own. They share `executable`, `recipes` and `settings`.
//! `damage` tries the fixes that errors offer, in every language.

#[path = "../common/mod.rs"]
pub mod common;

#[allow(dead_code)]
#[path = "../product/lsp/client.rs"]
mod client;
mod damage;
mod executable;
mod fighton;
mod grid;
mod jypa;
mod let_expressions;
mod pukimo;
mod recipes;
mod settings;
mod tokens;
