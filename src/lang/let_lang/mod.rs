//! Let, a small language of numbers, choices and repeated blocks.

mod ast;
mod check;
mod parse;

use crate::lang::Language;
use crate::lang::syntax::Companion;
use parse::Let;

pub static LANGUAGE: Language =
    Language::companion::<Let>("let", |source| Let::compile(source, check::check));
