//! Follows every null to the reads that it can reach.
//!
//! One walk gives each value that a variable takes a *node*, with an edge wherever one value can
//! become another: through a call, at the end of a choice, or round a loop. A null can be wherever
//! the edges lead from `NULL`. Jypa has no jumps, so the walk needs only to undo what a body did.

use rustc_hash::{FxHashMap, FxHashSet};

use super::is_literal;
use crate::ir::{
    self, Arm, BinaryOp, Expr, ExprKind, FunctionId, Loop, Program, Stmt, StmtKind, Table, Type,
    UnaryOp, VariableId,
};
use crate::source::Span;

/// Where a null can be.
pub struct Reach {
    pub variables: Table<VariableId, bool>,
    pub results: Table<FunctionId, bool>,
    /// The reads, steps and compound assignments that may find one.
    pub reads: FxHashSet<Span>,
}

pub fn follow(program: &Program) -> Reach {
    let mut edges = vec![Vec::new(); 2];
    let mut node = || {
        edges.push(Vec::new());
        edges.len() - 1
    };
    let (holds, arguments) = (program.variables.map(|_| node()), program.variables.map(|_| node()));
    let results = program.functions.map(|_| node());
    let mut walk = Walk {
        program,
        edges,
        current: arguments.clone(),
        holds,
        arguments,
        results,
        function: program.main,
        trail: Vec::new(),
        checked: Vec::new(),
        reads: Vec::new(),
    };
    for id in program.functions.ids() {
        walk.function = id;
        walk.body(&program.functions[id].body);
    }

    let mut is_null = vec![false; walk.edges.len()];
    let mut pending = vec![NULL];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut is_null[node], true) {
            pending.extend(&walk.edges[node]);
        }
    }
    Reach {
        variables: walk.holds.map(|&node| is_null[node]),
        results: walk.results.map(|&node| is_null[node]),
        reads: walk.reads.iter().filter(|read| is_null[read.1]).map(|read| read.0).collect(),
    }
}

type Node = usize;
const NEVER_NULL: Node = 0;
const NULL: Node = 1;

struct Walk<'p> {
    program: &'p Program,
    edges: Vec<Vec<Node>>,
    /// All that is stored in each variable or read from it. The null that a variable starts with
    /// therefore counts only if it is read.
    holds: Table<VariableId, Node>,
    /// What the calls give each parameter.
    arguments: Table<VariableId, Node>,
    results: Table<FunctionId, Node>,
    function: FunctionId,
    current: Table<VariableId, Node>,
    /// Each change to `current`, with the value from before.
    trail: Vec<(VariableId, Node)>,
    /// What this statement fails without. C may run its parts in any order, so these are known to
    /// have values only at its end.
    checked: Vec<VariableId>,
    reads: Vec<(Span, Node)>,
}

/// For each variable that a choice changes, its value afterwards and how many arms have set it.
type Merges = FxHashMap<VariableId, (Node, usize)>;

