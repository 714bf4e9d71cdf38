//! Releases what each variable owns at every exit from its scope, as C++ runs destructors.
//!
//! ```text
//! let a heap; if c { return a[0] }   =>   let a heap; if c { let r = a[0]; free a; return r }; free a
//! ```

use super::Context;
use super::ownership::{self, OwnerFunctions};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    self, Builtin, Expr, ExprKind, Motive, Program, Role, Stmt, StmtKind, Storage, Variable,
    VariableId, flow,
};
use crate::limits;
use crate::source::Span;

pub fn run(program: &mut Program, context: &mut Context) {
    let mut owners = std::mem::take(&mut context.owners);
    if !program.variables.values().any(needs_release) {
        return owners.finish(program);
    }
    let is_heap_global = |&id: &VariableId| {
        (program.variables[id].role, program.variables[id].storage) == (Role::Global, Storage::Heap)
    };
    let globals: Vec<_> = program.variables.ids().filter(is_heap_global).collect();

    let (mut releases, mut too_large) = (0, None);
    program.rewrite_bodies(|program, id, body| {
        let (is_main, function) = (id == program.main, &program.functions[id]);
        let outermost = if is_main { &globals } else { &function.parameters };
        let live =
            outermost.iter().copied().filter(|&v| needs_release(&program.variables[v])).collect();
        let (head, end) = (function.head, function.end);
        let mut cleaner = Cleaner { program, owners: &mut owners, live, is_main, releases };
        cleaner.scope(body, 0, Targets::default(), end);
        releases = cleaner.releases;
        if releases > limits::RELEASES {
            too_large.get_or_insert(head);
        }
    });
    owners.finish(program);
    context.error = too_large.map(|head| {
        let message = "there is too much to clean up at each way out of this part of the program";
        let advice = "split it into smaller parts";
        Diagnostic::new(Code::TooLarge, head, message).advise(advice)
    });
}

fn needs_release(variable: &Variable) -> bool {
    variable.storage == Storage::Heap || variable.is_owner || variable.release.is_some()
}

struct Cleaner<'p> {
    program: &'p mut Program,
    owners: &'p mut OwnerFunctions,
    /// The variables in scope that need releasing, outermost first: in `main`, the globals.
    live: Vec<VariableId>,
    is_main: bool,
    /// A count over the whole program so far, which `limits::RELEASES` bounds.
    releases: usize,
}

/// How many of the live variables are still in scope where each kind of jump lands.
#[derive(Clone, Copy, Default)]
struct Targets {
    of_break: usize,
    of_continue: usize,
}

impl Cleaner<'_> {
    /// `outer` is how many of the live variables outlive the scope, and `span` is where it ends.
    fn scope(&mut self, body: &mut Vec<Stmt>, outer: usize, targets: Targets, span: Span) {
        let mut out = Vec::with_capacity(body.len());
        for mut stmt in std::mem::take(body) {
            let (span, here) = (stmt.span, self.live.len());
            let inner_targets = match stmt.kind {
                StmtKind::Loop(_) => Targets { of_break: here, of_continue: here },
                StmtKind::Switch(_) => Targets { of_break: here, ..targets },
                _ => targets,
            };
            let mut ends = self.program.enclosures.ends_of(&stmt).into_iter();
            stmt.each_body_mut(|inner| {
                self.scope(inner, here, inner_targets, ends.next().unwrap_or(span))
            });
            match &mut stmt.kind {
                StmtKind::Declare(ir::Declaration { variable, .. })
                    if needs_release(&self.program.variables[*variable]) =>
                {
                    self.live.push(*variable);
                }
                StmtKind::Break => self.release(targets.of_break, span, &mut out, |_| true),
                StmtKind::Continue => self.release(targets.of_continue, span, &mut out, |_| true),
                StmtKind::Return(value) => self.leave_function(value.as_mut(), span, &mut out),
                _ => {}
            }
            out.push(stmt);
        }
        if self.live.len() > outer && flow::can_finish(&out) {
            self.release(outer, span, &mut out, |_| true);
        }
        self.live.truncate(outer);
        *body = out;
    }

    /// Releases the live variables before a `return`, first evaluating a result that reads them.
    fn leave_function(&mut self, value: Option<&mut Expr>, span: Span, out: &mut Vec<Stmt>) {
        // `main` need not drop counted values: the runtime frees its strings when the program ends.
        let drops_values = !self.is_main;
        let Some(value) = value.filter(|value| self.may_use_released(value)) else {
            return self.release(0, span, out, |_| drops_values);
        };
        let is_just_built = matches!(value.kind, ExprKind::Builtin(op, _) if op.builds(value.ty));
        let needs_keeping = ownership::may_be_built(self.program, value) && !is_just_built;
        if !needs_keeping || value.as_variable().is_none() {
            if needs_keeping {
                *value = self.owners.apply(self.program, Builtin::Keep, value.take());
            }
            out.push(self.program.hold("result", value, Motive::Release));
        }
        // The returned variable is not dropped, since `HandOver` gives its value to the caller.
        let returned = value.as_variable();
        self.release(0, span, out, |variable| drops_values && Some(variable) != returned);
        if needs_keeping {
            *value = self.owners.apply(self.program, Builtin::HandOver, value.take());
        }
    }

    /// Whether a `return`'s value must be evaluated before the releases. It may read a released
    /// variable, call a function that reads a freed global, or fail and show the arguments.
    fn may_use_released(&self, value: &Expr) -> bool {
        let is_released = |variable: VariableId| {
            let owned = &self.program.variables[variable];
            // Only the main function releases globals, and it only frees memory.
            if self.is_main {
                owned.storage == Storage::Heap
            } else {
                needs_release(owned) && owned.role != Role::Global
            }
        };
        let is_global = |&first: &VariableId| self.program.variables[first].role == Role::Global;
        let frees_globals = self.live.first().is_some_and(is_global);
        let shows_arguments = self.program.shows_arguments && !self.is_main && value.may_stop();
        !self.live.is_empty()
            && value.any(|part| match part.place() {
                _ if shows_arguments => true,
                Some(place) => is_released(place.variable),
                None => frees_globals && matches!(part.kind, ExprKind::Call(..)),
            })
    }

    /// Releases all but the first `kept` live variables, innermost first. If `drops_values` is
    /// false for a variable, its heap storage is freed, but the values in it are not dropped.
    fn release(
        &mut self,
        kept: usize,
        span: Span,
        out: &mut Vec<Stmt>,
        drops_values: impl Fn(VariableId) -> bool,
    ) {
        self.releases += self.live.len() - kept;
        if self.releases > limits::RELEASES {
            return;
        }
        for &variable in self.live[kept..].iter().rev() {
            if self.program.variables[variable].is_owner && drops_values(variable) {
                out.extend(self.owners.apply_to_all(
                    self.program,
                    Builtin::Drop,
                    variable.into(),
                    span,
                ));
            }
            let Variable { ty, release, .. } = self.program.variables[variable];
            if let Some(routine) = release.filter(|_| drops_values(variable)) {
                let held = vec![Expr::variable(variable, ty, span)];
                out.push(Stmt::evaluate(Expr::routine(routine, held, ir::Type::Nothing, span)));
            }
            if self.program.variables[variable].storage == Storage::Heap {
                out.push(Stmt::new(StmtKind::Free(variable), span));
            }
        }
    }
}
