//! Refines the state by a condition, once for each branch.

use super::RangeWalk;
use super::interval::Interval;
use super::state::State;
use super::value::{Symbol, Value};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Type, UnaryOp, fold};

/// One side of a comparison, and what is known of its value.
pub type Comparand<'e> = (&'e Expr, Value);

impl RangeWalk<'_> {
    /// Narrows `self.state` to where the condition is true. Returns the state where it is false.
    pub fn branch(&mut self, condition: &mut Expr) -> State {
        let earlier_checks = self.passed.len();
        match &mut condition.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let otherwise = self.branch(operand);
                std::mem::replace(&mut self.state, otherwise)
            }
            ExprKind::Binary(BinaryOp::And, operands) => {
                let mut otherwise = self.branch(&mut operands[0]);
                otherwise.join(self.branch(&mut operands[1]), &mut self.symbols);
                otherwise
            }
            ExprKind::Binary(BinaryOp::Or, operands) => {
                let undecided = self.branch(&mut operands[0]);
                let decided = std::mem::replace(&mut self.state, undecided);
                let otherwise = self.branch(&mut operands[1]);
                self.join(decided);
                otherwise
            }
            ExprKind::Binary(op, operands) if op.is_comparison() => {
                let (left, right) = (self.expr(&mut operands[0]), self.expr(&mut operands[1]));
                self.learn_from_checks(earlier_checks);
                self.compare(*op, (&operands[0], left), (&operands[1], right))
            }
            _ => {
                self.whole_expr(condition);
                self.state.clone()
            }
        }
    }

    /// An `AND` or `OR` inside a larger expression. C may evaluate the neighbouring operands first,
    /// so they must not rely on what this operand proves: the earlier state is joined back in.
    pub fn logical_operand(&mut self, expr: &mut Expr) -> Value {
        let before = self.state.clone();
        let otherwise = self.branch(expr);
        self.join(otherwise);
        self.join(before);
        self.any_in(Interval::ALL)
    }

    /// Like [`Self::branch`], for a comparison whose sides have been evaluated.
    pub fn compare(&mut self, op: BinaryOp, left: Comparand, right: Comparand) -> State {
        let mut otherwise = self.state.clone();
        for (op, this, other) in [(op, &left, &right), (op.mirrored(), &right, &left)] {
            if let Some(place) = this.0.place().filter(|_| this.0.ty.is_integer()) {
                // In `++i < 10`, `i` is compared with 9 in effect, so widening should stop there.
                let step = this.1.equals.offset.signum();
                self.analysis.store.threshold(
                    place.leaf(),
                    op,
                    other.1.range().shifted((-step).into()),
                );
            }
            if let Some(refined) = self.refine(op, true, this, other) {
                self.state.learn(&refined);
            }
            if let Some(refined) = self.refine(op, false, this, other) {
                otherwise.learn(&refined);
            }
            if let Some(refined) = self.difference(Some(op), this, other) {
                self.state.learn(&refined);
            }
            if let Some(refined) = self.difference(op.opposite(), this, other) {
                otherwise.learn(&refined);
            }
        }
        otherwise
    }

    /// What is implied of `this - other`: after `gold >= price`, `gold - price` is not negative.
    fn difference(
        &mut self,
        op: Option<BinaryOp>,
        this: &Comparand,
        other: &Comparand,
    ) -> Option<Value> {
        let least = match op? {
            BinaryOp::Greater => 1,
            BinaryOp::GreaterOrEqual => 0,
            _ => return None,
        };
        let is_constant = |side: &Comparand| side.1.equals.symbol == Symbol::Zero;
        if !this.0.ty.is_integer() || is_constant(this) || is_constant(other) {
            return None;
        }
        let (difference, can_fail) = self.symbols.arithmetic(BinaryOp::Subtract, &this.1, &other.1);
        (!can_fail).then(|| difference.within(Interval::new(least, i64::MAX)))
    }

    /// What is known of the operand `this` once `this op other` has evaluated to `outcome`.
    fn refine(
        &self,
        op: BinaryOp,
        outcome: bool,
        this: &Comparand,
        other: &Comparand,
    ) -> Option<Value> {
        let ((expr, value), (other_expr, other)) = (this, other);
        match (expr.ty, &other_expr.known) {
            _ if value.equals.symbol == Symbol::Zero => None, // A constant needs no refining.
            (Type::Int | Type::Int32 | Type::Char, _) => {
                let op = if outcome { op } else { op.opposite()? };
                let narrowed = value.within(value.range().compared(op, other.range()));
                let bound = match op {
                    BinaryOp::Less => {
                        self.symbols.symbolic_bound(other).and_then(|term| term.plus(-1))
                    }
                    BinaryOp::LessOrEqual | BinaryOp::Equal => self.symbols.symbolic_bound(other),
                    _ => None,
                };
                // `i < size` replaces the bound on `i`; `i < j`, where `j < size`, does not.
                let is_direct = self.symbols.is_size(other);
                let at_most =
                    if is_direct { bound.or(value.at_most) } else { value.at_most.or(bound) };
                Some(Value { at_most, ..narrowed })
            }
            (Type::Float, Some(Literal::Float(constant))) => {
                // Of a float, all that is tracked is whether it can be zero, for division.
                let outcome_for_zero = fold::holds(op, 0.0.partial_cmp(constant));
                (outcome != outcome_for_zero).then(|| value.within(Interval::NON_ZERO))
            }
            _ => None,
        }
    }
}
