//! The notes of `ft2c explain` that say why a run-time check was kept, or how it was proved away.

use rustc_hash::FxHashSet;

use super::{NoteWriter, Priority};
use crate::ir::{Builtin, Check, Dimension, Expr, ExprKind, Literal, Type, VariableId};

/// Notes show no bound this large, which usually comes only from what `ranges` assumes: that a
/// string has at most 2^48 characters, and that a counter takes fewer than 2^61 steps.
const MAX_SHOWN_BOUND: u64 = 1 << 47;

impl NoteWriter<'_> {
    /// Notes each check in the expression. `a + b + c` gets one note, not another for `a + b`.
    pub fn checks(&mut self, whole: &Expr) {
        // Also true of `<` or `&&`, which is harmless: they have no check, and so get no note.
        let may_overflow =
            |expr: &Expr| matches!(expr.kind, ExprKind::Binary(op, _) if !op.divides());
        // The operands that the note on their parent operation speaks for.
        let mut covered = FxHashSet::default();
        whole.walk(&mut |expr| {
            if let ExprKind::Binary(_, operands) = &expr.kind
                && may_overflow(expr)
            {
                let alike =
                    operands.iter().filter(|part| may_overflow(part) && part.check == expr.check);
                covered.extend(alike.map(|part| part.span));
            }
        });
        whole.walk(&mut |expr| {
            let (priority, text) = match expr.check {
                _ if may_overflow(expr) && covered.contains(&expr.span) => return,
                Check::Needed => (Priority::Check, self.why_needed(expr)),
                Check::Proved => (Priority::Proof, self.why_not_needed(expr)),
                Check::None => return,
            };
            if let Some(text) = text {
                self.add(expr.span, priority, text);
            }
        });
    }

    fn why_needed(&self, expr: &Expr) -> Option<String> {
        let text = self.quote(expr.span);
        Some(match (&expr.kind, divisor_of(expr)) {
            (ExprKind::InRange { array, dimension, .. }, _) => format!(
                "ft2c cannot prove that the index {text} stays {}. C would quietly use the wrong \
                 memory, so `checked_index` tests it.",
                self.valid_indexes(*array, *dimension)
            ),
            (ExprKind::Size { .. }, _) => format!(
                "The size {text} is known only when the program runs, so `checked_size` makes sure \
                 that the array can have it."
            ),
            (ExprKind::Builtin(Builtin::Routine(_), _), _) => return None,
            (ExprKind::Builtin(builtin, _), _) => {
                format!("{text} stops the program with a message if {}.", failure_of(*builtin))
            }
            (_, Some(divisor)) if divisor.known.as_ref().is_some_and(Literal::is_zero) => {
                format!("{text} divides by zero, so a helper stops the program with a message.")
            }
            (_, Some(divisor)) if divisor.known.is_none() => format!(
                "ft2c cannot prove that dividing by {} is safe: it could be zero{}. So a helper \
                 tests it first.",
                self.quote(divisor.span),
                if expr.ty.is_integer() { ", or -1 with the lowest number" } else { "" }
            ),
            _ => format!(
                "ft2c cannot prove that {text} fits in {} bits. C would not notice an overflow, \
                 so a helper tests each step.",
                if expr.ty == Type::Int32 { 32 } else { 64 }
            ),
        })
    }

    fn why_not_needed(&self, expr: &Expr) -> Option<String> {
        let text = self.quote(expr.span);
        let range = self.program.decision_log.as_ref().and_then(|log| log.ranges.get(&expr.span));
        let is_shown = |bound: &i64| bound.unsigned_abs() < MAX_SHOWN_BOUND;
        let values = match range.filter(|(low, high)| is_shown(low) && is_shown(high)) {
            Some((low, high)) if low == high => Some(format!("is always {low}")),
            Some((low, high)) => Some(format!("stays between {low} and {high}")),
            None => None,
        };
        let divisor = divisor_of(expr).map(|it| (self.quote(it.span), it.known.is_some()));
        let is_step = matches!(expr.kind, ExprKind::Step(..));
        Some(match (&expr.kind, divisor, values) {
            (ExprKind::Builtin(..), ..) => return None,
            (ExprKind::InRange { array, dimension, .. }, ..) => format!(
                "The index {text} needs no check: it always stays {}.",
                self.valid_indexes(*array, *dimension)
            ),
            (ExprKind::Size { .. }, ..) => {
                format!("The size {text} needs no check: it is never too small.")
            }
            (_, Some((divisor, is_known)), _) if is_known => {
                format!("Dividing by {divisor} cannot fail, so it needs no check.")
            }
            (_, Some((divisor, _)), _) => {
                format!("{text} needs no check, because {divisor} is never zero.")
            }
            (_, _, Some(values)) if is_step => {
                format!("{text} needs no check: the value before the step {values}.")
            }
            (_, _, Some(values)) => format!("{text} needs no check: the result {values}."),
            _ if is_step => format!(
                "{text} needs no check: a number that moves by one at a time would take longer \
                 than any real run to overflow."
            ),
            _ => format!("{text} needs no check: its operands never get large enough to overflow."),
        })
    }

    fn valid_indexes(&self, array: VariableId, dimension: usize) -> String {
        let variable = &self.program.variables[array];
        match variable.dimensions.get(dimension).and_then(Dimension::fixed) {
            Some(size) => format!("inside `{}` (0 to {})", variable.name, size - 1),
            None => format!("inside `{}`", variable.name),
        }
    }
}

fn divisor_of(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Binary(op, operands) if op.divides() => Some(&operands[1]),
        ExprKind::Assign(Some(op), parts) if op.divides() => Some(&parts.1),
        _ => None,
    }
}

fn failure_of(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::Roll => "its first number is above its second",
        Builtin::SquareRoot => "the number is negative",
        Builtin::Power => "the exponent is negative or the result does not fit in 64 bits",
        Builtin::Slice => "an index is outside the text",
        Builtin::CharAt => "the index is outside the text or the character is not ASCII",
        Builtin::CodeChar => "the number is not an ASCII code",
        Builtin::Parse => "the text is not such a number",
        Builtin::Helper(_) => "it has no answer for its values",
        Builtin::ToPrecision => "it is not from 0 to 15",
        Builtin::ToWidth => "it is too wide for memory. A negative width counts as 0",
        _ => "the result does not fit in 64 bits",
    }
}
