//! Number literals, and which expressions C types as `int` although the IR has 64 bits.
//!
//! A small literal is an `int`, so `100000 * 100000` would overflow. The writer widens it to
//! `100000LL * 100000`. Such operations are found by bounding each operand's magnitude.

use crate::ir::{
    BinaryOp, Builtin, Expr, ExprKind, Literal, Program, Storage, Switch, Traits, Type, UnaryOp,
    WIDTHS,
};

pub fn integer(ty: Type, value: i64) -> String {
    match value {
        // C has no negative literals, and the lowest value of a type is too large without its sign.
        -2_147_483_648 if ty == Type::Int32 => "(-2147483647 - 1)".to_owned(),
        i64::MIN => "(-9223372036854775807LL - 1)".to_owned(),
        _ if is_small(value) => value.to_string(),
        _ => format!("{value}LL"),
    }
}

pub fn float(value: f64) -> String {
    match value.abs() {
        size if size.is_nan() => "NAN".to_owned(),
        f64::INFINITY => if value < 0.0 { "-INFINITY" } else { "INFINITY" }.to_owned(),
        // `{:?}` keeps the `.0` of a whole number, but would write 0.00001 as `1e-5`.
        0.00001..1.0 => value.to_string(),
        _ => format!("{value:?}"),
    }
}

fn is_small(value: i64) -> bool {
    fits_int(value.unsigned_abs())
}

/// Whether C types it as `int`, not `long long`. A `CharCode` is an `int` only in arithmetic.
pub fn is_c_int(program: &Program, expr: &Expr) -> bool {
    expr.ty == Type::Int32 || coded_char(expr).is_none() && operand_bound(program, expr).is_some()
}

/// Whether the value switched on needs a cast to `long long`. Without it gcc would truncate a large
/// label to an `int` or, in a switch on an `enum` constant, warn of labels outside that `enum`.
pub fn subject_needs_widening(program: &Program, switch: &Switch) -> bool {
    let mut labels = switch.cases.iter().filter_map(|case| case.label.as_ref()?.known_int());
    is_c_int(program, &switch.subject)
        && (is_enumerator(program, &switch.subject) || labels.any(|label| !is_small(label)))
}

pub fn is_enumerator(program: &Program, expr: &Expr) -> bool {
    let variable = expr.unwrapped().as_variable();
    variable.is_some_and(|id| program.variables[id].storage == Storage::Enumerated)
}

/// Whether C would work the operation out in an `int` that might not hold its result.
pub fn needs_widening(program: &Program, expr: &Expr) -> bool {
    let may_be_large = expr.known_int().is_none_or(|value| !is_small(value));
    expr.ty == Type::Int
        && may_be_large
        && result_bound(program, expr).is_some_and(|n| !fits_int(n))
}

/// The `c` of `CharCode(c)`. Arithmetic in C can use the character itself, without the call.
pub fn coded_char(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Builtin(Builtin::CharCode, operands) => operands.first(),
        _ => None,
    }
}

/// Whether a constant integer may lose digits as a double. clang warns of that without a cast.
pub fn is_rounded_as_float(expr: &Expr) -> bool {
    matches!(expr.known, Some(Literal::Int(value)) if value.unsigned_abs() > 1 << 53)
}

/// A bound on an operand's magnitude, or `None` unless C gives it the type `int`.
fn operand_bound(program: &Program, expr: &Expr) -> Option<u64> {
    let expr = if expr.ty.is_integer() { expr.unwrapped() } else { return None };
    let size = match &expr.kind {
        ExprKind::Literal(_) | ExprKind::Inlined(_) => expr.known_int()?.unsigned_abs(),
        ExprKind::Read(place)
            if program.variables[place.variable].storage == Storage::Enumerated =>
        {
            expr.known_int()?.unsigned_abs()
        }
        ExprKind::Builtin(Builtin::CharCode, _) => 127, // ASCII. A bare C `char` may be -128.
        ExprKind::Builtin(Builtin::AsInt, inner) if inner[0].ty == Type::Char => 128,
        ExprKind::Builtin(Builtin::AsInt | Builtin::ToWidth | Builtin::ToPrecision, _) => {
            WIDTHS.end().unsigned_abs()
        }
        _ if expr.has(Traits::NARROW) => i32::MAX as u64,
        _ => result_bound(program, expr)?,
    };
    Some(size).filter(|&size| fits_int(size))
}

/// A bound on the result's magnitude, or `None` unless it is a C operator, not a call, on `int`s.
fn result_bound(program: &Program, expr: &Expr) -> Option<u64> {
    let size = match &expr.kind {
        _ if expr.is_checked() => return None,
        ExprKind::Unary(UnaryOp::Negate, operand) => operand_bound(program, operand)?,
        ExprKind::Binary(op, operands) if !op.floors() => {
            let right = operand_bound(program, &operands[1])?;
            let left = operand_bound(program, &operands[0])?;
            match op {
                BinaryOp::Add | BinaryOp::Subtract => left + right,
                BinaryOp::Multiply => left * right,
                BinaryOp::Remainder => left.min(right),
                _ => left, // A quotient is no larger than its dividend.
            }
        }
        _ => return None,
    };
    Some(expr.known_int().map_or(size, i64::unsigned_abs))
}

/// The lowest `int` is left out: it cannot be written as a literal, nor negated.
fn fits_int(size: u64) -> bool {
    size <= i32::MAX.unsigned_abs().into()
}
