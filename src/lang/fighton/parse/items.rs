//! Nests phrases into the top-level items, and checks the delimiters around them. `PAUSE` is also
//! called the *main quest*. An item here is not the `item` of a `bag`.

use super::{Fighton, Head, Marker, OwnHead, Phrase, PlacedPhrase};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::fighton::ast::{Body, Item, Quest, Statement, StatementKind, Tower};
use crate::lang::syntax::{Syntax, TreeBuilder};
use crate::source::Span;

const SMALLEST_PROGRAM: &str = "START\n    PAUSE():\n        say(\"Hello!\\n\");\n    PLAY\nEND";

/// FightØn's own state in the `TreeBuilder`, which has it as `self.own`.
#[derive(Default)]
pub struct TreeState {
    items: Vec<Item>,
    /// The main quest's index in `items`, and the span of `PAUSE():`, empty if that was left out.
    pause: Option<(usize, Span)>,
    pub enclosing: Enclosing,
}

/// The kind of item whose body is being built.
#[derive(Clone, Copy, Default)]
pub enum Enclosing {
    #[default]
    Pause,
    Quest,
    Tower,
}

/// Which delimiters the program has anywhere, counting text that error recovery skipped.
#[derive(Clone, Copy)]
struct Delimiters {
    has_start: bool,
    has_pause: bool,
    has_end: bool,
}

