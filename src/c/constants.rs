//! Array sizes, case labels and static initialisers must be C constant expressions, which a `const`
//! variable is not.
//!
//! A constant used in such a place becomes an `enum`, as do the constants declared next to it:
//! `const long long SIZE = 3;` becomes `enum { SIZE = 3 };`. If no `enum` can hold the value, the
//! value is written in place of the name.

use rustc_hash::FxHashSet;

use crate::ir::{
    self, BinaryOp, Declaration, Dimension, Expr, ExprKind, Initialiser, Item, Literal, Program,
    Role, Stmt, StmtKind, Storage, Table, Type, Variable, VariableId,
};

/// A constant expression whose tree is taller than this is replaced by its value, which
/// keeps it well within the 63 nested parentheses that C99 promises.
const MAX_HEIGHT: usize = 40;

/// Rewrites all that must be a C constant expression. Returns the constants that were inlined.
pub fn lower(program: &mut Program) -> FxHashSet<VariableId> {
    let Program { variables, records, functions, items, .. } = program;
    let mut lowerer = ConstantLowerer { variables, inlined: FxHashSet::default() };
    // Functions before globals, and each body backwards, so a constant's uses are all seen first.
    for id in functions.ids() {
        ir::walk_exprs_mut(&mut functions[id].body, &mut fold_lowest_remainder);
        lowerer.body(functions[id].body.iter_mut());
    }
    for run in items.chunk_by_mut(|a, b| matches!((a, b), (Item::Global(_), Item::Global(_)))).rev()
    {
        if let [Item::Record(id)] = run {
            lowerer.body(records[*id].body.iter_mut());
        }
        let globals = run.iter_mut().filter_map(|item| match item {
            Item::Global(stmt) => Some(stmt),
            _ => None,
        });
        lowerer.body(globals);
    }
    lowerer.inlined
}

struct ConstantLowerer<'p> {
    variables: &'p mut Table<VariableId, Variable>,
    inlined: FxHashSet<VariableId>,
}

impl ConstantLowerer<'_> {
    fn body<'s>(&mut self, body: impl DoubleEndedIterator<Item = &'s mut Stmt>) {
        // A run of constants' declarations, with nothing but comments and blank lines between them.
        let mut neighbours = Vec::new();
        for stmt in body.rev().filter(|stmt| !stmt.is_trivia()) {
            stmt.each_body_mut(|inner| self.body(inner.iter_mut()));
            match &mut stmt.kind {
                StmtKind::Declare(declaration) => {
                    self.declaration(declaration);
                    if self.variables[declaration.variable].is_read_only {
                        neighbours.push(declaration);
                        continue;
                    }
                }
                StmtKind::Switch(switch) => {
                    for label in switch.cases.iter_mut().filter_map(|case| case.label.as_mut()) {
                        self.make_constant(label);
                    }
                }
                _ => {}
            }
            self.spread_enum(&mut neighbours);
        }
        self.spread_enum(&mut neighbours);
    }

    /// If any of `neighbours` is an `enum`, makes an `enum` of each that fits. Empties the list.
    fn spread_enum(&mut self, neighbours: &mut Vec<&mut Declaration>) {
        let has_enum =
            neighbours.iter().any(|it| self.variables[it.variable].storage == Storage::Enumerated);
        for declaration in neighbours.drain(..).filter(|_| has_enum) {
            if matches!(&declaration.initialiser, Some(Initialiser::Value(value)) if value.fits_enum())
            {
                self.variables[declaration.variable].storage = Storage::Enumerated;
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
        if height(expr) > MAX_HEIGHT {
            fold(expr);
        }
        self.replace_non_constants(expr);
    }

    fn replace_non_constants(&mut self, expr: &mut Expr) {
        fold_lowest_remainder(expr);
        match expr.place().map(|place| place.variable) {
            Some(id) if expr.as_variable().is_some() && expr.fits_enum() => {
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

/// Whether this operation on constant operands is a constant expression in C.
fn is_constant_operation(expr: &Expr) -> bool {
    match &expr.kind {
        _ if matches!(expr.known, Some(Literal::Float(value)) if !value.is_finite()) => false,
        ExprKind::Binary(op, operands) => match operands[0].ty {
            // Floor division and comparisons of strings become calls in C.
            _ if op.floors() => false,
            Type::Str => false,
            // tcc does not compare floats until the program runs.
            Type::Float => op.is_arithmetic() && *op != BinaryOp::Remainder,
            _ => true,
        },
        ExprKind::Unary(..) | ExprKind::Literal(_) | ExprKind::Inlined(_) => true,
        _ => false,
    }
}

/// Folds `i64::MIN % -1`, which is 0 in the IR but undefined in C.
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
        *expr = Expr { ty: expr.ty, ..Expr::literal(value, expr.span) };
    }
}

fn height(expr: &Expr) -> usize {
    let mut tallest = 0;
    expr.each_operand(|operand| tallest = tallest.max(height(operand)));
    tallest + 1
}
