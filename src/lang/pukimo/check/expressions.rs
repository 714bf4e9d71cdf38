//! Expressions. A test stays a plain boolean until it is used as a value.

use super::{Lowerer, routine};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Type};
use crate::lang::pukimo::routines::Values;
use crate::lang::syntax::ast::{Expr as Written, ExprKind as Form, Name, Operator};
use crate::source::Span;

impl Lowerer<'_, '_> {
    pub(super) fn value(&mut self, written: Written) -> Expr {
        let expr = self.expression(written);
        let span = expr.span;
        if expr.ty == Type::Bool {
            return routine(Values::Bool, [Expr { is_grouped: false, ..expr }], span);
        }
        expr
    }

    pub(super) fn values(&mut self, written: impl IntoIterator<Item = Written>) -> Vec<Expr> {
        written.into_iter().map(|written| self.value(written)).collect()
    }

    /// Gives a value or a boolean.
    pub(super) fn expression(&mut self, Written { kind, span }: Written) -> Expr {
        match kind {
            Form::Literal(Literal::Bool(truth)) => Expr::bool(truth, span),
            Form::Literal(Literal::Int(number)) => int(number, span),
            Form::Literal(text) => routine(Values::Str, [Expr::literal(text, span)], span),
            Form::Null | Form::Pair(_) | Form::QuotedName(_) | Form::Invalid => {
                routine(Values::Null, [], span)
            }
            Form::Name(text) => self.read(&Name { text, span }),
            Form::Group(inner) => {
                let inner = self.expression(*inner);
                Expr { is_grouped: matches!(inner.kind, ExprKind::Binary(..)), ..inner }
            }
            Form::Prefix(Operator { text: "!", .. }, operand) => {
                Expr { span, ..as_truth(self.expression(*operand)).negated() }
            }
            Form::Prefix(minus, operand) => {
                self.look_for_decrement(minus, &operand);
                let operand = self.value(*operand);
                self.expect(&operand, "an int", "`-`");
                match plain_int(&operand).and_then(Expr::known_int) {
                    Some(number @ 0..) => int(-number, span),
                    _ => routine(Values::Negate, [operand], span),
                }
            }
            kind @ Form::Infix(Operator { text: "+", .. }, _) => self.sum(Written { kind, span }),
            Form::Infix(operator, operands) => self.infix(operator, *operands, span),
            Form::List(items) if items.is_empty() => routine(Values::EmptyArray, [], span),
            Form::List(items) => routine(Values::ArrayOf, self.values(items), span),
            Form::Index(parts) => routine(Values::Item, self.item(*parts), span),
            Form::Assign(parts) => self.assignment(*parts, span),
            Form::Named(argument) => self.expression(argument.1),
            Form::Call(call) => self.call(&call.0, call.1, span),
            Form::Apply(call) => {
                let callee = self.value(call.0);
                self.call_value(callee, call.1, span)
            }
            Form::Member(member) => self.property(member.0, &member.1, span),
            Form::Method(call) => self.method(call.0, &call.1, call.2, span),
        }
    }

    fn infix(&mut self, operator: Operator, operands: [Written; 2], span: Span) -> Expr {
        let op = BinaryOp::from_sign(operator.text).unwrap_or(BinaryOp::Equal);
        let operation = match op {
            BinaryOp::And | BinaryOp::Or => {
                let [left, right] = operands.map(|side| self.expression(side));
                if left.ty == Type::Bool && op == BinaryOp::Or && plain_int(&right).is_some() {
                    self.look_at_truth(&right);
                }
                let [left, right] = [left, right].map(as_truth);
                return Expr { span, ..Expr::binary(op, left, right) };
            }
            BinaryOp::Subtract => Values::Subtract,
            BinaryOp::Multiply => Values::Multiply,
            BinaryOp::Divide => Values::Divide,
            BinaryOp::Remainder => Values::Remainder,
            BinaryOp::Less => Values::Less,
            BinaryOp::LessOrEqual => Values::AtMost,
            BinaryOp::Greater => Values::Greater,
            BinaryOp::GreaterOrEqual => Values::AtLeast,
            _ => Values::Equal,
        };
        self.look_for_decrement(operator, &operands[1]);
        let not = match operands[0].kind {
            Form::Prefix(Operator { text: "!", span }, _) if op.is_equality() => Some(span),
            _ => None,
        };
        let operands = self.values(operands);
        not.into_iter().for_each(|not| self.look_at_negated_side(not, &operands[1]));
        if !op.is_equality() {
            let user = format!("`{}`", operator.text);
            _ = self.expect(&operands[0], "an int", &user)
                && self.expect(&operands[1], "an int", &user);
        }
        if let Some(divisor) = plain_int(&operands[1]) {
            self.cx.check_divisor(op, divisor);
        }
        if op.is_arithmetic() {
            return routine(operation, operands, span);
        }
        let test = Expr::routine(operation, operands, Type::Bool, span);
        if op == BinaryOp::NotEqual { test.negated() } else { test }
    }

    fn assignment(&mut self, [target, value]: [Written; 2], span: Span) -> Expr {
        match target.kind {
            Form::Name(text) => {
                let value = self.value(value);
                self.assign(&Name { text, span: target.span }, value, span)
            }
            Form::Index(parts) => {
                let mut operands = self.item(*parts);
                operands.push(self.value(value));
                routine(Values::AssignItem, operands, span)
            }
            Form::Member(member) => self.set_property(member.0, &member.1, value, span),
            _ => self.value(value),
        }
    }

    /// An array and an index.
    fn item(&mut self, parts: [Written; 2]) -> Vec<Expr> {
        let parts = self.values(parts);
        _ = self.expect(&parts[0], "an array", "`[ ]`")
            && self.expect(&parts[1], "an int", "an index");
        parts
    }
}

pub fn int(number: i64, span: Span) -> Expr {
    routine(Values::Int, [Expr::int(number, span)], span)
}

pub fn as_truth(expr: Expr) -> Expr {
    let span = expr.span;
    if expr.ty == Type::Bool {
        expr
    } else {
        Expr::routine(Values::IsTrue, vec![expr], Type::Bool, span)
    }
}

/// The literal or counter that a value only tags.
pub fn plain_int(value: &Expr) -> Option<&Expr> {
    value.operands_of(Values::Int)?.first()
}
