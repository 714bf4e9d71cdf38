//! From text to the syntax tree. Parsing never fails: mistakes are reported and worked around.
//!
//! `read` cuts the text into phrases, which `build` makes from what the grammar matched.
//! Where it does not match, `recover` has the text repaired, or skips it. `braces` gives every head
//! its `}`, and `assemble` and `bodies` then nest the phrases.

mod assemble;
mod bodies;
mod braces;
mod build;
mod comments;
mod context;
mod expression;
mod literal;
mod phrase;
mod read;
mod recover;
#[cfg(test)]
mod tests;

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
