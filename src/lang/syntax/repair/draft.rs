//! A phrase's text after some repairs, and the way back to the source.

use std::ops::Range;
use std::rc::Rc;

use super::proposal::{Cost, FAIR, Repair, SURE};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::grammar::leading_space;
use crate::source::Span;

pub struct Draft {
    text: String,
    /// Where the text starts in the source.
    start: usize,
    /// Each was made to the text that the ones before it left.
    repairs: Vec<Rc<Repair>>,
    /// Once it parses: the phrase, which is empty if it was removed, and where reading goes on.
    finished: Option<(Range<usize>, usize)>,
}

impl Draft {
    /// The text of the repaired phrase, which is empty if the repair was to remove it.
    pub fn phrase_text(&self) -> &str {
        self.finished.as_ref().map_or("", |(phrase, _)| &self.text[phrase.clone()])
    }

    /// Where the phrase ends in the source.
    pub fn source_end(&self) -> usize {
        let Some((phrase, end)) = &self.finished else { return self.start };
        // The end of removed text is found by asking where the text after it starts.
        let is_cut = phrase.is_empty() || self.repairs.iter().any(|repair| repair.is_tail);
        let side = if is_cut { Side::Start } else { Side::End };
        self.start + origin(&self.repairs, *end, side)
    }

    /// Where a range of the text came from. Inserted text comes from an empty span.
    pub fn locate(&self, range: Range<usize>) -> Span {
        self.locate_after(self.repairs.len(), &range)
    }

    /// Where the source has another bracket for the `}` of the body that this phrase opens.
    pub fn wrong_closer(&self) -> Option<usize> {
        self.repairs.iter().enumerate().find_map(|(index, repair)| {
            let (range, _) = repair.afterthought.as_ref().filter(|(range, _)| !range.is_empty())?;
            Some(self.locate_after(index, range).start())
        })
    }

    pub fn is_guess(&self) -> bool {
        self.repairs.iter().any(|repair| repair.is_guess)
    }

