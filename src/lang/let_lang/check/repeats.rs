//! `{ ... } ^^ count;`, which becomes a counting loop.

use super::Checker;
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Loop, Stmt, Type, Variable};
use crate::lang::check::Check;
use crate::lang::check::messages::will_fail;
use crate::lang::let_lang::ast::Body;
use crate::lang::let_lang::routines::Calculator;
use crate::lang::syntax::ast;

/// Any whole number up to this is exactly as its author wrote it.
const LARGEST_PLAIN_COUNT: f64 = 1e15;

impl Checker<'_> {
    /// A count that is written out is counted up to. Any other is worked out once, and counted down.
    pub(super) fn repeat(&mut self, body: Body, count: ast::Expr) -> Option<Stmt> {
        let head = body.head;
        let body = self.body(body);
        let count = self.number(count)?;
        let span = count.span;
        let zero = Expr::int(0, span);
        let (name, first, comparison, last, step) = match self.plain_count(&count) {
            Some(passes) => ("pass", zero, BinaryOp::Less, Expr::int(passes, span), BinaryOp::Add),
            None => {
                let passes = Expr::routine(Calculator::Count, vec![count], Type::Int, span);
                ("to_go", passes, BinaryOp::Greater, zero, BinaryOp::Subtract)
            }
        };
        let counter = self.cx.program.variables.add(Variable::temporary(name, Type::Int));
        let start = Stmt::declare(counter, Some(first), span);
        let condition = Expr::binary(comparison, Expr::variable(counter, Type::Int, span), last);
        let looped = Loop::stepping(start, condition, Expr::step(step, counter, span), body);
        Some(Stmt::new(looped.into(), head))
    }

    /// Also warns about a constant that is no count.
    fn plain_count(&mut self, count: &Expr) -> Option<i64> {
        let Some(Literal::Float(value)) = count.known else { return None };
        if value < 0.0 || value.fract() != 0.0 {
            let message = "a block can only repeat a whole number of times, from 0 up";
            let warning = will_fail(count.span, message).advise("use a count such as 3");
            return self.cx.fail(warning);
        }
        let is_plain = matches!(count.kind, ExprKind::Literal(_)) && value <= LARGEST_PLAIN_COUNT;
        is_plain.then_some(value as i64)
    }
}
