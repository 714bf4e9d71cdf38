//! Adds the *probes*: the macros of `runtime_c/watch/watch.h` that keep the shadow stack.
//!
//! It runs after the passes, so it changes nothing that they decide, and shows values only where a
//! check is left to fail.

use rustc_hash::{FxHashMap, FxHashSet};

use super::subjects::Subjects;
use super::{Callee, MAX_SLOTS, Site, Sites};
use crate::ir::routines::routines;
use crate::ir::{
    self, Builtin, Expr, ExprKind, Flavour, FunctionId, Item, Place, Program, Role, Stmt, StmtKind,
    Storage, Type, Variable, VariableId,
};
use crate::source::{Source, Span};
use crate::teach::excerpt;

routines! { Probe:
    /// Pushes a frame.
    Enter = "__ft_enter"(site: Int, slots: Int) -> Nothing;
    /// Pops the frame, and goes back to the caller's site.
    Leave = "__ft_leave"() -> Nothing;
    /// Notes the site that is about to run.
    At = "__ft_at"(site: Int) -> Nothing;
}

const MAX_HEAD_WIDTH: usize = 80;
/// How many of a statement's places are remembered: as many as a site has slots, of both kinds.
const MAX_PLACES: usize = 2 * MAX_SLOTS;

/// A place that a statement read, and perhaps a temporary that still has the value that it read.
type Used = (Place, Option<VariableId>);

pub fn add_probes(program: &mut Program, source: &Source) -> Sites {
    let mut sites = Sites { all: vec![Site::default()], vocabulary: program.vocabulary };
    let mut results = FxHashMap::default();
    program.rewrite_bodies(|program, id, body| {
        let function = &program.functions[id];
        if !function.is_generated || function.is_handler || id == program.main {
            let (sites, results, sources) = (&mut sites.all, &mut results, FxHashMap::default());
            Prober {
                program,
                source,
                sites,
                results,
                id,
                sources,
                first_slot: 0,
                slots: 0,
                leaving: Vec::new(),
            }
            .function(body);
        }
    });
    let mut results: Vec<_> = results.into_values().collect();
    results.sort_unstable();
    let declare = |result| Item::Global(Stmt::declare(result, None, Span::default()));
    program.items.splice(0..0, results.into_iter().map(declare));
    sites
}

struct Prober<'p> {
    program: &'p mut Program,
    source: &'p Source,
    sites: &'p mut Vec<Site>,
    /// For each type, a global that holds a result while its frame is popped. A local would make
    /// every frame on the real stack larger.
    results: &'p mut FxHashMap<Type, VariableId>,
    id: FunctionId,
    /// The places that each temporary was computed from, which a report shows instead of it.
    sources: FxHashMap<VariableId, Vec<Used>>,
    /// `first_slot` is the first slot after the arguments'. `slots` is how many the frame needs.
    first_slot: usize,
    slots: usize,
    /// The probes to run as the function returns.
    leaving: Vec<Expr>,
}

