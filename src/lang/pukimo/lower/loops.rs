//! Loops and `explore` blocks, and the jumps out of them.
//! Both become loops of the IR, whose jumps leave only the innermost. But `run` leaves any loops
//! inside its `explore`, and `break` and `continue` leave any `explore` inside their loop. Such a
//! jump sets a flag and breaks, and the flag is tested after each loop that it has to cross.

use super::{Lowerer, routine};
use crate::ir::{self, BinaryOp, Expr, Loop, Stmt, StmtKind, Type, Variable, VariableId};
use crate::lang::check::BodyChecker;
use crate::lang::pukimo::ast::{Body, ForHeader};
use crate::lang::pukimo::builtins::ENCOUNTER;
use crate::lang::pukimo::routines::{Safari, Values};
use crate::lang::pukimo::types::{ValueType, untagged_int};
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Jump {
    Break,
    Continue,
    /// PukiMO's `run`, as in "run away": it leaves the nearest `explore`.
    Run,
}

/// The flags to test after one loop. Those in `arriving` are also declared before it.
#[derive(Default)]
pub struct LoopExits {
    is_explore: bool,
    /// The jumps out of this loop whose target is the next loop out, each with its flag.
    arriving: Vec<(Jump, VariableId)>,
    /// The flags of the jumps whose target is further out still, so that they `break` again.
    crossing: Vec<VariableId>,
}

impl Lowerer<'_, '_> {
    pub(super) fn lower_while(&mut self, condition: ast::Expr, body: Body, out: &mut Vec<Stmt>) {
        let (head, condition) = (body.head, self.test(condition));
        self.push_loop(false, head, out, |this| Loop::while_loop(condition, this.body(body)));
    }

    pub(super) fn lower_for(&mut self, header: ForHeader, body: Body, out: &mut Vec<Stmt>) {
        let (name, head) = (header.counter, body.head);
        let (mut first, mut last) = (self.bound(header.first), self.bound(header.last));
        self.warn().empty_range(&first, &last);
        // The bounds are evaluated once, in order. A bare variable here is an outer loop's untagged
        // counter, which cannot change during this loop.
        let is_computed = |bound: &Expr| bound.known.is_none() && bound.as_variable().is_none();
        if is_computed(&first) && last.known.is_none() {
            out.push(self.spill("first", &mut first, head));
        }
        if is_computed(&last) {
            out.push(self.spill("last", &mut last, head));
        }
        // The loop's variable is normally a bare C integer. If it is assigned or captured, a hidden
        // `count` drives the loop instead, and is copied into the variable on each pass.
        let untagged = self.names.declared_by(&name).filter(|&id| self.is_untagged_counter(id));
        let counter = match untagged {
            Some(id) => *self.variables[id].insert(self.cx.add_local(&name, Type::Int)),
            None => self.cx.program.variables.add(Variable::temporary("count", Type::Int)),
        };
        let count = || Expr::variable(counter, Type::Int, name.span);
        let mut stmts = Vec::from_iter(self.new_environment(name.span));
        let has_environment = !stmts.is_empty();
        self.push_loop(false, head, &mut stmts, |this| {
            let value = untagged.is_none().then(|| routine(Values::Int, [count()], name.span));
            let copy = value.and_then(|value| this.initialise(&name, value, head));
            let mut body = this.body(body);
            ir::prepend(&mut body, copy);
            let condition = Expr::binary(BinaryOp::LessOrEqual, count(), last);
            let step = Expr::step(BinaryOp::Add, counter, name.span);
            Loop::stepping(Stmt::declare(counter, Some(first), head), condition, step, body)
        });
        if has_environment {
            out.push(Stmt::new(StmtKind::Block(stmts), head))
        } else {
            out.extend(stmts)
        }
    }

    pub(super) fn lower_explore(&mut self, name: &Name, body: Body, out: &mut Vec<Stmt>) {
        let (head, mut zone) = (body.head, self.read(name));
        if !self.is_immutable(name) {
            out.push(self.spill("explored", &mut zone, head));
        }
        let condition = routine(Safari::Explore, [zone.clone()], head);
        self.push_loop(true, head, out, |this| {
            let encounter = Name { text: ENCOUNTER.into(), span: head };
            let mut body = this.body(body);
            if this.names.declared_by(&encounter).is_some_and(|id| this.names.bindings[id].is_used)
            {
                let found = routine(Safari::Encounter, [zone], head);
                // Set `encounter` after any comment beside the `{`, and after the new environment.
                let is_opening = |stmt: &&Stmt| stmt.is_trailing_comment() || stmt.span == head;
                let at = body.iter().take_while(is_opening).count();
                body.splice(at..at, this.initialise(&encounter, found, head));
            }
            Loop::while_loop(condition, body)
        });
    }

    pub(super) fn jump(&mut self, jump: Jump, span: Span, out: &mut Vec<Stmt>) {
        let loops = &mut self.current.loops;
        let target = loops.iter().rposition(|it| it.is_explore == (jump == Jump::Run));
        let crossed = loops.get_mut(target.map_or(0, |target| target + 1)..).unwrap_or_default();
        let Some((outermost, inner)) = crossed.split_first_mut() else {
            return out.push(jump.statement(span));
        };
        let earlier = outermost.arriving.iter().find(|(other, _)| *other == jump);
        let flag = earlier.map(|&(_, flag)| flag).unwrap_or_else(|| {
            let flag = self.cx.program.variables.add(Variable::temporary(jump.flag(), Type::Bool));
            outermost.arriving.push((jump, flag));
            flag
        });
        for exits in inner.iter_mut().filter(|exits| !exits.crossing.contains(&flag)) {
            exits.crossing.push(flag);
        }
        out.extend([Stmt::assign(flag, Expr::bool(true, span)), Jump::Break.statement(span)]);
    }

    fn push_loop(
        &mut self,
        is_explore: bool,
        head: Span,
        out: &mut Vec<Stmt>,
        build: impl FnOnce(&mut Self) -> Loop,
    ) {
        self.current.loops.push(LoopExits { is_explore, ..LoopExits::default() });
        let looped = Stmt::new(build(self).into(), head);
        let LoopExits { arriving, crossing, .. } = self.current.loops.pop().unwrap_or_default();
        for &(_, flag) in &arriving {
            out.push(Stmt::declare(flag, Some(Expr::bool(false, head)), head));
        }
        let end = self.cx.program.enclosures.ends_of(&looped).pop().unwrap_or(head);
        out.push(looped);
        for (jump, flag) in crossing.into_iter().map(|flag| (Jump::Break, flag)).chain(arriving) {
            out.push(Stmt::if_then(
                Expr::variable(flag, Type::Bool, end),
                vec![jump.statement(end)],
            ));
        }
    }

    /// The `a` or `b` of `for (i in a to b)`, as a C integer.
    fn bound(&mut self, bound: ast::Expr) -> Expr {
        let value = self.value(bound);
        self.warn().wrong_type([&value], &[ValueType::Int], "a range");
        let span = value.span;
        match untagged_int(&value) {
            Some(number) => number.clone(),
            None => routine(Values::RangeBound, [value], span),
        }
    }

    fn spill(&mut self, name: &str, value: &mut Expr, head: Span) -> Stmt {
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
