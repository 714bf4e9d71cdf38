//! Least-cost error repair: finds the most plausible edits that make a broken phrase parse.
//!
//! This is repair by trial, in the style of Burke and Fisher. Edits are proposed in a window of
//! tokens at and before the failure, each with a cost and a message, and each is validated by
//! parsing again. A *trial* is the text with some edits applied. A uniform-cost search extends the
//! trials that get the parser further, and ends with the cheapest one that parses. So a proposal
//! need not be right, and every corrected phrase that is shown is known to parse.
//!
//! For `if hp > 0 {`, inserting `(` gets further, and a second repair could add `)`. The pattern
//! that adds both at once costs less, so its message is the one reported.
//!
//! The proposals come from `words`, `pattern`, `operators`, `comments`, `text`, `symbols` and
//! `lookalikes`.

mod comments;
#[rustfmt::skip]
pub mod common;
mod lookalikes;
mod operators;
mod pattern;
mod proposal;
mod symbols;
mod text;
mod trial;
mod window;
mod words;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

pub use pattern::ErrorPattern;
pub use proposal::{
    ABSURD, Cost, FAIR, LAST_RESORT, LIKELY, ODD, Piece, Repair, SURE, Tag, UNUSUAL,
};
pub use trial::Trial;
pub use window::TokenWindow;
pub use words::untyped_name;

use proposal::Construct;

use super::{Dialect, grammar};
use crate::diagnostic::{Code, Diagnostic};

/// Budgets of work for the whole file and for one phrase, in bytes parsed. Once one is spent,
/// broken phrases are just skipped.
const FILE_BUDGET: usize = 12_000_000;
const PHRASE_BUDGET: usize = 2_000_000;
/// The work of starting pest, of lexing a token and of gathering proposals, in the same unit.
const CALL_WORK: usize = 60;
const TOKEN_WORK: usize = 10;
const PROPOSAL_WORK: usize = 3_000;

/// How much text after the failure a repair can see.
const BYTES_AHEAD: usize = 8_000;

/// A trial is abandoned if its uncertain repairs, those above `SURE`, cost more than this in all.
const MAX_UNCERTAIN_COST: Cost = 24;
/// Penalties for a repaired phrase after which the parser fails again, on its line or on the next.
const REST_OF_LINE_FAILS: Cost = 13;
const NEXT_LINE_FAILS: Cost = 3;

pub struct RepairTask<'a> {
    pub dialect: &'static Dialect,
    pub source: &'a str,
    pub start: usize,
    /// The offset from `start` at which the grammar failed. `None` is for a phrase that parses
    /// only by accident, such as `elif (x)`. Then only its first word may be repaired.
    pub failure: Option<usize>,
    /// Only a result that costs less than this is wanted.
    pub max_cost: Cost,
    /// Matches a phrase at the start of a text, and scores how plausible it is if asked to.
    pub try_parse: &'a dyn Fn(&str, Scoring) -> ParseOutcome,
}

/// The trial that a phrase is in and its role there, or `None` if its cost is not wanted.
pub type Scoring<'d> = Option<(&'d Trial, PhraseRole)>;

/// A phrase's length and cost, or the offset at which the grammar failed.
pub type ParseOutcome = Result<(usize, Cost), usize>;

#[derive(Clone, Copy)]
pub enum PhraseRole {
    Repaired,
    /// The phrase after the repaired one, on the same line.
    Following,
}

/// The search, and what it remembers from one phrase to the next.
#[derive(Default)]
pub struct Repairer {
    /// How much of `FILE_BUDGET` has been spent.
    work: usize,
    /// The messages given about bad names. Such a name is one mistake, however often it is used.
    bad_names: FxHashSet<String>,
    /// The kinds of statement from other languages, such as `switch`, whose start was reported.
    constructs: FxHashSet<Construct>,
    pub lookalikes: lookalikes::LineJoiner,
}

/// The cost of the resulting phrase and of what follows it, or the offset at which it failed.
type TrialOutcome = Result<Cost, usize>;

impl Repairer {
    /// The cheapest trial that parses, if there is a plausible one.
    pub fn search(&mut self, task: &RepairTask) -> Option<Trial> {
        let budget = FILE_BUDGET.min(self.work + PHRASE_BUDGET);
        if self.work + task.failure.unwrap_or(0) * TOKEN_WORK >= budget {
            return None;
        }
        let rest = &task.source[task.start..];
        let visible = rest.floor_char_boundary(task.failure.unwrap_or(0) + BYTES_AHEAD);
        let original = Trial::new(&rest[..visible], task.start);
        // By cost, and then in the order of proposal.
        let mut queue = BTreeMap::from([((0, 0), (original, task.failure))]);
        let mut serial = 0;
        while let Some(((cost, _), (trial, failure))) = queue.pop_first() {
            if cost >= task.max_cost {
                break;
            }
            if trial.length.is_some() {
                // Only a trial that parses has a length. Others of equal cost are rival readings.
                let ties = queue.range(..(cost + 1, 0)).map(|(_, (other, _))| other);
                return Some(trial.beside(ties.filter(|it| it.length.is_some())));
            }
            for (next, outcome) in self.successors(task, &trial, failure, budget) {
                serial += 1;
                let (extra, failure) = (outcome.unwrap_or(0), outcome.err());
                if next.uncertain_cost() + extra <= MAX_UNCERTAIN_COST + NEXT_LINE_FAILS {
                    queue.insert((next.cost() + extra, serial), (next, failure));
                }
            }
        }
        None
    }

