//! Bounds how often a statement could run once an optimiser has collapsed the loops around it.
//!
//! [`super::bounds`] assumes that a counter cannot overflow, as each *step* of 1 takes time. But C
//! compilers *collapse* `for (i = 0; i < n; i++) count++;` into `count += n`. They cannot if every
//! iteration does input or output, or if the step is behind an unpredictable test, like `a[i] > 0`.
//!
//! A statement's *weight* is the base-2 logarithm of how often it could run at no cost in time, so
//! the weights of nested loops add: two loops of 1,000 iterations give 10 + 10. All the iterations
//! that do take time count together as [`TIMED`].

use super::interval::Interval;
use crate::ir::{
    self, BinaryOp, Builtin, CallGraph, Expr, ExprKind, FunctionId, Initialiser, Loop, Program,
    Stmt, StmtKind, Table, Traits, Type, VariableId, flow,
};

/// 2^34 iterations let one loop count to the largest number that can be typed in, about 10^10.
pub const TIMED: u32 = 34;

/// A step of greater weight keeps its check. Each timed iteration may hold 2^6 collapsed ones.
const MAX_WEIGHT: u32 = TIMED + 6;

/// A loop of up to this weight may be fully unrolled, so even an opaque test in it may fold away.
const UNROLLED: u32 = 7;

/// What an optimiser would find in a function's body after inlining it.
#[derive(Clone, Copy, Default)]
pub struct Callee {
    /// Every call does input or output, or checks the stack, so no loop of calls can collapse.
    is_observable: bool,
    has_opaque_operation: bool,
}

pub type Callees = Table<FunctionId, Callee>;

pub struct LoopNest {
    loops: Vec<Level>,
    /// The weight of the statement. It saturates at `MAX_WEIGHT + 1`, which means collapsed.
    pub weight: u32,
}

struct Level {
    /// The variables that the loop changes, except those that only its inner loops change.
    changes: Vec<(VariableId, Evolution)>,
    /// The weight of this loop's iterations, without those of the loops around it.
    iterations: u32,
    outside: u32, // The weight just outside the loop.
}

/// How a value changes from one iteration to the next, as in a compiler's scalar evolution.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evolution {
    Invariant,
    /// The value is a formula of the iteration's number, as `2 * i` is.
    Polynomial,
    /// There is no such formula, so an optimiser must keep every iteration.
    Opaque,
}

pub fn summarise(program: &Program, calls: &CallGraph) -> Callees {
    let mut callees = program.functions.map(|_| Callee::default());
    for &id in calls.groups.iter().flatten() {
        let body = &program.functions[id].body;
        let mut has_opaque_operation = calls.is_recursive[id];
        ir::walk_exprs(body, &mut |expr| has_opaque_operation |= is_opaque(expr, &callees));
        let is_observable = is_observable(body, flow::has_return, &callees);
        callees[id] = Callee { is_observable, has_opaque_operation };
    }
    callees
}

/// The variables that every iteration tests and updates. Their ranges limit how often a loop runs.
pub fn induction_variables(looped: &Loop) -> Vec<VariableId> {
    let statements = unskipped(&looped.body).filter_map(|stmt| match &stmt.kind {
        StmtKind::Evaluate(expr) => Some(expr),
        _ => None,
    });
    let is_tested = |&id: &VariableId| {
        looped.condition.as_ref().is_some_and(|test| test.any(|it| it.as_variable() == Some(id)))
    };
    let steps = looped.step.iter().chain(statements).filter(|expr| is_recurrence(expr));
    let places = steps.filter_map(Expr::written_place).filter(|place| place.path.is_empty());
    places.map(|place| place.variable).filter(is_tested).collect()
}

impl LoopNest {
    pub fn new(weight: u32, function: Callee) -> Self {
        let weight = if function.is_observable { weight.min(TIMED) } else { weight };
        Self { loops: Vec::new(), weight }
    }

    pub fn is_collapsed(&self) -> bool {
        self.weight > MAX_WEIGHT
    }

    /// Whether a step here, with a result in this range, may be assumed too slow to overflow.
    pub fn covers_step(&self, result: Interval) -> bool {
        self.weight.min(weight_of(result)) <= MAX_WEIGHT
    }

