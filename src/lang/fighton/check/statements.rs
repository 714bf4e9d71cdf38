//! Statements and bodies.

use super::conversions::Expectation;
use super::names::ScopeKind;
use super::results::ResultType;
use super::unresolved::Usage;
use super::wording::example;
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, Stmt, StmtKind, Type};
use crate::lang::check::Check;
use crate::lang::check::messages::{advise_on_empty_body, empty_body};
use crate::lang::fighton::ast::{self, Body, Statement, StatementKind};
use crate::source::Span;

impl Check for Checker<'_> {
    type Statement = StatementKind;
    type Condition = ast::Expr;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: Body) -> Vec<Stmt> {
        if body.record_enclosure(&mut self.cx.program, &mut self.cx.report) {
            let head = body.head;
            let diagnostic =
                if self.is_strict { extension(head, "an empty body") } else { empty_body(head) };
            self.cx.report.add(advise_on_empty_body(diagnostic));
        }
        self.scoped(ScopeKind::Braces, body.end, |checker| checker.statements(body.statements))
    }

    fn condition(&mut self, condition: ast::Expr) -> Option<Expr> {
        self.value_for(condition, Type::Bool, Expectation::Condition)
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
            StatementKind::Lost => self.cx.fail_silently(),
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
            return self.cx.fail(error);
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
        let outer = std::mem::replace(&mut self.current.pluses_in_say, pluses);
        let value = self.value_like(value, Some(Type::Str));
        self.current.pluses_in_say = outer;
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
        self.cx.fail(error)
    }

    fn return_statement(&mut self, value: Option<ast::Expr>, span: Span) -> Option<StmtKind> {
        let Some(quest) = self.current.quest else { return self.cx.fail_silently() };
        let result = self.signatures[quest].result;
        match (value, result.ty()) {
            (Some(value), Some(ty)) => {
                let value = self.value_for(value, ty, Expectation::Result(quest));
                if value.is_none() && matches!(result, ResultType::Inferred(..)) {
                    // The type was inferred from a mistake, so callers cannot be held to it.
                    self.signatures[quest].result = ResultType::Unknown;
                }
                Some(StmtKind::Return(Some(value?)))
            }
            (Some(value), None) => self.value(value).and_then(|_| self.cx.fail_silently()),
            (None, Some(ty)) if result != ResultType::ExitStatus => {
                let (name, result) = (&self.cx.program.functions[quest].name, self.a_type(ty));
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
                self.cx.fail(error)
            }
            (None, _) => Some(StmtKind::Return(None)),
        }
    }
}
