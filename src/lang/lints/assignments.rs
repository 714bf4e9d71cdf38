//! Assignments that undo themselves: a swap without a temporary, and `i = i++`.

use super::{Linter, is_same_place};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Expr, ExprKind, FunctionId, Place, Stmt, StmtKind};

impl Linter<'_> {
    pub fn assignments(&mut self, id: FunctionId) {
        let body = &self.program.functions[id].body;
        self.assignments_in(body);
        ir::walk_stmts(body, &mut |stmt| stmt.each_body(|inner| self.assignments_in(inner)));
    }

    fn assignments_in(&mut self, body: &[Stmt]) {
        let mut previous = None;
        for stmt in body.iter().filter(|stmt| !stmt.is_trivia()) {
            let own = plain_assignment(stmt);
            let warning = own
                .and_then(|own| self.lost_step(own).or_else(|| self.failed_swap(previous?, own)));
            warning.into_iter().for_each(|warning| self.report.add(warning));
            previous = own;
        }
    }

    fn lost_step(&self, (whole, target, value): Assignment) -> Option<Diagnostic> {
        let ExprKind::Step(_, stepped) = &value.kind else { return None };
        is_same_place(target, stepped).then(|| {
            let step = self.source.slice(value.span);
            Diagnostic::new(Code::NoEffect, whole.span, "this stores the old value back")
                .label(format!("`{step}` gives the value from before its change"))
                .advise("the step needs no `=`")
                .fix(whole.span.before().to(value.span), step)
        })
    }

    /// `a = b; b = a;`
    fn failed_swap(&self, first: Assignment, second: Assignment) -> Option<Diagnostic> {
        let copies = |(_, _, value): Assignment, (_, target, _): Assignment| matches!(&value.kind, ExprKind::Read(read) if is_same_place(read, target));
        // In `i = next[i]; next[i] = i;`, the two `next[i]` differ.
        let moves = second
            .1
            .indexes()
            .any(|it| it.any(|part| part.place().is_some_and(|it| it.may_overlap(first.1))));
        (copies(first, second)
            && copies(second, first)
            && !moves
            && !is_same_place(first.1, second.1))
        .then(|| {
            let (a, b) = (self.quote(second.2.span), self.quote(first.2.span));
            Diagnostic::new(
                Code::NoEffect,
                second.0.span,
                format!("this does not swap `{a}` and `{b}`"),
            )
            .related(first.0.span, format!("the old value of `{a}` is lost here"))
            .advise(format!(
                "first keep `{a}` in a third variable, and then give `{b}` that one's value"
            ))
        })
    }
}

/// The whole of `target = value`, and its two parts.
type Assignment<'p> = (&'p Expr, &'p Place, &'p Expr);

fn plain_assignment(stmt: &Stmt) -> Option<Assignment<'_>> {
    let StmtKind::Evaluate(whole) = &stmt.kind else { return None };
    let ExprKind::Assign(None, parts) = &whole.kind else { return None };
    Some((whole, &parts.0, &parts.1))
}
