//! `{ ... } ^^ count;`, which becomes a counting loop.

use super::Checker;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::routines::Calculator;
use crate::ir::{
    BinaryOp, Expr, ExprKind, Literal, Loop, LoopStyle, Stmt, StmtKind, Type, Variable,
};
use crate::lang::check::Check;
use crate::lang::let_lang::ast::Body;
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
        let counter = self.kit.program.variables.add(Variable::temporary(name, Type::Int));
        let looped = Loop {
            style: LoopStyle::For,
            start: Some(Stmt::declare(counter, Some(first), span)),
            condition: Some(Expr::binary(
                comparison,
                Expr::variable(counter, Type::Int, span),
                last,
            )),
            step: Some(Expr::new(ExprKind::Step(step, counter.into()), Type::Int, span)),
            body,
        };
        Some(Stmt::new(StmtKind::Loop(Box::new(looped)), head))
    }

    /// Also warns about a constant that is no count.
    fn plain_count(&mut self, count: &Expr) -> Option<i64> {
        let Some(Literal::Float(value)) = count.known else { return None };
        if value < 0.0 || value.fract() != 0.0 {
            let message = "a block can only repeat a whole number of times, from 0 up";
            let warning = Diagnostic::new(Code::WillFail, count.span, message)
                .label("the program will stop here")
                .advise("use a count such as 3");
            return self.kit.refuse(warning);
        }
        let is_plain = matches!(count.kind, ExprKind::Literal(_)) && value <= LARGEST_PLAIN_COUNT;
        is_plain.then_some(value as i64)
    }
}
