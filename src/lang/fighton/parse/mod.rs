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

use context::Context;

use super::ast::{Damage, Program};
use super::grammar::{self, Rule};
use crate::diagnostic::Report;
use crate::source::Source;

/// As much of the program as can be made out.
pub fn parse(source: &Source, report: &mut Report) -> Program {
    parse_in(Context::default(), source, report)
}

/// The program if its syntax is right, whatever its names mean, or else the syntax errors.
pub fn syntax_only(source: &Source) -> (Option<Program>, Report) {
    let mut report = Report::default();
    let program = parse_in(Context::trusting_types(), source, &mut report);
    ((report.faults() == 0).then_some(program), report)
}

/// Whether the text is exactly one name or literal of that rule, and not too long.
pub fn is_valid(rule: Rule, text: &str) -> bool {
    grammar::matched(rule, text).is_ok_and(|pair| pair.as_str() == text)
        && match rule {
            Rule::name => text.len() <= build::LONGEST_NAME,
            _ => literal::value(rule, text).is_ok(),
        }
}

fn parse_in(context: Context, source: &Source, report: &mut Report) -> Program {
    let mut damage = Damage::default();
    let mut phrases = read::phrases(context, source, report, &mut damage);
    if !damage.is_cut_short {
        phrases = braces::balanced(phrases, source, report);
    }
    let items = assemble::items(phrases, source, report, &mut damage);
    Program { items, damage }
}
