//! A loop whose counter is certain to take an index out of range.

use super::Linter;
use super::counters::{Counter, LoopFacts};
use super::idioms::Idiom;
use super::loops::FirstRound;
use super::values::{Value, Values};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::flow::{has_break, has_continue};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Loop, Stmt, StmtKind, fold};
use crate::source::Span;

/// The most writes and calls in a loop that is linted, as each index is compared with all of them.
const MAX_LOOP_SIZE: usize = 1000;

/// An index that is the counter plus a constant, and is used in every round.
struct Access {
    index: Span,
    array: String,
    is_multidimensional: bool,
    size: Option<Value>,
    low: Option<Value>,
    high: Option<Value>,
}

impl Access {
    /// How far the index goes below 0, and past the last element. 0 or less if it stays in range.
    fn excess(&self) -> [Option<i64>; 2] {
        let below = self.low.as_ref().and_then(|low| low.int()?.checked_neg());
        let above = || self.high.as_ref()?.plus(1)?.minus(self.size.as_ref()?);
        [below, above()]
    }
}

impl<'p> Linter<'p> {
    /// `first` is the counter's value on entry, and `values` holds what is true of every round.
    pub fn overrun(
        &self,
        looped: &'p Loop,
        counter: &Counter,
        first: Option<Value>,
        outer: FirstRound,
        facts: &LoopFacts,
        values: &mut Values,
    ) -> Option<Diagnostic> {
        // In a bubble sort's `j < n - i`, the limit is known in the outer loop's first round.
        let limit = values.evaluate(counter.limit).or_else(|| {
            let (variable, first) = outer?;
            values.set(variable, Some(first.clone()));
            let limit = values.evaluate(counter.limit);
            values.set(variable, None);
            limit
        });
        let accesses = self.accesses(looped, counter, [first, limit], facts, values)?;
        let ends = |access| {
            let [below, above] = Access::excess(access);
            [(below, false, access), (above, true, access)]
        };
        let (excess, is_high, access) = accesses.iter().flat_map(ends).max_by_key(|end| end.0)?;
        let excess = excess.filter(|&excess| excess > 0 && facts.is_predictable(self, counter))?;

        let Access { array, index, .. } = access;
        let reached = if is_high { &access.high } else { &access.low };
        let label = match (reached.as_ref().and_then(Value::int), is_high) {
            (Some(at), true) => format!("the index reaches {at}, but the last is {}", at - excess),
            (None, true) => format!("the index goes {excess} past the last one"),
            (_, false) => "the index goes below 0".to_owned(),
        };
        // The bad index is reached either at the loop's limit, or else at its starting value.
        let is_limit = is_high == counter.is_rising;
        let bound = if is_limit { Some(counter.limit) } else { self.first_value(looped, counter) };
        let test = looped.condition.as_ref()?.span;
        let (at, message) = match (is_limit, bound) {
            (true, _) => (test, format!("this loop goes too far for `{array}`")),
            (_, bound) => {
                (bound.map_or(test, |it| it.span), format!("this loop starts outside `{array}`"))
            }
        };
        let warning = Diagnostic::new(Code::Overrun, at, message)
            .label(label)
            .related(*index, "so the program stops here with an error");
        let Some(bound) = bound else {
            let way = if is_high { "lower" } else { "higher" };
            let name = self.quote(counter.read.span);
            return Some(
                warning.advise(format!("indexes start at 0, so start `{name}` {excess} {way}")),
            );
        };

        // If the test has `<=` or `>=` and goes one too far, the fix deletes the `=`.
        let inclusive = self.source.slice(test).find(['<', '>']).map(|at| test.start() + at + 1);
        let inclusive = inclusive.map(|at| Span::new(at, at + 1));
        let (span, text) =
            match inclusive.filter(|&it| self.source.text().get(it.range()) == Some("=")) {
                Some(equals) if is_limit && excess == 1 => (equals, String::new()),
                _ => (bound.span, self.shifted(bound, if is_high { -excess } else { excess })),
            };
        let advice = if is_limit { "stop sooner" } else { "start at an index that exists" };
        // With `i` from 1 to 5 and `a[i]`, a shorter loop would leave out `a[0]` in silence.
        let counts_from_one = is_high && accesses.iter().all(|it| it.excess()[0] == Some(-1));
        if counts_from_one && excess == 1 {
            return Some(warning.advise(format!(
                "indexes start at 0, so subtract 1 from every index of `{array}` in this loop; or, \
                 to leave out index 0, {advice}: `{}{text}{}`",
                self.source.slice(at.before().to(span.before())),
                self.source.slice(span.after().to(at.after())),
            )));
        }
        if access.is_multidimensional && !text.is_empty() {
            return Some(warning.advise(format!(
                "check that each loop has the size of its own dimension of `{array}`"
            )));
        }
        Some(warning.advise(format!("indexes start at 0, so {advice}")).fix(span, text))
    }

