//! Finds the smallest believable change that makes a broken phrase parse.
//!
//! The other files here propose repairs near the place where the grammar failed, each with a cost
//! and a message. The search tries them against the grammar, goes on from those that get it
//! further, and keeps the cheapest series after which the phrase parses and makes sense. So no
//! proposal needs to be right, and every corrected phrase that is shown is known to parse.

mod comments;
#[rustfmt::skip]
pub mod common;
mod draft;
mod habit;
mod pattern;
mod proposal;
mod scene;
mod symbols;
mod text;
mod words;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

pub use draft::Draft;
pub use habit::Habit;
pub use proposal::{ABSURD, Cost, FAIR, LAST_RESORT, LIKELY, ODD, Repair, SURE, UNUSUAL};
pub use scene::Scene;
pub use words::untyped_name;

use super::{Dialect, grammar};
use crate::diagnostic::{Code, Diagnostic};

/// Bytes of parsing for the whole file and for one phrase. Beyond them, phrases are just skipped.
const FILE_EFFORT: usize = 12_000_000;
const PHRASE_EFFORT: usize = 2_000_000;
/// What it costs to start the grammar, to make a token and to gather proposals, in bytes of parsing.
const CALL_EFFORT: usize = 60;
const TOKEN_EFFORT: usize = 10;
const PROPOSAL_EFFORT: usize = 3_000;

/// How much text after the failure a repair can see.
const BYTES_AHEAD: usize = 8_000;

/// Repairs that together are less believable than this are no help.
const MOST_DOUBT: Cost = 24;
const REST_OF_LINE_FAILS: Cost = 13;
const NEXT_LINE_FAILS: Cost = 3;

/// One phrase to repair.
pub struct Job<'a> {
    pub dialect: &'static Dialect,
    pub source: &'a str,
    pub start: usize,
    /// The offset from `start` at which the grammar failed. With `None` the phrase parses, and
    /// only its first word is in doubt.
    pub failure: Option<usize>,
    /// Only a result that costs less than this is wanted.
    pub ceiling: Cost,
    /// Matches a phrase at the start of a text.
    pub attempt: &'a dyn Fn(&str, Judged) -> Outcome,
}

/// The draft that a phrase is in and its part there, if its oddity is wanted.
pub type Judged<'d> = Option<(&'d Draft, Role)>;

/// A phrase's length and how odd it is, or the offset at which the grammar failed.
pub type Outcome = Result<(usize, Cost), usize>;

#[derive(Clone, Copy)]
pub enum Role {
    Repaired,
    Following,
}

/// What is remembered from one repair to the next.
#[derive(Default)]
pub struct Workshop {
    effort: usize,
    /// The messages given about bad names. Such a name is one mistake, however often it is used.
    bad_names: FxHashSet<String>,
    /// The endings of the messages that would only follow from one that has been given.
    follow_ons: FxHashSet<&'static str>,
}

enum Verdict {
    Parses(Cost),
    FailsAt(usize),
}

impl Workshop {
    /// The repaired phrase, unless nothing believable was found.
    pub fn mend(&mut self, job: &Job) -> Option<Draft> {
        let most_effort = FILE_EFFORT.min(self.effort + PHRASE_EFFORT);
        if self.effort + job.failure.unwrap_or(0) * TOKEN_EFFORT >= most_effort {
            return None;
        }
        let rest = &job.source[job.start..];
        let visible = rest.floor_char_boundary(job.failure.unwrap_or(0) + BYTES_AHEAD);
        let original = Draft::new(&rest[..visible], job.start);
        // By cost, and then in the order of proposal.
        let mut queue = BTreeMap::from([((0, 0), (original, job.failure))]);
        let mut serial = 0;
        while let Some(((cost, _), (draft, failure))) = queue.pop_first() {
            if cost >= job.ceiling {
                break;
            }
            if draft.is_finished() {
                return Some(draft);
            }
            for (next, verdict) in self.successors(job, &draft, failure, most_effort) {
                serial += 1;
                match verdict {
                    Verdict::Parses(oddity)
                        if next.doubt() + oddity > MOST_DOUBT + NEXT_LINE_FAILS =>
                    {
                        None
                    }
                    Verdict::Parses(oddity) => {
                        queue.insert((next.cost() + oddity, serial), (next, None))
                    }
                    Verdict::FailsAt(at) => queue.insert((next.cost(), serial), (next, Some(at))),
                };
            }
        }
        None
    }

