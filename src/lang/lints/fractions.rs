//! Integer divisions whose fraction is plainly wanted.

use super::{Linter, is_same};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, BinaryOp, Builtin, Expr, ExprKind, FunctionId, UnaryOp};
use crate::source::Span;

/// How many of a function's remainders are searched for the one that goes with a division.
const MAX_REMAINDERS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Other,
    /// It is compared, as in `n / 2 < x`. A conversion to float there shows no wish for a fraction.
    Compared,
    /// It is converted to a float.
    Float,
    /// It is converted and then multiplied, as in `eggs / 12 * 2.5`, which may mean whole dozens.
    Factor,
    /// It is multiplied by 100, in the product at this span.
    Percent(Span),
}

impl Linter<'_> {
    pub fn fractions(&mut self, id: FunctionId) {
        let body = &self.program.functions[id].body;
        let mut found = Vec::new();
        ir::walk_stmts(body, &mut |stmt| {
            stmt.each_expr(&mut |expr| self.find_divisions(expr, Use::Other, &mut found));
        });
        if found.is_empty() {
            return;
        }
        // With `n % 12` nearby, `n / 12` is meant to count whole dozens.
        let mut remainders = Vec::new();
        ir::walk_exprs(body, &mut |expr| match self.words.binary(expr) {
            Some((op, a, b)) if op.divides() && !is_division(op) => remainders.push((a, b)),
            _ => {}
        });
        remainders.truncate(MAX_REMAINDERS);
        // `kills / 5 * 100` may be a bonus for every five kills, unless there is talk of percentages.
        let function = &self.program.functions[id];
        let text = self.source.slice(function.head.before().to(function.end)).to_lowercase();
        let says_percent =
            ["percent", "pct", "\"%", "%\"", "%\\n"].iter().any(|it| text.contains(it));
        for (division, usage) in found {
            if self.report.wants_warnings()
                && let Some((_, a, b)) = self.words.binary(division)
                && (b.known.is_none() || says_percent || !matches!(usage, Use::Percent(_)))
                && !remainders.iter().any(|(x, y)| is_same(a, x) && is_same(b, y))
            {
                self.report.add(self.lost_fraction(division, [a, b], usage));
            }
        }
    }

    fn find_divisions<'e>(&self, expr: &'e Expr, usage: Use, found: &mut Vec<(&'e Expr, Use)>) {
        let mut descend = |operand, usage| self.find_divisions(operand, usage, found);
        match (&expr.kind, self.words.binary(expr)) {
            (ExprKind::Unary(UnaryOp::ToFloat, whole), _) => {
                // A constant division counts in any use: `1 / 2` is never a good way to write 0.
                descend(
                    whole,
                    match usage {
                        _ if whole.known.is_some() => Use::Float,
                        Use::Compared => Use::Other,
                        Use::Factor => Use::Factor,
                        _ => Use::Float,
                    },
                );
            }
            // The fix for a percentage rewrites the whole product, and would lose this sign.
            (ExprKind::Unary(UnaryOp::Negate, operand), _) if !matches!(usage, Use::Percent(_)) => {
                descend(operand, usage);
            }
            (ExprKind::Builtin(Builtin::Floor, operands), _) => {
                operands.iter().for_each(|it| descend(it.unwrapped(), Use::Other));
            }
            (_, Some((op, a, b))) if is_division(op) && expr.ty != ir::Type::Float => {
                let wants_fraction = match usage {
                    Use::Float | Use::Percent(_) => true,
                    // Only a variable over a constant, as in `eggs / 12 * 2.5`, may count whole
                    // groups. Even then, `/ 2` is taken for a half and `/ 100` for a percentage.
                    Use::Factor => {
                        a.known.is_some() || matches!(b.known_int(), None | Some(2 | 100))
                    }
                    Use::Other | Use::Compared => false,
                };
                if wants_fraction && !self.is_meant_whole(a, b) {
                    // In `a / b / c`, mending the first division mends both.
                    let mut first = expr;
                    while let Some((_, inner, _)) = self.words.binary(first)
                        && let Some((op, a, b)) = self.words.binary(inner)
                        && is_division(op)
                        && !self.is_meant_whole(a, b)
                        && !matches!(usage, Use::Percent(_))
                    {
                        first = inner;
                    }
                    return found.push((first, usage));
                }
                [a, b].into_iter().for_each(|side| descend(side, Use::Other));
            }
            (_, Some((BinaryOp::Multiply, a, b))) => {
                for (side, factor) in [(a, b), (b, a)] {
                    // `n / 10 * 10` rounds down on purpose.
                    let division = self.words.binary(side).filter(|it| is_division(it.0));
                    descend(
                        side,
                        match usage {
                            _ if division.is_some_and(|it| is_same(it.2, factor)) => Use::Other,
                            _ if side.ty == ir::Type::Float => Use::Factor,
                            Use::Float | Use::Factor => usage,
                            _ if factor.known_int() == Some(100) => Use::Percent(expr.span),
                            _ => Use::Other,
                        },
                    );
                }
            }
            (_, Some((op, a, b))) => {
                let usage = match op {
                    BinaryOp::Add | BinaryOp::Subtract
                        if expr.ty != ir::Type::Float
                            && matches!(usage, Use::Float | Use::Factor) =>
                    {
                        usage
                    }
                    _ if op.is_comparison() => Use::Compared,
                    _ => Use::Other,
                };
                [a, b].into_iter().for_each(|side| descend(side, usage));
            }
            _ => expr.each_operand(|operand| descend(operand, Use::Other)),
        }
    }

    /// Whether the division is exact, or is the idiom for rounding up: `(n + k - 1) / k`.
    fn is_meant_whole(&self, dividend: &Expr, divisor: &Expr) -> bool {
        let is_multiple = |n: &Expr| {
            let rest = n.known_int().zip(divisor.known_int()).map(|(n, d)| n.checked_rem(d));
            rest.is_some_and(|rest| rest.is_none_or(|rest| rest == 0))
        };
        // `(n + 5) / 6` rounds up, but `(n + 1) / 2` is as likely to be a mean.
        let is_one_less = |n: &Expr| {
            n.known_int().is_some_and(|n| n.checked_add(1) == divisor.known_int() && n > 1)
        };
        // Either `n` or `n + 1` is even, so `n * (n + 1) / 2` is exact.
        let is_next = |n: &Expr, next: &Expr| {
            let is_beside = |(op, own, one): (BinaryOp, &Expr, &Expr)| {
                matches!(op, BinaryOp::Add | BinaryOp::Subtract)
                    && one.known_int() == Some(1)
                    && is_same(own, n)
            };
            divisor.known_int() == Some(2) && self.words.binary(next).is_some_and(is_beside)
        };
        is_multiple(dividend)
            || match self.words.binary(dividend) {
                Some((BinaryOp::Multiply, a, b)) => {
                    is_multiple(a) || is_multiple(b) || is_next(a, b) || is_next(b, a)
                }
                Some((BinaryOp::Add, _, b)) => is_one_less(b),
                Some((BinaryOp::Subtract, a, one)) if one.known_int() == Some(1) => {
                    matches!(self.words.binary(a), Some((BinaryOp::Add, _, b)) if is_same(b, divisor))
                }
                _ => false,
            }
    }

    fn lost_fraction(&self, division: &Expr, [a, b]: [&Expr; 2], usage: Use) -> Diagnostic {
        let label = match (division.known_int(), usage) {
            (Some(result), _) => format!("this is exactly {result}"),
            (None, Use::Percent(_)) => "1 / 4 is 0, so 1 / 4 * 100 is 0 too, not 25".to_owned(),
            (None, _) => "both sides are whole numbers, so 7 / 2 is 3, not 3.5".to_owned(),
        };
        let warning =
            Diagnostic::new(Code::LostFraction, division.span, "this division drops its fraction")
                .label(label);
        let is_literal =
            |side: &&Expr| matches!(side.kind, ExprKind::Literal(_)) && !side.is_grouped;
        if let Use::Percent(product) = usage {
            let (a, b, old) =
                (self.source.slice(a.span), self.source.slice(b.span), self.source.slice(product));
            let is_grouped = old.starts_with('(') && old.ends_with(')');
            let (open, close) = if is_grouped { ("(", ")") } else { ("", "") };
            let warning = warning.advise("multiply first, and then divide");
            return warning.fix(product, format!("{open}{a} * 100 / {b}{close}"));
        }
        let warning = warning.advise("if you want the fraction, give one side a decimal point");
        // For `x % y / z`, a leading `1.0 *` would give `%` a float, so the divisor gets it.
        let starts_chain = !a.is_grouped && self.words.binary(a).is_some();
        match [b, a].into_iter().find(is_literal) {
            Some(literal) => warning.fix(literal.span.after(), ".0"),
            None if starts_chain => {
                warning.fix(b.span.before(), "(1.0 * ").fix(b.span.after(), ")")
            }
            None => warning.fix(a.span.before(), "1.0 * "),
        }
    }
}

fn is_division(op: BinaryOp) -> bool {
    op.for_naturals() == BinaryOp::Divide
}
