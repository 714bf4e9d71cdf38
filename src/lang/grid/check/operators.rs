//! Which types each operator takes, and what it gives.

use super::Checker;
use super::types::{COORDINATE, is_basic, is_piece};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, Type, UnaryOp};
use crate::lang::check::messages::{cannot_take, needs_number};
use crate::lang::check::{HalfComparison, join};
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast::Operator;
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn prefix(&mut self, sign: Operator, operand: Expr, span: Span) -> Option<Expr> {
        if sign.text == "!" {
            let operand = self.convert(operand, Type::Bool, || "`!` needs".into())?;
            return Some(self.cx.unary(UnaryOp::Not, operand, span));
        }
        if operand.ty.is_number() {
            return Some(self.cx.unary(UnaryOp::Negate, operand, span));
        }
        self.cx.fail(needs_number(sign.text, operand.span, &self.a(operand.ty)))
    }

    /// `sign` is the operator as written, without the `=` of an assignment.
    pub(super) fn infix(
        &mut self,
        sign: &str,
        written: Operator,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Option<Expr> {
        let op = match sign {
            "and" => BinaryOp::And,
            "or" => BinaryOp::Or,
            _ => BinaryOp::from_sign(sign).or_else(|| self.cx.fail_silently())?,
        };
        let (ty, types) = (left.ty, [left.ty, right.ty]);
        let is_allowed = match ty {
            _ if op.is_logical() => return self.logical(op, sign, left, right, span),
            _ if op == BinaryOp::Add
                && types.contains(&Type::Str)
                && types.into_iter().all(is_basic) =>
            {
                return Some(join(left, right, span));
            }
            _ if op.is_equality() && ty != right.ty && types.into_iter().all(is_piece) => {
                return Some(self.cx.binary(op, self.as_item(left), self.as_item(right), span));
            }
            _ if ty != right.ty => false,
            COORDINATE if op.is_equality() => {
                let same = Expr::routine(Board::IsSameCell, vec![left, right], Type::Bool, span);
                return Some(if op == BinaryOp::Equal { same } else { same.negated() });
            }
            Type::Int => true,
            Type::Float => op != BinaryOp::Remainder,
            Type::List(_) => false,
            _ => op.is_equality(),
        };
        match is_allowed {
            true => Some(self.cx.binary(op, left, right, span)),
            false => self.cx.fail(self.bad_operands(op, written, &left, &right)),
        }
    }

    fn logical(
        &mut self,
        op: BinaryOp,
        sign: &str,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Option<Expr> {
        if let Some(half) = HalfComparison::find(&left, &right) {
            return self.cx.fail(half.error(self.cx.source, sign, half.comparison.sign()));
        }
        let demand = || format!("each side of `{sign}` must be");
        let left = self.convert(left, Type::Bool, demand)?;
        let right = self.convert(right, Type::Bool, demand)?;
        Some(self.cx.binary(op, left, right, span))
    }

    fn bad_operands(&self, op: BinaryOp, sign: Operator, left: &Expr, right: &Expr) -> Diagnostic {
        let message = cannot_take(Some(op), sign.text, [&self.a(left.ty), &self.a(right.ty)]);
        let at = |span| Diagnostic::new(Code::BadOperand, span, &message);
        let error = at(sign.span);
        match (left.ty, right.ty) {
            (Type::Int, Type::Float) if op != BinaryOp::Remainder => {
                self.advise_conversion(at(left.span), left, Type::Float)
            }
            (Type::Float, Type::Int) if op != BinaryOp::Remainder => {
                self.advise_conversion(at(right.span), right, Type::Float)
            }
            (Type::Str, ty) if op == BinaryOp::Add && is_piece(ty) => {
                self.advise_conversion(at(right.span), right, Type::Str)
            }
            (ty, Type::Str) if op == BinaryOp::Add && is_piece(ty) => {
                self.advise_conversion(at(left.span), left, Type::Str)
            }
            (Type::List(_), _) | (_, Type::List(_)) => {
                error.advise("use the array's items one at a time")
            }
            (Type::Bool, Type::Int | Type::Float) if op.is_comparison() => {
                error.advise("comparisons cannot be chained, so make two and join them with `and`")
            }
            _ if op.is_equality() => error.advise("compare two values of the same type"),
            (COORDINATE, _) | (_, COORDINATE) => {
                error.advise("work with its `.row` and its `.col`, which are ints")
            }
            _ if op == BinaryOp::Remainder => error.advise("use an int on each side"),
            _ => error.advise("use two ints, or two floats"),
        }
    }
}
