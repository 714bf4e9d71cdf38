//! For each built-in operation, the range of its result and whether it can fail. "Can fail" means
//! only "not proved safe": an existing check stays, but an unchecked operation gains no check.

use super::RangeWalk;
use super::expressions::Evaluated;
use super::interval::Interval;
use super::value::Value;
use crate::ir::{
    BinaryOp, Builtin, DECIMALS, Expr, ExprKind, Literal, Traits, Type, UnaryOp, WIDTHS,
};

/// Input has at most ten digits.
const MAX_INPUT: i64 = 9_999_999_999;

/// A string must fit in memory, and a string of this length would take 281 terabytes.
const MAX_STRING_LENGTH: i64 = 1 << 48;

const LAST_CHAR: i64 = 127;

impl RangeWalk<'_> {
    pub fn builtin(&mut self, builtin: Builtin, ty: Type, arguments: &mut [Expr]) -> Evaluated {
        if let (Builtin::SquareRoot, [operand]) = (builtin, &mut *arguments) {
            let can_fail = !self.is_never_negative(operand);
            return (self.any_in(Interval::ALL), can_fail);
        }
        let values: Vec<_> = arguments.iter_mut().map(|argument| self.expr(argument)).collect();
        let chars = Interval::new(0, LAST_CHAR);
        match (builtin, ty, &values[..]) {
            (Builtin::Input | Builtin::Parse, Type::Int | Type::Int32, _) => {
                (self.any_in(Interval::new(-MAX_INPUT, MAX_INPUT)), true)
            }
            (Builtin::CharText, _, [character]) => {
                // Here "can fail" means that the character may be null; see `decide_check`.
                (self.any_in(Interval::ALL), !character.range().is_surely_non_zero())
            }
            (_, Type::Int | Type::Int32, [low, high]) if builtin.has(Traits::BETWEEN) => {
                (self.roll(low, high).0, true)
            }
            (Builtin::Roll, _, [low, high]) => self.roll(low, high),
            (Builtin::Abs, Type::Int | Type::Int32, [value]) => {
                let negated = Interval::only(0).arithmetic(BinaryOp::Subtract, value.range());
                let range = negated.range.join(value.range()).meet(Interval::NATURAL);
                (self.any_in(range), negated.can_fail)
            }
            (Builtin::Min, Type::Int | Type::Int32, [a, b]) => {
                let at_most = self.symbols.symbolic_bound(a).or(self.symbols.symbolic_bound(b));
                (Value { at_most, ..self.pick(BinaryOp::LessOrEqual, a, b) }, false)
            }
            (Builtin::Max, Type::Int | Type::Int32, [a, b]) => {
                (self.pick(BinaryOp::GreaterOrEqual, a, b), false)
            }
            (Builtin::Length, ..) => (self.any_in(Interval::new(0, MAX_STRING_LENGTH)), true),
            _ if builtin.has(Traits::SEARCHES) => {
                (self.any_in(Interval::new(-1, MAX_STRING_LENGTH)), true)
            }
            (Builtin::Upper | Builtin::Lower, Type::Char, [character]) => {
                let lowest = i64::from(character.range().is_surely_non_zero());
                (self.any_in(Interval::new(lowest, LAST_CHAR)), true)
            }
            (Builtin::ToPrecision, _, [places]) => {
                self.require(*places, Interval::new(*DECIMALS.start(), *DECIMALS.end()))
            }
            // Not `require`: a negative width counts as 0, so the operand may still be negative.
            (Builtin::ToWidth, _, [width]) => {
                let widths = Interval::new(*WIDTHS.start(), *WIDTHS.end());
                (self.any_in(widths), !width.range().is_surely_in(widths))
            }
            // The range starts at 1 because a string never contains the null character.
            (Builtin::CharAt, ..) => (self.any_in(Interval::new(1, LAST_CHAR)), true),
            (Builtin::CharCode, _, [character]) => (character.within(chars), true),
            (Builtin::CodeChar, _, [code]) => self.require(*code, chars),
            _ => (self.any_in(Interval::ALL), true),
        }
    }

    fn roll(&mut self, low: &Value, high: &Value) -> Evaluated {
        let (lows, highs) = (low.range(), high.range());
        let is_ordered = lows.is_surely_in(Interval::new(i64::MIN, highs.low)) && !highs.is_empty();
        let rolled = self.any_in(Interval::new(lows.low, highs.high));
        (Value { at_most: self.symbols.symbolic_bound(high), ..rolled }, !is_ordered)
    }

    /// The minimum of `a` and `b` if `comparison` is `<=`, or their maximum if it is `>=`.
    fn pick(&mut self, comparison: BinaryOp, a: &Value, b: &Value) -> Value {
        let picked = |this: &Value, other: &Value| {
            this.within(this.range().compared(comparison, other.range()))
        };
        self.symbols.join(&picked(a, b), &picked(b, a))
    }

    /// Evaluates a float. Its sign is known only if it is a constant or was an integer.
    fn is_never_negative(&mut self, float: &mut Expr) -> bool {
        if let ExprKind::Unary(UnaryOp::ToFloat, integer) = &mut float.kind {
            return self.expr(integer).range().is_surely_in(Interval::NATURAL);
        }
        self.expr(float);
        matches!(float.known, Some(Literal::Float(value)) if value >= 0.0)
    }
}
