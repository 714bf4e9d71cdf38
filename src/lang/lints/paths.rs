//! Statements that never run, do nothing, or lead somewhere unexpected.

use super::{Finding, is_same_place};
use crate::ir::flow::Insight;
use crate::ir::{self, Case, Expr, ExprKind, FunctionId, Program, Stmt, StmtKind};
use crate::source::Trivia;

pub fn find<'p>(program: &'p Program, id: FunctionId, found: &mut Vec<Finding<'p>>) {
    let function = &program.functions[id];
    visit(&function.body, found);
    if function.result.is_some() && id != program.main && finishes(&function.body) {
        found.push(Finding::MayNotReturn);
    }
}

fn visit<'p>(body: &'p [Stmt], found: &mut Vec<Finding<'p>>) {
    let mut previous: Option<&Stmt> = None;
    let mut has_dead_code = false;
    for stmt in body.iter().filter(|stmt| !stmt.is_trivia()) {
        if let Some(barrier) = previous
            && !has_dead_code
            && !Insight::Constants.of(barrier).finishes
        {
            // Many people close every case with a `break`, even after a `return`.
            let is_break = matches!(stmt.kind, StmtKind::Break);
            if is_break && !matches!(barrier.kind, StmtKind::Break | StmtKind::Continue) {
                continue;
            }
            has_dead_code = true;
            found.push(Finding::Unreachable { stmt, barrier });
        }
        previous = Some(stmt);
        match &stmt.kind {
            StmtKind::Evaluate(expr) => found.extend(without_effect(expr)),
            StmtKind::Loop(looped) => {
                visit(looped.start.as_slice(), found);
                found.extend(looped.step.as_ref().and_then(without_effect));
            }
            StmtKind::Switch(switch) => {
                let pairs = switch.cases.iter().zip(switch.cases.iter().skip(1));
                found.extend(pairs.filter_map(|(case, next)| falling_through(case, next)));
            }
            _ => {}
        }
        stmt.each_body(|inner| visit(inner, found));
    }
}

/// The finding for a statement that has no effect, such as `a + 1;` or `a = a;`.
fn without_effect(expr: &Expr) -> Option<Finding<'_>> {
    match &expr.kind {
        ExprKind::Assign(op, parts) => match &parts.1.kind {
            ExprKind::Read(source) if op.is_none() && is_same_place(&parts.0, source) => {
                Some(Finding::AssignedToItself(expr.span))
            }
            ExprKind::Assign(_, inner) if op.is_none() && is_same_place(&parts.0, &inner.0) => {
                Some(Finding::AssignedToItself(expr.span))
            }
            ExprKind::Assign(..) => without_effect(&parts.1),
            _ => None,
        },
        ExprKind::Call(..) | ExprKind::Step(..) => None,
        _ if expr.ty == ir::Type::Nothing || expr.has(ir::Traits::ACTS) => None,
        _ => Some(Finding::Discarded(expr)),
    }
}

fn falling_through<'p>(case: &Case, next: &Case) -> Option<Finding<'p>> {
    let mut between =
        case.body.iter().rev().take_while(|stmt| stmt.is_trivia()).chain(&next.trivia);
    let is_meant = between.any(|stmt| {
        matches!(&stmt.kind, StmtKind::Trivia(Trivia::Comment(comment))
            if comment.marks_fallthrough())
    });
    (!is_meant && !ir::is_empty(&case.body) && finishes(&case.body))
        .then_some(Finding::FallsThrough { case: case.span, next: next.span })
}

fn finishes(body: &[Stmt]) -> bool {
    Insight::Constants.of_body(body).finishes
}
