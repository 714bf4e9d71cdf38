//! GRID, a language for turn-based board games.

mod ast;
mod check;
mod parse;

use crate::lang::Language;
use crate::lang::syntax::Companion;
use parse::Grid;

pub static LANGUAGE: Language =
    Language::companion::<Grid>("grid", |source| Grid::compile(source, check::check));
