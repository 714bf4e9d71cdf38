//! A range together with the one assumption of the proofs: no run lasts 2^61 steps of one.

use super::range::{Outcome, Range};
use crate::ir::BinaryOp;

/// At four thousand million steps a second, this many take eighteen years.
pub const MOST_STEPS: i64 = 1 << 61;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub range: Range,
    /// The value is no further from this than the number of steps that the run has taken so far,
    /// where a step is any addition or subtraction of at most one.
    base: Range,
}

/// How to treat an end of a range that has moved outward again.
#[derive(Clone, Copy)]
pub struct Widening {
    /// Where the end may jump to, if that is far enough.
    pub hint: Range,
    /// Whether it otherwise gives up, and jumps to zero or to the limit.
    pub gives_up: bool,
}

impl Bounds {
    pub const EMPTY: Self = Self { range: Range::EMPTY, base: Range::EMPTY };
    pub const ALL: Self = Self { range: Range::ALL, base: Range::ALL };

    pub fn of(range: Range) -> Self {
        Self { range, base: Range::new(range.low, range.high) }
    }

    pub fn join(self, other: Self) -> Self {
        Self { range: self.range.join(other.range), base: self.base.join(other.base) }
    }

    pub fn covers(self, other: Self) -> bool {
        self.join(other) == self
    }

    pub fn meet(self, range: Range) -> Self {
        Self::near(self.base, self.range.meet(range))
    }

    /// Leaves out what no run has the time to count up to.
    pub fn within_reach(self) -> Self {
        let Range { low, high, .. } = self.base;
        self.meet(Range::new(low.saturating_sub(MOST_STEPS), high.saturating_add(MOST_STEPS)))
    }

    /// The result, and whether the operation can fail.
    pub fn arithmetic(self, op: BinaryOp, right: Self) -> (Self, bool) {
        let Outcome { range, can_fail } = self.range.arithmetic(op, right.range);
        let is_step = |side: Self| side.range.low >= -1 && side.range.high <= 1;
        let result = match op {
            BinaryOp::Add | BinaryOp::Subtract if is_step(right) => Self::near(self.base, range),
            BinaryOp::Add if is_step(self) => Self::near(right.base, range),
            _ => Self::of(range),
        };
        (result, can_fail)
    }

    /// Covers `more` as well, and goes further so that growth soon ends.
    pub fn widened(self, more: Self, Widening { hint, gives_up }: Widening) -> Self {
        let Self { range, base } = self.join(more);
        if self.range.is_empty() {
            return Self { range, base };
        }
        let low = match range.low {
            low if low == self.range.low => low,
            low @ 0.. if hint.low <= low => hint.low.max(0),
            low if hint.low <= low => hint.low,
            low if !gives_up => low,
            0.. => 0,
            _ => i64::MIN,
        };
        let high = match range.high {
            high if high == self.range.high => high,
            high if hint.high >= high => hint.high,
            high if !gives_up => high,
            ..=0 => 0,
            _ => i64::MAX,
        };
        // A base that keeps pace with its range, or is far out already, is not a counter's.
        let sinks = base.low < -MOST_STEPS || low == i64::MIN && base.low == range.low;
        let soars = base.high > MOST_STEPS || high == i64::MAX && base.high == range.high;
        Self {
            range: range.stretched(low, high),
            base: Range::new(
                if sinks { i64::MIN } else { base.low },
                if soars { i64::MAX } else { base.high },
            ),
        }
    }

    /// Moving the base into the range brings it no further from any value of the range.
    fn near(base: Range, range: Range) -> Self {
        if range.is_empty() {
            return Self::EMPTY;
        }
        let nearest = |end: i64| end.max(range.low).min(range.high);
        Self { range, base: Range::new(nearest(base.low), nearest(base.high)) }
    }
}
