//! A phrase's text after some repairs, and the mapping of its offsets back to the source.

use std::ops::Range;
use std::rc::Rc;

use super::proposal::{Cost, FAIR, Repair, SURE, Tag};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::grammar::leading_space;
use crate::source::Span;

/// One state of the search: the text from a broken phrase onwards, with some repairs applied.
pub struct Trial {
    pub(super) text: String,
    /// Where the text starts in the source.
    start: usize,
    /// In order. The offsets in each refer to the text as the earlier ones left it.
    pub(super) repairs: Vec<Rc<Repair>>,
    /// Once the text parses: the length of the phrase, which is 0 if the repair was to remove it.
    pub(super) length: Option<usize>,
}

impl Trial {
    /// The text of the repaired phrase, which is empty if the repair was to remove it.
    pub fn phrase_text(&self) -> &str {
        &self.text[..self.length.unwrap_or(0)]
    }

    pub fn source_end(&self) -> usize {
        let Some(end) = self.length else { return self.start };
        // The end of removed text is found by asking where the text after it starts.
        let is_cut = end == 0 || self.repairs.iter().any(|repair| repair.is_trailing);
        let bias = if is_cut { Bias::Start } else { Bias::End };
        self.start + origin(&self.repairs, end, bias)
    }

    /// Where a range of the text came from. Inserted text comes from an empty span.
    pub fn locate(&self, range: Range<usize>) -> Span {
        self.locate_after(self.repairs.len(), &range)
    }

    /// The offset of a `)` or `]` written in place of the body's `}`, as in `if (a) ( f(); )`.
    pub fn wrong_closer(&self) -> Option<usize> {
        self.repairs.iter().enumerate().find_map(|(index, repair)| {
            let (range, _) = repair.later_edit.as_ref().filter(|(range, _)| !range.is_empty())?;
            Some(self.locate_after(index, range).start())
        })
    }

    pub fn is_guess(&self) -> bool {
        self.repairs.iter().any(|repair| repair.is_guess)
    }

    /// One error for each mistake. A repair that is needed twice is one mistake, and so are another
    /// language's keyword and the punctuation that goes with it, as in Python's `elif x:`.
    pub fn diagnostics(&self) -> Vec<(Diagnostic, Option<Tag>)> {
        let is_foreign =
            |repair: &Rc<Repair>| repair.is_leading && repair.code == Code::ForeignSyntax;
        let leading = self.repairs.iter().position(is_foreign);
        // A repair's owner is the index of the repair whose error covers both, often itself.
        let owner = |repair: &Rc<Repair>| {
            let first = self.repairs.iter().position(|it| it.is_same_mistake(repair));
            leading.filter(|_| repair.is_secondary).or(first)
        };
        let mut owners: Vec<_> = self.repairs.iter().map(owner).collect();
        // A look-alike gets its own error, for `LineJoiner`, unless another repair rewrote it.
        for index in (0..owners.len()).filter(|&index| self.repairs[index].is_retyping()) {
            owners[index] = Some(index).filter(|_| !self.is_rewritten(index));
        }
        let mut mistakes: Vec<_> =
            (0..owners.len()).filter(|&index| owners[index] == Some(index)).collect();
        // Several mistakes above `SURE + 1`, of which one costs `FAIR - 1` or more, are probably a
        // single mistake that was misread. So only the first of them is reported.
        let uncertain = || mistakes.iter().copied().filter(|&it| self.repairs[it].cost > SURE + 1);
        if uncertain().any(|it| self.repairs[it].cost >= FAIR - 1)
            && let [first, _, ..] = uncertain().collect::<Vec<_>>()[..]
        {
            mistakes.retain(|&it| it == first || self.repairs[it].cost <= SURE + 1);
        }
        let mistakes = mistakes.into_iter();
        let parts = |index| (0..owners.len()).filter(|&it| owners[it] == Some(index)).collect();
        mistakes.map(|main| (self.diagnostic(main, parts(main)), self.repairs[main].tag)).collect()
    }

    pub(super) fn new(text: &str, start: usize) -> Self {
        Self { text: text.to_owned(), start, repairs: Vec::new(), length: None }
    }

