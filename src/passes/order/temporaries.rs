//! Moves values into temporaries, with names that say what they hold.

use smol_str::{SmolStr, format_smolstr};

use super::Orderer;
use crate::ir::{
    BinaryOp, Builtin, Decision, Expr, ExprKind, FunctionId, Motive, Place, Stmt, StmtKind,
    Storage, Type, Variable, VariableId,
};

impl Orderer<'_> {
    /// Evaluates the expression in `out`, and leaves in its place something that has no effects.
    pub fn spill(&mut self, expr: &mut Expr, motive: Motive, out: &mut Vec<Stmt>) {
        let (ty, span) = (expr.ty, expr.span);
        if let ExprKind::Builtin(Builtin::CharText | Builtin::Directive(_), parts) = &mut expr.kind
        {
            // These built-ins exist only in a `printf` format, so spill their changeable operands.
            for part in parts {
                if !part.as_variable().is_some_and(|id| self.summaries.set_of(id).is_empty()) {
                    self.spill(part, motive, out);
                }
            }
        } else if let Some(value) = expr.known.clone().filter(|_| !expr.any(Expr::is_checked)) {
            *expr = Expr { ty, ..Expr::literal(value, span) };
        } else if let ExprKind::Assign(_, parts) = &mut expr.kind
            && self.program.is_large(ty)
        {
            // For `f(a = b)` with large records, `a = b; f(a)` saves a copy.
            parts.0.indexes_mut().for_each(|index| self.spill(index, Motive::Reuse, out));
            let read = Expr::new(ExprKind::Read(parts.0.clone()), ty, span);
            out.push(Stmt::evaluate(std::mem::replace(expr, read)));
        } else if let Some(value) = assigned_constant(expr).cloned() {
            out.push(Stmt::evaluate(std::mem::replace(expr, value)));
        } else {
            let held = self.declare(self.name_for(expr), expr.take(), out);
            self.program.note_decision(span, Decision::Temporary(held, motive));
            *expr = Expr::variable(held, ty, span);
        }
    }

    /// Spills what must be a statement of its own: the assignment that declares a `Deferred`
    /// temporary, or a call that may unwind (make its callers return). Gives true if it spilled.
    pub fn hoist(&mut self, expr: &mut Expr, out: &mut Vec<Stmt>) -> bool {
        if let ExprKind::Assign(_, parts) = &mut expr.kind
            && self.program.variables[parts.0.variable].storage == Storage::Deferred
        {
            let held = parts.0.variable;
            self.program.variables[held].storage = Storage::Ordinary;
            out.push(Stmt::declare(held, Some(parts.1.take()), expr.span));
            *expr = Expr::variable(held, expr.ty, expr.span);
            return true;
        }
        let Some(test) = self.unwind_test(expr).filter(|_| expr.ty != Type::Nothing) else {
            return false;
        };
        self.spill(expr, Motive::Unwinding, out);
        out.push(test);
        true
    }

    /// `if (flag) return;` for after a call that may unwind, if this function unwinds too.
    pub fn unwind_test(&self, call: &Expr) -> Option<Stmt> {
        let ExprKind::Call(callee, _) = call.kind else { return None };
        self.program.functions[callee].unwinding.as_ref()?;
        let own = self.program.functions[self.function].unwinding.as_ref()?;
        let at_call = |part: &Expr| {
            let mut part = part.clone();
            part.walk_mut(&mut |inner| inner.span = call.span);
            part
        };
        let leave = Stmt::new(StmtKind::Return(own.result.as_ref().map(at_call)), call.span);
        Some(Stmt::if_then(at_call(&own.flag), vec![leave]))
    }

    /// Declares a temporary that holds `value`, in `out`. A large record goes on the heap.
    pub fn declare(&mut self, name: SmolStr, mut value: Expr, out: &mut Vec<Stmt>) -> VariableId {
        if self.program.is_large(value.ty) {
            let held = self.declare_on_heap(name, &value, out);
            out.push(Stmt::assign(held, value));
            return held;
        }
        let (held, declaration) = self.program.set_aside(name, &mut value);
        out.push(declaration);
        held
    }

    /// Gives a call the extra argument through which it returns a large record.
    pub fn receive_large_result(&mut self, call: &mut Expr, out: &mut Vec<Stmt>) {
        let held = self.declare_on_heap(self.name_for(call), call, out);
        self.program.note_decision(call.span, Decision::Temporary(held, Motive::LargeResult));
        let read = Expr::variable(held, call.ty, call.span);
        if let ExprKind::Call(_, arguments) = &mut call.kind {
            arguments.push(read.clone());
        }
        out.push(Stmt::evaluate(Expr { ty: Type::Nothing, ..std::mem::replace(call, read) }));
    }

    /// Names a spilled argument after its parameter: in `add(ask(), ask())`, `title` says more than
    /// `ask_result`. A name as short as `n` would say less, and is not used.
    pub fn name_after_parameter(&mut self, argument: &Expr, function: FunctionId, index: usize) {
        let parameter = self.program.functions[function].parameters.get(index);
        let name = parameter.map(|&id| self.program.variables[id].name.clone());
        if let (Some(held), Some(name)) = (self.as_temporary(argument), name)
            && name.len() > 2
        {
            self.program.variables[held].name = name;
        }
    }

    pub fn as_temporary(&self, expr: &Expr) -> Option<VariableId> {
        expr.as_variable().filter(|&id| self.program.variables[id].is_generated)
    }

    fn declare_on_heap(&mut self, name: SmolStr, value: &Expr, out: &mut Vec<Stmt>) -> VariableId {
        let variable = Variable { storage: Storage::Heap, ..Variable::temporary(name, value.ty) };
        let held = self.program.variables.add(variable);
        out.push(Stmt::declare(held, None, value.span));
        held
    }

    fn name_for(&self, expr: &Expr) -> SmolStr {
        let name_of = |place: &Place| &self.program.variables[place.leaf()].name;
        match &expr.kind {
            ExprKind::Read(place) | ExprKind::Step(_, place) => {
                format_smolstr!("old_{}", name_of(place))
            }
            ExprKind::Assign(_, parts) => format_smolstr!("new_{}", name_of(&parts.0)),
            ExprKind::Call(function, _) => {
                format_smolstr!("{}_result", self.program.functions[*function].name)
            }
            ExprKind::InRange { array, .. } => {
                format_smolstr!("{}_index", self.program.variables[*array].name)
            }
            ExprKind::Binary(op, _) => match op {
                BinaryOp::Add => "sum",
                BinaryOp::Subtract => "difference",
                BinaryOp::Multiply => "product",
                BinaryOp::Divide | BinaryOp::FloorDivide => "quotient",
                _ if op.divides() => "left_over", // C's library has the name `remainder`.
                _ => "test",
            }
            .into(),
            ExprKind::Unary(_, operand) => self.name_for(operand),
            ExprKind::Builtin(builtin, _) => builtin.result_name().into(),
            ExprKind::Size { .. } | ExprKind::Extent(_) => "size".into(),
            _ => "value".into(),
        }
    }
}

/// The `0` of `a = b = 0`, which can stand for the assignment's value without a temporary.
fn assigned_constant(expr: &Expr) -> Option<&Expr> {
    let ExprKind::Assign(None, parts) = &expr.kind else { return None };
    if parts.1.known.is_some() { Some(&parts.1) } else { assigned_constant(&parts.1) }
}
