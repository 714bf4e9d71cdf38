//! Error recovery. Where the grammar does not match, the text is repaired if that is possible, and
//! else skipped in panic mode: up to a `;`, a brace or the next line.

use super::ast::StatementKind;
use super::build::BuiltPhrase;
use super::expression::too_many_brackets;
use super::phrase::{Head, Phrase, Placement};
use super::repair::{ABSURD, Cost, ODD, PhraseRole, RepairTask, Scoring, Tag};
use super::tokens::{Token, TokenKind};
use super::{Dialect, Expression, PhraseReader, Syntax, grammar};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::{Span, shortened};

/// How far past a guessed repair errors are suppressed, if its line goes on that far.
const MAX_SUPPRESSED_BYTES: usize = 40;
/// No attempt is made to find the end of a broken statement beyond this many tokens.
const MAX_SKIPPED_TOKENS: usize = 100_000;
/// Parsing stops once this much of a file has been skipped.
const MAX_SKIPPED_BYTES: usize = 500_000;

/// A language's part in error recovery. A value of the type is the parse context: whatever the
/// language remembers about the phrases so far, to score repairs with.
pub trait Recover: Syntax {
    /// Updates the parse context with a phrase that has been read.
    fn note(&mut self, _kind: &Phrase<Self>, _placement: Placement) {}

    /// Whether a phrase parses only by accident, as `elif (x)` does as a call, so that a repair
    /// should be looked for anyway.
    fn parses_by_accident(&self, _kind: &Phrase<Self>) -> bool {
        false
    }

    /// Whether a phrase calls a foreign function, such as `printf`, that the file does not define.
    fn is_foreign_call(&self, _kind: &Phrase<Self>, _source: &str) -> bool {
        false
    }

    /// The cost of this repaired phrase here: higher if the author is less likely to have meant it.
    fn cost_here(&self, kind: &Phrase<Self>, _indent: u16) -> Cost {
        self.phrase_cost(kind)
    }

    /// The part of `cost_here` that is the same anywhere, such as the penalty for a statement with
    /// no effect. It also scores the phrase that follows a repaired one on its line.
    fn phrase_cost(&self, kind: &Phrase<Self>) -> Cost;

    /// Tries the language's own recovery, before any repair. Returns whether that succeeded.
    fn recover(_reader: &mut PhraseReader<Self>) -> bool {
        false
    }

    /// Whether a guessed repair would cause false errors in the checker, so the phrase is dropped.
    fn is_misleading(_guess: &Phrase<Self>, _written: &str) -> bool {
        false
    }

    /// The head for `keyword (value) {`. Recovery uses it with an invalid value, so that the body
    /// of a broken head is still checked.
    fn head_with(_keyword: &str, _value: Self::Expr) -> Option<Self::OwnHead> {
        None
    }

    /// Like `head_with`, for a marker that holds a value, such as `item 1:`.
    fn marker_with(_keyword: &str, _value: Self::Expr) -> Option<Self::Marker> {
        None
    }
}

