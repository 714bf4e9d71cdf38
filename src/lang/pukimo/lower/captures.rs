//! Finds the variables that closures capture, and the functions that need an *environment*: a heap
//! object that holds the captured variables of one scope.

use crate::ir::{FunctionId, Table};
use crate::lang::pukimo::check::resolution::{Access, Resolution, ScopeId, TOP_LEVEL};

type Edges = Table<FunctionId, Vec<FunctionId>>;

pub fn analyse(names: &mut Resolution) {
    prove_initialised(names);
    let mut callers: Edges = names.functions.map(|_| Vec::new());
    let captures = find_captures(names, &mut callers);
    for id in 1..names.scopes.len() {
        let parent = names.scopes[id].parent;
        let outer = &names.scopes[parent];
        names.scopes[id].outer_environment =
            if outer.has_environment { Some(parent) } else { outer.outer_environment };
    }

    // A function mutates objects if any function that it calls does. This is plain reachability, so
    // the number that is propagated is a dummy 0.
    let mutators = callers.ids().filter(|&id| names.functions[id].mutates_objects);
    let mutates = propagate_minimum(mutators.map(|id| (0, id)).collect(), &callers, |_, _| true);
    // A function's callers, and the function that defines it, must supply its environment.
    let mut suppliers = callers;
    for id in suppliers.ids() {
        suppliers[id].push(names.functions[id].parent);
    }
    // An enclosing scope has a smaller id, so the minimum is the outermost scope needed.
    let is_outside = |scope, id| scope < names.functions[id].scope;
    let outermost_needed = propagate_minimum(captures, &suppliers, is_outside);
    for id in suppliers.ids() {
        let function = &mut names.functions[id];
        function.mutates_objects = mutates[id].is_some();
        function.environment =
            outermost_needed[id].and(names.scopes[function.scope].outer_environment);
    }
}

/// Makes tentative bindings definite where their declarations must have run. A function `f` cannot
/// run until the code around it has named `f`, or a function that leads to `f`. So `x` needs no
/// run-time test in `define show() { print(x); }  var x = 1;  show();`. `NameUse` defines
/// *tentative* and *definite*. Also sets `needs_init_test` and `is_assigned`.
fn prove_initialised(names: &mut Resolution) {
    let mut named_in: Edges = names.functions.map(|_| Vec::new());
    let mut named_at = Vec::new();
    for (&offset, used) in &names.uses {
        for candidate in used.candidates() {
            let Some(function) = names.bindings[candidate.binding].function else { continue };
            match candidate.captured_by {
                Some(namer) => named_in[namer].push(function),
                None => named_at.push((offset, function)),
            }
        }
    }
    // For each function, the source offset before which it cannot run; `None` if it never can.
    let earliest_run = propagate_minimum(named_at, &named_in, |_, _| true);
    for used in names.uses.values_mut() {
        let proved = used.tentative.iter().position(|candidate| {
            let start = candidate.captured_by.and_then(|function| earliest_run[function]);
            start.is_none() || start >= names.bindings[candidate.binding].initialised_at
        });
        if let Some(proved) = proved {
            used.definite = used.tentative.drain(proved..).next();
        }
        for candidate in &used.tentative {
            names.bindings[candidate.binding].needs_init_test = true;
        }
        for candidate in used.candidates() {
            names.bindings[candidate.binding].is_assigned |= used.access == Access::Write;
        }
    }
}

/// Marks the captured bindings and their scopes, and adds each direct call to `callers`. Returns
/// each use of an environment, as its scope and the function that uses it.
fn find_captures(names: &mut Resolution, callers: &mut Edges) -> Vec<(ScopeId, FunctionId)> {
    let mut captures = Vec::new();
    for used in names.uses.values() {
        if let Access::Call { is_result_used } = used.access {
            if let Some(callee) = names.known_function(used) {
                names.functions[callee].has_result |= is_result_used;
                callers[callee].push(used.function);
                continue;
            }
            // The callee is not known until run time, so it might do anything.
            names.functions[used.function].mutates_objects = true;
        }
        for candidate in used.candidates() {
            let binding = &mut names.bindings[candidate.binding];
            binding.is_used_as_value = true;
            if candidate.captured_by.is_some() && binding.has_variable() {
                binding.is_captured = true;
                if binding.scope != TOP_LEVEL {
                    names.scopes[binding.scope].has_environment = true;
                    captures.push((binding.scope, used.function));
                }
            }
        }
    }
    captures
}

/// Labels each function with the smallest number that reaches it along the edges from `sources`. A
/// number enters a function only if `accept(number, function)`. The search is depth-first from each
/// source, smallest first, so each function is labelled once.
fn propagate_minimum(
    mut sources: Vec<(usize, FunctionId)>,
    edges: &Edges,
    accept: impl Fn(usize, FunctionId) -> bool,
) -> Table<FunctionId, Option<usize>> {
    let mut minimum = edges.map(|_| None);
    sources.sort_unstable_by(|a, b| b.cmp(a));
    while let Some((number, id)) = sources.pop() {
        if minimum[id].is_none() && accept(number, id) {
            minimum[id] = Some(number);
            sources.extend(edges[id].iter().map(|&next| (number, next)));
        }
    }
    minimum
}
