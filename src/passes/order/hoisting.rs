//! Expressions that must become statements of their own, whatever stands around them.

use super::Orderer;
use crate::ir::{Expr, ExprKind, Motive, Stmt, StmtKind, Storage, Type};

impl Orderer<'_> {
    /// Gives whether it has moved the expression to `out`, and left a variable in its place.
    pub fn hoist(&mut self, expr: &mut Expr, out: &mut Vec<Stmt>) -> bool {
        if let ExprKind::Assign(_, parts) = &mut expr.kind
            && self.program.variables[parts.0.variable].storage == Storage::Deferred
        {
            let held = parts.0.variable;
            self.program.variables[held].storage = Storage::Ordinary;
            out.push(Stmt::declare(held, Some(parts.1.take()), expr.span));
            *expr = Expr::variable(held, expr.ty, expr.span);
            return true;
        }
        let Some(test) = self.test_after(expr).filter(|_| expr.ty != Type::Nothing) else {
            return false;
        };
        self.spill(expr, Motive::Unwinding, out);
        out.push(test);
        true
    }

    /// What must follow a call that can be cut short, so that its caller is too.
    pub fn test_after(&self, call: &Expr) -> Option<Stmt> {
        let ExprKind::Call(callee, _) = call.kind else { return None };
        self.program.functions[callee].unwinding.as_ref()?;
        let own = self.program.functions[self.function].unwinding.as_ref()?;
        let here = |part: &Expr| {
            let mut part = part.clone();
            part.walk_mut(&mut |inner| inner.span = call.span);
            part
        };
        let leave = Stmt::new(StmtKind::Return(own.result.as_ref().map(here)), call.span);
        Some(Stmt::when(here(&own.flag), vec![leave]))
    }
}
