//! Statements, apart from loops and definitions.

use super::loops::Jump;
use super::{Lowerer, routine};
use crate::ir::{self, BinaryOp, Expr, ExprKind, Stmt, StmtKind, Traits, Type};
use crate::lang::check::Check;
use crate::lang::pukimo::ast::{Body, Statement, StatementKind};
use crate::lang::pukimo::routines::Values;
use crate::lang::syntax::ast::Expr as Written;

impl Check for Lowerer<'_, '_> {
    type Statement = StatementKind;
    type Condition = Written;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: Body) -> Vec<Stmt> {
        self.cx.record_enclosure(&body);
        let opening = self.open_scope(body.head);
        let mut statements = self.statements(body.statements);
        ir::prepend(&mut statements, opening);
        statements
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        match kind {
            StatementKind::Define(signature, body) => self.define(*signature, body, out),
            StatementKind::Trivia(trivia) => self.cx.add_trivia(trivia, span, out),
            StatementKind::Var(name, value) => {
                let value = value.map_or(routine(Values::Null, [], span), |it| self.value(it));
                out.extend(self.initialise(&name, value, span));
            }
            StatementKind::Print(value) => out.push(self.print(value, span)),
            StatementKind::Expression(written) => {
                out.push(Stmt { span, ..for_effect(self.expression(written)) });
            }
            StatementKind::If(choice) => out.push(Stmt::new(self.choice(choice), span)),
            StatementKind::Block(body) => out.push(Stmt::new(self.block(body), span)),
            StatementKind::While(condition, body) => self.repeat_while(condition, body, out),
            StatementKind::For(header, body) => self.for_loop(*header, body, out),
            StatementKind::Explore(zone, body) => self.explore(&zone, body, out),
            StatementKind::Break => self.jump(Jump::Break, span, out),
            StatementKind::Continue => self.jump(Jump::Continue, span, out),
            StatementKind::Run => self.jump(Jump::Run, span, out),
            StatementKind::Return(value) => {
                let value = value.map(|value| self.value(value));
                out.push(self.returned(value, span));
            }
            StatementKind::Lost => {}
        }
    }

    fn condition(&mut self, condition: Written) -> Option<Expr> {
        Some(self.test(condition))
    }
}

/// An expression whose value is not wanted.
fn for_effect(mut expr: Expr) -> Stmt {
    match &mut expr.kind {
        ExprKind::Binary(op, sides) if op.is_logical() && acts(&sides[1]) => {
            let [test, action] = [sides[0].take(), sides[1].take()];
            let condition = if *op == BinaryOp::And { test } else { test.negated() };
            let (span, body) = (expr.span, vec![Stmt::evaluate(without_result(action))]);
            Stmt::new(StmtKind::If(vec![ir::Arm { condition, body }], None), span)
        }
        _ => Stmt::evaluate(without_result(expr)),
    }
}

fn without_result(mut expr: Expr) -> Expr {
    let does_something = acts(&expr);
    let routine = expr.as_routine();
    match &mut expr.kind {
        ExprKind::Builtin(_, operands) => match routine {
            Some(Values::IsTrue) if does_something => return without_result(operands[0].take()),
            Some(Values::AssignItem) => {
                let operands = std::mem::take(operands);
                return Expr::routine(Values::SetItem, operands, Type::Nothing, expr.span);
            }
            _ => {}
        },
        _ => return expr,
    }
    let is_plain_call = does_something && !expr.has(Traits::BUILDS);
    if is_plain_call { Expr { ty: Type::Nothing, ..expr } } else { expr }
}

/// Whether the outermost operation does more than give a value.
fn acts(expr: &Expr) -> bool {
    match &expr.kind {
        _ if let Some(operands) = expr.operands_of(Values::IsTrue) => operands.iter().any(acts),
        ExprKind::Call(..) | ExprKind::Assign(..) => true,
        _ => expr.has(Traits::ACTS),
    }
}
