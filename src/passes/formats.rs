//! Turns the values of each print and join into things that one `printf` format can express.
//!
//! ```text
//! say(join(a, "!"), padLeft(n, 6), c)   =>   print(a, "!", Width(n, 6), CharText(c))
//! r = decimals(x, n)                    =>   r = Join(Fixed(x, ToPrecision(n)))
//! ```
//!
//! `CharText` prints a null character as nothing; `ToWidth` and `ToPrecision` keep a number within
//! its limits. The range pass removes each of these *guards* that it proves needless.

use super::Context;
use super::ascii::Ascii;
use crate::ir::{
    self, Builtin, DECIMALS, Directive, Expr, ExprKind, Flavour, Literal, Program, StmtKind, Type,
    WIDTHS,
};

pub fn run(program: &mut Program, _: &mut Context) {
    // `printf` pads by bytes. Textbook C accepts that; otherwise the text must be ASCII.
    let pads_string = |expr: &Expr| matches!(&expr.kind, ExprKind::Builtin(Builtin::Pad(_), operands) if operands[0].ty == Type::Str);
    let must_be_exact = program.flavour != Flavour::Textbook && program.any_expr(pads_string);
    let ascii = must_be_exact.then(|| Ascii::of(program));
    let may_use_printf = &|text: &Expr| ascii.as_ref().is_none_or(|ascii| ascii.covers(text));
    program.rewrite_bodies(|_, _, body| {
        ir::walk_stmts_mut(body, &mut |stmt| {
            stmt.each_expr_mut(&mut |whole| {
                whole.walk_mut(&mut |expr| lower_operation(expr, may_use_printf));
            });
            if let StmtKind::Print(values) = &mut stmt.kind {
                lower_values(values);
            }
        });
    });
}

/// Lowers a join, `decimals` or padding. The walk is bottom-up, so its operands are already done.
fn lower_operation(expr: &mut Expr, may_use_printf: &impl Fn(&Expr) -> bool) {
    let ExprKind::Builtin(builtin, operands) = &mut expr.kind else { return };
    let directive = match (*builtin, &mut operands[..]) {
        (Builtin::Join, _) => return lower_values(operands),
        (Builtin::Decimals, [_, places]) => {
            guard(places, Builtin::ToPrecision, DECIMALS);
            Directive::Fixed
        }
        (Builtin::Pad(side), [value, width]) if may_use_printf(value) => {
            if let Some(only) = only_paddable_value(value) {
                *value = only;
            }
            print_character_as_text(value);
            guard(width, Builtin::ToWidth, WIDTHS);
            Directive::Width(side)
        }
        _ => return,
    };
    *builtin = Builtin::Directive(directive);
    let span = expr.span;
    *expr = Expr::builtin(Builtin::Join, vec![expr.take()], Type::Str, span);
}

/// Flattens nested joins into the one format. One level is enough, as the walk is bottom-up.
fn lower_values(values: &mut Vec<Expr>) {
    if values.iter().any(|value| matches!(value.kind, ExprKind::Builtin(Builtin::Join, _))) {
        for value in std::mem::take(values) {
            match value.kind {
                ExprKind::Builtin(Builtin::Join, parts) => values.extend(parts),
                _ => values.push(value),
            }
        }
    }
    values.iter_mut().for_each(print_character_as_text);
}

/// Takes `x` out of `Join(x)`, unless `x` is already padded: a directive has only one width.
fn only_paddable_value(join: &mut Expr) -> Option<Expr> {
    let ExprKind::Builtin(Builtin::Join, values) = &mut join.kind else { return None };
    let [only] = &mut values[..] else { return None };
    let is_padded =
        matches!(only.kind, ExprKind::Builtin(Builtin::Directive(Directive::Width(_)), _));
    (!is_padded).then(|| only.take())
}

/// The null character must print as nothing, and `%c` would print a zero byte.
fn print_character_as_text(value: &mut Expr) {
    if value.ty == Type::Char && value.known.as_ref().is_none_or(Literal::is_zero) {
        let span = value.span;
        *value = Expr::builtin(Builtin::CharText, vec![value.take()], Type::Str, span);
    }
}

fn guard(number: &mut Expr, guard: Builtin, valid: std::ops::RangeInclusive<i64>) {
    let (ty, span) = (number.ty, number.span);
    match number.known_int() {
        Some(known) if valid.contains(&known) => {}
        Some(..0) if guard == Builtin::ToWidth => *number = Expr::int(0, span),
        _ => *number = Expr::builtin(guard, vec![number.take()], ty, span).checked(),
    }
}
