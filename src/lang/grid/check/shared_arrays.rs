//! Checks the indexes of the arrays that have stayed lists.

use super::Checker;
use crate::ir::{self, Expr, ExprKind, Item, Selector, Stmt, Traits, Type};
use crate::lang::check::messages::quote;
use crate::lang::grid::routines::Board;

impl Checker<'_> {
    pub(super) fn check_shared_indexes(&mut self) {
        for id in self.cx.program.functions.ids() {
            let mut body = std::mem::take(&mut self.cx.program.functions[id].body);
            self.check_indexes_in(&mut body);
            self.cx.program.functions[id].body = body;
        }
        let mut items = std::mem::take(&mut self.cx.program.items);
        for item in &mut items {
            if let Item::Global(stmt) = item {
                self.check_indexes_in(std::slice::from_mut(stmt));
            }
        }
        self.cx.program.items = items;
    }

    fn check_indexes_in(&mut self, body: &mut [Stmt]) {
        ir::walk_exprs_mut(body, &mut |expr| {
            let is_read = matches!(expr.kind, ExprKind::Read(_));
            let Some(place) = expr.place_mut() else { return };
            let [Selector::Of(list), Selector::Index(index), ..] = &mut place.path[..] else {
                return;
            };
            if !matches!(list.ty, Type::List(_)) {
                return;
            }
            let is_simple =
                !index.any(|part| matches!(part.kind, ExprKind::Call(..)) || part.has(Traits::IO));
            if let Some((routine, cell)) = lookup(list).filter(|_| is_read && is_simple) {
                let operands = cell.into_iter().chain([index.take()]).collect();
                return *expr = Expr::routine(routine, operands, expr.ty, expr.span);
            }
            [*list, *index] = self.checked_item(list.take(), index.take());
        });
    }

    /// The list, and the index with its check, to be evaluated in that order.
    pub(super) fn checked_item(&mut self, list: Expr, index: Expr) -> [Expr; 2] {
        let name = Expr::text(&quote(self.cx.source, list.span), list.span);
        let holder = if list.place().is_some() { "row" } else { "list" };
        let ([first, again], at) = (self.twice(list, holder), index.span);
        [first, Expr::routine(Board::CheckedItem, vec![again, index, name], Type::Int, at)]
    }
}

/// What finds one piece of a built-in list without making the list, and the cell for that.
fn lookup(list: &Expr) -> Option<(Board, Option<Expr>)> {
    if list.operands_of(Board::Order).is_some() {
        return Some((Board::PlayerInOrder, None));
    }
    let [cell, wanted] = list.operands_of(Board::PiecesIn)? else { return None };
    let is_players = wanted.operands_of(Board::Players).is_some();
    Some((if is_players { Board::PlayerIn } else { Board::ItemIn }, Some(cell.clone())))
}
