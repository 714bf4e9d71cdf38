//! Loops and explorations, and the jumps out of them.
//!
//! Both become loops of the IR, whose jumps leave only the innermost. One that has further to go
//! sets a flag, which is tested after each loop on its way.

use super::expressions::plain_int;
use super::misplaced::ENCOUNTER;
use super::{Lowerer, routine};
use crate::ir::{self, BinaryOp, Expr, Loop, Stmt, StmtKind, Type, Variable, VariableId};
use crate::lang::check::Check;
use crate::lang::pukimo::ast::{Body, ForHeader};
use crate::lang::pukimo::routines::{Safari, Values};
use crate::lang::syntax::ast::{Expr as Written, Name};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jump {
    Break,
    Continue,
    Run,
}

/// The jumps that pass through one loop, each with its flag.
pub struct Exits {
    is_explore: bool,
    /// Those that belong to the next loop out.
    arriving: Vec<(Jump, VariableId)>,
    /// Those that have to leave that one too.
    passing: Vec<VariableId>,
}

impl Lowerer<'_, '_> {
    pub(super) fn repeat_while(&mut self, condition: Written, body: Body, out: &mut Vec<Stmt>) {
        let (head, condition) = (body.head, self.test(condition));
        self.looped(false, head, out, |this| Loop::while_true(condition, this.body(body)));
    }

    pub(super) fn for_loop(&mut self, header: ForHeader, body: Body, out: &mut Vec<Stmt>) {
        let (name, head) = (header.counter, body.head);
        let (mut first, mut last) = (self.bound(header.first), self.bound(header.last));
        self.look_at_range(&first, &last);
        if last.known.is_none() {
            if first.known.is_none() && first.as_variable().is_none() {
                out.push(self.hold("first", &mut first, head));
            }
            out.extend(last.as_variable().is_none().then(|| self.hold("last", &mut last, head)));
        }
        let plain = self.plan.declared(&name).filter(|&id| self.is_plain_counter(id));
        let counter = match plain {
            Some(id) => *self.variables[id].insert(self.cx.add_local(&name, Type::Int)),
            None => self.cx.program.variables.add(Variable::temporary("count", Type::Int)),
        };
        let count = || Expr::variable(counter, Type::Int, name.span);
        let mut stmts = Vec::from_iter(self.open_scope(name.span));
        let has_scope = !stmts.is_empty();
        self.looped(false, head, &mut stmts, |this| {
            let value = plain.is_none().then(|| routine(Values::Int, [count()], name.span));
            let copy = value.and_then(|value| this.initialise(&name, value, head));
            let mut body = this.body(body);
            ir::prepend(&mut body, copy);
            let condition = Expr::binary(BinaryOp::LessOrEqual, count(), last);
            let step = Expr::step(BinaryOp::Add, counter, name.span);
            Loop::stepping(Stmt::declare(counter, Some(first), head), condition, step, body)
        });
        if has_scope {
            out.push(Stmt::new(StmtKind::Block(stmts), head))
        } else {
            out.extend(stmts)
        }
    }

    pub(super) fn explore(&mut self, name: &Name, body: Body, out: &mut Vec<Stmt>) {
        let (head, mut zone) = (body.head, self.read(name));
        if !self.is_steady(name) {
            out.push(self.hold("explored", &mut zone, head));
        }
        let goes_on = Expr::routine(Safari::Explore, vec![zone.clone()], Type::Bool, head);
        self.looped(true, head, out, |this| {
            let encounter = Name { text: ENCOUNTER.into(), span: head };
            let binding = this.plan.declared(&encounter).map(|id| &this.plan.bindings[id]);
            let mut body = this.body(body);
            if binding.is_some_and(|binding| binding.is_used) {
                let found = routine(Safari::Encounter, [zone], head);
                let is_opening = |stmt: &&Stmt| stmt.is_trailing_comment() || stmt.span == head;
                let at = body.iter().take_while(is_opening).count();
                body.splice(at..at, this.initialise(&encounter, found, head));
            }
            Loop::while_true(goes_on, body)
        });
    }

    pub(super) fn jump(&mut self, jump: Jump, span: Span, out: &mut Vec<Stmt>) {
        let loops = &mut self.frame.loops;
        let target = loops.iter().rposition(|it| it.is_explore == (jump == Jump::Run));
        let crossed = loops.get_mut(target.map_or(0, |target| target + 1)..).unwrap_or_default();
        let Some((outermost, inner)) = crossed.split_first_mut() else {
            return out.push(jump.statement(span));
        };
        let earlier = outermost.arriving.iter().find(|it| it.0 == jump).map(|it| it.1);
        let flag = earlier.unwrap_or_else(|| {
            let flag = self.cx.program.variables.add(Variable::temporary(jump.flag(), Type::Bool));
            outermost.arriving.push((jump, flag));
            flag
        });
        for exits in inner.iter_mut().filter(|exits| !exits.passing.contains(&flag)) {
            exits.passing.push(flag);
        }
        out.extend([Stmt::assign(flag, Expr::bool(true, span)), Jump::Break.statement(span)]);
    }

    /// Writes a loop, with the flags that it needs before it and their tests after it.
    fn looped(
        &mut self,
        is_explore: bool,
        head: Span,
        out: &mut Vec<Stmt>,
        make: impl FnOnce(&mut Self) -> Loop,
    ) {
        self.frame.loops.push(Exits { is_explore, arriving: Vec::new(), passing: Vec::new() });
        let looped = Stmt::new(make(self).into(), head);
        let Some(Exits { arriving, passing, .. }) = self.frame.loops.pop() else { return };
        out.extend(
            arriving.iter().map(|it| Stmt::declare(it.1, Some(Expr::bool(false, head)), head)),
        );
        let end = self.cx.program.enclosures.ends_of(&looped).pop().unwrap_or(head);
        out.push(looped);
        for (jump, flag) in passing.into_iter().map(|flag| (Jump::Break, flag)).chain(arriving) {
            out.push(Stmt::when(Expr::variable(flag, Type::Bool, end), vec![jump.statement(end)]));
        }
    }

    /// One end of a range, as a whole number of C.
    fn bound(&mut self, written: Written) -> Expr {
        let value = self.value(written);
        self.expect(&value, "an int", "a range");
        let span = value.span;
        match plain_int(&value) {
            Some(number) => number.clone(),
            None => Expr::routine(Values::RangeBound, vec![value], Type::Int, span),
        }
    }

    fn hold(&mut self, name: &str, value: &mut Expr, head: Span) -> Stmt {
        Stmt { span: head, ..self.cx.program.set_aside(name, value).1 }
    }
}

impl Jump {
    fn statement(self, span: Span) -> Stmt {
        Stmt::new(if self == Self::Continue { StmtKind::Continue } else { StmtKind::Break }, span)
    }

    fn flag(self) -> &'static str {
        match self {
            Self::Break => "must_break",
            Self::Continue => "must_continue",
            Self::Run => "must_run",
        }
    }
}
