//! Tries the translator on seeded random programs. `docs/testing.md` says how to run more.

#[path = "../common/mod.rs"]
pub mod common;

mod agreement;
mod generator;
mod interpreter;
mod mutants;
mod printer;
mod recipes;
mod settings;
mod shrink;
mod tree;
mod trial;
mod tripwires;
mod verdict;
mod walk;
