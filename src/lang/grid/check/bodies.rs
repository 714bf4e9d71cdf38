//! The bodies of functions and blocks, and the statements that leave them.

use super::signatures::{ParameterName, PendingBody};
use super::top_level::GlobalIds;
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Expr, ExprKind, FunctionId, Stmt, StmtKind, Type, flow};
use crate::lang::check::{BodyChecker, NameKind, Scoped};
use crate::lang::grid::ast::StatementKind;
use crate::lang::grid::build::{return_value, run, zero};
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast;
use crate::source::Span;

impl Checker<'_> {
    /// Checks `Layout`, whose variables are globals: `ids` lists them for each declaration. Call
    /// this before checking the other bodies, while `uninitialised` can still catch an early use.
    pub(super) fn layout_body(&mut self, pending: &mut PendingBody, ids: &[GlobalIds]) {
        let (Some(body), Some(size)) = (pending.body.take(), pending.grid_size.take()) else {
            return;
        };
        let head = body.head.before();
        self.function_body(pending.id, body, |checker, statements| {
            let [rows, cols] = size
                .map(|it| checker.expect_type(it, Type::Int, || "the grid's size must be".into()));
            let (mut out, mut ids) = (Vec::new(), ids.iter());
            for statement in statements {
                match statement.kind {
                    _ if checker.should_stop() => break,
                    StatementKind::Declaration(declared) => {
                        let variables = ids.next().map_or(&[][..], Vec::as_slice);
                        out.extend(checker.initialise_globals(
                            *declared,
                            variables,
                            statement.span,
                        ));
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

    pub(super) fn define(&mut self, pending: PendingBody) -> FunctionId {
        let PendingBody { id, body: Some(body), array_sizes, default_result, .. } = pending else {
            return pending.id;
        };
        let (end, inside) = (body.end.before(), body.head.after().to(body.end));
        self.function_body(id, body, |checker, statements| {
            checker.declare_parameters(id, inside);
            checker.check_unevaluated_sizes(&array_sizes);
            let mut checked = checker.statements(statements);
            if let Some(default_result) = default_result.filter(|_| flow::can_finish(&checked)) {
                checked.push(return_value(Expr::bool(default_result, end)));
            }
            checker.return_after_game_over(&mut checked);
            checked
        });
        id
    }

    fn declare_parameters(&mut self, function: FunctionId, body: Span) {
        let all = self.signatures[&function].parameters.clone();
        for (index, &ParameterName { ref name, variable, written }) in all.iter().enumerate() {
            if written.is_none() {
                // In `Player.colocation(Player)`, `Player` names `other`, which is listed first.
                if all[..index].iter().any(|it| it.name.text == name.text) {
                    continue;
                }
                self.record_alias(name, variable, body);
            }
            self.cx.declare(name, NameKind::Parameter, variable.map(Meaning::Variable));
            if let Some(written) = written {
                self.describe_variable(name, variable, written, written.to(name.span));
            }
        }
    }

    pub(super) fn return_statement(
        &mut self,
        value: Option<ast::Expr>,
        span: Span,
    ) -> Option<StmtKind> {
        let name = self.cx.program.functions[self.cx.function].name.clone();
        let error = |message: String| Diagnostic::new(Code::BadReturn, span, message);
        let error = match (value, self.signatures.get(&self.cx.function).and_then(|it| it.result)) {
            (None, Some(Type::Nothing)) => return Some(StmtKind::Return(None)),
            (Some(value), Some(Type::Nothing)) => {
                let ty = self.expression(value)?.ty;
                let may_declare_result = self.cx.lookup(&name).is_some();
                let other_way = may_declare_result
                    .then(|| format!("write `: {}` after its parameters, or ", self.type_name(ty)));
                error(format!("`{name}` has no result to return"))
                    .advise(format!("{}leave out the value", other_way.unwrap_or_default()))
            }
            (Some(value), Some(ty)) => {
                let demand = || "this `return` must give".into();
                let value = self.expect_type(value, ty, demand)?;
                let sizes = self.signatures.get(&self.cx.function)?.result_sizes.clone();
                return Some(StmtKind::Return(Some(self.require_sizes(&sizes, value, demand)?)));
            }
            (None, Some(ty)) => error(format!("this `return` must give {}", self.with_article(ty)))
                .advise("put the value after it, on the same line"),
            (value, None) => {
                return value.and_then(|it| self.expression(it)).and(self.cx.fail_silently());
            }
        };
        self.cx.fail(error)
    }

    /// `repeat` redoes the turn by unwinding: it sets a flag and returns, with a dummy result.
    pub(super) fn repeat(&mut self, span: Span, out: &mut Vec<Stmt>) {
        let current = Some(self.cx.function);
        if current == self.layout || current == self.turn.game_over {
            let error = Diagnostic::new(Code::Misplaced, span, "there is no turn to repeat here");
            return self.cx.report.add(error.advise("to do something again, use `while`"));
        }
        self.turn.has_repeat = true;
        let result = self.cx.program.functions[self.cx.function].result;
        out.push(run(Board::Repeat, span));
        out.push(Stmt::new(StmtKind::Return(result.map(|ty| zero(ty, span))), span));
    }

    /// Adds a `return` after each `gameOver()` that ends a function with a result. The call exits
    /// the program, but the C compiler and the lints would otherwise see a missing result.
    fn return_after_game_over(&self, body: &mut Vec<Stmt>) {
        let result = self.cx.program.functions[self.cx.function].result;
        let may_need_one = |_: &Type| self.turn.end_game.is_some() && flow::can_finish(body);
        let Some(ty) = result.filter(may_need_one) else { return };
        let Some(last) = body.iter_mut().rfind(|stmt| !stmt.is_trivia()) else { return };
        let span = last.span.after();
        match &last.kind {
            StmtKind::Evaluate(Expr { kind: ExprKind::Call(callee, _), .. })
                if Some(*callee) == self.turn.end_game =>
            {
                body.push(return_value(zero(ty, span)));
            }
            StmtKind::If(..) => last.each_body_mut(|inner| self.return_after_game_over(inner)),
            _ => {}
        }
    }
}
