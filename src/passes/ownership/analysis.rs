//! Finds the variables that a built string or list can reach. Only those are reference-counted.

use rustc_hash::FxHashSet;

use crate::ir::effects::Summaries;
use crate::ir::{self, Expr, ExprKind, Program, Role, Storage, Type, Variable};
use crate::passes::flows::{Flows, Holder, each_flow};

/// Whether the value may be, or be a record that holds, a string or list built at run time.
pub fn may_be_built(program: &Program, value: &Expr) -> bool {
    let is_held = |place: &ir::Place| program.variables[place.leaf()].holds_built;
    program.is_fresh(value) || origin(value).place().is_some_and(is_held)
}

/// Sets `holds_built` and `gives_built`. Gives false if the program builds no counted value.
pub fn mark_holders(program: &mut Program) -> bool {
    if !program.any_expr(is_built) {
        return false;
    }

    // A `Managed` variable stands for a list's items, or for a member of a runtime record. Routines
    // store lists there with no assignment that `each_flow` could see, so assume that they do.
    let holds_lists = |it: &Variable| it.role == Role::Managed && matches!(it.ty, Type::List(_));
    let lists = program.variables.ids().filter(|&id| holds_lists(&program.variables[id]));
    let mut seeds: Vec<_> = lists.map(Holder::Variable).collect();
    let mut flows = Flows::default();
    each_flow(program, |value, target| {
        let value = origin(value);
        if is_built(value) {
            seeds.push(target);
        } else if let Some(source) = Holder::of(value).filter(|_| value.ty.counting().is_some()) {
            flows.add(source, target);
        }
    });
    for holder in flows.reached_from(seeds) {
        match holder {
            Holder::Variable(id) => program.variables[id].holds_built = true,
            Holder::Result(id) => program.functions[id].gives_built = true,
        }
    }

    let holders = (program.records)
        .map(|record| record.members.iter().any(|&member| program.variables[member].holds_built));
    let is_holder = |ty: Type| ty.record().is_some_and(|record| holders[record]);
    for id in program.variables.ids() {
        program.variables[id].holds_built |= is_holder(program.variables[id].ty);
    }
    for id in program.functions.ids() {
        // A large record is not returned, but stored through a parameter.
        let returned = program.functions[id].result.filter(|&ty| !program.is_large(ty));
        program.functions[id].gives_built |= returned.is_some_and(is_holder);
    }
    true
}

/// Sets `is_owner`. A parameter only borrows if it is never assigned, and every caller is sure to
/// keep the argument alive throughout the call.
pub fn mark_owners(program: &mut Program, summaries: &Summaries) {
    let mut must_own = FxHashSet::default();
    program.walk_exprs(|expr| {
        must_own.extend(expr.written_place().map(|place| place.variable));
        let ExprKind::Call(callee, arguments) = &expr.kind else { return };
        let writes = summaries.of_operation(expr).writes;
        for (argument, &parameter) in arguments.iter().zip(&program.functions[*callee].parameters) {
            let is_overwritten = |place: &ir::Place| writes.meets(summaries.set_of(place.variable));
            if program.is_fresh(argument) || is_lost(origin(argument), &is_overwritten) {
                must_own.insert(parameter);
            }
        }
    });
    for id in program.variables.ids() {
        let variable = &mut program.variables[id];
        variable.is_owner = variable.holds_built
            && variable.storage != Storage::Borrowed
            && (variable.role != Role::Parameter || must_own.contains(&id));
    }
}

/// Whether the value's place could be overwritten. For `p->name`, overwriting `p` counts too.
fn is_lost(value: &Expr, is_overwritten: &impl Fn(&ir::Place) -> bool) -> bool {
    value.place().is_some_and(|place| {
        is_overwritten(place) || place.reference().is_some_and(|it| is_lost(it, is_overwritten))
    })
}

/// The expression that a value comes from, through any routines that only pass it on.
fn origin(value: &Expr) -> &Expr {
    value.passed_on().map_or(value, origin)
}

fn is_built(value: &Expr) -> bool {
    value.ty.counting().is_some()
        && matches!(value.kind, ExprKind::Builtin(builtin, _) if builtin.builds(value.ty))
}
