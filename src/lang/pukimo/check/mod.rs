//! Resolves names, and reports every error. Types and arities are checked at run time.
//!
//! All of a body's names are declared as it opens, because a function may use one from further
//! down. The `CheckContext` finds the innermost binding of a name, but its declaration may not have
//! run yet, so the resolver also lists the outer bindings that the use could mean (see `NameUse`).

mod misplaced;
pub mod resolution;
pub mod warnings;

use smol_str::SmolStr;

use self::misplaced::JumpTargets;
use self::resolution::{
    Access, BindingId, BindingInfo, Candidate, FunctionInfo, NameUse, Resolution, ScopeId,
    ScopeInfo, TOP_LEVEL,
};
use super::ast::{Body, ForHeader, FunctionHeader, Statement, StatementKind};
use super::builtins::{self, ENCOUNTER};
use super::foreign;
use crate::diagnostic::Report;
use crate::ir::{self, FunctionId, Library, Vocabulary};
use crate::lang::check::{CheckContext, NameKind, ScopeRules, Shadowing, Terminology};
use crate::lang::index::Recorder;
use crate::lang::syntax::ast::{Expr, ExprKind, Name, Recovery};
use crate::source::{Source, Span};

#[rustfmt::skip]
const TERMINOLOGY: Terminology = Terminology {
    jumps: Some(("break", "continue")),
    declaration: "var {} = 0;",
    undeclared_hint: Some("Did you forget to declare with 'var'?"),
    keywords: &[
        "true", "false", "null", "length", "readString", "readInt", "contains", "concat", "print",
        "break", "continue", "return", "run",
    ],
    constructors: &["SafariZone", "Team"],
    foreign_word,
    idiom: super::types::idiom,
    ..Terminology::C_LIKE
};

/// The returned context holds every function, with an empty body for `lower` to fill.
pub fn check<'s>(
    statements: &[Statement],
    recovery: Recovery,
    source: &'s Source,
    parsed: &Report,
    recorder: Option<&'s mut Recorder>,
) -> (CheckContext<'s, BindingId>, Resolution) {
    let program = ir::Program {
        vocabulary: Vocabulary::NEUTRAL,
        libraries: &[Library::Values],
        member_sign: ".",
        ..ir::Program::default()
    };
    let rules = ScopeRules { shadowing: Shadowing::Allowed, sees_outer_variables: true };
    let cx = CheckContext::new(source, recovery, parsed, program, &TERMINOLOGY, rules, recorder);
    let (mut names, targets) = (Resolution::default(), JumpTargets::default());
    let enclosing = vec![names.functions.add(FunctionInfo::default())];
    let mut resolver = Resolver { cx, names, scope: TOP_LEVEL, enclosing, targets };
    let end = Span::at(source.text().len());
    resolver.scoped("main".into(), Span::at(0), end, |this| this.statements(statements));
    (resolver.cx, resolver.names)
}

fn foreign_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "None" | "nil" | "undefined" => "null",
        "len" | "size" => "length",
        "input" | "readLine" | "readln" => "readString",
        "println" => "print",
        _ => return None,
    })
}

struct Resolver<'s> {
    cx: CheckContext<'s, BindingId>,
    names: Resolution,
    scope: ScopeId,
    /// The functions around this point, outermost first.
    enclosing: Vec<FunctionId>,
    targets: JumpTargets,
}

