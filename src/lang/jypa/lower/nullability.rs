//! Finds where a null can be, by reachability in a value-flow graph.
//!
//! As in SSA form, each value that a variable takes is a node, with a phi node where paths join
//! after an `if` or at the head of a loop. Edges also lead from arguments to parameters and from
//! `return`s to calls. After a test such as `x != null`, or a run-time null check, `x` is
//! *narrowed*: its node becomes `NEVER_NULL`. Jypa has no jumps, so one walk builds the graph,
//! with an undo log to restore the variables' nodes after each branch.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    self, Arm, BinaryOp, Expr, ExprKind, FunctionId, Loop, Program, Stmt, StmtKind, Table, Type,
    UnaryOp, VariableId,
};
use crate::lang::jypa::check::is_null_literal;
use crate::source::Span;

pub struct Nullability {
    pub variables: Table<VariableId, bool>,
    pub results: Table<FunctionId, bool>,
    /// The spans of each `x`, `x++` and `x += y` at which `x` may be null.
    pub reads: FxHashSet<Span>,
}

pub fn analyse(program: &Program) -> Nullability {
    let mut edges = vec![Vec::new(); 2]; // For `NEVER_NULL` and `NULL`.
    let mut node = || {
        edges.push(Vec::new());
        edges.len() - 1
    };
    let (contents, arguments) =
        (program.variables.map(|_| node()), program.variables.map(|_| node()));
    let results = program.functions.map(|_| node());
    let mut builder = GraphBuilder {
        program,
        edges,
        current: arguments.clone(),
        contents,
        arguments,
        results,
        function: program.main,
        undo_log: Vec::new(),
        pending_checks: Vec::new(),
        reads: Vec::new(),
    };
    for id in program.functions.ids() {
        builder.function = id;
        builder.body(&program.functions[id].body);
    }

    let mut is_null = vec![false; builder.edges.len()];
    let mut worklist = vec![NULL];
    while let Some(node) = worklist.pop() {
        if !std::mem::replace(&mut is_null[node], true) {
            worklist.extend(&builder.edges[node]);
        }
    }
    let null_reads = builder.reads.iter().filter(|&&(_, node)| is_null[node]);
    Nullability {
        variables: builder.contents.map(|&node| is_null[node]),
        results: builder.results.map(|&node| is_null[node]),
        reads: null_reads.map(|&(span, _)| span).collect(),
    }
}

type NodeId = usize;
const NEVER_NULL: NodeId = 0;
const NULL: NodeId = 1;

struct GraphBuilder<'p> {
    program: &'p Program,
    edges: Vec<Vec<NodeId>>,
    /// A node for each variable, fed by every value stored in it or read from it. `Integer x;`
    /// stores nothing, so its implicit null makes `x` nullable only if that null is read.
    contents: Table<VariableId, NodeId>,
    /// A node for each parameter's value on entry, fed by the argument of every call.
    arguments: Table<VariableId, NodeId>,
    results: Table<FunctionId, NodeId>,
    function: FunctionId,
    /// Each variable's value at this point.
    current: Table<VariableId, NodeId>,
    /// Each change to `current`, with the value from before.
    undo_log: Vec<(VariableId, NodeId)>,
    /// The variables that the current statement checks for null. C may evaluate a statement's parts
    /// in any order, so `narrow_checked` narrows these variables only when the statement ends.
    pending_checks: Vec<VariableId>,
    reads: Vec<(Span, NodeId)>,
}

/// For each variable that an `if` changes, its phi node and how many arms have set or narrowed it.
type Phis = FxHashMap<VariableId, (NodeId, usize)>;

