//! Operations in languages where every failure, even a certain one, waits until the program runs.

use super::{Kit, messages};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::fold::{self, Failure};
use crate::ir::{BinaryOp, Expr, Literal, UnaryOp};
use crate::source::Span;

impl<M: Copy> Kit<'_, M> {
    pub fn unary(&mut self, op: UnaryOp, operand: Expr, span: Span) -> Expr {
        let (expr, failure) = fold::apply_unary(op, operand, span);
        self.warn_of_overflow(&expr, failure);
        expr
    }

    /// The operands must have one type.
    pub fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        self.look_at_divisor(op, &right);
        let (expr, failure) = fold::apply_binary(op, left, right, span);
        self.warn_of_overflow(&expr, failure);
        expr
    }

    pub fn look_at_divisor(&mut self, op: BinaryOp, divisor: &Expr) {
        if op.divides() && divisor.known.as_ref().is_some_and(Literal::is_zero) {
            self.report.add(messages::divides_by_zero(Code::WillFail, divisor.span));
        }
    }

    fn warn_of_overflow(&mut self, expr: &Expr, failure: Option<Failure>) {
        if failure == Some(Failure::Overflow) {
            let message = "the result of this is too large for a whole number";
            let warning = Diagnostic::new(Code::WillFail, expr.span, message)
                .label("the program will stop here")
                .advise("use smaller numbers, or numbers with decimals, which reach much further");
            self.report.add(warning);
        }
    }
}
