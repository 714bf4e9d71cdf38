//! Intervals of 64-bit integers, and arithmetic on them.

use crate::ir::{BinaryOp, fold};

/// The integers from `low` to `high`, perhaps without zero. A float's range is `ALL` or `NON_ZERO`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i64,
    pub high: i64,
    has_zero: bool,
}

/// The range of the results of an operation that succeeds, and whether it can fail instead.
pub struct IntervalResult {
    pub range: Interval,
    pub can_fail: bool,
}

impl Interval {
    pub const EMPTY: Self = Self { low: i64::MAX, high: i64::MIN, has_zero: false };
    pub const ALL: Self = Self { low: i64::MIN, high: i64::MAX, has_zero: true };
    pub const INT32: Self = Self { low: i32::MIN as i64, high: i32::MAX as i64, has_zero: true };
    pub const NATURAL: Self = Self { low: 0, ..Self::ALL };
    pub const NON_ZERO: Self = Self { has_zero: false, ..Self::ALL };

    /// The integers from `low` to `high`, inclusive, that fit 64 bits.
    pub fn new(low: impl Into<i128>, high: impl Into<i128>) -> Self {
        let (low, high) = (low.into().max(i64::MIN.into()), high.into().min(i64::MAX.into()));
        if low > high {
            return Self::EMPTY;
        }
        Self { low: low as i64, high: high as i64, has_zero: low <= 0 && 0 <= high }
    }

