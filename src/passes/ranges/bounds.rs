//! An interval, and the assumption that no run lasts long enough for 2^61 increments or decrements.

use super::interval::{Interval, IntervalResult};
use crate::ir::BinaryOp;

/// At four thousand million steps a second, this many take eighteen years.
pub const MAX_STEPS: i64 = 1 << 61;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub range: Interval,
    /// The range before any *steps*, which add or subtract at most one. The value is within
    /// `MAX_STEPS` of `base`. For a counter from 0, `range` widens to `0..=MAX` but `base` stays 0.
    base: Interval,
}

/// How far to move an end of a range that keeps growing, so that the analysis terminates.
#[derive(Clone, Copy)]
pub struct Widening {
    /// What the variable is compared with. A growing end jumps to this range's end, if far enough.
    pub threshold: Interval,
    /// Decides what happens to an end that has grown past `threshold`. If true, the end jumps on to
    /// zero or to the 64-bit limit. If false, it moves only as far as the new values need.
    pub is_unbounded: bool,
}

impl Bounds {
    pub const EMPTY: Self = Self { range: Interval::EMPTY, base: Interval::EMPTY };
    pub const ALL: Self = Self { range: Interval::ALL, base: Interval::ALL };

    pub fn of(range: Interval) -> Self {
        Self { range, base: Interval::new(range.low, range.high) } // Without any gap at zero.
    }

    pub fn join(self, other: Self) -> Self {
        Self { range: self.range.join(other.range), base: self.base.join(other.base) }
    }

    pub fn covers(self, other: Self) -> bool {
        self.join(other) == self
    }

    pub fn meet(self, range: Interval) -> Self {
        Self::near(self.base, self.range.meet(range))
    }

    /// Leaves out the values more than `MAX_STEPS` from `base`, which no run has time to count to.
    pub fn within_reach(self) -> Self {
        let Interval { low, high, .. } = self.base;
        self.meet(Interval::new(low.saturating_sub(MAX_STEPS), high.saturating_add(MAX_STEPS)))
    }

    /// The result, and whether the operation can fail.
    pub fn arithmetic(self, op: BinaryOp, right: Self) -> (Self, bool) {
        let IntervalResult { range, can_fail } = self.range.arithmetic(op, right.range);
        let is_step = |side: Self| side.range.low >= -1 && side.range.high <= 1;
        let result = match op {
            BinaryOp::Add | BinaryOp::Subtract if is_step(right) => Self::near(self.base, range),
            BinaryOp::Add if is_step(self) => Self::near(right.base, range),
            _ => Self::of(range),
        };
        (result, can_fail)
    }

    /// Covers `more` as well, and goes further so that growth soon ends.
    pub fn widened(self, more: Self, Widening { threshold, is_unbounded }: Widening) -> Self {
        let Self { range, base } = self.join(more);
        if self.range.is_empty() {
            return Self { range, base };
        }
        let low = match range.low {
            low if low == self.range.low => low,
            low @ 0.. if threshold.low <= low => threshold.low.max(0),
            low if threshold.low <= low => threshold.low,
            low if !is_unbounded => low,
            0.. => 0,
            _ => i64::MIN,
        };
        let high = match range.high {
            high if high == self.range.high => high,
            high if threshold.high >= high => threshold.high,
            high if !is_unbounded => high,
            ..=0 => 0,
            _ => i64::MAX,
        };
        // A base that has grown with its range, or is far out already, is widened too.
        let widens_low = base.low < -MAX_STEPS || low == i64::MIN && base.low == range.low;
        let widens_high = base.high > MAX_STEPS || high == i64::MAX && base.high == range.high;
        Self {
            range: range.stretched(low, high),
            base: Interval::new(
                if widens_low { i64::MIN } else { base.low },
                if widens_high { i64::MAX } else { base.high },
            ),
        }
    }

    /// Clamps `base` into `range`. This is sound: `base` gets no further from any value in `range`.
    fn near(base: Interval, range: Interval) -> Self {
        if range.is_empty() {
            return Self::EMPTY;
        }
        let nearest = |end: i64| end.max(range.low).min(range.high);
        Self { range, base: Interval::new(nearest(base.low), nearest(base.high)) }
    }
}
