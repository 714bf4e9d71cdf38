//! The structs that hold shared variables, and how a function finds them.

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::loops::Exits;
use super::plan::{DefinitionId, ScopeId, TOP};
use super::{Lowerer, VALUE};
use crate::ir::{
    Expr, ExprKind, Item, Record, RecordId, Role, RuntimeType, Stmt, Type, Variable, VariableId,
};
use crate::lang::pukimo::routines::Values;
use crate::source::Span;

/// What belongs to the function that is being written.
#[derive(Default)]
pub struct Frame {
    pub function: DefinitionId,
    /// The loops and explorations around this point, outermost first.
    pub loops: Vec<Exits>,
    /// The variable that points to each scope.
    pointers: FxHashMap<ScopeId, VariableId>,
    /// The outermost scope that it has a pointer to.
    furthest: Option<ScopeId>,
    /// The declarations of the pointers to scopes beyond its own `outer`.
    fetches: Vec<Stmt>,
}

impl Lowerer<'_, '_> {
    /// Starts on code that runs with a function's scope. Gives the frame to come back to, and the
    /// parameter for that scope.
    pub(super) fn enter_frame(&mut self, function: DefinitionId) -> (Frame, Option<VariableId>) {
        let furthest = self.plan.functions[function].outer;
        let frame = Frame { function, furthest, ..Frame::default() };
        let before = std::mem::replace(&mut self.frame, frame);
        (before, furthest.map(|outer| self.add_pointer("outer".into(), outer, Role::Parameter)))
    }

    /// Gives the statements that must open the function.
    pub(super) fn leave_frame(&mut self, before: Frame) -> Vec<Stmt> {
        std::mem::replace(&mut self.frame, before).fetches
    }

    /// Gives the statement that makes the struct of the scope with this head, if it has one.
    pub(super) fn open_scope(&mut self, head: Span) -> Option<Stmt> {
        let id = *self.plan.scope_at.get(&head.start())?;
        let scope = Some(&self.plan.scopes[id]).filter(|scope| scope.is_shared)?;
        let record = self.record(id);
        let is_reachable = |&around: &ScopeId| {
            self.plan.scopes[around].function == scope.function
                || self.plan.functions[scope.function].outer.is_some()
        };
        let around = self.pointer_or_none(scope.around.filter(is_reachable), head);
        let name = Expr::new(ExprKind::TypeName(Type::Record(record)), Type::Nothing, head);
        let made =
            Expr::routine(Values::NewScope, vec![name, around], Type::Reference(record), head);
        let here = self.add_pointer("here".into(), id, Role::Local);
        self.cx.program.variables[here].release = Some(Values::DropScope.into());
        Some(Stmt::declare(here, Some(made), head))
    }

    pub(super) fn pointer(&mut self, scope: ScopeId, span: Span) -> Expr {
        while !self.frame.pointers.contains_key(&scope) && self.fetch_next().is_some() {}
        let ty = Type::Reference(self.record(scope));
        Expr::variable(self.frame.pointers.get(&scope).copied().unwrap_or_default(), ty, span)
    }

    pub(super) fn pointer_or_none(&mut self, scope: Option<ScopeId>, span: Span) -> Expr {
        match scope {
            Some(scope) => self.pointer(scope, span),
            None => Expr::routine(Values::NoScope, Vec::new(), Type::Nothing, span),
        }
    }

    /// The scope's struct, which is written above the first function that needs it.
    pub(super) fn record(&mut self, id: ScopeId) -> RecordId {
        if let Some(record) = self.records[id] {
            return record;
        }
        let scope = &self.plan.scopes[id];
        let header = Variable::temporary("header", Type::Runtime(RuntimeType::Scope));
        let mut members = vec![(Variable { role: Role::Member, ..header }, None, scope.head)];
        for &shared in scope.bindings.iter().filter(|&&it| self.plan.bindings[it].is_captured) {
            let name = &self.plan.bindings[shared].name;
            members.push((
                Variable::new(name.text.clone(), VALUE, Role::Member),
                Some(shared),
                name.span,
            ));
        }
        let mut record = Record {
            name: scope.name.clone(),
            span: scope.head,
            is_referenced: true,
            is_generated: true,
            ..Record::default()
        };
        for (member, binding, span) in members {
            record.bytes += self.cx.program.bytes_of(&member);
            let member = self.cx.program.variables.add(member);
            binding.into_iter().for_each(|binding| self.variables[binding] = Some(member));
            record.members.push(member);
            record.body.push(Stmt::declare(member, None, span));
        }
        let record = self.cx.program.records.add(record);
        self.cx.program.items.push(Item::Record(record));
        *self.records[id].insert(record)
    }

    /// The declarations of the top-level variables that functions use.
    pub(super) fn globals(&mut self) -> Vec<Item> {
        let plan = self.plan;
        let shared = plan.scopes[TOP].bindings.iter().filter(|&&id| plan.bindings[id].is_captured);
        let declare = |&id| Stmt::declare(self.variable(id), None, plan.bindings[id].name.span);
        shared.map(declare).map(Item::Global).collect()
    }

    fn fetch_next(&mut self) -> Option<()> {
        let inner = self.frame.furthest?;
        let next = self.plan.scopes[inner].around?;
        let span = self.plan.scopes[self.plan.functions[self.frame.function].scope].head;
        let (from, ty) = (self.pointer(inner, span), Type::Reference(self.record(next)));
        let name = format_smolstr!("outer{}", self.frame.fetches.len() + 2);
        let pointer = self.add_pointer(name, next, Role::Local);
        let around = Expr::routine(Values::ScopeAround, vec![from], ty, span);
        self.frame.fetches.push(Stmt::declare(pointer, Some(around), span));
        self.frame.furthest = Some(next);
        Some(())
    }

    fn add_pointer(&mut self, name: SmolStr, scope: ScopeId, role: Role) -> VariableId {
        let pointer = Variable::temporary(name, Type::Reference(self.record(scope)));
        let pointer = self.cx.program.variables.add(Variable { role, ..pointer });
        self.frame.pointers.insert(scope, pointer);
        pointer
    }
}
