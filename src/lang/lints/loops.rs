//! Loops that never run, never end, or step their counter twice.

use super::counters::{Counter, LoopFacts};
use super::values::{Value, Values, has_effects};
use super::{Linter, is_same_place, is_small};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::flow::has_continue;
use crate::ir::{
    BinaryOp, Builtin, Expr, ExprKind, FunctionId, Literal, Loop, LoopStyle, Stmt, StmtKind, Traits,
};
use crate::source::Span;

impl<'p> Linter<'p> {
    pub fn loops(&mut self, id: FunctionId) {
        let mut values = Values::new(self.program, self.words);
        self.loops_in(&self.program.functions[id].body, &mut values);
    }

    fn loops_in(&mut self, body: &'p [Stmt], values: &mut Values<'p>) {
        for stmt in body {
            if let StmtKind::Loop(looped) = &stmt.kind {
                self.visit_loop(looped, stmt.span, values);
                continue;
            }
            match &stmt.kind {
                StmtKind::Evaluate(expr) => values.execute(expr),
                // A condition's assignment may not be reached, so its value is not kept.
                _ => {
                    let checkpoint = values.checkpoint();
                    stmt.each_expr(&mut |expr| values.execute(expr));
                    values.forget_since(checkpoint);
                }
            }
            if let StmtKind::Declare(declaration) = &stmt.kind {
                values.declare(declaration);
            }
            stmt.each_body(|inner| {
                let checkpoint = values.checkpoint();
                self.loops_in(inner, values);
                values.forget_since(checkpoint);
            });
        }
    }

    fn visit_loop(&mut self, looped: &'p Loop, head: Span, values: &mut Values<'p>) {
        self.loops_in(looped.start.as_slice(), values);
        let facts = LoopFacts::of(looped, head);
        let test = looped.condition.as_ref().filter(|it| it.known.is_none() && is_small(it));
        let test = test.filter(|_| self.report.wants_warnings());
        let counter = test.and_then(|test| facts.counter(self, test));
        let first = counter.as_ref().and_then(|counter| values.evaluate(counter.read));
        let entry = test.filter(|it| looped.style != LoopStyle::DoWhile && !has_effects(it));
        let failed = entry.and_then(|test| {
            let mut parts = self.words.chain(BinaryOp::And, test).into_iter();
            parts.find(|part| values.evaluate(part) == Some(Value::Constant(Literal::Bool(false))))
        });
        let warning = match (failed, test, &counter) {
            (Some(failed), ..) => self.never_runs(looped, failed, &facts, values),
            _ if facts.has_exit => None,
            (_, Some(test), Some(counter)) => self.misses_limit(test, counter, &facts, values),
            _ => None,
        };
        let warning = warning.or_else(|| self.stuck(test?, &facts));

        let forget_writes = |values: &mut Values| {
            for place in facts.writes.iter().filter_map(|write| write.written_place()) {
                values.set(place.variable, None);
            }
            if facts.has_calls() {
                values.forget_globals();
            }
        };
        forget_writes(values);
        let counter = counter.filter(|_| failed.is_none() && !facts.has_exit);
        let warning = warning.or_else(|| self.overrun(looped, &counter?, first, &facts, values));
        if let Some(warning) = warning.or_else(|| self.stepped_twice(looped)) {
            self.report.add(warning);
        }
        self.loops_in(&looped.body, values);
        forget_writes(values);
    }

