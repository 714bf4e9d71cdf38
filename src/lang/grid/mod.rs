//! GRID, a language for turn-based board games.

mod ast;
mod check;
mod parse;
mod routines;

use crate::lang::Language;
use crate::lang::index::{Glossary, Recorder};
use crate::lang::syntax::Companion;
use parse::Grid;

pub static LANGUAGE: Language = Language::companion::<Grid>(
    "grid",
    |source| Grid::compile(source, check::check),
    |source, _| Recorder::run::<Grid, _>(source, check::check, &GLOSSARY),
);

const GLOSSARY: Glossary = Glossary { keywords: &[], builtins: &[] };
