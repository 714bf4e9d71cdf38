//! Estimates whether a program could exceed the back end's limits on nested braces and on clean-up
//! statements, so that `ft2c check` seldom has to run the back end. Every estimate errs high.

use crate::ir::{Expr, ExprKind, Program, Role, Stmt, StmtKind, Type, Variable};
use crate::limits;

/// A high estimate of the levels of braces that one body becomes, as when `order` nests `else if`s.
const BRACES_FOR_A_BODY: usize = 8;

pub fn may_be_refused(program: &Program) -> bool {
    let needs_release = |it: &&Variable| it.role == Role::Global && may_need_release(it);
    let mut outside =
        Estimate::new(program, program.variables.values().filter(needs_release).count());
    for stmt in program.globals() {
        outside.body(std::slice::from_ref(stmt), BRACES_FOR_A_BODY);
    }
    let mut releases = 0usize;
    program.functions.ids().any(|id| {
        let function = &program.functions[id];
        // The main function also sets up and releases the globals.
        let mut estimate = if id == program.main {
            outside
        } else {
            Estimate::new(program, function.parameters.len())
        };
        estimate.body(&function.body, BRACES_FOR_A_BODY);
        releases = releases.saturating_add(estimate.holders.saturating_mul(estimate.exits));
        releases > limits::RELEASES || estimate.braces > limits::BRACES
    })
}

/// Upper bounds for one function.
#[derive(Clone, Copy)]
struct Estimate<'p> {
    program: &'p Program,
    /// What may need releasing: variables, and each operand that could become a temporary.
    holders: usize,
    /// The jumps, and the function's end. At worst, each one releases all of the `holders`.
    exits: usize,
    braces: usize,
}

impl<'p> Estimate<'p> {
    fn new(program: &'p Program, holders: usize) -> Self {
        Self { program, holders, exits: 1, braces: 0 }
    }

    fn body(&mut self, body: &[Stmt], braces: usize) {
        self.braces = self.braces.max(braces);
        for stmt in body {
            self.statement(stmt);
            stmt.each_expr(&mut |expr| self.expr(expr, braces));
            stmt.each_body(|inner| self.body(inner, braces + BRACES_FOR_A_BODY));
        }
    }

    fn statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Declare(declaration) => {
                let variable = &self.program.variables[declaration.variable];
                self.holders += usize::from(may_need_release(variable));
            }
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) => self.exits += 1,
            StmtKind::Loop(looped) => {
                // `order` may turn the loop's condition into `if (!condition) break;`.
                self.exits += 1;
                if let Some(start) = &looped.start {
                    self.statement(start);
                }
            }
            _ => {}
        }
    }

    /// The right side of `&&` or `||` may become the body of an `if`, one brace deeper.
    fn expr(&mut self, expr: &Expr, braces: usize) {
        self.braces = self.braces.max(braces);
        let is_literal = matches!(expr.kind, ExprKind::Literal(_));
        self.holders += usize::from(!is_literal && !is_scalar(expr.ty));
        match &expr.kind {
            ExprKind::Binary(op, operands) if op.is_logical() => {
                self.expr(&operands[0], braces);
                self.expr(&operands[1], braces + 1);
            }
            _ => expr.each_operand(|operand| self.expr(operand, braces)),
        }
    }
}

fn may_need_release(variable: &Variable) -> bool {
    variable.is_array() || !is_scalar(variable.ty)
}

fn is_scalar(ty: Type) -> bool {
    matches!(ty, Type::Int | Type::Int32 | Type::Float | Type::Bool | Type::Char | Type::Nothing)
}

#[cfg(test)]
mod tests {
    use crate::lang;
    use crate::source::Source;

    #[test]
    fn an_ordinary_program_is_not_at_risk() {
        let text = include_str!("../../examples/09-dungeon.ftn").replace('\r', "");
        let (program, _) = (lang::DEFAULT.compile)(&Source::new("dungeon.ftn", text));
        assert!(!super::may_be_refused(&program.unwrap()));
    }
}
