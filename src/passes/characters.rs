//! Prints characters as text, because printing the null character must print nothing.

use crate::ir::{self, Builtin, Expr, ExprKind, Program, StmtKind, Type};

pub fn print_as_text(program: &mut Program) {
    let wrap = |values: &mut Vec<Expr>| {
        for value in values {
            if value.ty == Type::Char && value.known.as_ref().is_none_or(ir::Literal::is_zero) {
                let span = value.span;
                let text = ExprKind::Builtin(Builtin::CharText, vec![value.take()]);
                *value = Expr::new(text, Type::Str, span);
            }
        }
    };
    let wrap_joined = |expr: &mut Expr| {
        if let ExprKind::Builtin(Builtin::Join, values) = &mut expr.kind {
            wrap(values);
        }
    };
    program.rewrite_bodies(|_, _, body| {
        ir::walk_stmts_mut(body, &mut |stmt| {
            stmt.each_expr_mut(&mut |expr| expr.walk_mut(&mut &wrap_joined));
            if let StmtKind::Print(values) = &mut stmt.kind {
                wrap(values);
            }
        });
    });
}
