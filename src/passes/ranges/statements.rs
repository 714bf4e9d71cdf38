//! The transfer functions of statements, which carry the state along the flow of control.

use super::RangeWalk;
use super::state::State;
use super::store::Slot;
use super::value::{Symbol, Value};
use crate::ir::effects::VariableSet;
use crate::ir::{self, Arm, BinaryOp, Expr, ExprKind, Stmt, StmtKind, Switch};

impl RangeWalk<'_> {
    /// Statements after a jump are not walked, and keep their checks. `collapse.rs` defines weight.
    pub fn body(&mut self, body: &mut [Stmt]) {
        let weight = self.nest.weight;
        for stmt in body.iter_mut() {
            if self.state.is_reached() {
                self.statement(stmt);
            }
        }
        self.nest.weight = weight;
        body.iter().for_each(|stmt| self.leave_scope_of(stmt));
    }

    pub fn statement(&mut self, stmt: &mut Stmt) {
        self.analysis.work += self.state.cost();
        match &mut stmt.kind {
            StmtKind::Declare(declaration) => self.declare(declaration),
            StmtKind::Evaluate(expr) => self.evaluate(expr),
            StmtKind::Print(values) => values.iter_mut().for_each(|value| _ = self.expr(value)),
            StmtKind::If(arms, otherwise) => self.chain(arms, otherwise.as_deref_mut()),
            StmtKind::Loop(looped) => self.looped(looped),
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Block(body) => self.body(body),
            StmtKind::Break => self.at_break.join(self.state.take(), &mut self.symbols),
            StmtKind::Continue => self.at_continue.join(self.state.take(), &mut self.symbols),
            StmtKind::Return(result) => {
                if let Some(result) = result {
                    let value = self.whole_expr(result);
                    self.give(Slot::Result(self.function), result.ty, value.bounds);
                }
                self.state = State::UNREACHED;
            }
            StmtKind::MissingReturn => self.state = State::UNREACHED,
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

    /// An optimiser cannot collapse a loop around `living += board[row][column]`, any more than
    /// around a test of that element. So the expression lowers the weight as a test would.
    fn evaluate(&mut self, expr: &mut Expr) {
        let weight = self.nest.weight;
        if self.nest.is_collapsed() && !expr.any(|it| matches!(it.kind, ExprKind::Call(..))) {
            self.nest.enter_branch(expr, &self.analysis.callees);
        }
        self.expr(expr);
        self.nest.weight = weight;
    }

    /// Whether the branch writes to an array that its condition reads, as a sort's swap does.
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

    /// A full expression, in C's sense: it ends at a sequence point.
    pub fn whole_expr(&mut self, expr: &mut Expr) -> Value {
        let earlier_checks = self.passed.len();
        let value = self.expr(expr);
        self.learn_from_checks(earlier_checks);
        value
    }

    /// Moves what passed checks imply, such as `0 <= i` after `a[i]`, from `passed[first..]` into
    /// the state. A fact about a constant (`Symbol::Zero`) teaches nothing, and is dropped.
    pub fn learn_from_checks(&mut self, first: usize) {
        let passed = self.passed.drain(first..);
        passed
            .filter(|refined| refined.equals.symbol != Symbol::Zero)
            .for_each(|refined| self.state.learn(&refined));
    }

    pub fn join(&mut self, other: State) {
        self.state.join(other, &mut self.symbols);
    }

    /// Forgets a variable that has gone out of scope, to make room for other facts.
    pub fn leave_scope_of(&mut self, stmt: &Stmt) {
        if let StmtKind::Declare(declaration) = &stmt.kind {
            self.state.forget(|variable| variable == declaration.variable);
        }
    }

    fn chain(&mut self, arms: &mut [Arm], otherwise: Option<&mut [Stmt]>) {
        let (mut after, weight) = (State::UNREACHED, self.nest.weight);
        for arm in arms {
            let when_false = self.branch(&mut arm.condition);
            self.nest.enter_branch(&arm.condition, &self.analysis.callees);
            // An optimiser cannot predict a test of what earlier iterations wrote.
            if self.nest.is_collapsed() && self.has_feedback(arm) {
                self.nest.observe();
            }
            self.body(&mut arm.body);
            after.join(std::mem::replace(&mut self.state, when_false), &mut self.symbols);
        }
        self.body(otherwise.unwrap_or_default());
        self.join(after);
        self.nest.weight = weight;
    }

    fn switch(&mut self, switch: &mut Switch) {
        let subject = self.whole_expr(&mut switch.subject);
        let outer_break = self.at_break.take();
        let mut fallen_through = State::UNREACHED;
        for case in &mut switch.cases {
            let unmatched = match &mut case.label {
                Some(label) => {
                    let value = self.whole_expr(label);
                    self.compare(BinaryOp::Equal, (&switch.subject, subject), (label, value))
                }
                None => State::UNREACHED,
            };
            self.join(fallen_through);
            self.body(&mut case.body);
            fallen_through = std::mem::replace(&mut self.state, unmatched);
        }
        self.join(fallen_through);
        let broken = std::mem::replace(&mut self.at_break, outer_break);
        self.join(broken);
    }
}
