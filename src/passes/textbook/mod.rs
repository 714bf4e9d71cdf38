//! The passes that make textbook C: the usual ones without checks or ownership, and a few that put
//! C's own library in the runtime's place. `docs/textbook-c.md` says what may change thereby.

mod buffers;
mod dice;
mod differences;
mod heap;
mod input;
mod integers;
mod library;
mod printing;
mod unset;

use super::effects::Summaries;
use super::ownership::Owners;
use super::{
    cleanup, declarations, endings, first_values, formats, large_records, order, ranges, storage,
    switches, unchecked,
};
use crate::diagnostic::Diagnostic;
use crate::ir::routines::Textbook;
use crate::ir::{CallGraph, Expr, ExprKind, Library, Program, Type, UnaryOp};
use crate::source::Span;
use input::Reader;

pub fn run(program: &mut Program) -> Result<(), Box<Diagnostic>> {
    program.libraries = &[Library::Textbook];
    if program.integer == Type::Int32 {
        integers::check_constants(program)?;
    }
    let calls = CallGraph::of(program);
    let reader = Reader::of(program);
    differences::note_text(program);
    buffers::choose(program, &calls);
    unset::mark_filled(program, &calls);
    large_records::pass_by_pointer(program, &calls);
    storage::choose(program, &calls, false);
    first_values::merge(program, |value| !reader.scans(value));
    declarations::lower(program);
    formats::lower_by_bytes(program);
    ranges::prove(program, &calls);
    differences::note_checks(program, &calls);
    unchecked::remove_all_checks(program);
    printing::use_general_format(program);
    dice::unorder(program);
    switches::lower(program);
    endings::add(program);
    let summaries = Summaries::of(program, &calls);
    order::enforce(program, &summaries);
    endings::add(program);
    cleanup::add(program, Owners::default())?;

    // Order is settled, so these may repeat an operand that does nothing, or hide what a call does.
    heap::allocate_rows(program);
    reader.lower(program);
    printing::lower(program);
    dice::lower(program);
    library::lower(program);
    differences::note_library(program);
    Ok(())
}

fn call<const N: usize>(routine: Textbook, operands: [Expr; N], ty: Type, span: Span) -> Expr {
    Expr::routine(routine, operands.into(), ty, span)
}

/// Whether writing the value twice changes nothing, and still reads well.
fn is_simple(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Literal(_) => true,
        ExprKind::Read(place) => place.is_repeatable(),
        ExprKind::Unary(UnaryOp::Negate, operand) => matches!(operand.kind, ExprKind::Literal(_)),
        _ => false,
    }
}
