//! Gives a nullable type, such as a struct of a flag and an Integer, to each variable and result
//! that a null can reach. Adds conversions to and from the *plain* types, which cannot be null.
//!
//! A value may be null where it is stored, passed to one of the author's functions, returned,
//! printed alone, or compared for equality. Every other use *requires* a value, and gets a run-time
//! check unless [`nullability`] proves that it has one.

mod nullability;

use self::nullability::Nullability;
use super::check::{is_null_literal, null_literal};
use super::routines::Python;
use crate::ir::routines::Scalar;
use crate::ir::{
    self, BinaryOp, Expr, ExprKind, FunctionId, Literal, Program, RuntimeType, Stmt, StmtKind,
    Type, UnaryOp, VariableId, fold,
};
use crate::lang::check::join_parts;
use crate::source::Span;

/// A `double` has 53 significant bits, so it holds every integer up to this exactly.
const MAX_EXACT_INT: u64 = 1 << 53;

/// Adds the nullable types, and rewrites comparisons and prints, whose form depends on them.
pub fn lower(program: &mut Program) {
    let nullable = &nullability::analyse(program);
    program.rewrite_bodies(|program, function, body| {
        let rewriter = NullRewriter { program, nullable, function };
        ir::walk_stmts_mut(body, &mut |stmt| rewriter.statement(stmt));
    });
    for id in program.variables.ids().filter(|&id| nullable.variables[id]) {
        program.variables[id].ty = Nullable::of(program.variables[id].ty).ty;
    }
    for id in program.functions.ids().filter(|&id| nullable.results[id]) {
        let result = &mut program.functions[id].result;
        *result = result.map(|ty| Nullable::of(ty).ty);
    }
}

/// The nullable form of a type, and its routines. A string is a pointer, so it needs no struct.
struct Nullable {
    ty: Type,
    null: Python,
    /// The routine that wraps a plain value in the struct. A string has none.
    some: Option<Python>,
    /// The routine that gives the plain value, or stops the program if it is null.
    checked: Python,
}

impl Nullable {
    fn of(plain: Type) -> Self {
        use Python::*;
        let (ty, null, some, checked) = match plain {
            Type::Int => (Scalar::Int, NullInt, SomeInt, CheckedInt),
            Type::Float => (Scalar::Float, NullFloat, SomeFloat, CheckedFloat),
            Type::Bool => (Scalar::Bool, NullBool, SomeBool, CheckedBool),
            _ => return Self { ty: plain, null: NullStr, some: None, checked: CheckedStr },
        };
        Self { ty: Type::Runtime(RuntimeType::Maybe(ty)), null, some: Some(some), checked }
    }
}

/// An expression whose operands have been lowered. Its `ty` is still the plain one, or `Nothing`
/// for `null`. An assignment, whose value Jypa never uses, has the stored type and is not wrapped.
struct Lowered {
    expr: Expr,
    /// Whether it comes from a variable or a function that has the nullable type.
    is_wrapped: bool,
    /// Whether it can be null at this point: after `x != null`, `x` is wrapped but not null.
    may_be_null: bool,
}

struct NullRewriter<'p> {
    program: &'p Program,
    nullable: &'p Nullability,
    function: FunctionId,
}

