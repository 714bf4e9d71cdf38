//! Nests phrases into statements and their bodies.

use super::Syntax;
use super::ast::{Body, Recovery, Statement, StatementKind};
use super::braces::extra_brace;
use super::phrase::{Head, Kind, Mark, Phrase};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::limits;
use crate::source::{Comment, Source, Span, Trivia};

pub struct Assembler<'a, S: Syntax> {
    /// Their braces match, unless parsing was cut short.
    pub rest: std::vec::IntoIter<Phrase<S>>,
    pub source: &'a Source,
    report: &'a mut Report,
    pub recovery: &'a mut Recovery,
    /// The last phrase taken that was not trivia.
    pub last: Span,
    /// If so, the bodies may not end where the author meant them to.
    pub has_mended_braces: bool,
    /// Whether the last phrase taken was a head without a `{`.
    is_braceless: bool,
    depth: usize,
    /// The depth of the innermost body that has no braces.
    lone_depth: Option<usize>,
    pub own: S::Assembly,
}

impl<'a, S: Syntax> Assembler<'a, S> {
    pub(super) fn new(
        phrases: Vec<Phrase<S>>,
        source: &'a Source,
        report: &'a mut Report,
        recovery: &'a mut Recovery,
    ) -> Self {
        let (rest, last, own) = (phrases.into_iter(), Span::default(), S::Assembly::default());
        Self {
            rest,
            source,
            report,
            recovery,
            last,
            has_mended_braces: false,
            is_braceless: false,
            depth: 0,
            lone_depth: None,
            own,
        }
    }

    pub fn peek(&self) -> Option<&Phrase<S>> {
        self.rest.as_slice().first()
    }

    /// The next phrase that is not trivia.
    pub fn peek_code(&self) -> Option<&Phrase<S>> {
        self.rest.as_slice().iter().find(|phrase| !phrase.kind.is_trivia())
    }

    pub fn take_if(&mut self, is_wanted: impl Fn(&Kind<S>) -> bool) -> Option<Phrase<S>> {
        self.peek().filter(|phrase| is_wanted(&phrase.kind))?;
        let phrase = self.rest.next()?;
        if !phrase.kind.is_trivia() {
            (self.last, self.is_braceless) = (phrase.span, phrase.layout.is_braceless);
        }
        Some(phrase)
    }

    pub fn report(&mut self, error: Diagnostic) {
        // What seems to be missing at the end may be in the text that was not read.
        if !self.recovery.is_cut_short || self.peek().is_some() {
            self.report.add(error);
        }
        if self.report.is_full() {
            self.stop();
        }
    }

    pub fn has_reported(&self) -> bool {
        self.report.error_count() > 0
    }

    /// Leaves everything from `first` to the last phrase taken out of the tree.
    pub fn lose_from(&mut self, first: Span) {
        self.recovery.lose(self.source.slice(first.to(self.last)));
    }

    /// Takes at least one phrase. Gives nothing for what is not a statement here.
    pub fn statement(&mut self) -> Option<Statement<S::Statement>> {
        let Phrase { kind, span, .. } = self.take_if(|_| true)?;
        let kind = match kind {
            Kind::Simple(kind) => kind,
            Kind::Open(Head::Own(opening)) => S::compound(self, opening, span)?,
            Kind::Open(Head::Lost) => self.lost_body(span),
            Kind::Open(head) => self.choice(head, span),
            Kind::Mark(mark) => S::stray(self, mark, span)?,
            Kind::Semicolon => {
                let error = Diagnostic::new(Code::ExtraSymbol, span, "this `;` is not needed");
                self.report(error.advise("remove it").fix(span, ""));
                return None;
            }
            Kind::Close => {
                self.report(extra_brace(span));
                return None;
            }
        };
        Some(Statement { kind, span })
    }

    /// The statements after a head, and their `}`.
    pub fn body(&mut self, head: Span) -> Body<S::Statement> {
        if self.is_braceless {
            return self.lone_statement(head);
        }
        let mut statements = Vec::new();
        self.enter(head);
        while self.is_inside_braces() {
            statements.extend(self.statement());
        }
        statements.shrink_to_fit();
        Body { statements, head, end: self.leave() }
    }

