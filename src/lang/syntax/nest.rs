//! Nests phrases into statements and their bodies, by recursive descent.
//!
//! ```text
//! statement = simple | choice | head body
//! body      = statement* "}"
//! choice    = if_head body (else_if_head body)* (else_head body)?
//! ```

use super::ast::{Body, Choice, Recovery, Statement, StatementKind};
use super::braces::{balanced, extra_brace};
use super::phrase::{Head, MarkerKind, Phrase, PlacedPhrase};
use super::{Expression, Recover, Syntax, read};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::limits;
use crate::source::{Comment, Source, Span, Trivia};

pub struct TreeBuilder<'a, S: Syntax> {
    /// The phrases not yet taken. Their braces match, unless parsing was cut short.
    pub rest: std::vec::IntoIter<PlacedPhrase<S>>,
    pub source: &'a Source,
    pub report: &'a mut Report,
    pub recovery: Recovery,
    /// The last phrase taken that was not trivia.
    pub last: Span,
    /// Whether a `}` was reported missing or extra, so bodies may not end where the author meant.
    pub has_repaired_braces: bool,
    /// Whether the last phrase taken was a head without a `{`.
    is_braceless: bool,
    depth: usize,
    /// The `depth` (the number of open bodies) inside the innermost body that has no braces.
    braceless_depth: Option<usize>,
    pub own: S::TreeState,
}

/// Reads the phrases and balances their braces, then calls `nest` to build the tree from them.
pub fn parse_with<S: Recover, T>(
    syntax: S,
    source: &Source,
    report: &mut Report,
    nest: impl FnOnce(&mut TreeBuilder<S>) -> T,
) -> (T, Recovery) {
    let mut recovery = Recovery::default();
    let mut phrases = read::phrases(syntax, source, report, &mut recovery);
    let errors_before = report.error_count();
    if !recovery.is_cut_short {
        phrases = balanced(phrases, source, report, &mut recovery);
    }
    let mut tree = TreeBuilder {
        rest: phrases.into_iter(),
        has_repaired_braces: report.error_count() > errors_before,
        source,
        report,
        recovery,
        last: Span::default(),
        is_braceless: false,
        depth: 0,
        braceless_depth: None,
        own: S::TreeState::default(),
    };
    (nest(&mut tree), tree.recovery)
}

