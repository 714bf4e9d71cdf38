//! Finds what each name may mean.
//!
//! A scope's names are all declared as it opens, because a function may use one from further down.

mod bindings;

use super::calls;
use super::misplaced::{self, ENCOUNTER, Surroundings};
use super::plan::{BindingId, Definition, DefinitionId, Plan, Purpose, ScopeId, TOP};
use crate::lang::check::{CheckContext, NameKind};
use crate::lang::pukimo::ast::{Body, Signature, Statement, StatementKind};
use crate::lang::syntax::ast::{Expr, ExprKind, Name};
use crate::source::Span;

pub fn names(statements: &[Statement], cx: &mut CheckContext<BindingId>) -> Plan {
    let mut plan = Plan::default();
    plan.functions.push(Definition { id: cx.program.main, ..Definition::default() });
    let surroundings = Surroundings::default();
    let mut resolver = Resolver { cx, plan, scope: TOP, functions: vec![TOP], surroundings };
    resolver.scoped("main".into(), Span::at(0), |resolver| resolver.statements(statements));
    resolver.plan
}

struct Resolver<'k, 's> {
    cx: &'k mut CheckContext<'s, BindingId>,
    plan: Plan,
    scope: ScopeId,
    /// Those around this point, outermost first.
    functions: Vec<DefinitionId>,
    surroundings: Surroundings,
}

impl Resolver<'_, '_> {
    fn statements(&mut self, statements: &[Statement]) {
        self.cx.enter_scope();
        for statement in statements {
            match &statement.kind {
                StatementKind::Var(name, _) => self.declare(name, NameKind::Variable),
                StatementKind::Define(written, _) => {
                    self.declare(&written.name, NameKind::Function)
                }
                _ => {}
            }
        }
        for statement in statements {
            if !self.cx.should_stop() {
                self.statement(statement);
            }
        }
        // The cx has only seen uses of the innermost name, and these may have been passed over.
        for &id in &self.plan.scopes[self.scope].bindings {
            if self.plan.bindings[id].is_used {
                self.cx.resolve(&self.plan.bindings[id].name, NameKind::Variable);
            }
        }
        self.cx.leave_scope();
    }

    fn statement(&mut self, Statement { kind, span }: &Statement) {
        if let Some(error) = self.surroundings.error(kind, *span) {
            self.cx.report.add(error);
        }
        match kind {
            StatementKind::Var(name, value) => {
                value.iter().for_each(|value| self.expression(value));
                self.make_ready(name, span.end());
            }
            StatementKind::Print(value) => self.expression(value),
            StatementKind::Expression(Expr { kind: ExprKind::Call(call), .. }) => {
                self.call(&call.0, &call.1, false);
            }
            StatementKind::Expression(value) => self.expression(value),
            StatementKind::If(choice) => {
                for (condition, body) in &choice.arms {
                    self.expression(condition);
                    self.body("if", body);
                }
                choice.otherwise.iter().for_each(|body| self.body("else", body));
            }
            StatementKind::While(condition, body) => {
                self.expression(condition);
                self.loop_body(body);
            }
            StatementKind::For(header, body) => {
                self.expression(&header.first);
                self.expression(&header.last);
                self.scoped("for".into(), header.counter.span, |this| {
                    this.declare_ready(&header.counter, NameKind::Counter);
                    // A loop that only repeats has no use for its counter.
                    this.cx.resolve(&header.counter, NameKind::Variable);
                    this.loop_body(body);
                });
            }
            StatementKind::Explore(zone, body) => self.explore(zone, body),
            StatementKind::Block(body) => self.body("block", body),
            StatementKind::Define(signature, body) => self.define(signature, body),
            StatementKind::Return(Some(value)) => {
                self.function().has_result = true;
                self.expression(value);
            }
            StatementKind::Lost => self.cx.report.add_suppressed_error(),
            StatementKind::Return(None) | StatementKind::Trivia(_) => {}
            StatementKind::Break | StatementKind::Continue | StatementKind::Run => {}
        }
    }

    fn body(&mut self, name: &str, body: &Body) {
        self.scoped(name.into(), body.head, |this| this.statements(&body.statements));
    }

