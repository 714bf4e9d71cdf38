//! Inserts reference counting for *built* strings, those made at run time. Lists and dynamic values
//! are counted in the same way.
//!
//! ```text
//! let s = Join("a", n)   =>   let s owner = Keep(Join("a", n))
//! ```
//!
//! A variable that may hold a built string owns that string. A value that has just been built or
//! returned is *fresh*: it may have no owner, in which case the code that uses it must free it. In
//! `f(s, g())`, `g` could free the string in `s` by assigning to `s`. That needs no care here, as
//! `order` has already copied `s` to a temporary, which becomes a second owner.

mod analysis;
mod operations;

pub use analysis::may_be_built;
pub use operations::OwnerFunctions;

use super::{Context, appends};
use crate::ir::{self, Builtin, Expr, ExprKind, Program, Stmt, StmtKind};

/// Makes variables take ownership of their values. `cleanup` later adds the matching releases.
pub fn run(program: &mut Program, Context { summaries, owners, .. }: &mut Context) {
    let Some(summaries) = summaries.as_ref().filter(|_| analysis::mark_holders(program)) else {
        return;
    };
    analysis::mark_owners(program, summaries);

    program.rewrite_bodies(|program, id, body| {
        move_owners_out_of_loop_headers(program, body);
        ir::walk_stmts_mut(body, &mut |stmt| take_ownership(program, owners, stmt));

        let function = &program.functions[id];
        let (head, parameters) = (function.head, function.parameters.clone());
        let mut keeps = Vec::new();
        for parameter in parameters {
            if program.variables[parameter].is_owner {
                let value = Expr::variable(parameter, program.variables[parameter].ty, head);
                keeps.push(operations::statement(owners.apply(program, Builtin::Keep, value)));
            }
        }
        ir::prepend(body, keeps);
    });
}

/// `for (let s = ...; ...)` has no place to drop `s`, so it becomes `{ let s = ...; for (; ...) }`.
fn move_owners_out_of_loop_headers(program: &Program, body: &mut Vec<Stmt>) {
    let declares_owner = |stmt: &Stmt| {
        let StmtKind::Loop(looped) = &stmt.kind else { return false };
        matches!(looped.start.as_ref().map(|start| &start.kind),
            Some(StmtKind::Declare(counter)) if program.variables[counter.variable].is_owner)
    };
    ir::expand_stmts(body, &declares_owner, &mut |mut stmt, out| {
        let StmtKind::Loop(looped) = &mut stmt.kind else { return };
        let (start, span) = (looped.start.take(), stmt.span);
        out.push(Stmt::new(StmtKind::Block(start.into_iter().chain([stmt]).collect()), span));
    });
}

fn take_ownership(program: &mut Program, owners: &mut OwnerFunctions, stmt: &mut Stmt) {
    if let StmtKind::Evaluate(unused) = &mut stmt.kind
        && program.is_fresh(unused)
    {
        *unused = owners.discard(program, unused.take());
    }
    if let StmtKind::Declare(declaration) = &stmt.kind {
        let holds_built = program.variables[declaration.variable].holds_built;
        stmt.each_expr_mut(&mut |value| {
            if holds_built {
                read_as_built(value);
            }
            if may_be_built(program, value) {
                *value = owners.apply(program, Builtin::Keep, value.take());
            }
        });
    }
    stmt.each_expr_mut(&mut |expr| expr.walk_mut(&mut |part| assign(program, owners, part)));
}

/// Rewrites an assignment to a place that can hold built strings. A record is assigned by a
/// generated function. A string's assignment may become an append; otherwise it stays, and the C
/// writer turns it into `rope_set` if the place is an owner.
fn assign(program: &mut Program, owners: &mut OwnerFunctions, expr: &mut Expr) {
    let ExprKind::Assign(None, parts) = &mut expr.kind else { return };
    let (place, value) = &mut **parts;
    if !program.variables[place.leaf()].holds_built {
        return;
    }
    if value.ty.is_record() {
        let place = Expr::new(ExprKind::Read(place.clone()), value.ty, expr.span);
        *expr = owners.set_record(program, place, value.take());
    } else {
        read_as_built(value);
        appends::rewrite(program, expr);
    }
}

/// Ordinary input lives until the program ends. Input that goes to an owner can be freed sooner.
fn read_as_built(value: &mut Expr) {
    if let ExprKind::Builtin(input @ Builtin::Input, _) = &mut value.kind {
        *input = Builtin::BuiltInput;
    }
}
