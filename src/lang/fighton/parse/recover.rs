//! What the reader does where the grammar does not match: have the text repaired, or skip it.

use super::build::{self, Built};
use super::expression::too_many_brackets;
use super::phrase::{Head, Kind, Layout};
use super::read::Reader;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::fighton::ast::{Expr, StatementKind};
use crate::lang::fighton::grammar::{self, Pair, Rule};
use crate::lang::fighton::habits;
use crate::lang::fighton::repair::{Cost, Draft, Job, Role};
use crate::lang::fighton::tokens::{Token, TokenKind, tokens};
use crate::limits;
use crate::source::{Span, shortened};

/// No attempt is made to find the end of a broken statement beyond this many tokens.
const MOST_SKIPPED_TOKENS: usize = 100_000;
/// Parsing stops once this much of a file has been skipped.
const MOST_SKIPPED_BYTES: usize = 500_000;
const MOST_QUIET_BYTES: usize = 40;

impl Reader<'_> {
    /// Gets past a phrase that fails at the given offset.
    pub fn recover(&mut self, failure: usize) {
        let window = self.window();
        if self.wrong_closers.pop_if(|closer| *closer == self.at).is_some() {
            self.accept_bare(Kind::Close, self.span(0, 1));
        } else if self.context.has_ended
            && (self.layout.starts_line || window.starts_with(char::is_alphabetic))
        {
            let first = tokens(window).next().map_or(0, |token| token.end());
            let message = "there is more text after `END`";
            let error = Diagnostic::new(Code::Misplaced, self.span(0, first), message);
            self.report
                .add(error.advise("remove it, or start each line with `$` to make a comment"));
            self.at = self.source.text().len();
        } else if self.is_cut_by_window(failure) {
            self.refuse_long_phrase();
        } else if let Some(bracket) = too_deep_bracket(&window[..failure]) {
            self.refuse(too_many_brackets(self.span(bracket, bracket + 1)));
        } else if window.starts_with('{') {
            self.bare_brace();
        } else if !self.repair(Some(failure), Cost::MAX) {
            self.skip(failure);
        }
    }

    /// Reads a suspect phrase again, if a slip in its first word explains it better.
    pub fn reread(&mut self, built: &Built) -> bool {
        self.context.is_suspect(&built.kind)
            && self.repair(None, self.context.oddity(&built.kind, self.layout.indent))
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

    fn span(&self, start: usize, end: usize) -> Span {
        Span::new(self.at + start, self.at + end)
    }

    fn is_cut_by_window(&self, failure: usize) -> bool {
        let window = self.window();
        if !self.is_at_window_edge(window.len()) {
            return false;
        }
        // An unclosed `</` fails at its second character.
        let start = failure - usize::from(window[..failure].ends_with('<'));
        if window[start..].starts_with("</") {
            return self.source.text()[self.at + start..].contains("/>");
        }
        tokens(&window[failure..]).next().is_none_or(|it| failure + it.end() == window.len())
    }

    /// Whether the phrase was read with repairs that cost less than `ceiling`.
    fn repair(&mut self, failure: Option<usize>, ceiling: Cost) -> bool {
        let (context, indent) = (&self.context, self.layout.indent);
        let judge = |pair: Pair, draft: &Draft, role| {
            let kind = build::phrase(pair, indent, &|range| draft.locate(range)).kind;
            match role {
                Role::Repaired => context.oddity(&kind, indent),
                Role::Following => context.oddity_anywhere(&kind),
            }
        };
        let job =
            Job { source: self.source.text(), start: self.at, failure, ceiling, judge: &judge };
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
        if let Ok(pair) = grammar::matched(Rule::phrase, draft.phrase_text()) {
            let mut built = build::phrase(pair, indent, &|range| draft.locate(range));
            // An array of a guessed shape, or a guessed constant, would make its uses look wrong.
            if let Kind::Simple(StatementKind::Declaration(declaration)) = &built.kind
                && draft.is_guess()
                && (declaration.stock.is_some() || self.source.slice(whole).contains(['[', ']']))
            {
                built.kind = Kind::Simple(StatementKind::Lost);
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
        let error = |message| Diagnostic::new(Code::ExtraSymbol, span, message);
        let previous = self.phrases.iter_mut().rfind(|phrase| !phrase.kind.is_trivia());
        let follows_head = previous.as_ref().is_some_and(|it| matches!(it.kind, Kind::Open(_)));
        if follows_head && !self.layout.starts_line {
            self.complain(error("`{` is written twice").advise("remove one").fix(span, ""));
            self.at = span.end();
        } else if let Some(frame) =
            previous.filter(|it| matches!(it.kind, Kind::Start | Kind::Pause))
        {
            frame.layout.has_guessed_opening = true;
            self.report.add(error("`START` and `PAUSE():` take no braces").advise(
                "remove this `{` and its `}`: `PLAY` closes `PAUSE():`, and `END` closes `START`",
            ));
            self.at = span.end();
        } else {
            let error = error("this `{` does not belong to a quest, a choice or a loop");
            self.complain(error.advise("remove it, and its `}`"));
            self.accept_lost(Kind::Open(Head::Lost), span);
        }
    }

    /// Gives up on the phrase, but keeps what it says about the nesting.
    fn skip(&mut self, failure: usize) {
        let window = self.window();
        let first = tokens(window).next().map_or("", |token| token.text);
        let keyword = habits::foreign_word(first).unwrap_or(first);
        let last = last_token(window, failure, keyword == "sprint");
        let span = self.span(0, last.map_or(window.len(), |last| last.end()));
        self.complain(self.unexpected(failure, span, keyword));
        self.skipped += span.range().len();
        self.damage.is_cut_short |= last.is_none() || self.skipped > MOST_SKIPPED_BYTES;
        let condition = Expr::invalid(span);
        let kind = match (keyword, last.map(|last| last.text)) {
            ("punch", Some("{")) => Kind::Open(Head::Punch(condition)),
            ("kick", Some("{")) => Kind::Open(Head::Kick(condition)),
            ("bag", Some("{")) => Kind::Open(Head::Bag(condition)),
            ("flight", Some("{")) => Kind::Open(Head::Flight(condition)),
            (_, Some("{")) => Kind::Open(Head::Lost),
            ("item", _) => Kind::Label(Some(condition)),
            _ => Kind::Simple(StatementKind::Lost),
        };
        self.accept_lost(kind, span);
    }

    fn accept_lost(&mut self, kind: Kind, span: Span) {
        self.damage.lose(self.source.slice(span));
        self.keep_quiet_after(span);
        self.accept_bare(kind, span);
    }

    fn accept_bare(&mut self, kind: Kind, span: Span) {
        let (comments, errors) = (Vec::new(), Vec::new());
        self.accept(Built { kind, span, comments, errors, parts: 0 }, self.layout);
    }

    fn unexpected(&self, failure: usize, phrase: Span, keyword: &str) -> Diagnostic {
        let token = tokens(&self.window()[failure..]).next();
        let error = match token.filter(|_| self.at + failure < phrase.end()) {
            Some(token) => {
                let message = format!("`{}` does not fit here", shortened(token.text, 30));
                let span = self.span(failure + token.start, failure + token.end());
                Diagnostic::new(Code::Unexpected, span, message)
            }
            None => Diagnostic::new(Code::Unexpected, phrase.after(), "this line stops too soon"),
        };
        error.advise(match shape(keyword) {
            Some(shape) => format!("follow this pattern: `{shape}`"),
            None => "write a statement, such as `hp = hp - 1;`, or start a comment with `$`".into(),
        })
    }
}

/// An example of the phrase that starts with a keyword.
fn shape(keyword: &str) -> Option<&'static str> {
    Some(match keyword {
        "PAUSE" => "PAUSE():",
        "STOCK" => "STOCK clock MAX_HP = 30;",
        "clock" => "clock hp = 10;",
        "hover" => "hover speed = 1.5;",
        "coin" => "coin alive = heads;",
        "rune" => "rune grade = 'A';",
        "rope" => "rope name = \"Mira\";",
        "quest" => "quest heal(clock hp, clock amount) {",
        "tower" => "tower Hero { clock hp; };",
        "say" => "say(\"HP: \", hp);",
        "listen" => "listen(name);",
        "return" => "return hp + 1;",
        "punch" => "punch (hp > 0) {",
        "kick" => "kick (hp > 0) {",
        "ultimate" => "ultimate {",
        "bag" => "bag (choice) {",
        "item" => "item 1:",
        "potion" => "potion:",
        "sprint" => "sprint (clock i = 0; i < 10; i++) {",
        "flight" => "flight (hp > 0) {",
        "take" => "take { ... } flight (hp > 0);",
        _ => return None,
    })
}

/// Where brackets first get deeper than the limit, in text that the grammar has matched.
fn too_deep_bracket(text: &str) -> Option<usize> {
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
    tokens(text).take(MOST_SKIPPED_TOKENS).find(is_too_deep).map(|token| token.start)
}

/// The token that ends a phrase which fails at the given offset.
fn last_token(text: &str, failure: usize, has_semicolons: bool) -> Option<Token<'_>> {
    let (mut lists, mut previous) = (0usize, None::<Token>);
    for (count, token) in tokens(text).enumerate() {
        let is_past_failure = token.end() > failure;
        let before = previous.map_or("", |previous| previous.text);
        let starts_phrase = || grammar::phrase(&text[token.start..]).is_ok();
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
