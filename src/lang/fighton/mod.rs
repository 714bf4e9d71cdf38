//! FightØn, designed by Team Fourth Cheers at Pamantasan ng Lungsod ng Maynila.

mod ast;
mod builtins;
mod check;
mod format;
mod grammar;
mod habits;
mod lexicon;
mod outline;
mod parse;
mod repair;
mod tokens;

pub use format::format;
pub use lexicon::tokens;

use crate::diagnostic::Report;
use crate::ir;
use crate::source::{Node, Source};

/// The program, unless it has errors, and everything there is to say about it.
pub fn compile(source: &Source, is_strict: bool) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = parse::parse(source, &mut report);
    let (program, findings) = check::check(tree, source, is_strict);
    report.merge(findings);
    ((report.faults() == 0).then_some(program), report)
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
