//! Finds the place of a single missing or spare `}`, by scoring every place that it could have.
//! There is an automatic fix only if one place is left. Otherwise the message names the candidates.

use std::ops::Range;

use super::roles::{BodyKind, Clue, Role, clues};
use super::score::{Change, Reading, read};
use super::{BraceEdit, extra_brace, unclosed};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::Syntax;
use crate::lang::syntax::ast::Recovery;
use crate::lang::syntax::phrase::{Head, Phrase, PlacedPhrase};
use crate::source::{Source, Span};

/// The search takes quadratic time, so a longer region is balanced by its indentation alone.
const MAX_PHRASES: usize = 1_000;
const MAX_BYTES: usize = 40_000;

/// With more candidate lines than this, a message says "a line from 4 to 20" and lists none.
const MAX_NAMED: usize = 6;

pub struct Search<'a, S: Syntax> {
    phrases: &'a [PlacedPhrase<S>],
    source: &'a Source,
    clues: Vec<Clue>,
    region_end: usize,
    /// The plausible changes to the braces, with scores, the likeliest first. Never empty.
    readings: Vec<Reading>,
}

impl<'a, S: Syntax> Search<'a, S> {
    /// `lacks_close` is true if `region` has a `}` too few, and false if it has one too many.
    /// Gives `None` if the region is too long, or a head in it is itself broken.
    pub fn of(
        phrases: &'a [PlacedPhrase<S>],
        region: Range<usize>,
        lacks_close: bool,
        source: &'a Source,
    ) -> Option<Self> {
        let all = &phrases[region.clone()];
        let is_broken = |it: &PlacedPhrase<S>| {
            it.placement.has_guessed_brace || matches!(it.kind, Phrase::Open(Head::Lost))
        };
        let bytes = all.first()?.span.to(all.last()?.span).range().len();
        if all.len() > MAX_PHRASES || bytes > MAX_BYTES || all.iter().any(is_broken) {
            return None;
        }
        let code = region.clone().zip(all);
        let code = code.filter(|(_, it)| !it.kind.is_trivia() && !it.kind.is_delimiter());
        let (clues, names) = clues(code, source);
        let change_at = |(at, clue): (usize, &Clue)| match clue.role {
            _ if lacks_close => Some(Change::Close(at + 1)),
            Role::Close => Some(Change::Remove(at)),
            _ => clue.placement.is_braceless.then_some(Change::Open(at)),
        };
        let changes = clues.iter().enumerate().filter_map(change_at);
        let readings = changes.filter_map(|it| read(&clues, names, S::MAY_RETURN_EARLY, it));
        let mut readings: Vec<_> = readings.collect();
        if !lacks_close {
            // A spare `}` may belong to a head that was not recognised as a head. Then even the
            // right reading breaks the grammar, so readings are filtered by layout first.
            let layout = readings.iter().map(|it| it.score.layout).min()?;
            readings.retain(|it| it.score.layout <= with_tolerance(layout));
        }
        let readings = plausible(readings, &clues)?;
        Some(Self { phrases, source, clues, region_end: region.end, readings })
    }

    /// The likeliest edit, which the parser applies so that it can go on.
    pub fn edit(&self) -> BraceEdit {
        match self.readings[0].change {
            Change::Close(at) => {
                BraceEdit::CloseBefore(self.clues.get(at).map_or(self.region_end, |it| it.index))
            }
            Change::Remove(at) => BraceEdit::Remove(self.clues[at].index),
            Change::Open(at) => BraceEdit::Open(self.clues[at].index),
        }
    }

    /// Where the edit is a guess, keeps the checker from reporting what may follow from it.
    pub fn suppress_symptoms(&self, recovery: &mut Recovery) {
        let best = &self.readings[0];
        let may_lack_head = matches!(best.change, Change::Remove(_)) && !self.is_certain();
        if self.readings.len() > 1 || may_lack_head {
            let whole = self.span(0).to(self.span(self.clues.len() - 1));
            recovery.guessed.push(whole);
            recovery.lose(self.source.slice(whole));
        }
    }

    pub fn error(&self) -> Diagnostic {
        let best = &self.readings[0];
        match best.change {
            Change::Close(at) => self.missing_close(best.head, at),
            Change::Open(at) if self.readings.len() == 1 => {
                let head = self.span(at);
                let error =
                    Diagnostic::new(Code::MissingSymbol, head, "a `{` is missing after this")
                        .advise("start the body with `{`, since it ends with `}`");
                if self.is_certain() { error.fix(head.after(), " {") } else { error }
            }
            Change::Remove(at) if self.ends_repeated_block(at) => extra_brace(self.span(at))
                .advise("add a `{` above it, before the first statement that is to repeat"),
            Change::Remove(at) if self.readings.len() == 1 => extra_brace(self.span(at)),
            Change::Remove(at) | Change::Open(at) => self.ambiguous_spare_close(at),
        }
    }

    /// Whether this `}` is the only one before Let's `^^`, so that removing it cannot be right.
    fn ends_repeated_block(&self, at: usize) -> bool {
        let role = |at: usize| self.clues.get(at).map(|it| it.role);
        let is_repeat = role(at + 1) == Some(Role::Tail)
            && !self.source.slice(self.span(at + 1)).starts_with(char::is_alphabetic);
        is_repeat && at.checked_sub(1).and_then(role) != Some(Role::Close)
    }

    fn is_certain(&self) -> bool {
        matches!(&self.readings[..], [only] if only.score.structure + only.score.layout == 0)
    }

    fn span(&self, at: usize) -> Span {
        self.phrases[self.clues[at].index].span
    }

