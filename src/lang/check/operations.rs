//! Operations in languages where every failure, even a certain one, waits until the program runs.

use super::{CheckContext, messages};
use crate::diagnostic::Code;
use crate::ir::fold::{self, Failure};
use crate::ir::{BinaryOp, Expr, Literal, Type, UnaryOp};
use crate::source::Span;

impl<M: Copy> CheckContext<'_, M> {
    pub fn unary(&mut self, op: UnaryOp, operand: Expr, span: Span) -> Expr {
        self.settle(fold::apply_unary(op, operand, span))
    }

    /// The operands must have one type.
    pub fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        self.check_divisor(op, &right);
        // C leaves the lowest integer `% -1` undefined, so only a check can give its 0.
        let is_risky =
            self.program.integer == Type::Int32 && op.divides() && right.known_int() == Some(-1);
        let expr = self.settle(fold::apply_binary(op, left, right, span));
        if is_risky { Expr { known: None, ..expr.checked() } } else { expr }
    }

    pub fn check_divisor(&mut self, op: BinaryOp, divisor: &Expr) {
        if op.divides() && divisor.known.as_ref().is_some_and(Literal::is_zero) {
            self.report.add(messages::divides_by_zero(Code::WillFail, divisor.span));
        }
    }

    fn settle(&mut self, (mut expr, mut failure): (Expr, Option<Failure>)) -> Expr {
        let is_large = expr.known_int().is_some_and(|value| i32::try_from(value).is_err());
        if is_large && self.program.integer == Type::Int32 {
            (expr, failure) = (Expr { known: None, ..expr.checked() }, Some(Failure::Overflow));
        }
        if failure == Some(Failure::Overflow) {
            let message = "the result of this is too large for a whole number";
            let warning = messages::will_fail(expr.span, message)
                .advise("use smaller numbers, or numbers with decimals, which reach much further");
            self.report.add(warning);
        }
        expr
    }
}