impl Prober<'_> {
    fn function(mut self, body: &mut Vec<Stmt>) {
        let function = &self.program.functions[self.id];
        let (head, end) = (function.head, function.end);
        let callee = if function.is_handler {
            let text = excerpt(self.source, head, MAX_HEAD_WIDTH);
            Callee::Handler(text.trim_end_matches([' ', '{']).to_owned())
        } else {
            Callee::Function(function.name.to_string())
        };
        let is_handler = function.is_handler;
        let arguments = self.arguments(body, head);
        let (entry, slot_probes) = self.add_site(head, arguments, Some(callee));
        self.first_slot = self.slots;
        self.leaving = vec![probe(Probe::Leave, [], end)];
        // A handler returns to generated code with no line, so a failure there names its head.
        if is_handler {
            let at_head = self.probes(head, &[]);
            self.leaving.extend(at_head);
        }

        self.body(body);
        if self.id != self.program.main && ir::flow::can_finish(body) {
            body.extend(self.leaving.drain(..).map(Stmt::evaluate));
        }
        let enter = probe(Probe::Enter, [entry, Expr::int(self.slots as i64, head)], head);
        body.splice(0..0, [enter].into_iter().chain(slot_probes).map(Stmt::evaluate));
    }

    fn arguments(&self, body: &[Stmt], head: Span) -> Subjects {
        let (mut subjects, mut written) = (Subjects::default(), FxHashSet::default());
        if self.program.flavour == Flavour::Textbook {
            return subjects;
        }
        ir::walk_exprs(body, &mut |expr| {
            written.extend(expr.written_place().map(|it| it.variable))
        });
        for &parameter in &self.program.functions[self.id].parameters {
            if !self.program.variables[parameter].is_generated {
                subjects.add_parameter(self.program, parameter, written.contains(&parameter), head);
            }
        }
        subjects
    }

    fn body(&mut self, body: &mut Vec<Stmt>) {
        for mut stmt in std::mem::take(body) {
            let span = stmt.span;
            let (mut before, mut first_inside) = (Vec::new(), None);
            match &mut stmt.kind {
                StmtKind::If(arms, _) => {
                    for arm in arms.iter_mut().filter(|arm| arm.condition.may_stop()) {
                        self.precede(&mut arm.condition);
                    }
                }
                StmtKind::Loop(looped) => {
                    before =
                        looped.start.as_ref().map(|it| self.probes_for(it)).unwrap_or_default();
                    // Every round passes a probe, so that an endless loop has a line.
                    match &mut looped.condition {
                        Some(condition) if condition.known.is_none() => self.precede(condition),
                        _ => first_inside = self.probes(span, &[]).pop(),
                    }
                    looped
                        .step
                        .iter_mut()
                        .filter(|it| it.may_stop())
                        .for_each(|it| self.precede(it));
                }
                _ => before = self.probes_for(&stmt),
            }
            stmt.each_body_mut(|inner| {
                self.body(inner);
                ir::prepend(inner, first_inside.take().map(Stmt::evaluate));
            });
            body.extend(before.into_iter().map(Stmt::evaluate));
            if let StmtKind::Return(value) = &mut stmt.kind
                && self.id != self.program.main
            {
                body.extend(value.as_mut().filter(|it| it.may_stop()).map(|it| self.set_aside(it)));
                body.extend(self.leaving.iter().cloned().map(Stmt::evaluate));
            }
            body.push(stmt);
        }
    }

    /// The probes to go before a statement. One that can neither fail, print nor call gets none.
    fn probes_for(&mut self, stmt: &Stmt) -> Vec<Expr> {
        let mut exprs = Vec::new();
        stmt.each_expr(&mut |expr| exprs.push(expr));
        let probes = self.probes_if_needed(stmt, &exprs);
        if let Some((temporary, value)) = stmt.assigned_value()
            && matches!(stmt.kind, StmtKind::Declare(_))
            && self.program.variables[temporary].is_generated
        {
            self.sources.insert(temporary, self.sources_of(temporary, value));
        }
        probes
    }

    /// The places that `value` reads, less those that it also writes, whose old values are lost.
    fn sources_of(&self, temporary: VariableId, value: &Expr) -> Vec<Used> {
        if let ExprKind::Read(place) = &value.kind
            && value.ty.counting().is_none()
            && !self.sources.contains_key(&place.variable)
        {
            return vec![(place.clone(), Some(temporary))];
        }
        let mut sources = self.places(&[value]);
        sources.retain(|(place, holder)| {
            let is_written =
                |part: &Expr| part.written_place().is_some_and(|it| it.variable == place.variable);
            holder.is_some() || !value.any(is_written)
        });
        sources
    }

    fn probes_if_needed(&mut self, stmt: &Stmt, exprs: &[&Expr]) -> Vec<Expr> {
        let is_action = match &stmt.kind {
            StmtKind::Declare(it) => self.program.variables[it.variable].storage == Storage::Heap,
            StmtKind::Return(_) => self.id == self.program.main,
            kind => {
                matches!(kind, StmtKind::Print(_) | StmtKind::MissingReturn | StmtKind::Allocate(_))
            }
        };
        if is_action || exprs.iter().any(|expr| expr.may_stop()) {
            return self.probes(stmt.span, exprs);
        }
        Vec::new()
    }

    /// Turns `hp > 0` into `(__ft_at(16), hp > 0)`, where there is no room for a statement.
    fn precede(&mut self, expr: &mut Expr) {
        let (ty, span) = (expr.ty, expr.span);
        let mut parts = self.probes(span, &[expr]);
        if !parts.is_empty() {
            parts.push(expr.take());
            *expr = Expr::builtin(Builtin::Sequence, parts, ty, span);
        }
    }

    /// The probes of a new site. Code with no source text gets none, and counts as the site before.
    fn probes(&mut self, span: Span, exprs: &[&Expr]) -> Vec<Expr> {
        if span.range().is_empty() {
            return Vec::new();
        }
        let mut subjects = Subjects::default();
        if exprs.iter().any(|expr| expr.any(Expr::is_checked)) {
            for (place, holder) in self.places(exprs) {
                subjects.add_used(self.program, &place, holder, span);
            }
        }
        let (site, mut probes) = self.add_site(span, subjects, None);
        probes.push(probe(Probe::At, [site], span));
        probes
    }

    /// The places that the expressions read or update, with each temporary's sources in its stead.
    fn places(&self, exprs: &[&Expr]) -> Vec<Used> {
        let mut places = Vec::new();
        let mut note = |part: &Expr| {
            let is_only_stored = matches!(part.kind, ExprKind::Assign(None, _));
            let Some(place) = part.place().filter(|_| !is_only_stored) else { return };
            let own = [(place.clone(), None)];
            let all = self.sources.get(&place.variable).map_or(&own[..], Vec::as_slice);
            places.extend(all.iter().take(MAX_PLACES - places.len()).cloned());
        };
        exprs.iter().for_each(|expr| expr.walk(&mut note));
        places
    }

    /// Returns the site's number, and the probes that fill its slots.
    fn add_site(
        &mut self,
        span: Span,
        subjects: Subjects,
        function: Option<Callee>,
    ) -> (Expr, Vec<Expr>) {
        let (copies, addresses) = subjects.counts();
        let number = Sites::number_of(self.sites.len(), (copies, addresses));
        let lines = self.source.line_of(span.start())..=self.source.line_of(span.end());
        let lines = Some(lines).filter(|_| !span.range().is_empty());
        // The frame's header comes before its slots.
        let slot_probes = subjects.probes(1 + self.first_slot, span);
        self.sites.push(Site { lines, values: subjects.shown, function });
        self.slots = self.slots.max(self.first_slot + copies + addresses);
        (Expr::int(number as i64, span), slot_probes)
    }

    /// Replaces a result by a variable, and returns the statement that stores it there.
    fn set_aside(&mut self, value: &mut Expr) -> Stmt {
        let (ty, span) = (self.program.functions[self.id].result.unwrap_or(value.ty), value.span);
        // A global cannot hold these types, as the C may define them below the globals.
        if ty.named_record().is_some() || matches!(ty, Type::List(_)) {
            value.ty = ty;
            return self.program.set_aside("result", value).1;
        }
        let global = Variable { role: Role::Global, ..Variable::temporary("result", ty) };
        let result = *self.results.entry(ty).or_insert_with(|| self.program.variables.add(global));
        Stmt::assign(result, std::mem::replace(value, Expr::variable(result, ty, span)))
    }
}

fn probe<const N: usize>(probe: Probe, operands: [Expr; N], span: Span) -> Expr {
    Expr::routine(probe, operands.into(), Type::Nothing, span)
}
