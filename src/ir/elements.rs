//! Builds the loops that do something to every element of an array, or every string in a variable.

use super::{
    BinaryOp, Dimension, Expr, Loop, Place, Program, Selector, Stmt, Type, Variable, VariableId,
};
use crate::source::Span;

const COUNTER_NAMES: [&str; 3] = ["i", "j", "k"];

/// Nests one loop for each dimension. `body` is given the indexes of one element. With
/// `outer_loops` of 1 the counters start at `j`, not `i`. That is only for readability, since
/// `c/names.rs` renames any that clash.
pub fn for_each_index(
    program: &mut Program,
    dimensions: &[Dimension],
    outer_loops: usize,
    span: Span,
    body: impl FnOnce(&mut Program, Vec<Selector>) -> Vec<Stmt>,
) -> Vec<Stmt> {
    let names = COUNTER_NAMES.iter().cycle().skip(outer_loops).take(dimensions.len());
    let ty = program.integer;
    let counters: Vec<_> =
        names.map(|&name| program.variables.add(Variable::temporary(name, ty))).collect();
    let read = |counter| Expr::variable(counter, ty, span);
    let innermost = body(program, counters.iter().map(|&i| Selector::Index(read(i))).collect());

    counters.iter().zip(dimensions).rev().fold(innermost, |body, (&counter, dimension)| {
        let start = Stmt::declare(counter, Some(program.int(0, span)), span);
        let condition = Expr::binary(BinaryOp::Less, read(counter), dimension.size(program, span));
        let step = Expr { ty, ..Expr::step(BinaryOp::Add, counter, span) };
        vec![Stmt::new(Loop::stepping(start, condition, step, body).into(), span)]
    })
}

/// Applies `action` to each element of a variable or member, or to itself if it is no array.
pub fn for_each_element(
    program: &mut Program,
    place: Place,
    span: Span,
    action: impl FnOnce(&mut Program, Place) -> Vec<Stmt>,
) -> Vec<Stmt> {
    let dimensions = program.variables[place.leaf()].dimensions.clone();
    let outer_loops = place.path.iter().filter(|it| matches!(it, Selector::Index(_))).count();
    for_each_index(program, &dimensions, outer_loops, span, |program, indexes| {
        action(program, indexes.into_iter().fold(place, Place::with))
    })
}

/// The members of a record type that are strings or arrays of them. Any other type has none.
pub fn string_members(program: &Program, ty: Type) -> Vec<VariableId> {
    let members = ty.record().into_iter().flat_map(|record| &program.records[record].members);
    members.copied().filter(|&member| program.variables[member].ty == Type::Str).collect()
}

/// How many strings in a variable must start as `""`, counting a run-time dimension as 1.
pub fn string_count(program: &Program, variable: VariableId) -> u64 {
    let variable = &program.variables[variable];
    if variable.is_filled_first {
        return 0;
    }
    let members = string_members(program, variable.ty).into_iter();
    let in_members: u64 = members.map(|member| string_count(program, member)).sum();
    variable.fixed_elements().saturating_mul(in_members + u64::from(variable.ty == Type::Str))
}
