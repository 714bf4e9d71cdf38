//! Writes the function that frees, between turns, the pieces that the game can no longer reach.
//! No local is alive then, so the globals, the attributes and the runtime hold all that is.

use super::Checker;
use super::build::{cast, run, test, zero};
use super::handlers::Subject;
use super::types::is_piece;
use crate::ir::routines::Board;
use crate::ir::{self, CallGraph, Expr, ExprKind, FunctionId, Place, Role, Stmt, Type};
use crate::source::Span;

impl Checker<'_> {
    /// A game whose turns make no pieces needs none.
    pub(super) fn write_reclaiming(&mut self, turn: FunctionId) -> Option<FunctionId> {
        let program = &self.kit.program;
        let is_in_turn = CallGraph::of(program).reachable_from(turn);
        let mut makes_pieces = false;
        for id in program.functions.ids().filter(|&id| is_in_turn[id]) {
            ir::walk_exprs(&program.functions[id].body, &mut |expr| {
                makes_pieces |= expr.operands_of(Board::NewPiece).is_some()
            });
        }
        makes_pieces.then_some(())?;

        let span = program.functions[turn].head;
        let globals =
            program.variables.ids().filter(|&id| program.variables[id].role == Role::Global);
        let mut body: Vec<_> = globals
            .filter_map(|id| self.keep(Expr::variable(id, program.variables[id].ty, span)))
            .collect();
        body.extend(self.for_each_attribute(Board::NextKept, span, Self::keep));
        body.extend(self.for_each_attribute(Board::NextLost, span, |_, attribute| {
            let ExprKind::Read(place) = attribute.kind else { return None };
            attribute.ty.counting().map(|_| Stmt::assign(place, zero(attribute.ty, attribute.span)))
        }));
        body.push(run(Board::FreeLost, span));
        let id = self.generated("reclaim_pieces", None, span);
        let purpose =
            "Now and then, frees the pieces that are off the grid and that nothing names.";
        self.add_function(id, purpose, vec![Stmt::when(test(Board::StartReclaiming, span), body)]);
        Some(id)
    }

    /// The statement that keeps the pieces in a value, if it can hold any.
    fn keep(&self, value: Expr) -> Option<Stmt> {
        let innermost = std::iter::successors(Some(value.ty), |&ty| self.item_of(ty)).last()?;
        let (routine, span) =
            (if is_piece(value.ty) { Board::KeepPiece } else { Board::KeepPiecesIn }, value.span);
        is_piece(innermost)
            .then(|| Stmt::evaluate(Expr::routine(routine, vec![value], Type::Nothing, span)))
    }

    /// A loop over some pieces, unless `action` has nothing to do with any attribute.
    fn for_each_attribute(
        &mut self,
        next: Board,
        span: Span,
        action: fn(&Self, Expr) -> Option<Stmt>,
    ) -> Option<Stmt> {
        let mut is_needed = false;
        let looped = self.for_each_piece("piece", next, span, |this, piece| {
            let (program, mut body) = (&this.kit.program, Vec::new());
            for ty in this.types.pieces.iter().map(|own| own.record) {
                let subject = Subject { ty: Type::Reference(ty), variable: None };
                let read = |&member: &_| {
                    let place = Place::through(cast(piece.clone(), subject.ty), member);
                    Expr::new(ExprKind::Read(place), program.variables[member].ty, span)
                };
                let actions: Vec<_> = program.records[ty]
                    .members
                    .iter()
                    .map(read)
                    .filter_map(|it| action(this, it))
                    .collect();
                body.extend(
                    (!actions.is_empty()).then(|| Stmt::when(this.is_of(&piece, subject), actions)),
                );
            }
            is_needed = !body.is_empty();
            body
        });
        is_needed.then_some(looped)
    }
}
