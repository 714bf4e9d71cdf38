//! Makes strings start empty. Left to itself, C would start them as null pointers.

use super::MAX_SPARSE_BYTES;
use super::lists::value_count;
use crate::ir::elements::{for_each_element, string_count, string_members};
use crate::ir::{
    Declaration, Dimension, Expr, Initialiser, Place, Program, Selector, Stmt, Type, VariableId,
};
use crate::source::Span;

/// More empty strings than this are set by `fill`, except in one record with no array of strings.
const MAX_EXPLICIT_STRINGS: u64 = 8;

/// Writes the missing empty strings into the initialiser. Gives false if `fill` must set them.
pub fn pad(program: &Program, declaration: &mut Declaration, span: Span) -> bool {
    let variable = &program.variables[declaration.variable];
    let given = declaration.initialiser.as_ref().map_or(0, value_count);
    let missing = string_count(program, declaration.variable).saturating_sub(given);
    // One record, in which each missing string is a member of its own, not an array's element.
    let is_flat_record = variable.ty.is_record()
        && !variable.is_array()
        && missing == string_members(program, variable.ty).len() as u64;
    let is_mostly_empty = given == 0 && program.bytes_of(variable) > MAX_SPARSE_BYTES;
    if missing > MAX_EXPLICIT_STRINGS && !is_flat_record || missing > 0 && is_mostly_empty {
        return false;
    }
    if missing > 0 {
        let initialiser = declaration.initialiser.get_or_insert(Initialiser::List(Vec::new()));
        complete(program, variable.ty, &variable.dimensions, initialiser, span);
    }
    true
}

/// Extends an initialiser to every string: in a `Str[3]`, `["a"]` becomes `["a", "", ""]`.
pub fn complete(
    program: &Program,
    ty: Type,
    dimensions: &[Dimension],
    initialiser: &mut Initialiser,
    span: Span,
) {
    let Initialiser::List(entries) = initialiser else { return };
    let nothing = || Initialiser::List(Vec::new());
    match dimensions {
        _ if ty != Type::Str && !ty.is_record() => {}
        [outer, inner @ ..] => {
            entries.resize_with(outer.fixed().unwrap_or(1) as usize, || nothing().into());
            entries.iter_mut().for_each(|e| complete(program, ty, inner, &mut e.value, span));
        }
        [] if ty == Type::Str => *initialiser = Initialiser::Value(empty(span)),
        [] => {
            let emptied = |member: VariableId| {
                let (mut value, dimensions) = (nothing(), &program.variables[member].dimensions);
                complete(program, Type::Str, dimensions, &mut value, span);
                (member, value)
            };
            let members = string_members(program, ty).into_iter();
            *initialiser = Initialiser::Members(members.map(emptied).collect());
        }
    }
}

pub fn fill(program: &mut Program, variable: VariableId, span: Span) -> Vec<Stmt> {
    fill_place(program, variable.into(), span)
}

fn fill_place(program: &mut Program, place: Place, span: Span) -> Vec<Stmt> {
    if string_count(program, place.leaf()) == 0 {
        return Vec::new();
    }
    let ty = program.variables[place.leaf()].ty;
    for_each_element(program, place, span, |program, element| {
        if ty == Type::Str {
            return vec![Stmt::assign(element, empty(span))];
        }
        let members = string_members(program, ty).into_iter();
        let places = members.map(|member| element.clone().with(Selector::Member(member)));
        places.flat_map(|member| fill_place(program, member, span)).collect()
    })
}

fn empty(span: Span) -> Expr {
    Expr::text("", span)
}
