//! Turns `s = s + more` (a *join*, or concatenation) into an append, which needs no copy of `s`.
//!
//! ```text
//! s = join(s, "x", n)   =>   s += suffix("x", n)
//! ```

use super::Context;
use crate::ir::{self, BinaryOp, Builtin, Expr, ExprKind, Program, Stmt, StmtKind};

/// Rewrites `s = join(check(s), x)` as `check(s); s = join(s, x)`, which `rewrite` can recognise.
pub fn hoist_checks(program: &mut Program, _: &mut Context) {
    let extends_checked_string = |stmt: &Stmt| {
        let StmtKind::Evaluate(Expr { kind: ExprKind::Assign(None, parts), .. }) = &stmt.kind
        else {
            return false;
        };
        let ExprKind::Builtin(Builtin::Join, values) = &parts.1.kind else { return false };
        let old = values.first().and_then(Expr::passed_on).and_then(Expr::as_variable);
        parts.0.path.is_empty() && old == Some(parts.0.variable)
    };
    program.expand_stmts(extends_checked_string, |_, mut stmt, out| {
        if let StmtKind::Evaluate(Expr { kind: ExprKind::Assign(_, parts), .. }) = &mut stmt.kind
            && let ExprKind::Builtin(_, values) = &mut parts.1.kind
            && let Some(old) = values[0].passed_on().cloned()
        {
            out.push(Stmt::evaluate(std::mem::replace(&mut values[0], old)));
        }
        out.push(stmt);
    });
}

/// `ownership` calls this, after `order`. If evaluating `more` could change `s`, `order` has put
/// the old `s` in a temporary, so the join no longer starts with `s` and is left alone.
pub fn rewrite(program: &Program, expr: &mut Expr) {
    if let ExprKind::Assign(op @ None, parts) = &mut expr.kind
        && let (target, value) = &mut **parts
        && let ExprKind::Builtin(join @ Builtin::Join, values) = &mut value.kind
        && let [Expr { kind: ExprKind::Read(old), .. }, _, ..] = &values[..]
        && program.variables[target.leaf()].is_owner
        && target.is_same(old, is_same_value)
    {
        values.remove(0);
        (*op, *join) = (Some(BinaryOp::Add), Builtin::Suffix);
    }
}

/// Whether `a` and `b` are the same computation, and that computation has no effects.
fn is_same_value(a: &Expr, b: &Expr) -> bool {
    let effectful = ir::Traits::ACTS | ir::Traits::RANDOM | ir::Traits::BUILDS;
    let is_same_operation = match (&a.kind, &b.kind) {
        (ExprKind::Read(a), ExprKind::Read(b)) => return a.is_same(b, is_same_value),
        (ExprKind::Literal(_) | ExprKind::Inlined(_), _) => return a.known == b.known,
        (ExprKind::Unary(a, _), ExprKind::Unary(b, _)) => a == b,
        (ExprKind::Binary(a, _), ExprKind::Binary(b, _)) => a == b,
        (ExprKind::InRange { .. }, ExprKind::InRange { .. }) => true,
        (ExprKind::Builtin(own @ Builtin::Routine(_), _), ExprKind::Builtin(other, _)) => {
            own == other && !own.has(effectful)
        }
        _ => false,
    };
    let (mut left, mut right) = (Vec::new(), Vec::new());
    a.each_operand(|operand| left.push(operand));
    b.each_operand(|operand| right.push(operand));
    is_same_operation
        && left.len() == right.len()
        && left.into_iter().zip(right).all(|(a, b)| is_same_value(a, b))
}
