//! One possible mistake, with the edits that would undo it.

use std::ops::Range;

use crate::diagnostic::Code;
use crate::lang::syntax::Dialect;

/// How implausible a repair is. Costs add up, and the cheapest series of repairs wins.
pub type Cost = u32;

/// The scale of costs. `SURE` can hardly mean anything else; above `LIKELY + 1` is a guess.
/// A repair written as `SURE - 1` or `LIKELY - 1` is a specific one, which must beat any general
/// repair of that grade (such as inserting one token) that also makes the phrase parse.
pub const SURE: Cost = 2;
pub const LIKELY: Cost = 4;
pub const FAIR: Cost = 7;
pub const DOUBTFUL: Cost = 10;
pub const LAST_RESORT: Cost = 16;

/// Penalties for a repaired phrase that parses but makes little sense, such as a bare `a + 1;`.
pub const UNUSUAL: Cost = 6;
pub const ODD: Cost = 12;
pub const ABSURD: Cost = 24;

/// A candidate fix and its error. Ranges are bytes of the window's text, not of the source.
#[derive(Clone, Debug)]
pub struct Repair {
    pub code: Code,
    pub cost: Cost,
    /// What the error points at.
    pub place: Range<usize>,
    pub message: String,
    pub advice: String,
    /// In order, and not overlapping.
    pub edits: Vec<(Range<usize>, String)>,
    /// The edits that the user sees instead, where the fix makes two phrases, as for `int a, b;`.
    pub shown: Option<Vec<(Range<usize>, String)>>,
    /// An edit beyond the phrase that is shown but not applied, such as adding a body's `}`.
    pub later_edit: Option<(Range<usize>, String)>,
    /// The result may not be what the author meant, so later errors in the phrase are suppressed.
    pub is_guess: bool,
    /// The edits only let parsing go on, as `0` does for a missing value, and are not shown.
    pub is_placeholder: bool,
    /// It changes the first word, and so the kind of phrase. It is kept even if parsing gets no
    /// further.
    pub is_leading: bool,
    /// If a repair replaced another language's keyword at the start of the phrase, this one shares
    /// its error: Python's `elif x:` is one mistake, though it also needs parentheses and a `{`.
    pub is_secondary: bool,
    /// It may remove the last token of the phrase, which then ends after the removed text.
    pub(super) is_trailing: bool,
    /// It adds a body's `{`, so the advice must also ask for the `}`.
    pub(super) opens_body: bool,
    pub(super) tag: Option<Tag>,
}

/// A part of a rewritten phrase.
#[derive(Clone)]
pub enum Piece {
    New(String),
    /// A range of the window's text.
    Kept(Range<usize>),
}

impl Piece {
    pub fn text<'a>(&'a self, window_text: &'a str) -> &'a str {
        match self {
            Piece::New(text) => text,
            Piece::Kept(range) => &window_text[range.clone()],
        }
    }
}

/// Ties together the errors about a *foreign* statement, one from another language, so that only
/// the first is reported: after "Jypa has no `switch`", nothing is said about its `case`s.
#[derive(Clone, Copy, Debug)]
pub enum Tag {
    Starts(Construct),
    Continues(Construct),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Construct {
    Switch,
    DoWhile,
    Pointer,
}

impl Tag {
    pub(super) fn of_keyword(keyword: &str) -> Option<Self> {
        match keyword {
            "switch" => Some(Tag::Starts(Construct::Switch)),
            "case" | "default" | "break" => Some(Tag::Continues(Construct::Switch)),
            "do" => Some(Tag::Starts(Construct::DoWhile)),
            "while" => Some(Tag::Continues(Construct::DoWhile)),
            _ => None,
        }
    }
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
            later_edit: None,
            is_guess: cost > LIKELY + 1,
            is_placeholder: false,
            is_leading: false,
            is_secondary: false,
            is_trailing: false,
            opens_body: false,
            tag: None,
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

    /// Replaces a range of `text`. The pieces that it keeps in order also keep their spans.
    pub fn rewrite(self, range: Range<usize>, pieces: &[Piece], text: &str) -> Self {
        Self { edits: super::pattern::edits(range, pieces, text), ..self }
    }

    /// A placeholder for a pointer's declaration. Later `using_pointer` repairs are not reported.
    pub fn declaring_pointer(self) -> Self {
        Self { tag: Some(Tag::Starts(Construct::Pointer)), ..self.placeholder() }
    }

    pub fn using_pointer(self) -> Self {
        Self { tag: Some(Tag::Continues(Construct::Pointer)), ..self.placeholder() }
    }

    pub fn guess(self) -> Self {
        Self { is_guess: true, ..self }
    }

    pub fn placeholder(self) -> Self {
        Self { is_placeholder: true, is_guess: true, ..self }
    }

    pub fn leading(self) -> Self {
        Self { is_leading: true, ..self }
    }

    pub fn secondary(self) -> Self {
        Self { is_secondary: true, ..self }
    }

    pub fn trailing(self) -> Self {
        Self { is_trailing: true, ..self }
    }

    pub fn opening_body(self) -> Self {
        Self { opens_body: true, ..self.secondary() }
    }

    /// Whether all that it does is to make look-alike characters plain.
    pub(super) fn is_retyping(&self) -> bool {
        self.code == Code::PastedCharacter && self.cost == 0
    }

    /// Whether two repairs correct the same kind of mistake, perhaps in different places.
    pub fn is_same_mistake(&self, other: &Repair) -> bool {
        let are_insertions = self.code == Code::MissingSymbol && other.code == self.code;
        self.message == other.message || are_insertions && self.advice == other.advice
    }

    /// Adds spaces around a word that replaces symbols, so that `a&&b` becomes `a AND b`.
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
