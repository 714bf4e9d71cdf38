//! Expressions. The literal `null` has the type `Nothing` until it is given to something.

use super::{Checker, Meaning, nulls};
use crate::ir::{Expr, VariableId};
use crate::lang::check::NameKind;
use crate::lang::check::messages::wrong_kind;
use crate::lang::syntax::ast::{self, Name};

impl Checker<'_> {
    pub(super) fn expression(&mut self, ast::Expr { kind, span }: ast::Expr) -> Option<Expr> {
        match kind {
            ast::ExprKind::Literal(value) => Some(Expr::literal(value, span)),
            ast::ExprKind::Null => Some(nulls::literal(span)),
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
        let variable = self.variable(name)?;
        Some(Expr::variable(variable, self.cx.program.variables[variable].ty, name.span))
    }

    fn variable(&mut self, name: &Name) -> Option<VariableId> {
        let is_function = self.cx.lookup(&name.text).is_none() && self.is_callable(&name.text);
        if !is_function && let Meaning::Variable(id) = self.cx.resolve(name, NameKind::Variable)? {
            return Some(id);
        }
        let advice = format!("to call it, write `{}(...)` with any values it takes", name.text);
        self.cx.fail(wrong_kind(name, "a function", "a variable").advise(advice))
    }
}
