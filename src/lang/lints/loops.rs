//! `for` loops whose condition never changes, or that step their counter twice.

use rustc_hash::FxHashMap;

use super::{Linter, is_same_place};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::flow::{has_break, has_continue};
use crate::ir::{
    Builtin, Expr, ExprKind, FunctionId, Loop, LoopStyle, Role, Stmt, StmtKind, VariableId,
};
use crate::lang::check::messages::quote;

impl Linter<'_> {
    pub fn loops(&mut self, id: FunctionId) {
        let (body, written) = (&self.program.functions[id].body, FxHashMap::default());
        LoopWalk { linter: self, loops_begun: 0, written, returns: 0 }.body(body);
    }

    fn stepped_twice(&mut self, looped: &Loop) {
        if let Some(step) = &looped.step
            && let Some(last) = looped.body.iter().rfind(|stmt| !stmt.is_trivia())
            && let StmtKind::Evaluate(repeat) = &last.kind
            && let (ExprKind::Step(op, a), ExprKind::Step(other, b)) = (&step.kind, &repeat.kind)
            && op == other
            && is_same_place(a, b)
            && !has_continue(&looped.body)
        {
            let (text, keyword) = (quote(self.source, step.span), self.words.counting_loop);
            let message = format!("`{text}` runs twice in each round of this `{keyword}`");
            let warning = Diagnostic::new(Code::SuspectLoop, last.span, message)
                .related(step.span, "the loop already does it here")
                .advise("remove one of the two, or to count in twos, use `+= 2` or `-= 2`");
            self.report.add(warning);
        }
    }
}

struct LoopWalk<'l, 'a> {
    linter: &'l mut Linter<'a>,
    /// How many loops the walk has entered, used as a timestamp. A variable was written in a loop
    /// if its stamp in `written` is at least the loop's own, so nested loops need only one walk.
    loops_begun: usize,
    /// The value of `loops_begun` when each variable was last written.
    written: FxHashMap<VariableId, usize>,
    /// How many `return`s have been seen. A loop holds one if this grows during its walk.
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
            let (words, variable) = (self.linter.words, quote(self.linter.source, variable.span));
            let jump = words.jumps.map(|(leave, _)| format!(", or leave it with `{leave};`"));
            let message = "nothing in this loop changes its condition";
            let warning = Diagnostic::new(Code::SuspectLoop, condition.span, message)
                .label(format!("if this is `{}` once, the loop never ends", words.truth))
                .advise(format!("change `{variable}` inside the loop{}", jump.unwrap_or_default()));
            self.linter.report.add(warning);
        }
        self.linter.stepped_twice(looped);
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

    /// The condition's first variable, if the loop with timestamp `begun` cannot change its result.
    fn unchanging_variable<'e>(&self, condition: &'e Expr, begun: usize) -> Option<&'e Expr> {
        let (mut first, mut can_change) = (None, false);
        condition.walk(&mut |part| match &part.kind {
            ExprKind::Read(place) => {
                let variable = &self.linter.program.variables[place.variable];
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
