//! Declaring, reading and assigning variables: locals, globals and members of environments.

use smol_str::format_smolstr;

use super::{Lowerer, routine};
use crate::ir::{
    Arm, Expr, ExprKind, Function, Item, Place, Role, Stmt, StmtKind, Type, Variable, VariableId,
};
use crate::lang::check::NameKind;
use crate::lang::pukimo::check::resolution::{BindingId, NameUse, TOP_LEVEL};
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::VALUE;
use crate::lang::syntax::ast::Name;
use crate::source::Span;

impl Lowerer<'_, '_> {
    /// A binding's IR variable: a global, a local, or a member of its environment's struct.
    pub(super) fn variable(&mut self, id: BindingId) -> VariableId {
        let binding = &self.names.bindings[id];
        *self.variables[id].get_or_insert_with(|| {
            // The method `record` has already made a member for each binding in an environment. So
            // a captured binding that still has no variable is at the top level: it is a global.
            let role = if binding.is_captured { Role::Global } else { Role::Local };
            self.cx.program.variables.add(Variable::new(binding.name.text.clone(), VALUE, role))
        })
    }

    /// The statement that gives a name its first value. It declares a local, but only assigns to a
    /// captured variable or a redeclared parameter, which exists already.
    pub(super) fn initialise(&mut self, name: &Name, value: Expr, span: Span) -> Option<Stmt> {
        let id = self.names.declared_by(name)?;
        let binding = &self.names.bindings[id];
        Some(if binding.is_captured || binding.name.span != name.span {
            Stmt::evaluate(Expr { span, ..Expr::assign(self.place(id, span), value) })
        } else {
            Stmt::declare(self.variable(id), Some(value), span)
        })
    }

    /// Reads a name. If it may mean an inner or an outer `x`, depending on which declaration has
    /// run, the C is `first_declared(inner, outer)`. If perhaps neither has, a check is added.
    pub(super) fn read(&mut self, name: &Name) -> Expr {
        let (span, used) = (name.span, self.names.use_of(name));
        let candidates = used.into_iter().flat_map(NameUse::candidates).rev();
        let values = candidates.map(|candidate| self.value_of(candidate.binding, span));
        match values.reduce(|outer, inner| routine(Values::FirstDeclared, [inner, outer], span)) {
            Some(value) if used.is_some_and(|used| used.definite.is_some()) => value,
            Some(value) => routine(Values::Declared, [value, Expr::text(&name.text, span)], span),
            None => self.used_too_early(name),
        }
    }

    pub(super) fn assign(&mut self, name: &Name, mut value: Expr, span: Span) -> Expr {
        let Some(id) = self.names.use_of(name).and_then(NameUse::sole_binding) else {
            return self.assign_tentative(name, value, span);
        };
        let place = self.place(id, name.span);
        // `a = concat(a, b)` can grow `a` in place.
        if let Some([first, _]) = value.operands_of(Values::Concat)
            && matches!(&first.kind, ExprKind::Read(old) if old.variable == place.variable)
            && let ExprKind::Builtin(_, operands) = &mut value.kind
        {
            value = routine(Values::Extend, std::mem::take(operands), value.span);
        }
        Expr { span, ..Expr::assign(place, value) }
    }

    /// Whether reading the name cannot fail and always gives one object, whose contents may change.
    pub(super) fn is_immutable(&self, name: &Name) -> bool {
        let binding = self.names.use_of(name).and_then(NameUse::sole_binding);
        binding.is_some_and(|id| !self.names.bindings[id].is_assigned)
    }

    /// Whether a binding is a loop's counter that can be a C integer, rather than a tagged `VALUE`.
    pub(super) fn is_untagged_counter(&self, id: BindingId) -> bool {
        let binding = &self.names.bindings[id];
        binding.kind == NameKind::Counter && !binding.is_assigned && !binding.is_captured
    }

    fn value_of(&mut self, id: BindingId, span: Span) -> Expr {
        let binding = &self.names.bindings[id];
        match binding.function {
            Some(function) if !binding.has_variable() => self.function_value(function, span),
            _ if self.is_untagged_counter(id) => {
                routine(Values::Int, [Expr::variable(self.variable(id), Type::Int, span)], span)
            }
            _ => Expr::new(ExprKind::Read(self.place(id, span)), VALUE, span),
        }
    }

    fn place(&mut self, id: BindingId, span: Span) -> Place {
        let binding = &self.names.bindings[id];
        if binding.is_captured && binding.scope != TOP_LEVEL {
            return Place::through(self.environment(binding.scope, span), self.variable(id));
        }
        self.variable(id).into()
    }

    fn used_too_early(&mut self, name: &Name) -> Expr {
        self.warn().used_too_early(name);
        routine(Values::Undeclared, [Expr::text(&name.text, name.span)], name.span)
    }

    /// An assignment that must first test which declarations have run. That takes an `if`, and an
    /// assignment is an expression, so it becomes a call of a new function, `assign_name`.
    fn assign_tentative(&mut self, name: &Name, value: Expr, span: Span) -> Expr {
        let (used, function) = (self.names.use_of(name), self.current.function);
        let (saved, outer) = self.enter_function(function);
        let parameter = Variable::generated_parameter("value", VALUE);
        let parameter = self.cx.program.variables.add(parameter);
        let argument = Expr::variable(parameter, VALUE, span);
        let store = |this: &mut Self, id| Stmt::assign(this.place(id, span), argument.clone());
        let mut arms = Vec::new();
        for candidate in used.iter().flat_map(|used| &used.tentative) {
            let old = self.value_of(candidate.binding, span);
            let condition = routine(Values::IsDeclared, [old], span);
            arms.push(Arm { condition, body: vec![store(self, candidate.binding)] });
        }
        let mut assignment = match used.and_then(|used| used.definite) {
            Some(definite) => store(self, definite.binding),
            None if arms.is_empty() => Stmt::evaluate(self.used_too_early(name)),
            None => {
                Stmt::evaluate(routine(Values::Undeclared, [Expr::text(&name.text, span)], span))
            }
        };
        if !arms.is_empty() {
            assignment = Stmt::new(StmtKind::If(arms, Some(vec![assignment])), span);
        }
        let mut body = self.leave_function(saved);
        body.extend([assignment, Stmt::new(StmtKind::Return(Some(argument)), span)]);

        let setter = self.cx.program.functions.add(Function {
            parameters: outer.into_iter().chain([parameter]).collect(),
            body,
            ..Function::generated(format_smolstr!("assign_{}", name.text), Some(VALUE), span)
        });
        let remark = format!("Assigns to the nearest {} whose declaration has run.", name.text);
        let remark = Item::Global(Stmt::remark(&remark, false, span));
        self.cx.program.items.extend([remark, Item::Function(setter)]);
        let scope = self.names.functions[function].environment;
        let arguments = scope.map(|scope| self.environment(scope, span)).into_iter().chain([value]);
        Expr::new(ExprKind::Call(setter, arguments.collect()), VALUE, span)
    }
}
