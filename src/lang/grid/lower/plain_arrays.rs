//! Turns a list into a plain C array if its sizes are literals, and it is only indexed or passed to
//! `len`. This is a simple escape analysis: any other use could create an alias of it.
//!
//! ```text
//! int *k = list_of(int, 3, 1, 2, 3);   =>   int k[3] = {1, 2, 3};
//! list_length(k)                       =>   3
//! ```

use rustc_hash::FxHashMap;

use super::{all_bodies, rewrite_globals};
use crate::ir::elements::for_each_element;
use crate::ir::{
    self, Dimension, Entry, Expr, ExprKind, Initialiser, Place, Program, Role, Selector, Stmt,
    StmtKind, Type, VariableId,
};
use crate::lang::grid::lists::{
    ArraySizes, Size, assigned_list, copied_list, literal_elements, root_of,
};
use crate::lang::grid::routines::Board;
use crate::source::Span;

/// An array with more elements stays a list, whose allocation is checked at run time.
const MAX_PLAIN_ITEMS: i64 = 1_000_000;

/// The arrays that may become plain, each with its sizes, outermost first.
type Shapes = FxHashMap<VariableId, Vec<i64>>;

pub fn convert(program: &mut Program, sizes: &ArraySizes) {
    let shape = |(&id, sizes): (&VariableId, &Vec<Size>)| {
        let shape: Vec<_> = sizes.iter().map(|size| size.known()).collect::<Option<_>>()?;
        let count = shape.iter().fold(1, |count: i64, &size| count.saturating_mul(size));
        (count <= MAX_PLAIN_ITEMS && program.variables[id].role != Role::Parameter)
            .then_some((id, shape))
    };
    let mut plain: Shapes = sizes.iter().filter_map(shape).collect();
    let other_uses = count_other_uses(program, &plain);
    plain.retain(|&id, _| other_uses[id] == 0);

    for (&id, shape) in &plain {
        while let Type::List(element) = program.variables[id].ty {
            program.variables[id].ty = program.variables[element].ty;
        }
        let dimensions = shape.iter().map(|&size| Dimension::of(size, Span::default()));
        program.variables[id].dimensions = dimensions.collect();
    }
    let convert = |program: &mut Program, body: &mut Vec<Stmt>| {
        rewrite(body, &plain);
        let is_plain =
            |stmt: &Stmt| assigned_list(stmt).is_some_and(|(id, _)| plain.contains_key(&id));
        ir::expand_stmts(body, &is_plain, &mut |stmt, out| {
            assign_elements(program, stmt, &plain, out)
        });
    };
    rewrite_globals(program, convert);
    program.rewrite_bodies(|program, _, body| convert(program, body));
}

/// For each of the arrays, how often it is used in a way that needs a list: its reads, less those
/// that only lead to an element or a length, plus its assignments that have no `initial_entries`.
fn count_other_uses(program: &Program, arrays: &Shapes) -> ir::Table<VariableId, isize> {
    let mut uses = program.variables.map(|_| 0);
    for (_, body) in all_bodies(program) {
        ir::walk_stmts(body, &mut |stmt| {
            if let Some((id, list)) = assigned_list(stmt)
                && let Some(shape) = arrays.get(&id)
            {
                uses[id] += isize::from(initial_entries(list, shape).is_none());
            }
        });
        ir::walk_exprs(body, &mut |expr| {
            if let ExprKind::Read(place) = &expr.kind {
                uses[place.variable] += 1;
            }
            if let Some((id, depth)) = expr.place().and_then(root_of)
                && arrays.get(&id).is_some_and(|shape| shape.len() == depth)
            {
                uses[id] -= 1;
            }
            if let Some([list]) = expr.operands_of(Board::ListLength)
                && let Some((id, _)) = infallible_row(list, arrays)
            {
                uses[id] -= 1;
            }
        });
    }
    uses
}

/// A new list's values as a C initialiser, which is empty for `int[3] k`. `None` if the values do
/// not come from a list literal, as in `int[3] k = other`.
fn initial_entries(list: &Expr, shape: &[i64]) -> Option<Vec<Entry>> {
    if list.operands_of(Board::NewList).or(list.operands_of(Board::ListOfRows)).is_some() {
        return Some(Vec::new());
    }
    literal_entries(copied_list(list).unwrap_or(list), shape)
}

