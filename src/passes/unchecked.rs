//! Removes the checks that were not proved, from the kinds of C that go without them.

use super::Context;
use crate::ir::{Builtin, Check, Decision, Expr, ExprKind, Flavour, Program};

pub fn run(program: &mut Program, _: &mut Context) {
    if program.flavour == Flavour::Checked {
        return;
    }
    program.rewrite_exprs(|program, expr| {
        if program.flavour == Flavour::Textbook || !stays_in_plain_c(expr) {
            if expr.is_checked() {
                program.note_decision(expr.span, Decision::CheckLeftOut);
            }
            expr.check = Check::None;
        }
    });
}

/// Plain C keeps the checks on sizes, and those inside the runtime's operations.
fn stays_in_plain_c(expr: &Expr) -> bool {
    match expr.kind {
        ExprKind::Builtin(builtin, _) => builtin != Builtin::Abs,
        _ => matches!(expr.kind, ExprKind::Size { .. }),
    }
}
