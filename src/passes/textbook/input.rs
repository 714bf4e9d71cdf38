//! Reads with `scanf` if a program reads only numbers, and otherwise a whole line at a time.

use super::call;
use crate::ir::routines::Textbook;
use crate::ir::{self, Builtin, Expr, ExprKind, Program, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    Scanf,
    /// `scanf` leaves the newline after a number, which the next line of text would then be.
    Lines,
}

impl Reader {
    pub fn of(program: &Program) -> Self {
        let mut reads_text = false;
        for function in program.functions.values() {
            ir::walk_exprs(&function.body, &mut |expr| {
                reads_text |= is_input(expr) && !expr.ty.is_number();
            });
        }
        if reads_text { Self::Lines } else { Self::Scanf }
    }

    /// Whether the value is input that needs a variable's address.
    pub fn scans(self, value: &Expr) -> bool {
        self == Self::Scanf && is_input(value)
    }

    pub fn lower(self, program: &mut Program) {
        program.rewrite_bodies(|program, _, body| {
            ir::walk_exprs_mut(body, &mut |expr| self.lower_assignment(program, expr));
            ir::walk_exprs_mut(body, &mut |expr| {
                if is_input(expr) {
                    *expr = call(line_reader(expr.ty), [], expr.ty, expr.span);
                }
            });
        });
    }

    /// The assignments that are calls in C.
    fn lower_assignment(self, program: &Program, expr: &mut Expr) {
        let ExprKind::Assign(None, parts) = &mut expr.kind else { return };
        let (place, value) = &mut **parts;
        let is_buffer = program.variables[place.leaf()].ty == Type::Buffer;
        if !is_buffer && !self.scans(value) {
            return;
        }
        let (ty, span) = (expr.ty, expr.span);
        let target = Expr::new(ExprKind::Read(place.clone()), ty, span);
        *expr = if !is_buffer {
            let format = match ty {
                Type::Float => "%lf",
                Type::Int32 => "%d",
                _ => "%lld",
            };
            let address = Expr::builtin(Builtin::Address, vec![target], ty, span);
            call(Textbook::Scan, [Expr::text(format, span), address], Type::Nothing, span)
        } else if is_input(value) {
            call(Textbook::ReadLine, [target], Type::Nothing, span)
        } else {
            call(Textbook::Copy, [target, value.take()], Type::Nothing, span)
        };
    }
}

fn is_input(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Builtin(Builtin::Input, _))
}

fn line_reader(ty: Type) -> Textbook {
    match ty {
        Type::Int | Type::Int32 => Textbook::ReadInteger,
        Type::Float => Textbook::ReadFloat,
        Type::Bool => Textbook::ReadBoolean,
        Type::Char => Textbook::ReadCharacter,
        _ => Textbook::ReadText,
    }
}
