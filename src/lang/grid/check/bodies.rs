//! The bodies of functions and blocks, and the statements that leave them.

use super::build::{run, zero};
use super::definitions::Defined;
use super::top_level::Announced;
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Expr, FunctionId, Stmt, StmtKind, Type, flow};
use crate::lang::check::{Check, NameKind, Scoped};
use crate::lang::grid::ast::StatementKind;
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast;
use crate::source::Span;

impl Checker<'_> {
    /// `Layout` comes before the other bodies, while it is known which of its variables are set.
    pub(super) fn layout(&mut self, defined: &mut Defined, announced: &[Announced]) {
        let (Some(body), Some(size)) = (defined.body.take(), defined.size.take()) else { return };
        let head = body.head.before();
        self.function_body(defined.id, body, |checker, statements| {
            let [rows, cols] = size
                .map(|it| checker.value_for(it, Type::Int, || "the grid's size must be".into()));
            let (mut out, mut announced) = (Vec::new(), announced.iter());
            for statement in statements {
                match statement.kind {
                    _ if checker.should_stop() => break,
                    StatementKind::Declaration(declared) => {
                        let variables = announced.next().map_or(&[][..], Vec::as_slice);
                        checker.set_up(*declared, variables, statement.span, &mut out);
                    }
                    _ => checker.statement(statement, &mut out),
                }
            }
            let make = |(rows, cols)| {
                Expr::routine(Board::MakeGrid, vec![rows, cols], Type::Nothing, head)
            };
            ir::prepend(&mut out, rows.zip(cols).map(make).map(Stmt::evaluate));
            out
        });
    }

    pub(super) fn define(&mut self, defined: Defined) -> FunctionId {
        let Defined { id, body: Some(body), names, array_sizes, verdict, .. } = defined else {
            return defined.id;
        };
        let end = body.end.before();
        self.function_body(id, body, |checker, statements| {
            for (index, (name, variable)) in names.iter().enumerate() {
                let is_alias = name.span.range().is_empty();
                let is_taken = || names[..index].iter().any(|(it, _)| it.text == name.text);
                if !(is_alias && is_taken()) {
                    checker.cx.declare(name, NameKind::Parameter, variable.map(Meaning::Variable));
                }
            }
            checker.check_idle_sizes(&array_sizes);
            let mut checked = checker.statements(statements);
            if let Some(verdict) = verdict.filter(|_| flow::can_finish(&checked)) {
                checked.push(Stmt::new(StmtKind::Return(Some(Expr::bool(verdict, end))), end));
            }
            checker.return_after_endings(&mut checked);
            checked
        });
        id
    }

    pub(super) fn returned(&mut self, value: Option<ast::Expr>, span: Span) -> Option<StmtKind> {
        let name = self.cx.program.functions[self.cx.function].name.clone();
        let error = |message: String| Diagnostic::new(Code::BadReturn, span, message);
        let error = match (value, self.signatures.get(&self.cx.function).and_then(|it| it.result)) {
            (None, Some(Type::Nothing)) => return Some(StmtKind::Return(None)),
            (Some(value), Some(Type::Nothing)) => {
                let ty = self.expression(value)?.ty;
                let is_own = self.cx.lookup(&name).is_some();
                let other_way = is_own
                    .then(|| format!("write `: {}` after its parameters, or ", self.word(ty)));
                error(format!("`{name}` has no result to return"))
                    .advise(format!("{}leave out the value", other_way.unwrap_or_default()))
            }
            (Some(value), Some(ty)) => {
                let demand = || "this `return` must give".into();
                let value = self.value_for(value, ty, demand)?;
                let sizes = self.signatures.get(&self.cx.function)?.result_sizes.clone();
                return Some(StmtKind::Return(Some(self.of_sizes(&sizes, value, demand)?)));
            }
            (None, Some(ty)) => error(format!("this `return` must give {}", self.a(ty)))
                .advise("put the value after it, on the same line"),
            (value, None) => {
                return value.and_then(|it| self.expression(it)).and(self.cx.fail_silently());
            }
        };
        self.cx.fail(error)
    }

    pub(super) fn repeat(&mut self, span: Span, out: &mut Vec<Stmt>) {
        let own = Some(self.cx.function);
        if own == self.game.layout || own == self.game.game_over {
            let error = Diagnostic::new(Code::Misplaced, span, "there is no turn to repeat here");
            return self.cx.report.add(error.advise("to do something again, use `while`"));
        }
        self.game.repeats = true;
        let result = self.cx.program.functions[self.cx.function].result;
        out.push(run(Board::Repeat, span));
        out.push(Stmt::new(StmtKind::Return(result.map(|ty| zero(ty, span))), span));
    }
}
