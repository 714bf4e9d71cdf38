//! Explains a name that means nothing, or the wrong kind of thing, where it stands.

mod quests;
mod types;
mod variables;

use smol_str::SmolStr;

pub use self::variables::{Unresolved, Usage};
use super::Checker;
use super::names::{Global, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::check::SuggestionBudget;
use crate::lang::check::messages::did_you_mean;
use crate::lang::fighton::ast::Name;
use crate::lang::suggest::closest;

impl Checker<'_> {
    fn is_accounted_for(&self, quest_or_tower: &str) -> bool {
        self.unknown_globals.contains(quest_or_tower) || self.lost_names.contains(quest_or_tower)
    }

    /// Whether a syntax error, or a declaration out of place, is the real cause.
    fn is_suppressed(&self, name: &Name, global: Option<Global>) -> bool {
        match (global, self.pause) {
            (Some(global), Some(pause)) if global.span.start() > pause.start() => true,
            _ => self.lost_names.contains(&name.text),
        }
    }

    fn similar_global(&mut self, name: &str, is_wanted: fn(Meaning) -> bool) -> Option<SmolStr> {
        self.searches.begin()?;
        closest(name, self.global_names(is_wanted).take(SuggestionBudget::MAX_CANDIDATES))
            .map(SmolStr::new)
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

pub fn resembles_return(word: &str) -> bool {
    closest(word, ["return"]).is_some()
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