impl<S: Recover> PhraseReader<'_, S> {
    /// Gets past a phrase that fails to parse at the offset `failure` in `Self::remaining`.
    pub(super) fn recover(&mut self, failure: usize) {
        let remaining = self.remaining();
        if self.wrong_closers.pop_if(|closer| *closer == self.at).is_some() {
            self.accept_unparsed(Phrase::Close, self.span(0, 1));
        } else if S::recover(self) {
            // The language has dealt with it.
        } else if self.is_cut_by_size_limit(failure) {
            self.abort_at_long_phrase();
        } else if let Some(bracket) = too_deep_bracket::<S>(&remaining[..failure]) {
            self.abort(too_many_brackets(self.span(bracket, bracket + 1)));
        } else if remaining.starts_with('{') {
            self.brace_without_head();
        } else if !self.repair(Some(failure), Cost::MAX) {
            self.skip(failure);
        }
    }

    /// Tries to repair the first word of a phrase that parses only by accident, such as `elif (x)`.
    /// Returns whether it found a repair that costs less than leaving the phrase as it is.
    pub(super) fn repair_suspect(&mut self, built: &BuiltPhrase<S>) -> bool {
        if self.syntax.is_foreign_call(&built.kind, self.source.text()) {
            return self.repair(None, ABSURD);
        }
        self.syntax.parses_by_accident(&built.kind)
            && !self.starts_with_defined_word()
            && self.repair(None, self.syntax.cost_here(&built.kind, self.placement.indent))
    }

    fn starts_with_defined_word(&self) -> bool {
        let find = || S::DIALECT.defined_words(self.source.text());
        let defined = self.defined_words.get_or_init(find);
        S::DIALECT.tokens(self.remaining()).next().is_some_and(|first| defined.contains(first.text))
    }

    fn report_unless_suppressed(&mut self, error: Diagnostic, tag: Option<Tag>) {
        if self.at >= self.suppressed_until && self.repairer.should_report(&error, tag) {
            match self.repairer.lookalikes.join(&error, self.source) {
                Some(joined) => self.report.revise(joined),
                None => self.report.add(error),
            }
        }
    }

    /// Suppresses errors on the rest of the line, but not far: a whole program may be on one line.
    fn suppress_after(&mut self, guess: Span) {
        if self.at >= self.suppressed_until {
            let line_end = self.source.line_around(guess.end()).end();
            self.suppressed_until = line_end.min(guess.end() + MAX_SUPPRESSED_BYTES);
        }
    }

    /// The span in the source of the bytes `start..end` of `Self::remaining`.
    pub fn span(&self, start: usize, end: usize) -> Span {
        Span::new(self.at + start, self.at + end)
    }

    /// Whether the phrase failed only because [`Self::remaining`] ends in the middle of it.
    fn is_cut_by_size_limit(&self, failure: usize) -> bool {
        let remaining = self.remaining();
        if !self.is_at_size_limit(remaining.len()) {
            return false;
        }
        if let Some((opener, closer)) = S::DIALECT.block_comment {
            // An unclosed comment may fail at its second character.
            let is_start =
                |&at: &usize| remaining.get(at..).is_some_and(|it| it.starts_with(opener));
            if let Some(start) = (failure.saturating_sub(1)..=failure).find(is_start) {
                return self.source.text()[self.at + start..].contains(closer);
            }
        }
        S::DIALECT
            .tokens(&remaining[failure..])
            .next()
            .is_none_or(|it| failure + it.end() == remaining.len())
    }

    /// Reads the phrase with repairs that cost less than `max_cost`. Returns whether it could.
    /// `failure` is where parsing failed, or `None` for a phrase that parses only by accident.
    fn repair(&mut self, failure: Option<usize>, max_cost: Cost) -> bool {
        let (syntax, context, placement) = (&self.syntax, &self.context, self.placement);
        let try_parse = |text: &str, scoring: Scoring| {
            let pair = grammar::phrase::<S>(text)?;
            let length = pair.as_str().len();
            let cost = scoring.map_or(0, |(trial, role)| {
                let kind = context.build(pair, placement, &|range| trial.locate(range)).kind;
                match role {
                    _ if matches!(kind, Phrase::Semicolon) => ODD,
                    PhraseRole::Repaired => syntax.cost_here(&kind, placement.indent),
                    PhraseRole::Following => syntax.phrase_cost(&kind),
                }
            });
            Ok((length, cost))
        };
        let (dialect, source, start) = (S::DIALECT, self.source.text(), self.at);
        let task = RepairTask { dialect, source, start, failure, max_cost, try_parse: &try_parse };
        let Some(trial) = self.repairer.search(&task) else { return false };
        for (error, tag) in trial.diagnostics() {
            self.report_unless_suppressed(error, tag);
        }
        self.wrong_closers.extend(trial.wrong_closer());
        let whole = self.span(0, 0).to(Span::at(trial.source_end()));
        if trial.is_guess() {
            self.recovery.guessed.push(whole);
            self.suppress_after(whole);
            self.recovery.lose(self.source.slice(whole));
            self.recovery.lose(trial.phrase_text());
        }
        if let Ok(pair) = grammar::matched::<S, _>(S::RULES.phrase, trial.phrase_text()) {
            let mut built = self.context.build(pair, placement, &|range| trial.locate(range));
            if trial.is_guess() && S::is_misleading(&built.kind, self.source.slice(whole)) {
                built.kind = Phrase::Simple(S::Statement::LOST);
            }
            let has_brace = self.source.slice(whole).ends_with(['{', '｛']); // Or a full-width one.
            let has_guessed_brace = match built.kind {
                Phrase::Open(_) => !has_brace,
                _ => has_brace && built.kind.is_delimiter(),
            };
            self.accept(built, Placement { has_guessed_brace, ..self.placement });
        }
        self.at = whole.end();
        true
    }

    fn brace_without_head(&mut self) {
        let span = self.span(0, 1);
        let error = |message: String| Diagnostic::new(Code::ExtraSymbol, span, message);
        let previous = self.phrases.iter().rfind(|phrase| !phrase.kind.is_trivia());
        let follows_head = previous.is_some_and(|it| matches!(it.kind, Phrase::Open(_)));
        if follows_head && !self.placement.starts_line {
            let error = error("`{` is written twice".into());
            self.report_unless_suppressed(error.advise("remove one").fix(span, ""), None);
            self.at = span.end();
        } else {
            let function =
                S::DIALECT.function_noun.map(|it| format!("a {it}, ")).unwrap_or_default();
            let error = error(format!("this `{{` does not belong to {function}a choice or a loop"));
            self.report_unless_suppressed(error.advise("remove it, and its `}`"), None);
            self.accept_lost(Phrase::Open(Head::Lost), span);
        }
    }

    fn accept_lost(&mut self, kind: Phrase<S>, span: Span) {
        self.recovery.lose(self.source.slice(span));
        self.suppress_after(span);
        self.accept_unparsed(kind, span);
    }

    fn accept_unparsed(&mut self, kind: Phrase<S>, span: Span) {
        let (comments, errors) = (Vec::new(), Vec::new());
        self.accept(BuiltPhrase { kind, span, comments, errors, parts: 0 }, self.placement);
    }

    /// Skips the phrase. A head still opens a body, so that the braces stay balanced.
    fn skip(&mut self, failure: usize) {
        let remaining = self.remaining();
        let first = S::DIALECT.tokens(remaining).next().map_or("", |token| token.text);
        let keyword = S::DIALECT.foreign_word(first).unwrap_or(first);
        let last = last_token::<S>(remaining, failure, S::DIALECT.for_keywords.contains(&keyword));
        let span = self.span(0, last.map_or(remaining.len(), |last| last.end()));
        self.report_unless_suppressed(self.unexpected(failure, span, keyword), None);
        self.skipped += span.range().len();
        self.recovery.is_cut_short |= last.is_none() || self.skipped > MAX_SKIPPED_BYTES;
        let (opens, value) = (last.is_some_and(|it| it.text == "{"), S::Expr::invalid(span));
        let kind = match keyword {
            word if !opens => S::marker_with(word, value)
                .map_or(Phrase::Simple(S::Statement::LOST), Phrase::Marker),
            word if word == S::DIALECT.if_word => Phrase::Open(Head::If(value)),
            word if Some(word) == S::DIALECT.else_if_word => Phrase::Open(Head::ElseIf(value)),
            word => Phrase::Open(S::head_with(word, value).map_or(Head::Lost, Head::Own)),
        };
        self.accept_lost(kind, span);
    }

    fn unexpected(&self, failure: usize, phrase: Span, keyword: &str) -> Diagnostic {
        let token = S::DIALECT.tokens(&self.remaining()[failure..]).next();
        let error = match token.filter(|_| self.at + failure < phrase.end()) {
            Some(token) => {
                let message = format!("`{}` does not fit here", shortened(token.text, 30));
                let span = self.span(failure + token.start, failure + token.end());
                Diagnostic::new(Code::Unexpected, span, message)
            }
            None => Diagnostic::new(Code::Unexpected, phrase.after(), "this line stops too soon"),
        };
        let Dialect { examples, example_statement, line_comment, .. } = S::DIALECT;
        error.advise(match examples.iter().find(|(first, _)| *first == keyword) {
            Some((_, shape)) => format!("follow this pattern: `{shape}`"),
            None => format!(
                "write a statement, such as `{example_statement}`, or start a comment with `{line_comment}`"
            ),
        })
    }
}

