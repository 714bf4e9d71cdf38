//! Makes evaluation go left to right under every C compiler.
//!
//! C may evaluate operands in any order. An operand whose effects conflict with a later one's is
//! *spilled*: evaluated into a temporary, in a statement of its own. This file finds a place for
//! those statements; `expressions` decides what to spill.
//!
//! ```text
//! print(n, next())   =>   let old_n = n; print(old_n, next())      (if `next` writes `n`)
//! ```

mod expressions;
mod temporaries;

use super::Context;
use crate::ir::effects::Summaries;
use crate::ir::{
    self, Arm, Decision, Expr, Loop, LoopStyle, Motive, Program, Stmt, StmtKind, Storage, Type,
    VariableId, flow,
};
use crate::source::Span;

/// An `else if` whose condition needs statements becomes `else { ...; if }`. A chain that would
/// nest more levels than this uses `flagged_chain` instead.
const MAX_NESTED_SEGMENTS: usize = 2;

/// C compilers recurse once for each `else if`, so a longer chain is cut up, with a flag.
const MAX_CHAIN_ARMS: usize = 2_048;

pub fn run(program: &mut Program, context: &mut Context) {
    let summaries = &*context.summaries.insert(Summaries::of(program, &context.calls));
    program.rewrite_bodies(|program, function, body| {
        Orderer { program, function, summaries, operands: Vec::new() }.body(body);
    });
}

struct Orderer<'p> {
    program: &'p mut Program,
    function: ir::FunctionId,
    summaries: &'p Summaries,
    /// The operands of every expression that is being worked on, innermost last.
    operands: Vec<expressions::Operand>,
}

/// A run of `else if`s, and the statements that must run before the first of their conditions.
struct Segment {
    before: Vec<Stmt>,
    arms: Vec<Arm>,
}

