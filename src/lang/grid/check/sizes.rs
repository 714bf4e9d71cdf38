//! The sizes in an array's type, and holding a shared array to them.

use super::Checker;
use super::arrays::{items_of, root_of};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Literal, Place, Role, Type, VariableId};
use crate::lang::check::messages::counted;
use crate::lang::grid::ast::TypeName;
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast;
use crate::source::Span;

/// What a declaration has in one pair of brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    /// Nothing, so it only names an array.
    Open,
    Known(i64),
    Computed,
}

impl Size {
    pub fn all_of(written: &TypeName) -> Vec<Self> {
        let of = |size: &Option<ast::Expr>| match size.as_ref().map(|size| &size.kind) {
            Some(ast::ExprKind::Literal(Literal::Int(size))) => Self::Known(*size),
            Some(_) => Self::Computed,
            None => Self::Open,
        };
        written.sizes.iter().map(of).collect()
    }

    pub fn known(self) -> Option<i64> {
        if let Self::Known(size) = self { Some(size) } else { None }
    }
}

impl Checker<'_> {
    pub(super) fn note_size(&mut self, array: VariableId, written: &TypeName) {
        if !written.sizes.is_empty() {
            self.sizes.insert(array, Size::all_of(written));
        }
    }

    /// What is declared about the array or the row in a place.
    pub(super) fn sizes_at(&self, place: &Place) -> &[Size] {
        match place.reference().filter(|list| matches!(list.ty, Type::List(_))) {
            Some(list) => self.sizes_of(list).get(1..).unwrap_or_default(),
            None => self.sizes.get(&place.variable).map_or(&[], Vec::as_slice),
        }
    }

    /// Whether it is sure that the array's rows are only names, as in a variable's `int[2][]`.
    pub(super) fn is_array_of_names(&self, rows: &Expr) -> bool {
        let Some((root, depth)) = rows.place().and_then(root_of) else { return false };
        let sizes = self.sizes.get(&root).map_or(&[][..], Vec::as_slice);
        self.cx.program.variables[root].role != Role::Parameter
            && sizes.iter().position(|&size| size == Size::Open) == Some(depth + 1)
    }

    pub(super) fn known_length(&self, array: &Expr) -> Option<i64> {
        let written = items_of(array).map(|items| items.len() as i64);
        written.or_else(|| self.sizes_of(array).first()?.known())
    }

    pub(super) fn size(&mut self, written: ast::Expr) -> Option<Expr> {
        self.value_for(written, Type::Int, || "an array's size must be".into())
    }

    /// Sizes that make no array are never worked out, but they must still make sense.
    pub(super) fn check_idle_sizes(&mut self, sizes: &[Option<ast::Expr>]) {
        sizes.iter().flatten().for_each(|size| _ = self.size(size.clone()));
    }

    /// An array that is about to be shared under these sizes. `demand` is as for `value_for`.
    pub(super) fn of_sizes(
        &mut self,
        sizes: &[Size],
        array: Expr,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        let (ty, span, mut unsure) = (array.ty, array.span, Vec::new());
        for (depth, size) in sizes.iter().enumerate() {
            let Some(wanted) = size.known() else { continue };
            match self.has_length(&array, depth, wanted) {
                Ok(true) => {}
                Ok(false) => unsure.push((depth, wanted)),
                Err(found) => return self.cx.fail(misfit(&demand(), depth, wanted, found)),
            }
        }
        let number = |value| Expr::int(value, span.after());
        Some(unsure.into_iter().fold(array, |array, (depth, wanted)| match depth {
            0 => Expr::routine(Board::CheckedLength, vec![array, number(wanted)], ty, span),
            _ => {
                let operands = vec![array, number(depth as i64), number(wanted)];
                Expr::routine(Board::CheckedRows, operands, ty, span)
            }
        }))
    }

    fn sizes_of(&self, array: &Expr) -> &[Size] {
        match &array.kind {
            ExprKind::Read(place) => self.sizes_at(place),
            ExprKind::Call(id, _) => self.signatures.get(id).map_or(&[], |it| &it.result_sizes),
            _ => &[],
        }
    }

    /// Whether all the rows at a depth are sure to have a length. The error is one that has not.
    fn has_length(&self, array: &Expr, depth: usize, wanted: i64) -> Result<bool, (Span, i64)> {
        let known = match (items_of(array), depth.checked_sub(1)) {
            (_, None) => self.known_length(array),
            (None, _) => self.sizes_of(array).get(depth).and_then(|size| size.known()),
            (Some(rows), Some(depth)) => {
                let also = |all, row| Ok(self.has_length(row, depth, wanted)? && all);
                return rows.iter().try_fold(true, also);
            }
        };
        match known {
            Some(length) if length != wanted => Err((array.span, length)),
            _ => Ok(known.is_some()),
        }
    }
}

fn misfit(demand: &str, depth: usize, wanted: i64, (span, length): (Span, i64)) -> Diagnostic {
    let (what, which) = if depth == 0 { ("an array", "this one") } else { ("rows", "a row here") };
    let items = counted(length.unsigned_abs(), "item");
    let message = format!("{demand} {what} of {wanted}, but {which} has {items}");
    Diagnostic::new(Code::WrongType, span, message)
        .advise(format!("to allow any length, write `[]` in place of `[{wanted}]`"))
}
