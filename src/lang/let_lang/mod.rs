//! Let, a small language of numbers, choices and repeated blocks.

mod ast;
mod check;
mod parse;

use crate::diagnostic::Report;
use crate::ir;
use crate::source::Source;

pub fn compile(source: &Source) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = parse::parse(source, &mut report);
    (check::check(tree, source, &mut report), report)
}
