//! Changes the types that a null can reach, and converts wherever they meet plain ones.

use super::flow::Reach;
use super::is_literal;
use crate::ir::routines::Scalar;
use crate::ir::{
    self, BinaryOp, Builtin, Expr, ExprKind, FunctionId, Literal, Program, RuntimeType, Stmt,
    StmtKind, Type, VariableId,
};
use crate::lang::check::join_parts;
use crate::lang::jypa::check::comparisons::compare;
use crate::lang::jypa::routines::Python;
use crate::source::Span;

pub fn apply(program: &mut Program, reach: &Reach) {
    program.rewrite_bodies(|program, function, body| {
        let rewriter = Rewriter { program, reach, function };
        ir::walk_stmts_mut(body, &mut |stmt| rewriter.statement(stmt));
    });
    for id in program.variables.ids().filter(|&id| reach.variables[id]) {
        program.variables[id].ty = Nullable::of(program.variables[id].ty).ty;
    }
    for id in program.functions.ids().filter(|&id| reach.results[id]) {
        let result = &mut program.functions[id].result;
        *result = result.map(|ty| Nullable::of(ty).ty);
    }
}

/// The nullable form of a type, and its routines. A string is its own, so it needs fewer.
struct Nullable {
    ty: Type,
    null: Python,
    some: Option<Python>,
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

/// An expression whose operands have been rewritten. Its `ty` is still the plain one.
struct Value {
    expr: Expr,
    /// Whether it comes from a variable or a function that has the nullable type.
    is_wrapped: bool,
    may_be_null: bool,
}

struct Rewriter<'p> {
    program: &'p Program,
    reach: &'p Reach,
    function: FunctionId,
}

