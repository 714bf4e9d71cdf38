//! Variables, and their elements and members.

use super::Writer;
use super::expressions::Precedence;
use crate::c::layout::mark;
use crate::ir::{Expr, ExprKind, Place, Selector, Type, UnaryOp, VariableId};

impl Writer<'_> {
    pub fn place(&mut self, place: &Place) {
        let mut is_pointer = self.program.variables[place.variable].is_pointer();
        if is_pointer && place.path.is_empty() {
            self.put("*");
        }
        match place.reference() {
            Some(reference) => self.dereference(reference, place.variable),
            None => self.put(self.names.of(place.variable)),
        }
        for selector in &place.path {
            match selector {
                Selector::Index(index) => {
                    if index.is_checked() && self.out.ends_with(']') {
                        self.mark(mark::GAP); // A long line may wrap between `]` and `[`.
                    }
                    self.bracketed("[", index, "]");
                }
                Selector::Of(_) => {} // `dereference` has written it.
                Selector::Member(member) => {
                    self.out.extend([if is_pointer { "->" } else { "." }, self.names.of(*member)]);
                }
            }
            is_pointer = false;
        }
    }

    pub fn address(&mut self, place: &Place) {
        if self.program.variables[place.variable].is_pointer() && place.path.is_empty() {
            return self.put(self.names.of(place.variable));
        }
        self.put("&");
        self.place(place);
    }

    /// Writes `reference->member`, or for a list just the reference, which an index will follow.
    fn dereference(&mut self, reference: &Expr, member: VariableId) {
        // An upcast goes through the first member: `hero->base.hp`, not `((Base *)hero)->hp`.
        if let ExprKind::Unary(UnaryOp::Cast, whole) = &reference.kind
            && let Some(record) = whole.ty.named_record().map(|id| &self.program.records[id])
            && let (None, Some(&first)) = (record.runtime_name, record.members.first())
        {
            self.dereference(whole, first);
            return self.out.extend([".", self.names.of(member)]);
        }
        self.operand(reference, Precedence::Postfix);
        if !matches!(reference.ty, Type::List(_)) {
            self.out.extend(["->", self.names.of(member)]);
        }
    }
}
