//! Declaring names, and finding what a name means.

use super::{CheckContext, messages};
use crate::diagnostic::Diagnostic;
use crate::ir::{FunctionId, Role, Type, Variable, VariableId};
use crate::lang::index::Recorder;
use crate::lang::scopes::Scopes;
use crate::lang::syntax::ast::Name;
use crate::limits;
use crate::source::Span;

/// A language's rules for names.
#[derive(Clone, Copy)]
pub struct ScopeRules {
    pub shadowing: Shadowing,
    /// Whether a function sees the variables around it.
    pub sees_outer_variables: bool,
}

/// What comes of declaring a name that an outer scope has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shadowing {
    Allowed,
    Warned,
    Refused,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NameKind {
    Variable,
    Parameter,
    /// A variable that lives only in the loop that declares it.
    Counter,
    Function,
}

pub struct Names<M> {
    scoping: ScopeRules,
    pub(super) scopes: Scopes<Binding<M>>,
    unused: Vec<Name>,
}

#[derive(Clone, Copy)]
pub struct Binding<M> {
    /// `None` if its declaration is wrong.
    pub meaning: Option<M>,
    pub site: Site,
    is_used: bool,
}

/// Where a name is declared, and as what.
#[derive(Clone, Copy)]
pub struct Site {
    pub kind: NameKind,
    pub span: Span,
    pub function: FunctionId,
}

impl<M> Names<M> {
    pub fn new(scoping: ScopeRules) -> Self {
        Self { scoping, scopes: Scopes::default(), unused: Vec::new() }
    }

    pub fn unused(&mut self) -> impl Iterator<Item = Diagnostic> + use<'_, M> {
        self.unused.sort_by_key(|name| name.span.start());
        self.unused.iter().take(limits::WARNINGS).map(messages::never_used)
    }
}

impl<M: Copy> CheckContext<'_, M> {
    pub fn enter_scope(&mut self) {
        self.names.scopes.enter();
        if let Some(Recorder { scope_ends, .. }) = &mut self.recorder {
            scope_ends.push(scope_ends.last().copied().unwrap_or(self.source.text().len()));
        }
    }

    pub fn leave_scope(&mut self) {
        self.names.scopes.leave(|text, Binding { site, is_used, .. }| {
            if !is_used && matches!(site.kind, NameKind::Variable | NameKind::Counter) {
                self.names.unused.push(Name { text: text.clone(), span: site.span });
            }
            self.unknown.note_ended(text, site);
        });
        if let Some(recorder) = self.recorder() {
            recorder.scope_ends.pop();
        }
    }

    /// Adds a local variable to the program. It is not in scope until it is declared.
    pub fn add_local(&mut self, name: &Name, ty: Type) -> VariableId {
        self.program.variables.add(Variable::new(name.text.clone(), ty, Role::Local))
    }

    /// Adds a parameter to a function, unless its type is unknown. It is not in scope either.
    pub fn add_parameter(
        &mut self,
        function: FunctionId,
        name: &str,
        ty: Option<Type>,
    ) -> Option<VariableId> {
        Some(self.program.add_parameter(function, Variable::new(name, ty?, Role::Parameter)))
    }

    /// Brings a name into the innermost scope.
    pub fn declare(&mut self, name: &Name, kind: NameKind, mut meaning: Option<M>) {
        let site = Site { kind, span: name.span, function: self.function };
        self.note_declared(name, site);
        self.record_declaration(name, kind);
        if let Some(Binding { site: earlier, .. }) = self.lookup(&name.text) {
            let is_twin = self.names.scopes.is_in_innermost(&name.text);
            let diagnostic = if is_twin || self.names.scoping.shadowing == Shadowing::Refused {
                // Either may be the one that later lines mean.
                meaning = None;
                Some(messages::declared_twice(name, earlier.span))
            } else {
                let is_warned = self.names.scoping.shadowing == Shadowing::Warned;
                (is_warned && earlier.function == self.function && self.report.wants_warnings())
                    .then(|| messages::with_hidden(messages::hides(name), earlier.span))
            };
            let advice = match (earlier.kind, kind) {
                (NameKind::Variable | NameKind::Parameter, NameKind::Variable) => {
                    "choose another name, or to change the first one, assign to it instead"
                }
                _ => "give one of them another name",
            };
            diagnostic.into_iter().for_each(|it| self.report.add(it.advise(advice)));
        }
        self.names.scopes.declare(name.text.clone(), Binding { meaning, site, is_used: false });
    }

    /// What a name means here. `wanted` is the kind of name that would fit, for the message.
    pub fn resolve(&mut self, name: &Name, wanted: NameKind) -> Option<M> {
        let Some(Binding { meaning, site, .. }) = self.lookup(&name.text) else {
            return self.unknown_name(name, wanted);
        };
        self.record_use(name, site.span);
        self.names.scopes.find_mut(&name.text).into_iter().for_each(|it| it.is_used = true);
        meaning.or_else(|| self.fail_silently())
    }

    /// The name's binding if it can be seen from here, without counting that as a use.
    pub fn lookup(&self, name: &str) -> Option<Binding<M>> {
        self.names.scopes.find(name).copied().filter(|binding| self.can_see(binding.site))
    }

    pub(super) fn can_see(&self, site: Site) -> bool {
        site.function == self.function
            || site.kind == NameKind::Function
            || self.names.scoping.sees_outer_variables
    }
}
