//! Builds the IR of a program without errors, by closure conversion.
//!
//! Every function moves to the top level, and reaches the variables that it captures through a
//! chain of environments. Every operation on values becomes a call of a routine.

mod calls;
mod captures;
mod environments;
mod expressions;
mod functions;
mod joins;
mod loops;
mod safari;
mod statements;
mod variables;

use self::environments::FunctionState;
use super::ast::Statement;
use super::check::Warner;
use super::check::resolution::{BindingId, Resolution};
use super::types::VALUE;
use crate::ir::routines::Shape;
use crate::ir::{
    self, Expr, FunctionId, Program, RecordId, Routine, Storage, Table, Type, Variable, VariableId,
};
use crate::lang::check::CheckContext;
use crate::source::{Source, Span};

pub fn lower(statements: Vec<Statement>, mut names: Resolution, cx: &mut CheckContext<BindingId>) {
    captures::analyse(&mut names);
    let mut lowerer = Lowerer {
        cx,
        names: &names,
        variables: vec![None; names.bindings.len()],
        records: vec![None; names.scopes.len()],
        adapters: names.functions.map(|_| None),
        current: FunctionState::default(),
    };
    lowerer.main(statements);
    cx.program.rewrite_bodies(|program, _, body| {
        ir::walk_stmts_mut(body, &mut |stmt| {
            stmt.each_expr_mut(&mut |expr| spill_later_lines(program, cx.source, expr, None));
        });
    });
}

struct Lowerer<'l, 's> {
    cx: &'l mut CheckContext<'s, BindingId>,
    names: &'l Resolution,
    /// Each binding's variable, scope's struct and function's adapter, made on first use.
    variables: Vec<Option<VariableId>>,
    records: Vec<Option<RecordId>>,
    adapters: Table<FunctionId, Option<FunctionId>>,
    current: FunctionState,
}

impl Lowerer<'_, '_> {
    fn warn(&mut self) -> Warner<'_> {
        Warner(&mut self.cx.report)
    }
}

/// A call of a routine, with the result type of its signature.
fn routine(routine: impl Into<Routine>, operands: impl Into<Vec<Expr>>, span: Span) -> Expr {
    let routine = routine.into();
    let ty = match routine.0.result {
        Shape::Bool => Type::Bool,
        Shape::Int => Type::Int,
        Shape::Nothing => Type::Nothing,
        _ => VALUE,
    };
    Expr::routine(routine, operands.into(), ty, span)
}

/// Gives a temporary to each operand that can fail on a later source line than `outer`, the line
/// of the nearest enclosing operation that can fail. Left inside that operation's macro, it would
/// share its `__LINE__`, and so report the wrong line.
fn spill_later_lines(
    program: &mut Program,
    source: &Source,
    expr: &mut Expr,
    outer: Option<usize>,
) {
    let own = expr.is_checked().then(|| source.line_of(expr.span.start()));
    expr.each_operand_mut(|operand| spill_later_lines(program, source, operand, own.or(outer)));
    if expr.ty != Type::Nothing && own.zip(outer).is_some_and(|(own, outer)| own > outer) {
        let part = Variable { storage: Storage::Deferred, ..Variable::temporary("part", expr.ty) };
        *expr = Expr::assign(program.variables.add(part), expr.take());
    }
}
