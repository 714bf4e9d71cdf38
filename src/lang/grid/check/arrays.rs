//! Arrays, as lists that several names can share.

use super::Checker;
use super::build::{type_operand, zero};
use super::sizes::Size;
use super::types::is_piece;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Initialiser, Place, Selector, Stmt, StmtKind, Type, VariableId};
use crate::lang::check::messages::{counted, will_fail};
use crate::lang::grid::ast::TypeName;
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

/// A list is written out on the stack before it is copied, so more zeros than this are left out.
const MOST_PADDING: i64 = 256;

impl Checker<'_> {
    /// `[a, b, c]`. Unless a type of item is wanted, the first item sets it.
    pub(super) fn list(
        &mut self,
        written: Vec<ast::Expr>,
        mut wanted: Option<Type>,
        span: Span,
    ) -> Option<Expr> {
        let mut items = Vec::with_capacity(written.len());
        for item in written {
            let item = match wanted {
                _ if self.cx.should_stop() => return None,
                Some(ty) => self.value_for(item, ty, || "each item here must be".into()),
                None => self.expression(item),
            };
            wanted = wanted.or(item.as_ref().map(|item| item.ty));
            items.push(item);
        }
        let items: Vec<_> = items.into_iter().collect::<Option<_>>()?;
        let Some(item) = wanted else {
            let error = Diagnostic::new(
                Code::BadArray,
                span,
                "there is no telling what this empty array holds",
            );
            return self.cx.fail(error.advise("give it a name first, as in `int[] none`"));
        };
        let ty = self.list_of(item);
        if items.is_empty() {
            return Some(zero(ty, span));
        }
        Some(list_of_items(items, item, ty, span))
    }

    /// The array that a declaration with a size makes.
    pub(super) fn sized_array(
        &mut self,
        written: &TypeName,
        ty: Type,
        name: &Name,
        value: Option<ast::Expr>,
    ) -> Option<Expr> {
        let array = self.new_array(&written.sizes, ty, name.span);
        let Some(value) = value else { return array };
        let demand = || format!("`{}` holds", name.text);
        let mut value = self.value_for(value, ty, demand)?;
        let sizes = Size::all_of(written);
        let size = sizes.first().and_then(|size| size.known());
        let padding = size.zip(length_of(&value)).map(|(size, given)| size - given);
        if let (ExprKind::Builtin(_, operands), Some(0..=MOST_PADDING), [_]) =
            (&mut value.kind, padding, &sizes[..])
        {
            operands[2] = Expr::int(size?, value.span);
            return Some(value);
        }
        self.fill(array?, &sizes, value, demand)
    }

    /// Copies a value's items into an array, and into those of its rows that have a size too.
    pub(super) fn fill(
        &mut self,
        array: Expr,
        sizes: &[Size],
        value: Expr,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        if let Some(error) = overflow(&value, sizes) {
            return self.cx.fail(error);
        }
        let copied = sizes.iter().take_while(|&&size| size != Size::Open).count();
        let shared = [&vec![Size::Open; copied], &sizes[copied..]].concat();
        let value = self.of_sizes(&shared, value, demand)?;
        let (ty, span) = (array.ty, array.span.to(value.span));
        if !matches!(self.item_of(ty), Some(Type::List(_))) {
            return Some(Expr::routine(Board::Fill, vec![array, value], ty, span));
        }
        let operands = vec![array, value, Expr::int(copied as i64, span.before())];
        Some(Expr::routine(Board::FillRows, operands, ty, span))
    }

    /// The index gets its check later, when it is known how the array is kept.
    pub(super) fn index(&mut self, [array, index]: [ast::Expr; 2], span: Span) -> Option<Expr> {
        let array = self.expression(array);
        let index = self.value_for(index, Type::Int, || "an index must be".into());
        let (array, index) = array.zip(index)?;
        let Type::List(item) = array.ty else {
            let message = format!("only an array has items, and this is {}", self.a(array.ty));
            let error = Diagnostic::new(Code::BadIndexing, array.span, message);
            return self.cx.fail(
                error.advise("remove the `[ ]`, or declare an array, as in `int[5] scores`"),
            );
        };
        let known = index.known_int().zip(self.known_length(&array));
        if let Some((at, size)) = known.filter(|(at, size)| !(0..*size).contains(at)) {
            let warning = will_fail(index.span, format!("index {at} is out of range"));
            self.cx.report.add(warning.advise(format!("use one from 0 to {}", size - 1)));
        }
        let place = Place::through(array, item).with(Selector::Index(index));
        Some(Expr::new(ExprKind::Read(place), self.cx.program.variables[item].ty, span))
    }

    fn new_array(&mut self, sizes: &[Option<ast::Expr>], ty: Type, span: Span) -> Option<Expr> {
        let ([Some(size), inner @ ..], Some(item)) = (sizes, self.item_of(ty)) else { return None };
        let size = self.size(size.clone())?;
        if size.known_int().is_some_and(|size| size < 1) {
            let error =
                Diagnostic::new(Code::BadArray, size.span, "an array's size must be at least 1");
            return self
                .cx
                .fail(error.advise("make it larger, or leave it out to name another array"));
        }
        Some(match inner.first() {
            Some(Some(_)) => Expr::routine(
                Board::ListOfRows,
                vec![size, self.new_array(inner, item, span)?],
                ty,
                span,
            ),
            _ => Expr::routine(Board::NewList, shape(item, size).into(), ty, span),
        })
    }
}

