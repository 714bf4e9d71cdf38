//! Rewrites the IR until each statement has a direct counterpart in C.

use crate::diagnostic::Diagnostic;
use crate::ir::Program;

pub fn run(_program: &mut Program, _is_plain: bool) -> Result<(), Box<Diagnostic>> {
    Ok(())
}
