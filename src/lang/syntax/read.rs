//! Cuts the text into phrases.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::ast::{Recovery, StatementKind};
use super::build::{BuildContext, BuiltPhrase};
use super::phrase::{Phrase, PlacedPhrase, Placement};
use super::repair::Repairer;
use super::{Recover, Syntax, comments, expression, grammar};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::limits;
use crate::source::{Source, Span, Trivia};

/// What a statement counts as towards the limit on a program's size, where a value counts as 1.
const PARTS_OF_A_STATEMENT: usize = 4;

pub fn phrases<S: Recover>(
    syntax: S,
    source: &Source,
    report: &mut Report,
    recovery: &mut Recovery,
) -> Vec<PlacedPhrase<S>> {
    let mut reader = PhraseReader {
        source,
        report,
        recovery,
        at: 0,
        placement: Placement::default(),
        phrases: Vec::new(),
        parts: 0,
        skipped: 0,
        suppressed_until: 0,
        wrong_closers: Vec::new(),
        missing_closes: None,
        defined_words: OnceCell::new(),
        syntax,
        context: BuildContext { source, precedence: expression::precedence::<S>() },
        repairer: Repairer::default(),
    };
    while !reader.recovery.is_cut_short && reader.skip_space() {
        reader.read_phrase();
        reader.recovery.is_cut_short |= reader.report.is_full();
    }
    reader.phrases
}

pub struct PhraseReader<'a, S: Syntax> {
    pub source: &'a Source,
    pub report: &'a mut Report,
    pub recovery: &'a mut Recovery,
    /// Where the next phrase starts.
    pub at: usize,
    /// The next phrase's placement. All the phrases on a line have the same `indent`.
    pub placement: Placement,
    pub phrases: Vec<PlacedPhrase<S>>,
    parts: usize,
    /// Errors before this offset are suppressed, since a guessed repair may have caused them.
    pub(super) suppressed_until: usize,
    /// The offsets of brackets still to come that stand for a `}`, as the last `)` does in
    /// `if (a) ( f(); )`. They have been reported with their opening bracket.
    pub(super) wrong_closers: Vec<usize>,
    /// How many `}` the file lacks, less the `)` and `]` already read as `}`. Counted on demand.
    missing_closes: Option<usize>,
    /// How many bytes could be neither parsed nor repaired. Too many end the parse.
    pub(super) skipped: usize,
    /// The names that the file defines, so that a call of its own `elif` is not taken for a typo.
    pub(super) defined_words: OnceCell<FxHashSet<&'a str>>,
    /// The parse context: what the language remembers of the phrases so far. See `Recover`.
    pub syntax: S,
    pub(super) context: BuildContext<'a, S>,
    pub(super) repairer: Repairer,
}

impl<'a, S: Recover> PhraseReader<'a, S> {
    /// The text from the next phrase on, as far as one phrase may reach.
    pub fn remaining(&self) -> &'a str {
        let rest = &self.source.text()[self.at..];
        &rest[..rest.floor_char_boundary(limits::STATEMENT_BYTES)]
    }

    /// Keeps a phrase, after the comments that were inside it, and moves past it.
    pub(super) fn accept(&mut self, built: BuiltPhrase<S>, placement: Placement) {
        let BuiltPhrase { kind, span, comments, errors, parts } = built;
        for error in errors {
            if self.repairer.should_report(&error, None) {
                self.report.add(error);
            }
        }
        for (comment, span) in comments {
            let comment = S::Statement::from_trivia(Trivia::Comment(comment));
            self.push(Phrase::Simple(comment), span, placement);
        }
        self.parts += parts;
        self.push(kind, span, placement);
        self.at = span.end();
        if self.parts > limits::PROGRAM_PARTS {
            let message = "this program has too many statements, values and operators";
            let error = Diagnostic::new(Code::TooLarge, span.before(), message);
            self.abort(error.label("the limit is reached here").advise("make it smaller"));
        }
    }

    pub(super) fn abort(&mut self, error: Diagnostic) {
        self.report.add(error);
        self.recovery.is_cut_short = true;
    }

    pub(super) fn abort_at_long_phrase(&mut self) {
        let megabytes = limits::STATEMENT_BYTES >> 20;
        let message = format!("this statement or comment is longer than {megabytes} MB");
        let error = Diagnostic::new(Code::TooLarge, Span::at(self.at), message);
        self.abort(error.advise("split it into several"));
    }

    /// Whether an offset in [`Self::remaining`] is at its end, with more of the source beyond.
    pub(super) fn is_at_size_limit(&self, offset: usize) -> bool {
        let length = self.remaining().len();
        offset >= length && self.at + length < self.source.text().len()
    }

    fn push(&mut self, kind: Phrase<S>, span: Span, placement: Placement) {
        self.parts += PARTS_OF_A_STATEMENT;
        self.syntax.note(&kind, placement);
        self.phrases.push(PlacedPhrase { kind, span, placement });
    }

    /// Moves to the next phrase, and keeps one blank line if any precede it. False at the end.
    fn skip_space(&mut self) -> bool {
        let space = grammar::leading_space(&self.source.text()[self.at..]);
        let (above, indent) = space.rsplit_once('\n').unwrap_or(("", space));
        self.placement.starts_line = self.at == 0 || indent.len() < space.len();
        if self.placement.starts_line {
            self.placement.indent = comments::width(indent);
        }
        self.at += space.len();
        let has_more = self.at < self.source.text().len();
        if has_more && above.contains('\n') {
            let blank = Phrase::Simple(S::Statement::from_trivia(Trivia::BlankLine));
            self.push(blank, Span::at(self.at), self.placement);
        }
        has_more
    }

    /// Reads a `]` or `)` that starts a line as a `}`, if the file has more `{` than `}`.
    fn read_mistyped_close(&mut self) -> bool {
        let bracket = self.remaining().get(..1).filter(|it| matches!(*it, "]" | ")"));
        let is_reported = self.wrong_closers.last() == Some(&self.at);
        let Some(bracket) = bracket.filter(|_| self.placement.starts_line && !is_reported) else {
            return false;
        };
        let count =
            |text| S::DIALECT.tokens(self.source.text()).filter(|it| it.text == text).count();
        let missing =
            self.missing_closes.get_or_insert_with(|| count("{").saturating_sub(count("}")));
        if *missing == 0 {
            return false;
        }
        *missing -= 1;
        let span = self.span(0, 1);
        let error =
            Diagnostic::new(Code::Unexpected, span, format!("this `{bracket}` should be `}}`"));
        self.report.add(error.advise("end the body with `}`").fix(span, "}"));
        self.push(Phrase::Close, span, self.placement);
        self.at = span.end();
        true
    }

    fn read_phrase(&mut self) {
        let pair = match grammar::phrase::<S>(self.remaining()) {
            Ok(pair) => pair,
            Err(_) if self.read_mistyped_close() => return,
            Err(failure) => return self.recover(failure),
        };
        if self.is_at_size_limit(pair.as_str().len()) {
            return self.abort_at_long_phrase();
        }
        let at = self.at;
        let locate = |range: Range<usize>| Span::new(at + range.start, at + range.end);
        let has_brace = pair.as_str().ends_with('{');
        let built = self.context.build(pair, self.placement, &locate);
        if !self.repair_suspect(&built) {
            let is_braceless = !has_brace && matches!(built.kind, Phrase::Open(_));
            self.accept(built, Placement { is_braceless, ..self.placement });
        }
    }
}
