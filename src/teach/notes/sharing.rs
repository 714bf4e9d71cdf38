//! Notes on reference counting and on closures.

use super::{NoteWriter, Priority};
use crate::ir::routines::Counting;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, RecordId, StmtKind, Type};

impl NoteWriter<'_> {
    /// Adds a note if `expr` counts the owners of anything but a string. Returns whether it did.
    pub fn note_reference_count(&mut self, expr: &Expr) -> bool {
        let (ty, operation) = match &expr.kind {
            ExprKind::Assign(_, parts) if self.program.variables[parts.0.leaf()].is_owner => {
                (expr.ty, None)
            }
            ExprKind::Builtin(builtin, operands) if let [operand] = &operands[..] => {
                (operand.ty, Some(builtin))
            }
            _ => return false,
        };
        let Some(names) = ty.counting().filter(|_| ty != Type::Str) else { return false };
        let Counting { set, keep, drop, discard, hand_over, .. } = names;
        let text = match operation {
            None => format!(
                "`{set}` counts the variable as an owner of its new value, and lets go of the old."
            ),
            Some(Builtin::Keep) => {
                format!("`{keep}` counts one more owner of a value, in case it is on the heap.")
            }
            Some(Builtin::Drop) => format!(
                "`{drop}` lets go of a variable's value, which is freed once it has no owner."
            ),
            Some(Builtin::Discard) => format!(
                "`{discard}` lets go of a result that nothing uses, so that it can be freed."
            ),
            Some(Builtin::HandOver) => format!(
                "`{hand_over}` makes the caller the owner of the result, in place of the variable."
            ),
            Some(_) => return false,
        };
        self.add(expr.span, Priority::Ordinary, text);
        true
    }

    /// Describes a generated record, which holds the variables that closures capture.
    pub fn describe_shared_variables(&mut self, id: RecordId) {
        let (record, scope) = (&self.program.records[id], self.name(id));
        for stmt in &record.body {
            let StmtKind::Declare(declaration) = &stmt.kind else { continue };
            if !self.program.variables[declaration.variable].is_generated {
                let text = format!(
                    "An inner function uses `{}`, perhaps after this block has ended. So it is no \
                     C local, but a member of the struct `{scope}`.",
                    self.name(declaration.variable)
                );
                self.add(stmt.span, Priority::Surprise, text);
            }
        }
    }

    /// Describes the parameter, if any, through which a closure reaches its captured variables.
    pub fn scope_parameter(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let Some(&first) = function.parameters.first() else { return };
        let parameter = &self.program.variables[first];
        if parameter.is_generated && matches!(parameter.ty, Type::Reference(_)) {
            let text = format!(
                "A C function cannot stand inside another, so this one stands alone. It reaches \
                 the variables around it through the pointer `{}`.",
                self.name(first)
            );
            self.add(function.head, Priority::Surprise, text);
        }
    }

    /// Describes a generated function if it is an *adapter*: the wrapper in a function value.
    pub fn adapter(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let mut types = function.parameters.iter().map(|&id| self.program.variables[id].ty);
        if types.any(|ty| matches!(ty, Type::Runtime(ty) if ty.packs_arguments())) {
            let text = format!(
                "This function is used as a value. A C pointer fits functions of only one shape, \
                 so the value points to `{}`, which unpacks the arguments and calls it.",
                self.name(id)
            );
            self.add(function.head, Priority::Surprise, text);
        }
    }
}
