//! Carries the facts along the flow of control.

use super::Walk;
use super::facts::Facts;
use super::slots::Slot;
use super::value::{Symbol, Value};
use crate::ir::{self, Arm, BinaryOp, Expr, ExprKind, Stmt, StmtKind, Switch};
use crate::passes::effects::VariableSet;

impl Walk<'_> {
    /// Statements after a jump are not walked, and keep their checks.
    pub fn body(&mut self, body: &mut [Stmt]) {
        let weight = self.nest.weight;
        for stmt in body.iter_mut() {
            if self.facts.is_reached() {
                self.statement(stmt);
            }
        }
        self.nest.weight = weight;
        body.iter().for_each(|stmt| self.leave_scope_of(stmt));
    }

    pub fn statement(&mut self, stmt: &mut Stmt) {
        self.analysis.work += self.facts.weight();
        match &mut stmt.kind {
            StmtKind::Declare(declaration) => self.declare(declaration),
            StmtKind::Evaluate(expr) => self.evaluate(expr),
            StmtKind::Print(values) => values.iter_mut().for_each(|value| _ = self.expr(value)),
            StmtKind::If(arms, otherwise) => self.chain(arms, otherwise.as_deref_mut()),
            StmtKind::Loop(looped) => self.repeat(looped),
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Block(body) => self.body(body),
            StmtKind::Break => self.at_break.join(self.facts.take(), &mut self.symbols),
            StmtKind::Continue => self.at_continue.join(self.facts.take(), &mut self.symbols),
            StmtKind::Return(result) => {
                if let Some(result) = result {
                    let value = self.whole_expr(result);
                    self.give(Slot::Result(self.function), result.ty, value.bounds);
                }
                self.facts = Facts::UNREACHED;
            }
            StmtKind::MissingReturn => self.facts = Facts::UNREACHED,
            StmtKind::Trivia(_)
            | StmtKind::Allocate(_)
            | StmtKind::Free(_)
            | StmtKind::CheckStack => {}
        }
        if matches!(stmt.kind, StmtKind::Print(_) | StmtKind::CheckStack) {
            self.nest.observe();
        }
        self.learn_from_checks(0);
    }

    /// The step in `living += board[row][column]` is no easier to foresee than a test would be.
    fn evaluate(&mut self, expr: &mut Expr) {
        let weight = self.nest.weight;
        if self.nest.is_collapsed() && !expr.any(|it| matches!(it.kind, ExprKind::Call(..))) {
            self.nest.pass_test(expr, &self.analysis.callees);
        }
        self.expr(expr);
        self.nest.weight = weight;
    }

    /// Whether the arm changes an array that its test looks at, as a sort's swap does.
    fn has_feedback(&self, arm: &Arm) -> bool {
        let effects = &self.analysis.effects;
        let mut writes = VariableSet::default();
        ir::walk_exprs(&arm.body, &mut |expr| writes = writes | effects.of_operation(expr).writes);
        arm.condition.any(|part| {
            part.place().is_some_and(|place| {
                place.indexes().any(|index| index.known.is_none())
                    && writes.meets(effects.set_of(place.variable))
            })
        })
    }

    /// An expression that C finishes before it starts on anything else.
    pub fn whole_expr(&mut self, expr: &mut Expr) -> Value {
        let earlier_checks = self.passed.len();
        let value = self.expr(expr);
        self.learn_from_checks(earlier_checks);
        value
    }

    pub fn learn_from_checks(&mut self, first: usize) {
        let passed = self.passed.drain(first..);
        passed
            .filter(|news| news.equals.symbol != Symbol::Zero)
            .for_each(|news| self.facts.learn(&news));
    }

    pub fn join(&mut self, other: Facts) {
        self.facts.join(other, &mut self.symbols);
    }

    /// Makes room for other facts.
    pub fn leave_scope_of(&mut self, stmt: &Stmt) {
        if let StmtKind::Declare(declaration) = &stmt.kind {
            self.facts.forget(|variable| variable == declaration.variable);
        }
    }

    fn chain(&mut self, arms: &mut [Arm], otherwise: Option<&mut [Stmt]>) {
        let (mut after, weight) = (Facts::UNREACHED, self.nest.weight);
        for arm in arms {
            let rest = self.branch(&mut arm.condition);
            self.nest.pass_test(&arm.condition, &self.analysis.callees);
            if self.nest.is_collapsed() && self.has_feedback(arm) {
                self.nest.observe();
            }
            self.body(&mut arm.body);
            after.join(std::mem::replace(&mut self.facts, rest), &mut self.symbols);
        }
        self.body(otherwise.unwrap_or_default());
        self.join(after);
        self.nest.weight = weight;
    }

    fn switch(&mut self, switch: &mut Switch) {
        let subject = self.whole_expr(&mut switch.subject);
        let outer_break = self.at_break.take();
        let mut falling = Facts::UNREACHED;
        for case in &mut switch.cases {
            let unmatched = match &mut case.label {
                Some(label) => {
                    let value = self.whole_expr(label);
                    self.compare(BinaryOp::Equal, (&switch.subject, subject), (label, value))
                }
                None => Facts::UNREACHED,
            };
            self.join(falling);
            self.body(&mut case.body);
            falling = std::mem::replace(&mut self.facts, unmatched);
        }
        self.join(falling);
        let broken = std::mem::replace(&mut self.at_break, outer_break);
        self.join(broken);
    }
}
