//! Removes checks that the range pass could not prove away.

use crate::ir::{self, Builtin, Check, Decision, Expr, ExprKind, Program};

/// For plain C. The checks on sizes, and those inside the runtime's operations, stay.
pub fn remove_arithmetic_checks(program: &mut Program) {
    remove(program, |expr| match expr.kind {
        ExprKind::Size { .. } => false,
        ExprKind::Builtin(builtin, _) => builtin == Builtin::Abs,
        _ => true,
    });
}

pub fn remove_all_checks(program: &mut Program) {
    remove(program, |_| true);
}

fn remove(program: &mut Program, is_unwanted: impl Fn(&Expr) -> bool) {
    program.rewrite_bodies(|program, _, body| {
        ir::walk_exprs_mut(body, &mut |expr| {
            if is_unwanted(expr) {
                if expr.is_checked() {
                    program.note_decision(expr.span, Decision::CheckLeftOut);
                }
                expr.check = Check::None;
            }
        });
    });
}
