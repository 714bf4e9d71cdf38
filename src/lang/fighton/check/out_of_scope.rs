//! A variable that is used outside its scope. Advice to declare it further out also says to drop
//! the inner declarations: any that stayed would hide the outer variable, which would remain zero.

use super::Checker;
use super::names::ScopeKind;
use crate::diagnostic::Diagnostic;
use crate::ir::{Enclosure, FunctionId, Role, StmtKind, Type, VariableId};
use crate::lang::check::messages::{one_of, only_inside, out_of_scope};
use crate::lang::fighton::ast::Name;
use crate::source::Span;

const MAX_LISTED: usize = 6; // The most variables or declarations that one piece of advice names.

impl Checker<'_> {
    /// The error for a name, used in the quest `user`, whose variable lives somewhere else.
    pub(super) fn out_of_scope(
        &self,
        name: &Name,
        id: VariableId,
        user: Option<FunctionId>,
    ) -> Diagnostic {
        let info = &self.info[id];
        let place = match (info.scope, info.quest) {
            (ScopeKind::Tower(tower), _) => {
                let place = format!("a `{}` tower", self.cx.program.records[tower].name);
                let error = only_inside(name, info.span, &place);
                let (member, ty) = (format!("@{}", name.text), Type::Record(tower));
                return self
                    .advise_tower_variable(error.clone(), ty, name.span, &member)
                    .unwrap_or_else(|| {
                        error.advise(format!("name the tower variable first, and then `{member}`"))
                    });
            }
            (_, Some(owner)) if info.quest != user => {
                return self.in_another_quest(name, id, owner, user);
            }
            (ScopeKind::SprintHeader, _) => "its `sprint` loop",
            (ScopeKind::BagItem, _) => "its own `item`",
            _ => "the `{ }` where it is declared",
        };
        let inner = self.local_namesakes(id);
        let first = inner.first().map_or(info.span, |&first| self.info[first].span);
        let above = self.place_above(first, name.span);
        let mut advice = self.hoisting(&inner, &above);
        if let [only] = inner[..]
            && self.is_reset_each_round(only)
        {
            advice = format!(
                "move its whole declaration {above}, so that each round builds on the last\n\
                 Or, if each round should start afresh, {advice}"
            );
        }
        only_inside(name, info.span, place).advise(format!("to use it here too, {advice}"))
    }

    /// Advises one of the tower variables in scope in place of `span`, with `member` after it.
    pub(super) fn advise_tower_variable(
        &self,
        error: Diagnostic,
        tower: Type,
        span: Span,
        member: &str,
    ) -> Option<Diagnostic> {
        let found = self.visible_variables(|variable| variable.ty == tower);
        let written = found
            .iter()
            .take(MAX_LISTED)
            .map(|it| format!("{}{}{member}", it.name, "[...]".repeat(it.dimensions.len())));
        Some(match (&found[..], &written.collect::<Vec<_>>()[..]) {
            ([], _) => return None,
            ([only], [text]) if !only.is_array() => {
                error.advise(format!("use your variable `{}`", only.name)).fix(span, text)
            }
            (_, all) => error.advise(format!("name the one that you mean: {}", one_of(all))),
        })
    }

    /// Adds advice for `clock total = total + n;` in a loop. Outside a loop, `error` is unchanged.
    pub(super) fn advise_running_total(&self, error: Diagnostic, id: VariableId) -> Diagnostic {
        let (variable, info) = (&self.cx.program.variables[id], &self.info[id]);
        if self.current.loops == 0 || variable.is_array() || info.scope == ScopeKind::SprintHeader {
            return error;
        }
        let (ty, name) = (self.type_word(variable.ty), &variable.name);
        error.advise(format!(
            "to build on it from round to round, declare `{ty} {name}` above the loop with its \
             starting value, and drop `{ty}` here"
        ))
    }

    fn in_another_quest(
        &self,
        name: &Name,
        id: VariableId,
        owner: FunctionId,
        user: Option<FunctionId>,
    ) -> Diagnostic {
        let (text, program) = (&name.text, &self.cx.program);
        let (variable, quest) = (&program.variables[id], &program.functions[owner].name);
        let place = if owner == program.main {
            "`PAUSE`".to_owned()
        } else {
            format!("the quest `{quest}`")
        };
        let whereabouts = format!("belongs to {place}, and only exists inside it");
        let error = out_of_scope(name, self.info[id].span, &whereabouts);
        let declared = format!("{} {text}", self.type_word(variable.ty));
        let is_in_pause = user == Some(program.main);
        if variable.role == Role::Parameter {
            let or_parameter = if is_in_pause { "" } else { ", as a parameter or a variable," };
            return error.advise(format!(
                "it is a parameter there, so declare a `{declared}` here too{or_parameter} and give it its value"
            ));
        }
        let global = self.hoisting(&self.local_namesakes(id), "above all the quests");
        let keep = format!("keep the result of the call: `{declared} = {quest}(...);`");
        let returned = program.functions[owner].body.iter().rev().find_map(|it| match &it.kind {
            StmtKind::Return(value) => value.as_ref()?.unwrapped().as_variable(),
            _ => None,
        });
        let can_pass = !variable.is_array() && user.is_some();
        error.advise(match program.functions[owner].result {
            _ if returned == Some(id) && owner != program.main => format!("`{quest}` returns it, so {keep}"),
            None if can_pass && is_in_pause => {
                format!("end `{quest}` with `return {text};`, and {keep}\nOr make it global: {global}")
            }
            _ if can_pass && !is_in_pause => format!(
                "make it global: {global}\nOr, if this quest never changes it, pass it as a parameter: `{declared}`"
            ),
            _ => format!("make it global: {global}"),
        })
    }

    /// The locals that share a variable's name and quest, itself included, in source order.
    fn local_namesakes(&self, id: VariableId) -> Vec<VariableId> {
        let variables = &self.cx.program.variables;
        let mut all: Vec<_> = (self.variables_named(&variables[id].name))
            .filter(|&it| {
                self.info[it].quest == self.info[id].quest && variables[it].role == Role::Local
            })
            .collect();
        // The counters of other loops are variables of their own.
        all.retain(|&it| it == id || self.info[it].scope != ScopeKind::SprintHeader);
        all.reverse();
        all
    }

    /// Says how to merge the `inner` declarations. `above` is where, as in "above all the quests".
    fn hoisting(&self, inner: &[VariableId], above: &str) -> String {
        let variables = || inner.iter().map(|&id| &self.cx.program.variables[id]);
        let widest = variables().max_by_key(|it| it.ty == Type::Float);
        let Some(widest) = widest.filter(|widest| {
            variables().all(|it| it.ty == widest.ty || it.ty.is_number() && widest.ty.is_number())
        }) else {
            return format!(
                "choose one type for it, declare it once {above}, and drop the inner declarations"
            );
        };
        let (ty, name) = (self.type_word(widest.ty), &widest.name);
        let is_array = variables().any(|it| it.is_array());
        // A moved initialiser runs earlier and only once, so only a constant keeps its value.
        let can_move = |id| self.info[id].initialiser.is_none() || self.info[id].constant.is_some();
        let (all, once) = match inner {
            [only] if can_move(*only) => return format!("move its declaration {above}"),
            [only] if is_array => {
                let line = self.line_number(self.info[*only].span);
                let stock = if widest.is_read_only { " or `STOCK`" } else { "" };
                return format!(
                    "declare it {above}, with its size but no values{stock}, and replace the \
                     declaration on line {line} with an assignment to each element"
                );
            }
            [_] => ("the inner declaration", ""),
            [_, _] => ("both inner declarations", " once"),
            _ => ("all the inner declarations", " once"),
        };
        if is_array {
            return format!("declare it once {above}, and replace {all} with assignments");
        }
        let changes = inner.iter().take(MAX_LISTED).map(|&id| {
            let line = self.line_number(self.info[id].span);
            match self.info[id].initialiser {
                Some(value) => {
                    format!("write `{name} = {};` on line {line}", self.cx.source.slice(value))
                }
                None => format!("remove the one on line {line}"),
            }
        });
        let changes = changes.collect::<Vec<_>>().join(", and ");
        let more = if inner.len() > MAX_LISTED { ", and so on" } else { "" };
        format!("declare it{once} {above}, as `{ty} {name};`, and drop {all}: {changes}{more}")
    }

    /// Whether the variable is declared directly in a loop's body with a literal: `clock n = 0;`.
    fn is_reset_each_round(&self, id: VariableId) -> bool {
        let info = &self.info[id];
        let innermost = self.enclosures_around(info.span).max_by_key(|it| it.head.start());
        info.starts_as_literal
            && !self.cx.program.variables[id].is_read_only
            && info.scope == ScopeKind::Braces
            && innermost.is_some_and(|it| matches!(self.keyword(it), "sprint" | "flight" | "take"))
    }

    /// "above the `punch` on line 4": the outermost statement that has `declared` but not `used` in
    /// one of its bodies.
    fn place_above(&self, declared: Span, used: Span) -> String {
        let bodies =
            self.enclosures_around(declared).filter(|it| !it.head.to(it.end).contains(used));
        let body = bodies.min_by_key(|it| it.head.start());
        let head = body.and_then(|body| match self.keyword(body) {
            "item" | "potion" => (self.enclosures_around(body.head))
                .filter(|it| self.keyword(it) == "bag")
                .max_by_key(|it| it.head.start()),
            "kick" | "ultimate" => self.punch_before(body),
            _ => Some(body),
        });
        head.map_or("above those braces".to_owned(), |it| {
            format!("above the `{}` on line {}", self.keyword(it), self.line_number(it.head))
        })
    }

    /// The `punch` that a `kick` or an `ultimate` belongs to: the last `punch` before `arm` that is
    /// not nested in a body that has already ended. Bodies are recorded in source order.
    fn punch_before(&self, arm: &Enclosure) -> Option<&Enclosure> {
        let (mut punch, mut end) = (None, 0);
        for body in &self.cx.program.enclosures.0 {
            if end <= body.head.start() && body.end.start() <= arm.head.start() {
                end = body.end.start();
                punch = Some(body).filter(|it| self.keyword(it) == "punch").or(punch);
            }
        }
        punch
    }

    fn enclosures_around(&self, span: Span) -> impl Iterator<Item = &Enclosure> {
        self.cx.program.enclosures.0.iter().filter(move |it| it.head.to(it.end).contains(span))
    }

    fn keyword(&self, body: &Enclosure) -> &str {
        let mut words = self.cx.source.slice(body.head).split(|c: char| !c.is_ascii_alphabetic());
        words.find(|word| !word.is_empty()).unwrap_or_default()
    }

    fn line_number(&self, span: Span) -> usize {
        self.cx.source.position(span.start()).line
    }
}