impl GraphBuilder<'_> {
    fn body(&mut self, body: &[Stmt]) {
        for stmt in body {
            match &stmt.kind {
                StmtKind::Declare(declaration) => {
                    let mut value = None;
                    stmt.each_expr(&mut |expr| value = Some(self.value(expr)));
                    match value {
                        Some(value) => self.store(declaration.variable, value),
                        None => self.set(declaration.variable, NULL),
                    }
                }
                StmtKind::Return(Some(result)) => {
                    let value = self.value(result);
                    self.connect(value, self.results[self.function]);
                }
                StmtKind::If(arms, otherwise) => self.if_chain(arms, otherwise.as_deref()),
                StmtKind::Loop(looped) => self.loop_statement(looped),
                _ => stmt.each_expr(&mut |expr| _ = self.value(expr)),
            }
            self.narrow_checked();
        }
    }

    fn if_chain(&mut self, arms: &[Arm], otherwise: Option<&[Stmt]>) {
        let mut phis = Phis::default();
        for (index, Arm { condition, body }) in arms.iter().enumerate() {
            self.require(condition);
            self.narrow_for_later_arms(index, &mut phis, Self::narrow_checked);
            self.arm(&mut phis, |this| {
                this.assume(condition, true);
                this.body(body);
            });
            self.narrow_for_later_arms(index + 1, &mut phis, |this| this.assume(condition, false));
        }
        self.arm(&mut phis, |this| this.body(otherwise.unwrap_or_default()));
        for (variable, (phi, assignments)) in phis {
            // Some arm, counting the `else`, left the variable alone.
            if assignments <= arms.len() {
                self.connect(self.current[variable], phi);
            }
            self.set(variable, phi);
        }
    }

    fn arm(&mut self, phis: &mut Phis, visit: impl FnOnce(&mut Self)) {
        let mark = self.undo_log.len();
        visit(self);
        let changed: FxHashSet<_> = self.undo_log[mark..].iter().map(|change| change.0).collect();
        for variable in changed {
            let (phi, assignments) = phis.entry(variable).or_insert_with(|| (self.add_node(), 0));
            *assignments += 1;
            self.connect(self.current[variable], *phi);
        }
        self.undo(mark);
    }

    /// Runs `narrow`, whose narrowing holds for the rest of the `if` but not in its earlier arms.
    /// If an earlier arm left a variable unassigned, the value from before the narrowing must also
    /// reach that variable's phi.
    fn narrow_for_later_arms(
        &mut self,
        earlier_arms: usize,
        phis: &mut Phis,
        narrow: impl FnOnce(&mut Self),
    ) {
        let mark = self.undo_log.len();
        narrow(self);
        for at in mark..self.undo_log.len() {
            let (variable, before) = self.undo_log[at];
            let &mut (phi, assignments) =
                phis.entry(variable).or_insert_with(|| (self.add_node(), 0));
            if assignments < earlier_arms {
                self.connect(before, phi);
            }
        }
    }

    fn loop_statement(&mut self, looped: &Loop) {
        self.body(looped.start.as_slice());
        let mut phis = FxHashMap::default();
        let mut note = |expr: &Expr| {
            if let Some(place) = expr.written_place() {
                phis.entry(place.variable).or_insert_with(|| self.add_node());
            }
        };
        ir::walk_exprs(&looped.body, &mut note);
        if let Some(step) = &looped.step {
            note(step);
        }
        for (&variable, &phi) in &phis {
            self.connect(self.current[variable], phi);
            self.set(variable, phi);
        }

        // `check` gives every loop a condition.
        let Some(condition) = &looped.condition else { return };
        self.require(condition);
        self.narrow_checked();
        let mark = self.undo_log.len();
        self.assume(condition, true);
        self.body(&looped.body);
        if let Some(step) = &looped.step {
            self.value(step);
        }
        self.narrow_checked();
        phis.iter().for_each(|(&variable, &phi)| self.connect(self.current[variable], phi));
        self.undo(mark);
        self.assume(condition, false);
    }

    /// Visits an expression that may be null, and returns its node. An assignment has no value.
    fn value(&mut self, expr: &Expr) -> NodeId {
        match &expr.kind {
            _ if is_null_literal(expr) => return NULL,
            ExprKind::Read(place) => return self.read(place.variable, expr.span),
            ExprKind::Call(function, values) => {
                let parameters = &self.program.functions[*function].parameters;
                for (value, &parameter) in values.iter().zip(parameters) {
                    let value = self.value(value);
                    self.connect(value, self.arguments[parameter]);
                    self.connect(value, self.contents[parameter]);
                }
                return self.results[*function];
            }
            ExprKind::Assign(None, parts) => {
                let (place, value) = &**parts;
                let value = self.value(value);
                self.store(place.variable, value);
            }
            ExprKind::Binary(op, operands) if op.is_equality() => {
                operands.iter().for_each(|operand| _ = self.value(operand));
            }
            ExprKind::Binary(op, _) if op.is_logical() => {
                let (mark, earlier_checks) = (self.undo_log.len(), self.pending_checks.len());
                // The right side runs only after a true left side of `&&`, or a false one of `||`.
                self.require_and_assume(expr, *op == BinaryOp::And);
                self.undo(mark);
                self.pending_checks.truncate(earlier_checks);
            }
            _ => {
                expr.each_operand(|operand| self.require(operand));
                if let Some(updated) = expr.written_place() {
                    self.read(updated.variable, expr.span);
                    self.pending_checks.push(updated.variable);
                }
            }
        }
        NEVER_NULL
    }

    /// Visits an expression that stops the program if it is null.
    fn require(&mut self, expr: &Expr) {
        self.value(expr);
        self.pending_checks.extend(expr.as_variable());
    }

    /// In `x != null && x > 0`, each operand is narrowed by the outcome of those before it.
    fn require_and_assume(&mut self, test: &Expr, outcome: bool) {
        if let Some(sides) = operands_with_same_outcome(test, outcome) {
            return sides.iter().for_each(|side| self.require_and_assume(side, outcome));
        }
        let earlier_checks = self.pending_checks.len();
        self.require(test);
        for variable in self.pending_checks.split_off(earlier_checks) {
            self.set(variable, NEVER_NULL);
        }
        self.assume(test, outcome);
    }

    /// Narrows the variables that cannot be null if the test has this outcome.
    fn assume(&mut self, test: &Expr, outcome: bool) {
        match &test.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.assume(operand, !outcome),
            ExprKind::Binary(op, sides) if op.is_equality() => {
                let are_equal = (*op == BinaryOp::Equal) == outcome;
                let [left, right] = &**sides;
                for (this, other) in [(left, right), (right, left)] {
                    let Some(variable) = this.as_variable() else { continue };
                    if are_equal && other.known.is_some() || !are_equal && is_null_literal(other) {
                        self.set(variable, NEVER_NULL);
                    } else if is_null_literal(other) && this.ty == Type::Str {
                        // Undo any narrowing where `s == null` held: even if that branch is dead,
                        // gcc warns of an unchecked use of the null pointer in it.
                        self.set(variable, self.contents[variable]);
                    }
                }
            }
            _ => {
                for side in operands_with_same_outcome(test, outcome).into_iter().flatten() {
                    self.assume(side, outcome);
                }
            }
        }
    }

    fn read(&mut self, variable: VariableId, span: Span) -> NodeId {
        let value = self.current[variable];
        self.connect(value, self.contents[variable]);
        self.reads.push((span, value));
        value
    }

    fn store(&mut self, variable: VariableId, value: NodeId) {
        self.narrow_checked();
        self.connect(value, self.contents[variable]);
        self.set(variable, value);
    }

    fn narrow_checked(&mut self) {
        while let Some(variable) = self.pending_checks.pop() {
            self.set(variable, NEVER_NULL);
        }
    }

    fn set(&mut self, variable: VariableId, value: NodeId) {
        let before = std::mem::replace(&mut self.current[variable], value);
        if before != value {
            self.undo_log.push((variable, before));
        }
    }

    fn undo(&mut self, mark: usize) {
        self.undo_log.drain(mark..).rev().for_each(|(variable, old)| self.current[variable] = old);
    }

    fn add_node(&mut self) -> NodeId {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    fn connect(&mut self, from: NodeId, to: NodeId) {
        if from != NEVER_NULL {
            self.edges[from].push(to);
        }
    }
}

/// The operands of a true `&&` or a false `||`: each must have had the same outcome as the whole.
fn operands_with_same_outcome(test: &Expr, outcome: bool) -> Option<&[Expr; 2]> {
    let wanted = if outcome { BinaryOp::And } else { BinaryOp::Or };
    match &test.kind {
        ExprKind::Binary(op, sides) if *op == wanted => Some(sides),
        _ => None,
    }
}
