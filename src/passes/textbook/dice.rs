//! Rolls dice with `rand`.
//!
//! ```text
//! roll(1, 6)   =>   rand() % 6 + 1
//! chance()     =>   rand() / (RAND_MAX + 1.0)
//! ```

use super::{call, is_simple};
use crate::ir::routines::Textbook;
use crate::ir::{self, BinaryOp, Builtin, Expr, ExprKind, Literal, Program, Stmt, Type, UnaryOp};
use crate::passes::Context;
use crate::source::Span;

/// Lets C evaluate two rolls in either order, since textbook C does not promise the same rolls for
/// a seed. Each roll becomes a routine without effects, so `order` gives it no temporary.
pub fn allow_any_order(program: &mut Program, _: &mut Context) {
    program.rewrite_exprs(|_, expr| match &mut expr.kind {
        ExprKind::Builtin(roll @ Builtin::Roll, _) => {
            *roll = Builtin::Routine(Textbook::Roll.into())
        }
        ExprKind::Builtin(Builtin::Chance, _) => *expr = chance(expr.span),
        _ => {}
    });
}

pub fn run(program: &mut Program, _: &mut Context) {
    let mut has_dice = false;
    program.rewrite_exprs(|_, expr| {
        has_dice |= expr.operands_of(Textbook::Random).is_some();
        if let Some([low, high]) = expr.operands_of(Textbook::Roll) {
            has_dice = true;
            // The formula repeats `low`. If `low` is not simple, the roll stays a helper call.
            if is_simple(low) {
                *expr = roll(low.clone(), high.clone(), expr.span);
            }
        }
    });
    if has_dice {
        let main = &mut program.functions[program.main];
        let null = call(Textbook::Null, [], Type::Str, main.head);
        let now = call(Textbook::Time, [null], Type::Int, main.head);
        ir::prepend(
            &mut main.body,
            [Stmt::evaluate(call(Textbook::Seed, [now], Type::Nothing, main.head))],
        );
    }
}

/// `rand() % (high - low + 1) + low`, simplified where a bound is written in digits.
fn roll(low: Expr, high: Expr, span: Span) -> Expr {
    use BinaryOp::{Add, Remainder, Subtract};
    let binary = |op, left, right| Expr { span, ..Expr::binary(op, left, right) };
    let ty = low.ty;
    let int = |value| Expr { ty, ..Expr::int(value, span) };
    let (lowest, highest) = (written_number(&low), written_number(&high));
    let count = lowest.zip(highest).and_then(|(low, high)| high.checked_sub(low)?.checked_add(1));
    let faces = match (count, lowest, high.kind.clone()) {
        (Some(count), ..) => int(count),
        (_, Some(1), _) => high,
        // `roll(0, n - 1)` has `n` faces.
        (_, Some(0), ExprKind::Binary(Subtract, parts)) if written_number(&parts[1]) == Some(1) => {
            let [count, _] = *parts;
            count
        }
        (_, Some(low @ ..=0), _) => binary(Add, high, int(1 - low)),
        (_, Some(low), _) => binary(Subtract, high, int(low - 1)),
        _ => binary(Add, binary(Subtract, high, Expr { span, ..low.clone() }), int(1)),
    };
    let face = binary(Remainder, call(Textbook::Random, [], ty, span), faces);
    let rolled = match lowest {
        Some(0) => return face,
        Some(low @ ..0) => binary(Subtract, face, int(-low)),
        _ => binary(Add, face, Expr { span, ..low }),
    };
    rolled.grouped(span)
}

/// The value, if it names no constant, and is too small for `roll`'s arithmetic to overflow.
fn written_number(expr: &Expr) -> Option<i64> {
    let has_name = expr.any(|part| part.place().is_some());
    expr.known_int().filter(|value| !has_name && value.unsigned_abs() < 1 << 62)
}

fn chance(span: Span) -> Expr {
    let as_float = |routine| {
        let integer = Box::new(call(routine, [], Type::Int, span));
        Expr::new(ExprKind::Unary(UnaryOp::ToFloat, integer), Type::Float, span)
    };
    let one = Expr::literal(Literal::Float(1.0), span);
    let count = Expr::binary(BinaryOp::Add, as_float(Textbook::RandomMax), one);
    Expr::binary(BinaryOp::Divide, as_float(Textbook::Random), count)
}
