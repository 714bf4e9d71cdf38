//! The C of a program, with its source map and the notes on it.

use std::ops::Range;

use super::notes;
use crate::c;
use crate::ir::Program;
use crate::source::Source;

#[derive(Debug)]
pub struct Listing {
    /// The lines of the C, counted from 0, that are the program rather than the runtime.
    pub program_lines: Range<usize>,
    /// For each of those, its line in the source, counted from 1.
    pub origins: Vec<Option<usize>>,
    /// Each note with its source line, in order of line. Code in a note stands in backquotes.
    pub notes: Vec<(usize, String)>,
}

impl Listing {
    /// `program` is as the passes left it.
    pub fn of(program: &Program, output: &c::Output, source: &Source) -> Self {
        let origin = |origin: &c::Origin| Some(origin.line).filter(|&line| line > 0);
        Self {
            program_lines: output.lines_above..output.lines_above + output.origins.len(),
            origins: output.origins.iter().map(origin).collect(),
            notes: notes::write(program, &output.renamed, source),
        }
    }
}
