//! Work that is lost: the ignored result of a pure function, and a change to a parameter that its
//! author expects the caller to see.

use rustc_hash::FxHashMap;

use super::Linter;
use super::values::has_effects;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::flow::has_return;
use crate::ir::{self, Expr, ExprKind, FunctionId, Place, Role, Stmt, StmtKind, VariableId};

/// Liveness by source position: where a function last reads each variable and each of its members.
#[derive(Default)]
struct LastReads {
    /// The last read's offset, by variable and first member. `None` is a read of the whole.
    exact: FxHashMap<(VariableId, Option<VariableId>), usize>,
    any_part: FxHashMap<VariableId, usize>,
}

impl LastReads {
    fn of(body: &[Stmt]) -> Self {
        let mut reads = Self::default();
        let mut note = |place: &Place, at: usize| {
            let exact = reads.exact.entry((place.variable, first_member(place))).or_default();
            let any_part = reads.any_part.entry(place.variable).or_default();
            (*exact, *any_part) = (at.max(*exact), at.max(*any_part));
        };
        ir::walk_stmts(body, &mut |stmt| {
            stmt.each_expr(&mut |whole| {
                whole.walk(&mut |expr| {
                    // `n++` is a read only where its value is used.
                    let is_statement =
                        matches!(stmt.kind, StmtKind::Evaluate(_)) && std::ptr::eq(expr, whole);
                    match expr.place() {
                        Some(_) if is_statement && expr.written_place().is_some() => {}
                        Some(place) => note(place, expr.span.start()),
                        None => {}
                    }
                });
            });
        });
        reads
    }

    fn is_read_from(&self, place: &Place, start: usize) -> bool {
        let last = match first_member(place) {
            None => self.any_part.get(&place.variable),
            member => self
                .exact
                .get(&(place.variable, member))
                .max(self.exact.get(&(place.variable, None))),
        };
        last.is_some_and(|&last| last >= start)
    }
}

fn first_member(place: &Place) -> Option<VariableId> {
    place.path.iter().find_map(|selector| match selector {
        ir::Selector::Member(member) => Some(*member),
        _ => None,
    })
}

/// Visits each statement with the start of the outermost loop around it, if it is in one.
fn each_stmt<'p>(
    body: &'p [Stmt],
    loop_start: Option<usize>,
    visit: &mut impl FnMut(&'p Stmt, Option<usize>),
) {
    for stmt in body {
        let is_loop = matches!(stmt.kind, StmtKind::Loop(_));
        let loop_start = loop_start.or(is_loop.then_some(stmt.span.start()));
        visit(stmt, loop_start);
        stmt.each_body(|inner| each_stmt(inner, loop_start, visit));
    }
}

impl<'p> Linter<'p> {
    pub fn lost_values(&mut self) {
        // For each function, its writes to parameters that are never read afterwards, by position.
        let mut changed = FxHashMap::default();
        for id in self.program.functions.ids() {
            self.ignored_results(id);
            let writes = self.dead_parameter_writes(id);
            if !writes.is_empty() && !self.program.functions[id].is_handler {
                changed.insert(id, writes);
            }
        }
        if !changed.is_empty() {
            for caller in self.program.functions.ids() {
                self.changed_copies(caller, &mut changed);
            }
        }
    }

    fn ignored_results(&mut self, caller: FunctionId) {
        let (body, mut reads) = (&self.program.functions[caller].body, None);
        each_stmt(body, None, &mut |stmt, loop_start| {
            let StmtKind::Evaluate(call) = &stmt.kind else { return };
            let ExprKind::Call(id, arguments) = &call.kind else { return };
            let callee = &self.program.functions[*id];
            let is_called_by_author = !callee.is_generated && !callee.is_handler;
            let Some(result) = callee.result.filter(|_| is_called_by_author) else { return };
            let effects = self.summaries().of_function(*id);
            if effects.does_io || !effects.writes.is_empty() || !self.report.wants_warnings() {
                return;
            }
            let (name, text) = (&callee.name, self.quote(call.span));
            let message = format!("the result of `{name}` is thrown away");
            let warning = Diagnostic::new(Code::NoEffect, call.span, message)
                .label(format!("`{name}` only works out a value, so this changes nothing"));
            let reads = reads.get_or_insert_with(|| LastReads::of(body));
            let from = loop_start.unwrap_or(call.span.end());
            let mut targets = arguments
                .iter()
                .filter(|it| it.ty == result && self.is_used_later(it, reads, from));
            let print = format!("{}({text})", self.words.print);
            let advice = match (targets.next(), targets.next()) {
                _ if *id == caller => "to pass it on, put it in a `return`".to_owned(),
                (Some(target), None) => {
                    let target = self.quote(target.span);
                    format!(
                        "to change `{target}`, write `{target} = {text}`; to show the result, `{print}`"
                    )
                }
                _ => format!("store it in a variable, or print it with `{print}`"),
            };
            // A recursive call that lacks its `return` is also why the function may not return.
            if *id == caller {
                let extent = callee.head.to(callee.end);
                self.report.withdraw_warnings(Code::MayNotReturn, |it| extent.contains(it.span()));
            }
            self.report.add(warning.advise(advice));
        });
    }

