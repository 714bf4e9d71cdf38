//! Puts C's own operators and library, or else a small helper, in place of each built-in.

use super::call;
use crate::ir::routines::Textbook;
use crate::ir::{
    self, BinaryOp, Builtin, Expr, ExprKind, Initialiser, Item, Library, Literal, Program, Routine,
    Stmt, StmtKind, Storage, Traits, Type, UnaryOp,
};
use crate::passes::Context;

pub fn run(program: &mut Program, _: &mut Context) {
    program.libraries = &[Library::Textbook];
    program.rewrite_bodies(|program, id, body| {
        ir::walk_stmts_mut(body, &mut |stmt| {
            let is_stored = matches!(stmt.kind, StmtKind::Declare(_) | StmtKind::Return(_));
            stmt.each_expr_mut(&mut |whole| {
                whole.walk_mut(&mut |expr| lower_operation(program, expr));
                if is_stored {
                    convert_implicitly(whole);
                }
            });
            if let StmtKind::Return(Some(status)) = &mut stmt.kind
                && let Some(known) =
                    status.known_int().filter(|_| id == program.main && !status.fits_enum())
            {
                // Only the low byte reaches the system, and compilers warn if more is cut off.
                *status = Expr::int(known & 0xff, status.span);
            }
        });
        if let Some(missing) = body.pop_if(|last| matches!(last.kind, StmtKind::MissingReturn)) {
            let status = call(Textbook::ExitFailure, [], Type::Int, missing.span);
            body.push(Stmt::evaluate(call(Textbook::Exit, [status], Type::Nothing, missing.span)));
            body.push(Stmt::remark("there is no value to return here", true, missing.span));
        }
    });
    restyle_constants(program);
}

/// Makes an `enum` of each global integer constant that fits one. A string constant loses its own
/// `const`, as its type is already `const char *`.
fn restyle_constants(program: &mut Program) {
    for item in &program.items {
        if let Item::Global(Stmt { kind: StmtKind::Declare(declaration), .. }) = item
            && let Some(Initialiser::Value(value @ Expr { ty: Type::Int | Type::Int32, .. })) =
                &declaration.initialiser
            && value.fits_enum()
            && program.variables[declaration.variable].is_read_only
        {
            program.variables[declaration.variable].storage = Storage::Enumerated;
        }
    }
    for id in program.variables.ids() {
        let variable = &mut program.variables[id];
        variable.is_read_only &= variable.ty != Type::Str;
    }
}

/// Lowers one node, whose operands have been lowered already.
fn lower_operation(program: &Program, expr: &mut Expr) {
    let (ty, span) = (expr.ty, expr.span);
    match &mut expr.kind {
        ExprKind::Builtin(builtin, operands) => {
            let lowered = lower_builtin(*builtin, std::mem::take(operands), expr);
            *expr = Expr { is_grouped: expr.is_grouped, ..lowered };
        }
        ExprKind::Extent(row) => {
            *expr = program.variables[row.leaf()].dimensions[row.depth()].size(program, span);
        }
        ExprKind::Binary(BinaryOp::Remainder, operands) if ty == Type::Float => {
            *expr = call(Textbook::FloatRemainder, operands.each_mut().map(Expr::take), ty, span);
        }
        ExprKind::Binary(BinaryOp::GuardedRemainder, operands) => {
            *expr = call(Textbook::Remainder, operands.each_mut().map(Expr::take), ty, span);
        }
        ExprKind::Binary(op, operands) if op.is_comparison() => {
            let [left, right] = &mut **operands;
            if let ExprKind::Builtin(search, texts) = &mut left.kind
                && search.has(Traits::SEARCHES)
                && let Some(test) = presence_test(*op, right)
            {
                *op = test;
                *left = Expr::routine(Textbook::Search, std::mem::take(texts), Type::Int, span);
                *right = call(Textbook::Null, [], Type::Int, span);
                return;
            }
            suit_to_comparison(left, right);
            suit_to_comparison(right, left);
        }
        ExprKind::Binary(_, operands) => operands.iter_mut().for_each(use_character_as_code),
        ExprKind::Assign(None, parts) => convert_implicitly(&mut parts.1),
        ExprKind::Assign(Some(BinaryOp::Add | BinaryOp::Subtract), parts) if ty.is_integer() => {
            convert_implicitly(&mut parts.1);
        }
        ExprKind::Call(_, arguments) => arguments.iter_mut().for_each(convert_implicitly),
        _ => {}
    }
}

