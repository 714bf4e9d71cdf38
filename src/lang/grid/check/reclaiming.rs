//! Writes the function that frees, between turns, the pieces that the game can no longer reach.
//! No local is alive then, so the globals, the attributes and the runtime hold all that is.

use super::Checker;
use super::build::{cast, run, test, zero};
use super::handlers::Subject;
use super::types::is_piece;
use crate::ir::elements::for_each_element;
use crate::ir::{
    self, CallGraph, Expr, ExprKind, FunctionId, Place, Program, Role, Stmt, Type, VariableId,
};
use crate::lang::grid::routines::Board;
use crate::source::Span;

impl Checker<'_> {
    /// A game whose turns make no pieces needs none.
    pub(super) fn write_reclaiming(&mut self, turn: FunctionId) -> Option<FunctionId> {
        let program = &mut self.cx.program;
        let is_in_turn = CallGraph::of(program).reachable_from(turn);
        let mut makes_pieces = false;
        for id in program.functions.ids().filter(|&id| is_in_turn[id]) {
            ir::walk_exprs(&program.functions[id].body, &mut |expr| {
                makes_pieces |= expr.operands_of(Board::NewPiece).is_some()
            });
        }
        makes_pieces.then_some(())?;

        let span = program.functions[turn].head;
        let is_global = |&id: &VariableId| program.variables[id].role == Role::Global;
        let globals: Vec<_> = program.variables.ids().filter(is_global).collect();
        let mut body: Vec<_> =
            globals.into_iter().flat_map(|id| keep(program, id.into(), span)).collect();
        body.extend(self.for_each_attribute(Board::NextKept, span, keep));
        body.extend(self.for_each_attribute(Board::NextLost, span, clear));
        body.push(run(Board::FreeLost, span));
        let id = self.generated("reclaim_pieces", None, span);
        let purpose =
            "Now and then, frees the pieces that are off the grid and that nothing names.";
        self.add_function(id, purpose, vec![Stmt::when(test(Board::StartReclaiming, span), body)]);
        Some(id)
    }

    /// A loop over some pieces, unless `action` has nothing to do with any attribute.
    fn for_each_attribute(
        &mut self,
        next: Board,
        span: Span,
        action: fn(&mut Program, Place, Span) -> Vec<Stmt>,
    ) -> Option<Stmt> {
        let mut is_needed = false;
        let looped = self.for_each_piece("piece", next, span, |this, piece| {
            let mut body = Vec::new();
            for kind in 0..this.types.pieces.len() {
                let (program, record) = (&mut this.cx.program, this.types.pieces[kind].record);
                let subject = Subject { ty: Type::Reference(record), variable: None };
                let place = |member| Place::through(cast(piece.clone(), subject.ty), member);
                let members = program.records[record].members.clone().into_iter();
                let actions: Vec<_> =
                    members.flat_map(|it| action(program, place(it), span)).collect();
                if !actions.is_empty() {
                    body.push(Stmt::when(this.is_of(&piece, subject), actions));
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

/// The statements that let go of the strings or the list in an attribute.
fn clear(program: &mut Program, place: Place, span: Span) -> Vec<Stmt> {
    let ty = program.variables[place.variable].ty;
    if ty.counting().is_none() {
        return Vec::new();
    }
    for_each_element(program, place, span, |_, element| vec![Stmt::assign(element, zero(ty, span))])
}
