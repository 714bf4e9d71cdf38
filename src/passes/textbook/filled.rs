//! Definite assignment for arrays and records: finds those that are filled before they are read.
//!
//! Such a variable's strings need not be set to `""` first, and no read of it finds the `'\0'` of
//! an unset character. An array is filled by a `for` loop that assigns to every element, or by one
//! assignment for each index, as in `a[0] = x; a[1] = y;`.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::effects::Summaries;
use crate::ir::elements::string_members;
use crate::ir::{
    self, BinaryOp, Expr, ExprKind, FunctionId, Initialiser, Loop, LoopStyle, Place, Program, Role,
    Selector, Stmt, StmtKind, Type, VariableId, flow,
};
use crate::passes::Context;

/// The most statements and expressions that the pass visits. After that, it proves nothing filled.
const MAX_STEPS: u32 = 1_000_000;
const MAX_CALL_DEPTH: usize = 32; // Deeper calls are not followed, to spare ft2c's own stack.

pub fn run(program: &mut Program, Context { calls, .. }: &mut Context) {
    let summaries = Summaries::of(program, calls);
    let (mut filled, mut steps) = (Vec::new(), 0);
    let mut consider = |declared: &Stmt, rest: &mut dyn Iterator<Item = &Stmt>| {
        let Some((variable, members)) = candidate(program, declared) else { return };
        let rest: Vec<_> = rest.take(MAX_STEPS.saturating_sub(steps) as usize).collect();
        steps = steps.saturating_add(rest.len() as u32);
        let is_filled = members.into_iter().all(|member| {
            let (counters, verdicts) = Default::default();
            let (summaries, steps) = (&summaries, &mut steps);
            let mut query =
                Query { program, summaries, variable, member, counters, verdicts, depth: 0, steps };
            query.sequence(rest.iter().copied()) != Verdict::ReadsUnset
        });
        filled.extend((is_filled && steps < MAX_STEPS).then_some(variable));
    };

    for global in program.globals() {
        consider(global, &mut program.globals().chain(&program.functions[program.main].body));
    }
    for function in program.functions.values() {
        let mut consider_all = |body: &[Stmt]| {
            for (position, stmt) in body.iter().enumerate() {
                consider(stmt, &mut body[position + 1..].iter());
            }
        };
        consider_all(&function.body);
        ir::walk_stmts(&function.body, &mut |stmt| stmt.each_body(|inner| consider_all(inner)));
    }
    filled.into_iter().for_each(|id| program.variables[id].is_filled_first = true);
}

/// The declared variable, if it would need initialising, and the parts to prove filled: `Some` for
/// each string member of a record, or one `None` for the elements of a string or character array.
fn candidate(program: &Program, stmt: &Stmt) -> Option<(VariableId, Vec<Option<VariableId>>)> {
    let StmtKind::Declare(declaration) = &stmt.kind else { return None };
    let variable = &program.variables[declaration.variable];
    let members = string_members(program, variable.ty);
    let parts = match variable.ty {
        _ if declaration.initialiser.is_some() => return None,
        Type::Str | Type::Char if variable.is_array() => vec![None],
        _ if members.is_empty() => return None,
        _ => members.into_iter().map(Some).collect(),
    };
    Some((declaration.variable, parts))
}

/// What some code does to a `Query`'s unset target, from best to worst. `Fills` surely sets the
/// target, `ReadsUnset` may read the target before setting it, and `Undecided` does neither.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Fills,
    Undecided,
    ReadsUnset,
}

/// Asks whether a *target* is set before being read: `variable`, or `member` of each element.
struct Query<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    variable: VariableId,
    member: Option<VariableId>,
    /// The enclosing loops' counters. With `[i]`, the target narrows from `a` to the row `a[i]`.
    counters: Vec<VariableId>,
    /// What a call of each function does to the target. `depth` counts the calls being followed.
    verdicts: FxHashMap<FunctionId, Verdict>,
    depth: usize,
    steps: &'a mut u32,
}

