//! Unreachable code, statements with no effect, missing `return`s, and cases that fall through.

use super::{Linter, is_same_place};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::flow::Insight;
use crate::ir::{self, BinaryOp, Case, Expr, ExprKind, FunctionId, Stmt, StmtKind};
use crate::source::{Span, Trivia};

impl Linter<'_> {
    pub fn paths(&mut self, id: FunctionId, name_span: Span) {
        let function = &self.program.functions[id];
        self.visit(&function.body);
        if function.result.is_some() && id != self.program.main && finishes(&function.body) {
            let message = format!("`{}` might end without returning a value", function.name);
            let warning = Diagnostic::new(Code::MayNotReturn, name_span, message)
                .related(function.end, "the program stops with an error if it gets here")
                .advise("add a last `return`, with the result for the remaining cases");
            self.report.add(warning);
        }
    }

    fn visit(&mut self, body: &[Stmt]) {
        let mut previous: Option<&Stmt> = None;
        let mut has_dead_code = false;
        for stmt in body.iter().filter(|stmt| !stmt.is_trivia()) {
            if let Some(barrier) = previous
                && !has_dead_code
                && !Insight::Constants.of(barrier).finishes
            {
                // Many people close every case with a `break`, even after a `return`.
                let is_break = matches!(stmt.kind, StmtKind::Break);
                if is_break && !matches!(barrier.kind, StmtKind::Break | StmtKind::Continue) {
                    continue;
                }
                has_dead_code = true;
                let warning =
                    Diagnostic::new(Code::Unreachable, stmt.span, "this code can never run")
                        .related(barrier.span, self.why_nothing_follows(barrier));
                self.report.add(warning.advise("move it further up, or remove it"));
            }
            previous = Some(stmt);
            match &stmt.kind {
                _ if !self.report.wants_warnings() => return,
                StmtKind::Evaluate(expr) => self.check_effect(expr),
                StmtKind::Loop(looped) => {
                    self.visit(looped.start.as_slice());
                    if let Some(step) = &looped.step {
                        self.check_effect(step);
                    }
                }
                StmtKind::Switch(switch) if let Some(warning) = self.words.falls_through => {
                    for pair in switch.cases.windows(2).filter(|it| falls_through(&it[0], &it[1])) {
                        self.report.add(warning(pair[0].span, pair[1].span));
                    }
                }
                _ => {}
            }
            stmt.each_body(|inner| self.visit(inner));
        }
    }

    fn why_nothing_follows(&self, barrier: &Stmt) -> String {
        let jump = match (&barrier.kind, self.words.jumps) {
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

    /// Warns of a statement that has no effect, such as `a + 1;` or `a = a;`.
    fn check_effect(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Assign(op, parts) => match (&parts.0, &parts.1.kind) {
                (_, ExprKind::Step(..)) => {}
                (to, _)
                    if op.is_none() && parts.1.place().is_some_and(|it| is_same_place(to, it)) =>
                {
                    let message = "assigning a variable to itself does nothing";
                    let warning = Diagnostic::new(Code::NoEffect, expr.span, message);
                    self.report.add(warning.advise(self.words.self_assignment));
                }
                (_, ExprKind::Assign(..)) => self.check_effect(&parts.1),
                _ => {}
            },
            ExprKind::Call(..) | ExprKind::Step(..) => {}
            _ if expr.ty == ir::Type::Nothing || expr.has(ir::Traits::ACTS) => {}
            _ => self.report.add(self.discarded(expr)),
        }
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
            ExprKind::Builtin(_, operands)
                if let Some(first) = operands.first().filter(|it| it.ty == expr.ty)
                    && first.as_variable().is_some()
                    && first.known.is_none() =>
            {
                let (name, call) = (self.quote(first.span), self.quote(expr.span));
                warning.advise(format!(
                    "this leaves `{name}` as it is; to change it, write `{name} = {call}`"
                ))
            }
            _ => {
                let print = self.words.print;
                warning.advise(format!(
                    "store it in a variable, print it with `{print}`, or remove it"
                ))
            }
        }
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

/// Whether one case runs on into the next, with no comment to say that this is meant.
fn falls_through(case: &Case, next: &Case) -> bool {
    let mut between =
        case.body.iter().rev().take_while(|stmt| stmt.is_trivia()).chain(&next.trivia);
    let is_meant = between.any(|stmt| {
        matches!(&stmt.kind, StmtKind::Trivia(Trivia::Comment(comment))
            if comment.marks_fallthrough())
    });
    !is_meant && !ir::is_empty(&case.body) && finishes(&case.body)
}

fn finishes(body: &[Stmt]) -> bool {
    Insight::Constants.of_body(body).finishes
}
