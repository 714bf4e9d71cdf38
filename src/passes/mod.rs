//! Rewrites the IR until each statement has a direct counterpart in C.

mod appends;
mod ascii;
mod cleanup;
mod declarations;
mod effects;
mod endings;
mod first_values;
mod flows;
mod formats;
mod large_records;
mod order;
mod ownership;
mod ranges;
mod risk;
mod storage;
mod switches;
mod textbook;
mod unchecked;

pub use risk::may_be_refused;

use crate::diagnostic::Diagnostic;
use crate::ir::{CallGraph, Flavour, Program};
use effects::Summaries;

/// Each pass relies on those above it; `docs/architecture.md` says how.
pub fn run(program: &mut Program) -> Result<(), Box<Diagnostic>> {
    match program.flavour {
        Flavour::Checked => with_runtime(program, false),
        Flavour::Plain => with_runtime(program, true),
        Flavour::Textbook => textbook::run(program),
    }
}

fn with_runtime(program: &mut Program, is_plain: bool) -> Result<(), Box<Diagnostic>> {
    let calls = CallGraph::of(program);
    large_records::pass_by_pointer(program, &calls);
    storage::choose(program, &calls, !is_plain);
    first_values::merge(program, |_| true);
    declarations::lower(program);
    formats::lower(program);
    appends::hoist_checks(program);
    ranges::prove(program, &calls);
    if is_plain {
        unchecked::remove_arithmetic_checks(program);
    }
    switches::lower(program);
    endings::add(program);
    let summaries = Summaries::of(program, &calls);
    order::enforce(program, &summaries);
    endings::add(program);
    let owners = ownership::count(program, &summaries);
    cleanup::add(program, owners)
}
