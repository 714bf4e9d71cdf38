//! Expressions, and the types that each operator takes and gives.

use super::wording::{a_type, advise_comparison};
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, ExprKind, Type, UnaryOp};
use crate::lang::check::messages::{cannot_take, needs_number, wrong_kind};
use crate::lang::check::{HalfComparison, NameKind, join};
use crate::lang::jypa::routines::Python;
use crate::lang::syntax::ast::{self, Name, Operator};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn expression(&mut self, ast::Expr { kind, span }: ast::Expr) -> Option<Expr> {
        match kind {
            ast::ExprKind::Literal(value) => Some(Expr::literal(value, span)),
            ast::ExprKind::Null => Some(null_literal(span)),
            ast::ExprKind::Name(text) => self.read(&Name { text, span }),
            ast::ExprKind::Group(inner) => Some(self.expression(*inner)?.grouped(span)),
            ast::ExprKind::Prefix(operator, operand) => {
                let operand = self.expression(*operand)?;
                self.prefix(operator, operand, span)
            }
            ast::ExprKind::Infix(operator, operands) => {
                let [left, right] = *operands;
                let (left, right) = (self.expression(left), self.expression(right));
                self.infix(operator.text, operator, left?, right?, span)
            }
            ast::ExprKind::Call(call) => self.call_for_value(&call.0, call.1, span),
            _ => self.cx.fail_silently(),
        }
    }

    pub(super) fn read(&mut self, name: &Name) -> Option<Expr> {
        let is_function = self.cx.lookup(&name.text).is_none() && self.is_callable(&name.text);
        if !is_function && let Meaning::Variable(id) = self.cx.resolve(name, NameKind::Variable)? {
            return Some(Expr::variable(id, self.cx.program.variables[id].ty, name.span));
        }
        let advice = format!("to call it, write `{}(...)` with any values it takes", name.text);
        self.cx.fail(wrong_kind(name, "a function", "a variable").advise(advice))
    }

    fn prefix(&mut self, sign: Operator, operand: Expr, span: Span) -> Option<Expr> {
        match sign.text {
            "!" if operand.ty == Type::Bool => Some(self.cx.unary(UnaryOp::Not, operand, span)),
            "!" => {
                let message = format!("`!` needs a Boolean, but this is {}", a_type(operand.ty));
                let error = Diagnostic::new(Code::BadOperand, operand.span, message);
                self.cx.fail(advise_comparison(error, &operand))
            }
            _ if !operand.ty.is_number() => {
                self.cx.fail(needs_number(sign.text, operand.span, a_type(operand.ty)))
            }
            "-" => Some(self.cx.unary(UnaryOp::Negate, operand, span)),
            _ => Some(require_non_null(operand, span)),
        }
    }

    /// `sign` is the operation, and `written` is for messages: `+` and `+=` in `a += b`.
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
                let [left, right] = self.widen(left, right);
                let op = match op {
                    BinaryOp::Divide if left.ty == Type::Int => BinaryOp::FloorDivide,
                    BinaryOp::Remainder => BinaryOp::FloorRemainder,
                    other => other,
                };
                Some(self.cx.binary(op, left, right, span))
            }
            // `^`, the power, is the only operator without a `BinaryOp`.
            None if are_numbers => {
                let [base, exponent] = self.widen(left, right);
                let ty = base.ty;
                let power = if ty == Type::Float { Python::FloatPower } else { Python::IntPower };
                Some(Expr::routine(power, vec![base, exponent], ty, span))
            }
            op => match HalfComparison::find(&left, &right) {
                Some(half) if op.is_some_and(BinaryOp::is_logical) => {
                    let (source, [first, second]) = (self.cx.source, half.sides);
                    let sign = source.slice(Span::new(first.span.end(), second.span.start()));
                    let error = half.error(source, written.text, sign.trim());
                    self.cx
                        .fail(error.label(format!("this is {}, not a Boolean", a_type(right.ty))))
                }
                _ => self.cx.fail(bad_operands(op, written, &left, &right)),
            },
        }
    }

    /// Operands of different types are converted by `lower`, which knows if either can be null.
    fn comparison(&mut self, op: BinaryOp, mut left: Expr, right: Expr, span: Span) -> Expr {
        // `a % b == 0` does not depend on which way the division rounds, so C's `%` will do.
        if let ExprKind::Binary(inner @ BinaryOp::FloorRemainder, _) = &mut left.kind
            && op.is_equality()
            && (left.ty, right.known_int(), &left.known) == (Type::Int, Some(0), &None)
        {
            *inner = BinaryOp::Remainder;
        }
        if left.ty != right.ty {
            return Expr { span, ..Expr::binary(op, left, right) };
        }
        self.cx.binary(op, left, right, span)
    }

    /// If one operand is an Integer and the other a Double, converts the Integer.
    fn widen(&mut self, left: Expr, right: Expr) -> [Expr; 2] {
        let is_mixed = left.ty != right.ty;
        [left, right].map(|side| match (side.ty, side.span) {
            (Type::Int, span) if is_mixed => self.cx.unary(UnaryOp::ToFloat, side, span),
            _ => side,
        })
    }
}

/// Any `null` is a `NullStr` of type `Nothing`, until `lower` gives it the type of its use.
pub fn null_literal(span: Span) -> Expr {
    Expr::routine(Python::NullStr, Vec::new(), Type::Nothing, span)
}

pub fn is_null_literal(expr: &Expr) -> bool {
    expr.ty == Type::Nothing && matches!(expr.kind, ExprKind::Builtin(..))
}

/// `+x` is `x`, but `x` must not be null. `lower` replaces this `Unwrap` with any check needed.
fn require_non_null(operand: Expr, span: Span) -> Expr {
    // Of the expressions that give a number, only a variable or a call can be null.
    match (&operand.kind, operand.ty) {
        (ExprKind::Read(_) | ExprKind::Call(..), ty) => {
            Expr::routine(Python::Unwrap, vec![operand], ty, span)
        }
        _ => Expr { span, ..operand },
    }
}

fn bad_operands(op: Option<BinaryOp>, sign: Operator, left: &Expr, right: &Expr) -> Diagnostic {
    let text = sign.text;
    if let Some(null) = [left, right].into_iter().find(|side| side.ty == Type::Nothing) {
        let message = format!("`{text}` cannot take `null`");
        return Diagnostic::new(Code::BadOperand, null.span, message)
            .label("`null` means that there is no value")
            .advise("use a value here; only `==` and `!=` work with `null`");
    }
    let is_comparison = op.is_some_and(BinaryOp::is_comparison);
    let message = cannot_take(op, text, [a_type(left.ty), a_type(right.ty)]);
    let error = Diagnostic::new(Code::BadOperand, sign.span, message);
    match op {
        Some(op) if op.is_logical() => advise_comparison(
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
