//! A name that stands where a type should.

use super::{misspelt_keyword, wrong_word};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Type;
use crate::lang::check::Check;
use crate::lang::check::messages::{did_you_mean, used_too_early};
use crate::lang::fighton::ast::Name;
use crate::lang::fighton::check::Checker;
use crate::lang::fighton::check::names::{Global, Meaning};
use crate::lang::fighton::check::wording::{BASIC_TYPES, basic_type};
use crate::lang::fighton::parse::DIALECT;
use crate::lang::suggest::closest;

/// Keywords that look like a type with a name after them.
const LEADING_WORDS: &[&str] =
    &["return", "say", "listen", "STOCK", "ultimate", "punch", "flight", "take", "quest", "tower"];

impl Checker<'_> {
    /// Gives the type that was surely meant, if there is one.
    pub fn not_a_type(&mut self, name: &Name, global: Option<Global>) -> Option<Type> {
        let Name { text, span } = name;
        if self.should_stop()
            || self.unknown_globals.contains(text)
            || self.is_suppressed(name, global)
        {
            return self.fail_silently();
        }
        let similar = self.similar_global(text, |meaning| matches!(meaning, Meaning::Tower(_)));
        let is_tower = similar.as_ref().is_some_and(|tower| tower.eq_ignore_ascii_case(text));
        let keyword = DIALECT.keyword_meant(text).filter(|_| global.is_none() && !is_tower);
        if let Some((keyword, ty)) = keyword.and_then(|word| Some((word, basic_type(word)?))) {
            self.report.add(wrong_word(name, keyword));
            return Some(ty);
        }
        let not_a_type = |code| Diagnostic::new(code, *span, format!("`{text}` is not a type"));
        let basic = closest(text, BASIC_TYPES.map(|basic| basic.0));
        if let (Some(basic), None) = (basic, &similar) {
            return self.fail(did_you_mean(not_a_type(Code::Misspelt), name, basic));
        }
        self.unknown_globals.insert(text.clone());
        let types = "the types are `clock` (whole numbers), `hover` (decimals), `coin` (heads or \
                     tails), `rune` (one character), `rope` (text) and your own towers";
        self.fail(match (global, similar) {
            (Some(Global { meaning: Meaning::Tower(_), span }), _) => used_too_early(name, span),
            (Some(Global { meaning, span }), _) => not_a_type(Code::WrongKindOfName)
                .related(span, format!("it is declared here, as a {}", meaning.noun()))
                .advise(types),
            (None, Some(tower)) => did_you_mean(not_a_type(Code::UnknownName), name, &tower),
            (None, None) => not_a_type(Code::UnknownName).advise(types),
        })
    }

    /// Reports `retrun total;` and its kin, which only look like declarations.
    pub fn refuse_keyword_as_type(&mut self, name: &Name) -> bool {
        let text = &name.text;
        if self.globals.contains_key(text) || self.is_accounted_for(text) {
            return false;
        }
        let exact = DIALECT.keyword_meant(text);
        let keyword = exact.or_else(|| closest(text, DIALECT.keywords.iter().copied()));
        let Some(keyword) = keyword.filter(|word| LEADING_WORDS.contains(word)) else {
            return false;
        };
        if self.similar_global(text, |meaning| matches!(meaning, Meaning::Tower(_))).is_some() {
            return false;
        }
        let error = match exact {
            Some(_) => wrong_word(name, keyword),
            None => misspelt_keyword(name, keyword),
        };
        self.report.add(error);
        true
    }
}
