//! Removes the `break`s from a case's body, by moving what they skip into the other branch.
//!
//! ```text
//! if (a) { f(); break; } g();   =>   if (a) { f(); } else { g(); }
//! ```

use crate::ir::{
    self, Arm, Decision, Expr, Motive, Program, Stmt, StmtKind, Type, Variable, VariableId, flow,
};

/// Removing a `break` can add a level of nesting, so a body that has more `break`s than this, or is
/// nested deeper than `MAX_HEIGHT`, keeps its `switch`, unless every `break` comes last.
const MAX_BREAKS: usize = 32;
const MAX_HEIGHT: usize = 16;

pub fn are_removable(body: &[Stmt]) -> bool {
    are_all_last(body) || count(body) <= MAX_BREAKS && height(body) <= MAX_HEIGHT
}

pub fn remove(program: &mut Program, body: &mut Vec<Stmt>) {
    let Some(first) = body.iter().position(breaks) else { return };
    let mut rest = body.split_off(first + 1);
    let Some(mut stmt) = body.pop() else { return };
    remove(program, &mut rest);
    let open_branches = open_branches(&stmt);
    if open_branches == 0 {
        rest.retain(Stmt::is_trivia);
    }

    if matches!(stmt.kind, StmtKind::Break) {
        program.note_decision(stmt.span, Decision::BreakLeftOut);
        return body.append(&mut rest);
    }
    let has_rest = !ir::is_empty(&rest);
    if has_rest && open_branches == 1 {
        move_into_open_branch(&mut stmt, std::mem::take(&mut rest));
    } else if has_rest {
        let span = stmt.span;
        let flag = program.variables.add(Variable::temporary("is_done", Type::Bool));
        program.note_decision(span, Decision::Temporary(flag, Motive::EarlyBreak));
        body.push(Stmt::declare(flag, Some(Expr::bool(false, span)), span));
        stmt.each_body_mut(|inner| set_before_breaks(inner, flag));
        rest = vec![Stmt::if_then(Expr::variable(flag, Type::Bool, span).negated(), rest)];
    }
    stmt.each_body_mut(|inner| remove(program, inner));
    if has_rest {
        tidy(&mut stmt);
    }
    body.push(stmt);
    body.append(&mut rest);
}

fn breaks(stmt: &Stmt) -> bool {
    flow::has_break(std::slice::from_ref(stmt))
}

/// How many branches of `stmt` can go on to the next statement. A missing `else` is such a branch.
fn open_branches(stmt: &Stmt) -> usize {
    let mut open = usize::from(matches!(stmt.kind, StmtKind::If(_, None)));
    stmt.each_body(|branch| open += usize::from(flow::can_finish(branch)));
    open
}

fn move_into_open_branch(stmt: &mut Stmt, mut rest: Vec<Stmt>) {
    if let StmtKind::If(_, otherwise) = &mut stmt.kind {
        otherwise.get_or_insert_default();
    }
    stmt.each_body_mut(|branch| {
        if flow::can_finish(branch) {
            branch.append(&mut rest);
        }
    });
}

fn set_before_breaks(body: &mut Vec<Stmt>, flag: VariableId) {
    for mut stmt in std::mem::take(body) {
        if matches!(stmt.kind, StmtKind::Break) {
            body.push(Stmt::assign(flag, Expr::bool(true, stmt.span)));
        } else if breaks(&stmt) {
            stmt.each_body_mut(|inner| set_before_breaks(inner, flag));
        }
        body.push(stmt);
    }
}

/// `if (a) {} else { b }` becomes `if (!a) { b }`, and `else { if ... }` becomes `else if ...`.
fn tidy(stmt: &mut Stmt) {
    let StmtKind::If(arms, otherwise) = &mut stmt.kind else { return };
    let Some(mut last) = otherwise.take() else { return };
    match (arms.last_mut(), &mut last[..]) {
        // A body with only the source lines that `--annotate` quotes counts as empty.
        (Some(Arm { condition, body }), _) if body.iter().all(Stmt::is_quotation) => {
            *condition = condition.take().negated();
            *body = last;
        }
        (_, [Stmt { kind: StmtKind::If(more, after), .. }]) => {
            arms.append(more);
            *otherwise = after.take();
        }
        _ => *otherwise = Some(last),
    }
}

/// Whether no `break` skips anything, as in `if (a) { f(); break; } else { break; }`.
fn are_all_last(body: &[Stmt]) -> bool {
    let Some(last) = body.iter().rposition(|stmt| !stmt.is_trivia()) else { return true };
    let mut are_last_inside = true;
    if breaks(&body[last]) {
        body[last].each_body(|inner| are_last_inside &= are_all_last(inner));
    }
    are_last_inside && !flow::has_break(&body[..last])
}

fn count(body: &[Stmt]) -> usize {
    let mut total = 0;
    for stmt in body.iter().filter(|stmt| breaks(stmt)) {
        total += usize::from(matches!(stmt.kind, StmtKind::Break));
        stmt.each_body(|inner| total += count(inner));
    }
    total
}

fn height(body: &[Stmt]) -> usize {
    let mut tallest = 0;
    for stmt in body {
        stmt.each_body(|inner| tallest = tallest.max(height(inner)));
    }
    tallest + 1
}
