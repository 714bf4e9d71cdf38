//! Changes the width of a whole program's integers.

use super::{Dimension, Expr, ExprKind, Item, Program, Stmt, StmtKind, Type, walk_stmts_mut};

impl Program {
    /// Makes every `Int` an `Int32`, for GRID and `--int`. It does not check that constants fit.
    pub fn narrow_integers(&mut self) {
        self.integer = Type::Int32;
        for id in self.variables.ids() {
            narrow(&mut self.variables[id].ty);
        }
        for id in self.functions.ids() {
            if let Some(result) = &mut self.functions[id].result {
                narrow(result);
            }
        }
        self.each_expr_mut(&mut |whole| {
            whole.walk_mut(&mut |expr| {
                narrow(&mut expr.ty);
                if let ExprKind::TypeName(ty) = &mut expr.kind {
                    narrow(ty);
                }
            });
        });
    }

    /// Visits every outermost expression, case labels and array sizes included.
    pub fn each_expr_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        let mut in_stmt = |stmt: &mut Stmt| {
            stmt.each_expr_mut(visit);
            if let StmtKind::Switch(switch) = &mut stmt.kind {
                switch
                    .cases
                    .iter_mut()
                    .filter_map(|case| case.label.as_mut())
                    .for_each(&mut *visit);
            }
        };
        for item in &mut self.items {
            if let Item::Global(stmt) = item {
                walk_stmts_mut(std::slice::from_mut(stmt), &mut in_stmt);
            }
        }
        for id in self.functions.ids() {
            walk_stmts_mut(&mut self.functions[id].body, &mut in_stmt);
        }
        for id in self.functions.ids() {
            if let Some(unwinding) = &mut self.functions[id].unwinding {
                unwinding.result.iter_mut().for_each(&mut *visit);
            }
        }
        for id in self.variables.ids() {
            for dimension in &mut self.variables[id].dimensions {
                if let Dimension::Fixed(_, written) = dimension {
                    visit(written);
                }
            }
        }
    }
}

fn narrow(ty: &mut Type) {
    if *ty == Type::Int {
        *ty = Type::Int32;
    }
}
