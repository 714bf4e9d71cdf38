//! A function may use one of `Layout`'s arrays before its declaration has run. Such an array is
//! made at the start of `Layout`, so that it holds zeros until then, as any other variable does.

use rustc_hash::FxHashMap;

use super::arrays::making;
use super::sizes::Size;
use crate::ir::routines::Board;
use crate::ir::{self, Expr, ExprKind, FunctionId, Program, Stmt, StmtKind, Table, VariableId};

pub fn make_first(
    program: &mut Program,
    layout: FunctionId,
    sizes: &FxHashMap<VariableId, Vec<Size>>,
) {
    let mut so_far = SoFar {
        is_called: program.functions.map(|_| false),
        is_used: program.variables.map(|_| false),
        may_have_returned: false,
    };
    let (mut first, mut rest) = (Vec::new(), Vec::new());
    for stmt in std::mem::take(&mut program.functions[layout].body) {
        so_far.add(program, &stmt);
        let is_early = |&(id, _): &(VariableId, _)| {
            let sizes = sizes.get(&id).map_or(&[][..], Vec::as_slice);
            (so_far.is_used[id] || so_far.may_have_returned)
                && program.variables[id].role == ir::Role::Global
                && matches!(sizes, [Size::Known(_), ..])
                && !sizes.contains(&Size::Computed)
        };
        match making(&stmt).filter(is_early).map(|(id, list)| (id, without_items(list))) {
            Some((_, None)) => first.push(stmt),
            Some((id, Some(zeros))) => {
                first.push(Stmt::evaluate(Expr { span: stmt.span, ..Expr::assign(id, zeros) }));
                rest.push(stmt);
            }
            None => rest.push(stmt),
        }
    }
    ir::prepend(&mut rest, first);
    program.functions[layout].body = rest;
}

/// What can have happened in the statements of `Layout` up to some point.
struct SoFar {
    is_called: Table<FunctionId, bool>,
    is_used: Table<VariableId, bool>,
    may_have_returned: bool,
}

impl SoFar {
    fn add(&mut self, program: &Program, stmt: &Stmt) {
        let own = std::slice::from_ref(stmt);
        ir::walk_stmts(own, &mut |it| {
            self.may_have_returned |= matches!(it.kind, StmtKind::Return(_))
        });
        let mut pending = vec![own];
        while let Some(body) = pending.pop() {
            ir::walk_exprs(body, &mut |expr| match &expr.kind {
                ExprKind::Read(place) => self.is_used[place.variable] = true,
                ExprKind::Call(id, _) if !std::mem::replace(&mut self.is_called[*id], true) => {
                    pending.push(&program.functions[*id].body)
                }
                _ => {}
            });
        }
    }
}

/// The array of zeros that a new one starts from, unless it is that already.
fn without_items(list: &Expr) -> Option<Expr> {
    if let Some(shape) = list.operands_of(Board::ListOf).and_then(|all| all.get(..3)) {
        return Some(Expr::routine(Board::NewList, shape.to_vec(), list.ty, list.span));
    }
    list.operands_of(Board::Fill).or(list.operands_of(Board::FillRows))?.first().cloned()
}
