//! Under `--int`, refuses a constant that does not fit 32 bits.

use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Program, Type, UnaryOp};
use crate::passes::Context;
use crate::source::Span;

pub fn run(program: &mut Program, context: &mut Context) {
    if program.integer != Type::Int32 {
        return;
    }
    let mut misfits = Vec::new();
    program.each_expr_mut(&mut |expr| check(expr, &mut misfits));
    // Blames `big` rather than `big + 1`: the first misfit to end, and of those the last to start.
    // The bitwise `!` reverses the order of the starts.
    let first = misfits.into_iter().min_by_key(|(span, _)| (span.end(), !span.start()));
    context.error = first.map(|(span, value)| {
        let advice =
            "leave `--int` out, and whole numbers become `long long`, which has room for it";
        Diagnostic::new(Code::TooLargeForInt, span, format!("{value} does not fit in an `int`"))
            .label("an `int` goes from -2147483648 to 2147483647")
            .advise(advice)
    });
}

fn check(expr: &mut Expr, misfits: &mut Vec<(Span, i64)>) {
    let is_literal = |expr: &Expr| matches!(expr.kind, ExprKind::Literal(_));
    match &expr.kind {
        // A literal that is converted to a float at once need not fit an `int`.
        ExprKind::Unary(UnaryOp::ToFloat, number) if is_literal(number) => return,
        // The lowest `int` fits, though its digits alone do not.
        ExprKind::Unary(UnaryOp::Negate, digits)
            if is_literal(digits) && expr.known_int() == Some(i32::MIN.into()) =>
        {
            return *expr = Expr { ty: expr.ty, ..Expr::int(i32::MIN.into(), expr.span) };
        }
        _ => expr.each_operand_mut(|operand| check(operand, misfits)),
    }
    let too_large = expr.known_int().filter(|&value| i32::try_from(value).is_err());
    misfits.extend(too_large.map(|value| (expr.span, value)));
}
