//! Proves that checks cannot fail, by abstract interpretation over intervals, with symbolic upper
//! bounds for indexes. `docs/checks.md` says what is proved, and what is assumed.
//!
//! ```text
//! for (i = 0; i < 3; i++[checked]) a[InRange[checked](i)]   =>   both are [proved]
//! ```
//!
//! A *walk* interprets one function once, with a flow-sensitive [`state`] of its variables. It
//! assumes the [`store`]'s bounds for whatever comes from elsewhere, and an invariant for each of its
//! [`loops`]. Assumptions start as narrow as can be, and are widened when a walk breaks them. A
//! worklist repeats the walks until no assumption breaks, so the last verdicts are a fixed point.

mod bounds;
mod builtins;
mod collapse;
mod conditions;
mod expressions;
mod interval;
mod loops;
mod places;
mod state;
mod statements;
mod store;
#[cfg(test)]
mod tests;
mod value;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Context;
use crate::ir::effects::Summaries;
use crate::ir::{
    self, BinaryOp, Builtin, CallGraph, Check, Dimension, Expr, ExprKind, FunctionId, Item,
    Program, Role, Stmt, Table, VariableId,
};
use crate::source::Span;
use bounds::Bounds;
use collapse::{Callees, LoopNest};
use interval::Interval;
use loops::Widened;
use state::State;
use store::{Slot, Store};
use value::{Symbols, Value};

/// After this many walks a function gets one more, which assumes nothing. So time stays linear.
const MAX_WALKS: u32 = 40;

/// Once `work` passes this (in a second or two), a function gets only a walk that assumes nothing.
const MAX_WORK: u64 = 150_000_000;

pub fn run(program: &mut Program, Context { calls, .. }: &mut Context) {
    let mut analysis = Analysis::new(program, calls);
    let order: Vec<_> = calls.groups.iter().flatten().copied().collect();
    let mut positions = program.functions.map(|_| 0);
    order.iter().enumerate().for_each(|(position, &id)| positions[id] = position);

    // Arguments flow down the call graph and results flow up, so the sweeps alternate.
    let mut waiting: BTreeSet<_> = (0..order.len()).collect();
    while !waiting.is_empty() {
        analysis.store.sweep += 1;
        let goes_down = analysis.store.sweep % 2 == 1; // `order` has callees first.
        let mut next = if goes_down { waiting.last() } else { waiting.first() }.copied();
        while let Some(at) = next {
            waiting.remove(&at);
            analysis.stabilise(program, order[at]);
            waiting.extend(analysis.store.outdated.drain(..).map(|id| positions[id]));
            let ahead = if goes_down {
                waiting.range(..at).next_back()
            } else {
                waiting.range(at + 1..).next()
            };
            next = ahead.copied();
        }
    }
    if !analysis.is_natural.is_empty() {
        program.rewrite_exprs(|_, expr| divide_naturals_plainly(expr, &analysis.is_natural));
    }
    if let (Some(log), Some(found)) = (&mut program.decision_log, analysis.found) {
        log.ranges = found;
    }
    for id in program.functions.ids().filter(|&id| analysis.has_format_guards[id]) {
        remove_proved_format_guards(&mut program.functions[id].body);
    }
}

/// What lasts from one walk to the next.
struct Analysis {
    effects: Summaries,
    store: Store,
    callees: Callees,
    /// Log2 of how often each function could be called at no cost in time; see [`collapse`].
    weights: Table<FunctionId, u32>,
    /// Whether each variable holds an array's run-time size, and so is useful as a symbolic bound.
    holds_size: Table<VariableId, bool>,
    walks: Table<FunctionId, u32>,
    work: u64, // The sum of `State::cost` over every statement and expression walked so far.
    has_format_guards: Table<FunctionId, bool>,
    /// For each function, what its loops change, in the order in which a walk meets the loops.
    widenings: Table<FunctionId, Vec<Vec<Widened>>>,
    /// For each division that rounds down, whether neither operand can be negative.
    is_natural: FxHashMap<(Span, BinaryOp), bool>,
    /// The lowest and highest result of each checked operation. Kept only to explain the program.
    found: Option<FxHashMap<Span, (i64, i64)>>,
}

