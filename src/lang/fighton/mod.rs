//! FightØn, designed by Team Fourth Cheers at Pamantasan ng Lungsod ng Maynila.

mod ast;
mod grammar;
mod habits;
mod parse;

use crate::diagnostic::Report;
use crate::ir;
use crate::source::Source;

/// The program, unless it has errors, and everything there is to say about it.
pub fn compile(_source: &Source, _is_strict: bool) -> (Option<ir::Program>, Report) {
    (None, Report::default())
}
