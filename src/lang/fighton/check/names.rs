//! Declaring names, and finding what a name means.

use std::collections::hash_map::Entry;

use super::arrays::Constant;
use super::unknown::Usage;
use super::{Checker, extension};
use crate::diagnostic::Diagnostic;
use crate::ir::{FunctionId, RecordId, Role, Type, Variable, VariableId};
use crate::lang::check::messages::{declared_twice, hides, with_hidden};
use crate::lang::fighton::ast::{Name, TypeName};
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Global {
    pub meaning: Meaning,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Variable(VariableId),
    /// A variable whose declaration has not been reached.
    Awaited,
    Quest(FunctionId),
    Tower(RecordId),
    /// Its declaration is wrong, or it has two.
    Unclear,
}

pub struct Local {
    /// `None` if its type is unknown.
    pub variable: Option<VariableId>,
    pub span: Span,
    pub is_used: bool,
}

/// What the checker keeps about a variable beyond the IR.
pub struct Facts {
    pub span: Span,
    pub quest: Option<FunctionId>,
    pub home: Home,
    pub constant: Option<Constant>,
}

/// The kind of scope that a variable is declared in.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Home {
    #[default]
    Program,
    Tower(RecordId),
    Quest,
    SprintHeader,
    Braces,
    Item,
}

