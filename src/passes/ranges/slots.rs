//! What each variable, member, parameter and result is ever given, anywhere in the program.

use super::bounds::{Bounds, MOST_STEPS, Widening};
use super::range::Range;
use crate::ir::{BinaryOp, FunctionId, Program, Table, VariableId};

/// A slot grows exactly for this many sweeps, since it may only be following another.
const PATIENT_SWEEPS: u32 = 3;

/// Proving its readers wrong this often counts as a sweep, so that a global which every function
/// adds to settles within the first.
const UPSETS_PER_SWEEP: u32 = 8;

/// After that, it gives up at this many more growths, unless a hint is far enough.
const EXACT_GROWTHS: u32 = 2;
const HINTED_GROWTHS: u32 = 6;

#[derive(Clone, Copy)]
pub enum Slot {
    /// All the elements of an array share one slot, as does a member in all records.
    Variable(VariableId),
    /// What a parameter starts with.
    Argument(VariableId),
    Result(FunctionId),
}

pub struct Slots {
    variables: Table<VariableId, Summary>,
    arguments: Table<VariableId, Summary>,
    results: Table<FunctionId, Summary>,
    /// The span of what each variable is compared with, where its growth is likely to end.
    hints: Table<VariableId, Range>,
    pub sweep: u32,
    /// The functions that have read a slot which has grown since.
    pub outdated: Vec<FunctionId>,
}

#[derive(Clone)]
struct Summary {
    bounds: Bounds,
    sweeps_grown: u32,
    last_sweep: u32,
    upsets: u32,
    readers: Vec<FunctionId>,
}

impl Slots {
    pub fn new(program: &Program) -> Self {
        let (bounds, readers) = (Bounds::EMPTY, Vec::new());
        let empty = Summary { bounds, sweeps_grown: 0, last_sweep: 0, upsets: 0, readers };
        Self {
            variables: program.variables.map(|_| empty.clone()),
            arguments: program.variables.map(|_| empty.clone()),
            results: program.functions.map(|_| empty.clone()),
            hints: program.variables.map(|_| Range::EMPTY),
            sweep: 0,
            outdated: Vec::new(),
        }
    }

    pub fn read(&mut self, slot: Slot, reader: FunctionId) -> Bounds {
        let summary = self.summary(slot);
        if summary.readers.last() != Some(&reader) {
            summary.readers.push(reader);
        }
        summary.bounds.within_reach()
    }

    pub fn give(&mut self, slot: Slot, bounds: Bounds) {
        let sweep = self.sweep;
        let summary = self.summary(slot);
        if summary.bounds.covers(bounds) {
            return;
        }
        summary.sweeps_grown += u32::from(summary.last_sweep != sweep);
        summary.last_sweep = sweep;
        summary.upsets += u32::from(!summary.readers.is_empty());
        let age = summary.sweeps_grown + summary.upsets / UPSETS_PER_SWEEP;
        let (old, readers) = (summary.bounds, std::mem::take(&mut summary.readers));
        let grown = match (age.checked_sub(PATIENT_SWEEPS), slot) {
            (None, _) => old.join(bounds),
            (Some(growths), Slot::Result(_)) => old.widened(bounds, self.widening(None, growths)),
            (Some(growths), Slot::Variable(id) | Slot::Argument(id)) => {
                old.widened(bounds, self.widening(Some(id), growths))
            }
        };
        self.summary(slot).bounds = grown;
        self.outdated.extend(readers);
    }

    /// How to widen the bounds of something that has grown this often already.
    pub fn widening(&self, variable: Option<VariableId>, growths: u32) -> Widening {
        let hinted = variable.filter(|_| growths < HINTED_GROWTHS);
        let hint = hinted.map_or(Range::EMPTY, |id| self.hints[id]);
        Widening { hint, gives_up: growths >= EXACT_GROWTHS }
    }

    /// Notes the values on both sides of the line that a comparison draws.
    pub fn hint(&mut self, variable: VariableId, comparison: BinaryOp, other: Range) {
        let (below, above) = match comparison {
            BinaryOp::Less | BinaryOp::GreaterOrEqual => (1, 0),
            BinaryOp::LessOrEqual | BinaryOp::Greater => (0, 1),
            _ => (0, 0),
        };
        for end in [other.low, other.high] {
            if -MOST_STEPS < end && end < MOST_STEPS {
                self.hints[variable] =
                    self.hints[variable].join(Range::new(end - below, end + above));
            }
        }
    }

    fn summary(&mut self, slot: Slot) -> &mut Summary {
        match slot {
            Slot::Variable(id) => &mut self.variables[id],
            Slot::Argument(id) => &mut self.arguments[id],
            Slot::Result(id) => &mut self.results[id],
        }
    }
}
