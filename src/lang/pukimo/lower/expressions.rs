//! Expressions. A *value* is the runtime's `Value`, which carries its type as a tag, and an
//! *untagged* one is a bare C integer or string. A comparison stays a C `bool` until it is used as
//! a value.

use super::{Lowerer, routine};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Stmt, StmtKind, Traits, Type};
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::ValueType::{self, Array, Bool, Int, Null, Str};
use crate::lang::pukimo::types::{OPERATORS, untagged_int};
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

    pub(super) fn test(&mut self, condition: ast::Expr) -> Expr {
        self.warn().assignment_as_condition(&condition);
        let value = self.expression(condition);
        // `while (1)` is meant to be always true, so it gets no warning.
        if untagged_int(&value).and_then(Expr::known_int) != Some(1) {
            self.warn().always_true(&value);
        }
        to_bool(value)
    }

    /// Like `value`, but leaves a comparison or another truth value as a C `bool`.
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
            kind @ Ast::Infix(Operator { text: "+", .. }, _) => {
                join(self.flatten_sum(ast::Expr { kind, span }))
            }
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
                // Warn of `x == 1 || 2`, whose `2` is always true.
                if left.ty == Type::Bool && op == BinaryOp::Or && untagged_int(&right).is_some() {
                    self.warn().always_true(&right);
                }
                return Expr { span, ..Expr::binary(op, to_bool(left), to_bool(right)) };
            }
            // `!=` has no row: it is `Equal`, negated below.
            _ => OPERATORS.iter().find(|it| it.0 == op).map_or(Values::Equal, |it| it.1),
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

    pub(super) fn print(&mut self, value: ast::Expr, span: Span) -> Stmt {
        let mut parts = self.flatten_sum(value);
        let is_one_value = matches!(&parts[..], [only] if !is_string(only));
        if !is_one_value {
            parts = untag_literals(parts);
        }
        if parts.iter().all(|part| part.ty == Type::Str) {
            parts.push(Expr::text("\n", span.before()));
            return Stmt::new(StmtKind::Print(parts), span);
        }
        let print = if is_one_value { Values::Print } else { Values::PrintJoined };
        Stmt::evaluate(routine(print, parts, span))
    }

    /// Lowers a chain of `+` to one value, or to several whose texts are to be joined. So
    /// `"a" + x + "b"` can be a single call, `join_values("a%sb", x)`.
    fn flatten_sum(&mut self, mut first: ast::Expr) -> Vec<Expr> {
        let mut later = Vec::new();
        while let ast::ExprKind::Infix(Operator { text: "+", .. }, operands) = first.kind {
            let [left, right] = *operands;
            later.push(right);
            first = left;
        }
        let first = self.value(first);
        let mut has_mutable_part = may_be_mutable(&first);
        let mut parts = vec![first];
        for next in later.into_iter().rev() {
            let next = self.value(next);
            if let [left] = &mut parts[..]
                && !is_string(left)
                && !is_string(&next)
            {
                self.warn().bad_addition(left, &next);
                let span = left.span.to(next.span);
                *left = routine(Values::Add, [left.take(), next], span);
                has_mutable_part = false;
                continue;
            }
            // In `"" + items + change()`, `items` must become a string before the call changes it.
            if parts.len() > 1 && has_mutable_part && next.any(|it| self.mutates_objects(it)) {
                (parts, has_mutable_part) = (vec![join(parts)], false);
            }
            has_mutable_part |= may_be_mutable(&next);
            parts.push(next);
        }
        parts
    }

    fn mutates_objects(&self, operation: &Expr) -> bool {
        match operation.kind {
            ExprKind::Call(id, _) => {
                self.names.functions.get(id).is_some_and(|f| f.mutates_objects)
            }
            _ => operation.has(Traits::CHANGES | Traits::CALLS),
        }
    }
}

pub fn int(number: i64, span: Span) -> Expr {
    routine(Values::Int, [Expr::int(number, span)], span)
}

fn to_bool(expr: Expr) -> Expr {
    let span = expr.span;
    if expr.ty == Type::Bool { expr } else { routine(Values::IsTrue, [expr], span) }
}

fn join(mut parts: Vec<Expr>) -> Expr {
    if let [only] = &mut parts[..] {
        return only.take();
    }
    let span = parts[0].span.to(parts[parts.len() - 1].span);
    routine(Values::Join, untag_literals(parts), span)
}

/// Turns `string_value("a")` into `"a"`, which the writer makes part of the format.
fn untag_literals(parts: Vec<Expr>) -> Vec<Expr> {
    let untagged = |part: Expr| match part.operands_of(Values::Str) {
        Some([literal]) => literal.clone(),
        _ => part,
    };
    parts.into_iter().map(untagged).collect()
}

fn is_string(value: &Expr) -> bool {
    ValueType::of(value) == Some(Str)
}

fn may_be_mutable(value: &Expr) -> bool {
    !matches!(ValueType::of(value), Some(Int | Str | Bool | Null))
}
