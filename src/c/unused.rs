//! C compilers warn about what is never used, unless the program says `(void)name;`.

use rustc_hash::FxHashSet;

use crate::ir::{
    self, CallGraph, Dimension, Expr, ExprKind, FunctionId, Program, Role, Stmt, StmtKind, Storage,
    Table, VariableId,
};
use crate::source::Span;

pub const REMARK: &str = "not used, and this tells the compiler so";
const INLINED_REMARK: &str = "C needed its value written out, so the name is not used";

/// Acknowledges each unused variable, and gives the functions that are never called.
pub fn acknowledge(program: &mut Program, inlined: &FxHashSet<VariableId>) -> Vec<FunctionId> {
    let is_used = find_used(program);
    program.rewrite_bodies(|program, id, body| {
        let mention = |variable: VariableId, span: Span| {
            let read = Expr::variable(variable, program.variables[variable].ty, span);
            let remark = if inlined.contains(&variable) { INLINED_REMARK } else { REMARK };
            [Stmt::evaluate(read), Stmt::remark(remark, true, span)]
        };
        let unused_in = |stmt: &Stmt| match &stmt.kind {
            StmtKind::Declare(declaration) => Some(declaration.variable).filter(|&v| !is_used[v]),
            _ => None,
        };
        mention_locals(body, &unused_in, &mention);

        let function = &program.functions[id];
        let is_global = |&variable: &VariableId| program.variables[variable].role == Role::Global;
        let outer = if id == program.main {
            program.variables.ids().filter(is_global).collect()
        } else {
            function.parameters.clone()
        };
        let unused = outer.into_iter().filter(|&variable| !is_used[variable]);
        ir::prepend(body, unused.flat_map(|variable| mention(variable, function.head)));
    });

    let is_reached = CallGraph::of(program).reachable_from(program.main);
    program.functions.ids().filter(|&id| !is_reached[id]).collect()
}

/// Only being given values does not count as use.
fn find_used(program: &Program) -> Table<VariableId, bool> {
    let mut is_used =
        program.variables.map(|v| matches!(v.storage, Storage::Heap | Storage::Enumerated));
    for dimension in program.variables.values().flat_map(|variable| &variable.dimensions) {
        if let Dimension::Held(holder) = dimension {
            is_used[*holder] = true;
        }
    }
    for function in program.functions.values() {
        ir::walk_exprs(&function.body, &mut |expr| {
            if let ExprKind::Read(place) = &expr.kind {
                is_used[place.variable] = true;
            }
            expr.each_operand(|operand| {
                if let ExprKind::Step(_, place) = &operand.kind {
                    is_used[place.variable] = true;
                }
            });
        });
    }
    is_used
}

fn mention_locals(
    body: &mut Vec<Stmt>,
    unused_in: &impl Fn(&Stmt) -> Option<VariableId>,
    mention: &impl Fn(VariableId, Span) -> [Stmt; 2],
) {
    for stmt in body.iter_mut() {
        stmt.each_body_mut(|inner| mention_locals(inner, unused_in, mention));
        if let StmtKind::Loop(looped) = &mut stmt.kind
            && let Some(counter) = looped.start.as_ref().and_then(unused_in)
        {
            ir::prepend(&mut looped.body, mention(counter, stmt.span));
        }
    }
    let Some(first) = body.iter().position(|stmt| unused_in(stmt).is_some()) else { return };
    let mut waiting = Vec::new();
    for stmt in body.split_off(first) {
        let continues = matches!(&stmt.kind, StmtKind::Declare(next) if next.continues);
        if !continues && !stmt.is_trailing_comment() {
            body.append(&mut waiting);
        }
        waiting.extend(unused_in(&stmt).into_iter().flat_map(|id| mention(id, stmt.span)));
        body.push(stmt);
    }
    body.append(&mut waiting);
}
