//! Proves that checks cannot fail. `docs/checks.md` says what is proved, and what is assumed.
//!
//! A *walk* goes once through a function, keeping [`facts`] about its variables and judging each
//! check. It starts from guesses: the [`slots`] for whatever comes from elsewhere, and for each
//! of its [`loops`] what a pass can change. Guesses start empty, and a walk that finds one too
//! narrow widens it. A function is walked again until its last walk used only guesses that held,
//! so its last verdicts are sound however the guesses were found.

mod bounds;
mod builtins;
mod collapse;
mod conditions;
mod expressions;
mod facts;
mod loops;
mod places;
mod range;
mod slots;
mod statements;
#[cfg(test)]
mod tests;
mod value;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::effects::Summaries;
use crate::ir::{
    self, Builtin, CallGraph, Check, Dimension, ExprKind, FunctionId, Item, Program, Role, Stmt,
    Table, VariableId,
};
use crate::source::Span;
use bounds::Bounds;
use collapse::{Callees, Nest};
use facts::Facts;
use loops::Drifts;
use range::Range;
use slots::{Slot, Slots};
use value::{Symbols, Value};

/// A function's next walk after this many guesses nothing and is its last, so time stays linear.
const MOST_WALKS: u32 = 40;

/// After this much work, a second or two, the same goes for every function's next walk.
const MOST_WORK: u64 = 150_000_000;

pub fn prove(program: &mut Program, calls: &CallGraph) {
    let mut analysis = Analysis::new(program, calls);
    let order: Vec<_> = calls.groups.iter().flatten().copied().collect();
    let mut positions = program.functions.map(|_| 0);
    order.iter().enumerate().for_each(|(position, &id)| positions[id] = position);

    // Arguments flow down the call graph and results flow up, so the sweeps alternate.
    let mut waiting: BTreeSet<_> = (0..order.len()).collect();
    while !waiting.is_empty() {
        analysis.slots.sweep += 1;
        let goes_down = analysis.slots.sweep % 2 == 1;
        let mut next = if goes_down { waiting.last() } else { waiting.first() }.copied();
        while let Some(at) = next {
            waiting.remove(&at);
            analysis.settle(program, order[at]);
            waiting.extend(analysis.slots.outdated.drain(..).map(|id| positions[id]));
            let ahead = if goes_down {
                waiting.range(..at).next_back()
            } else {
                waiting.range(at + 1..).next()
            };
            next = ahead.copied();
        }
    }
    if !analysis.is_natural.is_empty() {
        program.rewrite_bodies(|_, _, body| divide_naturals_plainly(body, &analysis.is_natural));
    }
    if let (Some(remarks), Some(found)) = (&mut program.remarks, analysis.found) {
        remarks.ranges = found;
    }
    for id in program.functions.ids().filter(|&id| analysis.has_format_guards[id]) {
        remove_proved_format_guards(&mut program.functions[id].body);
    }
}

/// What lasts from one walk to the next.
struct Analysis {
    effects: Summaries,
    slots: Slots,
    callees: Callees,
    /// The greatest weight, in the sense of [`collapse`], of any call of each function.
    weights: Table<FunctionId, u32>,
    holds_size: Table<VariableId, bool>,
    walks: Table<FunctionId, u32>,
    work: u64,
    has_format_guards: Table<FunctionId, bool>,
    /// For each loop of each function, in the order in which a walk meets them.
    drifts: Table<FunctionId, Vec<Drifts>>,
    /// For each division that rounds down, whether neither operand can be negative.
    is_natural: FxHashMap<Span, bool>,
    /// What each checked operation can give, if the program is to be explained.
    found: Option<FxHashMap<Span, (i64, i64)>>,
}

struct Walk<'a> {
    program: &'a Program,
    analysis: &'a mut Analysis,
    function: FunctionId,
    may_guess: bool,
    symbols: Symbols,
    facts: Facts,
    /// What this statement's checks show by passing. C may run the parts of a statement in any
    /// order, so these become facts only at its end.
    passed: Vec<Value>,
    at_break: Facts,
    at_continue: Facts,
    nest: Nest,
    loops_met: usize,
    has_misjudged_loop: bool,
}

