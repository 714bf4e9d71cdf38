//! Tries the translator on seeded random programs. `docs/testing.md` says how to run more.

#[path = "../common/mod.rs"]
pub mod common;

mod agreement;
mod executable;
mod generator;
mod grid;
mod interpreter;
mod jypa;
mod let_expressions;
mod mutants;
mod printer;
mod pukimo;
mod recipes;
mod sentences;
mod settings;
mod shrink;
mod tree;
mod trial;
mod tripwires;
mod verdict;
mod walk;
