//! Sees through a language's routines, so that `is_less(a, int_value(3))` is linted as `a < 3`.

use crate::ir::{BinaryOp, Builtin, Expr, ExprKind, Literal, Type, UnaryOp};
use crate::lang::check::Terminology;

/// An ordinary operation that a language lowers to a routine.
pub enum Idiom<'e> {
    Binary(BinaryOp, &'e Expr, &'e Expr),
    /// The same value in another representation.
    Wrapper(&'e Expr),
    /// The number of elements in a list or a string.
    Length(&'e Expr),
    /// A list or a string, and an index into it. The operation fails if the index is out of range.
    Element(&'e Expr, &'e Expr),
}

impl Terminology {
    /// What the expression does, whether the IR or the language's routines express it.
    pub(super) fn idiom_of<'e>(&self, expr: &'e Expr) -> Option<Idiom<'e>> {
        match &expr.kind {
            ExprKind::Binary(op, sides) => Some(Idiom::Binary(*op, &sides[0], &sides[1])),
            ExprKind::Unary(UnaryOp::Not, operand) => match self.binary(operand)? {
                (BinaryOp::Equal, a, b) => Some(Idiom::Binary(BinaryOp::NotEqual, a, b)),
                _ => None,
            },
            ExprKind::Size { size, .. } => Some(Idiom::Wrapper(size)),
            ExprKind::Builtin(builtin, operands) => match (builtin, &operands[..]) {
                (Builtin::Length, [text]) => Some(Idiom::Length(text)),
                (Builtin::CharAt, [text, index]) => Some(Idiom::Element(text, index)),
                _ => (self.idiom)(expr),
            },
            _ => None,
        }
    }

    pub(super) fn bare<'e>(&self, expr: &'e Expr) -> &'e Expr {
        match (&expr.kind, expr.passed_on()) {
            (_, Some(inner)) => self.bare(inner),
            (ExprKind::Builtin(..) | ExprKind::Size { .. }, _)
                if let Some(Idiom::Wrapper(inner)) = self.idiom_of(expr) =>
            {
                self.bare(inner)
            }
            _ => expr,
        }
    }

    pub(super) fn binary<'e>(&self, expr: &'e Expr) -> Option<(BinaryOp, &'e Expr, &'e Expr)> {
        let Idiom::Binary(op, a, b) = self.idiom_of(self.bare(expr))? else { return None };
        Some((op, self.bare(a), self.bare(b)))
    }

    /// The operands of a chain of one operator: `a`, `b` and `c` for `a && b && c`.
    pub(super) fn chain<'e>(&self, op: BinaryOp, expr: &'e Expr) -> Vec<&'e Expr> {
        match self.binary(expr) {
            Some((own, a, b)) if own == op => [self.chain(op, a), self.chain(op, b)].concat(),
            _ => vec![self.bare(expr)],
        }
    }

    pub(super) fn constant_test<'e>(&self, expr: &'e Expr) -> Option<ConstantTest<'e>> {
        let (op, a, b) = self.binary(expr).filter(|(op, ..)| op.is_comparison())?;
        let (subject, op, bound) = match (&a.known, &b.known) {
            (Some(bound), None) => (b, op.mirrored(), bound),
            (None, Some(bound)) => (a, op, bound),
            _ => return None,
        };
        // A dynamically typed `x` may be a number, so `x != true` does not imply `x == false`.
        let is_typed = bound.ty() != Type::Bool || subject.ty == Type::Bool;
        is_typed.then_some(ConstantTest { subject, op, bound })
    }
}

/// A comparison with a constant, turned to read `subject op bound`: `3 < x` is held as `x > 3`.
pub struct ConstantTest<'p> {
    pub subject: &'p Expr,
    pub op: BinaryOp,
    pub bound: &'p Literal,
}
