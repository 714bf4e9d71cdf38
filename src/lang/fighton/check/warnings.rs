//! The warnings that need a whole quest, in FightØn's words.

use super::Checker;
use super::loops::as_update;
use super::wording::{spelling, symbol};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, ExprKind, FunctionId, Literal, Stmt, StmtKind};
use crate::lang::fighton::ast::Name;
use crate::lang::lints::{self, Finding};
use crate::limits;

impl Checker<'_> {
    /// Only for a quest without errors, whose IR is therefore complete.
    pub(super) fn warn_about(&mut self, quest: FunctionId) {
        if !self.report.wants_warnings() {
            return;
        }
        let mut unused = std::mem::take(&mut self.within.unused);
        unused.retain(|name| !self.lost_names.contains(&name.text));
        unused.sort_by_key(|name| name.span.start());
        let findings = lints::findings(&self.program, quest);
        let warnings = findings.into_iter().map(|finding| self.word(finding, quest));
        let mut warnings: Vec<_> = warnings.take(limits::WARNINGS).collect();
        warnings.extend(unused.iter().take(limits::WARNINGS).map(never_used));
        warnings.into_iter().for_each(|warning| self.report.add(warning));
    }

    fn word(&self, finding: Finding, quest: FunctionId) -> Diagnostic {
        let function = &self.program.functions[quest];
        let name = &function.name;
        let side = |outcome| spelling(&Literal::Bool(outcome));
        match finding {
            Finding::Unreachable { stmt, barrier } => {
                Diagnostic::new(Code::Unreachable, stmt.span, "this code can never run")
                    .related(barrier.span, why_nothing_follows(barrier))
                    .advise("move it further up, or remove it")
            }
            Finding::FallsThrough { case, next } => Diagnostic::new(
                Code::FallsThrough,
                case,
                "this `item` runs on into the next one",
            )
            .related(next, "the statements here will run as well")
            .advise("end it with `quit;`, or with the comment `$ falls through` if you mean this"),
            Finding::MayNotReturn => {
                let message = format!("`{name}` might end without returning a value");
                Diagnostic::new(Code::MayNotReturn, self.signatures[quest].name, message)
                    .related(function.end, "the program stops with an error if it gets here")
                    .advise("add a last `return`, with the result for the remaining cases")
            }
            Finding::Discarded(expr) => self.discarded(expr),
            Finding::AssignedToItself(span) => {
                Diagnostic::new(Code::NoEffect, span, "assigning a variable to itself does nothing")
                    .advise("check both names: if a local and a global share one, rename the local")
            }
            Finding::EndlessRecursion(call) => {
                let message = format!("`{name}` cannot finish without calling itself again");
                Diagnostic::new(Code::EndlessRecursion, call, message)
                    .label("so the calls never end")
                    .advise("add a case that stops, such as `punch (...) { return ...; }`, before the call")
            }
            Finding::ComparedWithItself { comparison, outcome } => {
                let message = format!(
                    "this compares a value with itself, so it is always `{}`",
                    side(outcome)
                );
                Diagnostic::new(Code::FixedCondition, comparison, message)
                    .advise("one side is probably meant to be something else")
            }
            Finding::FixedPair { tests, op, operator, outcome } => {
                let (other, label) = match op {
                    BinaryOp::And => (BinaryOp::Or, "no value passes both tests"),
                    _ => (BinaryOp::And, "every value passes at least one of these tests"),
                };
                let message = format!("this condition is always `{}`", side(outcome));
                let word = self.source.slice(operator).replace(symbol(op), symbol(other));
                Diagnostic::new(Code::FixedCondition, tests, message)
                    .label(label)
                    .advise(format!("check the comparisons, or join them with `{}`", symbol(other)))
                    .fix(operator, word)
            }
            Finding::StuckLoop { condition, variable } => {
                let variable = self.text(variable);
                Diagnostic::new(
                    Code::SuspectLoop,
                    condition,
                    "nothing in this loop changes its condition",
                )
                .label("if this is `heads` once, the loop never ends")
                .advise(format!("change `{variable}` inside the loop, or leave it with `quit;`"))
            }
            Finding::SteppedTwice { repeat, step } => {
                let message =
                    format!("`{}` runs twice in each round of this `sprint`", self.text(step));
                Diagnostic::new(Code::SuspectLoop, repeat, message)
                    .related(step, "the loop already does it here")
                    .advise("remove one of the two, or to count in twos, use `+= 2` or `-= 2`")
            }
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
            _ => warning.advise("store it in a variable, print it with `say`, or remove it"),
        }
    }
}

fn never_used(name: &Name) -> Diagnostic {
    Diagnostic::new(Code::Unused, name.span, format!("`{}` is never used", name.text))
        .advise("use it, or remove its declaration")
}

fn why_nothing_follows(barrier: &Stmt) -> &'static str {
    match barrier.kind {
        StmtKind::Return(_) => "nothing runs after this `return`",
        StmtKind::Break => "nothing runs after this `quit`",
        StmtKind::Continue => "nothing runs after this `skip`",
        StmtKind::Loop(_) => "the program never gets past this loop",
        _ => "every choice here jumps away",
    }
}
