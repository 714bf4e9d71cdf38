//! Expressions. A comparison stays a C `bool` until it is used as a value.

use super::{Lowerer, routine};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Type};
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::ValueType::{Array, Int};
use crate::lang::pukimo::types::untagged_int;
use crate::lang::syntax::ast::{self, Name, Operator};
use crate::source::Span;

impl Lowerer<'_, '_> {
    pub(super) fn value(&mut self, expr: ast::Expr) -> Expr {
        let expr = self.expression(expr);
        let span = expr.span;
        if expr.ty == Type::Bool {
            return routine(Values::Bool, [Expr { is_grouped: false, ..expr }], span);
        }
        expr
    }

    pub(super) fn values(&mut self, all: Vec<ast::Expr>) -> Vec<Expr> {
        all.into_iter().map(|expr| self.value(expr)).collect()
    }

    /// The condition of an `if` or a `while`, as a `bool`.
    pub(super) fn test(&mut self, condition: ast::Expr) -> Expr {
        self.warn().assignment_as_condition(&condition);
        let value = self.expression(condition);
        // `while (1)` means what it seems to.
        if untagged_int(&value).and_then(Expr::known_int) != Some(1) {
            self.warn().always_true(&value);
        }
        to_bool(value)
    }

    /// Returns a value or a `bool`.
    pub(super) fn expression(&mut self, ast::Expr { kind, span }: ast::Expr) -> Expr {
        use ast::ExprKind as Ast;
        match kind {
            Ast::Literal(Literal::Bool(truth)) => Expr::bool(truth, span),
            Ast::Literal(Literal::Int(number)) => int(number, span),
            Ast::Literal(text) => routine(Values::Str, [Expr::literal(text, span)], span),
            Ast::Null => routine(Values::Null, [], span),
            Ast::Name(text) => self.read(&Name { text, span }),
            Ast::Group(inner) => {
                let inner = self.expression(*inner);
                Expr { is_grouped: matches!(inner.kind, ExprKind::Binary(..)), ..inner }
            }
            Ast::Prefix(Operator { text: "!", .. }, operand) => {
                Expr { span, ..to_bool(self.expression(*operand)).negated() }
            }
            Ast::Prefix(minus, operand) => {
                self.warn().decrement(minus, &operand);
                let operand = self.value(*operand);
                self.warn().wrong_type([&operand], &[Int], "`-`");
                match untagged_int(&operand).and_then(Expr::known_int) {
                    Some(number @ 0..) => int(-number, span),
                    _ => routine(Values::Negate, [operand], span),
                }
            }
            kind @ Ast::Infix(Operator { text: "+", .. }, _) => self.sum(ast::Expr { kind, span }),
            Ast::Infix(operator, operands) => self.infix(operator, *operands, span),
            Ast::List(items) if items.is_empty() => routine(Values::EmptyArray, [], span),
            Ast::List(items) => routine(Values::ArrayOf, self.values(items), span),
            Ast::Index(parts) => routine(Values::Item, self.array_and_index(*parts), span),
            Ast::Assign(parts) => self.assignment(*parts, span),
            Ast::Named(argument) => self.expression(argument.1),
            Ast::Call(call) => self.call(&call.0, call.1, span),
            Ast::Apply(call) => {
                let callee = self.value(call.0);
                self.call_value(callee, call.1, span)
            }
            Ast::Member(member) => self.property(member.0, &member.1, span),
            Ast::Method(call) => self.method(*call, span),
            // `check` has refused these.
            Ast::Pair(_) | Ast::QuotedName(_) | Ast::Invalid => routine(Values::Null, [], span),
        }
    }

    fn infix(&mut self, operator: Operator, [left, right]: [ast::Expr; 2], span: Span) -> Expr {
        let op = BinaryOp::from_sign(operator.text).unwrap_or(BinaryOp::Equal);
        let operation = match op {
            BinaryOp::And | BinaryOp::Or => {
                let (left, right) = (self.expression(left), self.expression(right));
                // `x == 1 || 2`.
                if left.ty == Type::Bool && op == BinaryOp::Or && untagged_int(&right).is_some() {
                    self.warn().always_true(&right);
                }
                return Expr { span, ..Expr::binary(op, to_bool(left), to_bool(right)) };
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
        self.warn().decrement(operator, &right);
        let not = match left.kind {
            ast::ExprKind::Prefix(Operator { text: "!", span }, _) => Some(span),
            _ => None,
        };
        let (left, right) = (self.value(left), self.value(right));
        if !op.is_equality() {
            self.warn().wrong_type([&left, &right], &[Int], format_args!("`{}`", operator.text));
        } else if let Some(not) = not {
            self.warn().negated_left_side(not, &right);
        }
        if let Some(divisor) = untagged_int(&right) {
            self.cx.check_divisor(op, divisor);
        }
        let result = routine(operation, [left, right], span);
        if op == BinaryOp::NotEqual { result.negated() } else { result }
    }

    fn assignment(&mut self, [target, value]: [ast::Expr; 2], span: Span) -> Expr {
        match target.kind {
            ast::ExprKind::Name(text) => {
                let value = self.value(value);
                self.assign(&Name { text, span: target.span }, value, span)
            }
            ast::ExprKind::Index(parts) => {
                let [array, index] = self.array_and_index(*parts);
                routine(Values::AssignItem, [array, index, self.value(value)], span)
            }
            ast::ExprKind::Member(member) => self.set_property(*member, value, span),
            _ => self.value(value),
        }
    }

    fn array_and_index(&mut self, [array, index]: [ast::Expr; 2]) -> [Expr; 2] {
        let (array, index) = (self.value(array), self.value(index));
        if !self.warn().wrong_type([&array], &[Array], "`[ ]`") {
            self.warn().wrong_type([&index], &[Int], "an index");
        }
        [array, index]
    }
}

pub fn int(number: i64, span: Span) -> Expr {
    routine(Values::Int, [Expr::int(number, span)], span)
}

fn to_bool(expr: Expr) -> Expr {
    let span = expr.span;
    if expr.ty == Type::Bool { expr } else { routine(Values::IsTrue, [expr], span) }
}
