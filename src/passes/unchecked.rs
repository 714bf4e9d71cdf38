//! Removes checks, even those that could fail: all from textbook C, and most from plain C.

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

/// Plain C keeps the checks on array sizes and on built-ins, except the overflow check on `Abs`.
fn stays_in_plain_c(expr: &Expr) -> bool {
    match expr.kind {
        ExprKind::Builtin(builtin, _) => builtin != Builtin::Abs,
        _ => matches!(expr.kind, ExprKind::Size { .. }),
    }
}
