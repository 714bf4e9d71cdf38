//! Gives a nullable type to whatever a null can reach, and leaves the rest plain.
//!
//! A value may be null where it is stored, passed to a function of the author's, returned, printed
//! by itself, or compared for equality. Every other use needs a real value, and is checked unless
//! the [`flow`] of the program shows that it has one.

mod flow;
mod rewrite;

use crate::ir::{Expr, ExprKind, Program, Type};
use crate::lang::jypa::routines::Python;
use crate::source::Span;

/// Also finishes the comparisons and prints, whose form depends on what can be null.
pub fn lower(program: &mut Program) {
    let reach = flow::follow(program);
    rewrite::apply(program, &reach);
}

/// The literal `null`, which has no type of its own.
pub fn literal(span: Span) -> Expr {
    Expr::routine(Python::NullStr, Vec::new(), Type::Nothing, span)
}

/// `+x`, which changes nothing but needs a value. [`lower`] takes the marker off again.
pub fn required(operand: Expr, span: Span) -> Expr {
    let ty = operand.ty;
    match operand.kind {
        ExprKind::Read(_) | ExprKind::Call(..) => {
            Expr::routine(Python::Value, vec![operand], ty, span)
        }
        _ => Expr { span, ..operand },
    }
}

fn is_literal(expr: &Expr) -> bool {
    expr.ty == Type::Nothing && matches!(expr.kind, ExprKind::Builtin(..))
}
