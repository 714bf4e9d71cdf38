//! `+` with a string, which becomes one join of all the parts.

use crate::ir::{Builtin, Expr, ExprKind, Type};
use crate::source::Span;

/// What a value contributes to a join or a print: its own parts, if it is a join.
pub fn join_parts(value: Expr) -> Vec<Expr> {
    match value.kind {
        ExprKind::Builtin(Builtin::Join, parts) => parts,
        _ => vec![value],
    }
}

pub fn join(left: Expr, right: Expr, span: Span) -> Expr {
    let mut parts = join_parts(left);
    parts.extend(join_parts(right));
    Expr::new(ExprKind::Builtin(Builtin::Join, parts), Type::Str, span)
}
