//! Reads with `scanf` if a program reads only numbers, and otherwise a whole line at a time.

use super::call;
use crate::ir::routines::Textbook;
use crate::ir::{Builtin, Expr, ExprKind, Program, Type};
use crate::passes::{Context, initialisers};

/// The `initialisers` pass, but not for input that will be `scanf`, which needs an address.
pub fn merge_initialisers(program: &mut Program, _: &mut Context) {
    let scans = uses_scanf(program);
    initialisers::merge(program, |value| !(scans && is_input(value)));
}

pub fn run(program: &mut Program, _: &mut Context) {
    let scans = uses_scanf(program);
    program.rewrite_exprs(|program, expr| lower_assignment(program, expr, scans));
    program.rewrite_exprs(|_, expr| {
        if is_input(expr) {
            *expr = call(line_reader(expr.ty), [], expr.ty, expr.span);
        }
    });
}

/// `scanf` leaves the newline after a number, which a later read of text would take for its line.
fn uses_scanf(program: &Program) -> bool {
    !program.any_expr(|expr| is_input(expr) && !expr.ty.is_number())
}

/// Turns an assignment of input into `scanf`, and an assignment to a buffer into `read_line` or
/// `strcpy`. `run` then replaces any remaining input with a call of a helper.
fn lower_assignment(program: &Program, expr: &mut Expr, scans: bool) {
    let ExprKind::Assign(None, parts) = &mut expr.kind else { return };
    let (place, value) = &mut **parts;
    let is_buffer = program.variables[place.leaf()].ty == Type::Buffer;
    if !(is_buffer || scans && is_input(value)) {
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