impl Checker<'_> {
    pub(super) fn scoped<T>(
        &mut self,
        home: Home,
        end: Span,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.within.home, home);
        let outer_end = self.within.scope_end.replace(end.start());
        self.locals.enter();
        let checked = check(self);
        self.locals.leave(|text, local| {
            if !local.is_used {
                self.within.unused.push(Name { text: text.clone(), span: local.span });
            }
        });
        (self.within.home, self.within.scope_end) = (outer, outer_end);
        checked
    }

    pub(super) fn add_variable(&mut self, variable: Variable, span: Span) -> VariableId {
        let (quest, home) = (self.within.quest, self.within.home);
        self.facts.add(Facts { span, quest, home, constant: None });
        self.program.variables.add(variable)
    }

    pub(super) fn announce_global(&mut self, name: &Name, meaning: Meaning) {
        let first = match self.globals.entry(name.text.clone()) {
            Entry::Occupied(first) => first.into_mut(),
            Entry::Vacant(place) => {
                place.insert(Global { meaning, span: name.span });
                return;
            }
        };
        let (earlier, span) = (std::mem::replace(&mut first.meaning, Meaning::Unclear), first.span);
        if self.report.is_full() {
            return;
        }
        let advice = match (earlier, meaning) {
            (Meaning::Quest(_), Meaning::Quest(_)) => {
                "give one of them another name: two quests cannot share one, even if their \
                 parameters differ"
            }
            (Meaning::Awaited, Meaning::Awaited) => "remove one of them, or give it another name",
            _ => "give one of them another name: globals, quests and towers each need their own",
        };
        self.report.add(declared_twice(name, span).advise(advice));
    }

    /// Brings a declared variable into scope. `assignment` is the text to remove to make its
    /// declaration an assignment, if it could be one.
    pub(super) fn bind(
        &mut self,
        name: Name,
        variable: Option<VariableId>,
        role: Role,
        assignment: Option<Span>,
    ) {
        self.explain_early_use(&name);
        match (role, self.within.home) {
            (_, Home::Tower(tower)) => self.bind_member(tower, name, variable),
            (Role::Global, _) => {
                let global = self.globals.get_mut(&name.text);
                if let Some(Global { meaning: meaning @ Meaning::Awaited, .. }) = global {
                    *meaning = variable.map_or(Meaning::Unclear, Meaning::Variable);
                }
            }
            _ => self.bind_local(name, variable, role, assignment),
        }
    }

    pub(super) fn variable(&mut self, name: &Name, usage: Usage) -> Option<VariableId> {
        if let Some(local) = self.locals.find_mut(&name.text) {
            local.is_used = true;
            let Local { variable, span, .. } = *local;
            self.note_use(name, span);
            return variable.or_else(|| self.fail_silently());
        }
        self.note_use_of_global(name);
        match self.globals.get(&name.text).copied() {
            Some(Global { meaning: Meaning::Variable(variable), .. }) => Some(variable),
            Some(Global { meaning: Meaning::Unclear, .. }) => self.fail_silently(),
            other => self.not_a_variable(name, other, usage),
        }
    }

    pub(super) fn named_type(&mut self, written: &TypeName) -> Option<Type> {
        let name = match written {
            TypeName::Basic(ty, _) => return Some(*ty),
            TypeName::Tower(name) => name,
        };
        self.note_use_of_global(name);
        match self.globals.get(&name.text).copied() {
            Some(Global { meaning: Meaning::Tower(tower), span })
                if span.start() < name.span.start() =>
            {
                Some(Type::Record(tower))
            }
            Some(Global { meaning: Meaning::Unclear, .. }) => self.fail_silently(),
            other => self.not_a_type(name, other),
        }
    }

    /// Like `named_type`, but reports nothing.
    pub(super) fn peek_type(&self, written: &TypeName) -> Option<Type> {
        match written {
            TypeName::Basic(ty, _) => Some(*ty),
            TypeName::Tower(name) => match self.globals.get(&name.text)?.meaning {
                Meaning::Tower(tower) => Some(Type::Record(tower)),
                _ => None,
            },
        }
    }

    pub(super) fn peek_quest(&self, name: &str) -> Option<FunctionId> {
        match self.globals.get(name)?.meaning {
            Meaning::Quest(quest) => Some(quest),
            _ => None,
        }
    }

    fn bind_local(
        &mut self,
        name: Name,
        mut variable: Option<VariableId>,
        role: Role,
        assignment: Option<Span>,
    ) {
        if let Some(&Local { variable: earlier, span, .. }) = self.locals.find(&name.text) {
            let shape = |id: VariableId| {
                (self.program.variables[id].ty, self.program.variables[id].dimensions.len())
            };
            let is_alike = earlier.map(shape) == variable.map(shape);
            let first = earlier.map(|id| &self.program.variables[id]);
            let is_parameter = first.is_some_and(|first| first.role == Role::Parameter);
            let can_change = first.is_some_and(|first| !first.is_read_only);
            let assignment = assignment.filter(|_| is_alike && can_change);

            if self.locals.is_in_innermost(&name.text) {
                let mut error = declared_twice(&name, span);
                if is_parameter {
                    error = error.related(span, "first declared here, as a parameter");
                }
                self.report.add(advise_on_second_declaration(error, &name, assignment));
                variable = variable.filter(|_| is_alike);
            } else if self.is_strict || self.report.wants_warnings() {
                let diagnostic = match self.is_strict {
                    true => extension(name.span, "hiding an outer local"),
                    false => hides(&name),
                };
                let diagnostic = with_hidden(diagnostic, span);
                let assignment = assignment.filter(|_| self.within.home != Home::SprintHeader);
                self.report.add(advise_on_second_declaration(diagnostic, &name, assignment));
            }
        }
        let local = Local { variable, span: name.span, is_used: role == Role::Parameter };
        self.locals.declare(name.text, local);
    }
}

impl TypeName {
    pub(super) fn extent(&self) -> Span {
        match self {
            TypeName::Basic(_, span) | TypeName::Tower(Name { span, .. }) => *span,
        }
    }
}

fn advise_on_second_declaration(
    diagnostic: Diagnostic,
    name: &Name,
    assignment: Option<Span>,
) -> Diagnostic {
    let name = &name.text;
    match assignment {
        Some(ty) => diagnostic
            .advise(format!("choose another name, or to change the first `{name}`, drop the type"))
            .fix(ty, ""),
        None => diagnostic.advise("give one of them another name"),
    }
}
