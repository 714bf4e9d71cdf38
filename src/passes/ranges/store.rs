//! The flow-insensitive store: bounds on every value that a variable, argument or result ever has.
//!
//! A *sweep* is one run of the worklist up or down the call graph. *Widening* moves a growing bound
//! further than is needed, so that the analysis ends. It is delayed by a few sweeps, and first
//! tries thresholds taken from comparisons.

use super::bounds::{Bounds, MAX_STEPS, Widening};
use super::interval::Interval;
use crate::ir::{BinaryOp, FunctionId, Program, Table, VariableId};

/// A slot is not widened for this many sweeps, since its growth may only be following another's.
const WIDENING_DELAY: u32 = 3;

/// When a slot grows, the functions that have read it are walked again. This many such growths
/// count as a sweep towards `WIDENING_DELAY`, so a global that every function adds to settles soon.
const INVALIDATIONS_PER_SWEEP: u32 = 8;

/// After `WIDENING_DELAY`, a bound may grow this many more times before it is widened to zero or
/// the 64-bit limit. For `THRESHOLD_GROWTHS` growths, the bound tries its threshold first.
const EXACT_GROWTHS: u32 = 2;
const THRESHOLD_GROWTHS: u32 = 6;

#[derive(Clone, Copy)]
pub enum Slot {
    /// All the elements of an array share one slot, as does a member in all records.
    Variable(VariableId),
    /// What a parameter starts with.
    Argument(VariableId),
    Result(FunctionId),
}

pub struct Store {
    variables: Table<VariableId, SlotState>,
    arguments: Table<VariableId, SlotState>,
    results: Table<FunctionId, SlotState>,
    /// What each variable is compared with. Its bounds are likely to stop growing at those values.
    thresholds: Table<VariableId, Interval>,
    pub sweep: u32,
    /// The functions that have read a slot which has grown since.
    pub outdated: Vec<FunctionId>,
}

#[derive(Clone)]
struct SlotState {
    bounds: Bounds,
    /// In how many sweeps the slot has grown. `last_sweep` is the latest (from 1), or 0 for none.
    sweeps_grown: u32,
    last_sweep: u32,
    invalidations: u32,
    /// The functions that have read the slot since it last grew.
    readers: Vec<FunctionId>,
}

impl Store {
    pub fn new(program: &Program) -> Self {
        let (bounds, readers) = (Bounds::EMPTY, Vec::new());
        let empty = SlotState { bounds, sweeps_grown: 0, last_sweep: 0, invalidations: 0, readers };
        Self {
            variables: program.variables.map(|_| empty.clone()),
            arguments: program.variables.map(|_| empty.clone()),
            results: program.functions.map(|_| empty.clone()),
            thresholds: program.variables.map(|_| Interval::EMPTY),
            sweep: 0,
            outdated: Vec::new(),
        }
    }

    pub fn read(&mut self, slot: Slot, reader: FunctionId) -> Bounds {
        let entry = self.entry(slot);
        if entry.readers.last() != Some(&reader) {
            entry.readers.push(reader);
        }
        entry.bounds.within_reach()
    }

    /// Records that the slot may hold these values too. If it grows, its readers become `outdated`.
    pub fn give(&mut self, slot: Slot, bounds: Bounds) {
        let sweep = self.sweep;
        let entry = self.entry(slot);
        if entry.bounds.covers(bounds) {
            return;
        }
        entry.sweeps_grown += u32::from(entry.last_sweep != sweep);
        entry.last_sweep = sweep;
        entry.invalidations += u32::from(!entry.readers.is_empty());
        let age = entry.sweeps_grown + entry.invalidations / INVALIDATIONS_PER_SWEEP;
        let (old, readers) = (entry.bounds, std::mem::take(&mut entry.readers));
        let grown = match (age.checked_sub(WIDENING_DELAY), slot) {
            (None, _) => old.join(bounds),
            (Some(growths), Slot::Result(_)) => old.widened(bounds, self.widening(None, growths)),
            (Some(growths), Slot::Variable(id) | Slot::Argument(id)) => {
                old.widened(bounds, self.widening(Some(id), growths))
            }
        };
        self.entry(slot).bounds = grown;
        self.outdated.extend(readers);
    }

    /// How to widen bounds that have already grown `growths` times.
    pub fn widening(&self, variable: Option<VariableId>, growths: u32) -> Widening {
        let eligible = variable.filter(|_| growths < THRESHOLD_GROWTHS);
        let threshold = eligible.map_or(Interval::EMPTY, |id| self.thresholds[id]);
        Widening { threshold, is_unbounded: growths >= EXACT_GROWTHS }
    }

    /// Adds thresholds: `i < 10` gives 9 and 10. An end of `other` beyond `MAX_STEPS` is ignored.
    pub fn threshold(&mut self, variable: VariableId, comparison: BinaryOp, other: Interval) {
        let (below, above) = match comparison {
            BinaryOp::Less | BinaryOp::GreaterOrEqual => (1, 0),
            BinaryOp::LessOrEqual | BinaryOp::Greater => (0, 1),
            _ => (0, 0),
        };
        for end in [other.low, other.high] {
            if -MAX_STEPS < end && end < MAX_STEPS {
                self.thresholds[variable] =
                    self.thresholds[variable].join(Interval::new(end - below, end + above));
            }
        }
    }

    fn entry(&mut self, slot: Slot) -> &mut SlotState {
        match slot {
            Slot::Variable(id) => &mut self.variables[id],
            Slot::Argument(id) => &mut self.arguments[id],
            Slot::Result(id) => &mut self.results[id],
        }
    }
}
