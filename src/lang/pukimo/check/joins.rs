//! Chains of `+`. One that is sure to join text becomes a format and its values.

use super::failures::certain_type;
use super::{Lowerer, routine};
use crate::ir::{Expr, ExprKind, Stmt, StmtKind, Traits, Type};
use crate::lang::pukimo::routines::Values;
use crate::lang::syntax::ast::{Expr as Written, ExprKind as Form, Operator};
use crate::source::Span;

impl Lowerer<'_, '_> {
    pub(super) fn print(&mut self, value: Written, span: Span) -> Stmt {
        let mut parts = self.parts(value);
        let is_one_value = parts.len() == 1 && !is_text(&parts[0]);
        if !is_one_value {
            parts = as_format(parts);
        }
        if parts.iter().all(|part| part.ty == Type::Str) {
            parts.push(Expr::text("\n", span.before()));
            return Stmt::new(StmtKind::Print(parts), span);
        }
        let print = if is_one_value { Values::Print } else { Values::PrintJoined };
        Stmt::evaluate(Expr::routine(print, parts, Type::Nothing, span))
    }

    pub(super) fn sum(&mut self, chain: Written) -> Expr {
        joined(self.parts(chain))
    }

    /// One value, or several whose texts are to be joined.
    fn parts(&mut self, mut first: Written) -> Vec<Expr> {
        let mut later = Vec::new();
        while let Form::Infix(Operator { text: "+", .. }, operands) = first.kind {
            let [left, right] = *operands;
            later.push(right);
            first = left;
        }
        let first = self.value(first);
        let mut may_change = can_change(&first);
        let mut parts = vec![first];
        for next in later.into_iter().rev() {
            let next = self.value(next);
            if parts.len() == 1 && !is_text(&parts[0]) && !is_text(&next) {
                let left = joined(parts);
                self.expect_addable(&left, &next);
                let span = left.span.to(next.span);
                (parts, may_change) = (vec![routine(Values::Add, [left, next], span)], false);
                continue;
            }
            // The text of an array is taken when its `+` runs, not after a later operand.
            if parts.len() > 1 && may_change && next.any(|part| self.changes_objects(part)) {
                (parts, may_change) = (vec![joined(parts)], false);
            }
            may_change |= can_change(&next);
            parts.push(next);
        }
        parts
    }

    fn changes_objects(&self, operation: &Expr) -> bool {
        match operation.kind {
            ExprKind::Call(callee, _) => self.plan.changes_objects(callee),
            _ => operation.has(Traits::CHANGES | Traits::CALLS),
        }
    }
}

fn joined(mut parts: Vec<Expr>) -> Expr {
    let span = parts[0].span.to(parts[parts.len() - 1].span);
    if parts.len() == 1 { parts[0].take() } else { routine(Values::Join, as_format(parts), span) }
}

/// Takes the tags off literal strings, so that they become part of the format.
fn as_format(parts: Vec<Expr>) -> Vec<Expr> {
    let untagged = |part: Expr| match part.operands_of(Values::Str) {
        Some([literal]) => literal.clone(),
        _ => part,
    };
    parts.into_iter().map(untagged).collect()
}

fn is_text(value: &Expr) -> bool {
    certain_type(value) == Some("a string")
}

/// Whether a value's text could be different later.
fn can_change(value: &Expr) -> bool {
    !matches!(certain_type(value), Some("an int" | "a string" | "a bool" | "null"))
}
