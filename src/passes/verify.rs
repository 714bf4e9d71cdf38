//! Checks the IR's invariants. Debug builds do so before the first pass and after each one.

use super::Context;
use crate::ir::effects::{Effects, Summaries};
use crate::ir::{
    self, Builtin, Expr, ExprKind, FunctionId, Item, Place, Program, Role, Stmt, StmtKind, Storage,
    Table, Type, VariableId, flow,
};

/// How far lowering has come. Each phase but the last keeps the invariants of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// Types agree, each local is used within its scope, and each jump has somewhere to go. What
    /// later passes add, such as `Free`, is absent.
    Typed,
    /// An array whose size is known only at run time is on the heap.
    Allocated,
    /// Outside functions there are only declarations with constant initialisers, and a variable on
    /// the heap has no initialiser.
    Declared,
    /// No string `Join` is an operand of a join or a print, and each `Decimals` has become a
    /// `printf` `Directive`.
    Formatted,
    /// Every switch is on an integer or a character.
    Switched,
    /// An operation's operands can run in any order. Every `Deferred` temporary is now declared.
    Ordered,
    /// A function with a result cannot reach its end.
    Terminated,
    /// Only from here on may the IR manage memory, with `Keep`, `Drop`, `HandOver` and `Free`.
    Released,
    /// Textbook C leaves conversions to C, and may end a function with `exit`, so operations,
    /// returned values and the ends of functions are no longer checked.
    Idiomatic,
}

pub fn find_fault(program: &Program, phase: Phase, context: &Context) -> Option<String> {
    let mut verifier = Verifier {
        program,
        phase,
        summaries: context.summaries.as_ref().filter(|_| phase == Phase::Ordered),
        function: program.main,
        is_in_scope: program.variables.map(|variable| {
            !matches!(variable.role, Role::Local | Role::Parameter)
                || variable.storage == Storage::Deferred
        }),
        fault: None,
    };
    for item in &program.items {
        if let Item::Global(stmt) = item {
            verifier.global(stmt);
        }
    }
    for id in program.functions.ids() {
        verifier.function(id);
    }
    verifier.fault
}

struct Verifier<'p> {
    program: &'p Program,
    phase: Phase,
    /// `Some` only in the `Ordered` phase, so later phases do not verify the order of operands.
    summaries: Option<&'p Summaries>,
    function: FunctionId,
    is_in_scope: Table<VariableId, bool>,
    fault: Option<String>,
}

