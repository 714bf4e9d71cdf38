//! Expressions: the entry points, and the dispatch to each kind.

use super::conversions::Expectation;
use super::places::is_place;
use super::unresolved::Usage;
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Literal, Type, UnaryOp};
use crate::lang::check::Check;
use crate::lang::fighton::ast;
use crate::source::Span;

impl Checker<'_> {
    /// An expression that must give a value.
    pub(super) fn value(&mut self, expr: ast::Expr) -> Option<Expr> {
        self.value_like(expr, None)
    }

    /// A value of any type. The `likely` one only helps to explain an unknown name.
    pub(super) fn value_like(&mut self, expr: ast::Expr, likely: Option<Type>) -> Option<Expr> {
        let value = self.expression(expr, Usage::Value(likely))?;
        let (ExprKind::Call(quest, _), Type::Nothing) = (&value.kind, value.ty) else {
            return Some(value);
        };
        let name = &self.cx.program.functions[*quest].name;
        let message = format!("`{name}` does not return a value, so there is none to use here");
        let advice =
            format!("end `{name}` with `return` and a value, or call it on a line of its own");
        let error = Diagnostic::new(Code::WrongType, value.span, message)
            .related(self.signatures[*quest].name, "this quest has no result")
            .advise(advice);
        self.cx.fail(error)
    }

    /// A value that is converted to `ty`.
    pub(super) fn value_for(
        &mut self,
        expr: ast::Expr,
        ty: Type,
        expectation: Expectation,
    ) -> Option<Expr> {
        let value = self.value_like(expr, Some(ty))?;
        self.convert(value, ty, expectation)
    }

    /// Checks an expression only for its own errors, because what is around it has failed.
    pub(super) fn check_for_errors(&mut self, expr: ast::Expr) {
        if self.should_stop() {
            return;
        }
        if is_place(&expr) {
            self.place(expr, Usage::Value(None));
        } else {
            self.expression(expr, Usage::Value(None));
        }
    }

    /// Fails, after checking the remaining parts for their own errors.
    pub(super) fn fail_with_parts<T>(
        &mut self,
        parts: impl IntoIterator<Item = ast::Expr>,
    ) -> Option<T> {
        parts.into_iter().for_each(|part| self.check_for_errors(part));
        None
    }

    pub(super) fn expression(&mut self, expr: ast::Expr, usage: Usage) -> Option<Expr> {
        use ast::ExprKind::*;
        let span = expr.span;
        match expr.kind {
            Literal(value) => Some(self.literal(value, span)),
            Name(_) | Index(_) | Member(_) => self.read(expr, usage),
            Call(call) => self.call(call.0, call.1, span, usage == Usage::Statement),
            Step(op, target) => self.step(op, *target, span),
            Unary(UnaryOp::Not, operand) => self.not(*operand, span, None),
            Unary(_, operand) => self.negate(*operand, span),
            Binary(op, at, operands) => self.binary(op, at, *operands, span),
            Assign(op, at, parts) => self.assignment(op, at, *parts, span),
            Group(inner) => {
                Some(Expr { span, is_grouped: true, ..self.expression(*inner, usage)? })
            }
            Invalid => self.cx.fail_silently(),
        }
    }

    fn literal(&mut self, value: Literal, span: Span) -> Expr {
        if self.is_strict && matches!(&value, Literal::Str(text) if !text.is_ascii()) {
            let mut characters = self.cx.source.slice(span).char_indices();
            let first = characters.find(|(_, c)| !c.is_ascii()).map_or(span, |(at, c)| {
                Span::new(span.start() + at, span.start() + at + c.len_utf8())
            });
            let error = extension(first, "a character outside ASCII in a rope")
                .advise("use only English letters without accents, digits and plain punctuation");
            self.cx.report.add(error);
        }
        Expr::literal(value, span)
    }
}
