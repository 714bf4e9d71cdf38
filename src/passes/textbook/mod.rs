//! The passes that make textbook C: the usual ones without checks or ownership, and a few that put
//! C's own library in the runtime's place. `docs/textbook-c.md` lists how behaviour may differ.

mod buffers;
mod dice;
mod differences;
mod filled;
mod heap;
mod input;
mod integers;
mod library;
mod printing;

use super::verify::Phase::*;
use super::{
    Pass, cleanup, declarations, formats, large_records, order, ranges, returns, storage, switches,
    unchecked,
};
use crate::ir::routines::Textbook;
use crate::ir::{Expr, ExprKind, Type, UnaryOp};
use crate::source::Span;

pub(super) const PASSES: &[Pass] = &[
    Pass("textbook_integers", Typed, integers::run),
    Pass("textbook_note_text", Typed, differences::note_text),
    Pass("textbook_buffers", Typed, buffers::run),
    Pass("textbook_filled", Typed, filled::run),
    Pass("large_records", Typed, large_records::run),
    Pass("storage", Allocated, storage::run),
    Pass("initialisers", Allocated, input::merge_initialisers),
    Pass("declarations", Declared, declarations::run),
    Pass("formats", Formatted, formats::run),
    Pass("ranges", Formatted, ranges::run),
    Pass("textbook_note_checks", Formatted, differences::note_checks),
    Pass("unchecked", Formatted, unchecked::run),
    Pass("textbook_floats", Formatted, printing::use_general_format),
    Pass("textbook_unordered_dice", Formatted, dice::allow_any_order),
    Pass("switches", Switched, switches::run),
    Pass("returns", Switched, returns::run),
    Pass("order", Ordered, order::run),
    Pass("returns", Terminated, returns::run),
    Pass("cleanup", Released, cleanup::run),
    // `order` has run, so these may copy an operand without effects, or hide a call's effects.
    Pass("textbook_heap", Idiomatic, heap::run),
    Pass("textbook_input", Idiomatic, input::run),
    Pass("textbook_printing", Idiomatic, printing::run),
    Pass("textbook_dice", Idiomatic, dice::run),
    Pass("textbook_library", Idiomatic, library::run),
    Pass("textbook_note_library", Idiomatic, differences::note_library),
];

fn call<const N: usize>(routine: Textbook, operands: [Expr; N], ty: Type, span: Span) -> Expr {
    Expr::routine(routine, operands.into(), ty, span)
}

/// Whether the expression can appear twice in the C: it has no effects, and is short.
fn is_simple(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Literal(_) => true,
        ExprKind::Read(place) => place.is_repeatable(),
        ExprKind::Unary(UnaryOp::Negate, operand) => matches!(operand.kind, ExprKind::Literal(_)),
        _ => false,
    }
}
