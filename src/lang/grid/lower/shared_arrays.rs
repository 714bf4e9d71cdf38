//! Adds run-time bounds checks to the arrays that `plain_arrays` has left as lists.

use super::rewrite_globals;
use crate::ir::{self, Expr, ExprKind, Program, Selector, Stmt, Traits, Type};
use crate::lang::grid::lists::checked_index;
use crate::lang::grid::routines::Board;
use crate::source::Source;

pub fn check_indexes(program: &mut Program, source: &Source) {
    program.rewrite_bodies(|program, _, body| check_body(program, source, body));
    rewrite_globals(program, |program, body| check_body(program, source, body));
}

fn check_body(program: &mut Program, source: &Source, body: &mut [Stmt]) {
    ir::walk_exprs_mut(body, &mut |expr| {
        let is_read = matches!(expr.kind, ExprKind::Read(_));
        let Some(place) = expr.place_mut() else { return };
        let [Selector::Of(list), Selector::Index(index), ..] = &mut place.path[..] else {
            return;
        };
        if !matches!(list.ty, Type::List(_)) {
            return;
        }
        // A call or a `prompt` in the index could change `playerOrder` or a cell's list, so the
        // list must then be built first, and `lookup` will not do.
        let is_simple =
            !index.any(|part| matches!(part.kind, ExprKind::Call(..)) || part.has(Traits::IO));
        if let Some((routine, cell)) = lookup(list).filter(|_| is_read && is_simple) {
            let operands = cell.into_iter().chain([index.take()]).collect();
            return *expr = Expr::routine(routine, operands, expr.ty, expr.span);
        }
        [*list, *index] = checked_index(program, source, list.take(), index.take());
    });
}

/// The routine that indexes `playerOrder` or a cell's list without building it, and that cell.
fn lookup(list: &Expr) -> Option<(Board, Option<Expr>)> {
    if list.operands_of(Board::Order).is_some() {
        return Some((Board::PlayerInOrder, None));
    }
    let [cell, wanted] = list.operands_of(Board::PiecesIn)? else { return None };
    let is_players = wanted.operands_of(Board::Players).is_some();
    Some((if is_players { Board::PlayerIn } else { Board::ItemIn }, Some(cell.clone())))
}