    /// Whether an error should be reported, which a follow-on or a bad name's second should not.
    pub fn is_news(&mut self, error: &Diagnostic) -> bool {
        let message = error.message();
        for (_, later) in common::FOLLOW_ONS.iter().filter(|(start, _)| message.ends_with(start)) {
            self.follow_ons.extend(*later);
        }
        !self.follow_ons.iter().any(|ending| message.ends_with(ending))
            && (error.code() != Code::BadName.text() || self.bad_names.insert(message.to_owned()))
    }

    /// The drafts that are one repair on from this one, and better than it.
    fn successors(
        &mut self,
        job: &Job,
        draft: &Draft,
        failure: Option<usize>,
        most_effort: usize,
    ) -> Vec<(Draft, Verdict)> {
        let mut successors = Vec::new();
        if self.effort >= most_effort {
            return successors;
        }
        let scene =
            Scene::new(job.dialect, draft.text(), failure.unwrap_or(0), &job.source[..job.start]);
        self.effort += scene.tokens.len() * TOKEN_EFFORT + PROPOSAL_EFFORT;
        let mut is_explained = false;
        for mut repair in self.proposals(&scene, failure.is_some()) {
            let is_needless = is_explained && repair.cost > 2 * SURE;
            if is_needless || !draft.can_take(&repair) || self.effort >= most_effort {
                continue;
            }
            repair.pad(job.dialect, draft.text());
            let mut next = draft.with(repair);
            self.effort += next.repair_count().pow(2) / 8;
            if next.doubt() > MOST_DOUBT {
                continue;
            }
            let Some(verdict) = self.verdict(job, &mut next) else { continue };
            if let Verdict::FailsAt(at) = verdict {
                if !next.gets_further(at, failure.unwrap_or(0)) {
                    continue;
                }
                is_explained |= next.is_sure_at(failure.unwrap_or(0));
            }
            successors.push((next, verdict));
        }
        successors
    }

    /// The cheapest first.
    fn proposals(&self, scene: &Scene, has_failed: bool) -> Vec<Repair> {
        let mut repairs = Vec::new();
        words::propose(scene, &mut repairs);
        if has_failed {
            habit::propose(scene, &mut repairs);
            comments::propose(scene, &mut repairs);
            text::propose(scene, &mut repairs);
            symbols::propose(scene, &mut repairs);
        } else {
            repairs.retain(|repair| repair.is_lead);
        }
        for repair in repairs.iter_mut().filter(|it| self.bad_names.contains(&it.message)) {
            repair.cost = 0;
        }
        repairs.sort_by_key(|repair| repair.cost);
        repairs
    }

    /// `None` for a draft whose last repair lies outside the phrase.
    fn verdict(&mut self, job: &Job, draft: &mut Draft) -> Option<Verdict> {
        if let Some(end) = draft.removed_to() {
            return draft.finish(0..0, end).then(|| Verdict::Parses(self.sequel(job, draft, end)));
        }
        let start = grammar::leading_space(draft.text()).len();
        let judged = (start == 0).then_some((&*draft, Role::Repaired));
        let (end, oddity) = match self.attempt(job, &draft.text()[start..], judged) {
            Ok(phrase) if start == 0 => phrase,
            Ok(_) => return None,
            Err(at) => return Some(Verdict::FailsAt(start + at)),
        };
        draft.finish(0..end, end).then(|| Verdict::Parses(oddity + self.sequel(job, draft, end)))
    }

    /// How odd the text after a repaired phrase is. It may have a mistake of its own, but
    /// hardly on the same line.
    fn sequel(&mut self, job: &Job, draft: &Draft, end: usize) -> Cost {
        let space = grammar::leading_space(&draft.text()[end..]);
        let rest = &draft.text()[end + space.len()..];
        let is_next_line = space.contains('\n');
        match self.attempt(job, rest, (!is_next_line).then_some((draft, Role::Following))) {
            _ if rest.is_empty() => 0,
            Ok((_, oddity)) => oddity,
            Err(_) if rest.starts_with(['{', ',', ')']) => REST_OF_LINE_FAILS + NEXT_LINE_FAILS,
            Err(_) if is_next_line || comments::starts_foreign(job.dialect, rest) => {
                NEXT_LINE_FAILS
            }
            // Ending the phrase early would only put off the mistake.
            Err(_) if draft.locate(end.saturating_sub(1)..end).range().is_empty() => MOST_DOUBT,
            Err(_) => REST_OF_LINE_FAILS,
        }
    }

    fn attempt(&mut self, job: &Job, text: &str, judged: Judged) -> Outcome {
        let outcome = (job.attempt)(text, judged);
        let reached = outcome.map_or_else(|at| at, |(length, _)| length);
        self.effort += CALL_EFFORT + 2 * reached + text.len() / 64;
        outcome
    }
}
