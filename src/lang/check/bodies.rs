//! The walk over statements, bodies, `if` chains and loops.

use super::{CheckContext, messages};
use crate::diagnostic::Report;
use crate::ir::{self, Arm, Enclosure, Expr, FunctionId, Loop, Stmt, StmtKind};
use crate::lang::syntax::ast::{Body, Choice, Statement, StatementKind};

/// A language's checker. It supplies the first four methods, and the others are built on them.
pub trait BodyChecker: Sized {
    type Statement: StatementKind;
    type Condition;

    fn should_stop(&self) -> bool;
    fn statement(&mut self, statement: Statement<Self::Statement>, out: &mut Vec<Stmt>);
    fn condition(&mut self, condition: Self::Condition) -> Option<Expr>;
    /// Checks a body of an `if` chain or a loop, in a scope of its own.
    fn body(&mut self, body: Body<Self::Statement>) -> Vec<Stmt>;

    fn statements(&mut self, statements: Vec<Statement<Self::Statement>>) -> Vec<Stmt> {
        let mut checked = Vec::with_capacity(statements.len());
        for statement in statements {
            if self.should_stop() {
                break;
            }
            self.statement(statement, &mut checked);
        }
        checked
    }

    fn if_chain(&mut self, choice: Choice<Self::Condition, Self::Statement>) -> StmtKind {
        let mut checked = Vec::with_capacity(choice.arms.len());
        for (condition, body) in choice.arms {
            if self.should_stop() {
                break;
            }
            let (condition, body) = (self.condition(condition), self.body(body));
            checked.extend(condition.map(|condition| Arm { condition, body }));
        }
        StmtKind::If(checked, choice.otherwise.map(|body| self.body(*body)))
    }

    fn while_loop(
        &mut self,
        condition: Self::Condition,
        body: Body<Self::Statement>,
    ) -> Option<StmtKind> {
        let (condition, body) = (self.condition(condition), self.body(body));
        Some(Loop::while_loop(condition?, body).into())
    }

    fn block(&mut self, body: Body<Self::Statement>) -> StmtKind {
        StmtKind::Block(self.body(body))
    }
}

/// A checker that keeps its scopes in a [`CheckContext`].
pub trait Scoped<'s>: BodyChecker {
    /// What a name resolves to, such as a variable's id.
    type Meaning: Copy;

    fn cx(&mut self) -> &mut CheckContext<'s, Self::Meaning>;

    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.cx().enter_scope();
        let checked = check(self);
        self.cx().leave_scope();
        checked
    }

    fn scoped_body(&mut self, body: Body<Self::Statement>) -> Vec<Stmt> {
        self.cx().record_enclosure(&body);
        self.scoped(|checker| {
            checker.cx().end_scope_at(body.end);
            checker.statements(body.statements)
        })
    }

    /// Checks a function's body in its own scope, where `check` also declares the parameters.
    fn function_body(
        &mut self,
        function: FunctionId,
        body: Body<Self::Statement>,
        check: impl FnOnce(&mut Self, Vec<Statement<Self::Statement>>) -> Vec<Stmt>,
    ) {
        let cx = self.cx();
        let outer = std::mem::replace(&mut cx.function, function);
        body.record_enclosure(&mut cx.program, &mut cx.report);
        let checked = self.scoped(|checker| {
            checker.cx().end_scope_at(body.end);
            check(checker, body.statements)
        });
        let cx = self.cx();
        (cx.program.functions[function].body, cx.function) = (checked, outer);
    }
}

impl<M: Copy> CheckContext<'_, M> {
    /// Records where the body of an `if` or a loop opens and closes, and warns if it is empty.
    pub fn record_enclosure<K: StatementKind>(&mut self, body: &Body<K>) {
        if body.record_enclosure(&mut self.program, &mut self.report) {
            self.report.add(messages::advise_on_empty_body(messages::empty_body(body.head)));
        }
    }
}

impl<K: StatementKind> Body<K> {
    pub fn function(&self, name: &str) -> ir::Function {
        ir::Function { name: name.into(), head: self.head, end: self.end, ..Default::default() }
    }

    /// Records where the body opens and closes. Returns whether it holds nothing but trivia.
    pub fn record_enclosure(&self, program: &mut ir::Program, report: &mut Report) -> bool {
        program.enclosures.0.push(Enclosure { head: self.head, end: self.end });
        if self.end.range().is_empty() {
            // Its `}` is missing, so it may hold more or less than was meant.
            report.add_suppressed_error();
            return false;
        }
        self.statements.iter().all(|line| line.kind.trivia().is_some())
    }
}
