//! What a loop does, and its *counter*: the induction variable that its condition tests.

use super::values::is_call;
use super::{Linter, is_same_place};
use crate::ir::effects::Effects;
use crate::ir::flow::has_break;
use crate::ir::{self, BinaryOp, Expr, ExprKind, Literal, Loop, Place, Role, StmtKind, Traits};
use crate::source::Span;

pub struct LoopFacts<'p> {
    /// The assignments, `++`s and `--`s.
    pub writes: Vec<&'p Expr>,
    /// The calls and routines, which may change more than the loop's own text shows.
    calls: Vec<&'p Expr>,
    /// Whether it has a `break` or a `return`.
    pub has_exit: bool,
    /// From the start of its head to the end of its last expression.
    pub extent: Span,
}

/// A variable that a condition compares with a limit, and that only ever moves in one direction.
pub struct Counter<'p> {
    pub read: &'p Expr,
    /// The comparison, as it would be with the counter on the left.
    pub op: BinaryOp,
    pub limit: &'p Expr,
    /// Every write of the counter in the loop, with the amount that the write adds.
    pub steps: Vec<(&'p Expr, f64)>,
    pub is_rising: bool,
}

impl<'p> LoopFacts<'p> {
    pub fn of(looped: &'p Loop, head: Span) -> Self {
        let mut has_exit = has_break(&looped.body);
        let (mut writes, mut calls, mut end) = (Vec::new(), Vec::new(), head.end());
        let mut note = |expr: &'p Expr| {
            end = end.max(expr.span.end());
            match expr.kind {
                ExprKind::Assign(..) | ExprKind::Step(..) => writes.push(expr),
                ExprKind::Call(..) | ExprKind::Builtin(ir::Builtin::Routine(_), _) => {
                    calls.push(expr);
                }
                _ => {}
            }
        };
        for expr in looped.condition.iter().chain(&looped.step) {
            expr.walk(&mut note);
        }
        ir::walk_stmts(&looped.body, &mut |stmt| {
            has_exit |= matches!(stmt.kind, StmtKind::Return(_));
            stmt.each_expr(&mut |expr| expr.walk(&mut note));
        });
        Self { writes, calls, has_exit, extent: Span::new(head.start(), end) }
    }

    /// The number of writes and calls, each of which `is_invariant` may have to look at.
    pub fn size(&self) -> usize {
        self.writes.len() + self.calls.len()
    }

    /// Whether the loop runs one of the author's functions, directly or through a routine.
    pub fn has_calls(&self) -> bool {
        self.calls.iter().any(|it| is_call(it))
    }

    /// Whether a call in the loop may end the loop, by unwinding or by ending the program.
    pub fn may_be_cut_short(&self, linter: &Linter) -> bool {
        self.calls.iter().any(|call| linter.summaries().of_operation(call).may_jump)
    }

    pub fn writes_to(&self, place: &Place) -> impl Iterator<Item = &'p Expr> {
        let overlaps =
            |write: &&Expr| write.written_place().is_some_and(|it| it.may_overlap(place));
        self.writes.iter().copied().filter(overlaps)
    }

    /// Whether the expression has no effects, and the same value in every round.
    pub fn is_invariant(&self, linter: &Linter, expr: &Expr) -> bool {
        let is_written = |place| self.writes_to(place).next().is_some();
        let mut is_changed = false;
        expr.walk(&mut |part| is_changed = is_changed || part.place().is_some_and(is_written));
        !is_changed && !self.may_change_indirectly(linter, expr)
    }

    /// Whether `expr` can vary other than by the loop's assignments to the places that it names: it
    /// may have effects, read what a call writes, or make a call that reads what the loop writes.
    pub fn may_change_indirectly(&self, linter: &Linter, expr: &Expr) -> bool {
        let needs_summaries = |part: &Expr| match &part.kind {
            ExprKind::Read(place) => {
                let role = linter.program.variables[place.variable].role;
                part.known.is_none() && !matches!(role, Role::Local | Role::Parameter)
            }
            kind => matches!(kind, ExprKind::Call(..) | ExprKind::Builtin(..)),
        };
        if !expr.any(needs_summaries) {
            return false;
        }
        let summaries = linter.summaries();
        let (own, mut others) = (summaries.of_expr(expr), Effects::default());
        let hides_reads = expr.any(|part| is_call(part) || part.has(Traits::READS));
        for operation in self.calls.iter().chain(self.writes.iter().filter(|_| hides_reads)) {
            others |= summaries.of_operation(operation);
        }
        own.does_io || own.draws_random || !own.writes.is_empty() || others.writes.meets(own.reads)
    }

    /// The counter that `test` compares. It or its limit may change unseen: ask `is_predictable`.
    pub fn counter(&self, linter: &Linter, test: &'p Expr) -> Option<Counter<'p>> {
        let (op, a, b) = linter.words.binary(test).filter(|(op, ..)| op.is_comparison())?;
        [(a, op, b), (b, op.mirrored(), a)].into_iter().find_map(|(read, op, limit)| {
            let ExprKind::Read(place) = &read.kind else { return None };
            if place.indexes().next().is_some() {
                return None;
            }
            let step = |write| Some((write, step_of(linter, write, place)?));
            let steps: Vec<_> = self.writes_to(place).map(step).collect::<Option<_>>()?;
            let is_rising = steps.first()?.1 > 0.0;
            let agrees = |&(_, amount): &(_, f64)| amount != 0.0 && (amount > 0.0) == is_rising;
            steps.iter().all(agrees).then_some(Counter { read, op, limit, steps, is_rising })
        })
    }

    /// Whether only its steps change the counter, the limit is fixed, and no call ends the loop.
    pub fn is_predictable(&self, linter: &Linter, counter: &Counter) -> bool {
        self.is_invariant(linter, counter.limit)
            && !self.may_change_indirectly(linter, counter.read)
            && !self.may_be_cut_short(linter)
    }
}

impl Counter<'_> {
    /// Whether each step takes the counter further from ending the loop, as in `i > 0` with `i++`.
    pub fn is_receding(&self) -> bool {
        match self.op {
            BinaryOp::Less | BinaryOp::LessOrEqual => !self.is_rising,
            BinaryOp::Greater | BinaryOp::GreaterOrEqual => self.is_rising,
            _ => false,
        }
    }
}

/// The constant that a write adds to the place: 2 for `i += 2`, and -1 for `i = i - 1`.
fn step_of(linter: &Linter, write: &Expr, place: &Place) -> Option<f64> {
    if !is_same_place(write.written_place()?, place) {
        return None;
    }
    let is_counter = |side: &Expr| side.place().is_some_and(|it| is_same_place(it, place));
    let (op, amount) = match &write.kind {
        ExprKind::Step(op, _) => (*op, &Literal::Int(1)),
        ExprKind::Assign(Some(op), parts) => (*op, parts.1.known.as_ref()?),
        ExprKind::Assign(None, parts) => match linter.words.binary(&parts.1)? {
            (op, own, amount) if is_counter(own) => (op, amount.known.as_ref()?),
            (BinaryOp::Add, amount, own) if is_counter(own) => {
                (BinaryOp::Add, amount.known.as_ref()?)
            }
            _ => return None,
        },
        _ => return None,
    };
    let amount = match *amount {
        Literal::Int(amount) => amount as f64,
        Literal::Float(amount) => amount,
        _ => return None,
    };
    match op {
        BinaryOp::Add => Some(amount),
        BinaryOp::Subtract => Some(-amount),
        _ => None,
    }
}
