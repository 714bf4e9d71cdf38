//! Lists of statements, bodies and choices.

use super::{Kit, messages};
use crate::diagnostic::Report;
use crate::ir::{self, Arm, Enclosure, Stmt, StmtKind};
use crate::lang::syntax::ast::{Body, Choice, Expr, Statement, StatementKind};

/// A checker says what its statements and conditions are, and is given the rest.
pub trait Check<'s>: Sized {
    type Statement: StatementKind;
    type Meaning: Copy;

    fn kit(&mut self) -> &mut Kit<'s, Self::Meaning>;
    fn statement(&mut self, statement: Statement<Self::Statement>, out: &mut Vec<Stmt>);
    fn condition(&mut self, condition: Expr) -> Option<ir::Expr>;

    fn statements(&mut self, statements: Vec<Statement<Self::Statement>>) -> Vec<Stmt> {
        let mut checked = Vec::with_capacity(statements.len());
        for statement in statements {
            if self.kit().should_stop() {
                break;
            }
            self.statement(statement, &mut checked);
        }
        checked
    }

    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.kit().enter_scope();
        let checked = check(self);
        self.kit().leave_scope();
        checked
    }

    /// The body of a choice or a loop, in a scope of its own.
    fn body(&mut self, body: Body<Self::Statement>) -> Vec<Stmt> {
        let kit = self.kit();
        if body.enclose(&mut kit.program, &mut kit.report) {
            kit.report.add(messages::fill_it(messages::empty_body(body.head)));
        }
        self.contents(body)
    }

    fn contents(&mut self, body: Body<Self::Statement>) -> Vec<Stmt> {
        self.scoped(|checker| checker.statements(body.statements))
    }

    /// A body that stands alone.
    fn block(&mut self, body: Body<Self::Statement>) -> Stmt {
        let head = body.head;
        Stmt::new(StmtKind::Block(self.body(body)), head)
    }

    fn choice(&mut self, Choice { arms, otherwise }: Choice<Expr, Self::Statement>) -> StmtKind {
        let mut checked = Vec::with_capacity(arms.len());
        for (condition, body) in arms {
            if self.kit().should_stop() {
                break;
            }
            let (condition, body) = (self.condition(condition), self.body(body));
            checked.extend(condition.map(|condition| Arm { condition, body }));
        }
        StmtKind::If(checked, otherwise.map(|body| self.body(*body)))
    }
}

impl<K: StatementKind> Body<K> {
    /// Notes where the body opens and closes. Gives whether its author left it empty.
    pub fn enclose(&self, program: &mut ir::Program, report: &mut Report) -> bool {
        program.enclosures.0.push(Enclosure { head: self.head, end: self.end });
        if self.end.range().is_empty() {
            // Its `}` is missing, so it may hold more or less than was meant.
            report.add_silent_fault();
            return false;
        }
        self.statements.iter().all(|line| line.kind.trivia().is_some())
    }
}
