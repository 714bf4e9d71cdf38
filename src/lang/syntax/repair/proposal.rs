//! One possible mistake, with the edits that would undo it.

use std::ops::Range;

use crate::diagnostic::Code;
use crate::lang::syntax::Dialect;

/// How hard a repair is to believe. Costs add up.
pub type Cost = u32;

/// The text can hardly mean anything else.
pub const SURE: Cost = 2;
pub const LIKELY: Cost = 4;
pub const FAIR: Cost = 7;
pub const DOUBTFUL: Cost = 10;
pub const LAST_RESORT: Cost = 16;

/// What a repaired phrase costs for being out of place.
pub const UNUSUAL: Cost = 6;
pub const ODD: Cost = 12;
pub const ABSURD: Cost = 24;

/// Ranges are in the text that the repair was proposed for.
#[derive(Clone, Debug)]
pub struct Repair {
    pub code: Code,
    pub cost: Cost,
    pub place: Range<usize>,
    pub message: String,
    pub advice: String,
    /// In order, and not overlapping.
    pub edits: Vec<(Range<usize>, String)>,
    /// What is shown instead of the edits, where the right text is more than one phrase.
    pub shown: Option<Vec<(Range<usize>, String)>>,
    /// An edit beyond the phrase that is shown but not made, such as a body's `}`.
    pub afterthought: Option<(Range<usize>, String)>,
    /// The result may not mean what the author meant, so nothing more is said about the phrase.
    pub is_guess: bool,
    /// The edits only let parsing go on, and are not shown.
    pub is_stopgap: bool,
    /// It changes what kind of phrase this is, so it may fail earlier until more is repaired.
    pub is_lead: bool,
    /// After another language's keyword, it is part of the same mistake.
    pub is_detail: bool,
    /// It may remove the last token of the phrase, which then ends after the removed text.
    pub(super) is_tail: bool,
}

impl Repair {
    pub fn new(code: Code, cost: Cost, place: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            code,
            cost,
            place,
            message: message.into(),
            advice: String::new(),
            edits: Vec::new(),
            shown: None,
            afterthought: None,
            is_guess: cost > LIKELY + 1,
            is_stopgap: false,
            is_lead: false,
            is_detail: false,
            is_tail: false,
        }
    }

    pub fn advise(self, advice: impl Into<String>) -> Self {
        Self { advice: advice.into(), ..self }
    }

    pub fn replace(mut self, range: Range<usize>, text: impl Into<String>) -> Self {
        self.edits.push((range, text.into()));
        self
    }

    pub fn insert(self, offset: usize, text: impl Into<String>) -> Self {
        self.replace(offset..offset, text)
    }

    /// Replaces the text that the message points at.
    pub fn write(self, text: impl Into<String>) -> Self {
        let place = self.place.clone();
        self.replace(place, text)
    }

    pub fn guess(self) -> Self {
        Self { is_guess: true, ..self }
    }

    pub fn stopgap(self) -> Self {
        Self { is_stopgap: true, is_guess: true, ..self }
    }

    pub fn lead(self) -> Self {
        Self { is_lead: true, ..self }
    }

    pub fn detail(self) -> Self {
        Self { is_detail: true, ..self }
    }

    pub fn tail(self) -> Self {
        Self { is_tail: true, ..self }
    }

    /// Any number of sure repairs can be believed together, but only a few others.
    pub fn doubt(&self) -> Cost {
        if self.cost > SURE { self.cost } else { 0 }
    }

    /// Whether two repairs are the same one in different places.
    pub fn is_like(&self, other: &Repair) -> bool {
        let are_insertions = self.code == Code::MissingSymbol && other.code == self.code;
        self.message == other.message || are_insertions && self.advice == other.advice
    }

    /// Keeps a word that replaces symbols apart from its neighbours, as in `a&&b`.
    pub fn pad(&mut self, dialect: &Dialect, text: &str) {
        let Some(logic @ [.., not]) = dialect.logic else { return };
        for (range, new) in &mut self.edits {
            let old = &text[range.clone()];
            let is_word = logic.contains(&new.as_str()) && new.contains(char::is_alphabetic);
            if !is_word || old.contains(char::is_alphabetic) {
                continue;
            }
            if new != not && !text[..range.start].ends_with(char::is_whitespace) {
                new.insert(0, ' ');
            }
            if !text[range.end..].starts_with(char::is_whitespace) {
                new.push(' ');
            }
        }
    }
}
