//! Finds the range of each expression's value, and decides whether its check is needed.

use super::RangeWalk;
use super::bounds::Bounds;
use super::interval::Interval;
use super::state::Key;
use super::store::Slot;
use super::value::{Symbol, Value};
use crate::ir::{
    BinaryOp, Builtin, Check, Dimension, Expr, ExprKind, FunctionId, Literal, Place, Traits, Type,
    UnaryOp,
};
use crate::source::Span;

/// A value, and whether its operation can fail. The flag is ignored where there is no check.
pub type Evaluated = (Value, bool);

impl RangeWalk<'_> {
    pub fn expr(&mut self, expr: &mut Expr) -> Value {
        let value = self.unclamped(expr);
        if expr.ty == Type::Int32 { value.within(Interval::INT32) } else { value }
    }

    fn unclamped(&mut self, expr: &mut Expr) -> Value {
        self.analysis.work += self.state.cost();
        match (&expr.kind, &expr.known) {
            (ExprKind::Literal(known), _) | (ExprKind::Inlined(_), Some(known)) => {
                self.literal(known)
            }
            (ExprKind::Read(place), known) if place.path.is_empty() => match known {
                Some(known) => self.literal(known),
                None => self.load(place),
            },
            _ => self.decide_check(expr),
        }
    }

    fn decide_check(&mut self, expr: &mut Expr) -> Value {
        let (value, can_fail) = self.operation(expr);
        if matches!(expr.kind, ExprKind::Builtin(Builtin::CharText, _)) {
            // `CharText` never fails, so it is never `Needed`. Here `can_fail` means that the
            // character may be null. Only a `Proved` guard is removed, so `None` keeps this one.
            expr.check = if can_fail { Check::None } else { Check::Proved };
        } else if expr.check != Check::None {
            expr.check = if can_fail { Check::Needed } else { Check::Proved };
            if let Some(found) = self.analysis.found.as_mut().filter(|_| expr.ty.is_integer()) {
                found.insert(expr.span, (value.range().low, value.range().high));
            }
        }
        self.analysis.has_format_guards[self.function] |= super::is_format_guard(expr);
        expr.known.as_ref().map_or(value, |known| self.literal(known))
    }

    pub fn literal(&mut self, literal: &Literal) -> Value {
        match literal {
            Literal::Int(value) => Value::constant(*value),
            Literal::Char(value) => Value::constant((*value).into()),
            Literal::Float(value) if *value != 0.0 => self.any_in(Interval::NON_ZERO),
            _ => self.any_in(Interval::ALL),
        }
    }

    pub fn any_in(&mut self, range: Interval) -> Value {
        self.symbols.fresh(Bounds::of(range))
    }

    /// An operation that is not analysed here is reported as able to fail, so its check stays.
    fn operation(&mut self, expr: &mut Expr) -> Evaluated {
        let (ty, span, is_constant) = (expr.ty, expr.span, expr.known.is_some());
        match &mut expr.kind {
            ExprKind::Literal(_) | ExprKind::Inlined(_) => (self.any_in(Interval::ALL), true),
            ExprKind::Function(_) | ExprKind::TypeName(_) => (self.any_in(Interval::ALL), true),
            ExprKind::Read(place) => {
                self.evaluate_indexes(place);
                (self.load(place), true)
            }
            ExprKind::Unary(op, operand) => {
                let operand = self.expr(operand);
                self.unary(*op, ty, &operand)
            }
            ExprKind::Binary(op, _) if op.is_logical() => (self.logical_operand(expr), true),
            ExprKind::Binary(op, operands) => {
                let (left, right) = (self.expr(&mut operands[0]), self.expr(&mut operands[1]));
                if !op.is_arithmetic() {
                    return (self.any_in(Interval::ALL), true);
                }
                self.note_signs(*op, ty, [&left, &right], span);
                if !is_constant {
                    guard_remainder(op, ty, &left, &right);
                }
                let (value, can_fail) = self.arithmetic(*op, ty, &left, &right);
                let is_converted = ty == Type::Float && is_neutral(*op, &operands[1]);
                (if is_converted { self.as_float(&left) } else { value }, can_fail)
            }
            ExprKind::Step(op, place) => {
                self.evaluate_indexes(place);
                let old = self.load(place);
                let (new, can_fail) = self.arithmetic(*op, ty, &old, &Value::constant(1));
                self.store(place, new);
                (old, can_fail)
            }
            ExprKind::Assign(op, parts) => {
                self.assign(op.as_mut(), &mut parts.0, &mut parts.1, span)
            }
            ExprKind::Call(function, arguments) => {
                let function = *function;
                self.pass_arguments(function, arguments);
                // If inlined, the callee could collapse with this function's loops (`collapse.rs`).
                if self.nest.weight > self.analysis.weights[function] {
                    self.analysis.weights[function] = self.nest.weight;
                    self.analysis.store.outdated.push(function);
                }
                self.forget_what_is_written_by(expr);
                (self.read_slot(Slot::Result(function), ty), true)
            }
            ExprKind::Builtin(builtin, arguments) => {
                let evaluated = self.builtin(*builtin, ty, arguments);
                if expr.has(Traits::CALLS) {
                    self.forget_what_is_written_by(expr);
                }
                evaluated
            }
            ExprKind::Extent(row) => {
                self.evaluate_indexes(row);
                (self.size_of(self.program.variables[row.leaf()].dimensions.get(row.depth())), true)
            }
            ExprKind::InRange { index, array, dimension } => {
                let index = self.expr(index);
                let size = self.size_of(self.program.variables[*array].dimensions.get(*dimension));
                self.index(index, &size)
            }
            ExprKind::Size { size, least, .. } => {
                let size = self.expr(size);
                self.require(size, Interval::new(*least, i64::MAX))
            }
        }
    }

    fn forget_what_is_written_by(&mut self, call: &Expr) {
        let effects = &self.analysis.effects;
        let writes = effects.of_operation(call).writes;
        if !writes.is_empty() {
            self.state.forget(|variable| effects.set_of(variable).meets(writes));
        }
    }

    fn evaluate_indexes(&mut self, place: &mut Place) {
        place.indexes_mut().for_each(|index| _ = self.expr(index));
    }

    fn assign(
        &mut self,
        op: Option<&mut BinaryOp>,
        place: &mut Place,
        value: &mut Expr,
        span: Span,
    ) -> Evaluated {
        self.evaluate_indexes(place);
        let old = op.map(|op| (op, self.load(place)));
        let value = self.expr(value);
        let ty = self.program.variables[place.leaf()].ty;
        let evaluated = old.map_or((value, true), |(op, old)| {
            self.note_signs(*op, ty, [&old, &value], span);
            guard_remainder(op, ty, &old, &value);
            self.arithmetic(*op, ty, &old, &value)
        });
        self.store(place, evaluated.0);
        evaluated
    }

    /// Records whether a division that rounds down has no negative operand, so C's operator works.
    fn note_signs(&mut self, op: BinaryOp, ty: Type, operands: [&Value; 2], span: Span) {
        if op.floors() && ty.is_integer() {
            let is_natural = operands.iter().all(|it| it.range().is_surely_in(Interval::NATURAL));
            self.analysis.is_natural.insert((span, op), is_natural);
        }
    }

    fn pass_arguments(&mut self, function: FunctionId, arguments: &mut [Expr]) {
        let mut parameters = self.program.functions[function].parameters.iter();
        for argument in arguments {
            let value = self.expr(argument);
            if let Some(&parameter) = parameters.next() {
                self.give(Slot::Argument(parameter), argument.ty, value.bounds);
            }
        }
    }

    fn unary(&mut self, op: UnaryOp, ty: Type, operand: &Value) -> Evaluated {
        match (op, ty) {
            (UnaryOp::Negate, Type::Int | Type::Int32) => {
                self.arithmetic(BinaryOp::Subtract, ty, &Value::constant(0), operand)
            }
            (UnaryOp::Negate | UnaryOp::ToFloat, _) => (self.as_float(operand), false),
            (UnaryOp::Not | UnaryOp::Cast, _) => (self.any_in(Interval::ALL), true),
        }
    }

    /// The value as a float, of which the analysis knows only whether it can be zero.
    fn as_float(&mut self, value: &Value) -> Value {
        self.any_in(match value.range() {
            range if range.is_empty() => Interval::EMPTY,
            range if range.has(0) => Interval::ALL,
            _ => Interval::NON_ZERO,
        })
    }

    fn arithmetic(&mut self, op: BinaryOp, ty: Type, left: &Value, right: &Value) -> Evaluated {
        let op = if op == BinaryOp::GuardedRemainder { BinaryOp::Remainder } else { op };
        let can_divide_by_zero = op.divides() && self.require(*right, Interval::NON_ZERO).1;
        if !ty.is_integer() {
            return (self.any_in(Interval::ALL), can_divide_by_zero);
        }
        let (mut value, can_fail) = match ty {
            Type::Int32 => self.arithmetic_32(op, left, right),
            _ => self.symbols.arithmetic(op, left, right),
        };
        if !self.nest.covers_step(value.range()) {
            // An optimiser may collapse the loops around this step, so `MAX_STEPS` does not apply.
            value.bounds = Bounds::of(value.range());
        }
        if matches!(value.equals.symbol, Symbol::Computed(_))
            && let Some(earlier) = self.state.get(Key::Computed(value.equals.symbol))
        {
            value.learn_from(&earlier);
        }
        (value, can_fail)
    }

    /// A counter can overflow 32 bits in seconds, so the `MAX_STEPS` assumption does not help.
    fn arithmetic_32(&mut self, op: BinaryOp, left: &Value, right: &Value) -> Evaluated {
        let [left, right] = [left, right].map(|side| side.within(Interval::INT32));
        let (value, can_fail) = self.symbols.arithmetic(op, &left, &right);
        let overflows = value.range().join(Interval::INT32) != Interval::INT32
            || op.divides() && left.range().has(Interval::INT32.low) && right.range().has(-1);
        (value.within(Interval::INT32), can_fail || overflows)
    }

    fn size_of(&mut self, dimension: Option<&Dimension>) -> Value {
        match dimension {
            Some(Dimension::Fixed(size, _)) => Value::constant(*size),
            Some(Dimension::Held(holder)) => self.load(&(*holder).into()),
            None => self.any_in(Interval::ALL),
        }
    }

    /// The check that `0 <= index < size`. What passing it would imply goes in `passed`.
    fn index(&mut self, index: Value, size: &Value) -> Evaluated {
        let last = size.equals.plus(-1).filter(|_| self.symbols.is_size(size));
        let sizes = size.range();
        let is_below = last.is_some_and(|last| index.is_at_most(last))
            || !sizes.is_empty() && index.range().high < sizes.low;
        let is_safe = is_below && index.range().is_surely_in(Interval::NATURAL);
        if !is_safe {
            let valid = index.within(Interval::new(0, i128::from(sizes.high) - 1));
            self.passed.push(Value { at_most: index.at_most.or(last), ..valid });
        }
        (index, !is_safe)
    }

    /// A check that the value is in the range. Gives the value as it is once the check has passed.
    pub fn require(&mut self, value: Value, range: Interval) -> Evaluated {
        let can_fail = !value.range().is_surely_in(range);
        if can_fail {
            self.passed.push(value.within(range));
        }
        (value.within(range), can_fail)
    }
}

/// Uses `GuardedRemainder` only if `i64::MIN % -1` is possible. Each walk overwrites the choice.
fn guard_remainder(op: &mut BinaryOp, ty: Type, left: &Value, right: &Value) {
    if ty.is_integer() && matches!(op, BinaryOp::Remainder | BinaryOp::GuardedRemainder) {
        let may_trap = left.range().has(i64::MIN) && right.range().has(-1);
        *op = if may_trap { BinaryOp::GuardedRemainder } else { BinaryOp::Remainder };
    }
}

/// Whether this is the `* 1.0` or `+ 0.0` with which people turn an integer into a float.
fn is_neutral(op: BinaryOp, right: &Expr) -> bool {
    let neutral = match op {
        BinaryOp::Multiply => 1.0,
        BinaryOp::Add => 0.0,
        _ => return false,
    };
    right.known == Some(Literal::Float(neutral))
}
