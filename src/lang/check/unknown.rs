//! Explains a name that means nothing where it stands.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::names::{NameKind, Site};
use super::{CheckContext, messages};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::FunctionId;
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::Name;
use crate::limits;

/// Keeps the search for what was meant short, however many names a program has.
#[derive(Default)]
pub struct SuggestionBudget(usize);

#[derive(Default)]
pub struct Unknown {
    /// They wait, because a later declaration gives a better message.
    waiting: Vec<Unresolved>,
    /// The last declaration of each name whose scope has ended.
    ended: FxHashMap<SmolStr, Site>,
    searches: SuggestionBudget,
}

struct Unresolved {
    name: Name,
    function: FunctionId,
    error: Diagnostic,
    /// Whether a declaration further down would be the better explanation.
    is_open: bool,
    is_declared_since: bool,
}

impl SuggestionBudget {
    pub const MAX_CANDIDATES: usize = 5_000;
    const MOST: usize = 200;

    /// `None` once there have been too many.
    pub fn begin(&mut self) -> Option<()> {
        self.0 += 1;
        (self.0 <= Self::MOST).then_some(())
    }
}

impl Unknown {
    pub fn is_full(&self) -> bool {
        self.waiting.len() > limits::ERRORS
    }

    pub fn note_ended(&mut self, name: &SmolStr, site: Site) {
        self.ended.insert(name.clone(), site);
    }
}

impl<M: Copy> CheckContext<'_, M> {
    /// Refuses an assignment to an unknown name, which `type_word` would make a declaration.
    pub fn unresolved_target<T>(&mut self, name: &Name, type_word: &str) -> Option<T> {
        self.missing(name, NameKind::Variable, Some(type_word))
    }

    pub(super) fn unknown_name<T>(&mut self, name: &Name, wanted: NameKind) -> Option<T> {
        self.missing(name, wanted, None)
    }

    /// A name that is missing is one mistake, however often it is used.
    fn missing<T>(&mut self, name: &Name, wanted: NameKind, type_word: Option<&str>) -> Option<T> {
        let is_same = |it: &Unresolved| it.name.text == name.text && !it.is_declared_since;
        let is_suppressed = self.recovery.lost_names.contains(&name.text);
        if !is_suppressed && !self.unknown.is_full() && !self.unknown.waiting.iter().any(is_same) {
            let elsewhere = self.declared_elsewhere(name);
            let is_open = elsewhere.is_none();
            let error = elsewhere.unwrap_or_else(|| self.never_declared(name, wanted, type_word));
            let waiting = Unresolved {
                name: name.clone(),
                function: self.function,
                error,
                is_open,
                is_declared_since: false,
            };
            self.unknown.waiting.push(waiting);
        }
        self.fail_silently()
    }

    /// A declaration explains the uses of its name further up.
    pub(super) fn note_declared(&mut self, declared: &Name, site: Site) {
        // A name that the language supplies has no declaration to move.
        if declared.span.range().is_empty() {
            return;
        }
        let mut waiting = std::mem::take(&mut self.unknown.waiting);
        for early in waiting.iter_mut().filter(|it| it.name.text == declared.text) {
            if std::mem::take(&mut early.is_open) {
                early.error = self
                    .in_another_function(&early.name, early.function, site)
                    .unwrap_or_else(|| messages::used_too_early(&early.name, declared.span));
            }
            early.is_declared_since = true;
        }
        self.unknown.waiting = waiting;
    }

    fn in_another_function(&self, name: &Name, user: FunctionId, site: Site) -> Option<Diagnostic> {
        let is_elsewhere = site.function != user && site.function != self.program.main;
        let owner = is_elsewhere.then(|| &self.program.functions[site.function])?;
        let (place, advice) = match owner.is_handler {
            true => (
                messages::quote(self.source, owner.head).trim_end_matches(['{', ' ']).to_owned(),
                "to use it in both places, declare it outside all braces",
            ),
            false => (
                owner.name.to_string(),
                "declare one here, and pass the value as an argument or a result",
            ),
        };
        Some(
            messages::out_of_scope(name, site.span, &format!("only exists inside `{place}`"))
                .advise(advice),
        )
    }

    pub(super) fn report_unknown_names(&mut self) {
        self.unknown.waiting.drain(..).for_each(|waiting| self.report.add(waiting.error));
    }

    fn declared_elsewhere(&self, name: &Name) -> Option<Diagnostic> {
        let function = self.words.function;
        if let Some(outer) = self.names.scopes.find(&name.text) {
            let message = format!("this {function} cannot see `{}`", name.text);
            let error = Diagnostic::new(Code::UnknownName, name.span, message)
                .label(format!("a {function} sees only its parameters and its own variables"))
                .related(outer.site.span, "declared outside it, here");
            return Some(error.advise(format!("pass it to the {function} as a parameter")));
        }
        let site = *self.unknown.ended.get(&name.text)?;
        if let Some(error) = self.in_another_function(name, self.function, site) {
            return Some(error);
        }
        let (place, advice) = match site.kind {
            NameKind::Counter => ("its loop", "to use it here too, declare it above the loop"),
            _ => (
                "the `{ }` where it is declared",
                "to use it here too, declare it above those braces",
            ),
        };
        let whereabouts = format!("only exists inside {place}");
        Some(messages::out_of_scope(name, site.span, &whereabouts).advise(advice))
    }

    fn never_declared(
        &mut self,
        name: &Name,
        wanted: NameKind,
        type_word: Option<&str>,
    ) -> Diagnostic {
        let is_call = wanted == NameKind::Function;
        let noun = if is_call { self.words.function } else { "variable" };
        let error = messages::not_declared(name, noun);
        let meant = self.unknown.searches.begin().and_then(|()| {
            let names = self.names.scopes.names().take(SuggestionBudget::MAX_CANDIDATES);
            let visible = names.filter(|it| self.lookup(it).is_some());
            let constructors = self.words.constructors.iter().filter(|_| is_call);
            closest(
                &name.text,
                visible.chain(self.words.keywords.iter().chain(constructors).copied()),
            )
        });
        let error = match meant.or_else(|| (self.words.foreign_word)(&name.text)) {
            Some(meant) => messages::did_you_mean(error, name, meant),
            None if is_call => error.advise(format!("write the {noun} before you call it")),
            None => match type_word {
                Some(word) => error
                    .advise("to declare it, put its type first")
                    .fix(name.span.before(), format!("{word} ")),
                None => {
                    messages::declare_it(error, &self.words.declaration.replace("{}", &name.text))
                }
            },
        };
        match self.words.undeclared_hint.filter(|_| !is_call) {
            Some(hint) => error.hint(hint),
            None => error,
        }
    }
}
