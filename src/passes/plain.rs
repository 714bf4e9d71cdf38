//! `--plain` removes the checks on arithmetic and indexes. Those on sizes and in the runtime stay.

use crate::ir::{self, Builtin, Check, Decision, ExprKind, Program};

pub fn remove_checks(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        ir::walk_exprs_mut(body, &mut |expr| match expr.kind {
            ExprKind::Size { .. } => {}
            ExprKind::Builtin(builtin, _) if builtin != Builtin::Abs => {}
            _ if expr.is_checked() => {
                program.note_decision(expr.span, Decision::CheckLeftOut);
                expr.check = Check::None;
            }
            _ => expr.check = Check::None,
        });
    });
}
