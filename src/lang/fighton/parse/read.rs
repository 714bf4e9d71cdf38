//! Cuts the text into phrases.

use std::ops::Range;

use super::build::{self, Built};
use super::comments;
use super::context::Context;
use super::phrase::{Kind, Layout, Phrase};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::lang::fighton::ast::{Damage, StatementKind};
use crate::lang::fighton::grammar;
use crate::lang::fighton::repair::Workshop;
use crate::limits;
use crate::source::{Source, Span, Trivia};

/// What a statement costs in time and memory, as a number of values.
const PARTS_OF_A_STATEMENT: usize = 4;

pub fn phrases(
    context: Context,
    source: &Source,
    report: &mut Report,
    damage: &mut Damage,
) -> Vec<Phrase> {
    let mut reader = Reader {
        source,
        report,
        damage,
        at: 0,
        layout: Layout::default(),
        phrases: Vec::new(),
        parts: 0,
        skipped: 0,
        quiet_until: 0,
        wrong_closers: Vec::new(),
        context,
        workshop: Workshop::default(),
    };
    while !reader.damage.is_cut_short && reader.skip_space() {
        reader.read_phrase();
        reader.damage.is_cut_short |= reader.report.is_full();
    }
    reader.phrases
}

pub struct Reader<'a> {
    pub source: &'a Source,
    pub report: &'a mut Report,
    pub damage: &'a mut Damage,
    /// Where the next phrase starts.
    pub at: usize,
    pub layout: Layout,
    pub phrases: Vec<Phrase>,
    parts: usize,
    /// After a guess, what else is wrong on its line may only follow from it.
    pub quiet_until: usize,
    /// The offsets of brackets that stand for a `}`, and have been reported with their `{`.
    pub wrong_closers: Vec<usize>,
    /// How many bytes could be neither parsed nor repaired.
    pub skipped: usize,
    pub context: Context,
    pub workshop: Workshop,
}

impl<'a> Reader<'a> {
    /// The text from the next phrase on, as far as one phrase may reach.
    pub fn window(&self) -> &'a str {
        let rest = &self.source.text()[self.at..];
        &rest[..rest.floor_char_boundary(limits::STATEMENT_BYTES)]
    }

    /// Keeps a phrase, and moves past it.
    pub fn accept(&mut self, built: Built, layout: Layout) {
        let Built { mut kind, span, comments, errors, parts } = built;
        for error in errors {
            if self.workshop.is_news(&error) {
                self.report.add(error);
            }
        }
        for (comment, span) in comments {
            self.push(Kind::Simple(StatementKind::Trivia(Trivia::Comment(comment))), span, layout);
        }
        if let Kind::Simple(StatementKind::Trivia(Trivia::Comment(comment))) = &mut kind {
            comment.is_trailing = !layout.starts_line;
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

    pub fn refuse(&mut self, error: Diagnostic) {
        self.report.add(error);
        self.damage.is_cut_short = true;
    }

    pub fn refuse_long_phrase(&mut self) {
        let megabytes = limits::STATEMENT_BYTES >> 20;
        let message = format!("this statement or comment is longer than {megabytes} MB");
        let error = Diagnostic::new(Code::TooLarge, Span::at(self.at), message);
        self.refuse(error.advise("split it into several"));
    }

    /// Whether an offset in the window is at its end, with more of the source beyond.
    pub fn is_at_window_edge(&self, offset: usize) -> bool {
        let length = self.window().len();
        offset >= length && self.at + length < self.source.text().len()
    }

    fn push(&mut self, kind: Kind, span: Span, layout: Layout) {
        self.parts += PARTS_OF_A_STATEMENT;
        self.context.note(&kind, layout);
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
            let blank = Kind::Simple(StatementKind::Trivia(Trivia::BlankLine));
            self.push(blank, Span::at(self.at), self.layout);
        }
        has_more
    }

    fn read_phrase(&mut self) {
        let pair = match grammar::phrase(self.window()) {
            Ok(pair) => pair,
            Err(failure) => return self.recover(failure),
        };
        if self.is_at_window_edge(pair.as_str().len()) {
            return self.refuse_long_phrase();
        }
        let at = self.at;
        let locate = |range: Range<usize>| Span::new(at + range.start, at + range.end);
        let built = build::phrase(pair, self.layout.indent, &locate);
        if !self.reread(&built) {
            self.accept(built, self.layout);
        }
    }
}
