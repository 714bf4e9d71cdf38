//! Compares an Integer with a Double by their exact values, as Python does.

use crate::ir::{BinaryOp, Expr, Literal, Type, UnaryOp, fold};
use crate::lang::jypa::routines::Python;
use crate::source::Span;

/// A float holds every integer up to this exactly.
const MAX_EXACT_INT: u64 = 1 << 53;

/// Neither operand may be null.
pub fn compare(op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
    if left.ty == right.ty {
        return fold::apply_binary(op, left, right, span).0;
    }
    if is_small_constant(&left) || is_small_constant(&right) {
        let [left, right] = [left, right].map(|side| match (side.ty, side.span) {
            (Type::Int, span) => fold::apply_unary(UnaryOp::ToFloat, side, span).0,
            _ => side,
        });
        return compare(op, left, right, span);
    }
    let routine =
        if left.ty == Type::Int { Python::CompareIntFloat } else { Python::CompareFloatInt };
    let order = Expr::routine(routine, vec![left, right], Type::Float, span);
    compare(op, order, Expr::literal(Literal::Float(0.0), span.before()), span)
}

/// Converting to a float cannot change a comparison with such a constant.
fn is_small_constant(side: &Expr) -> bool {
    match side.known {
        Some(Literal::Int(value)) => value.unsigned_abs() <= MAX_EXACT_INT,
        Some(Literal::Float(value)) => value.abs() < MAX_EXACT_INT as f64,
        _ => false,
    }
}