impl NullRewriter<'_> {
    fn statement(&self, stmt: &mut Stmt) {
        let span = stmt.span;
        match &mut stmt.kind {
            StmtKind::Declare(declaration) => {
                let variable = declaration.variable;
                if self.nullable.variables[variable] {
                    let null = ir::Initialiser::Value(null_literal(span));
                    declaration.initialiser.get_or_insert(null);
                }
                stmt.each_expr_mut(&mut |value| *value = self.coerce_for(value.take(), variable));
            }
            StmtKind::Return(Some(value)) => {
                let ty = self.program.functions[self.function].result.unwrap_or(value.ty);
                *value = self.coerce(value.take(), ty, self.nullable.results[self.function]);
            }
            StmtKind::Print(values) => {
                // `check` gives a print exactly one value.
                *values = values.pop().map(|value| self.printed(value)).unwrap_or_default();
                values.push(Expr::text("\n", span.before()));
            }
            StmtKind::Evaluate(action) => *action = self.value(action.take()).into_stored(),
            StmtKind::Loop(looped) => {
                if let Some(start) = &mut looped.start {
                    self.statement(start);
                }
                for expr in looped.condition.iter_mut().chain(&mut looped.step) {
                    self.require_value(expr);
                }
            }
            _ => stmt.each_expr_mut(&mut |test| self.require_value(test)),
        }
    }

    fn printed(&self, value: Expr) -> Vec<Expr> {
        let (span, value) = (value.span, self.value(value));
        match value.expr.ty {
            Type::Nothing => vec![Expr::text("None", span)],
            _ if !value.may_be_null => join_parts(self.unwrapped(value)),
            Type::Str => vec![Expr::routine(Python::StrOrNone, vec![value.expr], Type::Str, span)],
            _ => vec![value.into_stored()],
        }
    }

    fn coerce_for(&self, value: Expr, variable: VariableId) -> Expr {
        self.coerce(value, self.program.variables[variable].ty, self.nullable.variables[variable])
    }

    fn coerce(&self, value: Expr, ty: Type, is_nullable: bool) -> Expr {
        let value = self.value(value);
        if is_nullable { value.wrapped(ty) } else { self.unwrapped(value) }
    }

    fn require_value(&self, expr: &mut Expr) {
        *expr = self.unwrapped(self.value(expr.take()));
    }

    fn value(&self, mut expr: Expr) -> Lowered {
        // `check` writes `+x` as `Unwrap(x)`, which here means only that `x` must not be null.
        if expr.as_routine() == Some(Python::Unwrap)
            && let Some(operand) = expr.take_operand("x")
        {
            let expr = self.unwrapped(self.value(operand));
            return Lowered { expr, is_wrapped: false, may_be_null: false };
        }
        self.expand_update(&mut expr);
        let (mut is_wrapped, mut may_be_null) = (false, is_null_literal(&expr));
        match &mut expr.kind {
            ExprKind::Read(place) => {
                is_wrapped = self.nullable.variables[place.variable];
                may_be_null = self.nullable.reads.contains(&expr.span);
            }
            ExprKind::Call(function, values) => {
                let parameters = &self.program.functions[*function].parameters;
                for (value, &parameter) in values.iter_mut().zip(parameters) {
                    *value = self.coerce_for(value.take(), parameter);
                }
                is_wrapped = self.nullable.results[*function];
                may_be_null = is_wrapped;
            }
            ExprKind::Assign(None, parts) => {
                let (place, value) = &mut **parts;
                *value = self.coerce_for(value.take(), place.variable);
                expr.ty = value.ty;
            }
            ExprKind::Binary(op, sides) if op.is_comparison() => {
                let [left, right] = sides.each_mut().map(|side| self.value(side.take()));
                let is_grouped = expr.is_grouped;
                expr = Expr { is_grouped, ..self.comparison(*op, left, right, expr.span) };
            }
            _ => expr.each_operand_mut(|operand| self.require_value(operand)),
        }
        Lowered { expr, is_wrapped, may_be_null }
    }

    /// `x += y` and `x++` become `x = x + y`, if `x` is nullable.
    fn expand_update(&self, expr: &mut Expr) {
        let (ty, span) = (expr.ty, expr.span);
        let Some(variable) = expr.written_place().map(|place| place.variable) else { return };
        let (op, operand) = match &mut expr.kind {
            _ if !self.nullable.variables[variable] => return,
            ExprKind::Assign(Some(op), parts) => (*op, parts.1.take()),
            ExprKind::Step(op, _) => (*op, Expr::int(1, span)),
            _ => return,
        };
        let new = Expr::binary(op, Expr::variable(variable, ty, span), operand);
        *expr = Expr::assign(variable, Expr { check: expr.check, span, ..new });
    }

    fn comparison(&self, op: BinaryOp, left: Lowered, right: Lowered, span: Span) -> Expr {
        if !op.is_equality() || !left.may_be_null && !right.may_be_null {
            return compare(op, self.unwrapped(left), self.unwrapped(right), span);
        }
        let are_equal = match (left.expr.ty, right.expr.ty) {
            (Type::Nothing, Type::Nothing) => Expr::bool(true, span),
            (Type::Nothing, _) => self.test_for_null(right, span),
            (_, Type::Nothing) => self.test_for_null(left, span),
            types => nullable_equality(left.wrapped(types.0), right.wrapped(types.1), types, span),
        };
        match (op, &are_equal.kind) {
            (BinaryOp::Equal, _) => are_equal,
            (_, ExprKind::Literal(Literal::Bool(equal))) => Expr::bool(!equal, span),
            _ => are_equal.negated(),
        }
    }

    fn test_for_null(&self, value: Lowered, span: Span) -> Expr {
        let (ty, is_variable) = (value.expr.ty, value.expr.as_variable().is_some());
        if !value.is_wrapped && (is_variable || value.expr.known.is_some()) {
            return Expr::bool(false, span);
        }
        let (value, null) = (value.wrapped(ty), null_of(ty, span));
        match ty {
            Type::Str if is_variable => Expr { span, ..Expr::binary(BinaryOp::Equal, value, null) },
            // Any other string may be newly allocated, and must be freed after the comparison.
            Type::Str => nullable_equality(value, null, (ty, ty), span),
            _ => Expr::routine(Python::IsNull, vec![value], Type::Bool, span),
        }
    }

    /// The value in its plain type, after a check if it may be null.
    fn unwrapped(&self, value: Lowered) -> Expr {
        let (ty, span) = (value.expr.ty, value.expr.span);
        let name = match &value.expr.kind {
            _ if !value.is_wrapped || !value.may_be_null && ty == Type::Str => return value.expr,
            _ if !value.may_be_null => {
                return Expr::routine(Python::Unwrap, vec![value.into_stored()], ty, span);
            }
            ExprKind::Call(function, _) => format!("{}()", self.program.functions[*function].name),
            ExprKind::Read(place) => self.program.variables[place.variable].name.to_string(),
            _ => return value.expr, // Not reached: only reads and calls are wrapped.
        };
        let operands = vec![value.into_stored(), Expr::text(&name, span)];
        Expr::routine(Nullable::of(ty).checked, operands, ty, span)
    }
}

