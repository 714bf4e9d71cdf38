//! Name resolution: declaring names in nested scopes, and finding what a use refers to.

use super::{CheckContext, messages};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{FunctionId, Role, Type, Variable, VariableId};
use crate::lang::index::Recorder;
use crate::lang::syntax::ast::Name;
use crate::limits;
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct ScopeRules {
    pub shadowing: Shadowing,
    /// Whether a function sees the variables around it.
    pub sees_outer_variables: bool,
}

/// What happens when a declaration reuses a name from an outer scope.
#[derive(Clone, Copy)]
pub enum Shadowing {
    Allowed,
    /// A warning, if both declarations are in the same function.
    Warned,
    /// As `Warned`, but with this diagnostic, which may be an error.
    Reported(fn(&Name) -> Diagnostic),
    /// The same error as for two declarations in one scope.
    Refused,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NameKind {
    Variable,
    /// A variable that is never reported as unused.
    MaybeUnused,
    Parameter,
    /// A variable that lives only in the loop that declares it.
    Counter,
    Function,
}

/// One declaration of a name. `M` is the language's own type for what a name can stand for.
#[derive(Clone, Copy)]
pub struct Binding<M> {
    /// `None` if the declaration has an error, so that its uses fail silently.
    pub meaning: Option<M>,
    pub kind: NameKind,
    /// The name in the declaration.
    pub span: Span,
    pub(super) function: FunctionId,
    is_used: bool,
}

/// A clash between a new declaration and an earlier one that is still visible.
pub struct Conflict<M> {
    pub earlier: Binding<M>,
    /// Whether the name is declared twice, rather than shadowed.
    pub is_duplicate: bool,
    /// Not yet reported: the caller adds its advice first.
    pub diagnostic: Diagnostic,
}

impl<M: Copy> CheckContext<'_, M> {
    pub fn enter_scope(&mut self) {
        self.scopes.enter();
        if let Some(Recorder { scope_ends, .. }) = &mut self.recorder {
            scope_ends.push(scope_ends.last().copied().unwrap_or(self.source.text().len()));
        }
    }

    pub fn leave_scope(&mut self) {
        self.scopes.leave(|name, binding| self.expired.push((name.clone(), binding)));
        if let Some(recorder) = self.recorder() {
            recorder.scope_ends.pop();
        }
    }

    /// Adds a local variable to the program. It is not in scope until it is declared.
    pub fn add_local(&mut self, name: &Name, ty: Type) -> VariableId {
        self.program.variables.add(Variable::new(name.text.clone(), ty, Role::Local))
    }

    /// Adds a parameter to a function, unless `ty` is `None`. This does not bring it into scope.
    pub fn add_parameter(
        &mut self,
        function: FunctionId,
        name: &str,
        ty: Option<Type>,
    ) -> Option<VariableId> {
        Some(self.program.add_parameter(function, Variable::new(name, ty?, Role::Parameter)))
    }

    /// Reports any conflict with an earlier declaration, and then brings the name into scope.
    pub fn declare(&mut self, name: &Name, kind: NameKind, mut meaning: Option<M>) {
        if let Some(Conflict { earlier, is_duplicate, diagnostic }) = self.conflict(name) {
            // Later uses could mean either duplicate, so they get no meaning and fail silently.
            meaning = meaning.filter(|_| !is_duplicate);
            self.report.add(diagnostic.advise(match (earlier.kind, kind) {
                (
                    NameKind::Variable | NameKind::MaybeUnused | NameKind::Parameter,
                    NameKind::Variable,
                ) => "choose another name, or to change the first one, assign to it instead",
                _ => "give one of them another name",
            }));
        }
        self.bind(name, kind, meaning);
    }

    /// The clash, if any, that the language's [`ScopeRules`] find in declaring a name here.
    pub fn conflict(&self, name: &Name) -> Option<Conflict<M>> {
        let earlier = self.lookup(&name.text)?;
        let is_duplicate = self.scopes.is_in_innermost(&name.text)
            || matches!(self.rules.shadowing, Shadowing::Refused);
        let diagnostic = match self.rules.shadowing {
            _ if is_duplicate => messages::declared_twice(name, earlier.span),
            _ if earlier.function != self.function => return None,
            Shadowing::Warned if self.report.wants_warnings() => {
                messages::point_out_shadowed(messages::hides(name), earlier.span)
            }
            Shadowing::Reported(report) => messages::point_out_shadowed(report(name), earlier.span),
            _ => return None,
        };
        Some(Conflict { earlier, is_duplicate, diagnostic })
    }

    pub fn bind(&mut self, name: &Name, kind: NameKind, meaning: Option<M>) {
        self.explain_early_uses(name);
        self.record_declaration(name, kind);
        let (span, function) = (name.span, self.function);
        let binding = Binding { meaning, kind, span, function, is_used: false };
        self.scopes.declare(name.text.clone(), binding);
    }

    /// Makes later uses of a name fail silently. Returns whether it is in scope.
    pub fn invalidate(&mut self, name: &str) -> bool {
        self.scopes.find_mut(name).map(|binding| binding.meaning = None).is_some()
    }

    /// What a use of a name refers to, or else an error. `wanted` says whether that error should
    /// speak of a missing variable or a missing function.
    pub fn resolve(&mut self, name: &Name, wanted: NameKind) -> Option<M> {
        match self.mark_used(name) {
            Some(binding) => binding.meaning.or_else(|| self.fail_silently()),
            None => self.unresolved_name(name, wanted, None),
        }
    }

    /// The binding that is visible here, if any. This counts as a use of it.
    pub fn mark_used(&mut self, name: &Name) -> Option<Binding<M>> {
        let (function, rules) = (self.function, self.rules);
        let binding =
            self.scopes.find_mut(&name.text).filter(|it| it.is_visible(function, rules))?;
        binding.is_used = true;
        let binding = *binding;
        self.record_use(name, binding.span);
        Some(binding)
    }

    /// The binding that is visible here, if any. This does not count as a use.
    pub fn lookup(&self, name: &str) -> Option<Binding<M>> {
        self.scopes.find(name).copied().filter(|it| it.is_visible(self.function, self.rules))
    }

    /// The names that can be used here, the most recently declared first.
    pub fn visible_names(&self) -> impl Iterator<Item = &str> {
        self.scopes.names().filter(|name| self.lookup(name).is_some())
    }

    /// Warns of the variables that have gone out of scope without a use.
    pub fn warn_of_unused(&mut self) {
        let unused = self.expired.iter().filter(|(name, binding)| {
            !binding.is_used
                && matches!(binding.kind, NameKind::Variable | NameKind::Counter)
                && !self.is_suppressed(name)
                && !self.report.has_warning(&[Code::Hidden], binding.span)
        });
        let mut unused: Vec<_> = unused.collect();
        unused.sort_by_key(|(_, binding)| binding.span.start());
        for (name, binding) in unused.into_iter().take(limits::WARNINGS) {
            self.report.add(messages::never_used(name, binding.span));
        }
    }

    /// Forgets the names that have left scope, for a language that warns function by function.
    pub fn clear_expired(&mut self) {
        self.expired.clear();
    }
}

impl<M> Binding<M> {
    fn is_visible(&self, from: FunctionId, rules: ScopeRules) -> bool {
        self.function == from || self.kind == NameKind::Function || rules.sees_outer_variables
    }
}
