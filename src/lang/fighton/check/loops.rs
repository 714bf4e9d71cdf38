//! Loops, and the statements that leave them.

use super::Checker;
use super::names::Home;
use super::unknown::Usage;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Loop, LoopStyle, Role, Stmt, StmtKind};
use crate::lang::check::Check;
use crate::lang::check::warnings::as_update;
use crate::lang::fighton::ast::{self, Declaration, Statement, StatementKind};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn loop_statement(&mut self, looped: ast::Loop) -> StmtKind {
        let ast::Loop { style, start, condition, step, body } = looped;
        self.scoped(Home::SprintHeader, body.end, |checker| {
            let start = start.and_then(|start| checker.sprint_start(start));
            let (before, after) = match style {
                LoopStyle::DoWhile => (None, condition),
                _ => (condition, None),
            };
            let before = before.and_then(|condition| checker.condition(condition));
            let step = step.and_then(|step| checker.sprint_step(step));
            checker.within.loops += 1;
            let body = checker.body(body);
            checker.within.loops -= 1;
            let condition = before.or(after.and_then(|condition| checker.condition(condition)));
            Loop { style, start, condition, step, body }.into()
        })
    }

    pub(super) fn quit(&mut self, span: Span) -> Option<StmtKind> {
        if self.within.loops + self.within.bags > 0 {
            return Some(StmtKind::Break);
        }
        let is_pause = self.within.quest == Some(self.program.main);
        let goal = if is_pause { "end the program" } else { "leave the quest" };
        let error =
            Diagnostic::new(Code::Misplaced, span, "`quit` only works in a loop or a `bag`")
                .label("there is none around this")
                .advise(format!("to {goal} here, use `return`"))
                .fix(Span::new(span.start(), span.start() + "quit".len()), "return");
        self.fail(error)
    }

    pub(super) fn skip(&mut self, span: Span) -> Option<StmtKind> {
        if self.within.loops > 0 {
            return Some(StmtKind::Continue);
        }
        let advice = match self.within.bags {
            0 => "remove it, or move it into the loop that should go on to its next round",
            _ => "to leave the `bag`, use `quit;`",
        };
        let error = Diagnostic::new(Code::Misplaced, span, "`skip` only works in a loop")
            .label("there is no loop around this")
            .advise(advice);
        self.fail(error)
    }

    fn sprint_start(&mut self, start: Statement) -> Option<Stmt> {
        match start.kind {
            StatementKind::Declaration(declaration) => {
                if let Some(error) = self.unfit_counter(&declaration) {
                    self.report.add(error);
                }
                let mut declared = Vec::new();
                self.declaration(declaration, Role::Local, &mut declared);
                declared.pop()
            }
            StatementKind::Expression(expr) => {
                let expr = self.expression(expr, Usage::Target(None))?;
                if matches!(expr.kind, ExprKind::Assign(..)) {
                    return Some(Stmt::new(StmtKind::Evaluate(expr), start.span));
                }
                let message = "a `sprint` starts by declaring or assigning one variable";
                let error = Diagnostic::new(Code::BadStatement, expr.span, message)
                    .label("this does neither")
                    .advise("write something like `clock i = 0`, or leave this part empty");
                self.fail(error)
            }
            _ => self.fail_silently(),
        }
    }

    fn unfit_counter(&self, declaration: &Declaration) -> Option<Diagnostic> {
        let is_tower = self.peek_type(&declaration.ty).is_some_and(|ty| ty.is_record());
        let (span, message) = match &declaration.declarators[..] {
            [_, second, ..] => (second.name.span, "a `sprint` can declare only one variable"),
            [_] if let Some(stock) = declaration.stock => {
                (stock, "a `sprint` cannot declare a STOCK")
            }
            [only] if is_tower => (only.name.span, "a `sprint` cannot declare a tower"),
            [only] if !only.sizes.is_empty() => {
                (only.name.span, "a `sprint` cannot declare an array")
            }
            _ => return None,
        };
        let error = Diagnostic::new(Code::BadStatement, span, message);
        Some(error.advise("declare this one on a line above the loop"))
    }

    fn sprint_step(&mut self, step: ast::Expr) -> Option<Expr> {
        let step = self.expression(step, Usage::Target(None))?;
        if step.written_place().is_some() {
            return Some(step);
        }
        let message = "the last part of a `sprint` must change a variable";
        let error = Diagnostic::new(Code::BadStatement, step.span, message);
        self.fail(match as_update(&step) {
            Some((gap, operator)) => error
                .label("this works out a value, but does not store it")
                .advise("assign the new value")
                .fix(gap, operator),
            None => error.advise("use `++`, `--` or an assignment, as in `i++` or `i += 2`"),
        })
    }
}
