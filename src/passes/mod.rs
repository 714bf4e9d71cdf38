//! Rewrites the IR until each statement has a direct counterpart in C.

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
mod plain;
mod ranges;
mod risk;
mod storage;
mod switches;

pub use risk::may_be_refused;

use crate::diagnostic::Diagnostic;
use crate::ir::{CallGraph, Program};
use effects::Summaries;

/// Each pass relies on those above it; `docs/architecture.md` says how.
pub fn run(program: &mut Program, is_plain: bool) -> Result<(), Box<Diagnostic>> {
    let calls = CallGraph::of(program);
    large_records::pass_by_pointer(program, &calls);
    storage::choose(program, &calls, !is_plain);
    first_values::merge(program, |_, _, _| true);
    declarations::lower(program);
    formats::lower(program);
    ranges::prove(program, &calls);
    if is_plain {
        plain::remove_checks(program);
    }
    switches::lower(program);
    endings::add(program);
    let summaries = Summaries::of(program, &calls);
    order::enforce(program, &summaries);
    endings::add(program);
    let owners = ownership::count(program, &summaries);
    cleanup::add(program, owners)
}