/// A list of type `ty` that is written out. It needs at least one item.
pub fn list_of_items(items: Vec<Expr>, item: Type, ty: Type, span: Span) -> Expr {
    let operands = shape(item, Expr::int(items.len() as i64, span)).into_iter().chain(items);
    Expr::routine(Board::ListOf, operands.collect(), ty, span)
}

/// The first operands of a routine that makes a list.
fn shape(item: Type, length: Expr) -> [Expr; 3] {
    let holds = match item {
        Type::Str => Board::HoldsStrings,
        Type::List(_) => Board::HoldsLists,
        _ if is_piece(item) => Board::HoldsPieces,
        _ => Board::HoldsValues,
    };
    let span = length.span.before();
    [type_operand(item, span), Expr::routine(holds, Vec::new(), Type::Int, span), length]
}

/// The items of a list that is written out.
pub fn items_of(list: &Expr) -> Option<&[Expr]> {
    list.operands_of(Board::ListOf)?.get(3..)
}

fn length_of(list: &Expr) -> Option<i64> {
    items_of(list).map(|items| items.len() as i64)
}

/// The variable or attribute that a place is in, and how many indexes lead from it to the place.
pub fn root_of(place: &Place) -> Option<(VariableId, usize)> {
    match place.reference().filter(|list| matches!(list.ty, Type::List(_))) {
        Some(Expr { kind: ExprKind::Read(list), .. }) => {
            root_of(list).map(|(root, depth)| (root, depth + 1))
        }
        Some(_) => None,
        None => Some((place.variable, 0)),
    }
}

/// The variable or attribute that a statement gives its list, and that list.
pub fn making(stmt: &Stmt) -> Option<(VariableId, &Expr)> {
    let (id, list) = match &stmt.kind {
        StmtKind::Declare(declared) => match declared.initialiser.as_ref()? {
            Initialiser::Value(list) => (declared.variable, list),
            _ => return None,
        },
        StmtKind::Evaluate(Expr { kind: ExprKind::Assign(_, parts), .. }) => {
            (parts.0.variable, &parts.1)
        }
        _ => return None,
    };
    matches!(list.ty, Type::List(_)).then_some((id, list))
}

/// The error for a list, or a row of it, that is written out with too many items.
fn overflow(list: &Expr, sizes: &[Size]) -> Option<Diagnostic> {
    let (items, (size, inner)) = items_of(list).zip(sizes.split_first())?;
    match *size {
        Size::Open => None,
        Size::Known(size) if items.len() as i64 > size => {
            let given = counted(items.len() as u64, "item");
            let message = format!("this list has {given}, but the array has room for {size}");
            let error = Diagnostic::new(Code::BadArray, list.span, message);
            Some(error.advise("leave some out, or declare a larger array"))
        }
        _ => items.iter().find_map(|row| overflow(row, inner)),
    }
}
