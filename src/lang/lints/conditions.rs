//! Conditions that look like a test, but always have the same outcome.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{Finding, is_same};
use crate::ir::{self, BinaryOp, Expr, ExprKind, Literal, Stmt, Type, fold};

pub fn find<'p>(body: &'p [Stmt], found: &mut Vec<Finding<'p>>) {
    let mut reported_up_to = 0;
    ir::walk_exprs(body, &mut |expr| {
        let ExprKind::Binary(op, operands) = &expr.kind else { return };
        let finding = if op.is_logical() {
            fixed_pair(*op, operands)
        } else {
            compared_with_itself(*op, operands, expr)
        };
        // One chain of operators gets one finding.
        if finding.is_some() && expr.span.start() >= reported_up_to {
            reported_up_to = expr.span.end();
            found.extend(finding);
        }
    });
}

fn compared_with_itself<'p>(op: BinaryOp, [a, b]: &[Expr; 2], whole: &Expr) -> Option<Finding<'p>> {
    // Not-a-number differs from itself, and comparing is how to test for it.
    let is_fixed = op.is_comparison() && a.ty != Type::Float && is_same(a, b);
    (is_fixed && a.any(|part| matches!(part.kind, ExprKind::Read(_)))).then(|| {
        Finding::ComparedWithItself {
            comparison: whole.span,
            outcome: fold::holds(op, Some(Equal)),
        }
    })
}

/// Evaluates `a < 1 && a > 5` in each region that its two bounds cut the values into. It is a
/// finding if they all agree.
fn fixed_pair<'p>(op: BinaryOp, [left, right]: &[Expr; 2]) -> Option<Finding<'p>> {
    let left = match &left.kind {
        ExprKind::Binary(inner, operands) if *inner == op => &operands[1],
        _ => left,
    };
    let (first, second) = (ConstantTest::of(left)?, ConstantTest::of(right)?);
    if !is_same(first.subject, second.subject) {
        return None;
    }
    let (low, high) = if first.bound <= second.bound { (first, second) } else { (second, first) };
    let mut outcomes = regions(low.bound, high.bound).into_iter().map(|(to_low, to_high)| {
        let (a, b) = (fold::holds(low.op, Some(to_low)), fold::holds(high.op, Some(to_high)));
        if op == BinaryOp::And { a && b } else { a || b }
    });
    let outcome = outcomes.next()?;
    let (tests, operator) = (left.span.to(right.span), left.span.after().to(right.span.before()));
    outcomes.all(|it| it == outcome).then_some(Finding::FixedPair { tests, op, operator, outcome })
}

/// Each way in which a value can compare with two bounds: below both, equal to the lower, and so
/// on.
fn regions(low: &Literal, high: &Literal) -> Vec<(Ordering, Ordering)> {
    let has_gap = match (low, high) {
        (Literal::Bool(true), _) => return vec![(Less, Less), (Equal, Equal)],
        (_, Literal::Bool(false)) => return vec![(Equal, Equal), (Greater, Greater)],
        (Literal::Bool(_), _) => return vec![(Equal, Less), (Greater, Equal)],
        _ if low == high => return vec![(Less, Less), (Equal, Equal), (Greater, Greater)],
        (Literal::Int(low), Literal::Int(high)) => low.abs_diff(*high) > 1,
        (Literal::Char(low), Literal::Char(high)) => low.abs_diff(*high) > 1,
        _ => true,
    };
    let mut regions = vec![(Less, Less), (Equal, Less), (Greater, Equal), (Greater, Greater)];
    regions.extend(has_gap.then_some((Greater, Less)));
    regions
}

/// A comparison of something with a constant.
struct ConstantTest<'p> {
    subject: &'p Expr,
    op: BinaryOp,
    bound: &'p Literal,
}

impl<'p> ConstantTest<'p> {
    fn of(expr: &'p Expr) -> Option<Self> {
        let ExprKind::Binary(op, sides) = &expr.kind else { return None };
        let (subject, op, bound) = match (&sides[0].known, &sides[1].known) {
            (Some(bound), None) => (&sides[1], op.mirrored(), bound),
            (None, Some(bound)) => (&sides[0], *op, bound),
            _ => return None,
        };
        op.is_comparison().then_some(Self { subject, op, bound })
    }
}
