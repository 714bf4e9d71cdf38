//! From text to the syntax tree, by way of `lang::syntax`.

use super::ast::Program;
use crate::diagnostic::Report;
use crate::source::Source;

/// As much of the program as can be made out.
pub fn parse(_: &Source, _: &mut Report) -> Program {
    Program { statements: Vec::new(), damage: Default::default() }
}
