//! The plan's scopes, the names declared in them, and the declarations that a use may mean.

use smol_str::{SmolStr, format_smolstr};

use super::Resolver;
use crate::lang::check::NameKind;
use crate::lang::pukimo::check::misplaced::{self, ENCOUNTER};
use crate::lang::pukimo::check::plan::{Binding, BindingId, Candidate, Purpose, Scope, Use};
use crate::lang::syntax::ast::Name;
use crate::source::Span;

impl Resolver<'_, '_> {
    pub(super) fn mention(&mut self, name: &Name, purpose: Purpose) {
        if let Some(error) = misplaced::name(name, purpose, self.cx.lookup(&name.text).is_some()) {
            return self.cx.report.add(error);
        }
        let is_call = matches!(purpose, Purpose::Call { .. });
        let mut next =
            self.cx.resolve(name, if is_call { NameKind::Function } else { NameKind::Variable });
        let mut used = Use { function: self.current(), purpose, early: Vec::new(), sure: None };
        while let Some(id) = next.filter(|_| used.sure.is_none()) {
            let binding = &mut self.plan.bindings[id];
            let level = self.plan.functions[self.plan.scopes[binding.scope].function].level;
            let through = self.functions.get(level + 1).copied();
            let candidate = Candidate { binding: id, through };
            match binding.ready_at {
                Some(_) => used.sure = Some(candidate),
                // Only from inside a function can the use run after a declaration further down.
                None => used.early.extend(through.map(|_| candidate)),
            }
            binding.is_used = true;
            next = binding.hides;
        }
        self.plan.uses.insert(name.span.start(), used);
    }

    pub(super) fn declare(&mut self, name: &Name, kind: NameKind) {
        if name.text == ENCOUNTER {
            self.cx.report.add(misplaced::encounter_declared(name));
            return self.cx.declare(name, kind, None);
        }
        let is_own = |&id: &BindingId| self.plan.bindings[id].scope == self.scope;
        match self.cx.lookup(&name.text).and_then(|seen| seen.meaning).filter(is_own) {
            // Nothing sees a parameter once it is declared again, so one variable serves for both.
            Some(earlier) => {
                self.plan.bindings[earlier].is_assigned = true;
                self.plan.declared_at.insert(name.span.start(), earlier);
                self.cx.declare(name, kind, Some(earlier));
            }
            None => self.add_binding(name, kind),
        }
    }

    pub(super) fn declare_ready(&mut self, name: &Name, kind: NameKind) {
        self.declare(name, kind);
        self.make_ready(name, name.span.start());
    }

    pub(super) fn add_binding(&mut self, name: &Name, kind: NameKind) {
        let id = self.plan.bindings.len();
        self.plan.bindings.push(Binding {
            name: name.clone(),
            kind,
            scope: self.scope,
            hides: self.cx.lookup(&name.text).and_then(|seen| seen.meaning),
            ready_at: None,
            definition: None,
            is_used: false,
            is_assigned: false,
            is_value: false,
            is_tested: false,
            is_captured: false,
        });
        self.plan.scopes[self.scope].bindings.push(id);
        self.plan.declared_at.insert(name.span.start(), id);
        self.cx.declare(name, kind, Some(id));
    }

    pub(super) fn make_ready(&mut self, name: &Name, position: usize) {
        if let Some(id) = self.plan.declared(name) {
            self.plan.bindings[id].ready_at.get_or_insert(position);
        }
    }

    pub(super) fn scoped(&mut self, name: SmolStr, head: Span, resolve: impl FnOnce(&mut Self)) {
        let parent = std::mem::replace(&mut self.scope, self.plan.scopes.len());
        self.plan.scopes.push(Scope {
            name: format_smolstr!("{name}_scope"),
            head,
            parent,
            depth: self.plan.scopes.get(parent).map_or(0, |parent| parent.depth + 1),
            function: self.current(),
            bindings: Vec::new(),
            is_shared: false,
            around: None,
        });
        self.plan.scope_at.insert(head.start(), self.scope);
        self.cx.enter_scope();
        resolve(self);
        self.cx.leave_scope();
        self.scope = parent;
    }
}