    /// One message for each mistake. A repair that is needed twice is one mistake, and so is a
    /// line written in another language.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let is_foreign = |repair: &Rc<Repair>| repair.is_lead && repair.code == Code::ForeignHabit;
        let lead = self.repairs.iter().position(is_foreign);
        let owner = |repair: &Rc<Repair>| {
            let first = self.repairs.iter().position(|it| it.is_like(repair));
            lead.filter(|_| repair.is_detail).or(first)
        };
        let owners: Vec<_> = self.repairs.iter().map(owner).collect();
        let mistakes = (0..owners.len()).filter(|&index| owners[index] == Some(index));
        let parts = |index| (0..owners.len()).filter(|&it| owners[it] == Some(index)).collect();
        mistakes.map(|index| self.diagnostic(index, parts(index))).collect()
    }

    pub(super) fn new(text: &str, start: usize) -> Self {
        Self { text: text.to_owned(), start, repairs: Vec::new(), finished: None }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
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
        Self { text, start: self.start, repairs, finished: None }
    }

    pub(super) fn repair_count(&self) -> usize {
        self.repairs.len()
    }

    pub(super) fn cost(&self) -> Cost {
        self.repairs.iter().map(|repair| repair.cost).sum()
    }

    pub(super) fn doubt(&self) -> Cost {
        let doubt = |(index, repair): (usize, &Rc<Repair>)| {
            let is_repeat = self.repairs[..index].iter().any(|it| it.is_like(repair));
            if is_repeat { repair.doubt().min(SURE) } else { repair.doubt() }
        };
        self.repairs.iter().enumerate().map(doubt).sum()
    }

    /// Whether it can be believed with one more repair. Two different shots in the dark can make
    /// almost anything parse.
    pub(super) fn can_take(&self, repair: &Repair) -> bool {
        let is_wild = |it: &Repair| it.cost >= FAIR - 1;
        !(repair.is_lead && self.repairs.iter().any(|it| it.is_lead)
            || is_wild(repair) && self.repairs.iter().any(|it| is_wild(it) && !it.is_like(repair)))
    }

    pub(super) fn is_finished(&self) -> bool {
        self.finished.is_some()
    }

    /// Marks where the phrase is. It must hold every repair, and use up some of the source.
    pub(super) fn finish(&mut self, phrase: Range<usize>, end: usize) -> bool {
        self.finished = Some((phrase, end));
        let source_end = self.source_end();
        let is_inside = |(index, repair): (usize, &Rc<Repair>)| {
            repair
                .edits
                .iter()
                .all(|(range, _)| self.locate_after(index, range).end() <= source_end)
        };
        source_end > self.start && self.repairs.iter().enumerate().all(is_inside)
    }

    /// If the last repair removed the start of the phrase and nothing follows that on its line,
    /// where the text goes on.
    pub(super) fn removed_to(&self) -> Option<usize> {
        let [(range, new)] = self.repairs.last()?.edits.as_slice() else { return None };
        let is_alone = !leading_space(&self.text).is_empty() || self.text.is_empty();
        (range.start == 0 && new.is_empty() && is_alone).then_some(0)
    }

    /// Whether failing at `now` is better than failing at `before` was without the last repair.
    pub(super) fn gets_further(&self, now: usize, before: usize) -> bool {
        let Some(repair) = self.repairs.last() else { return false };
        let end = self.last_edit_end();
        let next_token = end + leading_space(self.text.get(end..).unwrap_or_default()).len();
        // Almost any text can be made to get one token further, so a guess must do better.
        let is_accepted = if repair.cost < FAIR { now >= end } else { now > next_token };
        repair.is_lead
            || is_accepted && origin(std::slice::from_ref(repair), now, Side::Start) > before
    }

    /// Whether the last repair is a sure one, and of the very text at which the grammar failed.
    pub(super) fn is_sure_at(&self, failure: usize) -> bool {
        self.repairs
            .last()
            .is_some_and(|it| it.cost <= SURE && !it.is_lead && it.place.contains(&failure))
    }

    fn last_edit_end(&self) -> usize {
        let edits = self.repairs.last().map_or(&[][..], |repair| &repair.edits);
        let added: usize = edits.iter().map(|(_, new)| new.len()).sum();
        let removed: usize = edits.iter().map(|(range, _)| range.len()).sum();
        edits.last().map_or(0, |(range, _)| (range.end + added).saturating_sub(removed))
    }

    /// Locates a range of the text as it was after the first `count` repairs.
    fn locate_after(&self, count: usize, range: &Range<usize>) -> Span {
        let offset = |at, side| self.start + origin(&self.repairs[..count], at, side);
        let end = offset(range.end, Side::End);
        Span::new(offset(range.start, Side::Start).min(end), end)
    }

    fn diagnostic(&self, main: usize, parts: Vec<usize>) -> Diagnostic {
        let repair = &self.repairs[main];
        let others =
            || parts.iter().map(|&it| &self.repairs[it].advice).filter(|it| **it != repair.advice);
        let advice = match others().count() {
            0 => &repair.advice,
            _ if others().any(|it| it.contains("`}`")) => {
                "write it this way, with a `}` after the body"
            }
            _ => "write it this way",
        };
        let mut edits = Vec::new();
        for &index in &parts {
            let part = &self.repairs[index];
            let own = part.shown.as_ref().unwrap_or(&part.edits);
            let shown = own.iter().chain(&part.afterthought).filter(|_| !part.is_stopgap);
            edits.extend(shown.map(|(range, new)| (self.locate_after(index, range), new)));
        }
        edits.sort_by_key(|(span, _)| (span.start(), span.end()));
        let place = self.locate_after(main, &repair.place);
        let error = Diagnostic::new(repair.code, place, &repair.message).advise(advice);
        edits.into_iter().fold(error, |error, (span, new)| error.fix(span, new))
    }
}

/// Which end of a range an offset is. Inside new text, a start goes back to the start of the
/// old text and an end to its end.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Start,
    End,
}

/// What an offset was before the repairs.
fn origin(repairs: &[Rc<Repair>], offset: usize, side: Side) -> usize {
    repairs.iter().rev().fold(offset, |offset, repair| {
        let (mut old_end, mut new_end) = (0, 0);
        for (range, new) in &repair.edits {
            let new_start = new_end + range.start.saturating_sub(old_end);
            if offset < new_start || offset == new_start && side == Side::End {
                break;
            }
            (old_end, new_end) = (range.end, new_start + new.len());
            if offset < new_end {
                return if side == Side::Start { range.start } else { range.end };
            }
        }
        old_end + (offset - new_end)
    })
}
