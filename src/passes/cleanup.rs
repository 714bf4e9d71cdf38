//! Releases what each variable owns, whichever way its scope is left.

use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    Expr, ExprKind, Program, Role, Stmt, StmtKind, Storage, Variable, VariableId, flow,
};
use crate::source::Span;

/// Every jump releases every variable that it leaves, so the two numbers multiply.
const MOST_RELEASES: usize = 1_000_000;

pub fn add(program: &mut Program) -> Result<(), Box<Diagnostic>> {
    let is_on_heap = |variable: &Variable| variable.storage == Storage::Heap;
    if !program.variables.values().any(is_on_heap) {
        return Ok(());
    }
    let is_heap_global = |&id: &VariableId| {
        is_on_heap(&program.variables[id]) && program.variables[id].role == Role::Global
    };
    let globals: Vec<_> = program.variables.ids().filter(is_heap_global).collect();

    let (mut releases, mut too_large) = (0, None);
    program.rewrite_bodies(|program, id, body| {
        let (is_main, head) = (id == program.main, program.functions[id].head);
        let owners = if is_main { globals.clone() } else { Vec::new() };
        let mut cleaner = Cleaner { program, owners, is_main, releases: &mut releases };
        cleaner.body(body, Targets::default(), head);
        if releases > MOST_RELEASES {
            too_large.get_or_insert(head);
        }
    });
    too_large.map_or(Ok(()), |head| {
        let message = "there is too much to clean up at each way out of this part of the program";
        let advice = "split it into smaller parts";
        Err(Box::new(Diagnostic::new(Code::TooLarge, head, message).advise(advice)))
    })
}

struct Cleaner<'p> {
    program: &'p mut Program,
    /// The variables in scope that own something, outermost first.
    owners: Vec<VariableId>,
    is_main: bool,
    releases: &'p mut usize,
}

/// How many of the owners are still in scope where each kind of jump lands.
#[derive(Clone, Copy, Default)]
struct Targets {
    of_break: usize,
    of_continue: usize,
}

impl Cleaner<'_> {
    fn body(&mut self, body: &mut Vec<Stmt>, targets: Targets, span: Span) {
        let outer = self.owners.len();
        let mut out = Vec::with_capacity(body.len());
        for mut stmt in std::mem::take(body) {
            let (span, here) = (stmt.span, self.owners.len());
            let inner_targets = match stmt.kind {
                StmtKind::Loop(_) => Targets { of_break: here, of_continue: here },
                StmtKind::Switch(_) => Targets { of_break: here, ..targets },
                _ => targets,
            };
            stmt.each_body_mut(|inner| self.body(inner, inner_targets, span));
            match &mut stmt.kind {
                StmtKind::Declare(declaration) if self.owns(declaration.variable) => {
                    self.owners.push(declaration.variable);
                }
                StmtKind::Break => self.release(targets.of_break, span, &mut out),
                StmtKind::Continue => self.release(targets.of_continue, span, &mut out),
                StmtKind::Return(value) => {
                    value.iter_mut().for_each(|value| self.evaluate_first(value, &mut out));
                    self.release(0, span, &mut out);
                }
                _ => {}
            }
            out.push(stmt);
        }
        if self.owners.len() > outer && flow::can_finish(&out) {
            self.release(outer, span, &mut out);
        }
        self.owners.truncate(outer);
        *body = out;
    }

    fn owns(&self, variable: VariableId) -> bool {
        self.program.variables[variable].storage == Storage::Heap
    }

    /// Works out a result before the variables that it needs are released.
    fn evaluate_first(&mut self, value: &mut Expr, out: &mut Vec<Stmt>) {
        let needs_an_owner = |part: &Expr| match part.place() {
            Some(place) => self.owners.contains(&place.variable),
            None => self.is_main && matches!(part.kind, ExprKind::Call(..)),
        };
        if !self.owners.is_empty() && *self.releases <= MOST_RELEASES && value.any(needs_an_owner) {
            let (ty, span) = (value.ty, value.span);
            let result = self.program.variables.add(Variable::temporary("result", ty));
            let value = std::mem::replace(value, Expr::variable(result, ty, span));
            out.push(Stmt::declare(result, Some(value), span));
        }
    }

    /// Releases all but the first `kept` owners, innermost first.
    fn release(&mut self, kept: usize, span: Span, out: &mut Vec<Stmt>) {
        *self.releases += self.owners.len() - kept;
        if *self.releases <= MOST_RELEASES {
            let leaving = self.owners[kept..].iter().rev();
            out.extend(leaving.map(|&owner| Stmt::new(StmtKind::Free(owner), span)));
        }
    }
}