impl Orderer<'_> {
    fn body(&mut self, body: &mut Vec<Stmt>) {
        let mut out = Vec::with_capacity(body.len());
        for mut stmt in std::mem::take(body) {
            stmt.each_body_mut(|inner| self.body(inner));
            match stmt.kind {
                StmtKind::If(arms, otherwise) => self.chain(arms, otherwise, stmt.span, &mut out),
                StmtKind::Loop(mut looped) => {
                    self.loop_header(&mut looped, stmt.span, &mut out);
                    out.push(Stmt::new(StmtKind::Loop(looped), stmt.span));
                }
                _ => self.statement(stmt, &mut out),
            }
        }
        *body = out;
    }

    fn statement(&mut self, mut stmt: Stmt, out: &mut Vec<Stmt>) {
        let start = out.len();
        self.own_expressions(&mut stmt, out);
        let (span, is_action) =
            (stmt.span, matches!(stmt.kind, StmtKind::Evaluate(_) | StmtKind::Print(_)));
        match &stmt.kind {
            // The whole expression was spilled, and reading the temporary would do nothing.
            StmtKind::Evaluate(expr) if self.as_temporary(expr).is_some() => {}
            StmtKind::Evaluate(expr) => {
                let test = self.unwind_test(expr);
                out.extend([stmt].into_iter().chain(test));
            }
            _ => out.push(stmt),
        }
        // Large temporaries are on the heap. A block around the statement frees them right after.
        // A declaration gets no block, which would end its variable's scope too.
        if is_action && out[start..].iter().any(|stmt| self.allocates(stmt)) {
            let block = out.split_off(start);
            out.push(Stmt::new(StmtKind::Block(block), span));
        }
    }

    fn allocates(&self, stmt: &Stmt) -> bool {
        matches!(&stmt.kind, StmtKind::Declare(declaration)
            if self.program.variables[declaration.variable].storage == Storage::Heap)
    }

    fn chain(
        &mut self,
        arms: Vec<Arm>,
        otherwise: Option<Vec<Stmt>>,
        span: Span,
        out: &mut Vec<Stmt>,
    ) {
        let is_long = arms.len() > MAX_CHAIN_ARMS;
        let mut segments: Vec<Segment> = Vec::with_capacity(1);
        for mut arm in arms {
            let before = self.prelude(&mut arm.condition);
            match segments.last_mut() {
                Some(last) if before.is_empty() && last.arms.len() < MAX_CHAIN_ARMS => {
                    last.arms.push(arm);
                }
                _ => segments.push(Segment { before, arms: vec![arm] }),
            }
        }
        if is_long || segments.len() > MAX_NESTED_SEGMENTS + 1 {
            return self.flagged_chain(segments, otherwise, span, out);
        }
        let nest = |rest, segment: Segment| Some(segment.finish(rest, span));
        out.extend(segments.into_iter().rev().fold(otherwise, nest).into_iter().flatten());
    }

    /// Avoids deep nesting by putting the segments one after another, each as
    /// `if (undecided) { undecided = false; before; if ... else undecided = true; }`.
    fn flagged_chain(
        &mut self,
        segments: Vec<Segment>,
        mut otherwise: Option<Vec<Stmt>>,
        span: Span,
        out: &mut Vec<Stmt>,
    ) {
        let undecided = self.flag("undecided", true, span, out);
        let set = |value| Stmt::assign(undecided, Expr::bool(value, span));
        let last = segments.len() - 1;
        for (index, mut segment) in segments.into_iter().enumerate() {
            segment.before.insert(0, set(false));
            let rest = if index == last { otherwise.take() } else { Some(vec![set(true)]) };
            let test = Expr::variable(undecided, Type::Bool, span);
            out.push(Stmt::if_then(test, segment.finish(rest, span)));
        }
    }

    /// A condition or step that needs statements of its own moves into the body: `test` runs at the
    /// top of each iteration, and `between` after one iteration and before the next.
    fn loop_header(&mut self, looped: &mut Loop, span: Span, out: &mut Vec<Stmt>) {
        if let Some(start) = &mut looped.start {
            self.own_expressions(start, out);
        }
        let mut test = looped.condition.as_mut().map(|test| self.prelude(test)).unwrap_or_default();
        let mut between = looped.step.as_mut().map(|step| self.prelude(step)).unwrap_or_default();
        if test.is_empty() && between.is_empty() {
            return;
        }

        self.program.note_decision(span, Decision::HeaderMoved);
        if !between.is_empty() {
            between.extend(looped.step.take().map(Stmt::evaluate));
        }
        let needs_flag = (looped.style == LoopStyle::DoWhile || !between.is_empty())
            && flow::has_continue(&looped.body);
        if needs_flag || !test.is_empty() {
            let leave = vec![Stmt::new(StmtKind::Break, span)];
            test.extend(looped.condition.take().map(|test| Stmt::if_then(test.negated(), leave)));
        }
        if looped.style == LoopStyle::DoWhile {
            looped.style = LoopStyle::While;
            between = std::mem::take(&mut test); // A `do` loop tests only after an iteration.
        }
        if needs_flag {
            // `continue` would skip `between` at the body's end. So `between` goes at the top
            // instead, where `has_run` skips it the first time.
            let has_run = self.flag("has_run", false, span, out);
            looped.style = LoopStyle::For;
            looped.step = Some(Expr::assign(has_run, Expr::bool(true, span)));
            test.insert(0, Stmt::if_then(Expr::variable(has_run, Type::Bool, span), between));
        } else {
            looped.body.append(&mut between);
        }
        ir::prepend(&mut looped.body, test);
    }

    /// Orders an expression, and gives the statements that must run before it.
    fn prelude(&mut self, expr: &mut Expr) -> Vec<Stmt> {
        let mut before = Vec::new();
        self.expr(expr, &mut before);
        before
    }

    fn flag(&mut self, name: &str, value: bool, span: Span, out: &mut Vec<Stmt>) -> VariableId {
        let flag = self.declare(name.into(), Expr::bool(value, span), out);
        self.program.note_decision(span, Decision::Temporary(flag, Motive::Flag));
        flag
    }
}

impl Segment {
    fn finish(mut self, otherwise: Option<Vec<Stmt>>, span: Span) -> Vec<Stmt> {
        self.before.push(Stmt::new(StmtKind::If(self.arms, otherwise), span));
        self.before
    }
}
