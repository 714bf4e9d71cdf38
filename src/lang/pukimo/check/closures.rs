//! Works out which uses can come too early, which variables are shared, and who needs a scope.

use super::plan::{DefinitionId, Plan, Purpose, TOP};

/// For each function, those to which a fact about it passes.
type Edges = Vec<Vec<DefinitionId>>;

pub fn analyse(plan: &mut Plan) {
    settle_early_uses(plan);
    let mut callers: Edges = vec![Vec::new(); plan.functions.len()];
    let needs = classify_uses(plan, &mut callers);
    link_scopes(plan);

    let changers = (0..callers.len()).filter(|&id| plan.functions[id].changes_objects);
    let changes = spread(changers.map(|id| (0, id)).collect(), &callers, |_, _| true);
    // Whoever calls or defines a function must be able to give it its scope.
    let mut suppliers = callers;
    suppliers.iter_mut().zip(&plan.functions).for_each(|(list, it)| list.push(it.parent));
    let is_outside = |depth, id: DefinitionId| depth < plan.scopes[plan.functions[id].scope].depth;
    let reaches = spread(needs, &suppliers, is_outside);
    for (id, function) in plan.functions.iter_mut().enumerate() {
        function.changes_objects = changes[id].is_some();
        function.outer = reaches[id].and(plan.scopes[function.scope].around);
    }
}

/// A function cannot run before the code around it has mentioned it, or one that mentions it. If
/// that is after a declaration, the function can rely on the declaration.
fn settle_early_uses(plan: &mut Plan) {
    let mut mentioned: Edges = vec![Vec::new(); plan.functions.len()];
    let mut mentions = Vec::new();
    for (&position, used) in &plan.uses {
        for candidate in used.candidates() {
            let Some(function) = plan.bindings[candidate.binding].definition else { continue };
            match candidate.through {
                Some(sibling) => mentioned[sibling].push(function),
                None => mentions.push((position, function)),
            }
        }
    }
    let earliest = spread(mentions, &mentioned, |_, _| true);
    for used in plan.uses.values_mut() {
        let settled = used.early.iter().position(|candidate| {
            let start = candidate.through.and_then(|function| earliest[function]);
            start.is_none() || start >= plan.bindings[candidate.binding].ready_at
        });
        if let Some(settled) = settled {
            used.sure = used.early.drain(settled..).next();
        }
        for candidate in &used.early {
            plan.bindings[candidate.binding].is_tested = true;
        }
        for candidate in used.candidates().filter(|_| used.purpose == Purpose::Write) {
            plan.bindings[candidate.binding].is_assigned = true;
        }
    }
}

/// Gives the depth of each scope whose struct a function uses.
fn classify_uses(plan: &mut Plan, callers: &mut Edges) -> Vec<(usize, DefinitionId)> {
    let mut needs = Vec::new();
    for used in plan.uses.values() {
        if let Purpose::Call { is_result_used } = used.purpose {
            if let Some(callee) = plan.known_function(used) {
                plan.functions[callee].has_result |= is_result_used;
                callers[callee].push(used.function);
                continue;
            }
            plan.functions[used.function].changes_objects = true;
        }
        for candidate in used.candidates() {
            let binding = &mut plan.bindings[candidate.binding];
            binding.is_value = true;
            if candidate.through.is_some() && binding.has_variable() {
                binding.is_captured = true;
                if binding.scope != TOP {
                    plan.scopes[binding.scope].is_shared = true;
                    needs.push((plan.scopes[binding.scope].depth, used.function));
                }
            }
        }
    }
    needs
}

fn link_scopes(plan: &mut Plan) {
    for id in 1..plan.scopes.len() {
        let parent = plan.scopes[id].parent;
        let outer = &plan.scopes[parent];
        plan.scopes[id].around = if outer.is_shared { Some(parent) } else { outer.around };
    }
}

/// Gives each function the least number that reaches it from a source, through those that take it.
fn spread(
    mut sources: Vec<(usize, DefinitionId)>,
    edges: &Edges,
    takes: impl Fn(usize, DefinitionId) -> bool,
) -> Vec<Option<usize>> {
    let mut least = vec![None; edges.len()];
    sources.sort_unstable_by(|a, b| b.cmp(a));
    while let Some((number, id)) = sources.pop() {
        if least[id].is_none() && takes(number, id) {
            least[id] = Some(number);
            sources.extend(edges[id].iter().map(|&next| (number, next)));
        }
    }
    least
}
