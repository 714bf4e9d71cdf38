//! Prints floats, booleans and slices with `printf` alone, without a helper.

use super::is_simple;
use crate::ir::{
    self, BinaryOp, Builtin, Directive, Expr, ExprKind, Literal, Program, StmtKind, Type,
};
use crate::passes::Context;

/// Prints each float with `%g`. It runs before `order`, which would otherwise add temporaries to
/// protect the shared buffers in which the runtime formats floats.
pub fn use_general_format(program: &mut Program, _: &mut Context) {
    each_printed_value(program, |value| {
        if value.ty == Type::Float {
            *value = directive(Directive::General, vec![value.take()]);
        }
    });
}

pub fn run(program: &mut Program, _: &mut Context) {
    let (truth, falsehood) = (program.vocabulary.truth, program.vocabulary.falsehood);
    each_printed_value(program, |value| {
        let span = value.span;
        match &mut value.kind {
            ExprKind::Literal(Literal::Bool(holds)) => {
                *value = Expr::text(if *holds { truth } else { falsehood }, span);
            }
            _ if value.ty == Type::Bool => {
                let operands =
                    vec![value.take(), Expr::text(truth, span), Expr::text(falsehood, span)];
                *value = Expr::builtin(Builtin::Choose, operands, Type::Str, span);
            }
            ExprKind::Builtin(Builtin::Slice, operands) => {
                // The C repeats `from`, unless the slice runs to the end and needs no count.
                if let [text, from, to] = &mut operands[..]
                    && (is_simple(from) || is_length_of(to, text))
                {
                    *value = printed_slice(text.take(), from.take(), to.take());
                }
            }
            _ => {}
        }
    });
}

/// Prints a slice without copying it: `slice(s, a, b)` is `%.*s` with `b - a` and `&s[a]`. A slice
/// that runs to the end is just `&s[a]`, and one of a single character is `s[a]`.
fn printed_slice(text: Expr, from: Expr, to: Expr) -> Expr {
    let span = text.span;
    if is_length_of(&to, &text) {
        let first = Expr::builtin(Builtin::Subscript, vec![text, from], Type::Char, span);
        return Expr::builtin(Builtin::Address, vec![first], Type::Str, span);
    }
    let literal =
        |expr: &Expr| expr.known_int().filter(|_| matches!(expr.kind, ExprKind::Literal(_)));
    let count = match (literal(&from), literal(&to), to.kind.clone()) {
        (Some(0), ..) => return directive(Directive::Prefix, vec![text, to]),
        (Some(from), Some(to), _) => Expr::int(to.saturating_sub(from), span),
        (.., ExprKind::Binary(BinaryOp::Add, sum))
            if from.as_variable().is_some() && sum[0].as_variable() == from.as_variable() =>
        {
            let [_, count] = *sum;
            count
        }
        _ => Expr { span, ..Expr::binary(BinaryOp::Subtract, to, Expr { span, ..from.clone() }) },
    };
    let first = Expr::builtin(Builtin::Subscript, vec![text, from], Type::Char, span);
    if literal(&count) == Some(1) {
        return first;
    }
    directive(
        Directive::Prefix,
        vec![Expr::builtin(Builtin::Address, vec![first], Type::Str, span), count],
    )
}

fn is_length_of(number: &Expr, text: &Expr) -> bool {
    matches!(&number.kind, ExprKind::Builtin(Builtin::Length, measured)
        if text.as_variable().is_some() && measured[0].as_variable() == text.as_variable())
}

fn directive(directive: Directive, operands: Vec<Expr>) -> Expr {
    let span = operands[0].span;
    Expr::builtin(Builtin::Directive(directive), operands, Type::Str, span)
}

/// Visits each value of a print or a join. For `Width(n, 5)`, it visits the padded value `n`.
fn each_printed_value(program: &mut Program, visit: impl Fn(&mut Expr)) {
    let visit_all = |values: &mut Vec<Expr>| {
        for value in values {
            match &mut value.kind {
                ExprKind::Builtin(Builtin::Directive(Directive::Width(_)), operands) => {
                    visit(&mut operands[0]);
                }
                _ => visit(value),
            }
        }
    };
    program.rewrite_bodies(|_, _, body| {
        ir::walk_stmts_mut(body, &mut |stmt| {
            stmt.each_expr_mut(&mut |whole| {
                whole.walk_mut(&mut |expr| {
                    if let ExprKind::Builtin(Builtin::Join, values) = &mut expr.kind {
                        visit_all(values);
                    }
                });
            });
            if let StmtKind::Print(values) = &mut stmt.kind {
                visit_all(values);
            }
        });
    });
}
