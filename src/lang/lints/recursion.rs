//! A function that calls itself on every path.

use super::Linter;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    self, BinaryOp, Expr, ExprKind, FunctionId, Literal, Loop, LoopStyle, Stmt, StmtKind, Switch,
};

impl Linter<'_> {
    pub fn recursion(&mut self, id: FunctionId) {
        let ir::Function { name, body, .. } = &self.program.functions[id];
        let mut first_call = None;
        ir::walk_exprs(body, &mut |expr| {
            if matches!(expr.kind, ExprKind::Call(callee, _) if callee == id) {
                first_call.get_or_insert(expr.span);
            }
        });
        let Some(call) = first_call else { return };
        if PathsWithoutCall(id).body(body) & (FINISHES | RETURNS) == 0 {
            let message = format!("`{name}` cannot finish without calling itself again");
            let example = self.words.base_case;
            let warning = Diagnostic::new(Code::EndlessRecursion, call, message)
                .label("so the calls never end")
                .advise(format!("add a case that stops, such as `{example}`, before the call"));
            self.report.add(warning);
        }
    }
}

/// The ways to leave a statement, as bits. `FINISHES` runs on to the next statement. 0 means that
/// every path makes the recursive call or loops for ever.
type ExitSet = u8;
const FINISHES: ExitSet = 1;
const BREAKS: ExitSet = 2;
const CONTINUES: ExitSet = 4;
const RETURNS: ExitSet = 8;

/// Finds the ways in which code can be left without calling the given function.
#[derive(Clone, Copy)]
struct PathsWithoutCall(FunctionId);

impl PathsWithoutCall {
    fn body(self, body: &[Stmt]) -> ExitSet {
        let mut exits = FINISHES;
        for stmt in body {
            exits = exits & !FINISHES | self.stmt(stmt);
            if exits & FINISHES == 0 {
                break;
            }
        }
        exits
    }

    fn stmt(self, stmt: &Stmt) -> ExitSet {
        let mut calls = false;
        if !matches!(stmt.kind, StmtKind::If(..) | StmtKind::Loop(_)) {
            stmt.each_expr(&mut |expr| calls |= self.must_call(expr));
        }
        match &stmt.kind {
            _ if calls => 0,
            StmtKind::Break => BREAKS,
            StmtKind::Continue => CONTINUES,
            StmtKind::Return(_) => RETURNS,
            StmtKind::If(arms, otherwise) => {
                let last = otherwise.as_ref().map_or(FINISHES, |body| self.body(body));
                let choose =
                    |rest, arm: &ir::Arm| self.choice(&arm.condition, self.body(&arm.body), rest);
                arms.iter().rev().fold(last, choose)
            }
            StmtKind::Loop(looped) => self.looped(looped),
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Block(body) => self.body(body),
            _ => FINISHES,
        }
    }

    fn choice(self, condition: &Expr, if_true: ExitSet, if_false: ExitSet) -> ExitSet {
        match condition.known {
            Some(Literal::Bool(true)) => if_true,
            Some(_) => if_false,
            None if self.must_call(condition) => 0,
            None => if_true | if_false,
        }
    }

    fn looped(self, looped: &Loop) -> ExitSet {
        if self.body(looped.start.as_slice()) == 0 {
            return 0;
        }
        let body = self.body(&looped.body);
        let from_body = body & RETURNS | if body & BREAKS == 0 { 0 } else { FINISHES };
        let from_test = |test| self.choice(test, from_body, FINISHES);
        let from_test = looped.condition.as_ref().map_or(from_body, from_test);
        match looped.style {
            LoopStyle::DoWhile if body & (FINISHES | CONTINUES) == 0 => from_body,
            LoopStyle::DoWhile => from_body | from_test,
            _ => from_test,
        }
    }

    fn switch(self, switch: &Switch) -> ExitSet {
        let has_default = switch.cases.iter().any(|case| case.label.is_none());
        let (mut exits, mut last) = (if has_default { 0 } else { FINISHES }, 0);
        for case in &switch.cases {
            last = self.body(&case.body);
            exits |= last & (CONTINUES | RETURNS) | if last & BREAKS == 0 { 0 } else { FINISHES };
        }
        exits | last & FINISHES // An earlier case that finishes only falls into the next.
    }

    fn must_call(self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Call(callee, _) if *callee == self.0 => true,
            ExprKind::Binary(op, operands) if op.is_logical() => {
                // Only the left operand is sure to run, unless it is `true &&` or `false ||`.
                let goes_on = operands[0].known == Some(Literal::Bool(*op == BinaryOp::And));
                self.must_call(&operands[usize::from(goes_on)])
            }
            _ => {
                let mut calls = false;
                expr.each_operand(|operand| calls = calls || self.must_call(operand));
                calls
            }
        }
    }
}