    /// The indexes that follow the counter. `None` unless the counter takes one step in each round.
    fn accesses(
        &self,
        looped: &'p Loop,
        counter: &Counter,
        [first, limit]: [Option<Value>; 2],
        facts: &LoopFacts,
        values: &mut Values,
    ) -> Option<Vec<Access>> {
        let &[(step, amount)] = &counter.steps[..] else { return None };
        let is_step =
            |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Evaluate(it) if std::ptr::eq(it, step));
        let is_in_head = looped.step.as_ref().is_some_and(|it| std::ptr::eq(it, step));
        // A step in the loop's head runs after every statement of the body, hence `usize::MAX`.
        let step_at = looped.body.iter().position(is_step).or(is_in_head.then_some(usize::MAX))?;
        let stride = amount as i64;
        if amount.fract() != 0.0 || counter.is_receding() || facts.size() > MAX_LOOP_SIZE {
            return None;
        }
        let furthest = match counter.op {
            BinaryOp::LessOrEqual | BinaryOp::GreaterOrEqual => limit,
            BinaryOp::Less | BinaryOp::Greater => limit.and_then(|it| it.plus(-stride.signum())),
            _ => return None,
        };
        let last = furthest.and_then(|furthest| match stride {
            1 | -1 => Some(furthest),
            _ => furthest.plus(-furthest.minus(first.as_ref()?)?.checked_rem(stride)?),
        });
        let (low, high) = if counter.is_rising { (first, last) } else { (last, first) };
        let current = values.evaluate(counter.read)?;

        let mut accesses = Vec::new();
        for (at, stmt) in looped.body.iter().enumerate() {
            let stepped = if at > step_at { stride } else { 0 };
            self.each_certain(stmt, facts, values, &mut |expr, values| {
                let is_multidimensional = matches!(expr.kind, ExprKind::InRange { array, .. }
                    if self.program.variables[array].dimensions.len() > 1);
                let (index, size, array) = match (&expr.kind, self.words.idiom_of(expr)) {
                    (ExprKind::InRange { index, array, dimension }, _) => {
                        let name = self.program.variables[*array].name.to_string();
                        (&**index, values.size(*array, *dimension), name)
                    }
                    (_, Some(Idiom::Element(of, index))) if facts.is_invariant(self, of) => {
                        (index, values.length(of), self.quote(of.span))
                    }
                    _ => return,
                };
                let offset =
                    values.evaluate(index).and_then(|it| it.plus(stepped)?.minus(&current));
                let Some(offset) = offset else { return };
                let [low, high] = [&low, &high].map(|end| end.as_ref()?.plus(offset));
                accesses.push(Access {
                    index: index.span,
                    array,
                    is_multidimensional,
                    size,
                    low,
                    high,
                });
            });
        }
        Some(accesses)
    }

    /// Visits the parts of a statement that are evaluated whenever it is reached.
    fn each_certain(
        &self,
        stmt: &'p Stmt,
        outer: &LoopFacts,
        values: &mut Values,
        visit: &mut impl FnMut(&'p Expr, &mut Values),
    ) {
        let mut each_part = |whole| each_unconditional(whole, &mut |part| visit(part, values));
        match &stmt.kind {
            StmtKind::If(arms, _) => arms.iter().take(1).for_each(|arm| each_part(&arm.condition)),
            // An inner loop is assumed to run if its start is constant and its limit is the same in
            // every outer round, unless its first test is known to fail.
            StmtKind::Loop(inner) => {
                let start = inner.start.as_ref().and_then(Stmt::assigned_value);
                let test = inner.condition.as_ref().and_then(|test| self.words.binary(test));
                if let (Some((_, start)), Some((op, _, limit))) = (start, test)
                    && let Some(start) = start.known_int()
                    && op.is_comparison()
                    && super::is_small(limit)
                    && outer.is_invariant(self, limit)
                    && values
                        .evaluate(limit)
                        .and_then(|it| it.int())
                        .is_none_or(|limit| fold::holds(op, Some(start.cmp(&limit))))
                    && !has_break(&inner.body)
                    && !has_continue(&inner.body)
                {
                    inner
                        .body
                        .iter()
                        .for_each(|stmt| self.each_certain(stmt, outer, values, visit));
                }
            }
            _ => stmt.each_expr(&mut each_part),
        }
    }

    /// The text of a bound plus a constant: `4` for `5`, and `n - 1` for `n`.
    fn shifted(&self, bound: &Expr, amount: i64) -> String {
        match bound.kind {
            ExprKind::Literal(Literal::Int(value))
                if let Some(sum @ 0..) = value.checked_add(amount) =>
            {
                sum.to_string()
            }
            _ => {
                let sign = if amount < 0 { '-' } else { '+' };
                format!("{} {sign} {}", self.source.slice(bound.span), amount.unsigned_abs())
            }
        }
    }
}

/// Visits an expression's parts, but for the right operands of `&&` and `||`.
fn each_unconditional<'p>(expr: &'p Expr, visit: &mut impl FnMut(&'p Expr)) {
    match &expr.kind {
        ExprKind::Binary(op, sides) if op.is_logical() => each_unconditional(&sides[0], visit),
        _ => expr.each_operand(|operand| each_unconditional(operand, visit)),
    }
    visit(expr);
}
