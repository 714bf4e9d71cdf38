//! Conditions that look like a test, but always have the same outcome.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::idioms::ConstantTest;
use super::{Linter, is_same};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, BinaryOp, Expr, ExprKind, FunctionId, Literal, Type, fold};
use crate::lang::check::Terminology;
use crate::source::Span;

impl Linter<'_> {
    pub fn conditions(&mut self, id: FunctionId) {
        // The source offset where the last warning ended, so that `a && b && c` gets only one.
        let mut reported_up_to = 0;
        ir::walk_exprs(&self.program.functions[id].body, &mut |expr| {
            if let ExprKind::Binary(op, sides) = &expr.kind
                && expr.span.start() >= reported_up_to
                && self.report.wants_warnings()
                && let Some(warning) = self
                    .constant_pair(*op, sides)
                    .or_else(|| self.self_comparison(*op, sides, expr.span))
            {
                reported_up_to = expr.span.end();
                self.report.add(warning);
            }
        });
    }

    fn self_comparison(&self, op: BinaryOp, [a, b]: &[Expr; 2], span: Span) -> Option<Diagnostic> {
        // Floats are exempt, since `x != x` is the usual test for NaN.
        let is_fixed = op.is_comparison() && a.ty != Type::Float && is_same(a, b);
        (is_fixed && a.any(|part| matches!(part.kind, ExprKind::Read(_)))).then(|| {
            let outcome = self.words.boolean(fold::holds(op, Some(Equal)));
            let message = format!("this compares a value with itself, so it is always `{outcome}`");
            Diagnostic::new(Code::FixedCondition, span, message)
                .advise("one side is probably meant to be something else")
        })
    }

    /// Warns of two comparisons with constants that together never vary, as in `a < 1 && a > 5`.
    /// It tries `a` below, at, between and above the two bounds.
    fn constant_pair(&self, op: BinaryOp, [left, right]: &[Expr; 2]) -> Option<Diagnostic> {
        let Terminology { and, or, .. } = *self.words;
        let (own, other, label) = match op {
            BinaryOp::And => (and, or, "no value passes both tests"),
            BinaryOp::Or => (or, and, "every value passes at least one of these tests"),
            _ => return None,
        };
        // In `x && a < 1 && a > 5`, only the neighbours on each side of this operator are compared.
        let left = match &left.kind {
            ExprKind::Binary(inner, operands) if *inner == op => &operands[1],
            _ => left,
        };
        let (a, b) = (self.words.constant_test(left)?, self.words.constant_test(right)?);
        if !is_same(a.subject, b.subject) {
            return None;
        }
        let mut outcomes =
            outcomes(&a, &b).map(|(a, b)| if op == BinaryOp::And { a && b } else { a || b });
        let outcome = outcomes.next()?;
        outcomes.all(|it| it == outcome).then(|| {
            let message = format!("this condition is always `{}`", self.words.boolean(outcome));
            let operator = left.span.after().to(right.span.before());
            Diagnostic::new(Code::FixedCondition, left.span.to(right.span), message)
                .label(label)
                .advise(format!("check the comparisons, or join them with `{other}`"))
                .fix(operator, self.source.slice(operator).replace(own, other))
        })
    }
}

/// Each way in which a value can compare with `low` and with `high`. `(Greater, Less)` is strictly
/// between them, and is left out if no value fits there, as with the integers 1 and 2.
fn regions(low: &Literal, high: &Literal) -> Vec<(Ordering, Ordering)> {
    let has_value_between = match (low, high) {
        // A Boolean has only two values, so nothing is below `false` or above `true`.
        (Literal::Bool(true), _) => return vec![(Less, Less), (Equal, Equal)],
        (_, Literal::Bool(false)) => return vec![(Equal, Equal), (Greater, Greater)],
        (Literal::Bool(_), _) => return vec![(Equal, Less), (Greater, Equal)],
        _ if low == high => return vec![(Less, Less), (Equal, Equal), (Greater, Greater)],
        (Literal::Int(low), Literal::Int(high)) => low.abs_diff(*high) > 1,
        (Literal::Char(low), Literal::Char(high)) => low.abs_diff(*high) > 1,
        _ => true,
    };
    let mut regions = vec![(Less, Less), (Equal, Less), (Greater, Equal), (Greater, Greater)];
    regions.extend(has_value_between.then_some((Greater, Less)));
    regions
}

/// Each pair of outcomes that two tests of one value can have together.
pub fn outcomes(a: &ConstantTest, b: &ConstantTest) -> impl Iterator<Item = (bool, bool)> {
    let is_ordered = a.bound <= b.bound;
    let regions = if is_ordered { regions(a.bound, b.bound) } else { regions(b.bound, a.bound) };
    regions.into_iter().map(move |(to_low, to_high)| {
        let (to_a, to_b) = if is_ordered { (to_low, to_high) } else { (to_high, to_low) };
        (fold::holds(a.op, Some(to_a)), fold::holds(b.op, Some(to_b)))
    })
}