    /// `test` is the part of the condition that is false on entry. That alone is no mistake: a
    /// right loop does nothing with `n = 7; while (n % 2 == 0)`. So more evidence is needed.
    fn never_runs(
        &self,
        looped: &Loop,
        test: &'p Expr,
        facts: &LoopFacts<'p>,
        values: &mut Values,
    ) -> Option<Diagnostic> {
        let warning = Diagnostic::new(Code::SuspectLoop, test.span, "this loop never runs")
            .label(format!("this is `{}` from the start", self.words.falsehood));
        let rule = format!("a loop goes on while its condition is `{}`", self.words.truth);
        if let Some(counter) = facts.counter(self, test)
            && !self.is_generated(counter.read)
            && (counter.is_receding() || self.has_empty_head(looped, &counter))
        {
            let (first, limit) = (values.evaluate(counter.read)?, values.evaluate(counter.limit)?);
            let distance = limit.minus(&first).filter(|&distance| distance != 0);
            let must_rise = distance.map_or(counter.is_rising, |distance| distance > 0);
            let mut advice = format!("{rule}, so write {}", self.comparisons(&counter, must_rise));
            if must_rise != counter.is_rising {
                advice += if must_rise { ", and count up" } else { ", and count down" };
            }
            return Some(warning.advise(advice));
        }
        // A variable that the loop reads in or sets as a flag, or that was never given a value.
        let overwrites = |write: &Expr| {
            let ExprKind::Assign(None, parts) = &write.kind else { return false };
            let value = self.words.bare(&parts.1);
            let is_input = matches!(value.kind, ExprKind::Builtin(Builtin::Input, _));
            is_input || value.has(Traits::IO) || matches!(value.known, Some(Literal::Bool(_)))
        };
        let mut culprit = None;
        test.walk(&mut |part| {
            if let Some(variable) = part.as_variable()
                && facts
                    .writes_to(&variable.into())
                    .any(|it| values.is_unset(variable) || overwrites(it))
            {
                culprit.get_or_insert(self.quote(part.span));
            }
        });
        let (name, opposite) = (culprit?, self.opposite(test));
        Some(warning.advise(format!(
            "{rule}. If this says when to stop, write `{opposite}`; otherwise, give `{name}` a \
             first value that passes the test"
        )))
    }

    /// Whether the loop's own head rules out any round: `i = 5; i < 1`, or `i = 1; i == n`.
    fn has_empty_head(&self, looped: &Loop, counter: &Counter) -> bool {
        let is_literal = |expr: &Expr| matches!(expr.kind, ExprKind::Literal(_));
        let is_written_out = self.first_value(looped, counter).is_some_and(is_literal);
        let is_whole = looped.condition.as_ref().is_some_and(|it| {
            // PukiMO's own warning covers its `for`, whose comparison is not in the source.
            self.source.slice(it.span).contains(['<', '>', '='])
        });
        is_written_out && is_whole && (is_literal(counter.limit) || counter.op == BinaryOp::Equal)
    }

    /// Warns of a counter that moves away from its limit, or steps over it.
    fn misses_limit(
        &self,
        test: &Expr,
        counter: &Counter,
        facts: &LoopFacts,
        values: &mut Values,
    ) -> Option<Diagnostic> {
        let (name, limit) = (self.quote(counter.read.span), self.quote(counter.limit.span));
        let &(step, amount) = counter.steps.first()?;
        let mut is_receding = counter.is_receding();
        if counter.op == BinaryOp::NotEqual {
            let distance =
                values.evaluate(counter.limit)?.minus(&values.evaluate(counter.read)?)?;
            is_receding = distance != 0 && (distance > 0) != counter.is_rising;
            let is_steady = counter.steps.iter().all(|step| step.1 == amount);
            let is_missed = distance.checked_rem(amount as i64).is_some_and(|rest| rest != 0);
            if !is_receding && is_steady && is_missed && facts.is_predictable(self, counter) {
                let message = format!("`{name}` steps over `{limit}`, so this loop never ends");
                let sign = if counter.is_rising { '<' } else { '>' };
                let warning = Diagnostic::new(Code::SuspectLoop, test.span, message)
                    .related(step.span, "this never lands on it")
                    .advise("stop as soon as the limit is passed");
                return Some(warning.fix(test.span, format!("{name} {sign} {limit}")));
            }
        }
        if !is_receding || !facts.is_predictable(self, counter) {
            return None;
        }
        let (moves, wanted, from, to) =
            if counter.is_rising { ("up", "down", "+", "-") } else { ("down", "up", "-", "+") };
        let message = format!("`{name}` moves away from `{limit}`");
        let warning = Diagnostic::new(Code::SuspectLoop, test.span, message)
            .label(format!("if this is `{}` once, the loop never ends", self.words.truth))
            .related(step.span, format!("it only goes {moves}"));
        let reversed = self.source.slice(step.span).replace(from, to);
        let is_entered = values.evaluate(test) == Some(Value::Constant(Literal::Bool(true)));
        let is_plain = self.source.slice(step.span).contains(from) && !reversed.contains('\n');
        Some(match (is_plain, is_entered && counter.steps.len() == 1) {
            (true, true) => warning.advise(format!("count {wanted}")).fix(step.span, reversed),
            _ => {
                let with = if is_plain { format!(" with `{reversed}`") } else { String::new() };
                let tests = self.comparisons(counter, counter.is_rising);
                warning.advise(format!(
                    "count {wanted}{with}; or keep counting {moves}, and test {tests}"
                ))
            }
        })
    }

