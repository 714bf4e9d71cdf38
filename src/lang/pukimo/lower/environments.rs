//! Environments, the structs that hold captured variables. In the C they are called scopes.
//!
//! Each environment links to the one around it. A function is passed the nearest as `outer`, and
//! starts by loading any outer environments that it needs: `outer2 = scope_around(outer)`.

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::Lowerer;
use super::loops::LoopExits;
use crate::ir::{
    Expr, ExprKind, FunctionId, Item, Record, RecordId, Role, RuntimeType, Stmt, Type, Variable,
    VariableId,
};
use crate::lang::pukimo::check::resolution::ScopeId;
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::VALUE;
use crate::source::Span;

#[derive(Default)]
pub struct FunctionState {
    pub function: FunctionId,
    /// The enclosing loops and `explore` blocks, outermost first.
    pub loops: Vec<LoopExits>,
    /// The variable that points to each scope's environment.
    pointers: FxHashMap<ScopeId, VariableId>,
    /// The outermost scope in `pointers`.
    outermost: Option<ScopeId>,
    /// The declarations of `outer2`, `outer3` and so on.
    prologue: Vec<Stmt>,
}

impl Lowerer<'_, '_> {
    /// Starts a function. Returns the state to restore after it, and its `outer` parameter, if any.
    pub(super) fn enter_function(&mut self, id: FunctionId) -> (FunctionState, Option<VariableId>) {
        let outermost = self.names.functions[id].environment;
        let state = FunctionState { function: id, outermost, ..FunctionState::default() };
        let saved = std::mem::replace(&mut self.current, state);
        (saved, outermost.map(|scope| self.add_pointer("outer".into(), scope, Role::Parameter)))
    }

    pub(super) fn leave_function(&mut self, saved: FunctionState) -> Vec<Stmt> {
        std::mem::replace(&mut self.current, saved).prologue
    }

    /// The statement that allocates the environment of the scope with this head, if it has one.
    pub(super) fn new_environment(&mut self, head: Span) -> Option<Stmt> {
        let id = *self.names.scope_at.get(&head.start())?;
        let scope = &self.names.scopes[id];
        if !scope.has_environment {
            return None;
        }
        let record = self.record(id);
        // If this function has no `outer`, no code in it uses an enclosing function's environment,
        // so a link to such an environment can be null.
        let is_reachable = |&outer: &ScopeId| {
            self.names.scopes[outer].function == scope.function
                || self.names.functions[scope.function].environment.is_some()
        };
        let outer = self.environment_or_null(scope.outer_environment.filter(is_reachable), head);
        let name = Expr::new(ExprKind::TypeName(Type::Record(record)), Type::Nothing, head);
        let new = Expr::routine(Values::NewScope, vec![name, outer], Type::Reference(record), head);
        let here = self.add_pointer("here".into(), id, Role::Local);
        self.cx.program.variables[here].release = Some(Values::DropScope.into());
        Some(Stmt::declare(here, Some(new), head))
    }

    pub(super) fn environment(&mut self, scope: ScopeId, span: Span) -> Expr {
        while !self.current.pointers.contains_key(&scope)
            && let Some(inner) = self.current.outermost
            && let Some(outer) = self.names.scopes[inner].outer_environment
        {
            self.load_outer(inner, outer);
        }
        let pointer = self.current.pointers.get(&scope).copied();
        debug_assert!(pointer.is_some(), "capture analysis missed an environment");
        Expr::variable(pointer.unwrap_or_default(), Type::Reference(self.record(scope)), span)
    }

    pub(super) fn environment_or_null(&mut self, scope: Option<ScopeId>, span: Span) -> Expr {
        match scope {
            Some(scope) => self.environment(scope, span),
            None => Expr::routine(Values::NoScope, Vec::new(), Type::Nothing, span),
        }
    }

    /// The struct of a scope's environment, which goes above the first function that needs it.
    pub(super) fn record(&mut self, id: ScopeId) -> RecordId {
        if let Some(record) = self.records[id] {
            return record;
        }
        let scope = &self.names.scopes[id];
        let mut record = Record {
            name: format_smolstr!("{}_scope", scope.name),
            span: scope.head,
            is_referenced: true,
            is_generated: true,
            ..Record::default()
        };
        let mut add_member = |member: Variable, span| {
            record.bytes += self.cx.program.bytes_of(&member);
            let member = self.cx.program.variables.add(member);
            record.members.push(member);
            record.body.push(Stmt::declare(member, None, span));
            member
        };
        let header = Variable::temporary("header", Type::Runtime(RuntimeType::Scope));
        add_member(Variable { role: Role::Member, ..header }, scope.head);
        for &captured in scope.bindings.iter().filter(|&&it| self.names.bindings[it].is_captured) {
            let name = &self.names.bindings[captured].name;
            let member = Variable::new(name.text.clone(), VALUE, Role::Member);
            self.variables[captured] = Some(add_member(member, name.span));
        }
        let record = self.cx.program.records.add(record);
        self.cx.program.items.push(Item::Record(record));
        *self.records[id].insert(record)
    }

    /// Adds to the prologue a pointer to `outer`, the next environment out from `inner`.
    fn load_outer(&mut self, inner: ScopeId, outer: ScopeId) {
        let span = self.names.scopes[self.names.functions[self.current.function].scope].head;
        let (from, ty) = (self.environment(inner, span), Type::Reference(self.record(outer)));
        let name = format_smolstr!("outer{}", self.current.prologue.len() + 2);
        let pointer = self.add_pointer(name, outer, Role::Local);
        let link = Expr::routine(Values::ScopeAround, vec![from], ty, span);
        self.current.prologue.push(Stmt::declare(pointer, Some(link), span));
        self.current.outermost = Some(outer);
    }

    fn add_pointer(&mut self, name: SmolStr, scope: ScopeId, role: Role) -> VariableId {
        let pointer = Variable::temporary(name, Type::Reference(self.record(scope)));
        let pointer = self.cx.program.variables.add(Variable { role, ..pointer });
        self.current.pointers.insert(scope, pointer);
        pointer
    }
}
