//! Arrays, as lists that several names can share.

use super::build::{type_operand, zero};
use super::types::is_piece;
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::routines::Board;
use crate::ir::{Expr, ExprKind, Literal, Place, Selector, Type, VariableId};
use crate::lang::check::messages::{counted, quote, will_fail};
use crate::lang::grid::ast::TypeName;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

/// A list is written out on the stack before it is copied, so more zeros than this are left out.
const MOST_PADDING: i64 = 256;

impl Checker<'_> {
    pub(super) fn note_size(&mut self, array: VariableId, written: &TypeName) {
        if let Some(Some(size)) = written.sizes.first() {
            self.sizes.insert(array, number(size));
        }
    }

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
                _ if self.kit.should_stop() => return None,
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
            return self.kit.refuse(error.advise("give it a name first, as in `int[] none`"));
        };
        let ty = self.list_of(item);
        if items.is_empty() {
            return Some(zero(ty, span));
        }
        let operands = shape(item, Expr::int(items.len() as i64, span)).into_iter().chain(items);
        Some(Expr::routine(Board::ListOf, operands.collect(), ty, span))
    }

    pub(super) fn is_array_of_two(&self, name: &str) -> bool {
        let meaning = self.kit.peek(name).and_then(|binding| binding.meaning);
        matches!(meaning, Some(Meaning::Variable(id)) if self.sizes.get(&id) == Some(&Some(2)))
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
        let mut value = self.value_for(value, ty, || format!("`{}` holds", name.text))?;
        let size = written.sizes.first().and_then(|size| number(size.as_ref()?));
        let padding = size.zip(length_of(&value)).map(|(size, given)| size - given);
        if let (ExprKind::Builtin(_, operands), Some(0..=MOST_PADDING), [_]) =
            (&mut value.kind, padding, &written.sizes[..])
        {
            operands[2] = Expr::int(size?, value.span);
            return Some(value);
        }
        self.fill(array?, size, value)
    }

    /// Copies a value's items into an array, whose size may be known.
    pub(super) fn fill(&mut self, array: Expr, size: Option<i64>, value: Expr) -> Option<Expr> {
        if let Some((size, given)) =
            size.zip(length_of(&value)).filter(|(size, given)| given > size)
        {
            let message = format!(
                "this list has {}, but the array has room for {size}",
                counted(given.unsigned_abs(), "item")
            );
            let error = Diagnostic::new(Code::BadArray, value.span, message);
            return self.kit.refuse(error.advise("leave some out, or declare a larger array"));
        }
        let (ty, span) = (array.ty, array.span.to(value.span));
        Some(Expr::routine(Board::Fill, vec![array, value], ty, span))
    }

    /// An argument for a parameter, which may ask for a size.
    pub(super) fn of_size_for(&mut self, parameter: VariableId, array: Expr) -> Option<Expr> {
        let Some(&Some(wanted)) = self.sizes.get(&parameter) else { return Some(array) };
        let declared = || *self.sizes.get(&array.place()?.variable)?;
        let (ty, span) = (array.ty, array.span);
        match length_of(&array).or_else(declared) {
            Some(size) if size == wanted => Some(array),
            Some(size) => {
                let name = &self.kit.program.variables[parameter].name;
                let message = format!(
                    "`{name}` takes an array of {wanted}, but this one has {}",
                    counted(size.unsigned_abs(), "item")
                );
                let error = Diagnostic::new(Code::WrongType, span, message);
                self.kit.refuse(
                    error.advise("to take any length, leave the size out of the parameter's `[ ]`"),
                )
            }
            None => Some(Expr::routine(
                Board::CheckedLength,
                vec![array, Expr::int(wanted, span)],
                ty,
                span,
            )),
        }
    }

    pub(super) fn index(&mut self, [array, index]: [ast::Expr; 2], span: Span) -> Option<Expr> {
        let array = self.expression(array);
        let index = self.value_for(index, Type::Int, || "an index must be".into());
        let (array, index) = array.zip(index)?;
        let Type::List(item) = array.ty else {
            let message = format!("only an array has items, and this is {}", self.a(array.ty));
            let error = Diagnostic::new(Code::BadIndexing, array.span, message);
            return self.kit.refuse(
                error.advise("remove the `[ ]`, or declare an array, as in `int[5] scores`"),
            );
        };
        let size = array.place().and_then(|place| *self.sizes.get(&place.variable)?);
        if let Some((at, size)) =
            index.known_int().zip(size).filter(|(at, size)| !(0..*size).contains(at))
        {
            let warning = will_fail(index.span, format!("index {at} is out of range"));
            self.kit.report.add(warning.advise(format!("use one from 0 to {}", size - 1)));
        }
        let (name, at) = (Expr::text(&quote(self.kit.source, array.span), array.span), index.span);
        let is_row = array.place().is_some();
        let [array, again] = self.twice(array, if is_row { "row" } else { "list" });
        let index = Expr::routine(Board::CheckedItem, vec![again, index, name], Type::Int, at);
        let place = Place::through(array, item).with(Selector::Index(index));
        Some(Expr::new(ExprKind::Read(place), self.kit.program.variables[item].ty, span))
    }

    fn new_array(&mut self, sizes: &[Option<ast::Expr>], ty: Type, span: Span) -> Option<Expr> {
        let ([Some(size), inner @ ..], Some(item)) = (sizes, self.item_of(ty)) else { return None };
        let size = self.value_for(size.clone(), Type::Int, || "an array's size must be".into())?;
        if size.known_int().is_some_and(|size| size < 1) {
            let error =
                Diagnostic::new(Code::BadArray, size.span, "an array's size must be at least 1");
            return self
                .kit
                .refuse(error.advise("make it larger, or leave it out to name another array"));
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

fn number(size: &ast::Expr) -> Option<i64> {
    if let ast::ExprKind::Literal(Literal::Int(size)) = size.kind { Some(size) } else { None }
}
