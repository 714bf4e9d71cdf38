//! FightØn: random programs against an interpreter, mutants of the cases, and random sentences.

mod agreement;
mod generator;
mod interpreter;
mod mutants;
mod printer;
mod sentences;
mod shrink;
mod tree;
mod trial;
mod tripwires;
mod verdict;
mod walk;
