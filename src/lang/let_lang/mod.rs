//! Let, a small language of numbers, choices and repeated blocks.
//!
//! It is parsed and checked. The IR has all that it needs, so it has no `lower`.

mod ast;
mod check;
mod parse;
mod routines;

use crate::lang::Language;
use crate::lang::index::{Glossary, Recorder};
use crate::lang::syntax::Companion;
use parse::Let;

pub static LANGUAGE: Language = Language::companion::<Let>(
    "let",
    |source| Let::compile(source, check::check),
    |source, _| Recorder::run::<Let, _>(source, check::check, &GLOSSARY),
);

const GLOSSARY: Glossary = Glossary {
    keywords: &[
        ["let", "let total;", "Declares a variable, which starts as 0."],
        ["print", "print(total + 1);", "Prints a number on a line of its own."],
        ["read", "read(total);", "Reads a typed number into a variable."],
        ["if", "if (total > 0) { ... }", "Runs its block only if the value is not 0."],
        ["else", "else { ... }", "Runs its block if the value of the `if` above it was 0."],
    ],
    builtins: &[],
};