    /// Whether an argument is a variable, or part of one, that code from `from` on may look at.
    fn is_used_later(&self, argument: &Expr, reads: &LastReads, from: usize) -> bool {
        let ExprKind::Read(place) = &self.words.bare(argument).kind else { return false };
        if has_effects(argument) {
            return false;
        }
        let variable = &self.program.variables[place.variable];
        let is_local = matches!(variable.role, Role::Local | Role::Parameter);
        !variable.is_read_only && (!is_local || reads.is_read_from(place, from))
    }

    /// By parameter position, the first write to that parameter whose value is never read.
    fn dead_parameter_writes(&self, id: FunctionId) -> FxHashMap<usize, &'p Expr> {
        let function = &self.program.functions[id];
        let (mut reads, mut dead, mut live) = (None, FxHashMap::default(), FxHashMap::default());
        each_stmt(&function.body, None, &mut |stmt, loop_start| {
            let StmtKind::Evaluate(write) = &stmt.kind else { return };
            let Some(place) = write.written_place() else { return };
            if self.program.variables[place.variable].role != Role::Parameter {
                return;
            }
            let reads = reads.get_or_insert_with(|| LastReads::of(&function.body));
            let is_read = reads.is_read_from(place, loop_start.unwrap_or(write.span.end()));
            if is_read { &mut live } else { &mut dead }.entry(place.variable).or_insert(write);
        });
        // A parameter that is read after an earlier write may be scratch space. It is taken to be so
        // if the function has a result, or if the unread write uses the value up, as `n /= 10` does.
        let divides = |part: &Expr| match part.kind {
            ExprKind::Assign(Some(op), _) => op.divides(),
            _ => self.words.binary(part).is_some_and(|it| it.0.divides()),
        };
        dead.retain(|variable, write| {
            !live.contains_key(variable) || function.result.is_none() && !write.any(divides)
        });
        let parameters = function.parameters.iter().enumerate();
        parameters.filter_map(|(position, id)| Some((position, *dead.get(id)?))).collect()
    }

    /// Warns, once for each callee, if a caller goes on to use an argument whose copy was changed.
    fn changed_copies(
        &mut self,
        caller: FunctionId,
        changed: &mut FxHashMap<FunctionId, FxHashMap<usize, &Expr>>,
    ) {
        let (body, mut reads) = (&self.program.functions[caller].body, None);
        each_stmt(body, None, &mut |stmt, loop_start| {
            let mut visit = |call: &Expr| {
                let ExprKind::Call(id, arguments) = &call.kind else { return };
                let Some(writes) = changed.get(id) else { return };
                let reads = reads.get_or_insert_with(|| LastReads::of(body));
                let from = loop_start.unwrap_or(call.span.end());
                let found = arguments.iter().enumerate().find_map(|(position, argument)| {
                    let write = writes.get(&position)?;
                    self.is_used_later(argument, reads, from).then_some((argument, *write))
                });
                let Some((argument, write)) = found else { return };
                let warning = self.changed_copy(*id, call, argument, write, writes.len());
                self.report.add(warning);
                changed.remove(id);
            };
            stmt.each_expr(&mut |expr| expr.walk(&mut visit));
        });
    }

    fn changed_copy(
        &self,
        id: FunctionId,
        call: &Expr,
        argument: &Expr,
        write: &Expr,
        lost_parameters: usize,
    ) -> Diagnostic {
        let function = &self.program.functions[id];
        let parameter = write.written_place().map(|it| &self.program.variables[it.variable].name);
        let (name, parameter) = (&function.name, parameter.map_or("", |name| name));
        let (original, call) = (self.quote(argument.span), self.quote(call.span));
        let advice = if function.result.is_none() && lost_parameters == 1 {
            let early = if has_return(&function.body) { " and at each `return`" } else { "" };
            format!(
                "return `{parameter}` at the end of `{name}`{early}, and call it as `{original} = {call}`"
            )
        } else {
            format!(
                "a {} can return only one value, so change `{original}` where `{name}` is called",
                self.words.function
            )
        };
        let message = format!("this changes only a copy, which is lost when `{name}` ends");
        Diagnostic::new(Code::ChangedCopy, write.span, message)
            .label(format!("`{parameter}` is a copy of the value that `{name}` was given"))
            .related(argument.span, format!("`{original}` stays as it was"))
            .advise(advice)
    }
}
