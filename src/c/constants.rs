//! Array sizes and static initialisers must be constant, and to C a `const` variable is not.
//!
//! A constant that is used there becomes an `enum` if it can. Otherwise its value is written out.

use rustc_hash::FxHashSet;

use super::literals;
use crate::ir::{
    self, BinaryOp, Declaration, Dimension, Expr, ExprKind, Item, Literal, Program, Role, Stmt,
    StmtKind, Storage, Table, Type, Variable, VariableId,
};

/// A constant expression that is taller than this is replaced by its value.
const TALLEST_TREE: usize = 40;

/// Gives the constants whose values had to be written out.
pub fn settle(program: &mut Program) -> FxHashSet<VariableId> {
    let Program { variables, records, functions, items, .. } = program;
    let mut settler = Settler { variables, inlined: FxHashSet::default() };
    // Backwards, so that every use of a constant has been seen before its own declaration.
    for id in functions.ids() {
        ir::walk_exprs_mut(&mut functions[id].body, &mut fold_lowest_remainder);
        settler.body(&mut functions[id].body);
    }
    for item in items.iter_mut().rev() {
        match item {
            Item::Global(stmt) => settler.body(std::slice::from_mut(stmt)),
            Item::Record(id) => settler.body(&mut records[*id].body),
            Item::Function(_) => {}
        }
    }
    settler.inlined
}

struct Settler<'p> {
    variables: &'p mut Table<VariableId, Variable>,
    inlined: FxHashSet<VariableId>,
}

impl Settler<'_> {
    fn body(&mut self, body: &mut [Stmt]) {
        for stmt in body.iter_mut().rev() {
            stmt.each_body_mut(|inner| self.body(inner));
            if let StmtKind::Declare(declaration) = &mut stmt.kind {
                self.declaration(declaration);
            }
        }
    }

    fn declaration(&mut self, declaration: &mut Declaration) {
        let id = declaration.variable;
        let mut dimensions = std::mem::take(&mut self.variables[id].dimensions);
        for dimension in &mut dimensions {
            if let Dimension::Fixed(_, written) = dimension {
                self.make_constant(written);
            }
        }
        self.variables[id].dimensions = dimensions;

        let is_static = self.variables[id].role == Role::Global
            || matches!(self.variables[id].storage, Storage::Static | Storage::Enumerated);
        if let Some(initialiser) = declaration.initialiser.as_mut().filter(|_| is_static) {
            initialiser.each_value_mut(&mut |value| self.make_constant(value));
        }
    }

    fn make_constant(&mut self, expr: &mut Expr) {
        if height(expr) > TALLEST_TREE {
            fold(expr);
        }
        self.replace_non_constants(expr);
    }

    fn replace_non_constants(&mut self, expr: &mut Expr) {
        fold_lowest_remainder(expr);
        match expr.place().map(|place| place.variable) {
            Some(id) if expr.as_variable().is_some() && fits_enum(expr) => {
                self.variables[id].storage = Storage::Enumerated
            }
            Some(id) => {
                expr.kind = ExprKind::Inlined(id);
                self.inlined.insert(id);
            }
            None if is_constant_operation(expr) => {
                expr.each_operand_mut(|operand| self.replace_non_constants(operand));
            }
            None => fold(expr),
        }
    }
}

fn fits_enum(constant: &Expr) -> bool {
    constant.ty == Type::Char || constant.known_int().is_some_and(literals::is_small)
}

/// Whether C works this operation out when it compiles, given constant operands.
fn is_constant_operation(expr: &Expr) -> bool {
    match &expr.kind {
        _ if matches!(expr.known, Some(Literal::Float(value)) if !value.is_finite()) => false,
        ExprKind::Binary(op, operands) => match operands[0].ty {
            _ if op.floors() => false,
            Type::Str => false,
            Type::Float => *op != BinaryOp::Remainder,
            _ => true,
        },
        ExprKind::Unary(..) | ExprKind::Literal(_) | ExprKind::Inlined(_) => true,
        _ => false,
    }
}

/// The lowest integer `% -1` is 0 here, but undefined in C.
fn fold_lowest_remainder(expr: &mut Expr) {
    if let ExprKind::Binary(BinaryOp::Remainder, operands) = &expr.kind
        && operands[1].known_int() == Some(-1)
        && operands[0].known_int() == Some(i64::MIN)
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
