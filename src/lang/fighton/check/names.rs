//! What FightØn adds to `CheckContext`'s name resolution: top-level names, all collected before
//! any body is checked, and its own advice on a second declaration.

use super::Checker;
use super::unresolved::Usage;
use crate::ir::{FunctionId, Initialiser, RecordId, Role, Type, Variable, VariableId};
use crate::lang::check::messages::declared_twice;
use crate::lang::check::{Conflict, NameKind};
use crate::lang::fighton::ast::{Name, TypeName};
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Global {
    pub kind: GlobalKind,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GlobalKind {
    Variable(VariableId),
    /// A variable whose name was collected, but whose declaration has not been checked yet.
    Pending,
    Quest(FunctionId),
    Tower(RecordId),
    /// Its declaration has an error, or the name is declared twice. Uses of it fail silently.
    Invalid,
}

/// What the checker keeps about a variable beyond the IR.
pub struct VariableInfo {
    /// Its name in its declaration.
    pub span: Span,
    pub quest: Option<FunctionId>,
    pub scope: ScopeKind,
    /// What follows the `=` in its declaration.
    pub initialiser: Option<Span>,
    pub starts_as_literal: bool,
    /// A STOCK's value, if it is known at compile time.
    pub constant: Option<Initialiser>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum ScopeKind {
    #[default]
    Program,
    Tower(RecordId),
    /// A quest's scope, while its parameters are being declared.
    Parameters,
    SprintHeader,
    Braces,
    BagItem,
}

impl ScopeKind {
    pub fn role(self) -> Role {
        match self {
            ScopeKind::Program => Role::Global,
            ScopeKind::Tower(_) => Role::Member,
            ScopeKind::Parameters => Role::Parameter,
            _ => Role::Local,
        }
    }
}

impl Checker<'_> {
    pub(super) fn scoped<T>(
        &mut self,
        scope: ScopeKind,
        end: Span,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.current.scope, scope);
        let outer_end = std::mem::replace(&mut self.current.scope_end, end.start());
        self.cx.enter_scope();
        self.cx.end_scope_at(end);
        let checked = check(self);
        self.cx.leave_scope();
        (self.current.scope, self.current.scope_end) = (outer, outer_end);
        checked
    }

    /// The checker's only way to add a variable, so that `info` has the same ids as the IR.
    pub(super) fn add_variable(&mut self, variable: Variable, span: Span) -> VariableId {
        let (quest, scope) = (self.current.quest, self.current.scope);
        let (initialiser, starts_as_literal, constant) = (None, false, None);
        self.info.add(VariableInfo {
            span,
            quest,
            scope,
            initialiser,
            starts_as_literal,
            constant,
        });
        self.cx.program.variables.add(variable)
    }

    pub(super) fn name_of(&self, id: VariableId) -> Name {
        Name { text: self.cx.program.variables[id].name.clone(), span: self.info[id].span }
    }

    pub(super) fn declare_global(&mut self, name: &Name, kind: GlobalKind) {
        let Some(first) = self.globals.get_mut(&name.text) else {
            self.globals.insert(name.text.clone(), Global { kind, span: name.span });
            return;
        };
        let (earlier, span) = (std::mem::replace(&mut first.kind, GlobalKind::Invalid), first.span);
        if self.cx.report.is_full() {
            return;
        }
        let advice = match (earlier, kind) {
            (GlobalKind::Quest(_), GlobalKind::Quest(_)) => {
                "give one of them another name: two quests cannot share one, even if their \
                 parameters differ"
            }
            (GlobalKind::Pending, GlobalKind::Pending) => {
                "remove one of them, or give it another name"
            }
            _ => "give one of them another name: globals, quests and towers each need their own",
        };
        self.cx.report.add(declared_twice(name, span).advise(advice));
    }

    /// Brings a variable into scope. `id` is `None` if its declaration has an error. `removable` is
    /// the text to delete to make a redeclaration an assignment: `clock ` in `clock hp = 5;`.
    pub(super) fn bind(&mut self, name: &Name, id: Option<VariableId>, removable: Option<Span>) {
        match self.current.scope {
            ScopeKind::Tower(tower) => self.bind_member(tower, name, id),
            ScopeKind::Program => {
                let global = self.globals.get_mut(&name.text);
                if let Some(Global { kind: kind @ GlobalKind::Pending, .. }) = global {
                    *kind = id.map_or(GlobalKind::Invalid, GlobalKind::Variable);
                }
            }
            _ => return self.bind_local(name, id, removable),
        }
        self.cx.explain_early_uses(name);
        self.cx.record_declaration(name, NameKind::Variable);
    }

    pub(super) fn variable(&mut self, name: &Name, usage: Usage) -> Option<VariableId> {
        if let Some(local) = self.cx.mark_used(name) {
            return local.meaning.or_else(|| self.cx.fail_silently());
        }
        match self.use_global(name) {
            Some(Global { kind: GlobalKind::Variable(variable), .. }) => Some(variable),
            Some(Global { kind: GlobalKind::Invalid, .. }) => self.cx.fail_silently(),
            other => self.not_a_variable(name, other, usage),
        }
    }

    /// Looks up a top-level name, and records the use for an editor's index.
    pub(super) fn use_global(&mut self, name: &Name) -> Option<Global> {
        let global = *self.globals.get(&name.text)?;
        self.cx.record_use(name, global.span);
        Some(global)
    }

    pub(super) fn global_kind(&self, name: &str) -> Option<GlobalKind> {
        self.globals.get(name).map(|global| global.kind)
    }

    /// The local or else global variable of this name. Reports and records nothing.
    pub(super) fn peek_variable(&self, name: &str) -> Option<VariableId> {
        match (self.cx.lookup(name), self.global_kind(name)) {
            (Some(local), _) => local.meaning,
            (None, Some(GlobalKind::Variable(global))) => Some(global),
            _ => None,
        }
    }

    /// The visible variables that pass `is_wanted`, in source order. Empty after `MAX_SEARCHES`.
    pub(super) fn visible_variables(
        &self,
        is_wanted: impl Fn(&Variable) -> bool,
    ) -> Vec<&Variable> {
        if !self.cx.may_search() {
            return Vec::new();
        }
        let variables = &self.cx.program.variables;
        let is_visible = |&id: &VariableId| self.peek_variable(&variables[id].name) == Some(id);
        let wanted = variables.ids().filter(|&id| is_wanted(&variables[id]));
        wanted.filter(is_visible).map(|id| &variables[id]).collect()
    }

    pub(super) fn named_type(&mut self, written: &TypeName) -> Option<Type> {
        let TypeName::Tower(name) = written else { return self.peek_type(written) };
        match self.use_global(name) {
            Some(Global { kind: GlobalKind::Tower(tower), span })
                if span.start() < name.span.start() =>
            {
                Some(Type::Record(tower))
            }
            Some(Global { kind: GlobalKind::Invalid, .. }) => self.cx.fail_silently(),
            other => self.not_a_type(name, other),
        }
    }

    /// Like `named_type`, but reports and records nothing, and accepts a tower defined below.
    pub(super) fn peek_type(&self, written: &TypeName) -> Option<Type> {
        match written {
            TypeName::Basic(ty, _) => Some(*ty),
            TypeName::Tower(name) => match self.global_kind(&name.text)? {
                GlobalKind::Tower(tower) => Some(Type::Record(tower)),
                _ => None,
            },
        }
    }

    pub(super) fn peek_quest(&self, name: &str) -> Option<FunctionId> {
        if let GlobalKind::Quest(quest) = self.global_kind(name)? { Some(quest) } else { None }
    }

    fn bind_local(&mut self, name: &Name, mut id: Option<VariableId>, removable: Option<Span>) {
        // After a syntax error about the name `max hp`, `max hp = 1;` only looks like a declaration.
        let is_real = |_: &_| id.is_some() || !self.cx.is_suppressed(&name.text);
        let conflict = self.cx.conflict(name).filter(is_real);
        if let Some(Conflict { earlier, is_duplicate, mut diagnostic }) = conflict {
            let declared = |id: Option<VariableId>| id.map(|id| &self.cx.program.variables[id]);
            let shape = |variable: &Variable| (variable.ty, variable.dimensions.len());
            let first = declared(earlier.meaning);
            let is_alike = first.map(shape) == declared(id).map(shape);
            let may_be_assignment = is_alike
                && first.is_some_and(|first| !first.is_read_only)
                && (is_duplicate || self.current.scope != ScopeKind::SprintHeader);
            if is_duplicate && first.is_some_and(|first| first.role == Role::Parameter) {
                diagnostic =
                    diagnostic.related(earlier.span, "first declared here, as a parameter");
            }
            let text = &name.text;
            self.cx.report.add(match removable.filter(|_| may_be_assignment) {
                Some(ty) => diagnostic
                    .advise(format!(
                        "choose another name, or to change the first `{text}`, drop the type"
                    ))
                    .fix(ty, ""),
                None if may_be_assignment && self.current.scope != ScopeKind::Parameters => {
                    diagnostic.advise(format!(
                        "to use the first `{text}`, do not declare it again; for a second variable, choose another name"
                    ))
                }
                None => diagnostic.advise("give one of them another name"),
            });
            // If two declarations in one scope disagree on the type, later uses fail silently.
            id = id.filter(|_| is_alike || !is_duplicate);
        }
        let is_parameter = self.current.scope == ScopeKind::Parameters;
        self.cx.bind(name, if is_parameter { NameKind::Parameter } else { NameKind::Variable }, id);
    }
}

impl TypeName {
    pub(super) fn extent(&self) -> Span {
        match self {
            TypeName::Basic(_, span) | TypeName::Tower(Name { span, .. }) => *span,
        }
    }
}
