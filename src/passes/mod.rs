//! Lowers the IR, one pass at a time, until each statement has a direct counterpart in C.
//!
//! `docs/architecture.md` gives the reasons for the order. `tests/passes` has a program for each
//! pass, and its snapshot shows the IR before and after.

mod appends;
mod ascii;
mod cleanup;
mod declarations;
mod estimate;
mod flows;
mod formats;
mod initialisers;
mod large_records;
mod order;
mod ownership;
mod ranges;
mod returns;
mod storage;
mod switches;
#[cfg(test)]
mod tests;
mod textbook;
mod unchecked;
mod verify;

pub use estimate::may_be_refused;

use crate::diagnostic::Diagnostic;
use crate::ir::effects::Summaries;
use crate::ir::{CallGraph, Flavour, Program};
use verify::Phase::{self, *};

/// A pass's name, the phase that it leaves the IR in, and the function that runs it.
struct Pass(&'static str, Phase, fn(&mut Program, &mut Context));

/// What one pass leaves for a later one.
struct Context {
    /// Built once, before the first pass. No pass adds a call that would make the graph invalid.
    calls: CallGraph,
    /// The effects that `order` computed, which `ownership` and `verify` reuse.
    summaries: Option<Summaries>,
    /// The records' keep and drop functions, which `ownership` and `cleanup` both generate.
    owners: ownership::OwnerFunctions,
    /// A pass sets this to refuse the program.
    error: Option<Diagnostic>,
}

const CHECKED_AND_PLAIN: &[Pass] = &[
    Pass("large_records", Typed, large_records::run),
    Pass("storage", Allocated, storage::run),
    Pass("initialisers", Allocated, |program, _| initialisers::merge(program, |_| true)),
    Pass("declarations", Declared, declarations::run),
    Pass("formats", Formatted, formats::run),
    Pass("appends", Formatted, appends::hoist_checks),
    Pass("ranges", Formatted, ranges::run),
    Pass("unchecked", Formatted, unchecked::run),
    Pass("switches", Switched, switches::run),
    Pass("returns", Switched, returns::run),
    Pass("order", Ordered, order::run),
    Pass("returns", Terminated, returns::run),
    Pass("ownership", Released, ownership::run),
    Pass("cleanup", Released, cleanup::run),
];

pub fn run(program: &mut Program) -> Result<(), Box<Diagnostic>> {
    run_observed(program, |_, _| ())
}

/// `observe` is given the name of each pass, and the program just before it.
fn run_observed(
    program: &mut Program,
    mut observe: impl FnMut(&'static str, &Program),
) -> Result<(), Box<Diagnostic>> {
    let passes =
        if program.flavour == Flavour::Textbook { textbook::PASSES } else { CHECKED_AND_PLAIN };
    let calls = CallGraph::of(program);
    let mut context = Context { calls, summaries: None, owners: Default::default(), error: None };
    assert_valid(program, "the front end", Typed, &context);
    for &Pass(name, phase, run) in passes {
        observe(name, program);
        run(program, &mut context);
        if let Some(error) = context.error {
            return Err(Box::new(error));
        }
        assert_valid(program, name, phase, &context);
    }
    Ok(())
}

fn assert_valid(program: &Program, stage: &str, phase: Phase, context: &Context) {
    if cfg!(debug_assertions)
        && let Some(fault) = verify::find_fault(program, phase, context)
    {
        panic!("the IR is invalid after {stage}: {fault}\n{program}");
    }
}
