//! The call graph.

use petgraph::graph::{DiGraph, NodeIndex};

use super::{Expr, ExprKind, FunctionId, Id, Program, Table, walk_exprs};

pub struct CallGraph {
    /// What each function calls, without repeats. Calls in globals' initialisers count as main's.
    pub callees: Table<FunctionId, Vec<FunctionId>>,
    /// The strongly connected components (sets of mutually recursive functions), callees first.
    pub groups: Vec<Vec<FunctionId>>,
    pub is_recursive: Table<FunctionId, bool>,
    /// For each function, the functions that it uses as values. These do not count as calls.
    pub mentions: Table<FunctionId, Vec<FunctionId>>,
}

impl CallGraph {
    pub fn of(program: &Program) -> Self {
        let mut callees = program.functions.map(|_| Vec::new());
        let mut mentions = callees.clone();
        for id in program.functions.ids() {
            let list = &mut callees[id];
            let mut note = |expr: &Expr| match expr.kind {
                ExprKind::Call(callee, _) => list.push(callee),
                ExprKind::Function(function) => mentions[id].push(function),
                _ => {}
            };
            walk_exprs(&program.functions[id].body, &mut note);
            if id == program.main {
                for stmt in program.globals() {
                    stmt.each_expr(&mut |expr| expr.walk(&mut note));
                }
            }
            list.sort_unstable();
            list.dedup();
        }

        let groups = groups_of(&callees);
        let mut is_recursive = callees.map(|_| false);
        for group in &groups {
            for &id in group {
                is_recursive[id] = group.len() > 1 || callees[id].contains(&id);
            }
        }
        Self { callees, groups, is_recursive, mentions }
    }

    /// `root`, and every function that a run from it could call or use as a value.
    pub fn reachable_from(&self, root: FunctionId) -> Table<FunctionId, bool> {
        let mut reached = self.callees.map(|_| false);
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut reached[id], true) {
                pending.extend(self.callees[id].iter().chain(&self.mentions[id]));
            }
        }
        reached
    }
}

fn groups_of(callees: &Table<FunctionId, Vec<FunctionId>>) -> Vec<Vec<FunctionId>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(callees.len(), callees.len());
    callees.ids().for_each(|_| _ = graph.add_node(()));
    for caller in callees.ids() {
        for callee in &callees[caller] {
            graph.add_edge(NodeIndex::new(caller.index()), NodeIndex::new(callee.index()), ());
        }
    }
    // Unlike petgraph's Tarjan, its Kosaraju does not recurse.
    let groups = petgraph::algo::kosaraju_scc(&graph);
    let function = |node: NodeIndex| FunctionId::from_index(node.index());
    groups.into_iter().map(|group| group.into_iter().map(function).collect()).collect()
}
