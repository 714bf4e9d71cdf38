//! Generates a mark-and-sweep collector for pieces, which runs between turns. No local is alive
//! then, so the roots are the globals and the pieces that the runtime refers to. To *keep* a piece
//! is to mark it as reachable, and a *lost* piece is an unmarked one.

use super::{Generator, calls_routine};
use crate::ir::elements::for_each_element;
use crate::ir::{
    CallGraph, Expr, ExprKind, FunctionId, Place, Program, Role, Stmt, Type, VariableId,
};
use crate::lang::grid::build::{cast, run, test, zero};
use crate::lang::grid::game::Subject;
use crate::lang::grid::routines::Board;
use crate::lang::grid::types::{PieceType, is_piece};
use crate::source::Span;

impl Generator<'_> {
    /// Adds `reclaim_pieces`, unless no turn can make a piece.
    pub(super) fn add_reclaiming(&mut self, turn: FunctionId) -> Option<FunctionId> {
        let program = &mut *self.program;
        let is_in_turn = CallGraph::of(program).reachable_from(turn);
        let makes_pieces = |id| calls_routine(&program.functions[id].body, Board::NewPiece);
        if !program.functions.ids().any(|id| is_in_turn[id] && makes_pieces(id)) {
            return None;
        }

        let span = program.functions[turn].head;
        let is_global = |&id: &VariableId| program.variables[id].role == Role::Global;
        let globals: Vec<_> = program.variables.ids().filter(is_global).collect();
        let mut body: Vec<_> =
            globals.into_iter().flat_map(|id| keep(program, id.into(), span)).collect();
        body.extend(self.for_each_attribute(Board::NextKept, span, keep));
        body.extend(self.for_each_attribute(Board::NextLost, span, clear));
        body.push(run(Board::FreeLost, span));
        let id = self.declare("reclaim_pieces", None, span);
        let purpose =
            "Now and then, frees the pieces that are off the grid and that nothing names.";
        self.define(id, purpose, vec![Stmt::if_then(test(Board::StartReclaiming, span), body)]);
        Some(id)
    }

    /// A loop that does `action` to each attribute of each piece that `next` yields. `None` if its
    /// body would be empty.
    fn for_each_attribute(
        &mut self,
        next: Board,
        span: Span,
        action: fn(&mut Program, Place, Span) -> Vec<Stmt>,
    ) -> Option<Stmt> {
        let mut is_needed = false;
        let looped = self.for_each_piece("piece", next, span, |this, piece| {
            let mut body = Vec::new();
            for &PieceType { record, .. } in &this.game.types.pieces {
                let program = &mut *this.program;
                let subject = Subject { ty: Type::Reference(record), variable: None };
                let place = |member| Place::through(cast(piece.clone(), subject.ty), member);
                let members = program.records[record].members.clone().into_iter();
                let actions: Vec<_> =
                    members.flat_map(|it| action(program, place(it), span)).collect();
                if !actions.is_empty() {
                    body.push(Stmt::if_then(this.is_of(&piece, subject), actions));
                }
            }
            is_needed = !body.is_empty();
            body
        });
        is_needed.then_some(looped)
    }
}

/// The statements that keep the pieces in a variable or an attribute.
fn keep(program: &mut Program, place: Place, span: Span) -> Vec<Stmt> {
    let ty = program.variables[place.variable].ty;
    let item = |ty: &Type| {
        if let Type::List(item) = ty { Some(program.variables[*item].ty) } else { None }
    };
    if !std::iter::successors(Some(ty), item).any(is_piece) {
        return Vec::new();
    }
    let routine = if is_piece(ty) { Board::KeepPiece } else { Board::KeepPiecesIn };
    for_each_element(program, place, span, |_, element| {
        let value = Expr::new(ExprKind::Read(element), ty, span);
        vec![Stmt::evaluate(Expr::routine(routine, vec![value], Type::Nothing, span))]
    })
}

/// The statements that release the strings or the list in an attribute, by assigning empty ones.
fn clear(program: &mut Program, place: Place, span: Span) -> Vec<Stmt> {
    let ty = program.variables[place.variable].ty;
    if ty.counting().is_none() {
        return Vec::new();
    }
    for_each_element(program, place, span, |_, element| vec![Stmt::assign(element, zero(ty, span))])
}
