//! What the reader does where the grammar does not match: have the text repaired, or skip it.

use super::ast::StatementKind;
use super::build::Built;
use super::expression::too_many_brackets;
use super::phrase::{Head, Kind, Layout};
use super::repair::{Cost, Job, Judged, Role};
use super::skip::MOST_SKIPPED_TOKENS;
use super::tokens::Token;
use super::{Reader, Syntax, grammar};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::Span;

const MOST_QUIET_BYTES: usize = 40;

impl<S: Syntax> Reader<'_, S> {
    /// Gets past a phrase that fails at the given offset.
    pub(super) fn recover(&mut self, failure: usize) {
        let window = self.window();
        if self.wrong_closers.pop_if(|closer| *closer == self.at).is_some() {
            self.accept_bare(Kind::Close, self.span(0, 1));
        } else if S::recover(self) {
            // The language has dealt with it.
        } else if self.is_cut_by_window(failure) {
            self.refuse_long_phrase();
        } else if let Some(bracket) = too_deep_bracket::<S>(&window[..failure]) {
            self.refuse(too_many_brackets(self.span(bracket, bracket + 1)));
        } else if window.starts_with('{') {
            self.bare_brace();
        } else if !self.repair(Some(failure), Cost::MAX) {
            self.skip(failure);
        }
    }

    /// Reads a suspect phrase again, if a slip in its first word explains it better.
    pub(super) fn reread(&mut self, built: &Built<S>) -> bool {
        self.syntax.is_suspect(&built.kind)
            && !self.starts_with_defined_word()
            && self.repair(None, self.syntax.oddity(&built.kind, self.layout.indent))
    }

    fn starts_with_defined_word(&self) -> bool {
        let defined =
            self.defined_words.get_or_init(|| S::DIALECT.defined_words(self.source.text()));
        S::DIALECT.tokens(self.window()).next().is_some_and(|first| defined.contains(first.text))
    }

    pub(super) fn complain(&mut self, error: Diagnostic) {
        if self.at >= self.quiet_until && self.workshop.is_news(&error) {
            self.report.add(error);
        }
    }

    /// A whole program may be on one line, so the quiet is also limited in length.
    fn keep_quiet_after(&mut self, guess: Span) {
        if self.at >= self.quiet_until {
            let line_end = self.source.line_around(guess.end()).end();
            self.quiet_until = line_end.min(guess.end() + MOST_QUIET_BYTES);
        }
    }

    /// A range of the window.
    pub fn span(&self, start: usize, end: usize) -> Span {
        Span::new(self.at + start, self.at + end)
    }

    fn is_cut_by_window(&self, failure: usize) -> bool {
        let window = self.window();
        if !self.is_at_window_edge(window.len()) {
            return false;
        }
        if let Some((opener, closer)) = S::DIALECT.block_comment {
            // An unclosed comment may fail at its second character.
            let is_start = |&at: &usize| window.get(at..).is_some_and(|it| it.starts_with(opener));
            if let Some(start) = (failure.saturating_sub(1)..=failure).find(is_start) {
                return self.source.text()[self.at + start..].contains(closer);
            }
        }
        S::DIALECT
            .tokens(&window[failure..])
            .next()
            .is_none_or(|it| failure + it.end() == window.len())
    }

    /// Whether the phrase was read with repairs that cost less than `ceiling`.
    fn repair(&mut self, failure: Option<usize>, ceiling: Cost) -> bool {
        let (syntax, bench, layout) = (&self.syntax, &self.bench, self.layout);
        let attempt = |text: &str, judged: Judged| {
            let pair = grammar::phrase::<S>(text)?;
            let length = pair.as_str().len();
            let oddity = judged.map_or(0, |(draft, role)| {
                let kind = bench.build(pair, layout, &|range| draft.locate(range)).kind;
                match role {
                    Role::Repaired => syntax.oddity(&kind, layout.indent),
                    Role::Following => syntax.oddity_anywhere(&kind),
                }
            });
            Ok((length, oddity))
        };
        let (dialect, source) = (S::DIALECT, self.source.text());
        let job = Job { dialect, source, start: self.at, failure, ceiling, attempt: &attempt };
        let Some(draft) = self.workshop.mend(&job) else { return false };
        for error in draft.diagnostics() {
            self.complain(error);
        }
        self.wrong_closers.extend(draft.wrong_closer());
        let whole = self.span(0, 0).to(Span::at(draft.source_end()));
        if draft.is_guess() {
            self.recovery.guessed.push(whole);
            self.keep_quiet_after(whole);
            self.recovery.lose(self.source.slice(whole));
            self.recovery.lose(draft.phrase_text());
        }
        if let Ok(pair) = grammar::matched::<S::Grammar, _>(S::RULES.phrase, draft.phrase_text()) {
            let mut built = self.bench.build(pair, layout, &|range| draft.locate(range));
            if draft.is_guess() && S::is_misleading(&built.kind, self.source.slice(whole)) {
                built.kind = Kind::Simple(S::Statement::LOST);
            }
            let has_brace = self.source.slice(whole).ends_with('{');
            let has_guessed_opening = match built.kind {
                Kind::Open(_) => !has_brace,
                _ => has_brace && built.kind.is_frame(),
            };
            self.accept(built, Layout { has_guessed_opening, ..self.layout });
        }
        self.at = whole.end();
        true
    }

    fn bare_brace(&mut self) {
        let span = self.span(0, 1);
        let error = |message: String| Diagnostic::new(Code::ExtraSymbol, span, message);
        let previous = self.phrases.iter().rfind(|phrase| !phrase.kind.is_trivia());
        let follows_head = previous.is_some_and(|it| matches!(it.kind, Kind::Open(_)));
        if follows_head && !self.layout.starts_line {
            self.complain(error("`{` is written twice".into()).advise("remove one").fix(span, ""));
            self.at = span.end();
        } else {
            let function =
                S::DIALECT.function_noun.map(|it| format!("a {it}, ")).unwrap_or_default();
            let error = error(format!("this `{{` does not belong to {function}a choice or a loop"));
            self.complain(error.advise("remove it, and its `}`"));
            self.accept_lost(Kind::Open(Head::Lost), span);
        }
    }

    pub(super) fn accept_lost(&mut self, kind: Kind<S>, span: Span) {
        self.recovery.lose(self.source.slice(span));
        self.keep_quiet_after(span);
        self.accept_bare(kind, span);
    }

    fn accept_bare(&mut self, kind: Kind<S>, span: Span) {
        let (comments, errors) = (Vec::new(), Vec::new());
        self.accept(Built { kind, span, comments, errors, parts: 0 }, self.layout);
    }
}

/// Where brackets first get deeper than the limit, in text that the grammar has matched.
fn too_deep_bracket<S: Syntax>(text: &str) -> Option<usize> {
    text.match_indices(['(', '[', '{']).nth(limits::NESTING)?;
    let mut depth = 0usize;
    let is_too_deep = |token: &Token| {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > limits::NESTING + 1
    };
    S::DIALECT.tokens(text).take(MOST_SKIPPED_TOKENS).find(is_too_deep).map(|token| token.start)
}
