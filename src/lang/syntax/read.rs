//! Cuts the text into phrases.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::ast::{Recovery, StatementKind};
use super::build::{Bench, Built};
use super::phrase::{Kind, Layout, Phrase};
use super::repair::Workshop;
use super::{Syntax, comments, expression, grammar};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::limits;
use crate::source::{Source, Span, Trivia};

/// What a statement costs in time and memory, as a number of values.
const PARTS_OF_A_STATEMENT: usize = 4;

pub fn phrases<S: Syntax>(
    syntax: S,
    source: &Source,
    report: &mut Report,
    recovery: &mut Recovery,
) -> Vec<Phrase<S>> {
    let mut reader = Reader {
        source,
        report,
        recovery,
        at: 0,
        layout: Layout::default(),
        phrases: Vec::new(),
        parts: 0,
        skipped: 0,
        quiet_until: 0,
        wrong_closers: Vec::new(),
        defined_words: OnceCell::new(),
        syntax,
        bench: Bench { source, precedence: expression::precedence::<S>() },
        workshop: Workshop::default(),
    };
    while !reader.recovery.is_cut_short && reader.skip_space() {
        reader.read_phrase();
        reader.recovery.is_cut_short |= reader.report.is_full();
    }
    reader.phrases
}

pub struct Reader<'a, S: Syntax> {
    pub source: &'a Source,
    pub report: &'a mut Report,
    pub recovery: &'a mut Recovery,
    /// Where the next phrase starts.
    pub at: usize,
    pub layout: Layout,
    pub phrases: Vec<Phrase<S>>,
    parts: usize,
    /// After a guess, what else is wrong on its line may only follow from it.
    pub(super) quiet_until: usize,
    /// The offsets of brackets that stand for a `}`, and have been reported with their `{`.
    pub(super) wrong_closers: Vec<usize>,
    /// How many bytes could be neither parsed nor repaired.
    pub(super) skipped: usize,
    /// Found when a suspect phrase first needs them.
    pub(super) defined_words: OnceCell<FxHashSet<&'a str>>,
    pub syntax: S,
    pub(super) bench: Bench<'a, S>,
    pub(super) workshop: Workshop,
}

impl<'a, S: Syntax> Reader<'a, S> {
    /// The text from the next phrase on, as far as one phrase may reach.
    pub fn window(&self) -> &'a str {
        let rest = &self.source.text()[self.at..];
        &rest[..rest.floor_char_boundary(limits::STATEMENT_BYTES)]
    }

    /// Keeps a phrase, and moves past it.
    pub(super) fn accept(&mut self, built: Built<S>, layout: Layout) {
        let Built { kind, span, comments, errors, parts } = built;
        for error in errors {
            if self.workshop.is_news(&error) {
                self.report.add(error);
            }
        }
        for (comment, span) in comments {
            self.push(
                Kind::Simple(S::Statement::from_trivia(Trivia::Comment(comment))),
                span,
                layout,
            );
        }
        self.parts += parts;
        self.push(kind, span, layout);
        self.at = span.end();
        if self.parts > limits::PROGRAM_PARTS {
            let message = "this program has too many statements, values and operators";
            let error = Diagnostic::new(Code::TooLarge, span.before(), message);
            self.refuse(error.label("the limit is reached here").advise("make it smaller"));
        }
    }

    pub(super) fn refuse(&mut self, error: Diagnostic) {
        self.report.add(error);
        self.recovery.is_cut_short = true;
    }

    pub(super) fn refuse_long_phrase(&mut self) {
        let megabytes = limits::STATEMENT_BYTES >> 20;
        let message = format!("this statement or comment is longer than {megabytes} MB");
        let error = Diagnostic::new(Code::TooLarge, Span::at(self.at), message);
        self.refuse(error.advise("split it into several"));
    }

    /// Whether an offset in the window is at its end, with more of the source beyond.
    pub(super) fn is_at_window_edge(&self, offset: usize) -> bool {
        let length = self.window().len();
        offset >= length && self.at + length < self.source.text().len()
    }

    fn push(&mut self, kind: Kind<S>, span: Span, layout: Layout) {
        self.parts += PARTS_OF_A_STATEMENT;
        self.syntax.note(&kind, layout);
        self.phrases.push(Phrase { kind, span, layout });
    }

    /// Moves to the next phrase, if there is one.
    fn skip_space(&mut self) -> bool {
        let space = grammar::leading_space(&self.source.text()[self.at..]);
        let (above, indent) = space.rsplit_once('\n').unwrap_or(("", space));
        self.layout.starts_line = self.at == 0 || indent.len() < space.len();
        if self.layout.starts_line {
            self.layout.indent = comments::width(indent);
        }
        self.at += space.len();
        let has_more = self.at < self.source.text().len();
        if has_more && above.contains('\n') {
            let blank = Kind::Simple(S::Statement::from_trivia(Trivia::BlankLine));
            self.push(blank, Span::at(self.at), self.layout);
        }
        has_more
    }

    fn read_phrase(&mut self) {
        let pair = match grammar::phrase::<S>(self.window()) {
            Ok(pair) => pair,
            Err(failure) => return self.recover(failure),
        };
        if self.is_at_window_edge(pair.as_str().len()) {
            return self.refuse_long_phrase();
        }
        let at = self.at;
        let locate = |range: Range<usize>| Span::new(at + range.start, at + range.end);
        let has_brace = pair.as_str().ends_with('{');
        let built = self.bench.build(pair, self.layout, &locate);
        if !self.reread(&built) {
            let is_braceless = !has_brace && matches!(built.kind, Kind::Open(_));
            self.accept(built, Layout { is_braceless, ..self.layout });
        }
    }
}
