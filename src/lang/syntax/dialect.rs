//! What is known about a language's words and symbols, apart from its grammar.

use rustc_hash::FxHashSet;

use super::repair::{Habit, Repair, Scene};

type Words = &'static [&'static str];

pub struct Dialect {
    pub name: &'static str,
    /// The words that cannot be names.
    pub keywords: Words,
    /// Each of its words, with those that other languages have for it, separated by spaces.
    pub foreign_words: &'static [(&'static str, &'static str)],
    /// Each comes before those that it starts with.
    pub symbols: Words,
    pub longest_name: usize,
    pub has_decimals: bool,
    /// Whether `.5`, `5.` and `5e3` are numbers.
    pub has_scientific_numbers: bool,
    pub quotes: Option<Quotes>,
    /// Finds quoted text of several lines at the start of a text, if it allows that.
    pub text_of_lines: Option<fn(&str) -> Option<&str>>,
    pub line_comment: &'static str,
    pub block_comment: Option<(&'static str, &'static str)>,

    /// The keywords that declare the variable after them.
    pub types: Words,
    /// The keywords that define the function after them.
    pub functions: Words,
    /// Any other tokens that a name must follow.
    pub namers: Words,
    /// The keywords whose name may start a statement that looks like a slip, as `elif(x)` does.
    pub definers: Words,
    pub if_word: &'static str,
    pub else_if_word: Option<&'static str>,
    pub else_word: &'static str,
    /// The keywords that a condition in parentheses follows.
    pub tests: Words,
    /// The keywords that some other value in parentheses follows.
    pub switches: Words,
    /// The keywords of loops with a start, a condition and a step.
    pub counting_loops: Words,
    /// The keywords of phrases that end in `:`.
    pub labels: Words,
    /// The keywords that enclose a program.
    pub frame: Words,
    /// The operators "and", "or" and "not".
    pub logic: Option<[&'static str; 3]>,
    /// A condition that holds.
    pub truth: &'static str,

    /// What messages call a function, if it has them.
    pub function_noun: Option<&'static str>,
    pub example_statement: &'static str,
    /// Keywords, each with an example of the phrase that it starts.
    pub shapes: &'static [(&'static str, &'static str)],
    /// Of two that explain a mistake equally well, the first wins.
    pub habits: &'static [&'static [Habit]],
    /// Proposes the repairs that a habit cannot describe.
    pub own_repairs: fn(&Scene, &mut Vec<Repair>),
}

/// How text is written.
pub struct Quotes {
    /// What messages call text in double quotes.
    pub noun: &'static str,
    /// What they call one character in single quotes, if it has those.
    pub character_noun: Option<&'static str>,
    /// What may follow a backslash, besides another.
    pub escapes: &'static str,
    /// The word that prints text, and the one that declares a variable for it.
    pub printer: &'static str,
    pub ty: &'static str,
}

impl Dialect {
    /// What most languages have, for a description to start from.
    pub const USUAL: Self = Self {
        name: "",
        keywords: &[],
        foreign_words: &[],
        symbols: &[],
        longest_name: usize::MAX,
        has_decimals: true,
        has_scientific_numbers: false,
        quotes: None,
        text_of_lines: None,
        line_comment: "//",
        block_comment: None,
        types: &[],
        functions: &[],
        namers: &[],
        definers: &[],
        if_word: "if",
        else_if_word: None,
        else_word: "else",
        tests: &["if", "while"],
        switches: &[],
        counting_loops: &[],
        labels: &[],
        frame: &[],
        logic: None,
        truth: "true",
        function_noun: None,
        example_statement: "total = total + 1;",
        shapes: &[],
        habits: &[],
        own_repairs: |_, _| {},
    };

    /// Its word for one from another language, in any letter case.
    pub fn foreign_word(&self, word: &str) -> Option<&'static str> {
        let is_listed = |words: &str| words.split(' ').any(|it| it.eq_ignore_ascii_case(word));
        self.foreign_words.iter().find(|(_, foreign)| is_listed(foreign)).map(|(ours, _)| *ours)
    }

    /// The keyword that a word is in other letter case, or in another language.
    pub fn keyword_meant(&self, word: &str) -> Option<&'static str> {
        self.keyword_in_any_case(word).or_else(|| self.foreign_word(word))
    }

    pub fn keyword_in_any_case(&self, word: &str) -> Option<&'static str> {
        self.keywords.iter().copied().find(|keyword| keyword.eq_ignore_ascii_case(word))
    }

    /// Whether a call of this name, such as `If (x)` or `elif (x)`, was meant to start a body.
    pub fn is_head_in_disguise(&self, name: &str) -> bool {
        let is_head = |word| {
            self.tests.contains(&word)
                || self.switches.contains(&word)
                || self.else_if_word == Some(word)
        };
        self.keyword_meant(name).is_some_and(is_head)
    }

    /// Whether a word declares a variable, in this language or in another.
    pub fn is_type_word(&self, word: &str) -> bool {
        self.types.contains(&self.foreign_word(word).unwrap_or(word))
    }

    /// Whether a name must follow this token.
    pub fn wants_name(&self, word: &str) -> bool {
        self.is_type_word(word) || self.functions.contains(&word) || self.namers.contains(&word)
    }

    /// The words that follow one of the `definers`, anywhere in a text.
    pub fn defined_words<'t>(&self, text: &'t str) -> FxHashSet<&'t str> {
        let is_between = |it: char| !it.is_ascii_alphanumeric() && it != '_';
        let words = text.split(is_between).filter(|word| !word.is_empty());
        let pairs = words.clone().zip(words.skip(1));
        pairs.filter(|(keyword, _)| self.definers.contains(keyword)).map(|(_, name)| name).collect()
    }

    /// The symbol or keyword with this text.
    pub fn spelling(&self, text: &str) -> Option<&'static str> {
        self.symbols.iter().chain(self.keywords).copied().find(|it| *it == text)
    }
}