impl TreeBuilder<'_, Fighton> {
    /// Builds a quest or a tower, and puts it above the main quest wherever it was written.
    pub(super) fn global(&mut self, head: OwnHead, span: Span) {
        let outer = self.own.enclosing;
        match head {
            OwnHead::Quest(quest) => {
                self.own.enclosing = Enclosing::Quest;
                let body = self.body(span);
                self.add(Item::Quest(Quest { body, ..*quest }));
            }
            OwnHead::Tower(name) => {
                self.own.enclosing = Enclosing::Tower;
                let body = self.members(span);
                self.add(Item::Tower(Tower { name, body }));
            }
            _ => {}
        }
        self.own.enclosing = outer;
    }

    fn add(&mut self, item: Item) {
        match &mut self.own.pause {
            Some((place, _)) => {
                self.own.items.insert(*place, item);
                *place += 1;
            }
            None => self.own.items.push(item),
        }
    }

    /// `"START" (declaration | tower | quest)* "PAUSE():" statement* "PLAY" "END"`
    pub(super) fn program(&mut self) -> Vec<Item> {
        let Some(first) = self.peek_code().map(|phrase| phrase.span) else {
            if self.report.error_count() == 0 {
                let advice = format!("start from the smallest one:\n{SMALLEST_PROGRAM}");
                let message = "there is no program here";
                self.report(Diagnostic::new(Code::EmptyFile, Span::at(0), message).advise(advice));
            }
            return Vec::new();
        };
        let delimiters = self.check_start(first);
        let (mut end, mut is_first) = (None, true);
        while let Some(next) = self.peek() {
            let (span, is_code) = (next.span, !next.kind.is_trivia());
            match next.kind {
                Phrase::Simple(StatementKind::Trivia(_) | StatementKind::Declaration(_)) => {
                    self.simple_item();
                }
                Phrase::Marker(Marker::Start | Marker::End | Marker::Play) => {
                    self.delimiter(is_first, &mut end)
                }
                Phrase::Marker(Marker::Pause) => self.pause(end),
                Phrase::Open(ref head) if head.is_global() => self.quest_or_tower(),
                Phrase::Simple(StatementKind::Lost)
                | Phrase::Open(Head::Lost)
                | Phrase::Semicolon
                | Phrase::Close => {
                    self.statement();
                    self.lose_from(span);
                }
                _ if self.own.pause.is_none() && !delimiters.has_pause => {
                    self.headless_pause(span, delimiters)
                }
                _ => self.misplaced_statements(span),
            }
            is_first &= !is_code;
        }
        self.check_ending(delimiters, end);
        std::mem::take(&mut self.own.items)
    }

    fn check_start(&mut self, first: Span) -> Delimiters {
        let has = |word: &str, is_it: fn(&Phrase) -> bool| {
            self.rest.as_slice().iter().any(|phrase| is_it(&phrase.kind))
                || self.recovery.lost_names.contains(word)
        };
        let delimiters = Delimiters {
            has_start: has("START", |kind| matches!(kind, Phrase::Marker(Marker::Start))),
            has_pause: has("PAUSE", |kind| matches!(kind, Phrase::Marker(Marker::Pause))),
            has_end: has("END", |kind| matches!(kind, Phrase::Marker(Marker::End))),
        };
        // If parsing stopped before any `PAUSE():`, the delimiters may be in the unread text.
        if delimiters.has_start || self.recovery.is_cut_short && !delimiters.has_pause {
            return delimiters;
        }
        let error = |message| Diagnostic::new(Code::MissingDelimiter, first, message);
        self.report(if delimiters.has_pause && delimiters.has_end {
            error("the program does not begin with `START`")
                .advise("add a line that says `START` above this one")
        } else {
            error("a program needs `START`, `PAUSE():`, `PLAY` and `END` around it")
                .advise(format!("give it this shape:\n{SMALLEST_PROGRAM}"))
        });
        delimiters
    }

    fn check_ending(&mut self, delimiters: Delimiters, end: Option<Span>) {
        let place = end.unwrap_or(self.last);
        let error = |message| Diagnostic::new(Code::MissingDelimiter, place, message);
        // Without a `START`, `check_start` gives the only error about missing delimiters.
        if !delimiters.has_start {
            return;
        }
        if self.own.pause.is_none() && !delimiters.has_pause {
            self.report(
                error("the program has no `PAUSE():`, which is where it starts to run")
                    .advise(format!("give it this shape:\n{SMALLEST_PROGRAM}")),
            );
        } else if !delimiters.has_end && !self.last.range().is_empty() {
            self.report(
                error("the program does not finish with `END`")
                    .advise("add a line that says `END` below this one"),
            );
        }
    }

    fn simple_item(&mut self) {
        let Some(Statement { kind, span }) = self.statement() else { return };
        match kind {
            StatementKind::Trivia(trivia) => self.own.items.push(Item::Trivia(trivia, span)),
            StatementKind::Declaration(declaration) => {
                self.check_above_pause("variable", span);
                self.add(Item::Declaration(declaration));
            }
            _ => {}
        }
    }

    fn quest_or_tower(&mut self) {
        if let Some(PlacedPhrase { kind: Phrase::Open(Head::Own(head)), span, .. }) =
            self.take_if(|_| true)
        {
            self.check_above_pause(Fighton::keyword(&head), span);
            self.global(head, span);
        }
    }

    fn check_above_pause(&mut self, what: &str, span: Span) {
        if let Some((_, pause)) = self.own.pause.filter(|(_, pause)| pause.end() > pause.start()) {
            self.report(
                Diagnostic::new(Code::Misplaced, span, format!("this {what} comes too late"))
                    .related(pause, "the main quest must be last")
                    .advise(format!("move the {what} above `PAUSE():`")),
            );
        }
    }

    /// Takes a `START`, an `END`, or a `PLAY` that closes nothing, and reports it if misplaced.
    fn delimiter(&mut self, is_first: bool, end: &mut Option<Span>) {
        let Some(PlacedPhrase { kind, span, .. }) = self.take_if(|_| true) else { return };
        let (message, advice) = match kind {
            Phrase::Marker(Marker::Start) if is_first => return,
            Phrase::Marker(Marker::Start) => (
                "`START` must be the first word of the program",
                "keep one `START`, with nothing but comments above it",
            ),
            Phrase::Marker(Marker::End) if end.is_none() => {
                *end = Some(span);
                return;
            }
            Phrase::Marker(Marker::End) => {
                ("the program has already ended", "keep only the last `END`")
            }
            _ if self.own.pause.is_none() && self.recovery.lost_names.contains("PAUSE") => return,
            _ => (
                "this `PLAY` has no `PAUSE():` to close",
                "`PLAY` is written once, after the last statement of `PAUSE():`",
            ),
        };
        self.report(Diagnostic::new(Code::Misplaced, span, message).advise(advice));
    }

    /// `"PAUSE():" statement* "PLAY"`. `end` is any misplaced `END` above the `PAUSE():`.
    fn pause(&mut self, end: Option<Span>) {
        let Some(PlacedPhrase { span, placement, .. }) = self.take_if(|_| true) else { return };
        if let Some((_, first)) = self.own.pause {
            self.report(
                Diagnostic::new(Code::Misplaced, span, "a program can have only one `PAUSE`")
                    .related(first, "the first is here")
                    .advise("move these statements into the first, or into a quest of their own"),
            );
            self.pause_body(span, false);
            return self.lose_from(span);
        }
        if let Some(end) = end {
            self.report(
                Diagnostic::new(Code::Misplaced, end, "this `END` comes before `PAUSE():`")
                    .advise("move it to the last line of the program"),
            );
        }
        self.add_pause(span, !placement.has_guessed_brace);
    }

    /// Recovers from a missing `PAUSE():` by treating the statements from here as its body.
    fn headless_pause(&mut self, first: Span, delimiters: Delimiters) {
        if delimiters.has_start {
            self.report(
                Diagnostic::new(Code::MissingDelimiter, first, "the program has no `PAUSE():`")
                    .label("this statement is not inside any quest")
                    .advise("put the statements to run between `PAUSE():` and `PLAY`"),
            );
        }
        self.add_pause(first.before(), false);
    }

    fn add_pause(&mut self, head: Span, needs_play: bool) {
        let body = self.pause_body(head, needs_play);
        self.own.pause = Some((self.own.items.len(), head));
        self.own.items.push(Item::Pause(body));
    }

    fn pause_body(&mut self, head: Span, needs_play: bool) -> Body {
        self.own.enclosing = Enclosing::Pause;
        let statements = self.take_while(|it| it.peek().is_some_and(|it| !it.kind.is_delimiter()));
        let is_play = |kind: &Phrase| matches!(kind, Phrase::Marker(Marker::Play));
        let play = self.take_if(is_play).map(|play| play.span);
        let has_later_play = || self.rest.as_slice().iter().any(|it| is_play(&it.kind));
        if play.is_none() && needs_play && !self.recovery.lost_names.contains("PLAY") {
            let error = |span| {
                Diagnostic::new(
                    Code::MissingDelimiter,
                    span,
                    "`PAUSE():` is never closed by `PLAY`",
                )
                .related(head, "it starts here")
            };
            match self.peek() {
                // `PLAY` does come later. The stray `START` or `PAUSE` gets its own error.
                Some(PlacedPhrase {
                    kind: Phrase::Marker(Marker::Start | Marker::Pause), ..
                }) if has_later_play() => {}
                Some(next) => {
                    let advice =
                        format!("add `PLAY` before this `{}`", self.source.slice(next.span));
                    self.report(error(next.span).advise(advice));
                    self.drop_late_play();
                }
                None => {
                    self.report(error(self.last).advise("add `PLAY` and then `END` after this"));
                    // An empty `last` stops `check_ending` from reporting the missing `END` again.
                    self.last = self.last.after();
                }
            }
        }
        Body { statements, head, end: play.unwrap_or(self.last.after()) }
    }

    /// Drops the `PLAY` of `END PLAY`, so that the swap is one error.
    fn drop_late_play(&mut self) {
        let mut delimiters =
            self.rest.as_mut_slice().iter_mut().filter(|it| it.kind.is_delimiter());
        if let Some(play @ PlacedPhrase { kind: Phrase::Marker(Marker::Play), .. }) =
            delimiters.nth(1)
        {
            play.kind = Phrase::Simple(StatementKind::Lost);
        }
    }

    /// Skips a run of statements that are outside every quest, with one error for them all.
    fn misplaced_statements(&mut self, first: Span) {
        let error =
            Diagnostic::new(Code::Misplaced, first, "this statement is outside every quest");
        let follows_lost_pause =
            self.own.pause.is_none() && self.recovery.lost_names.contains("PAUSE");
        if !follows_lost_pause {
            self.report(error.advise(match self.own.pause {
                Some(_) => "move it above `PLAY`, so that it is inside `PAUSE():`",
                None => "move it between `PAUSE():` and `PLAY`, or into a quest",
            }));
        }
        self.statement();
        while self.peek_code().is_some_and(|next| match &next.kind {
            Phrase::Simple(StatementKind::Declaration(_)) => self.own.pause.is_some(),
            Phrase::Open(head) => !head.is_global(),
            other => !other.is_delimiter(),
        }) {
            while self.take_if(Phrase::is_trivia).is_some() {}
            self.statement();
        }
        self.lose_from(first);
    }
}
