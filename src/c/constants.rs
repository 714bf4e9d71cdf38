//! Array sizes and static initialisers must be constant, and to C a `const` variable is not.
//!
//! A constant that is used there becomes an `enum` if it can. Otherwise its value is written out.

use crate::ir::{
    self, BinaryOp, Declaration, Dimension, Expr, ExprKind, Item, Literal, Program, Role, Stmt,
    StmtKind, Storage, Table, Type, Variable, VariableId,
};

/// A constant expression that is taller than this is replaced by its value.
const TALLEST_TREE: usize = 40;

type Variables = Table<VariableId, Variable>;

pub fn settle(program: &mut Program) {
    // Backwards, so that every use of a constant has been seen before its own declaration.
    program.rewrite_bodies(|program, _, body| {
        ir::walk_exprs_mut(body, &mut fold_lowest_remainder);
        settle_body(&mut program.variables, body);
    });
    for item in program.items.iter_mut().rev() {
        match item {
            Item::Global(stmt) => settle_body(&mut program.variables, std::slice::from_mut(stmt)),
            Item::Record(id) => settle_body(&mut program.variables, &mut program.records[*id].body),
            Item::Function(_) => {}
        }
    }
}

fn settle_body(variables: &mut Variables, body: &mut [Stmt]) {
    for stmt in body.iter_mut().rev() {
        stmt.each_body_mut(|inner| settle_body(variables, inner));
        if let StmtKind::Declare(declaration) = &mut stmt.kind {
            settle_declaration(variables, declaration);
        }
    }
}

fn settle_declaration(variables: &mut Variables, declaration: &mut Declaration) {
    let id = declaration.variable;
    let mut dimensions = std::mem::take(&mut variables[id].dimensions);
    for dimension in &mut dimensions {
        if let Dimension::Fixed(_, written) = dimension {
            make_constant(variables, written);
        }
    }
    variables[id].dimensions = dimensions;

    let is_static = variables[id].role == Role::Global
        || matches!(variables[id].storage, Storage::Static | Storage::Enumerated);
    if let Some(initialiser) = declaration.initialiser.as_mut().filter(|_| is_static) {
        initialiser.each_value_mut(&mut |value| make_constant(variables, value));
    }
}

fn make_constant(variables: &mut Variables, expr: &mut Expr) {
    if height(expr) > TALLEST_TREE {
        fold(expr);
    }
    replace_non_constants(variables, expr);
}

fn replace_non_constants(variables: &mut Variables, expr: &mut Expr) {
    fold_lowest_remainder(expr);
    if let Some(id) = expr.as_variable() {
        let fits_enum = match expr.known {
            Some(Literal::Int(value)) => i32::try_from(value).is_ok(),
            _ => expr.ty == Type::Char,
        };
        if fits_enum {
            variables[id].storage = Storage::Enumerated;
        } else {
            expr.kind = ExprKind::Inlined(id);
        }
        return;
    }
    let is_constant_in_c = match &expr.kind {
        _ if matches!(expr.known, Some(Literal::Float(value)) if !value.is_finite()) => false,
        ExprKind::Binary(op, operands) => match operands[0].ty {
            Type::Str => false,
            Type::Float => *op != BinaryOp::Remainder,
            _ => true,
        },
        ExprKind::Unary(..) | ExprKind::Literal(_) | ExprKind::Inlined(_) => true,
        _ => false,
    };
    if is_constant_in_c {
        expr.each_operand_mut(|operand| replace_non_constants(variables, operand));
    } else {
        fold(expr);
    }
}

/// The lowest integer `% -1` is 0 here, but undefined in C, for `int` and for `long long`.
fn fold_lowest_remainder(expr: &mut Expr) {
    if let ExprKind::Binary(BinaryOp::Remainder, operands) = &expr.kind
        && operands[1].known_int() == Some(-1)
        && operands[0].known_int().is_some_and(|n| n == i64::MIN || n == i64::from(i32::MIN))
    {
        fold(expr);
    }
}

fn fold(expr: &mut Expr) {
    if let Some(value) = expr.known.clone() {
        *expr = Expr::literal(value, expr.span);
    }
}

fn height(expr: &Expr) -> usize {
    let mut tallest = 0;
    expr.each_operand(|operand| tallest = tallest.max(height(operand)));
    tallest + 1
}
