//! From text to the syntax tree. Parsing never fails: mistakes are reported and worked around.
//!
//! `read` cuts the text into phrases, which `build` makes from what the grammar matched.
//! `assemble` then nests them.

mod assemble;
mod bodies;
mod braces;
mod build;
mod comments;
mod expression;
mod literal;
mod phrase;
mod read;

use super::ast::{Damage, Program};
use crate::diagnostic::Report;
use crate::source::Source;

/// As much of the program as can be made out.
pub fn parse(source: &Source, report: &mut Report) -> Program {
    let mut damage = Damage::default();
    let mut phrases = read::phrases(source, report, &mut damage);
    if !damage.is_cut_short {
        phrases = braces::balanced(phrases, source, report);
    }
    let items = assemble::items(phrases, source, report, &mut damage);
    Program { items, damage }
}
