//! Writes the IR as C.

mod reserved;
mod runtime;

pub use runtime::{HEADER_NAME, header};

use crate::diagnostic::Diagnostic;
use crate::ir::Program;
use crate::source::Source;

#[derive(Clone, Copy)]
pub struct Style {
    pub is_plain: bool,
    pub runtime_in_header: bool,
    pub quotes_source: bool,
}

pub fn generate(_: Program, _: &Source, _: Style) -> Result<String, Box<Diagnostic>> {
    Ok(String::new())
}