/// A list literal as the entries of a C initialiser, if its rows are literals too.
fn literal_entries(list: &Expr, shape: &[i64]) -> Option<Vec<Entry>> {
    let entry = |element: &Expr| match shape {
        [_, inner @ ..] if !inner.is_empty() => {
            Some(Initialiser::List(literal_entries(element, inner)?).into())
        }
        _ => Some(Initialiser::Value(element.clone()).into()),
    };
    literal_elements(list)?.iter().map(entry).collect()
}

/// The array that `list` is or is a row of, with the number of indexes: `(k, 1)` for `k[0]`. `None`
/// if evaluating `list` might fail: making `len(k[i])` a constant would lose the check of `i`.
fn infallible_row(list: &Expr, arrays: &Shapes) -> Option<(VariableId, usize)> {
    let ExprKind::Read(place) = &list.kind else { return None };
    match &place.path[..] {
        [Selector::Of(outer), Selector::Index(index)] => {
            let (id, depth) = infallible_row(outer, arrays)?;
            let size = *arrays[&id].get(depth)?;
            (0..size).contains(&index.known_int()?).then_some((id, depth + 1))
        }
        // `k`, or `ann.k` where `ann` is a variable: finding any other piece might fail.
        _ if arrays.contains_key(&place.variable)
            && place.indexes().all(|piece| piece.as_variable().is_some()) =>
        {
            Some((place.variable, 0))
        }
        _ => None,
    }
}

fn rewrite(body: &mut [Stmt], plain: &Shapes) {
    // The walk is bottom-up, so `k[i]` has been rewritten before `k[i][j]` or `len(k[i])`.
    let row_of = |list: &Expr| match &list.kind {
        ExprKind::Read(row) if matches!(list.ty, Type::List(_)) => {
            plain.get(&row.variable).and_then(|shape| Some((row.clone(), *shape.get(row.depth())?)))
        }
        _ => None,
    };
    ir::walk_exprs_mut(body, &mut |expr| {
        if let Some([list]) = expr.operands_of(Board::ListLength)
            && let Some((_, length)) = row_of(list)
        {
            return *expr = Expr::int(length, expr.span);
        }
        let Some(place) = expr.place_mut() else { return };
        let Some((row, _)) = place.reference().and_then(row_of) else { return };
        let (array, dimension) = (row.variable, row.depth());
        let mut rest = std::mem::replace(place, row).path.into_iter().skip(1);
        if let Some(Selector::Index(index)) = rest.next() {
            let span = index.span;
            let checked = ExprKind::InRange { index: Box::new(index), array, dimension };
            place.path.push(Selector::Index(Expr::new(checked, Type::Int, span).checked()));
        }
        place.path.extend(rest);
    });
    ir::walk_stmts_mut(body, &mut |stmt| {
        let elements =
            assigned_list(stmt).and_then(|(id, list)| initial_entries(list, plain.get(&id)?));
        if let (StmtKind::Declare(declared), Some(elements)) = (&mut stmt.kind, elements) {
            declared.initialiser = (!elements.is_empty()).then_some(Initialiser::List(elements));
        }
    });
}

/// Replaces `k = [1, 2]`, where `k` is a plain array in an attribute or a global, with an
/// assignment to each given element. This is safe as `k` is still all zeros and nothing can read it
/// meanwhile: otherwise `early_arrays` would have used `fill_list`, and `k` would be a list.
fn assign_elements(program: &mut Program, stmt: Stmt, plain: &Shapes, out: &mut Vec<Stmt>) {
    let StmtKind::Evaluate(Expr { kind: ExprKind::Assign(_, parts), .. }) = stmt.kind else {
        return;
    };
    let (array, list) = *parts;
    let variable = &program.variables[array.variable];
    // A zeroed string is `NULL`, and an attribute has no declaration that would set it to `""`.
    if (variable.role, variable.ty) == (Role::Member, Type::Str) {
        let empty = |_: &mut Program, element: Place| {
            vec![Stmt::assign(element, Expr::text("", stmt.span))]
        };
        out.extend(for_each_element(program, array.clone(), stmt.span, empty));
    }
    let elements = initial_entries(&list, &plain[&array.variable]).unwrap_or_default();
    Initialiser::List(elements).assign_to(array, stmt.span, out);
}
