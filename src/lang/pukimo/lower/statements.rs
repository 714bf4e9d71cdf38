//! Statements, apart from loops and definitions.

use super::loops::Jump;
use super::{Lowerer, routine};
use crate::ir::{self, BinaryOp, Expr, ExprKind, Stmt, Traits, Type};
use crate::lang::check::Check;
use crate::lang::pukimo::ast::{Body, Statement, StatementKind};
use crate::lang::pukimo::routines::Values;
use crate::lang::syntax::ast;

impl Check for Lowerer<'_, '_> {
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
            StatementKind::If(choice) => out.push(Stmt::new(self.choice(choice), span)),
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
        return Stmt::when(condition, vec![Stmt::evaluate(discard_result(action.take()))]);
    }
    Stmt::evaluate(discard_result(expr))
}

/// Drops the work that only produces the result, so that the C needs no `(void)`.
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
    // A result that was built keeps its type, since it must be released.
    if has_effect && !expr.has(Traits::BUILDS) { Expr { ty: Type::Nothing, ..expr } } else { expr }
}

/// Whether the outermost operation, looking through `is_true`, has a side effect.
fn has_effect(expr: &Expr) -> bool {
    match expr.operands_of(Values::IsTrue) {
        Some([tested]) => has_effect(tested),
        _ => {
            matches!(expr.kind, ExprKind::Call(..) | ExprKind::Assign(..)) || expr.has(Traits::ACTS)
        }
    }
}
