//! Suppresses C compilers' warnings about what is never read, by adding `(void)name;`.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    self, CallGraph, Dimension, Expr, ExprKind, FunctionId, Program, Role, Stmt, StmtKind, Storage,
    Table, VariableId,
};
use crate::source::Span;

pub const REMARK: &str = "not used, and this tells the compiler so";
const UNREAD_REMARK: &str = "its value is never read, and this tells the compiler so";
const INLINED_REMARK: &str = "C needed its value written out, so the name is not used";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum VariableUse {
    None,
    /// It is only assigned to, or its size is taken.
    Mentioned,
    Read,
}

/// Casts each unread variable to `void`, and returns the functions that are never called.
/// `is_static` says that globals and functions are `static` in the C: only then do compilers warn
/// of them. `inlined` are the constants whose values were written in place of their names.
pub fn add_void_casts(
    program: &mut Program,
    inlined: &FxHashSet<VariableId>,
    is_static: bool,
) -> Vec<FunctionId> {
    let usage = find_usage(program);
    program.rewrite_bodies(|program, id, body| {
        let function = &program.functions[id];
        let is_global = |&variable: &VariableId| program.variables[variable].role == Role::Global;
        let outer = if id == program.main && is_static {
            program.variables.ids().filter(is_global).collect()
        } else {
            function.parameters.clone()
        };
        VoidCaster { program, usage: &usage, inlined }.scope(body, &outer, function.head);
    });

    let is_reached = CallGraph::of(program).reachable_from(program.main);
    program.functions.ids().filter(|&id| is_static && !is_reached[id]).collect()
}

fn find_usage(program: &Program) -> Table<VariableId, VariableUse> {
    let mut usage = program.variables.map(|variable| match variable.storage {
        // `free` reads the pointer, and no compiler warns of an unused `enum` constant.
        Storage::Heap | Storage::Enumerated => VariableUse::Read,
        _ => VariableUse::None,
    });
    for dimension in program.variables.values().flat_map(|variable| &variable.dimensions) {
        if let Dimension::Held(holder) = dimension {
            usage[*holder] = VariableUse::Read;
        }
    }
    program.walk_exprs(|expr| {
        if let Some(id) = mentioned(expr) {
            let variable = &program.variables[id];
            let used = match expr.kind {
                ExprKind::Read(_) => VariableUse::Read,
                // Of a global that only `sizeof` uses, clang says that it is not needed.
                ExprKind::Extent(_) if variable.role != Role::Global => VariableUse::Read,
                // Storing through a pointer reads the pointer.
                _ if variable.storage == Storage::Borrowed => VariableUse::Read,
                _ => VariableUse::Mentioned,
            };
            usage[id] = usage[id].max(used);
        }
        expr.each_operand(|operand| {
            // `x++` reads `x` only when it is an operand, so that its value is used.
            if let ExprKind::Step(_, place) = &operand.kind {
                usage[place.variable] = VariableUse::Read;
            }
        });
    });
    usage
}

fn mentioned(expr: &Expr) -> Option<VariableId> {
    match &expr.kind {
        ExprKind::Extent(row) => Some(row.variable),
        _ => expr.place().map(|place| place.variable),
    }
}

struct VoidCaster<'p> {
    program: &'p Program,
    usage: &'p Table<VariableId, VariableUse>,
    inlined: &'p FxHashSet<VariableId>,
}

impl VoidCaster<'_> {
    /// Adds the casts to one body. Each goes below the last statement that names its variable, or
    /// above that statement if it is a `return`, where the cast would never run. `outer` are the
    /// variables in scope from the start: parameters, a loop's counter, or for `main` the globals.
    fn scope(&self, body: &mut Vec<Stmt>, outer: &[VariableId], head: Span) {
        // Each unread variable, and how many statements must come before its cast.
        let unread = outer.iter().filter(|&&id| self.usage[id] != VariableUse::Read);
        let mut unread: FxHashMap<_, _> = unread.map(|&id| (id, 0)).collect();
        for (position, stmt) in body.iter_mut().enumerate() {
            let counter = match &stmt.kind {
                StmtKind::Loop(looped) => looped.start.as_ref().and_then(|it| self.unread_in(it)),
                _ => None,
            };
            let span = stmt.span;
            stmt.each_body_mut(|inner| self.scope(inner, counter.as_slice(), span));
            unread.extend(self.unread_in(stmt).map(|id| (id, position + 1)));
            if !unread.is_empty() {
                let after = position + usize::from(!matches!(stmt.kind, StmtKind::Return(_)));
                ir::walk_exprs(std::slice::from_ref(stmt), &mut |expr| {
                    if let Some(earliest) = mentioned(expr).and_then(|id| unread.get_mut(&id)) {
                        *earliest = after;
                    }
                });
            }
        }
        if unread.is_empty() {
            return;
        }

        let mut waiting: Vec<_> = unread.into_iter().map(|(id, earliest)| (earliest, id)).collect();
        waiting.sort_unstable();
        let mut waiting = waiting.into_iter().peekable();
        let mut span = head;
        for (position, stmt) in std::mem::take(body).into_iter().enumerate() {
            // A cast must not split `int a, b;`, or part a statement from its trailing comment.
            let follows_comma = matches!(&stmt.kind, StmtKind::Declare(next) if next.continues);
            if !follows_comma && !stmt.is_trailing_comment() {
                while let Some((_, id)) = waiting.next_if(|&(earliest, _)| earliest <= position) {
                    body.extend(self.void_cast(id, span));
                }
            }
            span = if stmt.is_trivia() { span } else { stmt.span };
            body.push(stmt);
        }
        body.extend(waiting.flat_map(|(_, id)| self.void_cast(id, span)));
    }

    /// The variable that the statement declares, if nothing reads it.
    fn unread_in(&self, stmt: &Stmt) -> Option<VariableId> {
        let StmtKind::Declare(declaration) = &stmt.kind else { return None };
        Some(declaration.variable).filter(|&id| self.usage[id] != VariableUse::Read)
    }

    fn void_cast(&self, id: VariableId, span: Span) -> [Stmt; 2] {
        let remark = match self.usage[id] {
            _ if self.inlined.contains(&id) => INLINED_REMARK,
            VariableUse::None => REMARK,
            _ => UNREAD_REMARK,
        };
        [Stmt::evaluate(self.program.read(id, span)), Stmt::remark(remark, true, span)]
    }
}