    /// `induction` spans the values of the loop's induction variables.
    pub fn enter(&mut self, looped: &Loop, induction: Interval, callees: &Callees) {
        let iterations = weight_of(induction);
        let mut level = Level { changes: Vec::new(), iterations, outside: self.weight };
        level.find_changes(looped, callees);
        self.loops.push(level);
        self.weight = (self.weight + iterations).min(MAX_WEIGHT + 1);

        let test_does_io = looped.condition.iter().any(|test| does_io(test, callees));
        if test_does_io || is_observable(&looped.body, flow::has_continue, callees) {
            self.observe();
        }
        let first_tests = unskipped(&looped.body).filter_map(first_test);
        for test in looped.condition.iter().chain(first_tests) {
            self.enter_branch(test, callees);
        }
    }

    pub fn leave(&mut self) {
        if let Some(level) = self.loops.pop() {
            self.weight = level.outside;
        }
    }

    /// Notes that the code from here on takes time whenever it runs, as it does after a print.
    pub fn observe(&mut self) {
        self.weight = self.weight.min(TIMED);
    }

    /// Lowers the weight of code guarded by `test`: no loop in which `test` is opaque can collapse.
    pub fn enter_branch(&mut self, test: &Expr, callees: &Callees) {
        let mut weight = MAX_WEIGHT + 1;
        for level in &self.loops {
            weight = weight.min(level.outside);
            let all = weight + level.iterations;
            weight = match level.evolution(test, callees) {
                Evolution::Opaque if level.iterations > UNROLLED => all.min(TIMED),
                // A short loop may be unrolled, so the loops around it may still collapse.
                Evolution::Opaque => all.min(TIMED).max(weight),
                _ => all,
            };
        }
        self.weight = self.weight.min(weight);
    }
}

impl Level {
    fn find_changes(&mut self, looped: &Loop, callees: &Callees) {
        let mut stores = Vec::new();
        looped.step.iter().for_each(|step| collect_stores(step, &mut stores));
        collect_own_stores(&looped.body, &mut stores);
        for &(variable, value) in &stores {
            if is_recurrence(value) {
                self.raise(variable, Evolution::Polynomial);
            }
        }
        for (variable, value) in stores {
            self.raise(variable, self.evolution(value, callees));
        }
    }

    fn raise(&mut self, variable: VariableId, evolution: Evolution) {
        // Treating further variables as invariant only raises weights, and keeps a look-up cheap.
        const MAX_CHANGES: usize = 32;
        if let Some((_, old)) = self.changes.iter_mut().find(|(id, _)| *id == variable) {
            *old = evolution.max(*old);
        } else if evolution > Evolution::Invariant && self.changes.len() < MAX_CHANGES {
            self.changes.push((variable, evolution));
        }
    }

    fn evolution(&self, expr: &Expr, callees: &Callees) -> Evolution {
        let mut most = Evolution::Invariant;
        expr.each_operand(|operand| most = most.max(self.evolution(operand, callees)));
        if let Some(place) = expr.place() {
            let varies = |index| self.evolution(index, callees) > Evolution::Invariant;
            let is_read = matches!(expr.kind, ExprKind::Read(_));
            if most > Evolution::Invariant && (is_read || place.indexes().any(varies)) {
                return Evolution::Opaque;
            }
            let own = self.changes.iter().find(|(id, _)| *id == place.variable);
            most = own.map_or(most, |(_, own)| most.max(*own));
            if is_read {
                return most;
            }
        }
        if is_input_or_random(expr) || most > Evolution::Invariant && is_opaque(expr, callees) {
            return Evolution::Opaque;
        }
        most
    }
}

/// The weight of counting through the whole range: the number of bits in its width.
fn weight_of(range: Interval) -> u32 {
    let width = if range.is_empty() { 0 } else { range.high.abs_diff(range.low) };
    u64::BITS - width.leading_zeros()
}