impl Analysis {
    fn new(program: &Program, calls: &CallGraph) -> Self {
        let mut slots = Slots::new(program);
        for &member in program.records.values().flat_map(|record| &record.members) {
            slots.give(Slot::Variable(member), places::zero(program.variables[member].ty));
        }
        for id in program.variables.ids().filter(|&id| program.variables[id].role == Role::Managed)
        {
            slots.give(Slot::Variable(id), Bounds::of(Range::ALL));
        }
        // A function that nothing calls yet should show the checks that it would need, and one
        // that is used as a value could be given anything.
        let is_called = calls.reachable_from(program.main);
        let uncalled = program.functions.ids().filter(|&id| !is_called[id]);
        for id in uncalled.chain(calls.mentions.values().flatten().copied()) {
            for &parameter in &program.functions[id].parameters {
                slots.give(Slot::Argument(parameter), Bounds::of(Range::ALL));
            }
        }
        let mut holds_size = program.variables.map(|_| false);
        for dimension in program.variables.values().flat_map(|variable| &variable.dimensions) {
            if let Dimension::Held(holder) = dimension {
                holds_size[*holder] = true;
            }
        }
        let mut weights = program.functions.map(|_| collapse::TIMED);
        weights[program.main] = 0;
        Self {
            effects: Summaries::of(program, calls),
            callees: collapse::summarise(program, calls),
            weights,
            slots,
            holds_size,
            found: program.remarks.as_ref().map(|_| FxHashMap::default()),
            walks: program.functions.map(|_| 0),
            work: 0,
            is_natural: FxHashMap::default(),
            has_format_guards: program.functions.map(|_| false),
            drifts: program.functions.map(|_| Vec::new()),
        }
    }

    /// Walks a function until its guesses about its own loops hold.
    fn settle(&mut self, program: &mut Program, function: FunctionId) {
        let mut body = std::mem::take(&mut program.functions[function].body);
        let mut items = std::mem::take(&mut program.items);
        while self.walks[function] <= MOST_WALKS {
            let done = if self.work > MOST_WORK { MOST_WALKS } else { self.walks[function] };
            self.walks[function] = done + 1;
            let globals = if function == program.main { &mut items[..] } else { &mut [] };
            if self.walk(program, function, globals, &mut body) {
                break;
            }
        }
        program.items = items;
        program.functions[function].body = body;
    }

    /// Gives whether the guesses about loops held.
    fn walk(
        &mut self,
        program: &Program,
        function: FunctionId,
        globals: &mut [Item],
        body: &mut [Stmt],
    ) -> bool {
        let mut walk = Walk {
            program,
            may_guess: self.walks[function] <= MOST_WALKS,
            nest: Nest::new(self.weights[function], self.callees[function]),
            analysis: self,
            function,
            symbols: Symbols::default(),
            facts: Facts::START,
            passed: Vec::new(),
            at_break: Facts::UNREACHED,
            at_continue: Facts::UNREACHED,
            loops_met: 0,
            has_misjudged_loop: false,
        };
        for item in globals {
            if let Item::Global(stmt) = item {
                walk.statement(stmt);
            }
        }
        walk.receive_arguments();
        walk.body(body);
        !walk.has_misjudged_loop
    }
}

fn divide_naturals_plainly(body: &mut [Stmt], is_natural: &FxHashMap<Span, bool>) {
    ir::walk_exprs_mut(body, &mut |expr| {
        if let ExprKind::Binary(op, _) | ExprKind::Assign(Some(op), _) = &mut expr.kind
            && is_natural.get(&expr.span) == Some(&true)
        {
            *op = op.for_naturals();
        }
    });
}

/// Whether the formats pass put it around a value that `printf` might not take as it is.
fn is_format_guard(expr: &ir::Expr) -> bool {
    use Builtin::{CharText, ToPrecision, ToWidth};
    matches!(expr.kind, ExprKind::Builtin(CharText | ToWidth | ToPrecision, _))
}

fn remove_proved_format_guards(body: &mut [Stmt]) {
    ir::walk_exprs_mut(body, &mut |expr| {
        if is_format_guard(expr)
            && expr.check == Check::Proved
            && let ExprKind::Builtin(_, operands) = &mut expr.kind
        {
            *expr = operands[0].take();
        }
    });
}