struct RangeWalk<'a> {
    program: &'a Program,
    analysis: &'a mut Analysis,
    function: FunctionId,
    /// False in the last walk, after `MAX_WALKS` or `MAX_WORK`: it trusts no store or invariant.
    may_assume: bool,
    symbols: Symbols,
    state: State,
    /// What this statement's checks imply, such as `0 <= i` after `a[i]`. C may run the parts of a
    /// statement in any order, so these facts refine the state only when the statement ends.
    passed: Vec<Value>,
    at_break: State,
    at_continue: State,
    nest: LoopNest,
    loops_met: usize, // The next loop's index in this function's `widenings`.
    has_broken_invariant: bool,
}

impl Analysis {
    fn new(program: &Program, calls: &CallGraph) -> Self {
        let mut store = Store::new(program);
        for &member in program.records.values().flat_map(|record| &record.members) {
            store.give(Slot::Variable(member), places::zero(program.variables[member].ty));
        }
        for id in program.variables.ids().filter(|&id| program.variables[id].role == Role::Managed)
        {
            store.give(Slot::Variable(id), Bounds::of(Interval::ALL));
        }
        // A function that nothing calls yet should show the checks that it would need, and one
        // that is used as a value could be given anything.
        let is_called = calls.reachable_from(program.main);
        let uncalled = program.functions.ids().filter(|&id| !is_called[id]);
        for id in uncalled.chain(calls.mentions.values().flatten().copied()) {
            for &parameter in &program.functions[id].parameters {
                store.give(Slot::Argument(parameter), Bounds::of(Interval::ALL));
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
            store,
            holds_size,
            found: program.decision_log.as_ref().map(|_| FxHashMap::default()),
            walks: program.functions.map(|_| 0),
            work: 0,
            is_natural: FxHashMap::default(),
            has_format_guards: program.functions.map(|_| false),
            widenings: program.functions.map(|_| Vec::new()),
        }
    }

    /// Walks a function until its loop invariants hold.
    fn stabilise(&mut self, program: &mut Program, function: FunctionId) {
        let mut body = std::mem::take(&mut program.functions[function].body);
        let mut items = std::mem::take(&mut program.items);
        while self.walks[function] <= MAX_WALKS {
            let done = if self.work > MAX_WORK { MAX_WALKS } else { self.walks[function] };
            self.walks[function] = done + 1;
            let globals = if function == program.main { &mut items[..] } else { &mut [] };
            if self.walk(program, function, globals, &mut body) {
                break;
            }
        }
        program.items = items;
        program.functions[function].body = body;
    }

    /// Gives whether the loop invariants held.
    fn walk(
        &mut self,
        program: &Program,
        function: FunctionId,
        globals: &mut [Item],
        body: &mut [Stmt],
    ) -> bool {
        let mut walk = RangeWalk {
            program,
            may_assume: self.walks[function] <= MAX_WALKS,
            nest: LoopNest::new(self.weights[function], self.callees[function]),
            analysis: self,
            function,
            symbols: Symbols::default(),
            state: State::START,
            passed: Vec::new(),
            at_break: State::UNREACHED,
            at_continue: State::UNREACHED,
            loops_met: 0,
            has_broken_invariant: false,
        };
        for item in globals {
            if let Item::Global(stmt) = item {
                walk.statement(stmt);
            }
        }
        walk.receive_arguments();
        walk.body(body);
        !walk.has_broken_invariant
    }
}

fn divide_naturals_plainly(expr: &mut Expr, is_natural: &FxHashMap<(Span, BinaryOp), bool>) {
    if let ExprKind::Binary(op, _) | ExprKind::Assign(Some(op), _) = &mut expr.kind
        && is_natural.get(&(expr.span, *op)) == Some(&true)
    {
        *op = op.for_naturals();
    }
}

/// Whether this is a guard that `formats` put around a value that `printf` might mishandle.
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
