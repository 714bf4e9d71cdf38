//! Merges a declaration with the assignment straight after it.
//!
//! ```text
//! Hero best;        =>   Hero best = party[0];
//! best = party[0];
//! ```

use crate::ir::{Decision, Expr, ExprKind, Program, Stmt, StmtKind, Storage, Type, VariableId};
use crate::source::Trivia;

/// `can_initialise` says whether a value may stand in a declaration; a `scanf` may not.
pub fn merge(program: &mut Program, can_initialise: impl Fn(&Expr) -> bool) {
    program.rewrite_bodies(|program, _, body| merge_in(program, body, &can_initialise));
}

fn merge_in(program: &mut Program, body: &mut Vec<Stmt>, can_initialise: &impl Fn(&Expr) -> bool) {
    let mut merged = Vec::new();
    for position in 0..body.len() {
        body[position].each_body_mut(|inner| merge_in(program, inner, can_initialise));
        let Some(variable) = bare_declaration(program, &body[position]) else { continue };
        let is_attached = |stmt: &&Stmt| stmt.is_trailing_comment() || stmt.is_quotation();
        let next = position + 1 + body[position + 1..].iter().take_while(is_attached).count();
        let value = body.get_mut(next).and_then(|stmt| value_assigned(stmt, variable));
        let Some(value) = value.filter(|value| can_initialise(value)) else {
            continue;
        };

        // The merged statement takes the assignment's position and line, as its value may fail.
        let (value, span) = (value.take(), body[next].span);
        program.note_decision(body[position].span, Decision::Merged(span));
        body[next] = Stmt::declare(variable, Some(value), span);
        merged.push(position);
        if body[position + 1].is_trailing_comment() {
            move_comment(body, position + 1, next);
        }
    }
    let mut positions = 0..;
    body.retain(|_| positions.next().is_some_and(|it| merged.binary_search(&it).is_err()));
}

fn bare_declaration(program: &Program, stmt: &Stmt) -> Option<VariableId> {
    let StmtKind::Declare(declaration) = &stmt.kind else { return None };
    let variable = &program.variables[declaration.variable];
    let is_scalar_or_record = !matches!(
        variable.ty,
        Type::Buffer | Type::Reference(_) | Type::List(_) | Type::Runtime(_)
    );
    let is_ordinary = is_scalar_or_record
        && variable.storage == Storage::Ordinary
        && !(variable.is_array() || variable.is_generated || program.is_large(variable.ty));
    let is_bare = !declaration.continues && declaration.initialiser.is_none();
    (is_ordinary && is_bare).then_some(declaration.variable)
}

/// The `value` of the statement `variable = value`, unless it mentions `variable` or is itself an
/// assignment, as in `a = b = c`.
fn value_assigned(stmt: &mut Stmt, variable: VariableId) -> Option<&mut Expr> {
    let StmtKind::Evaluate(Expr { kind: ExprKind::Assign(None, parts), .. }) = &mut stmt.kind
    else {
        return None;
    };
    let (place, value) = &mut **parts;
    let names_it = |part: &Expr| match &part.kind {
        ExprKind::Extent(row) => row.variable == variable,
        _ => part.place().is_some_and(|it| it.variable == variable),
    };
    let is_chain = matches!(value.kind, ExprKind::Assign(..));
    (place.variable == variable && place.path.is_empty() && !is_chain && !value.any(names_it))
        .then_some(value)
}

/// Moves the declaration's comment beside the merged statement, or above if a comment is there.
fn move_comment(body: &mut [Stmt], comment: usize, merged: usize) {
    if !body.get(merged + 1).is_some_and(Stmt::is_trailing_comment) {
        body[comment..=merged].rotate_left(1);
    } else if let StmtKind::Trivia(Trivia::Comment(comment)) = &mut body[comment].kind {
        comment.is_trailing = false;
    }
}