    /// Whether to report an error. It is dropped if it continues a foreign statement already
    /// reported, as a `case` continues a `switch`, or if it repeats the error about a bad name.
    pub fn should_report(&mut self, error: &Diagnostic, tag: Option<Tag>) -> bool {
        match tag {
            Some(Tag::Starts(construct)) => {
                self.constructs.insert(construct);
                true
            }
            Some(Tag::Continues(construct)) => !self.constructs.contains(&construct),
            None => error.kind() != Code::BadName || self.bad_names.insert(error.message().into()),
        }
    }

    /// The trials that have one more repair than this one, and get further.
    fn successors(
        &mut self,
        task: &RepairTask,
        trial: &Trial,
        failure: Option<usize>,
        budget: usize,
    ) -> Vec<(Trial, TrialOutcome)> {
        let mut successors = Vec::new();
        if self.work >= budget {
            return successors;
        }
        let (before, failed_at) = (&task.source[..task.start], failure.unwrap_or(0));
        let window = TokenWindow::new(task.dialect, &trial.text, failed_at, before);
        self.work += window.tokens.len() * TOKEN_WORK + PROPOSAL_WORK;
        // Once a `SURE` repair of the failing token gets further, none above `2 * SURE` is tried.
        let mut is_explained = false;
        for mut repair in self.proposals(&window, failure.is_some()) {
            let is_needless = is_explained && repair.cost > 2 * SURE;
            if is_needless || !trial.can_take(&repair) || self.work >= budget {
                continue;
            }
            repair.pad(task.dialect, &trial.text);
            let mut next = trial.with(repair);
            // Look-alike repairs are free, so a trial may have very many: charge for a long series.
            self.work += next.repairs.len().pow(2) / 8;
            if next.uncertain_cost() > MAX_UNCERTAIN_COST {
                continue;
            }
            let Some(outcome) = self.evaluate(task, &mut next) else { continue };
            if let Err(at) = outcome {
                if !next.gets_further(at, failed_at) {
                    continue;
                }
                is_explained |= next.is_sure_at(failed_at);
            }
            successors.push((next, outcome));
        }
        successors
    }

    /// The repairs to try, cheapest first. `has_failed` is false if the phrase parses by accident.
    fn proposals(&self, window: &TokenWindow, has_failed: bool) -> Vec<Repair> {
        let mut repairs = Vec::new();
        words::propose(window, &mut repairs);
        if has_failed {
            repairs.extend(words::spaced_uses(window, &self.bad_names));
            pattern::propose(window, &mut repairs);
            operators::propose(window, &mut repairs);
            comments::propose(window, &mut repairs);
            text::propose(window, &mut repairs);
            symbols::propose(window, &mut repairs);
            lookalikes::propose(window, &mut repairs);
        } else {
            repairs.retain(|repair| repair.is_leading);
        }
        for repair in repairs.iter_mut().filter(|it| self.bad_names.contains(&it.message)) {
            repair.cost = 0; // This name has been repaired before, so it is no new mistake.
        }
        repairs.sort_by_key(|repair| repair.cost);
        repairs
    }

    /// Parses a trial. `None` rejects it, as when a repair lies outside the phrase that parsed.
    fn evaluate(&mut self, task: &RepairTask, trial: &mut Trial) -> Option<TrialOutcome> {
        if trial.is_removed() {
            return trial.finish(0).then(|| Ok(self.following_cost(task, trial, 0)));
        }
        let start = grammar::leading_space(&trial.text).len();
        let scoring = (start == 0).then_some((&*trial, PhraseRole::Repaired));
        let (end, cost) = match self.try_parse(task, &trial.text[start..], scoring) {
            Ok(phrase) if start == 0 => phrase,
            Ok(_) => return None,
            Err(at) => return Some(Err(start + at)),
        };
        if trial.repairs.iter().all(|repair| repair.is_retyping()) {
            return trial.finish(end).then_some(Ok(0)); // Only look-alikes changed: no penalty.
        }
        trial.finish(end).then(|| Ok(cost + self.following_cost(task, trial, end)))
    }

    /// The cost of the text after a repaired phrase. That text may have a mistake of its own, but a
    /// second failure on the same line suggests that the repair is wrong.
    fn following_cost(&mut self, task: &RepairTask, trial: &Trial, end: usize) -> Cost {
        let space = grammar::leading_space(&trial.text[end..]);
        let rest = &trial.text[end + space.len()..];
        let is_next_line = space.contains('\n');
        let scoring = (!is_next_line).then_some((trial, PhraseRole::Following));
        match self.try_parse(task, rest, scoring) {
            _ if rest.is_empty() => 0,
            Ok((_, cost)) => cost,
            Err(_) if rest.starts_with(['{', ',', ')']) => REST_OF_LINE_FAILS + NEXT_LINE_FAILS,
            Err(_) if is_next_line || comments::starts_foreign(task.dialect, rest) => {
                NEXT_LINE_FAILS
            }
            // A repair inserted the end of the phrase, which has only put off the mistake.
            Err(_) if trial.locate(end.saturating_sub(1)..end).range().is_empty() => {
                MAX_UNCERTAIN_COST
            }
            Err(_) => REST_OF_LINE_FAILS,
        }
    }

    fn try_parse(&mut self, task: &RepairTask, text: &str, scoring: Scoring) -> ParseOutcome {
        let outcome = (task.try_parse)(text, scoring);
        let reached = outcome.map_or_else(|at| at, |(length, _)| length);
        self.work += CALL_WORK + 2 * reached + text.len() / 64;
        outcome
    }
}