    fn loop_body(&mut self, body: &Body) {
        let inside = Surroundings { has_loop: true, ..self.surroundings };
        self.within(inside, |this| this.body("pass", body));
    }

    fn explore(&mut self, zone: &Name, body: &Body) {
        self.mention(zone, Purpose::Read);
        self.function().changes_objects = true;
        self.within(Surroundings { has_explore: true, ..self.surroundings }, |this| {
            this.scoped("explore".into(), body.head, |this| {
                let encounter = Name { text: ENCOUNTER.into(), span: body.head };
                this.add_binding(&encounter, NameKind::Parameter);
                this.make_ready(&encounter, body.head.start());
                this.statements(&body.statements);
            });
        });
    }

    fn define(&mut self, Signature { name, parameters }: &Signature, body: &Body) {
        if calls::is_built_in(&name.text) {
            self.cx.report.add(misplaced::built_in_defined(name));
        }
        let (head, id) = (body.head, self.cx.program.functions.add(body.function(&name.text)));
        let (definition, parent) = (self.plan.functions.len(), self.current());
        let (level, scope) = (self.functions.len(), self.plan.scopes.len());
        let made = Definition { id, parent, level, scope, ..Definition::default() };
        self.plan.functions.push(Definition { parameters: parameters.len(), ..made });
        self.make_ready(name, head.start());
        if let Some(binding) = self.plan.declared(name) {
            self.plan.bindings[binding].definition = Some(definition);
        }

        let outer = std::mem::replace(&mut self.cx.function, id);
        self.functions.push(definition);
        self.within(Surroundings { has_function: true, ..Surroundings::default() }, |this| {
            this.scoped(name.text.clone(), head, |this| {
                parameters.iter().for_each(|name| this.declare_ready(name, NameKind::Parameter));
                this.statements(&body.statements);
            });
        });
        self.functions.pop();
        self.cx.function = outer;
    }

    fn expression(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Null => {}
            ExprKind::Pair(_) | ExprKind::QuotedName(_) | ExprKind::Invalid => {
                self.cx.report.add_suppressed_error()
            }
            ExprKind::Name(text) => {
                self.mention(&Name { text: text.clone(), span: expr.span }, Purpose::Read);
            }
            ExprKind::Prefix(_, inner) | ExprKind::Group(inner) => self.expression(inner),
            ExprKind::Infix(_, pair) | ExprKind::Index(pair) => self.expressions(&**pair),
            ExprKind::List(items) => self.expressions(items),
            ExprKind::Named(argument) => self.expression(&argument.1),
            ExprKind::Member(member) => self.expression(&member.0),
            ExprKind::Call(call) => self.call(&call.0, &call.1, true),
            ExprKind::Apply(call) => self.change(&call.0, &call.1),
            ExprKind::Method(call) => self.change(&call.0, &call.2),
            ExprKind::Assign(pair) => match &pair[0].kind {
                ExprKind::Name(text) => {
                    self.mention(&Name { text: text.clone(), span: pair[0].span }, Purpose::Write);
                    self.expression(&pair[1]);
                }
                _ => self.change(&pair[0], &pair[1..]),
            },
        }
    }

    fn expressions(&mut self, all: &[Expr]) {
        all.iter().for_each(|expr| self.expression(expr));
    }

    /// The parts of an operation that may change an object.
    fn change(&mut self, subject: &Expr, others: &[Expr]) {
        self.function().changes_objects = true;
        self.expression(subject);
        self.expressions(others);
    }

    fn call(&mut self, callee: &Name, arguments: &[Expr], is_result_used: bool) {
        if !calls::is_built_in(&callee.text) {
            self.mention(callee, Purpose::Call { is_result_used });
        }
        self.expressions(arguments);
    }

    fn within(&mut self, surroundings: Surroundings, resolve: impl FnOnce(&mut Self)) {
        let outside = std::mem::replace(&mut self.surroundings, surroundings);
        resolve(self);
        self.surroundings = outside;
    }

    fn current(&self) -> DefinitionId {
        self.functions.last().copied().unwrap_or(TOP)
    }

    fn function(&mut self) -> &mut Definition {
        let current = self.current();
        &mut self.plan.functions[current]
    }
}
