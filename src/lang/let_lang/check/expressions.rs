//! Expressions. A comparison stays a boolean until it is used as a number.

use super::Checker;
use crate::ir::{BinaryOp, Builtin, Expr, ExprKind, Literal, Type, UnaryOp};
use crate::lang::check::NameKind;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn number(&mut self, written: ast::Expr) -> Option<Expr> {
        let value = self.expression(written)?;
        let span = value.span;
        Some(match value.ty {
            Type::Bool => self.cx.unary(UnaryOp::ToFloat, value, span),
            _ => value,
        })
    }

    pub(super) fn as_truth(&mut self, value: Expr) -> Expr {
        match value.ty {
            Type::Bool => value,
            _ => self.compare_with_zero(BinaryOp::NotEqual, value.span, value),
        }
    }

    pub(super) fn expression(&mut self, ast::Expr { kind, span }: ast::Expr) -> Option<Expr> {
        match kind {
            ast::ExprKind::Literal(value) => Some(Expr::literal(value, span)),
            ast::ExprKind::Name(text) => {
                let variable = self.cx.resolve(&Name { text, span }, NameKind::Variable)?;
                Some(Expr::variable(variable, Type::Float, span))
            }
            ast::ExprKind::Group(inner) => Some(self.expression(*inner)?.grouped(span)),
            ast::ExprKind::Prefix(operator, operand) => self.prefix(operator.text, *operand, span),
            ast::ExprKind::Infix(operator, operands) => self.infix(operator.text, *operands, span),
            _ => self.cx.fail_silently(),
        }
    }

    fn prefix(&mut self, sign: &str, operand: ast::Expr, span: Span) -> Option<Expr> {
        let operand = if sign == "!" { self.expression(operand) } else { self.number(operand) }?;
        Some(match (sign, operand.ty) {
            ("!", Type::Bool) => self.cx.unary(UnaryOp::Not, operand, span),
            ("!", _) => self.compare_with_zero(BinaryOp::Equal, span, operand),
            ("-", _) => self.cx.unary(UnaryOp::Negate, operand, span),
            _ => operand,
        })
    }

    fn infix(&mut self, sign: &str, operands: [ast::Expr; 2], span: Span) -> Option<Expr> {
        let [left, right] = operands.map(|operand| self.number(operand));
        let (left, right) = left.zip(right)?;
        Some(match BinaryOp::from_sign(sign) {
            Some(op) => self.cx.binary(op, left, right, span),
            None => {
                Expr::new(ExprKind::Builtin(Builtin::Power, vec![left, right]), Type::Float, span)
            }
        })
    }

    fn compare_with_zero(&mut self, comparison: BinaryOp, span: Span, value: Expr) -> Expr {
        let zero = Expr::literal(Literal::Float(0.0), value.span.after());
        self.cx.binary(comparison, value, zero, span)
    }
}
