//! Assignments that do not do what they seem to: a swap without a temporary, `i = i++`, and a
//! formula above its input.

use rustc_hash::FxHashMap;

use super::values::has_effects;
use super::{Linter, is_same_place};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Builtin, Expr, ExprKind, FunctionId, Place, Stmt, StmtKind};

impl Linter<'_> {
    pub fn assignments(&mut self, id: FunctionId) {
        let body = &self.program.functions[id].body;
        self.assignments_in(body);
        ir::walk_stmts(body, &mut |stmt| stmt.each_body(|inner| self.assignments_in(inner)));
    }

    fn assignments_in(&mut self, body: &[Stmt]) {
        self.early_formulas(body);
        let mut previous = None;
        for stmt in body.iter().filter(|stmt| !stmt.is_trivia()) {
            let own = plain_assignment(stmt);
            let warning = own
                .and_then(|own| self.lost_step(own).or_else(|| self.failed_swap(previous?, own)));
            warning.into_iter().for_each(|warning| self.report.add(warning));
            previous = own;
        }
    }

    /// Warns of a formula above its input: `clock feet; clock inches = feet * 12; listen(feet);`
    fn early_formulas(&mut self, body: &[Stmt]) {
        // The variables that have no value yet, each with the first formula that uses it.
        let mut unset = FxHashMap::<_, Option<&Expr>>::default();
        for stmt in body {
            match (&stmt.kind, stmt.assigned_value()) {
                (StmtKind::Declare(declared), None)
                    if self.program.variables[declared.variable].is_single() =>
                {
                    unset.insert(declared.variable, None);
                }
                _ if unset.is_empty() => {}
                (_, Some((target, value))) if !has_effects(value) => {
                    value.walk(&mut |part| {
                        if let Some(formula) = part.as_variable().and_then(|id| unset.get_mut(&id))
                        {
                            formula.get_or_insert(value);
                        }
                    });
                    let is_input = matches!(value.kind, ExprKind::Builtin(Builtin::Input, _));
                    if let Some(formula) = unset.remove(&target).flatten().filter(|_| is_input) {
                        let name = &self.program.variables[target].name;
                        let message = format!("this is worked out before `{name}` is read in");
                        let warning = Diagnostic::new(Code::NoEffect, formula.span, message)
                            .related(stmt.span, "the new value does not change what was worked out")
                            .advise(format!("move this line below the one that reads `{name}`"));
                        self.report.add(warning);
                    }
                }
                (StmtKind::Trivia(_) | StmtKind::Print(_), _) => {}
                _ => unset = FxHashMap::default(),
            }
        }
    }

    /// The warning for `i = i++`, where the assignment undoes the step.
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

    /// The warning for `a = b; b = a;`, which leaves both with the old value of `b`.
    fn failed_swap(&self, first: Assignment, second: Assignment) -> Option<Diagnostic> {
        let copies = |(_, _, value): Assignment, (_, target, _): Assignment| matches!(&value.kind, ExprKind::Read(read) if is_same_place(read, target));
        // In `i = next[i]; next[i] = i;`, the two `next[i]` differ.
        let first_changes_index = second
            .1
            .indexes()
            .any(|it| it.any(|part| part.place().is_some_and(|it| it.may_overlap(first.1))));
        (copies(first, second)
            && copies(second, first)
            && !first_changes_index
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
