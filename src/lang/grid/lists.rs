//! Builds and recognises the IR of *lists*: reference-counted heap arrays, which names can share.

use rustc_hash::FxHashMap;

use super::ast::TypeName;
use super::build::{evaluate_once, type_operand};
use super::routines::Board;
use super::types::is_piece;
use crate::ir::{Expr, ExprKind, Literal, Place, Program, Stmt, Type, VariableId};
use crate::lang::check::messages::quote;
use crate::lang::lints::Idiom;
use crate::lang::syntax::ast;
use crate::source::{Source, Span};

/// The declared sizes of each array, outermost first.
pub type ArraySizes = FxHashMap<VariableId, Vec<Size>>;

/// What a declaration has in one pair of brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    /// `[]`, which declares an alias and allocates nothing.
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

/// `ty` is the type of the whole list, and `element` that of each of its one or more `elements`.
pub fn list_literal(elements: Vec<Expr>, element: Type, ty: Type, span: Span) -> Expr {
    let operands =
        shape(element, Expr::int(elements.len() as i64, span)).into_iter().chain(elements);
    Expr::routine(Board::ListOf, operands.collect(), ty, span)
}

/// The first operands of a routine that makes a list: the element type, the `HOLDS_` constant that
/// tells the runtime whether to release or trace the elements, and the length.
pub fn shape(element: Type, length: Expr) -> [Expr; 3] {
    let holds = match element {
        Type::Str => Board::HoldsStrings,
        Type::List(_) => Board::HoldsLists,
        _ if is_piece(element) => Board::HoldsPieces,
        _ => Board::HoldsValues,
    };
    let span = length.span.before();
    [type_operand(element, span), Expr::routine(holds, Vec::new(), Type::Int, span), length]
}

pub fn literal_elements(list: &Expr) -> Option<&[Expr]> {
    let [_type, _holds, _length, elements @ ..] = list.operands_of(Board::ListOf)? else {
        return None;
    };
    Some(elements)
}

/// If the expression is `fill_list(list, from)` or a `fill_rows`, the `from` that it copies.
pub fn copied_list(fill: &Expr) -> Option<&Expr> {
    fill.operands_of(Board::Fill).or(fill.operands_of(Board::FillRows))?;
    fill.operand("from")
}

pub fn literal_length(list: &Expr) -> Option<i64> {
    literal_elements(list).map(|elements| elements.len() as i64)
}

/// The variable or attribute that a place is in, and its depth there: `(k, 2)` for `k[i][j]`.
/// `None` for an item of a list that is not read from a place, such as a call's result.
pub fn root_of(place: &Place) -> Option<(VariableId, usize)> {
    match place.reference().filter(|list| matches!(list.ty, Type::List(_))) {
        Some(Expr { kind: ExprKind::Read(list), .. }) => {
            root_of(list).map(|(root, depth)| (root, depth + 1))
        }
        Some(_) => None,
        None => Some((place.variable, 0)),
    }
}

/// For a statement that declares or assigns a whole list, the variable or attribute, and the list.
pub fn assigned_list(stmt: &Stmt) -> Option<(VariableId, &Expr)> {
    stmt.assigned_value().filter(|(_, list)| matches!(list.ty, Type::List(_)))
}

/// What a routine on lists stands for, for the lints.
pub fn idiom(expr: &Expr) -> Option<Idiom<'_>> {
    let list = expr.operand("list")?;
    match expr.as_routine()? {
        Board::ListLength => Some(Idiom::Length(list)),
        Board::CheckedItem => Some(Idiom::Element(list, expr.operand("i")?)),
        _ => None,
    }
}

/// The array and the index of `list[checked_item(list, index, "list")]`, evaluating `list` once.
pub fn checked_index(program: &mut Program, source: &Source, list: Expr, index: Expr) -> [Expr; 2] {
    let name = Expr::text(&quote(source, list.span), list.span);
    let temporary = if list.place().is_some() { "row" } else { "list" };
    let ([first, again], at) = (evaluate_once(program, list, temporary), index.span);
    [first, Expr::routine(Board::CheckedItem, vec![again, index, name], Type::Int, at)]
}