impl Walk<'_> {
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
                StmtKind::If(arms, otherwise) => self.choice(arms, otherwise.as_deref()),
                StmtKind::Loop(looped) => self.repeat(looped),
                _ => stmt.each_expr(&mut |expr| _ = self.value(expr)),
            }
            self.pass_checks();
        }
    }

    fn choice(&mut self, arms: &[Arm], otherwise: Option<&[Stmt]>) {
        let mut merges = Merges::default();
        for (index, Arm { condition, body }) in arms.iter().enumerate() {
            self.need(condition);
            self.learn_for_later_arms(index, &mut merges, Self::pass_checks);
            self.arm(&mut merges, |walk| {
                walk.assume(condition, true);
                walk.body(body);
            });
            self.learn_for_later_arms(index + 1, &mut merges, |walk| walk.assume(condition, false));
        }
        self.arm(&mut merges, |walk| walk.body(otherwise.unwrap_or_default()));
        for (variable, (merged, setters)) in merges {
            if setters <= arms.len() {
                self.connect(self.current[variable], merged);
            }
            self.set(variable, merged);
        }
    }

    fn arm(&mut self, merges: &mut Merges, walk: impl FnOnce(&mut Self)) {
        let mark = self.trail.len();
        walk(self);
        let changed: FxHashSet<_> = self.trail[mark..].iter().map(|change| change.0).collect();
        for variable in changed {
            let (merged, setters) = merges.entry(variable).or_insert_with(|| (self.node(), 0));
            *setters += 1;
            self.connect(self.current[variable], *merged);
        }
        self.undo(mark);
    }

    /// An earlier arm that left a variable alone still passes on the value from before.
    fn learn_for_later_arms(
        &mut self,
        earlier_arms: usize,
        merges: &mut Merges,
        learn: impl FnOnce(&mut Self),
    ) {
        let mark = self.trail.len();
        learn(self);
        for at in mark..self.trail.len() {
            let (variable, before) = self.trail[at];
            let &mut (merged, setters) = merges.entry(variable).or_insert_with(|| (self.node(), 0));
            if setters < earlier_arms {
                self.connect(before, merged);
            }
        }
    }

    fn repeat(&mut self, looped: &Loop) {
        self.body(looped.start.as_slice());
        let mut heads = FxHashMap::default();
        let mut note = |expr: &Expr| {
            if let Some(place) = expr.written_place() {
                heads.entry(place.variable).or_insert_with(|| self.node());
            }
        };
        ir::walk_exprs(&looped.body, &mut note);
        looped.step.iter().for_each(note);
        for (&variable, &head) in &heads {
            self.connect(self.current[variable], head);
            self.set(variable, head);
        }

        looped.condition.iter().for_each(|condition| self.need(condition));
        self.pass_checks();
        let mark = self.trail.len();
        looped.condition.iter().for_each(|condition| self.assume(condition, true));
        self.body(&looped.body);
        looped.step.iter().for_each(|step| _ = self.value(step));
        self.pass_checks();
        heads.iter().for_each(|(&variable, &head)| self.connect(self.current[variable], head));
        self.undo(mark);
        looped.condition.iter().for_each(|condition| self.assume(condition, false));
    }

    /// An expression that may be null.
    fn value(&mut self, expr: &Expr) -> Node {
        match &expr.kind {
            _ if is_literal(expr) => return NULL,
            ExprKind::Read(place) => return self.read(place.variable, expr.span),
            ExprKind::Call(function, values) => {
                let parameters = &self.program.functions[*function].parameters;
                for (value, &parameter) in values.iter().zip(parameters) {
                    let value = self.value(value);
                    self.connect(value, self.arguments[parameter]);
                    self.connect(value, self.holds[parameter]);
                }
                return self.results[*function];
            }
            ExprKind::Assign(None, parts) => {
                let value = self.value(&parts.1);
                self.store(parts.0.variable, value);
            }
            ExprKind::Binary(op, operands) if op.is_equality() => {
                operands.iter().for_each(|operand| _ = self.value(operand));
            }
            ExprKind::Binary(op, _) if op.is_logical() => {
                let (mark, sure) = (self.trail.len(), self.checked.len());
                self.need_and_assume(expr, *op == BinaryOp::And);
                self.undo(mark);
                self.checked.truncate(sure);
            }
            _ => {
                expr.each_operand(|operand| self.need(operand));
                if let Some(updated) = expr.written_place() {
                    self.read(updated.variable, expr.span);
                    self.checked.push(updated.variable);
                }
            }
        }
        NEVER_NULL
    }

    /// An expression that stops the program if it is null.
    fn need(&mut self, expr: &Expr) {
        self.value(expr);
        self.checked.extend(expr.as_variable());
    }

    /// Each link of a chain of `&&` or `||` runs only if those before it had the outcome.
    fn need_and_assume(&mut self, test: &Expr, outcome: bool) {
        if let Some(links) = links(test, outcome) {
            return links.iter().for_each(|link| self.need_and_assume(link, outcome));
        }
        let sure = self.checked.len();
        self.need(test);
        self.checked.split_off(sure).into_iter().for_each(|it| self.set(it, NEVER_NULL));
        self.assume(test, outcome);
    }

    /// Notes the variables that must have values if the test has the outcome.
    fn assume(&mut self, test: &Expr, outcome: bool) {
        match &test.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.assume(operand, !outcome),
            ExprKind::Binary(op, sides) if op.is_equality() => {
                let are_equal = (*op == BinaryOp::Equal) == outcome;
                for (this, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
                    let Some(variable) = this.as_variable() else { continue };
                    if are_equal && other.known.is_some() || !are_equal && is_literal(other) {
                        self.set(variable, NEVER_NULL);
                    } else if is_literal(other) && this.ty == Type::Str {
                        // Even where this cannot happen, gcc warns of an unchecked null pointer.
                        self.set(variable, self.holds[variable]);
                    }
                }
            }
            _ => links(test, outcome).into_iter().flatten().for_each(|it| self.assume(it, outcome)),
        }
    }

    fn read(&mut self, variable: VariableId, span: Span) -> Node {
        let value = self.current[variable];
        self.connect(value, self.holds[variable]);
        self.reads.push((span, value));
        value
    }

    fn store(&mut self, variable: VariableId, value: Node) {
        self.pass_checks();
        self.connect(value, self.holds[variable]);
        self.set(variable, value);
    }

    fn pass_checks(&mut self) {
        while let Some(variable) = self.checked.pop() {
            self.set(variable, NEVER_NULL);
        }
    }

    fn set(&mut self, variable: VariableId, value: Node) {
        let before = std::mem::replace(&mut self.current[variable], value);
        if before != value {
            self.trail.push((variable, before));
        }
    }

    fn undo(&mut self, mark: usize) {
        self.trail.drain(mark..).rev().for_each(|(variable, old)| self.current[variable] = old);
    }

    fn node(&mut self) -> Node {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    fn connect(&mut self, from: Node, to: Node) {
        if from != NEVER_NULL {
            self.edges[from].push(to);
        }
    }
}

/// The sides of an `&&` that is true or an `||` that is false, both of which have that outcome.
fn links(test: &Expr, outcome: bool) -> Option<&[Expr; 2]> {
    let wanted = if outcome { BinaryOp::And } else { BinaryOp::Or };
    match &test.kind {
        ExprKind::Binary(op, sides) if *op == wanted => Some(sides),
        _ => None,
    }
}