/// The last token to skip, of a phrase that fails at the given offset.
/// `has_semicolons` is for the head of a `for`, which a `;` does not end.
fn last_token<S: Syntax>(text: &str, failure: usize, has_semicolons: bool) -> Option<Token<'_>> {
    // `lists` counts the open braces of list values, as in `a = {1, 2}`, which start no body.
    let (mut lists, mut previous) = (0usize, None::<Token>);
    for (count, token) in S::DIALECT.tokens(text).enumerate() {
        let is_past_failure = token.end() > failure;
        let before = previous.map_or("", |previous| previous.text);
        let starts_phrase = || grammar::phrase::<S>(&text[token.start..]).is_ok();
        let is_continued = lists > 0 || matches!(before, "," | "(") || token.text == "{";
        let is_next_line =
            token.starts_line && (!is_continued || token.is_keyword && starts_phrase());
        if previous.is_some()
            && is_past_failure
            && (is_next_line || token.text == "}" && lists == 0)
        {
            return previous;
        }
        match token.text {
            _ if count == MAX_SKIPPED_TOKENS => return None,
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

/// Where brackets first get deeper than the limit, in text that the grammar has matched.
fn too_deep_bracket<S: Syntax>(text: &str) -> Option<usize> {
    text.match_indices(['(', '[', '{']).nth(limits::NESTING)?; // Too few brackets to need lexing.
    let mut depth = 0usize;
    let is_too_deep = |token: &Token| {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > limits::NESTING + 1 // A phrase's own pair, as in `if (...)`, does not count.
    };
    S::DIALECT.tokens(text).take(MAX_SKIPPED_TOKENS).find(is_too_deep).map(|token| token.start)
}