    /// Warns of a condition that nothing in the loop can change.
    fn stuck(&self, test: &Expr, facts: &LoopFacts) -> Option<Diagnostic> {
        let mut input = None;
        test.walk(&mut |part| {
            let is_read = matches!(part.kind, ExprKind::Read(_)) && !self.is_generated(part);
            if part.known.is_none() && (is_read || matches!(part.kind, ExprKind::Call(..))) {
                input.get_or_insert(part);
            }
        });
        if facts.has_exit || !facts.is_invariant(self, test) || facts.may_be_cut_short(self) {
            return None;
        }
        let input = input?;
        // After `i + 1;` or a second `clock i`, this would be a second message for one mistake.
        if self.report.has_warning(&[Code::NoEffect, Code::Hidden, Code::EmptyBody], facts.extent) {
            return None;
        }
        let name = self.quote(input.span);
        let what = if input.place().is_some() {
            format!("`{name}`")
        } else {
            format!("what `{name}` tests")
        };
        let jump = self.words.jumps.map(|(leave, _)| format!(", or leave it with `{leave};`"));
        let message = "nothing in this loop changes its condition";
        let warning = Diagnostic::new(Code::SuspectLoop, test.span, message)
            .label(format!("if this is `{}` once, the loop never ends", self.words.truth));
        Some(warning.advise(format!("change {what} inside the loop{}", jump.unwrap_or_default())))
    }

    fn stepped_twice(&self, looped: &Loop) -> Option<Diagnostic> {
        let (step, last) = (looped.step.as_ref()?, looped.body.iter().rfind(|it| !it.is_trivia())?);
        let StmtKind::Evaluate(repeat) = &last.kind else { return None };
        let (ExprKind::Step(op, a), ExprKind::Step(other, b)) = (&step.kind, &repeat.kind) else {
            return None;
        };
        (op == other && is_same_place(a, b) && !has_continue(&looped.body)).then(|| {
            let (text, keyword) = (self.quote(step.span), self.words.counting_loop);
            let message = format!("`{text}` runs twice in each round of this `{keyword}`");
            Diagnostic::new(Code::SuspectLoop, last.span, message)
                .related(step.span, "the loop already does it here")
                .advise("remove one of the two, or to count in twos, use `+= 2` or `-= 2`")
        })
    }

    /// The value that the loop's head gives its counter.
    pub fn first_value<'e>(&self, looped: &'e Loop, counter: &Counter) -> Option<&'e Expr> {
        let (variable, value) = looped.start.as_ref()?.assigned_value()?;
        (counter.read.as_variable() == Some(variable)).then_some(value)
    }

    /// The two tests that take a counter to its limit. Only the author knows which was meant.
    fn comparisons(&self, counter: &Counter, is_rising: bool) -> String {
        let (name, limit) = (self.quote(counter.read.span), self.quote(counter.limit.span));
        let sign = if is_rising { '<' } else { '>' };
        format!("`{name} {sign} {limit}`, or `{name} {sign}= {limit}` to include `{limit}`")
    }

    /// The text of the opposite condition.
    fn opposite(&self, test: &Expr) -> String {
        let (text, not) = (self.quote(test.span), self.words.not);
        match (self.words.binary(test), text.strip_prefix(not.trim_end())) {
            (Some((op, a, b)), _) if let Some(opposite) = op.opposite() => {
                format!("{} {} {}", self.quote(a.span), opposite.sign(), self.quote(b.span))
            }
            (_, Some(rest)) if matches!(test.kind, ExprKind::Unary(..)) => rest.trim().to_owned(),
            _ => format!("{not}{text}"),
        }
    }
}
