//! From text to the syntax tree.

use super::ast::Program;
use crate::diagnostic::Report;
use crate::source::Source;

/// As much of the program as can be made out.
pub fn parse(_source: &Source, _report: &mut Report) -> Program {
    Program { statements: Vec::new(), damage: Default::default() }
}
