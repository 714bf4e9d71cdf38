//! Array literals, allocation, copying and indexing, and the sizes in an array's type.
//! An `int[3]` owns its elements, and assigning to it copies. An `int[]` is an alias of another array.

use super::Checker;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Place, Role, Selector, Type, VariableId};
use crate::lang::check::messages::{counted, will_fail};
use crate::lang::grid::ast::TypeName;
use crate::lang::grid::build::zero;
use crate::lang::grid::lists::{
    Size, list_literal, literal_elements, literal_length, root_of, shape,
};
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

/// `int[9] k = [1]` is one literal padded with zeros. C builds a literal on the stack, so with more
/// padding than this, the array is allocated first and then filled.
const MAX_PADDING: i64 = 256;

impl Checker<'_> {
    /// `[a, b, c]`. `wanted` is the element type; if it is `None`, the first element sets it.
    pub(super) fn list(
        &mut self,
        written: Vec<ast::Expr>,
        mut wanted: Option<Type>,
        span: Span,
    ) -> Option<Expr> {
        let mut elements = Vec::with_capacity(written.len());
        for element in written {
            let element = match wanted {
                _ if self.cx.should_stop() => return None,
                Some(ty) => self.expect_type(element, ty, || "each item here must be".into()),
                None => self.expression(element),
            };
            wanted = wanted.or(element.as_ref().map(|element| element.ty));
            elements.push(element);
        }
        let elements: Vec<_> = elements.into_iter().collect::<Option<_>>()?;
        let Some(element) = wanted else {
            let message = "there is no telling what this empty array holds";
            let advice = "give it a name first, as in `int[] none`";
            return self.reject(Code::BadArray, span, message, advice);
        };
        let ty = self.list_of(element);
        if elements.is_empty() {
            return Some(zero(ty, span));
        }
        Some(list_literal(elements, element, ty, span))
    }

    /// The initialiser for `int[3] k = value`: a new array, with any `value` copied into it.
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
        let mut value = self.expect_type(value, ty, demand)?;
        let sizes = Size::all_of(written);
        let size = sizes.first().and_then(|size| size.known());
        let padding = size.zip(literal_length(&value)).map(|(size, given)| size - given);
        if let (Some(0..=MAX_PADDING), [_]) = (padding, &sizes[..])
            && let ExprKind::Builtin(_, operands) = &mut value.kind
            && let [_type, _holds, length, ..] = &mut operands[..]
        {
            *length = Expr::int(size?, value.span);
            return Some(value);
        }
        self.fill(array?, &sizes, value, demand)
    }

    /// Copies `value` into `array`. An `int[2][3]` copies each row too; an `int[2][]` shares them.
    pub(super) fn fill(
        &mut self,
        array: Expr,
        sizes: &[Size],
        value: Expr,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        if let Some(error) = too_many_elements(&value, sizes) {
            return self.cx.fail(error);
        }
        // The levels above the first `[]` are copied. The rest are aliased, so sizes must match.
        let copied = sizes.iter().take_while(|&&size| size != Size::Open).count();
        let shared = [&vec![Size::Open; copied], &sizes[copied..]].concat();
        let value = self.require_sizes(&shared, value, demand)?;
        let (ty, span) = (array.ty, array.span.to(value.span));
        if !matches!(self.element_of(ty), Some(Type::List(_))) {
            return Some(Expr::routine(Board::Fill, vec![array, value], ty, span));
        }
        let operands = vec![array, value, Expr::int(copied as i64, span.before())];
        Some(Expr::routine(Board::FillRows, operands, ty, span))
    }

    /// `lower` adds the bounds check, once it has chosen how the array is stored.
    pub(super) fn index(&mut self, [array, index]: [ast::Expr; 2], span: Span) -> Option<Expr> {
        let array = self.expression(array);
        let index = self.expect_type(index, Type::Int, || "an index must be".into());
        let (array, index) = array.zip(index)?;
        let Type::List(element) = array.ty else {
            let message =
                format!("only an array has items, and this is {}", self.with_article(array.ty));
            let advice = "remove the `[ ]`, or declare an array, as in `int[5] scores`";
            return self.reject(Code::BadIndexing, array.span, &message, advice);
        };
        let known = index.known_int().zip(self.known_length(&array));
        if let Some((at, size)) = known.filter(|(at, size)| !(0..*size).contains(at)) {
            let warning = will_fail(index.span, format!("index {at} is out of range"));
            self.cx.report.add(warning.advise(format!("use one from 0 to {}", size - 1)));
        }
        let place = Place::through(array, element).with(Selector::Index(index));
        Some(Expr::new(ExprKind::Read(place), self.cx.program.variables[element].ty, span))
    }

    fn new_array(&mut self, sizes: &[Option<ast::Expr>], ty: Type, span: Span) -> Option<Expr> {
        let ([Some(size), inner @ ..], Some(element)) = (sizes, self.element_of(ty)) else {
            return None;
        };
        let size = self.size(size.clone())?;
        if size.known_int().is_some_and(|size| size < 1) {
            let message = "an array's size must be at least 1";
            let advice = "make it larger, or leave it out to name another array";
            return self.reject(Code::BadArray, size.span, message, advice);
        }
        if let [Some(_), ..] = inner {
            let row = self.new_array(inner, element, span)?;
            return Some(Expr::routine(Board::ListOfRows, vec![size, row], ty, span));
        }
        Some(Expr::routine(Board::NewList, shape(element, size).into(), ty, span))
    }

    pub(super) fn store_sizes(&mut self, array: Option<VariableId>, written: &TypeName) {
        if let Some(array) = array.filter(|_| !written.sizes.is_empty()) {
            self.sizes.insert(array, Size::all_of(written));
        }
    }

    /// The declared sizes at a place. Given `int[2][3] k`, `k` has `[2, 3]` and `k[i]` has `[3]`.
    pub(super) fn sizes_at(&self, place: &Place) -> &[Size] {
        match place.reference().filter(|list| matches!(list.ty, Type::List(_))) {
            Some(list) => self.sizes_of(list).get(1..).unwrap_or_default(),
            None => self.sizes.get(&place.variable).map_or(&[], Vec::as_slice),
        }
    }

    /// Whether the rows are surely aliases, as in `int[2][] k`. Never true of a parameter, since
    /// the caller may pass an array that owns its rows.
    pub(super) fn has_alias_rows(&self, rows: &Expr) -> bool {
        let Some((root, depth)) = rows.place().and_then(root_of) else { return false };
        let sizes = self.sizes.get(&root).map_or(&[][..], Vec::as_slice);
        self.cx.program.variables[root].role != Role::Parameter
            && sizes.iter().position(|&size| size == Size::Open) == Some(depth + 1)
    }

    pub(super) fn known_length(&self, array: &Expr) -> Option<i64> {
        literal_length(array).or_else(|| self.sizes_of(array).first()?.known())
    }

    fn size(&mut self, written: ast::Expr) -> Option<Expr> {
        self.expect_type(written, Type::Int, || "an array's size must be".into())
    }

    /// A size that allocates nothing, as in a parameter's type, is type-checked but never evaluated.
    pub(super) fn check_unevaluated_sizes(&mut self, sizes: &[Option<ast::Expr>]) {
        for size in sizes.iter().flatten() {
            self.size(size.clone());
        }
    }

    /// Checks that `array` has `sizes`, which are those of the alias that receives it. A length
    /// that is not known now is checked at run time. `demand` gives the start of the error.
    pub(super) fn require_sizes(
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
                Err(found) => return self.cx.fail(wrong_length(&demand(), depth, wanted, found)),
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

    /// Whether every row at `depth` (0 is the array itself) is known to have `wanted` elements.
    /// `Err` has the span and length of a row that is known to have another length.
    fn has_length(&self, array: &Expr, depth: usize, wanted: i64) -> Result<bool, (Span, i64)> {
        let known = match (literal_elements(array), depth.checked_sub(1)) {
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

/// The error for a list, or a row of it, that is written out with too many elements.
fn too_many_elements(list: &Expr, sizes: &[Size]) -> Option<Diagnostic> {
    let (elements, (size, inner)) = literal_elements(list).zip(sizes.split_first())?;
    match *size {
        Size::Open => None,
        Size::Known(size) if elements.len() as i64 > size => {
            let given = counted(elements.len() as u64, "item");
            let message = format!("this list has {given}, but the array has room for {size}");
            let error = Diagnostic::new(Code::BadArray, list.span, message);
            Some(error.advise("leave some out, or declare a larger array"))
        }
        _ => elements.iter().find_map(|row| too_many_elements(row, inner)),
    }
}

fn wrong_length(
    demand: &str,
    depth: usize,
    wanted: i64,
    (span, length): (Span, i64),
) -> Diagnostic {
    let (what, which) = if depth == 0 { ("an array", "this one") } else { ("rows", "a row here") };
    let elements = counted(length.unsigned_abs(), "item");
    let message = format!("{demand} {what} of {wanted}, but {which} has {elements}");
    Diagnostic::new(Code::WrongType, span, message)
        .advise(format!("to allow any length, write `[]` in place of `[{wanted}]`"))
}
