//! Guesses the facts at the head of a loop, and tests the guess at the end of a pass.
//!
//! The first guess is that a pass changes nothing. A walk never goes round a loop twice: it notes
//! how the guess was wrong, and the whole function is walked again. So nesting costs nothing.

use super::bounds::Bounds;
use super::facts::{Facts, Key};
use super::range::Range;
use super::value::{Term, Value};
use super::{Walk, collapse};
use crate::ir::{Expr, ExprKind, Literal, Loop, LoopStyle};

/// The places that one loop has been seen to change.
pub type Drifts = Vec<Drift>;

pub struct Drift {
    key: Key,
    bounds: Bounds,
    growths: u32,
    /// Whether it stays under the ceiling that it had before the loop.
    keeps_ceiling: bool,
    /// Whether a pass can end with no fact about it.
    is_lost: bool,
}

/// What must be true of a place at the end of a pass, if the facts at the head are to be right.
struct Guess {
    key: Key,
    /// Its value, if the loop is thought not to change it.
    stays: Option<Term>,
    bounds: Bounds,
    ceiling: Option<Term>,
}

impl Walk<'_> {
    pub fn repeat(&mut self, looped: &mut Loop) {
        looped.start.iter_mut().for_each(|start| self.statement(start));
        let number = self.loops_met;
        self.loops_met += 1;
        let mut drifts = std::mem::take(self.drifts_of(number));
        let guesses = self.guess(&drifts);
        let (outer_break, outer_continue) = (self.at_break.take(), self.at_continue.take());

        if looped.style != LoopStyle::DoWhile {
            self.test_at_head(looped);
        }
        let induction = self.induction_range(looped);
        self.nest.enter(looped, induction, &self.analysis.callees);
        self.body(&mut looped.body);
        let continued = std::mem::replace(&mut self.at_continue, outer_continue);
        self.join(continued);
        looped.step.iter_mut().for_each(|step| _ = self.whole_expr(step));
        if looped.style == LoopStyle::DoWhile {
            self.test(looped.condition.as_mut());
        }

        self.nest.leave();

        if self.facts.is_reached() {
            guesses.iter().for_each(|guess| self.verify(guess, &mut drifts));
        }
        *self.drifts_of(number) = drifts;
        self.facts = std::mem::replace(&mut self.at_break, outer_break);
        looped.start.iter().for_each(|start| self.leave_scope_of(start));
    }

    fn induction_range(&mut self, looped: &Loop) -> Range {
        let ranges = collapse::induction_variables(looped).into_iter();
        ranges.map(|id| self.load(&id.into()).range()).reduce(Range::join).unwrap_or(Range::ALL)
    }

    fn test_at_head(&mut self, looped: &mut Loop) {
        let may_step =
            |it: &Expr| it.written_place().is_some() || matches!(it.kind, ExprKind::Call(..));
        if looped.condition.as_ref().is_some_and(|test| test.any(may_step)) {
            // Until the test has passed, nothing is known to limit the passes.
            self.nest.enter(looped, Range::ALL, &self.analysis.callees);
            self.test(looped.condition.as_mut());
            self.nest.leave();
        } else {
            self.test(looped.condition.as_mut());
        }
    }

    fn test(&mut self, condition: Option<&mut Expr>) {
        let Some(condition) = condition else { return };
        let is_endless = condition.known == Some(Literal::Bool(true));
        let finished = self.branch(condition);
        self.at_break.join(if is_endless { Facts::UNREACHED } else { finished }, &mut self.symbols);
    }

    /// Turns the facts before the loop into those at the head of any pass.
    fn guess(&mut self, drifts: &[Drift]) -> Vec<Guess> {
        let mut guesses = Vec::new();
        self.facts.revise(|key, value| {
            let drift = drifts.iter().find(|drift| drift.key == key);
            if !self.may_guess || drift.is_some_and(|drift| drift.is_lost) {
                return false;
            }
            let ceiling = self.symbols.ceiling(value);
            let mut guess = Guess { key, stays: Some(value.equals), bounds: value.bounds, ceiling };
            if let Some(drift) = drift {
                guess.stays = None;
                guess.bounds = guess.bounds.join(drift.bounds);
                guess.ceiling = ceiling.filter(|_| drift.keeps_ceiling);
                let changed = self.symbols.fresh(guess.bounds.within_reach());
                *value = Value { at_most: guess.ceiling, ..changed };
            }
            guesses.push(guess);
            true
        });
        guesses
    }

    fn verify(&mut self, guess: &Guess, drifts: &mut Drifts) {
        let key = guess.key;
        let value = self.facts.get(key);
        let is_in_bounds = value.is_some_and(|value| guess.bounds.covers(value.bounds));
        let is_under = value.is_some_and(|value| {
            value.range().is_empty() || guess.ceiling.is_none_or(|term| value.is_at_most(term))
        });
        let holds = match guess.stays {
            Some(term) => value.is_some_and(|value| value.equals == term),
            None => is_in_bounds && is_under,
        };
        if holds {
            return;
        }

        self.has_misjudged_loop = true;
        let at = drifts.iter().position(|drift| drift.key == key).unwrap_or_else(|| {
            let bounds = Bounds::EMPTY;
            drifts.push(Drift { key, bounds, growths: 0, keeps_ceiling: true, is_lost: false });
            drifts.len() - 1
        });
        let drift = &mut drifts[at];
        drift.keeps_ceiling &= is_under;
        drift.is_lost = value.is_none();
        if let Some(value) = value.filter(|_| !is_in_bounds) {
            let widening = self.analysis.slots.widening(key.leaf(), drift.growths);
            drift.bounds = guess.bounds.widened(value.bounds, widening);
            drift.growths += 1;
        }
        self.pass_on(drift, guess);
    }

    /// Lets the loops around this one see the drift now, instead of one loop in each walk.
    fn pass_on(&mut self, drift: &Drift, guess: &Guess) {
        self.at_break.revise(|key, value| {
            if key == drift.key && value.bounds == guess.bounds.within_reach() {
                let bounds = guess.bounds.join(drift.bounds).within_reach();
                *value = Value { at_most: value.at_most, ..self.symbols.fresh(bounds) };
            }
            key != drift.key || !drift.is_lost
        });
    }

    fn drifts_of(&mut self, number: usize) -> &mut Drifts {
        let all = &mut self.analysis.drifts[self.function];
        if all.len() <= number {
            all.resize_with(number + 1, Vec::new);
        }
        &mut all[number]
    }
}
