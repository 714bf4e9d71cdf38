//! Which types each operator takes, and what it gives.

use super::wording::{a, make_it_a_test};
use super::{Checker, nulls};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, ExprKind, Type, UnaryOp};
use crate::lang::check::messages::{cannot_take, needs_number};
use crate::lang::check::{HalfComparison, join};
use crate::lang::jypa::routines::Python;
use crate::lang::syntax::ast::Operator;
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn prefix(&mut self, sign: Operator, operand: Expr, span: Span) -> Option<Expr> {
        match sign.text {
            "!" if operand.ty == Type::Bool => Some(self.cx.unary(UnaryOp::Not, operand, span)),
            "!" => {
                let message = format!("`!` needs a Boolean, but this is {}", a(operand.ty));
                let error = Diagnostic::new(Code::BadOperand, operand.span, message);
                self.cx.fail(make_it_a_test(error, &operand))
            }
            _ if !operand.ty.is_number() => {
                self.cx.fail(needs_number(sign.text, operand.span, a(operand.ty)))
            }
            "-" => Some(self.cx.unary(UnaryOp::Negate, operand, span)),
            _ => Some(nulls::required(operand, span)),
        }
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
        let types = [left.ty, right.ty];
        let are_numbers = types.iter().all(|ty| ty.is_number());
        let has_null = types.contains(&Type::Nothing);
        match BinaryOp::from_sign(sign) {
            Some(BinaryOp::Add) if types.contains(&Type::Str) && !has_null => {
                Some(join(left, right, span))
            }
            Some(op) if op.is_logical() && types == [Type::Bool; 2] => {
                Some(self.cx.binary(op, left, right, span))
            }
            Some(op)
                if op.is_comparison() && are_numbers
                    || op.is_equality() && (has_null || left.ty == right.ty) =>
            {
                Some(self.comparison(op, left, right, span))
            }
            Some(op) if op.is_arithmetic() && are_numbers => {
                let [left, right] = self.of_one_type(left, right);
                let op = match op {
                    BinaryOp::Divide if left.ty == Type::Int => BinaryOp::FloorDivide,
                    BinaryOp::Remainder => BinaryOp::FloorRemainder,
                    other => other,
                };
                Some(self.cx.binary(op, left, right, span))
            }
            None if are_numbers => Some(match self.of_one_type(left, right) {
                both if both[0].ty == Type::Float => {
                    Expr::routine(Python::FloatPower, both.into(), Type::Float, span)
                }
                both => Expr::routine(Python::IntPower, both.into(), Type::Int, span),
            }),
            op => match HalfComparison::find(&left, &right) {
                Some(half) if op.is_some_and(BinaryOp::is_logical) => {
                    let (source, [first, second]) = (self.cx.source, half.sides);
                    let sign = source.slice(Span::new(first.span.end(), second.span.start()));
                    let error = half.error(source, written.text, sign.trim());
                    self.cx.fail(error.label(format!("this is {}, not a Boolean", a(right.ty))))
                }
                _ => self.cx.fail(bad_operands(op, written, &left, &right)),
            },
        }
    }

    /// Operands of two types stay so until it is known whether either can be null.
    fn comparison(&mut self, op: BinaryOp, mut left: Expr, right: Expr, span: Span) -> Expr {
        // Whether anything is left over does not depend on which way the division rounds.
        if let ExprKind::Binary(inner @ BinaryOp::FloorRemainder, _) = &mut left.kind
            && op.is_equality()
            && (left.ty, right.known_int(), &left.known) == (Type::Int, Some(0), &None)
        {
            *inner = BinaryOp::Remainder;
        }
        match left.ty == right.ty {
            true => self.cx.binary(op, left, right, span),
            false => Expr { span, ..Expr::binary(op, left, right) },
        }
    }

    fn of_one_type(&mut self, left: Expr, right: Expr) -> [Expr; 2] {
        let is_mixed = left.ty != right.ty;
        [left, right].map(|side| match (side.ty, side.span) {
            (Type::Int, span) if is_mixed => self.cx.unary(UnaryOp::ToFloat, side, span),
            _ => side,
        })
    }
}

fn bad_operands(op: Option<BinaryOp>, sign: Operator, left: &Expr, right: &Expr) -> Diagnostic {
    let text = sign.text;
    if let Some(null) = [left, right].into_iter().find(|side| side.ty == Type::Nothing) {
        return Diagnostic::new(
            Code::BadOperand,
            null.span,
            format!("`{text}` cannot take `null`"),
        )
        .label("`null` means that there is no value")
        .advise("use a value here; only `==` and `!=` work with `null`");
    }
    let is_comparison = op.is_some_and(BinaryOp::is_comparison);
    let message = cannot_take(op, text, [a(left.ty), a(right.ty)]);
    let error = Diagnostic::new(Code::BadOperand, sign.span, message);
    match op {
        Some(op) if op.is_logical() => make_it_a_test(
            error.label("both sides must be Booleans"),
            if left.ty == Type::Bool { right } else { left },
        ),
        Some(op) if op.is_equality() => error
            .label("these two types can never be equal")
            .advise("compare two numbers, two Strings or two Booleans"),
        _ if is_comparison => error
            .label("only numbers have an order")
            .advise("compare two numbers, or use `==` or `!=` on two values of one type"),
        Some(BinaryOp::Add) => error
            .label("it adds two numbers, or joins a value to a String")
            .advise("to join these as text, put `\"\" +` in front"),
        _ => error
            .label("both sides must be numbers")
            .advise("use an Integer or a Double on each side"),
    }
}
