//! Loops whose condition never changes, or that step their counter twice.

use rustc_hash::FxHashMap;

use super::{Finding, is_same_place};
use crate::ir::flow::{has_break, has_continue};
use crate::ir::{
    Builtin, Expr, ExprKind, FunctionId, Loop, LoopStyle, Program, Role, Stmt, StmtKind, VariableId,
};

pub fn find<'p>(program: &'p Program, function: FunctionId, found: &mut Vec<Finding<'p>>) {
    let mut walk =
        LoopWalk { program, found, loops_begun: 0, written: FxHashMap::default(), returns: 0 };
    walk.body(&program.functions[function].body);
}

struct LoopWalk<'p, 'f> {
    program: &'p Program,
    found: &'f mut Vec<Finding<'p>>,
    /// A logical clock. A variable was written inside a loop if its time is no earlier than the
    /// loop's, so nested loops need only one walk.
    loops_begun: usize,
    /// When each variable was last written.
    written: FxHashMap<VariableId, usize>,
    /// How many `return`s have been seen.
    returns: usize,
}

impl LoopWalk<'_, '_> {
    fn body(&mut self, body: &[Stmt]) {
        for stmt in body {
            if let StmtKind::Loop(looped) = &stmt.kind {
                self.visit_loop(looped);
                continue;
            }
            self.returns += usize::from(matches!(stmt.kind, StmtKind::Return(_)));
            stmt.each_expr(&mut |expr| self.note_writes(expr));
            stmt.each_body(|inner| self.body(inner));
        }
    }

    fn visit_loop(&mut self, looped: &Loop) {
        self.body(looped.start.as_slice());
        self.loops_begun += 1;
        let (begun, returns) = (self.loops_begun, self.returns);
        for expr in looped.condition.iter().chain(&looped.step) {
            self.note_writes(expr);
        }
        self.body(&looped.body);

        if let Some(condition) = &looped.condition
            && looped.style == LoopStyle::For
            && self.returns == returns
            && let Some(variable) = self.unchanging_variable(condition, begun)
            && !has_break(&looped.body)
        {
            let (condition, variable) = (condition.span, variable.span);
            self.found.push(Finding::StuckLoop { condition, variable });
        }
        self.found.extend(stepped_twice(looped));
    }

    fn note_writes(&mut self, expr: &Expr) {
        if self.loops_begun > 0 {
            expr.walk(&mut |part| {
                if let Some(place) = part.written_place() {
                    self.written.insert(place.variable, self.loops_begun);
                }
            });
        }
    }

    /// A variable of the condition, if nothing since `begun` can have changed any part of it.
    fn unchanging_variable<'e>(&self, condition: &'e Expr, begun: usize) -> Option<&'e Expr> {
        let (mut first, mut can_change) = (None, false);
        condition.walk(&mut |part| match &part.kind {
            ExprKind::Read(place) => {
                let variable = &self.program.variables[place.variable];
                let is_global = variable.role == Role::Global;
                let is_written = self.written.get(&place.variable).is_some_and(|&at| at >= begun);
                can_change |= is_written || is_global && !variable.is_read_only;
                if first.is_none() && part.known.is_none() {
                    first = Some(part);
                }
            }
            ExprKind::Call(..) | ExprKind::Step(..) => can_change = true,
            ExprKind::Builtin(Builtin::Roll | Builtin::Chance, _) => can_change = true,
            _ => {}
        });
        first.filter(|_| !can_change)
    }
}

fn stepped_twice<'p>(looped: &Loop) -> Option<Finding<'p>> {
    let step = looped.step.as_ref()?;
    let last = looped.body.iter().rfind(|stmt| !stmt.is_trivia())?;
    let StmtKind::Evaluate(repeat) = &last.kind else { return None };
    let (ExprKind::Step(op, place), ExprKind::Step(other, again)) = (&step.kind, &repeat.kind)
    else {
        return None;
    };
    (op == other && is_same_place(place, again) && !has_continue(&looped.body))
        .then_some(Finding::SteppedTwice { repeat: last.span, step: step.span })
}