impl<S: Syntax> TreeBuilder<'_, S> {
    pub fn peek(&self) -> Option<&PlacedPhrase<S>> {
        self.rest.as_slice().first()
    }

    pub fn peek_code(&self) -> Option<&PlacedPhrase<S>> {
        self.rest.as_slice().iter().find(|phrase| !phrase.kind.is_trivia())
    }

    pub fn take_if(&mut self, is_wanted: impl Fn(&Phrase<S>) -> bool) -> Option<PlacedPhrase<S>> {
        if !is_wanted(&self.peek()?.kind) {
            return None;
        }
        let phrase = self.rest.next()?;
        if !phrase.kind.is_trivia() {
            (self.last, self.is_braceless) = (phrase.span, phrase.placement.is_braceless);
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

    /// Records that everything from `first` to the last phrase taken is left out of the tree.
    pub fn lose_from(&mut self, first: Span) {
        self.recovery.lose(self.source.slice(first.to(self.last)));
    }

    /// Takes at least one phrase. Returns `None` for a phrase such as an extra `;` or `}`.
    pub fn statement(&mut self) -> Option<Statement<S::Statement>> {
        let PlacedPhrase { kind, span, .. } = self.take_if(|_| true)?;
        let kind = match kind {
            Phrase::Simple(kind) => kind,
            Phrase::Open(Head::Own(head)) => S::compound(self, head, span)?,
            Phrase::Open(Head::Lost) => self.lost_body(span),
            Phrase::Open(head) => self.choice(head, span),
            Phrase::Marker(marker) => {
                S::report_misplaced(self, marker, span);
                self.lose_from(span);
                S::Statement::LOST
            }
            Phrase::Semicolon => {
                let error = Diagnostic::new(Code::ExtraSymbol, span, "this `;` is not needed");
                self.report(error.advise("remove it").fix(span, ""));
                return None;
            }
            Phrase::Close => {
                self.report(extra_brace(span));
                return None;
            }
        };
        Some(Statement { kind, span })
    }

    pub fn take_while(&mut self, more: impl Fn(&Self) -> bool) -> Vec<Statement<S::Statement>> {
        let mut statements = Vec::new();
        while more(self) {
            statements.extend(self.statement());
        }
        statements
    }

    /// `statement* "}"`, after the head with this span.
    pub fn body(&mut self, head: Span) -> Body<S::Statement> {
        if self.is_braceless {
            return self.braceless_body(head);
        }
        self.enter(head);
        let mut statements = self.take_while(Self::is_inside_braces);
        statements.shrink_to_fit();
        Body { statements, head, end: self.leave() }
    }

    pub fn is_inside_braces(&self) -> bool {
        self.peek()
            .is_some_and(|next| !matches!(next.kind, Phrase::Close) && !next.kind.is_delimiter())
    }

    /// Goes one body deeper, and stops parsing if that is beyond the limit.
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

    /// Ends the innermost body. Returns the span of its `}`, or an empty one if it has none.
    pub fn leave(&mut self) -> Span {
        self.depth -= 1;
        self.take_if(|kind| matches!(kind, Phrase::Close)).map_or(self.last.after(), |it| it.span)
    }

    /// Drops the rest of a body, up to its `}`. A label such as `item 1:` causes no error here.
    pub fn skip_body(&mut self) {
        while self.is_inside_braces() {
            if self.take_if(|kind| kind.is_marker(MarkerKind::Label)).is_none() {
                self.statement();
            }
        }
    }

    /// Reports and drops the `;` in `}; else {`, so that the `else` causes no second error.
    pub fn drop_semicolon_before(&mut self, continues: impl Fn(&Phrase<S>) -> bool) {
        if let [PlacedPhrase { kind: Phrase::Semicolon, .. }, next, ..] = self.rest.as_slice()
            && continues(&next.kind)
        {
            self.statement();
        }
    }

    /// Takes the next phrase of code if it is wanted. The comments before it go in `comments`.
    pub fn next_after_comments(
        &mut self,
        is_wanted: impl Fn(&Phrase<S>) -> bool,
        comments: &mut Vec<Statement<S::Statement>>,
    ) -> Option<PlacedPhrase<S>> {
        self.peek_code().filter(|next| is_wanted(&next.kind))?;
        self.take_comments(Phrase::is_trivia, comments);
        self.take_if(is_wanted)
    }

    /// Moves the wanted comments to `comments`. Each leaves its line, so it is no longer trailing.
    fn take_comments(
        &mut self,
        is_wanted: fn(&Phrase<S>) -> bool,
        comments: &mut Vec<Statement<S::Statement>>,
    ) {
        while let Some(PlacedPhrase { kind, span, .. }) = self.take_if(is_wanted) {
            if let Some(Trivia::Comment(comment)) = kind.trivia() {
                let comment = Comment { is_trailing: false, ..comment.clone() };
                let kind = S::Statement::from_trivia(Trivia::Comment(comment));
                comments.push(Statement { kind, span });
            }
        }
    }

    /// A body without braces, as in `if (a) f()`. Its statement's last character serves as its `}`.
    fn braceless_body(&mut self, head: Span) -> Body<S::Statement> {
        self.enter(head);
        let outer = self.braceless_depth.replace(self.depth);
        // Taking trivia does not change `last`, so this takes any comments and then one statement.
        let mut statements = self.take_while(|tree| tree.is_inside_braces() && tree.last == head);
        self.braceless_depth = outer;
        if self.peek().is_some_and(|next| next.kind.is_trailing_comment()) {
            statements.extend(self.statement());
        }
        self.depth -= 1;
        let end = self.last.end();
        let last_character = self.source.text().floor_char_boundary(end.saturating_sub(1));
        Body { statements, head, end: Span::new(last_character, end) }
    }

    /// Drops all the remaining phrases, which ends every loop that is taking them.
    fn stop(&mut self) {
        self.recovery.is_cut_short |= self.peek().is_some();
        self.rest = Vec::new().into_iter();
    }

    /// Drops a body whose head could not be read, with whatever continues it.
    fn lost_body(&mut self, head: Span) -> S::Statement {
        let continues = |kind: &Phrase<S>| {
            kind.is_else() || kind.is_marker(MarkerKind::Tail) || matches!(kind, Phrase::Semicolon)
        };
        self.enter(head);
        self.skip_body();
        self.leave();
        while let Some(PlacedPhrase { kind: Phrase::Open(_), span, .. }) = self.take_if(continues) {
            self.body(span);
        }
        self.lose_from(head);
        S::Statement::LOST
    }

    /// Builds an `if` with its `else if`s and `else`. A `head` that is not an `if` is reported.
    fn choice(&mut self, head: Head<S>, span: Span) -> S::Statement {
        if !matches!(head, Head::If(_)) {
            self.report_missing_if(head.keyword(), span);
        }
        let condition = match head {
            Head::If(condition) | Head::ElseIf(condition) => condition,
            _ => S::Expr::invalid(span),
        };
        let mut choice = Choice { arms: vec![(condition, self.arm(span))], otherwise: None };
        while self.next_arm(&mut choice) {}
        S::choice(self, choice)
    }

    /// Adds the next `else if` or `else` to the choice. Returns whether there was one.
    fn next_arm(&mut self, Choice { arms, otherwise }: &mut Choice<S::Expr, S::Statement>) -> bool {
        // The dangling else: in `if (a) if (b) f() else g() else h()`, `h()` is the outer `if`'s.
        if otherwise.is_some() && self.braceless_depth == Some(self.depth) {
            return false;
        }
        self.drop_semicolon_before(Phrase::is_else);
        let mut comments = Vec::new();
        let Some(PlacedPhrase { kind: Phrase::Open(head), span, .. }) =
            self.next_after_comments(Phrase::is_else, &mut comments)
        else {
            return false;
        };
        if let Some(last) = otherwise {
            self.report_late_arm(head.keyword(), span, last.head);
        }
        let mut body = self.arm(span);
        let trails =
            |it: &&Statement<S::Statement>| it.kind.trivia().is_some_and(Trivia::is_trailing);
        let place = body.statements.iter().take_while(trails).count();
        // Comments before the `else` move into its body, after any on the line of its `{`.
        body.statements.splice(place..place, comments);
        match head {
            Head::ElseIf(condition) => arms.push((condition, body)),
            // A second `else` was reported above. As an arm, its body is still checked.
            _ if otherwise.is_some() => arms.push((S::Expr::invalid(span), body)),
            _ => *otherwise = Some(Box::new(body)),
        }
        true
    }

    /// An arm's body. A comment after its `}` moves into the body if `else` is on a later line.
    fn arm(&mut self, head: Span) -> Body<S::Statement> {
        let mut body = self.body(head);
        let line = |span: Span| self.source.line_of(span.start());
        if self.peek_code().is_some_and(|it| it.kind.is_else() && line(it.span) > line(body.end)) {
            self.take_comments(Phrase::is_trailing_comment, &mut body.statements);
        }
        body
    }

    fn report_missing_if(&mut self, word: &str, span: Span) {
        let (first, further) = (S::DIALECT.if_word, S::DIALECT.else_if_word);
        let article = if first.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        let or_further = further.map(|it| format!(" or `{it}`")).unwrap_or_default();
        let message = format!("this `{word}` has no `{first}` before it");
        let error = Diagnostic::new(Code::Misplaced, span, message).label(format!(
            "`{word}` must come straight after the `}}` of {article} `{first}`{or_further}"
        ));
        self.report(match further.filter(|it| self.source.slice(span).starts_with(it)) {
            Some(further) => error
                .advise(format!("to start a new choice, write `{first}`"))
                .fix(Span::new(span.start(), span.start() + further.len()), first),
            None => {
                error.advise(format!("move it up to its `{first}`, with no statement between them"))
            }
        });
    }

    fn report_late_arm(&mut self, word: &str, span: Span, otherwise: Span) {
        let last = S::DIALECT.else_word;
        let advice = match S::DIALECT.else_if_word {
            Some(further) => format!("put every `{further}` first, and one `{last}` last"),
            None => format!("keep only one `{last}`"),
        };
        let message = format!("this `{word}` comes after the `{last}`");
        let error = Diagnostic::new(Code::Misplaced, span, message)
            .related(otherwise, "this already takes every case that is left");
        self.report(error.advise(advice));
    }
}
