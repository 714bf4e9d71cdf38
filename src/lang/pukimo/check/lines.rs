//! Gives a statement of its own to what can fail on a later line than the operation around it.
//! All that is inside one of the runtime's macros has one line in the C, and so one in the source.

use crate::ir::{self, Expr, Program, Storage, Type, Variable};
use crate::source::Source;

pub fn keep_apart(program: &mut Program, source: &Source) {
    program.rewrite_bodies(|program, _, body| {
        ir::walk_stmts_mut(body, &mut |stmt| {
            stmt.each_expr_mut(&mut |expr| separate(program, source, expr, None));
        });
    });
}

/// `around` is the line of the nearest operation around it that can fail.
fn separate(program: &mut Program, source: &Source, expr: &mut Expr, around: Option<usize>) {
    let own = expr.is_checked().then(|| source.line_of(expr.span.start()));
    expr.each_operand_mut(|operand| separate(program, source, operand, own.or(around)));
    if expr.ty != Type::Nothing && own.zip(around).is_some_and(|(own, around)| own > around) {
        let part = Variable { storage: Storage::Deferred, ..Variable::temporary("part", expr.ty) };
        *expr = Expr::assign(program.variables.add(part), expr.take());
    }
}
