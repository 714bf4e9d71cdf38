//! Drops the check that a name has a piece, where an earlier statement has made sure of that.

use rustc_hash::FxHashSet;

use crate::ir::{self, Expr, ExprKind, Program, Role, Stmt, StmtKind, Table, VariableId};
use crate::lang::grid::routines::Board;

pub fn drop_repeated(program: &mut Program) {
    let mut is_steady =
        program.variables.map(|it| matches!(it.role, Role::Local | Role::Parameter));
    for function in program.functions.values() {
        ir::walk_exprs(&function.body, &mut |expr| {
            expr.written_place().into_iter().for_each(|place| is_steady[place.variable] = false);
        });
    }
    let mut walk = Walk { is_steady, sure: FxHashSet::default() };
    program.rewrite_bodies(|_, _, body| walk.body(body));
}

/// Leaves only the piece of a check that there is one, if `is_present` says that there is.
pub fn uncheck(expr: &mut Expr, is_present: impl Fn(&Expr) -> bool) {
    if checked_piece(expr).is_some_and(is_present)
        && let ExprKind::Builtin(_, operands) = &mut expr.kind
    {
        *expr = operands.swap_remove(1);
    }
}

struct Walk {
    /// Whether a variable keeps its first value.
    is_steady: Table<VariableId, bool>,
    /// Those that have been checked on every way to this point.
    sure: FxHashSet<VariableId>,
}

impl Walk {
    fn body(&mut self, body: &mut [Stmt]) {
        let mut checked = Vec::new();
        for stmt in body {
            let is_sure =
                |piece: &Expr| piece.as_variable().is_some_and(|id| self.sure.contains(&id));
            stmt.each_expr_mut(&mut |expr| expr.walk_mut(&mut |part| uncheck(part, is_sure)));
            match &stmt.kind {
                StmtKind::If(arms, _) => {
                    arms.iter().take(1).for_each(|arm| self.note(&arm.condition, &mut checked))
                }
                _ => stmt.each_expr(&mut |expr| self.note(expr, &mut checked)),
            }
            stmt.each_body_mut(|inner| self.body(inner));
        }
        checked.iter().for_each(|id| _ = self.sure.remove(id));
    }

    /// Notes the checks that evaluating the expression is sure to make.
    fn note(&mut self, expr: &Expr, checked: &mut Vec<VariableId>) {
        let piece = checked_piece(expr).and_then(Expr::as_variable);
        checked.extend(piece.filter(|&id| self.is_steady[id] && self.sure.insert(id)));
        match &expr.kind {
            ExprKind::Binary(op, sides) if op.is_logical() => self.note(&sides[0], checked),
            _ => expr.each_operand(|operand| self.note(operand, checked)),
        }
    }
}

fn checked_piece(expr: &Expr) -> Option<&Expr> {
    expr.operands_of(Board::CheckedPiece)?.get(1)
}
