//! What the routines of the runtime's libraries do, from their own descriptions.

use super::{Notes, Topic};
use crate::ir::{Builtin, Expr, ExprKind, Routine, Traits, Type};

impl Notes<'_> {
    pub fn routine(&mut self, expr: &Expr) {
        let ExprKind::Builtin(Builtin::Routine(routine), _) = expr.kind else { return };
        let topic = if routine.has(Traits::FAILS) { Topic::Check } else { Topic::Ordinary };
        self.add(expr.span, topic, self.meaning(routine));
    }

    /// The routine that turns a value of this type into text, if that takes one.
    pub fn routine_for_text(&self, ty: Type) -> Option<Routine> {
        match ty {
            Type::Float => self.program.float_text,
            Type::Runtime(ty) => ty.facts().text,
            _ => None,
        }
    }

    /// Its description, with its name as the subject.
    pub fn meaning(&self, routine: Routine) -> String {
        let facts = routine.facts();
        let (initial, rest) = facts.meaning.split_at_checked(1).unwrap_or_default();
        format!("`{}` {}{rest}", self.dictionary.term(facts.name), initial.to_lowercase())
    }
}
