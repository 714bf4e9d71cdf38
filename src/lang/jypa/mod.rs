//! Jypa, designed by Nathan Jordan at the University of Essex.

mod ast;
mod check;
mod parse;

use crate::lang::Language;
use crate::lang::syntax::Companion;
use parse::Jypa;

pub static LANGUAGE: Language =
    Language::companion::<Jypa>("jypa", |source| Jypa::compile(source, check::check));
