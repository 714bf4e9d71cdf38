//! Builds the small fragments of IR that both `check` and `lower` need.

use super::routines::Board;
use super::types::COORDINATE;
use crate::ir::{
    Expr, ExprKind, Literal, Program, Stmt, StmtKind, Storage, Type, UnaryOp, Variable,
};
use crate::source::Span;

pub fn return_value(value: Expr) -> Stmt {
    let span = value.span;
    Stmt::new(StmtKind::Return(Some(value)), span)
}

pub fn run(routine: Board, span: Span) -> Stmt {
    Stmt::evaluate(Expr::routine(routine, Vec::new(), Type::Nothing, span))
}

/// A call of a routine that takes nothing and gives a Boolean, for use as a condition.
pub fn test(routine: Board, span: Span) -> Expr {
    Expr::routine(routine, Vec::new(), Type::Bool, span)
}

pub fn cast(piece: Expr, ty: Type) -> Expr {
    let span = piece.span;
    if piece.ty == ty {
        piece
    } else {
        Expr::new(ExprKind::Unary(UnaryOp::Cast, Box::new(piece)), ty, span)
    }
}

/// A type as a routine's operand, like the `T` of C's `sizeof(T)`.
pub fn type_operand(ty: Type, span: Span) -> Expr {
    Expr::new(ExprKind::TypeName(ty), Type::Nothing, span)
}

/// The struct that a piece of the given type points to.
pub fn struct_operand(piece: Type, span: Span) -> Expr {
    type_operand(piece.named_record().map_or(piece, Type::Record), span)
}

/// The type's zero: a literal, the coordinate `(0, 0)`, or `NULL` for a piece or a list.
pub fn zero(ty: Type, span: Span) -> Expr {
    match Literal::zero(ty) {
        Some(zero) => Expr::literal(zero, span),
        None if ty == COORDINATE => {
            Expr::routine(Board::Cell, vec![Expr::int(0, span); 2], ty, span)
        }
        None => Expr::routine(Board::Null, Vec::new(), ty, span),
    }
}

/// Returns an expression for a value's first use and one for later uses, so that it is evaluated
/// only once: `f()` gives `name = f()` and `name`. A simple value is just repeated.
pub fn evaluate_once(program: &mut Program, value: Expr, name: &str) -> [Expr; 2] {
    let (ty, span) = (value.ty, value.span);
    // GRID's assignments are statements, so only `evaluate_once` can have put one in a value.
    if let Some(temporary) = value.written_place().map(|place| place.variable) {
        return [value, Expr::variable(temporary, ty, span)];
    }
    if !value.any(is_worth_a_temporary) {
        return [value.clone(), value];
    }
    let temporary = Variable { storage: Storage::Deferred, ..Variable::temporary(name, ty) };
    let temporary = program.variables.add(temporary);
    [Expr::assign(temporary, value), Expr::variable(temporary, ty, span)]
}

/// Whether repeating this subexpression in the C would be wrong, slow or hard to read.
fn is_worth_a_temporary(part: &Expr) -> bool {
    match &part.kind {
        ExprKind::Read(place) => {
            place.reference().is_some_and(|list| matches!(list.ty, Type::List(_)))
        }
        _ if let Some(routine) = part.as_routine() => !matches!(
            routine,
            Board::CheckedPiece | Board::CheckedType | Board::CheckedTypeAmong | Board::CheckedItem
        ),
        ExprKind::InRange { .. } => false,
        ExprKind::Literal(_) | ExprKind::TypeName(_) | ExprKind::Unary(UnaryOp::Cast, _) => false,
        _ => true,
    }
}