    fn line(&self, at: usize) -> usize {
        self.source.line_of(self.span(at).end())
    }

    /// The error for the clue `head`, whose `}` is most likely missing before the clue `at`.
    fn missing_close(&self, head: usize, at: usize) -> Diagnostic {
        let next = self.clues.get(at);
        let is_record = self.clues[head].role == Role::Open(BodyKind::Record);
        let has_semicolon = next.is_some_and(|it| it.role == Role::Semicolon);
        let closing = if is_record && !has_semicolon { "};" } else { "}" };
        let error = unclosed(&self.phrases[self.clues[head].index]);
        if self.readings.len() > 1 {
            let lines =
                self.lines(|it| if let Change::Close(at) = it { Some(at - 1) } else { None });
            let is_one_line = self.readings.iter().all(|it| {
                matches!(it.change, Change::Close(other) if self.line(other - 1) == self.line(at - 1))
            });
            let place = if is_one_line { "on" } else { "after" };
            return error.advise(format!(
                "add `{closing}` where the body should end: that could be {place} {lines}"
            ));
        }
        let (last, line) = (self.span(at - 1), self.line(at - 1));
        let (advice, place, text) = match next {
            Some(next) if !next.placement.starts_line => {
                (format!("add `{closing}` on line {line}"), last.after(), format!(" {closing}"))
            }
            Some(next) if next.role.continues() => {
                let word = S::DIALECT.tokens(self.source.slice(self.span(at))).next();
                let word = word.map_or("", |it| it.text);
                let advice = format!("add `}}` after line {line}, before the `{word}`");
                (advice, self.span(at).before(), if has_semicolon { "}" } else { "} " }.to_owned())
            }
            _ => {
                let after = self.phrases[self.clues[at - 1].index + 1..].iter();
                let comment = after.take_while(|it| it.kind.is_trailing_comment()).last();
                let head_line = self.source.slice(self.source.line_around(self.span(head).start()));
                let indent = &head_line[..head_line.len() - head_line.trim_start().len()];
                let place = comment.map_or(last, |it| it.span).after();
                (
                    format!("add `{closing}` after line {line}"),
                    place,
                    format!("\n{indent}{closing}"),
                )
            }
        };
        let error = super::ending_at(error, self.span(head), last, self.source).advise(advice);
        if self.is_certain() { error.fix(place, text) } else { error }
    }

    fn ambiguous_spare_close(&self, at: usize) -> Diagnostic {
        let removals = self.lines(|it| if let Change::Remove(at) = it { Some(at) } else { None });
        let openings = self.lines(|it| if let Change::Open(at) = it { Some(at) } else { None });
        let error = match self.clues[at].role {
            Role::Close => extra_brace(self.span(at)),
            _ => Diagnostic::new(Code::MissingSymbol, self.span(at), "a `{` seems to be missing"),
        };
        error.advise(match (&*removals, &*openings) {
            (_, "") => format!("remove one `}}`, on {removals}, or add the `{{` that is missing"),
            ("", _) => format!("add one `{{`, at the end of {openings}"),
            _ => format!("add a `{{` at the end of {openings}, or remove a `}}` on {removals}"),
        })
    }

    /// Such as "line 4, 5 or 9": the lines of the clues that `position` picks from the readings.
    fn lines(&self, position: impl Fn(Change) -> Option<usize>) -> String {
        let positions = self.readings.iter().filter_map(|it| position(it.change));
        let mut lines: Vec<_> = positions.map(|at| self.line(at)).collect();
        lines.sort_unstable();
        lines.dedup();
        match &lines[..] {
            [] => String::new(),
            [only] => format!("line {only}"),
            [first, .., last] if lines.len() > MAX_NAMED => {
                format!("a line from {first} to {last}")
            }
            [others @ .., last] => {
                let others: Vec<_> = others.iter().map(usize::to_string).collect();
                format!("line {} or {last}", others.join(", "))
            }
        }
    }
}

/// The worst layout score that ties with the best, `layout`. Untidy code gets a wider margin.
fn with_tolerance(layout: usize) -> usize {
    layout + layout / 2
}

/// Keeps the readings that break the grammar least. Of those it keeps the best by layout and the
/// best by meaning, which are the same unless the indentation and the program disagree.
fn plausible(mut readings: Vec<Reading>, clues: &[Clue]) -> Option<Vec<Reading>> {
    let structure = readings.iter().map(|it| it.score.structure).min()?;
    readings.retain(|it| it.score.structure == structure);
    let scores = || readings.iter().map(|it| it.score);
    let max_layout = with_tolerance(scores().map(|it| it.layout).min()?);
    let tidy_meaning = scores().filter(|it| it.layout <= max_layout).map(|it| it.meaning).min()?;
    let (meaning, its_layout) = scores().map(|it| (it.meaning, it.layout)).min()?;
    readings.retain(|Reading { score, .. }| {
        score.layout <= max_layout && score.meaning == tidy_meaning
            || score.meaning == meaning && score.layout <= with_tolerance(its_layout)
    });
    // Changes within one run of `}`s give the same program. At a tie, the last of them is blamed.
    let run_of = |reading: &Reading| match reading.change {
        Change::Close(at) | Change::Remove(at) => {
            clues[..at].iter().rposition(|it| it.role != Role::Close).map(Change::Close)
        }
        open @ Change::Open(_) => Some(open),
    };
    readings.dedup_by(|later, kept| {
        let is_same = run_of(later) == run_of(kept);
        if is_same && later.score.layout <= kept.score.layout {
            std::mem::swap(later, kept);
        }
        is_same
    });
    readings.sort_by_key(|it| (it.score.layout, it.score.meaning));
    Some(readings)
}