/// Collects each variable written outside inner loops, with the write or its initial value.
fn collect_own_stores<'a>(body: &'a [Stmt], stores: &mut Vec<(VariableId, &'a Expr)>) {
    for stmt in body.iter().filter(|stmt| !matches!(stmt.kind, StmtKind::Loop(_))) {
        stmt.each_expr(&mut |expr| collect_stores(expr, stores));
        if let StmtKind::Declare(declaration) = &stmt.kind
            && let Some(Initialiser::Value(value)) = &declaration.initialiser
        {
            stores.push((declaration.variable, value));
        }
        stmt.each_body(|inner| collect_own_stores(inner, stores));
    }
}

fn collect_stores<'a>(expr: &'a Expr, stores: &mut Vec<(VariableId, &'a Expr)>) {
    expr.walk(&mut |part| stores.extend(part.written_place().map(|place| (place.variable, part))));
}

/// `x++`, `x += y` or `x = x + y`.
fn is_recurrence(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Step(..) | ExprKind::Assign(Some(_), _) => true,
        ExprKind::Assign(None, parts) => {
            parts.1.any(|part| part.place().is_some_and(|it| it.variable == parts.0.variable))
        }
        _ => false,
    }
}

/// Whether an optimiser has no formula for the result once an operand varies, as with `a[i]`.
fn is_opaque(expr: &Expr, callees: &Callees) -> bool {
    match &expr.kind {
        _ if expr.ty == Type::Float => true,
        ExprKind::Read(place) => place.indexes().next().is_some(),
        ExprKind::Binary(op, _) => op.divides(),
        ExprKind::Assign(Some(op), _) => op.divides() || *op == BinaryOp::Multiply,
        ExprKind::Builtin(Builtin::Min | Builtin::Max | Builtin::Abs, _) => false,
        ExprKind::Builtin(..) => true,
        ExprKind::Call(function, _) => callees[*function].has_opaque_operation,
        _ => false,
    }
}

fn is_input_or_random(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Builtin(Builtin::Input | Builtin::Roll | Builtin::Chance, _))
        || expr.has(Traits::RANDOM)
}

/// Whether the body does input or output before any statement that `may_leave` it.
fn is_observable(body: &[Stmt], may_leave: fn(&[Stmt]) -> bool, callees: &Callees) -> bool {
    for stmt in body {
        let is_sure = |body: &[Stmt]| is_observable(body, may_leave, callees);
        let is_seen = match &stmt.kind {
            StmtKind::Print(_) | StmtKind::CheckStack => true,
            StmtKind::Block(body) => is_sure(body),
            StmtKind::If(arms, Some(otherwise))
                if is_sure(otherwise) && arms.iter().all(|arm| is_sure(&arm.body)) =>
            {
                true
            }
            StmtKind::If(..) | StmtKind::Switch(_) => {
                first_test(stmt).is_some_and(|test| does_io(test, callees))
            }
            StmtKind::Loop(_) => false,
            _ => {
                let mut found = false;
                stmt.each_expr(&mut |expr| found |= does_io(expr, callees));
                found
            }
        };
        if is_seen || may_leave(std::slice::from_ref(stmt)) {
            return is_seen;
        }
    }
    false
}

fn does_io(expr: &Expr, callees: &Callees) -> bool {
    match &expr.kind {
        ExprKind::Binary(op, operands) if op.is_logical() => does_io(&operands[0], callees),
        ExprKind::Builtin(Builtin::Input, _) => true,
        ExprKind::Call(function, _) if callees[*function].is_observable => true,
        _ => {
            let mut found = expr.has(Traits::IO);
            expr.each_operand(|operand| found = found || does_io(operand, callees));
            found
        }
    }
}

/// The statements of a loop's body that no `continue` can skip.
fn unskipped(body: &[Stmt]) -> impl Iterator<Item = &Stmt> {
    let skips = body.iter().position(|stmt| flow::has_continue(std::slice::from_ref(stmt)));
    body.iter().take(skips.map_or(body.len(), |at| at + 1))
}

fn first_test(stmt: &Stmt) -> Option<&Expr> {
    match &stmt.kind {
        StmtKind::If(arms, _) => arms.first().map(|arm| &arm.condition),
        StmtKind::Switch(switch) => Some(&switch.subject),
        _ => None,
    }
}
