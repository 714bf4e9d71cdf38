//! Loops that never run, never end, or do nothing that was meant.

use super::counters::{Counter, LoopFacts};
use super::loops::Walk;
use super::values::Values;
use super::{Linter, is_same_place};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::flow::{Insight, has_continue};
use crate::ir::{BinaryOp, Builtin, Expr, ExprKind, Loop, Role, StmtKind, Traits, Type};

impl<'p> Linter<'p> {
    /// `test` is the part of the condition that is false on entry. That alone is no mistake: a
    /// right loop does nothing with `n = 7; while (n % 2 == 0)`. So more evidence is needed.
    pub fn never_runs(
        &self,
        looped: &Loop,
        test: &'p Expr,
        facts: &LoopFacts<'p>,
        walk: &mut Walk,
    ) -> Option<Diagnostic> {
        let values = &mut walk.values;
        let warning = Diagnostic::new(Code::SuspectLoop, test.span, "this loop never runs")
            .label(format!("this is `{}` from the start", self.words.falsehood));
        if let Some(counter) = facts.counter(self, test)
            && !self.is_generated(counter.read)
            && (counter.is_receding() || self.has_empty_head(looped, &counter))
        {
            let (first, limit) = (values.evaluate(counter.read)?, values.evaluate(counter.limit)?);
            let distance = limit.minus(&first).filter(|&distance| distance != 0);
            let must_rise = distance.map_or(counter.is_rising, |distance| distance > 0);
            let mut advice = self.comparison_advice(&counter, must_rise);
            if must_rise != counter.is_rising {
                advice += if must_rise { ", and count up" } else { ", and count down" };
            }
            return Some(warning.advise(advice));
        }
        // The evidence is a variable in `test` that the loop reads from input or sets to a Boolean,
        // or that has no value yet and is written only inside the loop.
        let overwrites = |write: &Expr| {
            let ExprKind::Assign(None, parts) = &write.kind else { return false };
            let value = self.words.bare(&parts.1);
            let is_input = matches!(value.kind, ExprKind::Builtin(Builtin::Input, _));
            is_input || value.has(Traits::IO) || value.ty == Type::Bool
        };
        let mut culprit = None;
        test.walk(&mut |part| {
            let Some(variable) = part.as_variable() else { return };
            let writes: Vec<_> = facts.writes_to(&variable.into()).collect();
            let is_forgotten =
                || walk.values.is_unset(variable) && walk.write_count(variable) == writes.len();
            if writes.iter().any(|write| overwrites(write)) || !writes.is_empty() && is_forgotten()
            {
                culprit.get_or_insert(self.quote(part.span));
            }
        });
        let (name, opposite, rule) = (culprit?, self.opposite(test), self.loop_rule());
        Some(warning.advise(format!(
            "{rule}. If this says when to stop, write `{opposite}`; otherwise, give `{name}` a \
             first value that passes the test"
        )))
    }

    /// Whether the loop's own head rules out any round: `i = 5; i < 1`, or `i = 1; i == n`.
    fn has_empty_head(&self, looped: &Loop, counter: &Counter) -> bool {
        let is_literal = |expr: &Expr| matches!(expr.kind, ExprKind::Literal(_));
        let is_written_out =
            self.first_value(looped, counter).is_some_and(|it| self.words.bare(it).known.is_some());
        let has_sign = looped.condition.as_ref().is_some_and(|it| {
            // Leaves out PukiMO's `for`, which has no written comparison, and has its own warning.
            self.source.slice(it.span).contains(['<', '>', '='])
        });
        is_written_out && has_sign && (is_literal(counter.limit) || counter.op == BinaryOp::Equal)
    }

