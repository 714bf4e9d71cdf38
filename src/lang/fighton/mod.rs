//! FightØn, designed by Team Fourth Cheers at Pamantasan ng Lungsod ng Maynila.

mod ast;
mod builtins;
mod check;
mod format;
mod glossary;
mod grammar;
mod habits;
mod index;
mod lexicon;
mod outline;
mod parse;
mod repair;
mod tokens;

pub use format::format;
pub use lexicon::tokens;

use crate::diagnostic::Report;
use crate::ir;
use crate::lang::index::Index;
use crate::source::{Node, Source};

pub const MEMBER_SIGN: &str = "@";

/// The program, unless it has errors, and everything there is to say about it.
pub fn compile(source: &Source, is_strict: bool) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = parse::parse(source, &mut report);
    let (program, findings) = check::check(tree, source, is_strict);
    report.merge(findings);
    ((report.faults() == 0).then_some(program), report)
}

/// What an editor needs to know about the program's words, whether or not it has errors.
pub fn index(source: &Source, is_strict: bool) -> Index {
    let tree = parse::parse(source, &mut Report::default());
    index::index(check::notes(tree, source), source, is_strict)
}

/// The mistakes that can be found without looking up a name or a type.
pub fn syntax_errors(source: &Source) -> Report {
    parse::syntax_only(source).1
}

/// The tree to show, unless the program has syntax errors.
pub fn tree(source: &Source) -> (Option<Node>, Report) {
    let (program, report) = parse::syntax_only(source);
    (program.map(|program| outline::tree(program, source)), report)
}
