//! FightØn, designed by Team Fourth Cheers at Pamantasan ng Lungsod ng Maynila.

mod ast;
mod builtins;
mod check;
mod grammar;
mod habits;
mod parse;
mod repair;
mod tokens;

use crate::diagnostic::Report;
use crate::ir;
use crate::source::Source;

/// The program, unless it has errors, and everything there is to say about it.
pub fn compile(source: &Source, is_strict: bool) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = parse::parse(source, &mut report);
    let (program, findings) = check::check(tree, source, is_strict);
    report.merge(findings);
    ((report.faults() == 0).then_some(program), report)
}