    /// Warns of a counter that moves away from its limit, steps over it, or is tested with `==`.
    pub fn misses_limit(
        &self,
        looped: &Loop,
        test: &Expr,
        counter: &Counter,
        facts: &LoopFacts,
        values: &mut Values,
    ) -> Option<Diagnostic> {
        let (first, limit) = (values.evaluate(counter.read), values.evaluate(counter.limit));
        let distance =
            first.as_ref().zip(limit.as_ref()).and_then(|(first, limit)| first.distance_to(limit));
        let &(step, amount) = counter.steps.first()?;
        let rounds = distance.filter(|_| counter.op == BinaryOp::NotEqual).map(|it| it / amount);
        let is_steady = counter.steps.iter().all(|step| step.1 == amount);
        let warning = if counter.is_receding() || rounds.is_some_and(|rounds| rounds < 0.0) {
            let constants = [first, limit].map(|it| it.and_then(|it| it.number()));
            self.receding(test, counter, constants)
        } else if is_steady && rounds.is_some_and(|rounds| (rounds - rounds.round()).abs() > 1e-6) {
            let (name, limit) = (self.quote(counter.read.span), self.quote(counter.limit.span));
            let message = format!("`{name}` steps over `{limit}`, so this loop never ends");
            let sign = if counter.is_rising { '<' } else { '>' };
            Diagnostic::new(Code::SuspectLoop, test.span, message)
                .related(step.span, "this never lands on it")
                .advise("stop as soon as the limit is passed")
                .fix(test.span, format!("{name} {sign} {limit}"))
        } else if counter.op == BinaryOp::Equal && self.first_value(looped, counter).is_some() {
            Diagnostic::new(Code::SuspectLoop, test.span, "this loop runs at most once")
                .advise(self.comparison_advice(counter, counter.is_rising))
        } else {
            return None;
        };
        facts.is_predictable(self, counter).then_some(warning)
    }

    /// `constants` are the counter's first value and its limit, where they are known.
    fn receding(&self, test: &Expr, counter: &Counter, constants: [Option<f64>; 2]) -> Diagnostic {
        let (moves, other_way, from, to) =
            if counter.is_rising { ("up", "down", "+", "-") } else { ("down", "up", "-", "+") };
        let message = format!("`{}` moves away from its limit", self.quote(counter.read.span));
        let step = counter.steps.first().map_or(test.span, |step| step.0.span);
        let warning = Diagnostic::new(Code::SuspectLoop, test.span, message)
            .label(format!("if this is `{}` once, the loop never ends", self.words.truth))
            .related(step, format!("it only goes {moves}"));
        // Either the step or the test is backwards. To tell which, assume an unknown number is > 1.
        let should_rise = match constants {
            [Some(first), Some(limit)] if first != limit => Some(first < limit),
            [Some(..=1.0), None] => Some(true),
            [None, Some(..=1.0)] => Some(false),
            _ => None,
        };
        let is_fixable = counter.steps.len() == 1 && self.source.slice(step).contains(from);
        let tests = self.comparison_advice(counter, counter.is_rising);
        match should_rise.map(|should_rise| should_rise == counter.is_rising) {
            Some(true) => warning.advise(tests),
            Some(false) if is_fixable => warning
                .advise(format!("count {other_way}"))
                .fix(step, self.source.slice(step).replace(from, to)),
            Some(false) => warning.advise(format!("count {other_way}")),
            None => {
                warning.advise(format!("either count {other_way}, or turn the test round: {tests}"))
            }
        }
    }

    /// Warns of a condition that nothing in the loop can change.
    pub fn stuck(&self, looped: &Loop, test: &Expr, facts: &LoopFacts) -> Option<Diagnostic> {
        let mut tested = None;
        test.walk(&mut |part| {
            let is_read = matches!(part.kind, ExprKind::Read(_)) && !self.is_generated(part);
            if part.known.is_none() && (is_read || matches!(part.kind, ExprKind::Call(..))) {
                tested.get_or_insert(part);
            }
        });
        if facts.has_exit || !facts.is_invariant(self, test) || facts.may_be_cut_short(self) {
            return None;
        }
        let tested = tested?;
        // After `i + 1;` or a second `clock i`, this would be a second message for one mistake.
        let causes = [Code::NoEffect, Code::Hidden, Code::EmptyBody, Code::ChangedCopy];
        if self.report.has_warning(&causes, facts.extent) {
            return None;
        }
        let name = self.quote(tested.span);
        let what = if tested.place().is_some() {
            format!("`{name}`")
        } else {
            format!("what `{name}` tests")
        };
        let jump = self.words.jumps.map(|(leave, _)| format!(", or leave it with `{leave};`"));
        let message = "nothing in this loop changes its condition";
        let warning = Diagnostic::new(Code::SuspectLoop, test.span, message)
            .label(format!("if this is `{}` once, the loop never ends", self.words.truth));
        let declared = looped.start.as_ref().and_then(|start| Some(start.assigned_value()?.0));
        let counted = looped.step.as_ref().and_then(Expr::written_place);
        Some(warning.advise(match counted.map(|it| &self.program.variables[it.leaf()].name) {
            Some(own) if declared == tested.as_variable() => {
                format!("the loop's last part changes `{own}`; make it change {what}")
            }
            Some(own) => {
                format!("this loop counts with `{own}`: test that, or change {what}")
            }
            None => format!("change {what} inside the loop{}", jump.unwrap_or_default()),
        }))
    }

