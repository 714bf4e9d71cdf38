//! What the range pass knows of an integer: its bounds, and symbolic facts such as `i <= size - 1`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bounds::Bounds;
use super::interval::Interval;
use crate::ir::BinaryOp;

#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub bounds: Bounds,
    /// What the value is exactly. Two values with the same term are the same number.
    pub equals: Term,
    /// An upper bound in terms of the size of an array.
    pub at_most: Option<Term>,
}

/// A symbol plus a constant, such as `size - 1`. The sum is exact: it never wraps around.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub symbol: Symbol,
    pub offset: i64,
}

/// A name for one value. Variables change but values do not, so no side effect can make a fact
/// about a symbol false.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// The number 0. The constant 5 is the term `Zero + 5`.
    Zero,
    Unknown(u32),
    /// The result of one operation on two terms.
    Computed(u32),
}

/// Hands out a function's symbols, by value numbering: the same computation gets the same symbol.
#[derive(Default)]
pub struct Symbols {
    count: u32,
    computed: FxHashMap<(u8, Term, Term), u32>,
    sizes: FxHashSet<Symbol>,
}

impl Value {
    pub fn constant(value: i64) -> Self {
        let equals = Term { symbol: Symbol::Zero, offset: value };
        Self { bounds: Bounds::of(Interval::only(value)), equals, at_most: None }
    }

    pub fn range(&self) -> Interval {
        self.bounds.range
    }

    pub fn within(self, range: Interval) -> Self {
        Self { bounds: self.bounds.meet(range), ..self }
    }

    pub fn is_at_most(&self, term: Term) -> bool {
        self.excess_over(term.symbol).is_some_and(|excess| excess <= term.offset)
    }

    /// Takes on what is known about another value, if the two differ by a constant.
    pub fn learn_from(&mut self, other: &Self) {
        if self.equals.symbol != other.equals.symbol {
            return;
        }
        let Some(shift) = self.equals.offset.checked_sub(other.equals.offset) else { return };
        self.bounds = self.bounds.meet(other.range().shifted(shift.into()));
        let bound = other.at_most.and_then(|bound| bound.plus(shift));
        self.at_most = bound.filter(|&bound| !self.is_at_most(bound)).or(self.at_most);
    }

    /// The least `k` for which `self <= symbol + k` is known.
    fn excess_over(&self, symbol: Symbol) -> Option<i64> {
        let terms = [Some(self.equals), self.at_most].into_iter().flatten();
        terms.filter(|term| term.symbol == symbol).map(|term| term.offset).min()
    }

    fn as_constant(&self) -> Option<i64> {
        (self.equals.symbol == Symbol::Zero).then_some(self.equals.offset)
    }
}

impl Term {
    pub fn plus(self, more: i64) -> Option<Self> {
        Some(Self { offset: self.offset.checked_add(more)?, ..self })
    }

    fn minus(self, less: i64) -> Option<Self> {
        self.plus(less.checked_neg()?)
    }
}

impl Symbols {
    pub fn fresh(&mut self, bounds: Bounds) -> Value {
        self.count += 1;
        let equals = Term { symbol: Symbol::Unknown(self.count), offset: 0 };
        Value { bounds, equals, at_most: None }
    }

    /// Marks the value as an array's size. Only sizes are kept as symbolic bounds.
    pub fn note_size(&mut self, size: &Value) {
        self.sizes.insert(size.equals.symbol);
    }

    pub fn is_size(&self, value: &Value) -> bool {
        self.sizes.contains(&value.equals.symbol)
    }

    /// The value's best symbolic bound, such as `size - 1`.
    pub fn symbolic_bound(&self, value: &Value) -> Option<Term> {
        if self.is_size(value) { Some(value.equals) } else { value.at_most }
    }

    /// A value that is `a` or `b`, as where branches meet. An empty range is a branch never taken.
    pub fn join(&mut self, a: &Value, b: &Value) -> Value {
        if a.range().is_empty() || b.range().is_empty() {
            return if a.range().is_empty() { *b } else { *a };
        }
        let shared = |Term { symbol, .. }| {
            Some(Term { symbol, offset: a.excess_over(symbol)?.max(b.excess_over(symbol)?) })
        };
        let bounds = a.bounds.join(b.bounds);
        if a.equals == b.equals {
            return Value { bounds, equals: a.equals, at_most: a.at_most.and_then(shared) };
        }
        let at_most =
            self.symbolic_bound(a).and_then(shared).or_else(|| shared(self.symbolic_bound(b)?));
        Value { at_most, ..self.fresh(bounds) }
    }

    /// The result of integer arithmetic, and whether it can fail.
    pub fn arithmetic(&mut self, op: BinaryOp, left: &Value, right: &Value) -> (Value, bool) {
        let (mut bounds, can_fail) = left.bounds.arithmetic(op, right.bounds);
        if op == BinaryOp::Subtract
            && let Some(excess) = right.excess_over(left.equals.symbol)
        {
            // `left` is `s + offset` and `right` is at most `s + excess`, so the symbol cancels.
            let least = i128::from(left.equals.offset) - i128::from(excess);
            bounds = bounds.meet(Interval::new(least, i64::MAX));
        }
        if op == BinaryOp::Multiply && left.equals == right.equals {
            bounds = bounds.meet(Interval::NATURAL);
        }
        let shifted = match (op, left.as_constant(), right.as_constant()) {
            (BinaryOp::Add, _, Some(constant)) => left.equals.plus(constant),
            (BinaryOp::Add, Some(constant), _) => right.equals.plus(constant),
            (BinaryOp::Subtract, _, Some(constant)) => left.equals.minus(constant),
            _ => None,
        };
        let equals = shifted.unwrap_or_else(|| self.computed(op, left.equals, right.equals));
        (Value { bounds, equals, at_most: self.bound_of_result(op, left, right) }, can_fail)
    }

    fn computed(&mut self, op: BinaryOp, left: Term, right: Term) -> Term {
        let next = self.computed.len() as u32;
        let number = *self.computed.entry((op as u8, left, right)).or_insert(next);
        Term { symbol: Symbol::Computed(number), offset: 0 }
    }

    fn bound_of_result(&self, op: BinaryOp, left: &Value, right: &Value) -> Option<Term> {
        let (a, b) = (left.range(), right.range());
        match op {
            BinaryOp::Add => match self.symbolic_bound(left) {
                Some(bound) => bound.plus(b.high),
                None => self.symbolic_bound(right)?.plus(a.high),
            },
            BinaryOp::Subtract => self.symbolic_bound(left)?.minus(b.low),
            // Dividing a positive number by 2 or more makes it smaller by at least 1.
            BinaryOp::Divide if a.low >= 0 && b.low >= 1 => {
                self.symbolic_bound(left)?.minus((a.low >= 1 && b.low >= 2).into())
            }
            BinaryOp::Remainder if b.low >= 0 => self.symbolic_bound(right)?.minus(1),
            _ => None,
        }
    }
}
