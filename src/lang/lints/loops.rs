//! Walks a function with what its variables are known to hold, and lints each loop.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::counters::{Counter, LoopFacts};
use super::values::{Value, Values, has_effects};
use super::{Linter, is_small};
use crate::diagnostic::Code;
use crate::ir::flow::has_continue;
use crate::ir::{self, BinaryOp, FunctionId, Literal, Loop, LoopStyle, Stmt, StmtKind, VariableId};
use crate::source::Span;

pub struct Walk<'p> {
    pub values: Values<'p>,
    body: &'p [Stmt],
    /// How many writes each variable has in the function. Counted lazily, as few lints ask.
    write_counts: OnceCell<FxHashMap<VariableId, usize>>,
    /// Whether an `if` has had a known outcome, so that what follows may never be reached.
    has_fixed_test: bool,
}

impl Walk<'_> {
    pub fn write_count(&self, variable: VariableId) -> usize {
        let counts = self.write_counts.get_or_init(|| {
            let mut counts = FxHashMap::default();
            ir::walk_exprs(self.body, &mut |expr| {
                if let Some(place) = expr.written_place() {
                    *counts.entry(place.variable).or_default() += 1;
                }
            });
            counts
        });
        counts.get(&variable).copied().unwrap_or(0)
    }
}

/// The counter of the loop just around a statement, and its value in the first round.
pub type FirstRound<'v> = Option<(VariableId, &'v Value)>;

impl<'p> Linter<'p> {
    pub fn loops(&mut self, id: FunctionId) {
        let (body, values) =
            (&self.program.functions[id].body, Values::new(self.program, self.words));
        let mut walk = Walk { values, body, write_counts: OnceCell::new(), has_fixed_test: false };
        self.loops_in(body, &mut walk, None);
    }

    fn loops_in(&mut self, body: &'p [Stmt], walk: &mut Walk<'p>, outer: FirstRound) {
        for stmt in body {
            let values = &mut walk.values;
            match &stmt.kind {
                StmtKind::Loop(looped) => {
                    self.visit_loop(looped, stmt.span, walk, outer);
                    continue;
                }
                StmtKind::Evaluate(expr) => values.execute(expr),
                // An assignment inside a condition may not run, so the assigned value is forgotten.
                _ => {
                    let checkpoint = values.checkpoint();
                    stmt.each_expr(&mut |expr| values.execute(expr));
                    values.forget_since(checkpoint);
                }
            }
            match &stmt.kind {
                StmtKind::Declare(declaration) => values.declare(declaration),
                StmtKind::If(arms, _) => {
                    let mut outcomes = arms.iter().map(|arm| values.evaluate(&arm.condition));
                    walk.has_fixed_test |=
                        outcomes.any(|it| matches!(it, Some(Value::Constant(_))));
                }
                _ => {}
            }
            stmt.each_body(|inner| {
                let checkpoint = walk.values.checkpoint();
                self.loops_in(inner, walk, None);
                walk.values.forget_since(checkpoint);
            });
        }
    }

    fn visit_loop(&mut self, looped: &'p Loop, head: Span, walk: &mut Walk<'p>, outer: FirstRound) {
        self.loops_in(looped.start.as_slice(), walk, None);
        let facts = LoopFacts::of(looped, head);
        let test = looped.condition.as_ref().filter(|it| it.known.is_none() && is_small(it));
        let test = test.filter(|_| self.report.wants_warnings());
        let counter = test.and_then(|test| facts.counter(self, test));
        let first = counter.as_ref().and_then(|counter| walk.values.evaluate(counter.read));
        let entry_test = test.filter(|it| looped.style != LoopStyle::DoWhile && !has_effects(it));
        // The operand of the test's `&&`s that is false on entry, so that the body never runs.
        let failed = entry_test.and_then(|test| {
            let mut parts = self.words.chain(BinaryOp::And, test).into_iter();
            parts.find(|part| {
                walk.values.evaluate(part) == Some(Value::Constant(Literal::Bool(false)))
            })
        });
        let counter = counter.filter(|_| failed.is_none() && !facts.has_exit);
        let warning = match (failed, test.zip(counter.as_ref())) {
            (Some(failed), _) => self.never_runs(looped, failed, &facts, walk),
            (_, Some((test, counter))) => {
                self.misses_limit(looped, test, counter, &facts, &mut walk.values)
            }
            _ => None,
        };
        let warning = warning
            .or_else(|| self.stuck(looped, test?, &facts))
            .or_else(|| self.leaves_at_once(looped))
            .or_else(|| self.zero_product(&facts, &mut walk.values));

        let forget_writes = |values: &mut Values| {
            for place in facts.writes.iter().filter_map(|write| write.written_place()) {
                values.set(place.variable, None);
            }
            if facts.has_calls() {
                values.forget_globals();
            }
        };
        forget_writes(&mut walk.values); // What is left holds in every round.
        let counter = counter.filter(|_| !walk.has_fixed_test && !has_continue(&looped.body));
        let warning = warning.or_else(|| {
            self.overrun(looped, counter.as_ref()?, first.clone(), outer, &facts, &mut walk.values)
        });
        if let Some(warning) = warning.or_else(|| self.stepped_twice(looped)) {
            // This warning explains the loop's test better than one about float rounding would.
            self.report.withdraw_warnings(Code::RoundedTest, |it| it.span() == warning.span());
            self.report.add(warning);
        }
        let is_stepped_in_head =
            |counter: &&Counter| counter.steps.len() == 1 && looped.step.is_some();
        let variable =
            counter.as_ref().filter(is_stepped_in_head).and_then(|it| it.read.as_variable());
        self.loops_in(&looped.body, walk, variable.zip(first.as_ref()));
        forget_writes(&mut walk.values);
    }
}