    /// Warns of a counting loop that every path leaves in its first round, as when a search has its
    /// `return` for "not found" inside the loop.
    pub fn leaves_at_once(&self, looped: &Loop) -> Option<Diagnostic> {
        let (step, last) = (looped.step.as_ref()?, looped.body.iter().rfind(|it| !it.is_trivia())?);
        let exits = Insight::Constants.of_body(&looped.body);
        let is_explained = self.report.has_warning(&[Code::Unreachable], step.span.to(last.span));
        (!exits.finishes && !exits.continues && !is_explained).then(|| {
            Diagnostic::new(Code::SuspectLoop, step.span, "this loop never gets to a second round")
                .related(last.span, "every way through the body leaves the loop")
                .advise("move what should happen only at the end to below the loop's `}`")
        })
    }

    /// Warns of a variable that is 0 before the loop, and that the loop only multiplies.
    pub fn zero_product(&self, facts: &LoopFacts, values: &mut Values) -> Option<Diagnostic> {
        let multiplies = |write: &Expr| match &write.kind {
            ExprKind::Assign(Some(op), _) => *op == BinaryOp::Multiply,
            ExprKind::Assign(None, parts) => {
                self.words.binary(&parts.1).is_some_and(|(op, a, b)| {
                    op == BinaryOp::Multiply
                        && [a, b].iter().any(|it| it.as_variable() == Some(parts.0.variable))
                })
            }
            _ => false,
        };
        let write = facts.writes.iter().find(|write| multiplies(write))?;
        let place = write.written_place().filter(|place| place.path.is_empty())?;
        let (variable, read) = (
            &self.program.variables[place.variable],
            self.program.read(place.variable, write.span),
        );
        let is_zero = values.evaluate(&read)?.number() == Some(0.0);
        (is_zero && variable.role != Role::Global && facts.writes_to(place).all(multiplies)).then(
            || {
                let name = &variable.name;
                Diagnostic::new(Code::NoEffect, write.span, format!("`{name}` is 0, and stays 0"))
                    .label("0 times anything is 0")
                    .advise(format!(
                        "a product starts from 1, so give `{name}` that value above the loop"
                    ))
            },
        )
    }

    pub fn stepped_twice(&self, looped: &Loop) -> Option<Diagnostic> {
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

    pub fn first_value<'e>(&self, looped: &'e Loop, counter: &Counter) -> Option<&'e Expr> {
        let (variable, value) = looped.start.as_ref()?.assigned_value()?;
        (counter.read.as_variable() == Some(variable)).then_some(value)
    }

    /// The two tests that take a counter to its limit. Only the author knows which was meant.
    fn comparison_advice(&self, counter: &Counter, is_rising: bool) -> String {
        let (name, limit) = (self.quote(counter.read.span), self.quote(counter.limit.span));
        let sign = if is_rising { '<' } else { '>' };
        let rule = self.loop_rule();
        format!(
            "{rule}, so write `{name} {sign} {limit}`, or `{name} {sign}= {limit}` to include `{limit}`"
        )
    }

    fn loop_rule(&self) -> String {
        format!("a loop goes on while its condition is `{}`", self.words.truth)
    }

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
