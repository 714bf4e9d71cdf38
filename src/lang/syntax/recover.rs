//! What the reader does where the grammar does not match: have the text repaired, or skip it.

use super::ast::StatementKind;
use super::build::Built;
use super::expression::too_many_brackets;
use super::phrase::{Head, Kind, Layout};
use super::repair::{Cost, Job, Judged, Role};
use super::tokens::{Token, TokenKind};
use super::{Dialect, Expression, Reader, Syntax, grammar};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::{Span, shortened};

/// No attempt is made to find the end of a broken statement beyond this many tokens.
const MOST_SKIPPED_TOKENS: usize = 100_000;
/// Parsing stops once this much of a file has been skipped.
const MOST_SKIPPED_BYTES: usize = 500_000;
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
            && self.repair(None, self.syntax.oddity(&built.kind, self.layout.indent))
    }

    fn complain(&mut self, error: Diagnostic) {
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
            self.damage.guessed.push(whole);
            self.keep_quiet_after(whole);
            self.damage.lose(self.source.slice(whole));
            self.damage.lose(draft.phrase_text());
        }
        if let Ok(pair) = grammar::matched::<S::Grammar, _>(S::PHRASE, draft.phrase_text()) {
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

    /// Gives up on the phrase, but keeps what it says about the nesting.
    fn skip(&mut self, failure: usize) {
        let window = self.window();
        let first = S::DIALECT.tokens(window).next().map_or("", |token| token.text);
        let keyword = S::DIALECT.foreign_word(first).unwrap_or(first);
        let last = last_token::<S>(window, failure, S::DIALECT.counting_loops.contains(&keyword));
        let span = self.span(0, last.map_or(window.len(), |last| last.end()));
        self.complain(self.unexpected(failure, span, keyword));
        self.skipped += span.range().len();
        self.damage.is_cut_short |= last.is_none() || self.skipped > MOST_SKIPPED_BYTES;
        let (opens, condition) = (last.is_some_and(|it| it.text == "{"), S::Expr::invalid(span));
        let kind = S::stand_in(keyword, opens, span).unwrap_or(match keyword {
            _ if !opens => Kind::Simple(S::Statement::LOST),
            word if word == S::DIALECT.if_word => Kind::Open(Head::If(condition)),
            word if Some(word) == S::DIALECT.else_if_word => Kind::Open(Head::ElseIf(condition)),
            _ => Kind::Open(Head::Lost),
        });
        self.accept_lost(kind, span);
    }

    fn accept_lost(&mut self, kind: Kind<S>, span: Span) {
        self.damage.lose(self.source.slice(span));
        self.keep_quiet_after(span);
        self.accept_bare(kind, span);
    }

    fn accept_bare(&mut self, kind: Kind<S>, span: Span) {
        let (comments, errors) = (Vec::new(), Vec::new());
        self.accept(Built { kind, span, comments, errors, parts: 0 }, self.layout);
    }

    fn unexpected(&self, failure: usize, phrase: Span, keyword: &str) -> Diagnostic {
        let token = S::DIALECT.tokens(&self.window()[failure..]).next();
        let error = match token.filter(|_| self.at + failure < phrase.end()) {
            Some(token) => {
                let message = format!("`{}` does not fit here", shortened(token.text, 30));
                let span = self.span(failure + token.start, failure + token.end());
                Diagnostic::new(Code::Unexpected, span, message)
            }
            None => Diagnostic::new(Code::Unexpected, phrase.after(), "this line stops too soon"),
        };
        let Dialect { shapes, example_statement, line_comment, .. } = S::DIALECT;
        error.advise(match shapes.iter().find(|(first, _)| *first == keyword) {
            Some((_, shape)) => format!("follow this pattern: `{shape}`"),
            None => format!(
                "write a statement, such as `{example_statement}`, or start a comment with `{line_comment}`"
            ),
        })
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

/// The token that ends a phrase which fails at the given offset.
fn last_token<S: Syntax>(text: &str, failure: usize, has_semicolons: bool) -> Option<Token<'_>> {
    let (mut lists, mut previous) = (0usize, None::<Token>);
    for (count, token) in S::DIALECT.tokens(text).enumerate() {
        let is_past_failure = token.end() > failure;
        let before = previous.map_or("", |previous| previous.text);
        let starts_phrase = || grammar::phrase::<S>(&text[token.start..]).is_ok();
        let is_continued = lists > 0 || matches!(before, "," | "(") || token.text == "{";
        let is_next_line =
            token.starts_line && (!is_continued || token.is_keyword() && starts_phrase());
        if previous.is_some()
            && is_past_failure
            && (is_next_line || token.text == "}" && lists == 0)
        {
            return previous;
        }
        match token.text {
            _ if count == MOST_SKIPPED_TOKENS => return None,
            "{" if lists > 0 || matches!(before, "=" | "," | "(") => lists += 1,
            "}" => lists = lists.saturating_sub(1),
            "{" => return Some(token),
            ";" if is_past_failure && !has_semicolons => return Some(token),
            _ if token.kind == TokenKind::Unclosed && lists == 0 => return Some(token),
            _ => {}
        }
        previous = Some(token);
    }
    previous
}
