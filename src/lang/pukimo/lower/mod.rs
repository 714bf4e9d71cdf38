//! Builds the IR of a program without errors, by closure conversion.
//!
//! Every function moves to the top level, and reaches the variables that it captures through a
//! chain of environments. Every operation on values becomes a call of a routine.

mod calls;
mod captures;
mod environments;
mod expressions;
mod functions;
mod loops;
mod variables;

use self::environments::FunctionState;
use self::loops::Jump;
use super::ast::{Body, Statement, StatementKind};
use super::check::resolution::{BindingId, Resolution};
use super::check::warnings::Warner;
use super::routines::Values;
use super::types::VALUE;
use crate::ir::routines::Shape;
use crate::ir::{
    self, BinaryOp, Expr, ExprKind, FunctionId, Program, RecordId, Routine, Stmt, Storage, Table,
    Traits, Type, Variable, VariableId,
};
use crate::lang::check::{BodyChecker, CheckContext};
use crate::lang::syntax::ast;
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
    /// Each binding's IR variable. This and the next two tables are filled on first use.
    variables: Vec<Option<VariableId>>,
    /// The struct for each scope's environment.
    records: Vec<Option<RecordId>>,
    /// For each function, the wrapper through which it is called as a value.
    adapters: Table<FunctionId, Option<FunctionId>>,
    current: FunctionState,
}

impl Lowerer<'_, '_> {
    fn warn(&mut self) -> Warner<'_> {
        Warner(&mut self.cx.report)
    }
}

impl BodyChecker for Lowerer<'_, '_> {
    type Statement = StatementKind;
    type Condition = ast::Expr;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: Body) -> Vec<Stmt> {
        self.cx.record_enclosure(&body);
        let opening = self.new_environment(body.head);
        let mut statements = self.statements(body.statements);
        ir::prepend(&mut statements, opening);
        statements
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        match kind {
            StatementKind::Define(header, body) => self.define(*header, body, out),
            StatementKind::Trivia(trivia) => self.cx.add_trivia(trivia, span, out),
            StatementKind::Var(name, value) => {
                let value = value.map_or(routine(Values::Null, [], span), |it| self.value(it));
                out.extend(self.initialise(&name, value, span));
            }
            StatementKind::Print(value) => out.push(self.print(value, span)),
            StatementKind::Expression(expr) => {
                out.push(Stmt { span, ..for_effect(self.expression(expr)) });
            }
            StatementKind::If(choice) => out.push(Stmt::new(self.if_chain(choice), span)),
            StatementKind::Block(body) => out.push(Stmt::new(self.block(body), span)),
            StatementKind::While(condition, body) => self.lower_while(condition, body, out),
            StatementKind::For(header, body) => self.lower_for(*header, body, out),
            StatementKind::Explore(zone, body) => self.lower_explore(&zone, body, out),
            StatementKind::Break => self.jump(Jump::Break, span, out),
            StatementKind::Continue => self.jump(Jump::Continue, span, out),
            StatementKind::Run => self.jump(Jump::Run, span, out),
            StatementKind::Return(value) => {
                let value = value.map(|value| self.value(value));
                out.push(self.return_statement(value, span));
            }
            StatementKind::Lost => {}
        }
    }

    fn condition(&mut self, condition: ast::Expr) -> Option<Expr> {
        Some(self.test(condition))
    }
}

/// An expression as a statement. `test && act()` becomes `if (test) act();`.
fn for_effect(mut expr: Expr) -> Stmt {
    if let ExprKind::Binary(op, sides) = &mut expr.kind
        && let [test, action] = &mut **sides
        && op.is_logical()
        && has_effect(action)
    {
        let condition = if *op == BinaryOp::And { test.take() } else { test.take().negated() };
        return Stmt::if_then(condition, vec![Stmt::evaluate(discard_result(action.take()))]);
    }
    Stmt::evaluate(discard_result(expr))
}

/// Rewrites an expression whose result is unused, so that the C needs no `(void)` cast.
fn discard_result(mut expr: Expr) -> Expr {
    let (has_effect, operation) = (has_effect(&expr), expr.as_routine());
    let ExprKind::Builtin(_, operands) = &mut expr.kind else { return expr };
    match (operation, &mut operands[..]) {
        (Some(Values::IsTrue), [tested]) if has_effect => return discard_result(tested.take()),
        (Some(Values::AssignItem), [array, index, item]) => {
            return routine(Values::SetItem, [array.take(), index.take(), item.take()], expr.span);
        }
        _ => {}
    }
    // A reference-counted result keeps its type, since it must still be released.
    if has_effect && !expr.has(Traits::BUILDS) { Expr { ty: Type::Nothing, ..expr } } else { expr }
}

/// Whether the outermost operation, ignoring a conversion to `bool`, has a side effect.
fn has_effect(expr: &Expr) -> bool {
    match expr.operands_of(Values::IsTrue) {
        Some([tested]) => has_effect(tested),
        _ => {
            matches!(expr.kind, ExprKind::Call(..) | ExprKind::Assign(..)) || expr.has(Traits::ACTS)
        }
    }
}

/// A call of a routine. Its result is a `Value`, unless its signature gives a C scalar or nothing.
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

/// Moves an operand that can fail into a temporary, if it is on a later source line than `outer`,
/// the line of the nearest enclosing operation that can fail. As an argument of that operation's C
/// macro, the operand would get the macro's `__LINE__`, and so report the wrong line.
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
