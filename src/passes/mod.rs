//! Rewrites the IR until each statement has a direct counterpart in C.

mod cleanup;
mod declarations;
mod effects;
mod elements;
mod endings;
mod large_records;
mod order;
mod ownership;
mod ranges;
mod risk;
mod storage;
mod switches;

pub use risk::may_be_refused;

use crate::diagnostic::Diagnostic;
use crate::ir::{
    self, Builtin, CallGraph, Check, Decision, Expr, ExprKind, Program, StmtKind, Type,
};
use effects::Summaries;

/// Each pass relies on those above it; `docs/architecture.md` says how.
pub fn run(program: &mut Program, is_plain: bool) -> Result<(), Box<Diagnostic>> {
    let calls = CallGraph::of(program);
    large_records::pass_by_pointer(program, &calls);
    storage::choose(program, &calls, !is_plain);
    declarations::lower(program);
    print_chars_as_text(program);
    ranges::prove(program, &calls);
    if is_plain {
        remove_checks(program);
    }
    switches::lower(program);
    endings::add(program);
    let summaries = Summaries::of(program, &calls);
    order::enforce(program, &summaries);
    endings::add(program);
    let owners = ownership::count(program, &summaries);
    cleanup::add(program, owners)
}

/// Printing the null character must print nothing.
fn print_chars_as_text(program: &mut Program) {
    let wrap = |values: &mut Vec<Expr>| {
        for value in values {
            if value.ty == Type::Char && value.known.as_ref().is_none_or(ir::Literal::is_zero) {
                let span = value.span;
                let text = ExprKind::Builtin(Builtin::CharText, vec![value.take()]);
                *value = Expr::new(text, Type::Str, span);
            }
        }
    };
    let wrap_joined = |expr: &mut Expr| {
        if let ExprKind::Builtin(Builtin::Join, values) = &mut expr.kind {
            wrap(values);
        }
    };
    program.rewrite_bodies(|_, _, body| {
        ir::walk_stmts_mut(body, &mut |stmt| {
            stmt.each_expr_mut(&mut |expr| expr.walk_mut(&mut &wrap_joined));
            if let StmtKind::Print(values) = &mut stmt.kind {
                wrap(values);
            }
        });
    });
}

/// Removes the checks on arithmetic and indexes. Those on sizes and in the runtime stay.
fn remove_checks(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        ir::walk_exprs_mut(body, &mut |expr| match expr.kind {
            ExprKind::Size { .. } => {}
            ExprKind::Builtin(builtin, _) if builtin != Builtin::Abs => {}
            _ if expr.is_checked() => {
                program.remark(expr.span, Decision::CheckLeftOut);
                expr.check = Check::None;
            }
            _ => expr.check = Check::None,
        });
    });
}
