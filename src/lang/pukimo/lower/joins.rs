//! Chains of `+`. One that certainly joins text becomes a single call with a format, so that
//! `"a" + x + "b"` is `join_values("a%sb", x)`.

use super::{Lowerer, routine};
use crate::ir::{Expr, ExprKind, Stmt, StmtKind, Traits, Type};
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::ValueType::{self, Bool, Int, Null, Str};
use crate::lang::syntax::ast::{self, Operator};
use crate::source::Span;

impl Lowerer<'_, '_> {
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

    pub(super) fn sum(&mut self, chain: ast::Expr) -> Expr {
        join(self.flatten_sum(chain))
    }

    /// Returns one value, or several whose texts are to be joined.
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
            // In `"" + items + change()`, the text of `items` must be taken before the call.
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
