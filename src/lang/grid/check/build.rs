//! Small pieces of IR, for the code that a game leaves unsaid.

use super::Checker;
use super::types::COORDINATE;
use crate::ir::{
    BinaryOp, Expr, ExprKind, Function, FunctionId, Item, Literal, Loop, Place, Stmt, Storage,
    Type, UnaryOp, Variable, VariableId,
};
use crate::lang::grid::routines::Board;
use crate::source::{Span, Trivia};

impl Checker<'_> {
    /// A function of the compiler's own, whose body is yet to come.
    pub(super) fn generated(&mut self, name: &str, result: Option<Type>, span: Span) -> FunctionId {
        self.cx.program.functions.add(Function::generated(name, result, span))
    }

    pub(super) fn add_function(&mut self, id: FunctionId, purpose: &str, body: Vec<Stmt>) {
        let span = self.cx.program.functions[id].head;
        self.cx.program.functions[id].body = body;
        let above = [Stmt::trivia(Trivia::BlankLine, span), Stmt::remark(purpose, false, span)];
        self.cx
            .program
            .items
            .extend(above.map(Item::Global).into_iter().chain([Item::Function(id)]));
    }

    pub(super) fn invoke(&self, function: FunctionId, arguments: Vec<Expr>, span: Span) -> Expr {
        let ty = self.cx.program.functions[function].result.unwrap_or(Type::Nothing);
        Expr::new(ExprKind::Call(function, arguments), ty, span)
    }

    pub(super) fn run(&self, function: FunctionId, span: Span) -> Stmt {
        Stmt::evaluate(self.invoke(function, Vec::new(), span))
    }

    /// A loop over the pieces that a routine gives, until it gives none.
    pub(super) fn for_each_piece(
        &mut self,
        name: &str,
        next: Board,
        span: Span,
        body: impl FnOnce(&mut Self, Expr) -> Vec<Stmt>,
    ) -> Stmt {
        let ty = self.types.item;
        let piece = self.cx.program.variables.add(Variable::temporary(name, ty));
        let (read, next) =
            (Expr::variable(piece, ty, span), Expr::routine(next, Vec::new(), ty, span));
        let start = Stmt::declare(piece, Some(next.clone()), span);
        let condition = Expr::binary(BinaryOp::NotEqual, read.clone(), zero(ty, span));
        let looped = Loop::stepping(start, condition, Expr::assign(piece, next), body(self, read));
        Stmt::new(looped.into(), span)
    }

    /// The same piece, as the runtime's part of it.
    pub(super) fn as_item(&self, piece: Expr) -> Expr {
        cast(piece, self.types.item)
    }

    /// Reads one of the attributes that every piece has.
    pub(super) fn built_in_attribute(&self, piece: Expr, member: VariableId, span: Span) -> Expr {
        let place = Place::through(self.as_item(piece), member);
        Expr::new(ExprKind::Read(place), self.cx.program.variables[member].ty, span)
    }

    /// The expression for its first use and for any later ones, so that it is worked out only once.
    pub(super) fn twice(&mut self, value: Expr, name: &str) -> [Expr; 2] {
        let (ty, span) = (value.ty, value.span);
        if let Some(held) = value.written_place().map(|place| place.variable) {
            return [value, Expr::variable(held, ty, span)];
        }
        if !value.any(does_work) {
            return [value.clone(), value];
        }
        let held = Variable { storage: Storage::Deferred, ..Variable::temporary(name, ty) };
        let held = self.cx.program.variables.add(held);
        [Expr::assign(held, value), Expr::variable(held, ty, span)]
    }
}

pub fn run(routine: Board, span: Span) -> Stmt {
    Stmt::evaluate(Expr::routine(routine, Vec::new(), Type::Nothing, span))
}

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

pub fn type_operand(ty: Type, span: Span) -> Expr {
    Expr::new(ExprKind::TypeName(ty), Type::Nothing, span)
}

/// The struct that a piece of the given type points to.
pub fn struct_operand(piece: Type, span: Span) -> Expr {
    type_operand(piece.named_record().map_or(piece, Type::Record), span)
}

/// The value that a variable of the type starts with, if nothing is made for it.
pub fn zero(ty: Type, span: Span) -> Expr {
    match Literal::zero(ty) {
        Some(zero) => Expr::literal(zero, span),
        None if ty == COORDINATE => {
            Expr::routine(Board::Cell, vec![Expr::int(0, span); 2], ty, span)
        }
        None => Expr::routine(Board::Nothing, Vec::new(), ty, span),
    }
}

/// Whether writing it out twice would be wrong, slow or hard to read.
fn does_work(part: &Expr) -> bool {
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
