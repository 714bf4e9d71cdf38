//! Errors for names that do not resolve.
//!
//! Such an error is deferred, because a declaration further down turns "`hp` is not declared" into
//! the better "`hp` is used before it is declared".

use super::names::NameKind;
use super::{CheckContext, messages};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::FunctionId;
use crate::lang::suggest::all_closest;
use crate::lang::syntax::ast::Name;
use crate::limits;
use crate::source::Span;

/// These keep the time spent on suggestions short, however many names a program has.
const MAX_SEARCHES: usize = 200;
const MAX_CANDIDATES: usize = 5_000;

pub struct Unresolved {
    name: Name,
    function: FunctionId,
    error: Diagnostic,
    /// Whether a later declaration of the name would replace the error.
    is_provisional: bool,
    /// Whether the name was declared after this use. If so, a later failed use gets its own error.
    is_declared_since: bool,
}

impl<M: Copy> CheckContext<'_, M> {
    /// Fails, and keeps the error until `report_unresolved`. If the name is declared before then, a
    /// provisional error is replaced, usually by "used before it is declared".
    pub fn defer<T>(&mut self, name: &Name, error: Diagnostic, is_provisional: bool) -> Option<T> {
        let (name, function, is_declared_since) = (name.clone(), self.function, false);
        self.unresolved.push(Unresolved {
            name,
            function,
            error,
            is_provisional,
            is_declared_since,
        });
        self.fail_silently()
    }

    /// Improves the deferred error about the use at `span`, now that more is known.
    pub fn amend_deferred(&mut self, span: Span, amend: impl FnOnce(Diagnostic) -> Diagnostic) {
        if let Some(it) = self.unresolved.iter_mut().find(|it| it.name.span == span) {
            it.error = amend(it.error.clone());
        }
    }

    pub fn has_deferred_error(&self, name: &str) -> bool {
        self.unresolved.iter().any(|it| it.name.text == name)
    }

    /// Replaces the provisional errors about a name, now that `self.function` is declaring it.
    pub fn explain_early_uses(&mut self, declared: &Name) {
        // An empty span marks a name that the language supplies: it has no declaration to move.
        if self.unresolved.is_empty() || declared.span.range().is_empty() {
            return;
        }
        let mut unresolved = std::mem::take(&mut self.unresolved);
        for early in unresolved.iter_mut().filter(|it| it.name.text == declared.text) {
            if std::mem::take(&mut early.is_provisional) {
                early.error = self
                    .in_another_function(&early.name, early.function, declared.span, self.function)
                    .unwrap_or_else(|| messages::used_too_early(&early.name, declared.span));
            }
            early.is_declared_since = true;
        }
        self.unresolved = unresolved;
    }

    /// Reports the deferred errors. Returns the uses whose errors were still provisional.
    pub fn report_unresolved(&mut self) -> Vec<Name> {
        let mut undeclared = Vec::new();
        for Unresolved { name, error, is_provisional, .. } in self.unresolved.drain(..) {
            self.report.add(error);
            undeclared.extend(is_provisional.then_some(name));
        }
        undeclared
    }

    /// Counts a search through a program's names. Returns `false` once there have been too many.
    pub fn may_search(&self) -> bool {
        self.searches.set(self.searches.get() + 1);
        self.searches.get() <= MAX_SEARCHES
    }

    /// The name that `word` is a misspelling of. Each call counts towards `MAX_SEARCHES`.
    pub fn suggest<'a>(&self, word: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
        self.suggest_all(word, names).first().copied()
    }

    /// Like [`Self::suggest`], but gives all the candidates that are equally close.
    pub fn suggest_all<'a>(
        &self,
        word: &str,
        names: impl Iterator<Item = &'a str>,
    ) -> Vec<&'a str> {
        if self.may_search() { all_closest(word, names.take(MAX_CANDIDATES)) } else { Vec::new() }
    }

    /// Fails on an assignment to an undeclared name. The fix puts `type_word`, say `int`, first.
    pub fn unresolved_target<T>(&mut self, name: &Name, type_word: &str) -> Option<T> {
        self.unresolved_name(name, NameKind::Variable, Some(type_word))
    }

    pub(super) fn has_too_many_unresolved(&self) -> bool {
        self.unresolved.len() > limits::ERRORS
    }

    /// Fails, and defers the error for a name: only once, however often the name is used.
    pub(super) fn unresolved_name<T>(
        &mut self,
        name: &Name,
        wanted: NameKind,
        type_word: Option<&str>,
    ) -> Option<T> {
        let is_repeat = |it: &Unresolved| it.name.text == name.text && !it.is_declared_since;
        if self.is_suppressed(&name.text)
            || self.has_too_many_unresolved()
            || self.unresolved.iter().any(is_repeat)
        {
            return self.fail_silently();
        }
        match self.out_of_scope(name) {
            Some(error) => self.defer(name, error, false),
            None => self.defer(name, self.undeclared(name, wanted, type_word), true),
        }
    }

    /// The error for a use in `user` of `owner`'s variable. `None` if `owner` is `user` or main.
    fn in_another_function(
        &self,
        name: &Name,
        user: FunctionId,
        declared: Span,
        owner: FunctionId,
    ) -> Option<Diagnostic> {
        if owner == user || owner == self.program.main {
            return None;
        }
        let owner = &self.program.functions[owner];
        let (place, advice) = if owner.is_handler {
            let head = messages::quote(self.source, owner.head);
            let advice = "to use it in both places, declare it outside all braces instead, and only assign to it inside";
            (format!("`{}`", head.trim_end_matches(['{', ' '])), advice)
        } else {
            let advice = "declare one here, and pass the value as an argument or a result";
            (format!("`{}`", owner.name), advice)
        };
        Some(messages::only_inside(name, declared, &place).advise(advice))
    }

    /// The error for a name that is declared, but outside this function or in a scope that ended.
    fn out_of_scope(&self, name: &Name) -> Option<Diagnostic> {
        let function = self.terminology.function;
        if let Some(outer) = self.scopes.find(&name.text) {
            let message = format!("this {function} cannot see `{}`", name.text);
            let error = Diagnostic::new(Code::UnknownName, name.span, message)
                .label(format!("a {function} sees only its parameters and its own variables"))
                .related(outer.span, "declared outside it, here");
            return Some(error.advise(format!("pass it to the {function} as a parameter")));
        }
        let (_, last) = self.expired.iter().rfind(|(expired, _)| *expired == name.text)?;
        self.in_another_function(name, self.function, last.span, last.function).or_else(|| {
            let (place, above) = match last.kind {
                NameKind::Counter => ("its loop", "the loop"),
                _ => ("the `{ }` where it is declared", "those braces"),
            };
            let namesakes = self.expired.iter().filter(|(expired, binding)| {
                *expired == name.text && binding.function == last.function
            });
            let (above, inner) = match namesakes.count() {
                1 => (above, "the inner declaration into an assignment"),
                2 => ("them both", "both inner declarations into assignments"),
                _ => ("them all", "all the inner declarations into assignments"),
            };
            let advice = format!("to use it here too, declare it above {above}, and turn {inner}");
            Some(messages::only_inside(name, last.span, place).advise(advice))
        })
    }

    fn undeclared(&self, name: &Name, wanted: NameKind, type_word: Option<&str>) -> Diagnostic {
        let words = self.terminology;
        let is_call = wanted == NameKind::Function;
        let noun = if is_call { words.function } else { "variable" };
        let error = messages::not_declared(name, noun);
        let own_words = words.keywords.iter().chain(words.constructors.iter().filter(|_| is_call));
        let names = self.visible_names().take(MAX_CANDIDATES - own_words.clone().count());
        let mut meant = self.suggest_all(&name.text, names.chain(own_words.copied()));
        if meant.is_empty() {
            meant.extend((words.foreign_word)(&name.text));
        }
        let error = match (meant.first(), type_word) {
            (Some(_), _) => messages::did_you_mean_any(error, name, &meant),
            _ if is_call => error.advise(format!("write the {noun} before you call it")),
            (None, Some(word)) => error
                .advise("to declare it, put its type first")
                .fix(name.span.before(), format!("{word} ")),
            (None, None) => {
                messages::declare_it(error, &words.declaration.replace("{}", &name.text))
            }
        };
        match words.undeclared_hint.filter(|_| !is_call) {
            Some(hint) => error.hint(hint),
            None => error,
        }
    }
}
