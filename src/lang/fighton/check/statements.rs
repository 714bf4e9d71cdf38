//! Statements and bodies.

use super::conversions::Purpose;
use super::names::Home;
use super::results::Outcome;
use super::unknown::Usage;
use super::wording::example;
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, Stmt, StmtKind, Type};
use crate::lang::check::Check;
use crate::lang::check::messages::{empty_body, fill_it};
use crate::lang::fighton::ast::{self, Body, Statement, StatementKind};
use crate::limits;
use crate::source::Span;

impl Check for Checker<'_> {
    type Statement = StatementKind;
    type Condition = ast::Expr;

    fn should_stop(&self) -> bool {
        self.report.is_full() || self.within.unresolved.len() > limits::ERRORS
    }

    fn body(&mut self, body: Body) -> Vec<Stmt> {
        if body.record_enclosure(&mut self.program, &mut self.report) {
            let diagnostic = match self.is_strict {
                true => extension(body.head, "an empty body"),
                false => empty_body(body.head),
            };
            self.report.add(fill_it(diagnostic));
        }
        self.scoped(Home::Braces, body.end, |checker| checker.statements(body.statements))
    }

    fn condition(&mut self, condition: ast::Expr) -> Option<Expr> {
        self.value_for(condition, Type::Bool, Purpose::Condition)
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        let kind = match kind {
            StatementKind::Trivia(trivia) => Some(StmtKind::Trivia(trivia)),
            StatementKind::Declaration(declaration) => {
                return self.declaration(declaration, self.inner_role(), out);
            }
            StatementKind::Expression(expr) => {
                self.expression(expr, Usage::Statement).map(StmtKind::Evaluate)
            }
            StatementKind::Say(values) => self.say(values, span),
            StatementKind::Listen(targets) => self.listen(targets, span).map(StmtKind::Evaluate),
            StatementKind::Return(value) => self.return_statement(value, span),
            StatementKind::Quit => self.quit(span),
            StatementKind::Skip => self.skip(span),
            StatementKind::Punch(choice) => Some(self.choice(choice)),
            StatementKind::Loop(looped) => Some(self.loop_statement(*looped)),
            StatementKind::Bag(bag) => return self.bag(*bag, span, out),
            StatementKind::Lost => self.fail_silently(),
        };
        out.extend(kind.map(|kind| Stmt::new(kind, span)));
    }
}

impl Checker<'_> {
    fn say(&mut self, values: Vec<ast::Expr>, span: Span) -> Option<StmtKind> {
        if values.is_empty() {
            let error =
                Diagnostic::new(Code::WrongArguments, span, "`say` needs something to print")
                    .advise("to start a new line, write `say(\"\\n\");`");
            return self.fail(error);
        }
        let mut checked = Vec::with_capacity(values.len());
        for value in values {
            if self.should_stop() {
                break;
            }
            checked.extend(self.printable_value(value, "say"));
        }
        Some(StmtKind::Print(checked))
    }

    /// An argument of `say`, or of `join`, which takes the same.
    pub(super) fn printable_value(&mut self, value: ast::Expr, taker: &str) -> Option<Expr> {
        let (mut sum, mut pluses) = (&value, Vec::new());
        while let ast::ExprKind::Binary(BinaryOp::Add, plus, operands) = &sum.kind {
            sum = &operands[0];
            pluses.push(sum.span.after().to(*plus));
        }
        let outer = std::mem::replace(&mut self.within.pluses_in_say, pluses);
        let value = self.value_like(value, Some(Type::Str));
        self.within.pluses_in_say = outer;
        let value = value?;
        if !value.ty.is_record() {
            return Some(value);
        }
        let error = Diagnostic::new(
            Code::WrongType,
            value.span,
            format!("`{taker}` cannot take a whole tower"),
        )
        .label(self.this_is(&value))
        .advise(format!("{taker} its members one at a time"))
        .fix(value.span.after(), self.some_member(value.ty, None).unwrap_or_default());
        self.fail(error)
    }

    fn return_statement(&mut self, value: Option<ast::Expr>, span: Span) -> Option<StmtKind> {
        let Some(quest) = self.within.quest else { return self.fail_silently() };
        let outcome = self.signatures[quest].outcome;
        match (value, outcome.ty()) {
            (Some(value), Some(ty)) => {
                let value = self.value_for(value, ty, Purpose::Result(quest));
                if value.is_none() && matches!(outcome, Outcome::Inferred(..)) {
                    // The type was inferred from a mistake, so callers cannot be held to it.
                    self.signatures[quest].outcome = Outcome::Unknown;
                }
                Some(StmtKind::Return(Some(value?)))
            }
            (Some(value), None) => self.value(value).and_then(|_| self.fail_silently()),
            (None, Some(ty)) if outcome != Outcome::ExitStatus => {
                let (name, result) = (&self.program.functions[quest].name, self.a_type(ty));
                let message =
                    format!("this `return` needs a value, because `{name}` returns {result}");
                let mut error = Diagnostic::new(Code::BadReturn, span, message)
                    .advise("give it the result for this case");
                if let Some((origin, label)) = self.origin_of_result(quest) {
                    error = error.related(origin, label);
                }
                if let Some(value) = example(ty) {
                    error = error.fix(Span::at(span.start() + "return".len()), format!(" {value}"));
                }
                self.fail(error)
            }
            (None, _) => Some(StmtKind::Return(None)),
        }
    }
}