impl Rewriter<'_> {
    fn statement(&self, stmt: &mut Stmt) {
        let span = stmt.span;
        match &mut stmt.kind {
            StmtKind::Declare(declaration) => {
                let variable = declaration.variable;
                if self.reach.variables[variable] {
                    let null = ir::Initialiser::Value(super::literal(span));
                    declaration.initialiser.get_or_insert(null);
                }
                stmt.each_expr_mut(&mut |value| *value = self.stored(value.take(), variable));
            }
            StmtKind::Return(Some(value)) => {
                let ty = self.program.functions[self.function].result.unwrap_or(value.ty);
                *value = self.given(value.take(), ty, self.reach.results[self.function]);
            }
            StmtKind::Print(values) => {
                *values = values.pop().map(|value| self.printed(value)).unwrap_or_default();
                values.push(Expr::text("\n", span.before()));
            }
            StmtKind::Evaluate(action) => *action = self.value(action.take()).unconverted(),
            StmtKind::Loop(looped) => {
                looped.start.iter_mut().for_each(|start| self.statement(start));
                looped.condition.iter_mut().for_each(|test| self.need(test));
                looped.step.iter_mut().for_each(|step| self.need(step));
            }
            _ => stmt.each_expr_mut(&mut |test| self.need(test)),
        }
    }

    fn printed(&self, value: Expr) -> Vec<Expr> {
        let (span, value) = (value.span, self.value(value));
        match value.expr.ty {
            Type::Nothing => vec![Expr::text("None", span)],
            _ if !value.may_be_null => join_parts(self.plain(value)),
            Type::Str => vec![Expr::routine(Python::StrOrNone, vec![value.expr], Type::Str, span)],
            _ => vec![value.unconverted()],
        }
    }

    fn stored(&self, value: Expr, variable: VariableId) -> Expr {
        self.given(value, self.program.variables[variable].ty, self.reach.variables[variable])
    }

    fn given(&self, value: Expr, ty: Type, is_nullable: bool) -> Expr {
        let value = self.value(value);
        if is_nullable { value.wrapped(ty) } else { self.plain(value) }
    }

    fn need(&self, expr: &mut Expr) {
        *expr = self.plain(self.value(expr.take()));
    }

    fn value(&self, mut expr: Expr) -> Value {
        self.spell_out_update(&mut expr);
        let (mut is_wrapped, mut may_be_null) = (false, is_literal(&expr));
        match &mut expr.kind {
            ExprKind::Read(place) => {
                is_wrapped = self.reach.variables[place.variable];
                may_be_null = self.reach.reads.contains(&expr.span);
            }
            ExprKind::Call(function, values) => {
                let parameters = &self.program.functions[*function].parameters;
                for (value, &parameter) in values.iter_mut().zip(parameters) {
                    *value = self.stored(value.take(), parameter);
                }
                is_wrapped = self.reach.results[*function];
                may_be_null = is_wrapped;
            }
            ExprKind::Assign(None, parts) => {
                parts.1 = self.stored(parts.1.take(), parts.0.variable);
                expr.ty = parts.1.ty;
            }
            ExprKind::Binary(op, sides) if op.is_comparison() => {
                let (left, right) = (self.value(sides[0].take()), self.value(sides[1].take()));
                let is_grouped = expr.is_grouped;
                expr = Expr { is_grouped, ..self.comparison(*op, left, right, expr.span) };
            }
            ExprKind::Builtin(Builtin::Routine(marker), operand)
                if *marker == Python::Value.into() =>
            {
                expr = self.plain(self.value(operand[0].take()));
            }
            _ => expr.each_operand_mut(|operand| self.need(operand)),
        }
        Value { expr, is_wrapped, may_be_null }
    }

    /// `x += y` and `x++` become `x = x + y`, if `x` is a struct.
    fn spell_out_update(&self, expr: &mut Expr) {
        let (ty, span) = (expr.ty, expr.span);
        let Some(variable) = expr.written_place().map(|place| place.variable) else { return };
        let (op, operand) = match &mut expr.kind {
            _ if !self.reach.variables[variable] => return,
            ExprKind::Assign(Some(op), parts) => (*op, parts.1.take()),
            ExprKind::Step(op, _) => (*op, Expr::int(1, span)),
            _ => return,
        };
        let new = Expr::binary(op, Expr::variable(variable, ty, span), operand);
        *expr = Expr::assign(variable, Expr { check: expr.check, span, ..new });
    }

    fn comparison(&self, op: BinaryOp, left: Value, right: Value, span: Span) -> Expr {
        if !op.is_equality() || !left.may_be_null && !right.may_be_null {
            return compare(op, self.plain(left), self.plain(right), span);
        }
        let are_equal = match (left.expr.ty, right.expr.ty) {
            (Type::Nothing, Type::Nothing) => Expr::bool(true, span),
            (Type::Nothing, _) => self.test_for_null(right, span),
            (_, Type::Nothing) => self.test_for_null(left, span),
            types => same(left.wrapped(types.0), right.wrapped(types.1), types, span),
        };
        match (op, &are_equal.kind) {
            (BinaryOp::Equal, _) => are_equal,
            (_, ExprKind::Literal(Literal::Bool(equal))) => Expr::bool(!equal, span),
            _ => are_equal.negated(),
        }
    }

    fn test_for_null(&self, value: Value, span: Span) -> Expr {
        let (ty, is_variable) = (value.expr.ty, value.expr.as_variable().is_some());
        if !value.is_wrapped && (is_variable || value.expr.known.is_some()) {
            return Expr::bool(false, span);
        }
        let (value, null) = (value.wrapped(ty), null_of(ty, span));
        match ty {
            Type::Str if is_variable => Expr { span, ..Expr::binary(BinaryOp::Equal, value, null) },
            // Any other string may have been built just now, and then has to be freed.
            Type::Str => same(value, null, (ty, ty), span),
            _ => Expr::routine(Python::IsNull, vec![value], Type::Bool, span),
        }
    }

    fn plain(&self, value: Value) -> Expr {
        let (ty, span) = (value.expr.ty, value.expr.span);
        let name = match &value.expr.kind {
            _ if !value.is_wrapped || !value.may_be_null && ty == Type::Str => return value.expr,
            _ if !value.may_be_null => {
                return Expr::routine(Python::Value, vec![value.unconverted()], ty, span);
            }
            ExprKind::Call(function, _) => format!("{}()", self.program.functions[*function].name),
            ExprKind::Read(place) => self.program.variables[place.variable].name.to_string(),
            _ => return value.expr,
        };
        let operands = vec![value.unconverted(), Expr::text(&name, span)];
        Expr::routine(Nullable::of(ty).checked, operands, ty, span)
    }
}

impl Value {
    /// With the type that it really has.
    fn unconverted(self) -> Expr {
        let ty = if self.is_wrapped { Nullable::of(self.expr.ty).ty } else { self.expr.ty };
        Expr { ty, ..self.expr }
    }

    /// In the nullable form of the plain type.
    fn wrapped(self, plain: Type) -> Expr {
        let (nullable, span) = (Nullable::of(plain), self.expr.span);
        match nullable.some {
            _ if is_literal(&self.expr) => null_of(plain, span),
            Some(some) if !self.is_wrapped => {
                Expr::routine(some, vec![self.expr], nullable.ty, span)
            }
            _ => self.unconverted(),
        }
    }
}

fn null_of(plain: Type, span: Span) -> Expr {
    let nullable = Nullable::of(plain);
    Expr::routine(nullable.null, Vec::new(), nullable.ty, span)
}

fn same(left: Expr, right: Expr, plain: (Type, Type), span: Span) -> Expr {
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
