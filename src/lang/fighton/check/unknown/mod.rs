//! Explains a name that means nothing, or the wrong kind of thing, where it stands.

mod quests;
mod types;
mod variables;

use smol_str::SmolStr;

pub use self::variables::{Unresolved, Usage};
use super::Checker;
use super::names::{Global, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::fighton::ast::Name;
use crate::lang::fighton::habits::{KEYWORDS, foreign_word};
use crate::lang::suggest::closest;
use crate::source::Span;

/// These two keep the search for what was meant short, however many names a program has.
const MOST_SEARCHES: usize = 200;
pub const MOST_CANDIDATES: usize = 5_000;

impl Checker<'_> {
    pub(super) fn begin_search(&mut self) -> Option<()> {
        self.searches += 1;
        (self.searches <= MOST_SEARCHES).then_some(())
    }

    fn is_accounted_for(&self, quest_or_tower: &str) -> bool {
        self.unknown_globals.contains(quest_or_tower) || self.lost_names.contains(quest_or_tower)
    }

    /// Whether a syntax error, or a declaration out of place, is the real cause.
    fn is_excused(&self, name: &Name, global: Option<Global>) -> bool {
        match (global, self.pause) {
            (Some(global), Some(pause)) if global.span.start() > pause.start() => true,
            _ => self.lost_names.contains(&name.text),
        }
    }

    fn similar_global(&mut self, name: &str, is_wanted: fn(Meaning) -> bool) -> Option<SmolStr> {
        self.begin_search()?;
        closest(name, self.global_names(is_wanted).take(MOST_CANDIDATES)).map(SmolStr::new)
    }

    fn global_names(&self, is_wanted: fn(Meaning) -> bool) -> impl Iterator<Item = &str> {
        let wanted = self.globals.iter().filter(move |(_, global)| is_wanted(global.meaning));
        wanted.map(|(name, _)| name.as_str())
    }
}

impl Meaning {
    fn noun(self) -> &'static str {
        match self {
            Meaning::Quest(_) => "quest",
            Meaning::Tower(_) => "tower type",
            _ => "variable",
        }
    }
}

pub fn did_you_mean(error: Diagnostic, name: &Name, meant: &str) -> Diagnostic {
    let advice = match meant.eq_ignore_ascii_case(&name.text) {
        true => format!("letter case matters, so write `{meant}`"),
        false => format!("you may mean `{meant}`"),
    };
    error.advise(advice).fix(name.span, meant)
}

pub fn resembles_return(word: &str) -> bool {
    closest(word, ["return"]).is_some()
}

/// The keyword that the word is in another language, or in other letter case.
fn keyword_meant(word: &str) -> Option<&'static str> {
    let in_other_case = KEYWORDS.iter().find(|keyword| keyword.eq_ignore_ascii_case(word));
    in_other_case.copied().or_else(|| foreign_word(word))
}

fn wrong_word(name: &Name, keyword: &str) -> Diagnostic {
    if keyword.eq_ignore_ascii_case(&name.text) {
        let case = if keyword.starts_with(char::is_uppercase) { "capitals" } else { "lower case" };
        let message = format!("`{keyword}` is written in {case}");
        return did_you_mean(Diagnostic::new(Code::Misspelt, name.span, message), name, keyword);
    }
    foreign(name).advise(format!("FightØn's word for it is `{keyword}`")).fix(name.span, keyword)
}

fn foreign(name: &Name) -> Diagnostic {
    let message = format!("`{}` is a word from another language", name.text);
    Diagnostic::new(Code::ForeignHabit, name.span, message)
}

fn misspelt_keyword(name: &Name, keyword: &str) -> Diagnostic {
    let message = format!("`{}` is not a word that FightØn knows", name.text);
    did_you_mean(Diagnostic::new(Code::Misspelt, name.span, message), name, keyword)
}

fn used_too_early(name: &Name, declared: Span) -> Diagnostic {
    let error = |when: &str| {
        Diagnostic::new(Code::UnknownName, name.span, format!("`{}` is used {when}", name.text))
    };
    if declared.start() < name.span.start() {
        return error("in its own declaration")
            .label("it has no value yet")
            .advise("start it with a value that does not depend on it");
    }
    error("before it is declared")
        .label("used here")
        .related(declared, "declared only here")
        .advise("move the declaration above the first line that uses it")
}
