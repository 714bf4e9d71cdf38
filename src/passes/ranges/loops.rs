//! Assumes an invariant at the head of a loop, and tests it at the end of the body.
//!
//! The first invariant is that nothing changes. A walk never goes round a loop twice: it widens the
//! invariant, and the whole function is walked again. So the cost does not grow with the nesting.

use super::bounds::Bounds;
use super::interval::Interval;
use super::state::{Key, State};
use super::value::{Term, Value};
use super::{RangeWalk, collapse};
use crate::ir::{Expr, ExprKind, Literal, Loop, LoopStyle};

/// The widened bounds of a place that a loop has been seen to change.
pub struct Widened {
    key: Key,
    bounds: Bounds,
    /// How often `bounds` has been widened, which decides how far it is widened next.
    growths: u32,
    /// Whether the place stays within the symbolic bound, such as `size - 1`, from before the loop.
    keeps_bound: bool,
    /// Whether a walk ended the body with no fact about the place. If so, nothing is assumed of it.
    is_lost: bool,
}

/// What is assumed of a place at the head of a loop, and so must hold at the end of its body.
struct Invariant {
    key: Key,
    /// The place's value, if the loop is thought not to change it. If set, only `stays` is tested.
    stays: Option<Term>,
    bounds: Bounds,
    at_most: Option<Term>,
}

impl RangeWalk<'_> {
    pub fn looped(&mut self, looped: &mut Loop) {
        if let Some(start) = &mut looped.start {
            self.statement(start);
        }
        let number = self.loops_met;
        self.loops_met += 1;
        let mut widenings = std::mem::take(self.widened_in(number));
        let invariants = self.assume_invariants(&widenings);
        let (outer_break, outer_continue) = (self.at_break.take(), self.at_continue.take());

        if looped.style != LoopStyle::DoWhile {
            self.test_at_head(looped);
        }
        let induction = self.induction_range(looped);
        self.nest.enter(looped, induction, &self.analysis.callees);
        self.body(&mut looped.body);
        let continued = std::mem::replace(&mut self.at_continue, outer_continue);
        self.join(continued);
        if let Some(step) = &mut looped.step {
            self.whole_expr(step);
        }
        if looped.style == LoopStyle::DoWhile {
            self.test(looped.condition.as_mut());
        }

        self.nest.leave();

        if self.state.is_reached() {
            invariants.iter().for_each(|invariant| self.verify(invariant, &mut widenings));
        }
        *self.widened_in(number) = widenings;
        self.state = std::mem::replace(&mut self.at_break, outer_break);
        if let Some(start) = &looped.start {
            self.leave_scope_of(start);
        }
    }

    fn induction_range(&mut self, looped: &Loop) -> Interval {
        let ranges = collapse::induction_variables(looped).into_iter();
        ranges
            .map(|id| self.load(&id.into()).range())
            .reduce(Interval::join)
            .unwrap_or(Interval::ALL)
    }

    fn test_at_head(&mut self, looped: &mut Loop) {
        let may_step =
            |it: &Expr| it.written_place().is_some() || matches!(it.kind, ExprKind::Call(..));
        if looped.condition.as_ref().is_some_and(|test| test.any(may_step)) {
            // The condition may update a counter, and no range limits the iterations yet.
            self.nest.enter(looped, Interval::ALL, &self.analysis.callees);
            self.test(looped.condition.as_mut());
            self.nest.leave();
        } else {
            self.test(looped.condition.as_mut());
        }
    }

    /// Continues with the state in which the condition is true. The other state joins `at_break`.
    fn test(&mut self, condition: Option<&mut Expr>) {
        let Some(condition) = condition else { return };
        let is_endless = condition.known == Some(Literal::Bool(true));
        let finished = self.branch(condition);
        self.at_break.join(if is_endless { State::UNREACHED } else { finished }, &mut self.symbols);
    }

    /// Turns the state before the loop into one that covers the start of every iteration.
    fn assume_invariants(&mut self, widenings: &[Widened]) -> Vec<Invariant> {
        let mut invariants = Vec::new();
        self.state.revise(|key, value| {
            let widened = widenings.iter().find(|widened| widened.key == key);
            if !self.may_assume || widened.is_some_and(|widened| widened.is_lost) {
                return false;
            }
            let at_most = self.symbols.symbolic_bound(value);
            let mut invariant =
                Invariant { key, stays: Some(value.equals), bounds: value.bounds, at_most };
            if let Some(widened) = widened {
                invariant.stays = None;
                invariant.bounds = invariant.bounds.join(widened.bounds);
                invariant.at_most = at_most.filter(|_| widened.keeps_bound);
                let changed = self.symbols.fresh(invariant.bounds.within_reach());
                *value = Value { at_most: invariant.at_most, ..changed };
            }
            invariants.push(invariant);
            true
        });
        invariants
    }

    /// Tests an invariant at the end of the body, and widens it for the next walk if it is broken.
    fn verify(&mut self, invariant: &Invariant, widenings: &mut Vec<Widened>) {
        let key = invariant.key;
        let value = self.state.get(key);
        let is_in_bounds = value.is_some_and(|value| invariant.bounds.covers(value.bounds));
        let is_under = value.is_some_and(|value| {
            value.range().is_empty() || invariant.at_most.is_none_or(|term| value.is_at_most(term))
        });
        let holds = match invariant.stays {
            Some(term) => value.is_some_and(|value| value.equals == term),
            None => is_in_bounds && is_under,
        };
        if holds {
            return;
        }

        self.has_broken_invariant = true;
        let at = widenings.iter().position(|widened| widened.key == key).unwrap_or_else(|| {
            let bounds = Bounds::EMPTY;
            widenings.push(Widened { key, bounds, growths: 0, keeps_bound: true, is_lost: false });
            widenings.len() - 1
        });
        let widened = &mut widenings[at];
        widened.keeps_bound &= is_under;
        widened.is_lost = value.is_none();
        if let Some(value) = value.filter(|_| !is_in_bounds) {
            let widening = self.analysis.store.widening(key.leaf(), widened.growths);
            widened.bounds = invariant.bounds.widened(value.bounds, widening);
            widened.growths += 1;
        }
        self.widen_exit(widened, invariant);
    }

    /// Widens the state after the loop too, or each enclosing loop would need a walk to notice.
    fn widen_exit(&mut self, widened: &Widened, invariant: &Invariant) {
        self.at_break.revise(|key, value| {
            if key == widened.key && value.bounds == invariant.bounds.within_reach() {
                let bounds = invariant.bounds.join(widened.bounds).within_reach();
                *value = Value { at_most: value.at_most, ..self.symbols.fresh(bounds) };
            }
            key != widened.key || !widened.is_lost
        });
    }

    /// A loop's `number` is its place in the order in which every walk meets the function's loops.
    fn widened_in(&mut self, number: usize) -> &mut Vec<Widened> {
        let all = &mut self.analysis.widenings[self.function];
        if all.len() <= number {
            all.resize_with(number + 1, Vec::new);
        }
        &mut all[number]
    }
}