    pub fn only(value: i64) -> Self {
        Self::new(value, value)
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn has(self, value: i64) -> bool {
        self.low <= value && value <= self.high && (value != 0 || self.has_zero)
    }

    /// False for an empty interval, although that is a subset of `other`.
    pub fn is_surely_in(self, other: Self) -> bool {
        !self.is_empty() && self.join(other) == other
    }

    pub fn is_surely_non_zero(self) -> bool {
        self.is_surely_in(Self::NON_ZERO)
    }

    pub fn join(self, other: Self) -> Self {
        let has_zero = self.has_zero || other.has_zero;
        Self { low: self.low.min(other.low), high: self.high.max(other.high), has_zero }
    }

    pub fn meet(self, other: Self) -> Self {
        let both = Self::new(self.low.max(other.low), self.high.min(other.high));
        if self.has_zero && other.has_zero { both } else { both.without(0) }
    }

    /// Moves the ends outward to `low` and `high`. An interval without zero stays without it.
    pub fn stretched(self, low: i64, high: i64) -> Self {
        if self.has_zero { Self::new(low, high) } else { Self::new(low, high).without(0) }
    }

    pub fn shifted(self, by: i128) -> Self {
        if by == 0 { self } else { Self::new(self.ends().0 + by, self.ends().1 + by) }
    }

    /// The values `x` of `self` for which `x comparison y` holds for some `y` in `other`.
    pub fn compared(self, comparison: BinaryOp, other: Self) -> Self {
        let (low, high) = other.ends();
        match comparison {
            _ if other.is_empty() => Self::EMPTY,
            BinaryOp::Less => self.meet(Self::new(i64::MIN, high - 1)),
            BinaryOp::LessOrEqual => self.meet(Self::new(i64::MIN, high)),
            BinaryOp::Greater => self.meet(Self::new(low + 1, i64::MAX)),
            BinaryOp::GreaterOrEqual => self.meet(Self::new(low, i64::MAX)),
            BinaryOp::Equal => self.meet(other),
            BinaryOp::NotEqual if low == high => self.without(other.low).meet(self),
            _ => self,
        }
    }

    pub fn arithmetic(self, op: BinaryOp, right: Self) -> IntervalResult {
        if self.is_empty() || right.is_empty() {
            // The operation is never reached, but C compilers warn of a zero divisor even there.
            let can_fail = op.divides() && !right.is_surely_non_zero();
            return IntervalResult { range: Self::EMPTY, can_fail };
        }
        let ((a, b), (c, d)) = (self.ends(), right.ends());
        let (low, high) = match op {
            BinaryOp::Add => (a + c, b + d),
            BinaryOp::Subtract => (a - d, b - c),
            BinaryOp::Multiply => extremes([a * c, a * d, b * c, b * d]),
            _ => {
                let range = match op {
                    BinaryOp::Divide => self.quotients(right, |a, b| a / b),
                    BinaryOp::FloorDivide => self.quotients(right, fold::floor_divide),
                    BinaryOp::FloorRemainder => Self::new((c + 1).min(0), (d - 1).max(0)),
                    _ => self.modulo(right),
                };
                // C leaves the lowest integer `% -1` undefined too.
                let can_fail = right.has(0) || self.has(i64::MIN) && right.has(-1);
                return IntervalResult { range, can_fail };
            }
        };
        let range = Self::new(low, high);
        let keeps_non_zero = match op {
            BinaryOp::Multiply => !self.has_zero && !right.has_zero,
            // `0 - x` or `0 + x`.
            _ => self == Self::only(0) && !right.has_zero,
        };
        IntervalResult {
            range: if keeps_non_zero { range.without(0) } else { range },
            can_fail: low < i64::MIN.into() || high > i64::MAX.into(),
        }
    }

    /// The quotients, taking negative and positive divisors separately.
    fn quotients(self, divisor: Self, divide: fn(i128, i128) -> i128) -> Self {
        let by_one_sign = |sign: Self| {
            let part = divisor.meet(sign);
            if part.is_empty() {
                return Self::EMPTY;
            }
            let ((a, b), (c, d)) = (self.ends(), part.ends());
            let (low, high) = extremes([divide(a, c), divide(a, d), divide(b, c), divide(b, d)]);
            Self::new(low, high)
        };
        by_one_sign(Self::new(i64::MIN, -1)).join(by_one_sign(Self::new(1, i64::MAX)))
    }

    /// Uses only the sign of the dividend, so `i = (i + 1) % n` reaches a fixed point at once.
    fn modulo(self, divisor: Self) -> Self {
        let (low, high) = divisor.ends();
        let most = low.abs().max(high.abs()) - 1;
        Self::new(if self.low < 0 { -most } else { 0 }, if self.high > 0 { most } else { 0 })
    }

    /// Removes `value` if it is zero or an end. A gap at zero is forgotten unless `value` is zero.
    fn without(self, value: i64) -> Self {
        let (low, high) = self.ends();
        let rest =
            Self::new(low + i128::from(self.low == value), high - i128::from(self.high == value));
        Self { has_zero: rest.has_zero && value != 0, ..rest }
    }

    fn ends(self) -> (i128, i128) {
        (self.low.into(), self.high.into())
    }
}

fn extremes([a, b, c, d]: [i128; 4]) -> (i128, i128) {
    (a.min(b).min(c).min(d), a.max(b).max(c).max(d))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::Literal;
    use BinaryOp::*;

    /// 3,037,000,500 is the least positive integer whose square overflows.
    const EDGES: [i64; 11] =
        [i64::MIN, i64::MIN + 1, -3_037_000_500, -2, -1, 0, 1, 3, 1 << 32, i64::MAX - 1, i64::MAX];

    /// Every range between two edges, with and without zero, paired with each edge in it.
    fn samples() -> Vec<(Interval, i64)> {
        let whole = EDGES.iter().flat_map(|&low| EDGES.map(|high| Interval::new(low, high)));
        let ranges = whole.flat_map(|range| [range, range.meet(Interval::NON_ZERO)]);
        let pairs = ranges.flat_map(|range| EDGES.map(|value| (range, value)));
        pairs.filter(|(range, value)| range.has(*value)).collect()
    }

    #[test]
    fn arithmetic_covers_every_result_and_failure() {
        let samples = samples();
        for (&(left, a), &(right, b)) in
            samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b)))
        {
            for op in [Add, Subtract, Multiply, Divide, Remainder, FloorDivide, FloorRemainder] {
                let outcome = left.arithmetic(op, right);
                let holds = match fold::binary(op, &Literal::Int(a), &Literal::Int(b)) {
                    Ok(Literal::Int(result)) => outcome.range.has(result),
                    _ => outcome.can_fail,
                };
                let is_undefined = op.divides() && a.checked_rem(b).is_none();
                assert!(holds && (outcome.can_fail || !is_undefined), "{left:?} {op:?} {right:?}");
            }
        }
    }

    #[test]
    fn a_comparison_keeps_every_value_that_passes_it() {
        let samples = samples();
        for (&(left, a), &(right, b)) in
            samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b)))
        {
            for op in [Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual] {
                let passes = fold::holds(op, a.partial_cmp(&b));
                assert!(!passes || left.compared(op, right).has(a), "{left:?} {op:?} {right:?}");
            }
        }
    }
}