impl Query<'_> {
    fn sequence<'s>(&mut self, body: impl IntoIterator<Item = &'s Stmt>) -> Verdict {
        let (mut may_have_left, mut indexes) = (false, FxHashSet::default());
        for stmt in body {
            let mut verdict = self.statement(stmt);
            if let Some((index, size)) = self.constant_element(stmt) {
                indexes.insert(index);
                if verdict == Verdict::Undecided && indexes.len() as i64 == size {
                    verdict = Verdict::Fills;
                }
            }
            match verdict {
                Verdict::Undecided => may_have_left = may_have_left || may_jump(stmt),
                Verdict::Fills if may_have_left => return Verdict::Undecided,
                _ => return verdict,
            }
        }
        Verdict::Undecided
    }

    fn statement(&mut self, stmt: &Stmt) -> Verdict {
        *self.steps = self.steps.saturating_add(1);
        let mut reads_unset = *self.steps >= MAX_STEPS;
        stmt.each_expr(&mut |whole| {
            whole.walk(&mut |expr| {
                reads_unset = reads_unset
                    || self.is_read(expr)
                    || matches!(expr.kind, ExprKind::Call(callee, _) if self.call(callee) == Verdict::ReadsUnset);
            });
        });
        match &stmt.kind {
            _ if reads_unset => Verdict::ReadsUnset,
            StmtKind::Evaluate(expr) => match &expr.kind {
                ExprKind::Call(callee, _) => self.call(*callee),
                ExprKind::Assign(None, parts)
                    if self.indexes_past_counters(&parts.0).is_some_and(|it| it.is_empty()) =>
                {
                    Verdict::Fills
                }
                _ => Verdict::Undecided,
            },
            StmtKind::Loop(looped) => self.looped(looped),
            StmtKind::If(_, Some(_)) => self.worst_branch(stmt, |_| true),
            // With a `default`, some body always runs. An empty case runs the one below it.
            StmtKind::Switch(switch)
                if switch
                    .cases
                    .last()
                    .is_some_and(|it| it.label.is_none() && !ir::is_empty(&it.body)) =>
            {
                self.worst_branch(stmt, |body| !ir::is_empty(body))
            }
            _ => self.worst_branch(stmt, |_| true).max(Verdict::Undecided),
        }
    }

    fn worst_branch(&mut self, stmt: &Stmt, can_run: impl Fn(&[Stmt]) -> bool) -> Verdict {
        let mut worst = Verdict::Fills;
        stmt.each_body(|body| {
            if can_run(body) {
                worst = worst.max(self.sequence(body));
            }
        });
        worst
    }

    fn looped(&mut self, looped: &Loop) -> Verdict {
        if let Some(counter) = self.counter_over_next_dimension(looped) {
            self.counters.push(counter);
            let verdict = self.sequence(&looped.body);
            self.counters.pop();
            return verdict;
        }
        let best =
            if looped.style == LoopStyle::DoWhile { Verdict::Fills } else { Verdict::Undecided };
        self.sequence(&looped.body).max(best)
    }

    /// The `i` of `for (i = 0; i < size; i++)`, if `size` is that of the next dimension, and the
    /// body never jumps, changes `i` or reads the target.
    fn counter_over_next_dimension(&mut self, looped: &Loop) -> Option<VariableId> {
        let dimensions = &self.program.variables[self.variable].dimensions;
        let size = dimensions.get(self.counters.len())?.fixed()?;
        let StmtKind::Declare(start) = &looped.start.as_ref()?.kind else { return None };
        let counter = start.variable;
        let starts_at_zero =
            matches!(&start.initialiser, Some(Initialiser::Value(it)) if it.known_int() == Some(0));
        let steps_by_one = matches!(&looped.step.as_ref()?.kind,
            ExprKind::Step(BinaryOp::Add, place) if place.variable == counter);
        let ExprKind::Binary(op, test) = &looped.condition.as_ref()?.kind else { return None };
        let limit = match &test[1].kind {
            ExprKind::Extent(row) => {
                self.program.variables[row.leaf()].dimensions[row.depth()].fixed()
            }
            _ => test[1].known_int(),
        };
        let ends_at_size = test[0].as_variable() == Some(counter)
            && [(BinaryOp::Less, Some(size)), (BinaryOp::LessOrEqual, Some(size - 1))]
                .contains(&(*op, limit));
        if !(starts_at_zero && steps_by_one && ends_at_size) || looped.body.iter().any(may_jump) {
            return None;
        }

        let mut is_disturbed = false;
        ir::walk_exprs(&looped.body, &mut |expr| {
            *self.steps = self.steps.saturating_add(1);
            let callee_reads = matches!(expr.kind, ExprKind::Call(..))
                && self
                    .summaries
                    .of_operation(expr)
                    .reads
                    .meets(self.summaries.set_of(self.variable));
            let moves_counter = expr.written_place().is_some_and(|it| it.variable == counter);
            is_disturbed |= callee_reads || moves_counter || self.is_read(expr);
        });
        (!is_disturbed).then_some(counter)
    }

    fn call(&mut self, callee: FunctionId) -> Verdict {
        if self.program.variables[self.variable].role != Role::Global || !self.counters.is_empty() {
            return Verdict::Undecided;
        }
        if let Some(&known) = self.verdicts.get(&callee) {
            return known;
        }
        let reads =
            self.summaries.of_function(callee).reads.meets(self.summaries.set_of(self.variable));
        // A cautious verdict, used if the callee recurses or is nested too deep to follow.
        let mut verdict = if reads { Verdict::ReadsUnset } else { Verdict::Undecided };
        self.verdicts.insert(callee, verdict);
        if self.depth < MAX_CALL_DEPTH {
            self.depth += 1;
            verdict = self.sequence(&self.program.functions[callee].body);
            self.depth -= 1;
            self.verdicts.insert(callee, verdict);
        }
        verdict
    }

    fn is_read(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Read(place) if self.touches(place))
    }

    fn touches(&self, place: &Place) -> bool {
        place.variable == self.variable && place.member().is_none_or(|it| Some(it) == self.member)
    }

    /// The indexes after the counters, if the place is in the target's current row: with counters
    /// `[i]`, `a[i][2]` gives `[2]`. An element of an array member gives `None`.
    fn indexes_past_counters<'e>(&self, place: &'e Place) -> Option<Vec<&'e Expr>> {
        let is_in_array_member =
            place.member().is_some() && matches!(place.path.last(), Some(Selector::Index(_)));
        let mut indexes = place.indexes();
        let is_in_row = (self.counters.iter()).all(|&counter| {
            indexes.next().and_then(|it| it.unwrapped_index().as_variable()) == Some(counter)
        });
        (self.touches(place) && is_in_row && !is_in_array_member).then(|| indexes.collect())
    }

    /// The index and the row's size, if the statement fills one element of the target's row.
    fn constant_element(&self, stmt: &Stmt) -> Option<(i64, i64)> {
        let StmtKind::Evaluate(Expr { kind: ExprKind::Assign(None, parts), .. }) = &stmt.kind
        else {
            return None;
        };
        let [index] = self.indexes_past_counters(&parts.0)?[..] else { return None };
        let size = self.program.variables[self.variable].dimensions.last()?.fixed()?;
        Some((index.unwrapped_index().known_int()?, size))
    }
}

fn may_jump(stmt: &Stmt) -> bool {
    let stmt = std::slice::from_ref(stmt);
    flow::has_return(stmt) || flow::has_break(stmt) || flow::has_continue(stmt)
}
