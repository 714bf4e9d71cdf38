//! A quest that has no result, used as a value. Often the quest has worked the value out, and lacks
//! only the `return`.

use super::Checker;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, FunctionId, Role, StmtKind};
use crate::lang::check::messages::one_of;
use crate::source::Span;

/// How many `return` statements the advice offers at most.
const MAX_LISTED: usize = 3;

impl Checker<'_> {
    /// Fails, with one error for each quest however often that quest is called.
    pub(super) fn fail_on_no_result<T>(&mut self, quest: FunctionId, call: Span) -> Option<T> {
        if self.cx.report.is_full() || self.unreturned.iter().any(|it| it.0 == quest) {
            return self.cx.fail_silently();
        }
        self.unreturned.push((quest, call));
        self.cx.fail(self.no_result(quest, call, "`return` and a value"))
    }

    /// Once all quests are checked, makes each `no_result` error name what the quest could return.
    pub(super) fn explain_unreturned(&mut self) {
        for (quest, call) in std::mem::take(&mut self.unreturned) {
            let is_dropped =
                |it: &Span| self.cx.report.has_warning(&[Code::Unused, Code::NoEffect], *it);
            let mut values = self.computed_values(quest);
            if values.iter().any(is_dropped) {
                values.retain(is_dropped);
            }
            values.truncate(MAX_LISTED);
            let returns = values.iter().map(|&it| format!("return {};", self.cx.source.slice(it)));
            let ending = match &returns.collect::<Vec<_>>()[..] {
                [] => continue,
                [only] => format!("`{only}`"),
                several => format!("the one that you need of {}", one_of(several)),
            };
            self.cx.report.revise(self.no_result(quest, call, &ending));
            let function = &self.cx.program.functions[quest];
            let extent = function.head.to(function.end);
            for code in [Code::Unused, Code::NoEffect, Code::ChangedCopy] {
                self.cx.report.withdraw_warnings(code, |it| extent.contains(it.span()));
            }
        }
    }

    /// The spans of what a quest could return, latest first: its outermost locals, the parameters
    /// that it changes, and results that it throws away, as in `a + b;`.
    fn computed_values(&self, quest: FunctionId) -> Vec<Span> {
        let (program, mut values) = (&self.cx.program, Vec::new());
        for statement in program.functions[quest].body.iter().rev() {
            let value = match &statement.kind {
                StmtKind::Declare(declaration) => {
                    let variable = &program.variables[declaration.variable];
                    if variable.is_array() || variable.is_read_only {
                        continue;
                    }
                    self.info[declaration.variable].span
                }
                StmtKind::Evaluate(Expr { kind: ExprKind::Binary(..), span, .. }) => *span,
                StmtKind::Evaluate(expr)
                    if let Some(place) = expr.written_place()
                        && program.variables[place.variable].role == Role::Parameter =>
                {
                    self.info[place.variable].span
                }
                _ => continue,
            };
            if values.last() != Some(&value) {
                values.push(value);
            }
        }
        values
    }

    fn no_result(&self, quest: FunctionId, call: Span, ending: &str) -> Diagnostic {
        let name = &self.cx.program.functions[quest].name;
        let message = format!("`{name}` does not return a value, so there is none to use here");
        Diagnostic::new(Code::WrongType, call, message)
            .related(self.signatures[quest].name, "this quest has no result")
            .advise(format!("end `{name}` with {ending}, or call it on a line of its own"))
    }
}
