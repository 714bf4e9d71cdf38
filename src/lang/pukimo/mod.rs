//! PukiMO, designed by Christian Joseph Hernia and Nina Claudia Del Rosario.

mod ast;
mod check;
mod parse;
mod routines;

use crate::lang::Language;
use crate::lang::index::{Glossary, Recorder};
use crate::lang::syntax::Companion;
use parse::Pukimo;

pub static LANGUAGE: Language = Language::companion::<Pukimo>(
    "pukimo",
    |source| Pukimo::compile(source, check::check),
    |source, _| Recorder::run::<Pukimo, _>(source, check::check, &GLOSSARY),
);

const GLOSSARY: Glossary = Glossary { keywords: &[], builtins: &[] };
