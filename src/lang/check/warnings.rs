//! Puts what the lints find into a language's words.

use super::CheckContext;
use super::messages::quote;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, ExprKind, FunctionId, Stmt, StmtKind};
use crate::lang::lints::{self, Finding};
use crate::limits;
use crate::source::Span;

impl<M: Copy> CheckContext<'_, M> {
    /// Reports the lints of a function without errors, whose IR is therefore complete. A warning
    /// about the whole function points at `name_span`.
    pub fn lint(&mut self, id: FunctionId, name_span: Span) {
        if !self.report.wants_warnings() {
            return;
        }
        for finding in lints::findings(&self.program, id).into_iter().take(limits::WARNINGS) {
            if let Some(warning) = self.warning_for(finding, id, name_span) {
                self.report.add(warning);
            }
        }
    }

    fn warning_for(&self, finding: Finding, id: FunctionId, name_span: Span) -> Option<Diagnostic> {
        let function = &self.program.functions[id];
        let name = &function.name;
        let words = self.terminology;
        Some(match finding {
            Finding::Unreachable { stmt, barrier } => {
                Diagnostic::new(Code::Unreachable, stmt.span, "this code can never run")
                    .related(barrier.span, self.why_nothing_follows(barrier))
                    .advise("move it further up, or remove it")
            }
            Finding::FallsThrough { case, next } => words.falls_through?(case, next),
            Finding::MayNotReturn => {
                let message = format!("`{name}` might end without returning a value");
                Diagnostic::new(Code::MayNotReturn, name_span, message)
                    .related(function.end, "the program stops with an error if it gets here")
                    .advise("add a last `return`, with the result for the remaining cases")
            }
            Finding::Discarded(expr) => self.discarded(expr),
            Finding::AssignedToItself(span) => {
                Diagnostic::new(Code::NoEffect, span, "assigning a variable to itself does nothing")
                    .advise(words.self_assignment)
            }
            Finding::EndlessRecursion(call) => {
                let message = format!("`{name}` cannot finish without calling itself again");
                Diagnostic::new(Code::EndlessRecursion, call, message)
                    .label("so the calls never end")
                    .advise(format!(
                        "add a case that stops, such as `{}`, before the call",
                        words.base_case
                    ))
            }
            Finding::ComparedWithItself { comparison, outcome } => {
                let message = format!(
                    "this compares a value with itself, so it is always `{}`",
                    words.boolean(outcome)
                );
                Diagnostic::new(Code::FixedCondition, comparison, message)
                    .advise("one side is probably meant to be something else")
            }
            Finding::FixedPair { tests, op, operator, outcome } => {
                let (own, other, label) = match op {
                    BinaryOp::And => (words.and, words.or, "no value passes both tests"),
                    _ => (words.or, words.and, "every value passes at least one of these tests"),
                };
                let message = format!("this condition is always `{}`", words.boolean(outcome));
                let word = self.source.slice(operator).replace(own, other);
                Diagnostic::new(Code::FixedCondition, tests, message)
                    .label(label)
                    .advise(format!("check the comparisons, or join them with `{other}`"))
                    .fix(operator, word)
            }
            Finding::StuckLoop { condition, variable } => {
                let variable = quote(self.source, variable);
                let other_way =
                    words.jumps.map(|(leave, _)| format!(", or leave it with `{leave};`"));
                Diagnostic::new(
                    Code::SuspectLoop,
                    condition,
                    "nothing in this loop changes its condition",
                )
                .label(format!("if this is `{}` once, the loop never ends", words.truth))
                .advise(format!(
                    "change `{variable}` inside the loop{}",
                    other_way.unwrap_or_default()
                ))
            }
            Finding::SteppedTwice { repeat, step } => {
                let message = format!(
                    "`{}` runs twice in each round of this `{}`",
                    quote(self.source, step),
                    words.counting_loop
                );
                Diagnostic::new(Code::SuspectLoop, repeat, message)
                    .related(step, "the loop already does it here")
                    .advise("remove one of the two, or to count in twos, use `+= 2` or `-= 2`")
            }
        })
    }

    fn discarded(&self, expr: &Expr) -> Diagnostic {
        let acts = expr.any(|part| matches!(part.kind, ExprKind::Call(..) | ExprKind::Step(..)));
        let message = if acts { "this result is not used" } else { "this statement does nothing" };
        let warning = Diagnostic::new(Code::NoEffect, expr.span, message)
            .label("the value is worked out, and then thrown away");
        if let Some((gap, operator)) = as_update(expr) {
            return warning.advise("to change the variable, assign to it").fix(gap, operator);
        }
        match &expr.kind {
            ExprKind::Binary(BinaryOp::Equal, sides)
                if matches!(sides[0].kind, ExprKind::Read(_)) && !expr.is_grouped =>
            {
                let gap = sides[0].span.after().to(sides[1].span.before());
                warning.advise("`==` compares; to store a value, use one `=`").fix(gap, " = ")
            }
            _ => warning.advise(format!(
                "store it in a variable, print it with `{}`, or remove it",
                self.terminology.print
            )),
        }
    }

    fn why_nothing_follows(&self, barrier: &Stmt) -> String {
        let jump = match (&barrier.kind, self.terminology.jumps) {
            (StmtKind::Return(_), _) => {
                let mut words = self.source.slice(barrier.span).split(|c: char| !c.is_alphabetic());
                words.next().filter(|word| !word.is_empty()).unwrap_or("return")
            }
            (StmtKind::Break, Some((word, _))) | (StmtKind::Continue, Some((_, word))) => word,
            (StmtKind::Loop(_), _) => return "the program never gets past this loop".to_owned(),
            _ => return "every choice here jumps away".to_owned(),
        };
        format!("nothing runs after this `{jump}`")
    }
}

/// For `hp - 3`, the edit that makes it `hp -= 3`.
pub fn as_update(expr: &Expr) -> Option<(Span, String)> {
    let ExprKind::Binary(op, operands) = &expr.kind else { return None };
    let [left, right] = &**operands;
    let is_variable = matches!(left.kind, ExprKind::Read(_)) && left.known.is_none();
    (op.is_arithmetic() && is_variable && !left.is_grouped && !expr.is_grouped)
        .then(|| (left.span.after().to(right.span.before()), format!(" {}= ", op.sign())))
}
