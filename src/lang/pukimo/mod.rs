//! PukiMO, designed by Christian Joseph Hernia and Nina Claudia Del Rosario.

mod ast;
mod check;
mod parse;

use crate::diagnostic::Report;
use crate::ir;
use crate::lang::{Extras, Language};
use crate::source::Source;

pub static LANGUAGE: Language = Language {
    name: "PukiMO",
    id: "pukimo",
    extension: "pukimo",
    compile,
    syntax_errors: |source| parse::tree(source).1,
    tokens: |text| parse::tokens(text).collect(),
    tree: parse::tree,
    extras: Extras::NONE,
};

fn compile(source: &Source) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = parse::parse(source, &mut report);
    (check::check(tree, source, &mut report), report)
}