fn lower_builtin(builtin: Builtin, mut operands: Vec<Expr>, whole: &Expr) -> Expr {
    let (ty, span) = (whole.ty, whole.span);
    let keep_builtin = |builtin, operands| Expr::builtin(builtin, operands, ty, span);
    let cast_from_float = |routine, operands| {
        let float = Expr::routine(routine, operands, Type::Float, span);
        Expr::new(ExprKind::Unary(UnaryOp::Cast, Box::new(float)), ty, span)
    };
    let is_float = ty == Type::Float;
    let routine = match builtin {
        Builtin::Abs if is_float => Textbook::FloatAbs,
        Builtin::Abs if ty == Type::Int32 => Textbook::IntAbs,
        Builtin::Abs => Textbook::Abs,
        Builtin::Min if is_float => Textbook::FloatMin,
        Builtin::Max if is_float => Textbook::FloatMax,
        Builtin::Min => Textbook::Min,
        Builtin::Max => Textbook::Max,
        Builtin::Power if !is_float => Textbook::Power,
        Builtin::Floor => return cast_from_float(Textbook::Floor, operands),
        Builtin::Round if ty == Type::Int32 => {
            return cast_from_float(Textbook::FloatRound, operands);
        }
        Builtin::Round => Textbook::Round,

        Builtin::Length => {
            return keep_builtin(
                Builtin::AsInt,
                vec![Expr::routine(Textbook::Length, operands, ty, span)],
            );
        }
        Builtin::CharCode => return keep_builtin(Builtin::AsInt, operands),
        Builtin::CharAt => {
            drop_length_casts(&mut operands[1]);
            return keep_builtin(Builtin::Subscript, operands);
        }
        Builtin::CharText if matches!(operands[0].kind, ExprKind::Literal(Literal::Char(0))) => {
            return Expr::text("", span);
        }
        Builtin::CharText => Textbook::CharacterText,
        Builtin::ToPrecision => return operands.remove(0),
        Builtin::ToWidth => {
            operands.push(Expr::int(0, span)); // A negative width counts as 0: `max(width, 0)`.
            Textbook::Max
        }
        Builtin::Join => Textbook::Join,
        Builtin::Slice => Textbook::Slice,
        Builtin::Upper if ty == Type::Str => Textbook::Upper,
        Builtin::Lower if ty == Type::Str => Textbook::Lower,
        Builtin::Parse if is_float => Textbook::ToFloat,
        Builtin::Parse => Textbook::ToInteger,
        Builtin::Helper(it) => return Expr::routine(Routine(&it.textbook), operands, ty, span),
        // Without their checks, the rest are already written with C's operators or library.
        _ => return keep_builtin(builtin, operands),
    };
    if matches!(routine, Textbook::Slice | Textbook::Min | Textbook::Max) {
        operands.iter_mut().for_each(convert_implicitly);
    }
    Expr::routine(routine, operands, ty, span)
}

/// The operator with which a test like `find(s, t) >= 0` becomes `strstr(s, t) != NULL`, if any.
fn presence_test(op: BinaryOp, right: &Expr) -> Option<BinaryOp> {
    match (op, right.known_int()?) {
        (BinaryOp::GreaterOrEqual, 0) | (BinaryOp::Greater | BinaryOp::NotEqual, -1) => {
            Some(BinaryOp::NotEqual)
        }
        (BinaryOp::Less, 0) | (BinaryOp::Equal, -1) => Some(BinaryOp::Equal),
        _ => None,
    }
    .filter(|_| matches!(right.kind, ExprKind::Literal(_) | ExprKind::Unary(..)))
}

/// Drops the `(int)` from a value that C converts by itself, as it does in an assignment.
fn convert_implicitly(value: &mut Expr) {
    if let Some(inner) = inside_int_cast(value) {
        *value = inner.take();
    }
}

/// `s[(int)strlen(s) - 1]` loses its cast: a valid index is the same in unsigned arithmetic.
fn drop_length_casts(value: &mut Expr) {
    if let ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract, terms) = &mut value.kind
        && value.ty.is_integer()
    {
        terms.iter_mut().for_each(drop_length_casts);
    } else if let Some(length) = inside_int_cast(value).filter(|inner| inner.ty.is_integer()) {
        *value = length.take();
    }
}

/// Turns `(int)c` into `CharCode`, which the writer can leave as a bare `c` in arithmetic.
fn use_character_as_code(operand: &mut Expr) {
    if let ExprKind::Builtin(builtin @ Builtin::AsInt, inner) = &mut operand.kind
        && inner[0].ty == Type::Char
    {
        *builtin = Builtin::CharCode;
    }
}

/// Adjusts the casts on an operand that is compared with a constant. Compilers warn if the
/// operand's C type alone decides the result, as in `strlen(s) >= 0`.
fn suit_to_comparison(operand: &mut Expr, other: &Expr) {
    let Some(limit) = other.known_int() else { return };
    let (ty, span) = (operand.ty, operand.span);
    // `fits_enum` serves here to ask whether the constant fits in a C `int`.
    if !other.fits_enum() {
        return widen(operand);
    }
    match inside_int_cast(operand) {
        // A `char` may be signed or not, so 0 and 127 can each be an end of its range.
        Some(character) if character.ty == Type::Char && !(1..127).contains(&limit) => {
            *operand = call(Textbook::Code, [character.take()], ty, span);
        }
        // A positive constant compares correctly with an unsigned number, so the cast can go.
        Some(inner) if limit > 0 => *operand = inner.take(),
        _ => {}
    }
}

/// Converts the string lengths and character codes in the value to `long long` rather than `int`.
fn widen(value: &mut Expr) {
    let (ty, span) = (value.ty, value.span);
    match &mut value.kind {
        ExprKind::Binary(..) | ExprKind::Unary(..) => value.each_operand_mut(widen),
        ExprKind::Builtin(Builtin::AsInt | Builtin::CharCode, operands) => {
            let inner = operands[0].take();
            *value = if inner.ty == Type::Char {
                call(Textbook::Code, [inner], ty, span)
            } else {
                Expr::new(ExprKind::Unary(UnaryOp::Cast, Box::new(inner)), ty, span)
            };
        }
        _ => {}
    }
}

fn inside_int_cast(value: &mut Expr) -> Option<&mut Expr> {
    match &mut value.kind {
        ExprKind::Builtin(Builtin::AsInt, operands) => operands.first_mut(),
        _ => None,
    }
}