    pub fn is_inside_braces(&self) -> bool {
        self.peek().is_some_and(|next| !matches!(next.kind, Kind::Close) && !next.kind.is_frame())
    }

    pub fn enter(&mut self, head: Span) {
        self.depth += 1;
        if self.depth > limits::NESTING {
            let message = format!("bodies are nested more than {} deep here", limits::NESTING);
            let advice = match S::DIALECT.function_noun {
                Some(noun) => format!("move the inner ones into {noun}s of their own"),
                None => "put some of them one after another instead".to_owned(),
            };
            self.report(Diagnostic::new(Code::TooDeep, head, message).advise(advice));
            self.stop();
            self.recovery.is_cut_short = true;
        }
    }

    /// Takes the `}` of the body that was entered last.
    pub fn leave(&mut self) -> Span {
        self.depth -= 1;
        self.take_if(|kind| matches!(kind, Kind::Close)).map_or(self.last.after(), |it| it.span)
    }

    /// Drops the rest of a body, up to its `}`.
    pub fn skip_body(&mut self) {
        while self.is_inside_braces() {
            if self.take_if(|kind| kind.is_mark(Mark::is_label)).is_none() {
                self.statement();
            }
        }
    }

    /// Reports a `;` between a body and what continues it, so that it is only one mistake.
    pub fn drop_semicolon_before(&mut self, continues: impl Fn(&Kind<S>) -> bool) {
        if let [Phrase { kind: Kind::Semicolon, .. }, next, ..] = self.rest.as_slice()
            && continues(&next.kind)
        {
            self.statement();
        }
    }

    /// Takes the next phrase of code if it is wanted, and keeps the comments before it.
    pub fn next_after_comments(
        &mut self,
        is_wanted: impl Fn(&Kind<S>) -> bool,
        comments: &mut Vec<Statement<S::Statement>>,
    ) -> Option<Phrase<S>> {
        self.peek_code().filter(|next| is_wanted(&next.kind))?;
        self.take_comments(Kind::is_trivia, comments);
        self.take_if(is_wanted)
    }

    /// Takes trivia, and keeps its comments, each for a line of its own.
    pub(super) fn take_comments(
        &mut self,
        is_wanted: fn(&Kind<S>) -> bool,
        comments: &mut Vec<Statement<S::Statement>>,
    ) {
        while let Some(Phrase { kind, span, .. }) = self.take_if(is_wanted) {
            if let Some(Trivia::Comment(comment)) = kind.trivia() {
                let comment = Comment { is_trailing: false, ..comment.clone() };
                let kind = S::Statement::from_trivia(Trivia::Comment(comment));
                comments.push(Statement { kind, span });
            }
        }
    }

    pub(super) fn is_in_lone_statement(&self) -> bool {
        self.lone_depth == Some(self.depth)
    }

    /// A body without braces. It ends with its statement's last character.
    fn lone_statement(&mut self, head: Span) -> Body<S::Statement> {
        let mut statements = Vec::new();
        self.enter(head);
        let outer = self.lone_depth.replace(self.depth);
        while self.is_inside_braces() && self.last == head {
            statements.extend(self.statement());
        }
        self.lone_depth = outer;
        if self.peek().is_some_and(|next| next.kind.trivia().is_some_and(Trivia::is_trailing)) {
            statements.extend(self.statement());
        }
        self.depth -= 1;
        let end = self.last.end();
        let last_character = self.source.text().floor_char_boundary(end.saturating_sub(1));
        Body { statements, head, end: Span::new(last_character, end) }
    }

    fn stop(&mut self) {
        self.recovery.is_cut_short |= self.peek().is_some();
        self.rest = Vec::new().into_iter();
    }

    /// Drops a body whose head could not be read, with whatever continues it.
    fn lost_body(&mut self, head: Span) -> S::Statement {
        let continues = |kind: &Kind<S>| {
            kind.is_arm() || kind.is_mark(Mark::is_tail) || matches!(kind, Kind::Semicolon)
        };
        self.enter(head);
        self.skip_body();
        self.leave();
        while let Some(Phrase { kind: Kind::Open(_), span, .. }) = self.take_if(continues) {
            self.body(span);
        }
        self.lose_from(head);
        S::Statement::LOST
    }
}
