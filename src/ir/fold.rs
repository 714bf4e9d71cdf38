//! Constant folding, with exactly the results of the running program.

use std::cmp::Ordering;

use super::{BinaryOp, Expr, ExprKind, Literal, Type, UnaryOp};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldError {
    Overflow,
    DivisionByZero,
}

/// Builds the operation, with its value if that is known and otherwise with any check that it
/// needs. A `FoldError` means that its operands are constants on which it is sure to fail.
pub fn apply_unary(op: UnaryOp, operand: Expr, span: Span) -> (Expr, Option<FoldError>) {
    let folded = operand.known.as_ref().map(|value| unary(op, value));
    let ty = if op == UnaryOp::ToFloat { Type::Float } else { operand.ty };
    with_value_or_check(
        Expr::new(ExprKind::Unary(op, Box::new(operand)), ty, span),
        folded,
        ty.is_integer(),
    )
}

pub fn apply_binary(
    op: BinaryOp,
    left: Expr,
    right: Expr,
    span: Span,
) -> (Expr, Option<FoldError>) {
    let operands = left.known.as_ref().zip(right.known.as_ref());
    let folded = operands.map(|(left, right)| binary(op, left, right));
    let can_fail = op.can_fail_on(left.ty);
    with_value_or_check(Expr { span, ..Expr::binary(op, left, right) }, folded, can_fail)
}

pub fn unary(op: UnaryOp, operand: &Literal) -> Result<Literal, FoldError> {
    Ok(match (op, operand) {
        (UnaryOp::Negate, Literal::Int(n)) => {
            Literal::Int(n.checked_neg().ok_or(FoldError::Overflow)?)
        }
        (UnaryOp::Negate, Literal::Float(x)) => Literal::Float(-x),
        (UnaryOp::Not, Literal::Bool(b)) => Literal::Bool(!b),
        (UnaryOp::ToFloat, Literal::Int(n)) => Literal::Float(*n as f64),
        (UnaryOp::ToFloat, Literal::Bool(b)) => Literal::Float(f64::from(*b)),
        _ => operand.clone(),
    })
}

pub fn binary(op: BinaryOp, left: &Literal, right: &Literal) -> Result<Literal, FoldError> {
    if op.divides() && right.is_zero() {
        return Err(FoldError::DivisionByZero);
    }
    Ok(match (left, right) {
        (Literal::Int(a), Literal::Int(b)) if op.is_arithmetic() => {
            Literal::Int(integers(op, *a, *b).ok_or(FoldError::Overflow)?)
        }
        (Literal::Float(a), Literal::Float(b)) if op.is_arithmetic() => {
            Literal::Float(floats(op, *a, *b))
        }
        (Literal::Bool(a), Literal::Bool(b)) if op == BinaryOp::And => Literal::Bool(*a && *b),
        (Literal::Bool(a), Literal::Bool(b)) if op == BinaryOp::Or => Literal::Bool(*a || *b),
        _ => Literal::Bool(holds(op, left.partial_cmp(right))),
    })
}

/// Whether a comparison holds for two values that compare as `order`, which is `None` for a NaN.
pub fn holds(comparison: BinaryOp, order: Option<Ordering>) -> bool {
    match comparison {
        BinaryOp::Less => order.is_some_and(Ordering::is_lt),
        BinaryOp::LessOrEqual => order.is_some_and(Ordering::is_le),
        BinaryOp::Greater => order.is_some_and(Ordering::is_gt),
        BinaryOp::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        BinaryOp::Equal => order.is_some_and(Ordering::is_eq),
        _ => !order.is_some_and(Ordering::is_eq), // `NotEqual`, which holds for a NaN.
    }
}

fn with_value_or_check(
    expr: Expr,
    folded: Option<Result<Literal, FoldError>>,
    can_fail: bool,
) -> (Expr, Option<FoldError>) {
    match folded {
        Some(Ok(value)) => (Expr { known: Some(value), ..expr }, None),
        Some(Err(failure)) => (expr.checked(), Some(failure)),
        None if can_fail => (expr.checked(), None),
        None => (expr, None),
    }
}

/// The quotient, rounded down. The divisor must not be zero.
pub fn floor_divide(a: i128, b: i128) -> i128 {
    if b < 0 { (-a).div_euclid(-b) } else { a.div_euclid(b) }
}

fn integers(op: BinaryOp, a: i64, b: i64) -> Option<i64> {
    match op {
        BinaryOp::Add => a.checked_add(b),
        BinaryOp::Subtract => a.checked_sub(b),
        BinaryOp::Multiply => a.checked_mul(b),
        BinaryOp::Divide => a.checked_div(b),
        BinaryOp::FloorDivide => floor_divide(a.into(), b.into()).try_into().ok(),
        BinaryOp::FloorRemainder => {
            let (a, b) = (i128::from(a), i128::from(b));
            (a - floor_divide(a, b) * b).try_into().ok()
        }
        _ => Some(a.checked_rem(b).unwrap_or(0)), // `Remainder`, where `MIN % -1` is 0.
    }
}

fn floats(op: BinaryOp, a: f64, b: f64) -> f64 {
    match op {
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Multiply => a * b,
        BinaryOp::Divide => a / b,
        BinaryOp::FloorRemainder => match a % b {
            0.0 => 0.0_f64.copysign(b), // As in Python, even a zero has the divisor's sign.
            rest if (rest < 0.0) != (b < 0.0) => rest + b,
            rest => rest,
        },
        _ => a % b, // `Remainder`, since only integers have `FloorDivide`.
    }
}