impl Lowered {
    /// The expression unconverted, with `ty` corrected to the nullable type if it is wrapped.
    fn into_stored(self) -> Expr {
        let ty = if self.is_wrapped { Nullable::of(self.expr.ty).ty } else { self.expr.ty };
        Expr { ty, ..self.expr }
    }

    /// The expression converted to the nullable form of `plain`.
    fn wrapped(self, plain: Type) -> Expr {
        let (nullable, span) = (Nullable::of(plain), self.expr.span);
        match nullable.some {
            _ if is_null_literal(&self.expr) => null_of(plain, span),
            Some(some) if !self.is_wrapped => {
                Expr::routine(some, vec![self.expr], nullable.ty, span)
            }
            _ => self.into_stored(),
        }
    }
}

fn null_of(plain: Type, span: Span) -> Expr {
    let nullable = Nullable::of(plain);
    Expr::routine(nullable.null, Vec::new(), nullable.ty, span)
}

fn nullable_equality(left: Expr, right: Expr, plain: (Type, Type), span: Span) -> Expr {
    let routine = match plain {
        (Type::Int, Type::Int) => Python::SameInt,
        (Type::Int, _) => Python::SameIntFloat,
        (Type::Float, Type::Int) => Python::SameFloatInt,
        (Type::Float, _) => Python::SameFloat,
        (Type::Bool, _) => Python::SameBool,
        _ => Python::SameStr,
    };
    Expr::routine(routine, vec![left, right], Type::Bool, span)
}

/// Compares two plain values. An Integer and a Double are compared exactly, as in Python: `a < b`
/// becomes `compare(a, b) < 0.0`. That routine returns a float, so that it can return NaN.
fn compare(op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
    if left.ty == right.ty {
        return fold::apply_binary(op, left, right, span).0;
    }
    if is_small_constant(&left) || is_small_constant(&right) {
        let [left, right] = [left, right].map(|side| match (side.ty, side.span) {
            (Type::Int, span) => fold::apply_unary(UnaryOp::ToFloat, side, span).0,
            _ => side,
        });
        return compare(op, left, right, span);
    }
    let routine =
        if left.ty == Type::Int { Python::CompareIntFloat } else { Python::CompareFloatInt };
    let order = Expr::routine(routine, vec![left, right], Type::Float, span);
    compare(op, order, Expr::literal(Literal::Float(0.0), span.before()), span)
}

/// Whether it is a constant so small that a comparison with it is exact when done in floats.
fn is_small_constant(side: &Expr) -> bool {
    match side.known {
        Some(Literal::Int(value)) => value.unsigned_abs() <= MAX_EXACT_INT,
        Some(Literal::Float(value)) => value.abs() < MAX_EXACT_INT as f64,
        _ => false,
    }
}
