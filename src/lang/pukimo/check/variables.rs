//! Declaring, reading and assigning variables, wherever they live.

use smol_str::format_smolstr;

use super::plan::{BindingId, TOP, Use};
use super::{Lowerer, VALUE, routine};
use crate::ir::{
    Arm, Builtin, Expr, ExprKind, Function, Item, Place, Role, Stmt, StmtKind, Type, Variable,
    VariableId,
};
use crate::lang::check::NameKind;
use crate::lang::pukimo::routines::Values;
use crate::lang::syntax::ast::Name;
use crate::source::Span;

impl Lowerer<'_, '_> {
    /// The global or local of a binding, or the member that its scope's struct has for it.
    pub(super) fn variable(&mut self, id: BindingId) -> VariableId {
        let binding = &self.plan.bindings[id];
        *self.variables[id].get_or_insert_with(|| {
            let role = if binding.is_captured { Role::Global } else { Role::Local };
            self.cx.program.variables.add(Variable::new(binding.name.text.clone(), VALUE, role))
        })
    }

    /// Gives a declared name its first value.
    pub(super) fn initialise(&mut self, name: &Name, value: Expr, span: Span) -> Option<Stmt> {
        let id = self.plan.declared(name)?;
        let binding = &self.plan.bindings[id];
        Some(if binding.is_captured || binding.name.span != name.span {
            Stmt::evaluate(Expr { span, ..Expr::assign(self.place(id, span), value) })
        } else {
            Stmt::declare(self.variable(id), Some(value), span)
        })
    }

    pub(super) fn read(&mut self, name: &Name) -> Expr {
        let (span, used) = (name.span, self.plan.use_of(name));
        let candidates = used.into_iter().flat_map(Use::candidates).rev();
        let values = candidates.map(|candidate| self.value_of(candidate.binding, span));
        match values.reduce(|outer, inner| routine(Values::FirstDeclared, [inner, outer], span)) {
            Some(value) if used.is_some_and(|used| used.sure.is_some()) => value,
            Some(value) => routine(Values::Declared, [value, Expr::text(&name.text, span)], span),
            None => self.too_early(name),
        }
    }

    pub(super) fn assign(&mut self, name: &Name, mut value: Expr, span: Span) -> Expr {
        let used = self.plan.use_of(name);
        let Some(id) = used.and_then(Use::only) else {
            return self.assign_whichever(name, used, value, span);
        };
        let place = self.place(id, name.span);
        if let ExprKind::Builtin(operation, operands) = &mut value.kind
            && *operation == Builtin::Routine(Values::Concat.into())
            && matches!(&operands[0].kind, ExprKind::Read(old) if old.variable == place.variable)
        {
            value = routine(Values::Extend, std::mem::take(operands), value.span);
        }
        Expr { span, ..Expr::assign(place, value) }
    }

    /// Whether reading the name always gives the same value, and has no need to check.
    pub(super) fn is_steady(&self, name: &Name) -> bool {
        let binding = self.plan.use_of(name).and_then(Use::only);
        binding.is_some_and(|id| !self.plan.bindings[id].is_assigned)
    }

    /// Whether a counter can be a whole number of C.
    pub(super) fn is_plain_counter(&self, id: BindingId) -> bool {
        let binding = &self.plan.bindings[id];
        binding.kind == NameKind::Counter && !binding.is_assigned && !binding.is_captured
    }

    fn value_of(&mut self, id: BindingId, span: Span) -> Expr {
        let binding = &self.plan.bindings[id];
        match binding.definition {
            Some(function) if !binding.has_variable() => self.function_value(function, span),
            _ if self.is_plain_counter(id) => {
                routine(Values::Int, [Expr::variable(self.variable(id), Type::Int, span)], span)
            }
            _ => Expr::new(ExprKind::Read(self.place(id, span)), VALUE, span),
        }
    }

    fn place(&mut self, id: BindingId, span: Span) -> Place {
        let binding = &self.plan.bindings[id];
        if binding.is_captured && binding.scope != TOP {
            return Place::through(self.pointer(binding.scope, span), self.variable(id));
        }
        self.variable(id).into()
    }

    /// An assignment that must first see which declarations have run. That takes statements, and
    /// it may stand inside an expression, so it gets a function.
    fn assign_whichever(
        &mut self,
        name: &Name,
        used: Option<&Use>,
        value: Expr,
        span: Span,
    ) -> Expr {
        let function = self.frame.function;
        let (frame, outer) = self.enter_frame(function);
        let parameter = Variable::generated_parameter("value", VALUE);
        let parameter = self.cx.program.variables.add(parameter);
        let given = Expr::variable(parameter, VALUE, span);
        let store = |this: &mut Self, id| Stmt::assign(this.place(id, span), given.clone());
        let mut arms = Vec::new();
        for early in used.iter().flat_map(|used| &used.early) {
            let held = vec![self.value_of(early.binding, span)];
            let condition = Expr::routine(Values::IsDeclared, held, Type::Bool, span);
            arms.push(Arm { condition, body: vec![store(self, early.binding)] });
        }
        let last = match used.and_then(|used| used.sure) {
            Some(sure) => store(self, sure.binding),
            None if arms.is_empty() => Stmt::evaluate(self.too_early(name)),
            None => {
                Stmt::evaluate(routine(Values::Undeclared, [Expr::text(&name.text, span)], span))
            }
        };
        let mut body = self.leave_frame(frame);
        body.push(match arms.is_empty() {
            true => last,
            false => Stmt::new(StmtKind::If(arms, Some(vec![last])), span),
        });
        body.push(Stmt::new(StmtKind::Return(Some(given)), span));

        let setter = self.cx.program.functions.add(Function {
            parameters: outer.into_iter().chain([parameter]).collect(),
            body,
            ..Function::generated(format_smolstr!("assign_{}", name.text), Some(VALUE), span)
        });
        let remark = format!("Assigns to the nearest {} whose declaration has run.", name.text);
        let remark = Item::Global(Stmt::remark(&remark, false, span));
        self.cx.program.items.extend([remark, Item::Function(setter)]);
        let scope = self.plan.functions[function].outer.map(|scope| self.pointer(scope, span));
        Expr::new(ExprKind::Call(setter, scope.into_iter().chain([value]).collect()), VALUE, span)
    }
}
