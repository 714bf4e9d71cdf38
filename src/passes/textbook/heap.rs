//! Gives an array whose rows have a run-time length a `calloc`, and a `free`, for each row.

use super::call;
use crate::ir::elements::for_each_index;
use crate::ir::routines::Textbook;
use crate::ir::{Builtin, Expr, ExprKind, Place, Program, Stmt, StmtKind, Type, VariableId};
use crate::passes::Context;
use crate::source::Span;

pub fn run(program: &mut Program, _: &mut Context) {
    let is_wanted = |stmt: &Stmt| variable_of(stmt).is_some();
    program.expand_stmts(is_wanted, |program, stmt, out| {
        let array = variable_of(&stmt).filter(|&id| program.variables[id].has_row_pointers());
        let Some(array) = array else { return out.push(stmt) };
        let (span, is_freed) = (stmt.span, matches!(stmt.kind, StmtKind::Free(_)));
        let rows = for_each_row(program, array.into(), is_freed, span);
        if is_freed {
            out.extend(rows.into_iter().chain([stmt]));
        } else {
            out.extend([stmt].into_iter().chain(rows));
        }
    });
}

fn variable_of(stmt: &Stmt) -> Option<VariableId> {
    match &stmt.kind {
        StmtKind::Declare(declaration) => Some(declaration.variable),
        StmtKind::Allocate(id) | StmtKind::Free(id) => Some(*id),
        _ => None,
    }
}

/// A loop that allocates or frees the rows of `outer`, and their own rows. The IR has no type for a
/// row's pointer, so reading a row has the element's type, and `calloc` has the type `Nothing`.
fn for_each_row(program: &mut Program, outer: Place, is_freed: bool, span: Span) -> Vec<Stmt> {
    let (array, depth) = (&program.variables[outer.variable], outer.depth());
    let [count, length, ..] = &array.dimensions[depth..] else { return Vec::new() };
    let (count, length, ty) = (count.clone(), length.size(program, span), array.ty);
    for_each_index(program, &[count], depth, span, |program, index| {
        let row = index.into_iter().fold(outer, Place::with);
        let pointer = Expr::new(ExprKind::Read(row.clone()), ty, span);
        let mut body = for_each_row(program, row.clone(), is_freed, span);
        if is_freed {
            body.push(Stmt::evaluate(call(Textbook::Free, [pointer], Type::Nothing, span)));
        } else {
            let size = Expr::builtin(Builtin::ElementSize, vec![pointer], Type::Int, span);
            body.insert(
                0,
                Stmt::assign(row, call(Textbook::Allocate, [length, size], Type::Nothing, span)),
            );
        }
        body
    })
}