impl Verifier<'_> {
    fn require(&mut self, holds: bool, invariant: &str) {
        if !holds && self.fault.is_none() {
            let function = &self.program.functions[self.function].name;
            self.fault = Some(format!("in `{function}`, expected that {invariant}"));
        }
    }

    fn require_from(&mut self, phase: Phase, holds: bool, invariant: &str) {
        self.require(self.phase < phase || holds, invariant);
    }

    fn global(&mut self, stmt: &Stmt) {
        let needs_no_code = match &stmt.kind {
            StmtKind::Declare(declaration) => {
                declaration.initialiser.as_ref().is_none_or(ir::Initialiser::is_constant)
            }
            _ => stmt.is_trivia(),
        };
        self.require_from(Phase::Declared, needs_no_code, "globals need no code to run");
        self.stmt(stmt);
    }

    fn function(&mut self, id: FunctionId) {
        self.function = id;
        let function = &self.program.functions[id];
        function.parameters.iter().for_each(|&id| self.is_in_scope[id] = true);
        self.body(&function.body);
        function.parameters.iter().for_each(|&id| self.is_in_scope[id] = false);

        let has_stray_jump = flow::has_break(&function.body) || flow::has_continue(&function.body);
        self.require(!has_stray_jump, "each jump is inside a loop or a switch");
        let always_returns = function.result.is_none()
            || !flow::can_finish(&function.body)
            || self.phase == Phase::Idiomatic;
        self.require_from(Phase::Terminated, always_returns, "every path returns");
    }

    fn body(&mut self, body: &[Stmt]) {
        body.iter().for_each(|stmt| self.stmt(stmt));
        body.iter().for_each(|stmt| self.end_scope_of(stmt));
    }

    fn end_scope_of(&mut self, stmt: &Stmt) {
        if let StmtKind::Declare(declaration) = &stmt.kind {
            self.is_in_scope[declaration.variable] = false;
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Loop(looped) => {
                looped.start.iter().for_each(|start| self.stmt(start));
                looped.condition.iter().for_each(|test| self.condition(test));
                looped.step.iter().for_each(|step| _ = self.expr(step));
                self.body(&looped.body);
                return looped.start.iter().for_each(|start| self.end_scope_of(start));
            }
            StmtKind::If(arms, _) => arms.iter().for_each(|arm| self.condition(&arm.condition)),
            _ => _ = self.operands(|mut visit| stmt.each_expr(&mut visit)),
        }
        match &stmt.kind {
            StmtKind::Declare(declaration) => {
                let variable = &self.program.variables[declaration.variable];
                let is_on_heap = variable.storage == Storage::Heap;
                let is_placed = is_on_heap || !variable.has_run_time_size();
                self.require_from(Phase::Allocated, is_placed, "run-time arrays are on the heap");
                let is_bare = !is_on_heap || declaration.initialiser.is_none();
                self.require_from(Phase::Declared, is_bare, "the heap has no initialisers");
                self.is_in_scope[declaration.variable] = true;
            }
            StmtKind::Print(values) => self.printed(values),
            StmtKind::Switch(switch) => {
                let is_integral = switch.subject.ty.is_integer() || switch.subject.ty == Type::Char;
                self.require_from(Phase::Switched, is_integral, "switches are on integers");
            }
            StmtKind::Return(Some(value)) if self.phase < Phase::Idiomatic => {
                let result = self.program.functions[self.function].result;
                let fits = result.is_some_and(|ty| has_type(value, ty));
                self.require(fits, "a returned value has the function's result type");
            }
            StmtKind::Allocate(_) => self.require(self.phase >= Phase::Declared, "none allocates"),
            StmtKind::Free(_) => self.require(self.phase >= Phase::Released, "none frees"),
            _ => {}
        }
        stmt.each_body(|body| self.body(body));
    }

    fn condition(&mut self, test: &Expr) {
        self.require(test.ty == Type::Bool, "a condition is a boolean");
        self.expr(test);
    }

    fn printed(&mut self, values: &[Expr]) {
        let is_join = |value: &Expr| matches!(value.kind, ExprKind::Builtin(Builtin::Join, _));
        self.require_from(Phase::Formatted, !values.iter().any(is_join), "joins are flat");
    }

    /// Verifies operands that C may evaluate in any order. Gives their effects, where known.
    fn operands(&mut self, each: impl FnOnce(&mut dyn FnMut(&Expr))) -> Option<Effects> {
        let mut all = Effects::default();
        each(&mut |operand| {
            if let Some(own) = self.expr(operand) {
                self.require(!all.conflicts_with(&own), "operands can run in any order");
                all |= own;
            }
        });
        self.summaries.map(|_| all)
    }

    /// Verifies the expression. Gives its effects in the `Ordered` phase, and otherwise `None`.
    fn expr(&mut self, expr: &Expr) -> Option<Effects> {
        self.operation(expr);
        let mut effects = match &expr.kind {
            ExprKind::Binary(op, operands) if op.is_logical() => {
                let (left, right) = (self.expr(&operands[0]), self.expr(&operands[1]));
                let mut both = left?;
                both |= right?;
                both
            }
            _ => self.operands(|visit| expr.each_operand(visit))?,
        };
        effects |= self.summaries?.of_operation(expr);
        Some(effects)
    }

    fn operation(&mut self, expr: &Expr) {
        if let Some(place) = expr.place() {
            self.place(place);
        }
        match &expr.kind {
            _ if self.phase == Phase::Idiomatic => {}
            ExprKind::Read(place) => {
                let fits = has_type(expr, self.program.variables[place.leaf()].ty);
                self.require(fits, "a read has its variable's type");
            }
            ExprKind::Assign(_, parts) => {
                let fits = has_type(&parts.1, self.program.variables[parts.0.leaf()].ty);
                self.require(fits, "an assigned value has its variable's type");
            }
            ExprKind::Binary(op, operands) => {
                let [left, right] = &**operands;
                let agree = has_type(left, right.ty) || has_type(right, left.ty);
                self.require(agree, "both operands have one type");
                self.require(op.is_arithmetic() || expr.ty == Type::Bool, "a test is a boolean");
            }
            ExprKind::Call(id, arguments) => self.call(*id, arguments),
            ExprKind::Builtin(Builtin::Join | Builtin::Suffix, values) => self.printed(values),
            ExprKind::Builtin(Builtin::Routine(routine), values)
                if !routine.accepts(values, expr) =>
            {
                self.require(false, &format!("a call of `{routine:?}` fits its signature"));
            }
            ExprKind::Builtin(Builtin::Decimals, _) => {
                self.require_from(Phase::Formatted, false, "decimals are a directive");
            }
            ExprKind::Builtin(Builtin::Directive(_), _) => {
                self.require(self.phase >= Phase::Formatted, "there are no directives yet");
            }
            ExprKind::Builtin(Builtin::Keep | Builtin::Drop | Builtin::HandOver, _) => {
                self.require(self.phase >= Phase::Released, "no owners are counted yet");
            }
            _ => {}
        }
    }

    fn place(&mut self, place: &Place) {
        let variable = &self.program.variables[place.variable];
        if !self.is_in_scope[place.variable] {
            self.require(false, &format!("`{}` is in scope", variable.name));
        }
        let is_declared = variable.storage != Storage::Deferred;
        self.require_from(Phase::Ordered, is_declared, "no variable is deferred");
    }

    fn call(&mut self, id: FunctionId, arguments: &[Expr]) {
        let callee = &self.program.functions[id];
        // Until `order`, a call lacks the argument that receives a large result.
        let is_large = callee.result.is_some_and(|ty| self.program.is_large(ty));
        let missing = usize::from(is_large && self.phase < Phase::Ordered);
        let is_complete = arguments.len() + missing == callee.parameters.len();
        self.require(is_complete, "a call has an argument for each parameter");
        for (argument, &parameter) in arguments.iter().zip(&callee.parameters) {
            let fits = has_type(argument, self.program.variables[parameter].ty);
            self.require(fits, "an argument has its parameter's type");
        }
    }
}

fn has_type(value: &Expr, wanted: Type) -> bool {
    match (value.ty, wanted) {
        (Type::Str, Type::Buffer) => true,
        // As in C, a constant suits an integer of either width.
        (own, _) if own.is_integer() && value.known.is_some() => wanted.is_integer(),
        (own, _) => own == wanted,
    }
}
