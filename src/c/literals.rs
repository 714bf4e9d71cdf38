//! Numbers as C reads them. C does arithmetic on small literals in 32 bits.

use crate::ir::{Expr, ExprKind, Literal, Program, Storage, UnaryOp};

pub fn integer(value: i64) -> String {
    match value {
        i64::MIN => "(-9223372036854775807LL - 1)".to_owned(),
        _ if is_small_literal(value) => value.to_string(),
        _ => format!("{value}LL"),
    }
}

pub fn float(value: f64) -> String {
    match value.abs() {
        size if size.is_nan() => "NAN".to_owned(),
        f64::INFINITY => if value < 0.0 { "-INFINITY" } else { "INFINITY" }.to_owned(),
        0.00001..1.0 => value.to_string(),
        _ => format!("{value:?}"),
    }
}

/// Whether C gives the expression the type `int`, rather than `long long`.
pub fn is_narrow(program: &Program, expr: &Expr) -> bool {
    let Some(value) = expr.known_int().filter(|&value| i32::try_from(value).is_ok()) else {
        return false;
    };
    match &expr.unwrapped().kind {
        ExprKind::Literal(_) | ExprKind::Inlined(_) => is_small_literal(value),
        ExprKind::Read(place) => program.variables[place.variable].storage == Storage::Enumerated,
        ExprKind::Unary(UnaryOp::Negate, _) | ExprKind::Binary(..) => {
            has_narrow_operands(program, expr.unwrapped())
        }
        _ => false,
    }
}

/// Whether C would work the operation out in an `int` that cannot hold its result.
pub fn needs_widening(program: &Program, expr: &Expr) -> bool {
    expr.known_int().is_some_and(|value| i32::try_from(value).is_err())
        && has_narrow_operands(program, expr)
}

/// Whether a constant integer loses digits as a double, which clang wants to be told is meant.
pub fn is_rounded_as_float(expr: &Expr) -> bool {
    matches!(expr.known, Some(Literal::Int(value)) if value.unsigned_abs() > 1 << 53)
}

fn has_narrow_operands(program: &Program, expr: &Expr) -> bool {
    let mut all = true;
    expr.each_operand(|operand| all = all && is_narrow(program, operand));
    all
}

/// A negative literal is a minus sign before a positive one, which must fit too.
fn is_small_literal(value: i64) -> bool {
    value.unsigned_abs() <= i32::MAX.unsigned_abs().into()
}
