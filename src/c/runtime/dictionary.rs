//! Translates the runtime's names and words into those of a program's language.
//! `runtime_c` is written in FightØn's words, [`Vocabulary::RUNTIME`]. Only those in [`terms`]
//! change, and only as whole words: `rope_keep` becomes `string_keep`, and `europe` stays.

use rustc_hash::FxHashMap;

use crate::ir::Vocabulary;

/// From each term in the runtime's files to the language's own. It is empty for FightØn.
pub struct Dictionary(FxHashMap<String, String>);

impl Dictionary {
    pub fn of(vocabulary: Vocabulary) -> Self {
        if vocabulary == Vocabulary::RUNTIME {
            return Self(FxHashMap::default());
        }
        let (from, to) = (terms(Vocabulary::RUNTIME), terms(vocabulary));
        let pairs = from.split(", ").zip(to.split(", "));
        Self(pairs.map(|(from, to)| (from.to_owned(), to.to_owned())).collect())
    }

    pub fn term<'a>(&'a self, term: &'a str) -> &'a str {
        self.0.get(term).map_or(term, String::as_str)
    }

    /// Replaces every listed term in C or prose, preferring two words: `a clock` over `clock`.
    pub fn translate(&self, text: String) -> String {
        if self.0.is_empty() {
            return text;
        }
        let is_separator = |c: char| !c.is_ascii_alphanumeric() && c != '_';
        let mut translated = String::with_capacity(text.len());
        let (mut copied, mut previous_start, mut start) = (0, 0, 0);
        for run in text.split_inclusive(is_separator) {
            let end = start + run.trim_end_matches(is_separator).len();
            if let Some(word) = self.0.get(&text[start..end]) {
                let phrase = self.0.get(&text[previous_start..end]);
                let (from, term) = phrase.map_or((start, word), |phrase| (previous_start, phrase));
                translated.extend([&text[copied..from], term]);
                copied = end;
            }
            (previous_start, start) = (start, start + run.len());
        }
        translated + &text[copied..]
    }
}

/// Every term that differs by language, separated by `, `: first the words of comments and
/// messages, then the identifiers. A phrase is found only if its last word is listed alone too.
fn terms(vocabulary: Vocabulary) -> String {
    let Vocabulary { string, integer, float, boolean, character, function, .. } = vocabulary;
    let Vocabulary { input, truth, falsehood, integer_articles: [a, capital_a], .. } = vocabulary;
    let upper_float = float.to_uppercase();
    format!(
        "{string}, {string}s, {integer}, {a} {integer}, {capital_a} {integer}, {float}, {float}s, \
         {boolean}, {character}, {function}, {function}s, {input}, {truth}, {falsehood}, \
         build_{string}, built_{string}, built_{string}s, checked_{integer}, \
         checked_{integer}_at, checked_{boolean}, checked_{boolean}_at, checked_{float}, \
         checked_{float}_at, checked_{float}_div, checked_{float}_div_at, \
         checked_{float}_floor_rem, checked_{float}_floor_rem_at, checked_{float}_pow, \
         checked_{float}_pow_at, checked_{float}_rem, checked_{float}_rem_at, checked_{string}, \
         checked_{string}_at, checked_{character}, checked_{character}_at, {integer}_abs, \
         {integer}_max, {integer}_min, {integer}_or_none, {integer}_rem, {boolean}_or_none, \
         {boolean}_text, compare_{integer}_{float}, compare_{float}_{integer}, \
         EXACT_{upper_float}S, lengthen_{string}, free_built_{string}s, free_measured_{string}s, \
         {float}_abs, {float}_floor_rem, {float}_max, {float}_min, {float}_or_none, {float}_rem, \
         {float}_repr, {float}_text, {upper_float}S_AT_ONCE, {input}_{integer}, \
         {input}_{integer}_at, {input}_{boolean}, {input}_{boolean}_at, {input}_{float}, \
         {input}_{float}_at, {input}_new_{string}, {input}_new_{string}_at, {input}_{string}, \
         {input}_{string}_at, {input}_{character}, {input}_{character}_at, maybe_{integer}, \
         maybe_{boolean}, maybe_{float}, measured_{string}, measured_{string}s, new_{string}, \
         null_{integer}, null_{boolean}, null_{float}, {string}_append, {string}_append_at, \
         {string}_compare, {string}_discard, {string}_drop, {string}_find, {string}_hand_over, \
         {string}_in_quotes, {string}_in_quotes_at, {string}_is_{integer}, {string}_is_{float}, \
         {string}_is_number, {string}_join, {string}_join_at, {string}_keep, {string}_length, \
         {string}_lower, {string}_lower_at, {string}_or_none, {string}_pad_left, \
         {string}_pad_left_at, {string}_pad_right, {string}_pad_right_at, {string}_set, \
         {string}_slice, {string}_slice_at, {string}_to_{integer}, {string}_to_{integer}_at, \
         {string}_to_{float}, {string}_to_{float}_at, {string}_to_number, {string}_trim, \
         {string}_trim_at, {string}_upper, {string}_upper_at, {string}_with_each, {character}_at, \
         {character}_code, {character}_in_quotes, {character}_in_quotes_at, \
         {character}_of_{string}_at, {character}_text, same_{integer}, same_{integer}_{float}, \
         same_{boolean}, same_{float}, same_{float}_{integer}, same_{string}, some_{integer}, \
         some_{boolean}, some_{float}, trace_{float}, trace_{string}"
    )
}

#[cfg(test)]
mod tests {
    use regex::Regex;

    use super::*;
    use crate::c::runtime::fragments::FRAGMENTS;
    use crate::ir::Library;

    #[test]
    fn only_listed_terms_are_translated() {
        let text = "rope_keep(HOVERS_AT_ONCE) is a clock, not europe's clock or clock_gettime";
        assert_eq!(
            Dictionary::of(Vocabulary::NEUTRAL).translate(text.into()),
            "string_keep(DOUBLES_AT_ONCE) is an integer, not europe's integer or clock_gettime"
        );
    }

    #[test]
    fn no_term_of_the_runtime_is_missing() {
        let own = r"(?i)(\b|_)(rope|clock|hover|coin|rune|quest|listen|heads|tails)s?(\b|_)";
        let (own, dictionary) = (Regex::new(own).unwrap(), Dictionary::of(Vocabulary::NEUTRAL));
        for fragment in
            FRAGMENTS.iter().filter(|fragment| fragment.library != Some(Library::Textbook))
        {
            for line in fragment.names().chain(fragment.all_lines()) {
                assert!(!own.is_match(&dictionary.translate(line.into())), "{line}");
            }
        }
    }
}
