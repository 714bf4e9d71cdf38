//! Builds the expressions, or *parts*, that are joined to show a value in a line of the trace:
//! text in quotes, and records and arrays in braces.

use crate::ir::{Builtin, Expr, ExprKind, Place, Program, Selector, Type};
use crate::source::Span;

/// Once a line has this many parts, the rest of a record or array is left out.
const MAX_PARTS: usize = 60;

pub fn describe(program: &Program, value: Expr, parts: &mut Vec<Expr>) {
    let span = value.span;
    match (value.ty, value.kind) {
        (Type::Record(record), ExprKind::Read(place)) => {
            let members = &program.records[record].members;
            listed(members, false, span, parts, |&member, parts| {
                parts.push(Expr::text(&format!("{} = ", program.variables[member].name), span));
                describe_place(program, place.clone().with(Selector::Member(member)), span, parts);
            });
        }
        (ty @ (Type::Str | Type::Char), kind) => {
            let operands = vec![Expr::new(kind, ty, span)];
            parts.push(Expr::builtin(Builtin::Quoted, operands, Type::Str, span));
        }
        (ty, kind) => parts.push(Expr::new(kind, ty, span)),
    }
}

pub fn describe_place(program: &Program, place: Place, span: Span, parts: &mut Vec<Expr>) {
    let variable = &program.variables[place.leaf()];
    let Some(dimension) = variable.dimensions.get(place.depth()) else {
        return describe(program, Expr::new(ExprKind::Read(place), variable.ty, span), parts);
    };
    // Of an array sized at run time, only the first element is sure to exist.
    let shown = dimension.fixed().unwrap_or(1).min(10);
    let indexes: Vec<_> = (0..shown).collect();
    listed(&indexes, dimension.fixed() != Some(shown), span, parts, |&index, parts| {
        let element = place.clone().with(Selector::Index(Expr::int(index, span)));
        describe_place(program, element, span, parts);
    });
}

/// Adds `{a, b}`, or `{a, b, ...}` if there is more than is shown.
fn listed<T>(
    entries: &[T],
    mut has_more: bool,
    span: Span,
    parts: &mut Vec<Expr>,
    describe: impl Fn(&T, &mut Vec<Expr>),
) {
    for (position, entry) in entries.iter().enumerate() {
        if position > 0 && parts.len() > MAX_PARTS {
            has_more = true;
            break;
        }
        parts.push(Expr::text(if position == 0 { "{" } else { ", " }, span));
        describe(entry, parts);
    }
    parts.push(Expr::text(if has_more { ", ...}" } else { "}" }, span));
}
