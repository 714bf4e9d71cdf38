//! What a condition shows by being true, and by being false.

use super::Walk;
use super::facts::Facts;
use super::range::Range;
use super::value::{Symbol, Value};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Type, UnaryOp, fold};

/// One side of a comparison.
pub type Side<'e> = (&'e Expr, Value);

impl Walk<'_> {
    /// Goes on where the condition is true, and gives the facts for where it is false.
    pub fn branch(&mut self, condition: &mut Expr) -> Facts {
        let earlier_checks = self.passed.len();
        match &mut condition.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let otherwise = self.branch(operand);
                std::mem::replace(&mut self.facts, otherwise)
            }
            ExprKind::Binary(BinaryOp::And, operands) => {
                let mut otherwise = self.branch(&mut operands[0]);
                otherwise.join(self.branch(&mut operands[1]), &mut self.symbols);
                otherwise
            }
            ExprKind::Binary(BinaryOp::Or, operands) => {
                let undecided = self.branch(&mut operands[0]);
                let decided = std::mem::replace(&mut self.facts, undecided);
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
                self.facts.clone()
            }
        }
    }

    /// An `AND` or `OR` inside something larger. C may run the rest of that first, so the facts
    /// afterwards must also allow for this not having run.
    pub fn logical_operand(&mut self, expr: &mut Expr) -> Value {
        let before = self.facts.clone();
        let otherwise = self.branch(expr);
        self.join(otherwise);
        self.join(before);
        self.any_in(Range::ALL)
    }

    /// Like [`Self::branch`], for a comparison whose sides have been evaluated.
    pub fn compare(&mut self, op: BinaryOp, left: Side, right: Side) -> Facts {
        let mut otherwise = self.facts.clone();
        for (op, this, other) in [(op, &left, &right), (op.mirrored(), &right, &left)] {
            if let Some(place) = this.0.place().filter(|_| this.0.ty.is_integer()) {
                // A variable that is tested just after a step starts its passes one short.
                let step = this.1.equals.offset.signum();
                self.analysis.slots.hint(place.leaf(), op, other.1.range().shifted((-step).into()));
            }
            if let Some(news) = self.given(op, true, this, other) {
                self.facts.learn(&news);
            }
            if let Some(news) = self.given(op, false, this, other) {
                otherwise.learn(&news);
            }
            if let Some(news) = self.lead(Some(op), this, other) {
                self.facts.learn(&news);
            }
            if let Some(news) = self.lead(op.opposite(), this, other) {
                otherwise.learn(&news);
            }
        }
        otherwise
    }

    /// What is known of `this - other` if the comparison holds, as in paying what one can afford.
    fn lead(&mut self, op: Option<BinaryOp>, this: &Side, other: &Side) -> Option<Value> {
        let least = match op? {
            BinaryOp::Greater => 1,
            BinaryOp::GreaterOrEqual => 0,
            _ => return None,
        };
        let is_constant = |side: &Side| side.1.equals.symbol == Symbol::Zero;
        if !this.0.ty.is_integer() || is_constant(this) || is_constant(other) {
            return None;
        }
        let (lead, can_fail) = self.symbols.arithmetic(BinaryOp::Subtract, &this.1, &other.1);
        (!can_fail).then(|| lead.within(Range::new(least, i64::MAX)))
    }

    /// What is known of `this` if the comparison with `other` has the outcome.
    fn given(&self, op: BinaryOp, outcome: bool, this: &Side, other: &Side) -> Option<Value> {
        let ((expr, value), (other_expr, other)) = (this, other);
        match (expr.ty, &other_expr.known) {
            _ if value.equals.symbol == Symbol::Zero => None,
            (Type::Int | Type::Int32 | Type::Char, _) => {
                let op = if outcome { op } else { op.opposite()? };
                let narrowed = value.within(value.range().compared(op, other.range()));
                let ceiling = match op {
                    BinaryOp::Less => self.symbols.ceiling(other).and_then(|term| term.plus(-1)),
                    BinaryOp::LessOrEqual | BinaryOp::Equal => self.symbols.ceiling(other),
                    _ => None,
                };
                // A bound that comes at second hand does not displace one already known.
                let is_direct = self.symbols.is_size(other);
                let at_most =
                    if is_direct { ceiling.or(value.at_most) } else { value.at_most.or(ceiling) };
                Some(Value { at_most, ..narrowed })
            }
            (Type::Float, Some(Literal::Float(constant))) => {
                let outcome_for_zero = fold::holds(op, 0.0.partial_cmp(constant));
                (outcome != outcome_for_zero).then(|| value.within(Range::NON_ZERO))
            }
            _ => None,
        }
    }
}
