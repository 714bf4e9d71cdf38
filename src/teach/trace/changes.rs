//! Reports each value that a statement changes.

use super::reporters::Reporter;
use super::{Tracer, joined, line, values};
use crate::ir::{
    Declaration, Expr, ExprKind, Initialiser, Place, Selector, Stmt, StmtKind, Type, Variable,
};
use crate::source::Span;

impl Tracer<'_> {
    /// Wraps an assignment or a step in a call that reports the new value.
    pub fn report_change(&mut self, expr: &mut Expr) {
        let (ty, span) = (expr.ty, expr.span);
        let (reporter, label) = match &mut expr.kind {
            ExprKind::Assign(_, parts) => (Reporter::Value(ty), self.label(&mut parts.0, span)),
            ExprKind::Step(op, place) => (Reporter::Step(ty, *op), self.label(place, span)),
            _ => return,
        };
        *expr = self.call(reporter, span, vec![expr.take(), label]);
    }

    /// Wraps any expression in a call that reports its value after the label.
    pub fn report(&mut self, expr: &mut Expr, label: Expr) {
        *expr = self.call(Reporter::Value(expr.ty), expr.span, vec![expr.take(), label]);
    }

    /// Reports a loop's declaration from inside its initialiser: a header has no room for more.
    pub fn report_start(&mut self, start: &mut Stmt) {
        if let StmtKind::Declare(Declaration { variable, initialiser, .. }) = &mut start.kind
            && let Some(Initialiser::Value(value)) = initialiser
        {
            let label = format!("{} = ", self.program.variables[*variable].name);
            self.report(value, Expr::text(&label, start.span));
        }
    }

    /// Reports a new variable, except an array or record that starts as all zeros.
    pub fn report_declared(&self, declaration: &Declaration, span: Span) -> Vec<Stmt> {
        let variable = &self.program.variables[declaration.variable];
        if variable.is_generated || !variable.is_single() && declaration.initialiser.is_none() {
            return Vec::new();
        }
        let mut parts = vec![Expr::text(&format!("  {} = ", variable.name), span)];
        values::describe_place(self.program, declaration.variable.into(), span, &mut parts);
        vec![line(self.line_number(span), parts)]
    }

    /// The place as text, such as `party[2]@hp = `. Each index becomes an assignment to a
    /// temporary, which the text reads, so that it is still evaluated only once.
    fn label(&mut self, place: &mut Place, span: Span) -> Expr {
        let mut parts = Vec::new();
        let mut written = self.program.variables[place.variable].name.to_string();
        for selector in &mut place.path {
            match selector {
                Selector::Of(_) => {}
                Selector::Member(member) => {
                    written
                        .extend([self.program.member_sign, &self.program.variables[*member].name]);
                }
                Selector::Index(index) => {
                    let held = self.program.variables.add(Variable::temporary("index", Type::Int));
                    self.indexes.push(held);
                    *index = Expr::assign(held, index.take());
                    parts.push(Expr::text(&format!("{written}["), span));
                    written = "]".to_owned();
                    parts.push(Expr::variable(held, Type::Int, span));
                }
            }
        }
        let last = Expr::text(&(written + " = "), span);
        if parts.is_empty() {
            return last;
        }
        parts.push(last);
        joined(parts, span)
    }
}
