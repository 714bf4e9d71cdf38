//! Finds the variables that a built string can reach, so that no other variable shows any counting.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    self, Expr, ExprKind, FunctionId, Program, Role, StmtKind, Storage, Traits, Type, Variable,
    VariableId,
};
use crate::passes::effects::Summaries;

/// Where a string can come from or go to. A member stands for that member of every record.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Built,
    Variable(VariableId),
    Result(FunctionId),
}

/// Whether the value may be, or be a record that holds, a built string.
pub fn may_be_built(program: &Program, value: &Expr) -> bool {
    let is_held = |place: &ir::Place| program.variables[place.leaf()].holds_built;
    program.is_fresh(value) || origin(value).place().is_some_and(is_held)
}

/// Sets `holds_built` and `gives_built`. Gives false if the program builds no string.
pub fn mark_holders(program: &mut Program) -> bool {
    let mut builds = false;
    for function in program.functions.values() {
        ir::walk_exprs(&function.body, &mut |expr| builds |= source_of(expr) == Some(Node::Built));
    }
    if !builds {
        return false;
    }

    let mut flows = find_flows(program);
    let mut pending = vec![Node::Built];
    // Routines put lists into lists.
    let holds_lists = |it: &Variable| it.role == Role::Managed && matches!(it.ty, Type::List(_));
    pending.extend(
        program
            .variables
            .ids()
            .filter(|&id| holds_lists(&program.variables[id]))
            .map(Node::Variable),
    );
    while let Some(node) = pending.pop() {
        match node {
            Node::Variable(id) => program.variables[id].holds_built = true,
            Node::Result(id) => program.functions[id].gives_built = true,
            Node::Built => {}
        }
        pending.extend(flows.remove(&node).into_iter().flatten());
    }

    let holders = (program.records)
        .map(|record| record.members.iter().any(|&member| program.variables[member].holds_built));
    let is_holder = |ty: Type| ty.record().is_some_and(|record| holders[record]);
    for id in program.variables.ids() {
        program.variables[id].holds_built |= is_holder(program.variables[id].ty);
    }
    for id in program.functions.ids() {
        let returned = program.functions[id].result.filter(|&ty| !program.is_large(ty));
        program.functions[id].gives_built |= returned.is_some_and(is_holder);
    }
    true
}

/// Sets `is_owner`. A parameter need not own what its callers are sure to own throughout the call.
pub fn mark_owners(program: &mut Program, summaries: &Summaries) {
    let mut at_risk = FxHashSet::default();
    for function in program.functions.values() {
        ir::walk_exprs(&function.body, &mut |expr| {
            at_risk.extend(expr.written_place().map(|place| place.variable));
            let ExprKind::Call(callee, arguments) = &expr.kind else { return };
            let writes = summaries.of_operation(expr).writes;
            for (argument, &parameter) in
                arguments.iter().zip(&program.functions[*callee].parameters)
            {
                let is_overwritten =
                    |place: &ir::Place| writes.meets(summaries.set_of(place.variable));
                if program.is_fresh(argument) || is_lost(origin(argument), &is_overwritten) {
                    at_risk.insert(parameter);
                }
            }
        });
    }
    for id in program.variables.ids() {
        let variable = &mut program.variables[id];
        variable.is_owner = variable.holds_built
            && variable.storage != Storage::Borrowed
            && (variable.role != Role::Parameter || at_risk.contains(&id));
    }
}

/// For each node, the nodes that are given its strings.
fn find_flows(program: &Program) -> FxHashMap<Node, Vec<Node>> {
    let mut flows = FxHashMap::<Node, Vec<Node>>::default();
    let mut flow = |value: &Expr, target: Node| {
        source_of(value)
            .into_iter()
            .for_each(|source| flows.entry(source).or_default().push(target));
    };
    for id in program.functions.ids() {
        let body = &program.functions[id].body;
        ir::walk_stmts(body, &mut |stmt| match &stmt.kind {
            StmtKind::Declare(declaration) => {
                stmt.each_expr(&mut |value| flow(value, Node::Variable(declaration.variable)));
            }
            StmtKind::Return(Some(value)) => flow(value, Node::Result(id)),
            _ => {}
        });
        ir::walk_exprs(body, &mut |expr| match &expr.kind {
            ExprKind::Assign(_, parts) => flow(&parts.1, Node::Variable(parts.0.leaf())),
            ExprKind::Builtin(_, items) if expr.has(Traits::STORES) => {
                let Type::List(item) = expr.ty else { return };
                items.iter().for_each(|value| flow(value, Node::Variable(item)));
            }
            ExprKind::Call(callee, arguments) => {
                for (argument, &to) in arguments.iter().zip(&program.functions[*callee].parameters)
                {
                    flow(argument, Node::Variable(to));
                }
            }
            _ => {}
        });
    }
    flows
}

/// Whether the value's place could be overwritten, or the one that leads to that.
fn is_lost(value: &Expr, is_overwritten: &impl Fn(&ir::Place) -> bool) -> bool {
    value.place().is_some_and(|place| {
        is_overwritten(place) || place.reference().is_some_and(|it| is_lost(it, is_overwritten))
    })
}

/// The expression that a value comes from, through any routines that only pass it on.
fn origin(value: &Expr) -> &Expr {
    value.passed_on().map_or(value, origin)
}

fn source_of(value: &Expr) -> Option<Node> {
    let value = origin(value);
    match &value.kind {
        _ if value.ty.counting().is_none() => None,
        ExprKind::Builtin(builtin, _) => builtin.builds_string().then_some(Node::Built),
        ExprKind::Call(function, _) => Some(Node::Result(*function)),
        _ => value.place().map(|place| Node::Variable(place.leaf())),
    }
}
