//! `--int`: refuses a constant that does not fit 32 bits.

use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Dimension, Expr, ExprKind, Item, Program, Stmt, StmtKind, UnaryOp};
use crate::source::Span;

pub fn check_constants(program: &mut Program) -> Result<(), Box<Diagnostic>> {
    let mut misfits = Vec::new();
    let mut check_stmt = |stmt: &mut Stmt| {
        stmt.each_expr_mut(&mut |expr| check(expr, &mut misfits));
        if let StmtKind::Switch(switch) = &mut stmt.kind {
            for label in switch.cases.iter_mut().filter_map(|case| case.label.as_mut()) {
                check(label, &mut misfits);
            }
        }
    };
    for item in &mut program.items {
        if let Item::Global(stmt) = item {
            check_stmt(stmt);
        }
    }
    program.rewrite_bodies(|_, _, body| ir::walk_stmts_mut(body, &mut check_stmt));
    for id in program.variables.ids() {
        for dimension in &mut program.variables[id].dimensions {
            if let Dimension::Fixed(_, written) = dimension {
                check(written, &mut misfits);
            }
        }
    }

    let Some((span, value)) =
        misfits.into_iter().min_by_key(|(span, _)| (span.end(), !span.start()))
    else {
        return Ok(());
    };
    let error =
        Diagnostic::new(Code::TooLargeForInt, span, format!("{value} does not fit in an `int`"))
            .label("an `int` goes from -2147483648 to 2147483647")
            .advise(
                "leave `--int` out, and whole numbers become `long long`, which has room for it",
            );
    Err(Box::new(error))
}

fn check(expr: &mut Expr, misfits: &mut Vec<(Span, i64)>) {
    let is_literal = |expr: &Expr| matches!(expr.kind, ExprKind::Literal(_));
    match &expr.kind {
        // It is never an integer when the program runs.
        ExprKind::Unary(UnaryOp::ToFloat, number) if is_literal(number) => return,
        // The lowest `int` fits, though its digits alone do not.
        ExprKind::Unary(UnaryOp::Negate, digits)
            if is_literal(digits) && expr.known_int() == Some(i32::MIN.into()) =>
        {
            return *expr = Expr::int(i32::MIN.into(), expr.span);
        }
        _ => expr.each_operand_mut(|operand| check(operand, misfits)),
    }
    let too_large = expr.known_int().filter(|&value| i32::try_from(value).is_err());
    misfits.extend(too_large.map(|value| (expr.span, value)));
}
