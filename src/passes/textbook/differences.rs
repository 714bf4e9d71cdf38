//! Finds the ways in which the C may behave unlike its source, for the comment at the top of the C.

use crate::ir::routines::Textbook;
use crate::ir::{Builtin, Difference, Directive, Expr, ExprKind, Program, Traits, Type};
use crate::passes::Context;
use crate::passes::ascii::Ascii;

/// Notes if C may count bytes where the source counts characters. It runs before `formats`, which
/// can turn a `Pad` into a `printf` width.
pub fn note_text(program: &mut Program, _: &mut Context) {
    let ascii = Ascii::of(program);
    note(program, |expr| {
        use Builtin::{CharAt, Length, Pad, Slice};
        let ExprKind::Builtin(builtin, operands) = &expr.kind else { return None };
        let counts_characters =
            matches!(builtin, Length | Slice | CharAt | Pad(_)) || builtin.has(Traits::SEARCHES);
        (counts_characters && !ascii.covers(&operands[0])).then_some(Difference::Bytes)
    });
}

/// Runs while the checks that could not be proved are still marked.
pub fn note_checks(program: &mut Program, Context { calls, .. }: &mut Context) {
    note(program, |expr| match expr.kind {
        ExprKind::Builtin(Builtin::Input | Builtin::Parse, _) => Some(Difference::TrustsInput),
        _ if !expr.is_checked() => None,
        // `library` keeps this guard, as `max(width, 0)`.
        ExprKind::Builtin(Builtin::ToWidth, _) => None,
        ExprKind::InRange { .. }
        | ExprKind::Size { .. }
        | ExprKind::Builtin(Builtin::Slice | Builtin::CharAt, _) => Some(Difference::TrustsIndexes),
        _ => Some(Difference::TrustsArithmetic),
    });
    if calls.is_recursive.values().any(|&it| it) {
        program.differences.insert(Difference::TrustsRecursion);
    }
}

/// Runs last, once all library calls are in place. `Exit` is only used for a missing `return`.
pub fn note_library(program: &mut Program, _: &mut Context) {
    note(program, |expr| match expr.kind {
        ExprKind::Builtin(Builtin::Directive(Directive::General), _) => Some(Difference::Floats),
        ExprKind::Builtin(builtin, _) if builtin.has(Traits::LEAKS) => Some(Difference::Leaks),
        _ => match expr.as_routine()? {
            Textbook::Seed => Some(Difference::Dice),
            Textbook::Exit => Some(Difference::TrustsReturns),
            _ => None,
        },
    });
    let mut has_integers = program.variables.values().any(|variable| variable.ty.is_integer());
    has_integers |= program.differences.contains(&Difference::TrustsArithmetic);
    if program.integer == Type::Int32 && has_integers {
        program.differences.insert(Difference::SmallIntegers);
    }
}

fn note(program: &mut Program, difference_in: impl Fn(&Expr) -> Option<Difference>) {
    let mut found = std::mem::take(&mut program.differences);
    program.walk_exprs(|expr| found.extend(difference_in(expr)));
    program.differences = found;
}