    pub(super) fn with(&self, repair: Repair) -> Self {
        let (mut text, mut copied) = (String::with_capacity(self.text.len() + 32), 0);
        for (range, new) in &repair.edits {
            text.push_str(self.text.get(copied..range.start).unwrap_or_default());
            text.push_str(new);
            copied = range.end;
        }
        text.push_str(self.text.get(copied..).unwrap_or_default());
        let repairs = self.repairs.iter().cloned().chain([Rc::new(repair)]).collect();
        Self { text, start: self.start, repairs, length: None }
    }

    /// If the last repair costs `FAIR` or more, and one of the `rivals` reads the phrase in another
    /// way, names both readings and withdraws the fix.
    pub(super) fn beside<'a>(mut self, mut rivals: impl Iterator<Item = &'a Trial>) -> Self {
        let unspaced = |it: &Trial| it.phrase_text().replace(char::is_whitespace, "");
        let (count, own) = (self.repairs.len(), unspaced(&self));
        let rival = rivals.find(|it| it.repairs.len() == count && unspaced(it) != own);
        if let (Some(last), Some(other)) =
            (self.repairs.last_mut(), rival.and_then(|it| it.repairs.last()))
            && last.cost >= FAIR
            && !last.is_placeholder
            && !last.is_same_mistake(other)
        {
            let advice = format!("{}, or if {}, {}", last.advice, other.message, other.advice);
            *last = Rc::new(Repair::clone(last).advise(advice).placeholder());
        }
        self
    }

    pub(super) fn cost(&self) -> Cost {
        self.repairs.iter().map(|repair| repair.cost).sum()
    }

    /// The total of the repairs that cost more than `SURE`, which `MAX_UNCERTAIN_COST` limits. A
    /// phrase may have any number of cheaper repairs. A repeat of a mistake adds only `SURE`.
    pub(super) fn uncertain_cost(&self) -> Cost {
        let uncertain_cost = |(index, repair): (usize, &Rc<Repair>)| {
            let is_repeat = self.repairs[..index].iter().any(|it| it.is_same_mistake(repair));
            if is_repeat { SURE } else { repair.cost }
        };
        self.repairs.iter().enumerate().filter(|(_, it)| it.cost > SURE).map(uncertain_cost).sum()
    }

    /// Whether one more repair is plausible. The first word is replaced only once. Only one mistake
    /// may cost `FAIR - 1` or more, since two such repairs could make almost anything parse.
    pub(super) fn can_take(&self, repair: &Repair) -> bool {
        let is_expensive = |it: &Repair| it.cost >= FAIR - 1;
        !(repair.is_leading && self.repairs.iter().any(|it| it.is_leading)
            || is_expensive(repair)
                && self.repairs.iter().any(|it| is_expensive(it) && !it.is_same_mistake(repair)))
    }

    /// Records the phrase's length. Returns whether the phrase holds every repair and consumes some
    /// of the source.
    pub(super) fn finish(&mut self, length: usize) -> bool {
        self.length = Some(length);
        let source_end = self.source_end();
        let is_inside = |(index, repair): (usize, &Rc<Repair>)| {
            let mut edits = repair.edits.iter();
            // Where no `;` is needed, a retyped `｝` ends the phrase without being in it.
            repair.is_retyping()
                || edits.all(|(range, _)| self.locate_after(index, range).end() <= source_end)
        };
        source_end > self.start && self.repairs.iter().enumerate().all(is_inside)
    }

    /// Whether the last repair deleted the whole phrase: the text's start, up to space or the end.
    pub(super) fn is_removed(&self) -> bool {
        let Some([(range, new)]) = self.repairs.last().map(|it| &it.edits[..]) else {
            return false;
        };
        let is_alone = !leading_space(&self.text).is_empty() || self.text.is_empty();
        range.start == 0 && new.is_empty() && is_alone
    }

    /// Whether the last repair made progress. The grammar failed at the offset `before` without it,
    /// and fails at `now`, an offset in the edited text, with it.
    pub(super) fn gets_further(&self, now: usize, before: usize) -> bool {
        let Some(repair) = self.repairs.last() else { return false };
        let added: usize = repair.edits.iter().map(|(_, new)| new.len()).sum();
        let removed: usize = repair.edits.iter().map(|(range, _)| range.len()).sum();
        // Where its last edit ends in the new text.
        let end = repair.edits.last().map_or(0, |(it, _)| (it.end + added).saturating_sub(removed));
        let next_token = end + leading_space(self.text.get(end..).unwrap_or_default()).len();
        // Almost any edit parses, so if it costs `FAIR` or more, the token after it must fit too.
        let is_accepted = if repair.cost < FAIR { now >= end } else { now > next_token };
        // Retyping a look-alike is progress even if parsing still fails: other repairs match ASCII.
        repair.is_leading
            || repair.is_retyping()
            || is_accepted && origin(std::slice::from_ref(repair), now, Bias::Start) > before
    }

    /// Whether the last repair costs at most `SURE`, and edits the token that did not parse.
    pub(super) fn is_sure_at(&self, failure: usize) -> bool {
        self.repairs
            .last()
            .is_some_and(|it| it.cost <= SURE && !it.is_leading && it.place.contains(&failure))
    }

    /// Whether another kind of repair edits the look-alike at `index`, as `AND` replaces `＆＆`.
    fn is_rewritten(&self, index: usize) -> bool {
        let place = self.locate_after(index, &self.repairs[index].place);
        let mut others = self.repairs.iter().enumerate().filter(|(_, it)| !it.is_retyping());
        others.any(|(other, repair)| {
            let mut spans = repair.edits.iter().map(|(range, _)| self.locate_after(other, range));
            spans.any(|span| span.start().max(place.start()) < span.end().min(place.end()))
        })
    }

    /// Locates a range of the text as it was after the first `count` repairs.
    fn locate_after(&self, count: usize, range: &Range<usize>) -> Span {
        let offset = |at, bias| self.start + origin(&self.repairs[..count], at, bias);
        let end = offset(range.end, Bias::End);
        Span::new(offset(range.start, Bias::Start).min(end), end)
    }

    /// The error for the repair `main`, with the edits of all `parts`. Both index `repairs`.
    fn diagnostic(&self, main: usize, parts: Vec<usize>) -> Diagnostic {
        let repair = &self.repairs[main];
        let all = parts.iter().map(|&index| &self.repairs[index]);
        let mut others = all.filter(|it| it.advice != repair.advice).peekable();
        let advice = if others.peek().is_none() || repair.is_placeholder {
            &repair.advice
        } else if others.any(|it| it.opens_body) {
            "write it this way, with a `}` after the body"
        } else {
            "write it this way"
        };
        let mut edits = Vec::new();
        for &index in &parts {
            let part = &self.repairs[index];
            let own = part.shown.as_ref().unwrap_or(&part.edits);
            let shown = own.iter().chain(&part.later_edit).filter(|_| !part.is_placeholder);
            edits.extend(shown.map(|(range, new)| (self.locate_after(index, range), new)));
        }
        edits.sort_by_key(|(span, _)| (span.start(), span.end()));
        let place = self.locate_after(main, &repair.place);
        let error = Diagnostic::new(repair.code, place, &repair.message).advise(advice);
        edits.into_iter().fold(error, |error, (span, new)| error.fix(span, new))
    }
}

/// Whether an offset inside new text maps to the start or the end of the text that it replaced.
#[derive(Clone, Copy, PartialEq)]
enum Bias {
    Start,
    End,
}

/// Maps an offset in the repaired text back to the text before these repairs.
fn origin(repairs: &[Rc<Repair>], offset: usize, bias: Bias) -> usize {
    repairs.iter().rev().fold(offset, |offset, repair| {
        let (mut old_end, mut new_end) = (0, 0);
        for (range, new) in &repair.edits {
            let new_start = new_end + range.start.saturating_sub(old_end);
            if offset < new_start || offset == new_start && bias == Bias::End {
                break;
            }
            (old_end, new_end) = (range.end, new_start + new.len());
            if offset < new_end {
                return if bias == Bias::Start { range.start } else { range.end };
            }
        }
        old_end + (offset - new_end)
    })
}