impl Resolver<'_> {
    fn statements(&mut self, statements: &[Statement]) {
        // An extra `CheckContext` scope, so that redeclaring a parameter is not a duplicate.
        self.cx.enter_scope();
        let mut first_function = None;
        for statement in statements {
            let (name, kind) = match &statement.kind {
                StatementKind::Var(name, _) => (name, NameKind::Variable),
                StatementKind::Define(header, body) => {
                    first_function.get_or_insert(body.head);
                    (&header.name, NameKind::Function)
                }
                _ => continue,
            };
            self.declare(name, kind);
            self.describe(name, statement, first_function);
        }
        for statement in statements {
            if !self.cx.should_stop() {
                self.statement(statement);
            }
        }
        // `cx` saw only each use's innermost binding, and would call the outer candidates unused.
        for &id in &self.names.scopes[self.scope].bindings {
            if self.names.bindings[id].is_used {
                self.cx.mark_used(&self.names.bindings[id].name);
            }
        }
        self.cx.leave_scope();
    }

    fn statement(&mut self, Statement { kind, span }: &Statement) {
        if let Some(error) = self.targets.error(kind, *span) {
            self.cx.report.add(error);
        }
        match kind {
            StatementKind::Var(name, value) => {
                self.expressions(value.as_slice());
                self.mark_initialised(name, span.end());
            }
            StatementKind::Expression(Expr { kind: ExprKind::Call(call), .. }) => {
                self.call(call, Access::Call { is_result_used: false });
            }
            StatementKind::Print(value) | StatementKind::Expression(value) => {
                self.expression(value);
            }
            StatementKind::If(choice) => {
                for (condition, body) in &choice.arms {
                    self.expression(condition);
                    self.body("if", body);
                }
                if let Some(body) = &choice.otherwise {
                    self.body("else", body);
                }
            }
            StatementKind::While(condition, body) => {
                self.expression(condition);
                self.loop_body(body);
            }
            StatementKind::For(header, body) => self.for_loop(header, body),
            StatementKind::Explore(zone, body) => self.explore(zone, body),
            StatementKind::Block(body) => self.body("block", body),
            StatementKind::Define(header, body) => self.define(header, body),
            StatementKind::Return(Some(value)) => {
                self.names.functions[self.cx.function].has_result = true;
                self.expression(value);
            }
            StatementKind::Lost => self.cx.report.add_suppressed_error(),
            StatementKind::Return(None) | StatementKind::Trivia(_) => {}
            StatementKind::Break | StatementKind::Continue | StatementKind::Run => {}
        }
    }

    fn body(&mut self, name: &str, body: &Body) {
        self.scoped(name.into(), body.head, body.end, |this| this.statements(&body.statements));
    }

    fn loop_body(&mut self, body: &Body) {
        let targets = JumpTargets { has_loop: true, ..self.targets };
        // The scope lasts for one pass through the loop, hence its name.
        self.with_targets(targets, |this| this.body("pass", body));
    }

    fn for_loop(&mut self, ForHeader { counter, first, last }: &ForHeader, body: &Body) {
        self.expression(first);
        self.expression(last);
        self.scoped("for".into(), counter.span, body.end, |this| {
            this.declare(counter, NameKind::Counter);
            this.mark_initialised(counter, counter.span.start());
            this.cx.describe(counter, body.head, &counter.text);
            // A `for` may serve only to repeat its body, so an unused counter gets no warning.
            this.cx.mark_used(counter);
            this.loop_body(body);
        });
    }

    fn explore(&mut self, zone: &Name, body: &Body) {
        self.use_name(zone, Access::Read);
        self.names.functions[self.cx.function].mutates_objects = true;
        self.with_targets(JumpTargets { has_explore: true, ..self.targets }, |this| {
            this.scoped("explore".into(), body.head, body.end, |this| {
                let encounter = Name { text: ENCOUNTER.into(), span: body.head };
                this.add_binding(&encounter, NameKind::Parameter);
                this.mark_initialised(&encounter, body.head.start());
                if let Some(definition) = this.cx.describe(&encounter, body.head, ENCOUNTER) {
                    definition.description = "The Pokémon that `explore` has found.".into();
                    definition.site = None;
                }
                this.statements(&body.statements);
            });
        });
    }

    fn define(&mut self, FunctionHeader { name, parameters }: &FunctionHeader, body: &Body) {
        if builtins::is_callable(&name.text) {
            self.cx.report.add(misplaced::built_in_defined(name));
        }
        let parent = self.cx.function;
        self.cx.program.functions.add(body.function(&name.text));
        let id = self.names.functions.add(FunctionInfo {
            parent,
            depth: self.enclosing.len(),
            scope: self.names.scopes.len(),
            arity: parameters.len(),
            ..FunctionInfo::default()
        });
        debug_assert_eq!(self.names.functions.len(), self.cx.program.functions.len());
        self.mark_initialised(name, body.head.start());
        if let Some(binding) = self.names.declared_by(name) {
            self.names.bindings[binding].function = Some(id);
        }

        self.cx.function = id;
        self.enclosing.push(id);
        self.with_targets(JumpTargets { has_function: true, ..JumpTargets::default() }, |this| {
            this.scoped(name.text.clone(), body.head, body.end, |this| {
                for parameter in parameters {
                    this.declare(parameter, NameKind::Parameter);
                    this.mark_initialised(parameter, parameter.span.start());
                }
                this.statements(&body.statements);
            });
        });
        self.enclosing.pop();
        self.cx.function = parent;
    }

    fn expression(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(_) | ExprKind::Null => {}
            ExprKind::Pair(_) | ExprKind::QuotedName(_) | ExprKind::Invalid => {
                self.cx.report.add_suppressed_error()
            }
            ExprKind::Name(text) => {
                self.use_name(&Name { text: text.clone(), span: expr.span }, Access::Read);
            }
            ExprKind::Prefix(_, inner) | ExprKind::Group(inner) => self.expression(inner),
            ExprKind::Infix(_, pair) | ExprKind::Index(pair) => self.expressions(&**pair),
            ExprKind::List(items) => self.expressions(items),
            ExprKind::Named(argument) => self.expression(&argument.1),
            ExprKind::Member(member) => self.expression(&member.0),
            ExprKind::Call(call) => self.call(call, Access::Call { is_result_used: true }),
            ExprKind::Apply(call) => self.mutation(&call.0, &call.1),
            ExprKind::Method(call) => self.mutation(&call.0, &call.2),
            ExprKind::Assign(sides) => match &**sides {
                [Expr { kind: ExprKind::Name(text), span }, value] => {
                    self.use_name(&Name { text: text.clone(), span: *span }, Access::Write);
                    self.expression(value);
                }
                [target, value @ ..] => self.mutation(target, value),
            },
        }
    }

    fn expressions(&mut self, all: &[Expr]) {
        all.iter().for_each(|expr| self.expression(expr));
    }

    /// Resolves the operands of what may change an object: a store, a method or an unknown callee.
    fn mutation(&mut self, subject: &Expr, others: &[Expr]) {
        self.names.functions[self.cx.function].mutates_objects = true;
        self.expression(subject);
        self.expressions(others);
    }

    fn call(&mut self, (callee, arguments): &(Name, Vec<Expr>), access: Access) {
        if self.cx.lookup(&callee.text).is_none()
            && !self.cx.is_suppressed(&callee.text)
            && let Some(error) = foreign::call(self.cx.source, callee, arguments)
        {
            self.cx.report.add(error);
        } else if !builtins::is_callable(&callee.text) {
            self.use_name(callee, access);
        }
        self.expressions(arguments);
    }

    fn use_name(&mut self, name: &Name, access: Access) {
        if let Some(error) = misplaced::name(name, access, self.cx.lookup(&name.text).is_some()) {
            return self.cx.report.add(error);
        }
        let is_call = matches!(access, Access::Call { .. });
        let wanted = if is_call { NameKind::Function } else { NameKind::Variable };
        let innermost = self.cx.resolve(name, wanted);
        let mut used =
            NameUse { function: self.cx.function, access, tentative: Vec::new(), definite: None };
        let mut next = innermost;
        while let Some(id) = next.filter(|_| used.definite.is_none()) {
            let binding = &mut self.names.bindings[id];
            let owner = &self.names.functions[self.names.scopes[binding.scope].function];
            // `enclosing` is indexed by depth, so this is the function just inside the owner.
            let captured_by = self.enclosing.get(owner.depth + 1).copied();
            let candidate = Candidate { binding: id, captured_by };
            if binding.initialised_at.is_some() {
                used.definite = Some(candidate);
            } else if captured_by.is_some() {
                // The declaration is further down, but this use is in an inner function, which may
                // be called after the declaration has run.
                used.tentative.push(candidate);
            }
            binding.is_used = true;
            next = binding.shadows;
        }
        // In `{ var x = x + 1; }`, an editor should go from the second `x` to the outer one.
        if let Some(first) = used.candidates().next().filter(|it| Some(it.binding) != innermost) {
            self.cx.record_use(name, self.names.bindings[first.binding].name.span);
        }
        self.names.uses.insert(name.span.start(), used);
    }

    fn declare(&mut self, name: &Name, kind: NameKind) {
        if name.text == ENCOUNTER {
            self.cx.report.add(misplaced::encounter_declared(name));
            return self.cx.declare(name, kind, None);
        }
        match self.visible(name).filter(|&id| self.names.bindings[id].scope == self.scope) {
            // Nothing sees a parameter once it is redeclared, so one variable serves for both.
            Some(earlier) => {
                self.names.bindings[earlier].is_assigned = true;
                self.names.binding_at.insert(name.span.start(), earlier);
                self.cx.declare(name, kind, Some(earlier));
            }
            None => self.add_binding(name, kind),
        }
    }

    /// Records a declaration for editors. A function can use a name that is declared below it, so
    /// completion offers the name from `first_function` on: the head of the body's first `define`.
    fn describe(&mut self, name: &Name, declaration: &Statement, first_function: Option<Span>) {
        let definition = match &declaration.kind {
            StatementKind::Define(header, body) if self.cx.recorder.is_some() => {
                let parameters: Vec<_> = header.parameters.iter().map(|it| &*it.text).collect();
                let signature = format!("define {}({})", name.text, parameters.join(", "));
                self.cx.describe(name, body.head.to(body.end), signature)
            }
            _ => self.cx.describe(name, declaration.span, format_args!("var {}", name.text)),
        };
        if let Some((definition, head)) = definition.zip(first_function) {
            definition.scope = definition.scope.map(|scope| Span::new(head.end(), scope.end()));
        }
    }

    fn add_binding(&mut self, name: &Name, kind: NameKind) {
        let id = self.names.bindings.len();
        self.names.bindings.push(BindingInfo {
            name: name.clone(),
            kind,
            scope: self.scope,
            shadows: self.visible(name),
            initialised_at: None,
            function: None,
            is_used: false,
            is_assigned: false,
            is_used_as_value: false,
            needs_init_test: false,
            is_captured: false,
        });
        self.names.scopes[self.scope].bindings.push(id);
        self.names.binding_at.insert(name.span.start(), id);
        self.cx.declare(name, kind, Some(id));
    }

    fn visible(&self, name: &Name) -> Option<BindingId> {
        self.cx.lookup(&name.text)?.meaning
    }

    fn mark_initialised(&mut self, name: &Name, offset: usize) {
        if let Some(id) = self.names.declared_by(name) {
            self.names.bindings[id].initialised_at.get_or_insert(offset);
        }
    }

    fn scoped(&mut self, name: SmolStr, head: Span, end: Span, resolve: impl FnOnce(&mut Self)) {
        let parent = std::mem::replace(&mut self.scope, self.names.scopes.len());
        self.names.scopes.push(ScopeInfo {
            name,
            head,
            parent,
            function: self.cx.function,
            bindings: Vec::new(),
            has_environment: false,
            outer_environment: None,
        });
        self.names.scope_at.insert(head.start(), self.scope);
        self.cx.enter_scope();
        self.cx.end_scope_at(end);
        resolve(self);
        self.cx.leave_scope();
        self.scope = parent;
    }

    fn with_targets(&mut self, targets: JumpTargets, resolve: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.targets, targets);
        resolve(self);
        self.targets = outer;
    }
}
