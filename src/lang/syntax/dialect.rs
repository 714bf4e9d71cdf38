//! What is known about a language's words and symbols, apart from its grammar.

use rustc_hash::FxHashSet;

use super::repair::{ErrorPattern, Repair, TokenWindow};
use super::tokens::words;

type WordList = &'static [&'static str];

pub struct Dialect {
    pub name: &'static str,
    /// The words that cannot be names.
    pub keywords: WordList,
    /// Its words, each with their equivalents in other languages: `("coin", "bool boolean")`.
    pub foreign_words: &'static [(&'static str, &'static str)],
    /// Longest match first: `==` comes before `=`.
    pub symbols: WordList,
    pub max_name_length: usize,
    pub has_decimals: bool,
    /// Whether `.5`, `5.` and `5e3` are numbers.
    pub has_scientific_numbers: bool,
    pub quotes: Option<Quotes>,
    /// Matches a string of several lines at the start of a text, if the language has those.
    pub multiline_string: Option<fn(&str) -> Option<&str>>,
    pub line_comment: &'static str,
    pub block_comment: Option<(&'static str, &'static str)>,

    /// The keywords that declare the variable after them, such as `int` or `var`.
    pub types: WordList,
    /// The keywords that define the function after them.
    pub functions: WordList,
    /// Any other tokens that a name must follow, such as `.`.
    pub name_prefixes: WordList,
    /// The keywords, if any, whose defined names must not be taken for misspelt keywords: in a file
    /// with `define elif(x)`, `elif(x)` is a call. Leaving one out only makes some advice worse.
    pub defining_keywords: WordList,
    pub if_word: &'static str,
    pub else_if_word: Option<&'static str>,
    pub else_word: &'static str,
    /// The keywords that a condition in parentheses follows, such as `while`.
    pub condition_keywords: WordList,
    /// The keywords like C's `switch`, such as `bag`: a value follows them, not a condition.
    pub switch_keywords: WordList,
    /// The keywords of loops with a start, a condition and a step.
    pub for_keywords: WordList,
    /// The keywords of phrases that end in `:`, like C's `case`.
    pub label_keywords: WordList,
    /// The keywords that bound the parts of a program, such as `START`.
    pub delimiters: WordList,
    /// The keywords like C's `struct`, whose bodies end in `};`.
    pub record_keywords: WordList,
    /// The operators "and", "or" and "not".
    pub logic: Option<[&'static str; 3]>,
    /// How to write "true". A repair inserts it for a missing condition.
    pub true_literal: &'static str,

    /// What messages call a function. `None` if the language has no functions.
    pub function_noun: Option<&'static str>,
    pub example_statement: &'static str,
    /// Keywords, each with an example of the phrase that it starts.
    pub examples: &'static [(&'static str, &'static str)],
    /// Known mistakes, besides `common::OPERATORS`. If two cost the same, the earlier wins.
    pub error_patterns: &'static [&'static [ErrorPattern]],
    /// Proposes the repairs that an [`ErrorPattern`] cannot describe.
    pub propose_repairs: fn(&TokenWindow, &mut Vec<Repair>),
}

pub struct Quotes {
    /// What messages call text in double quotes.
    pub noun: &'static str,
    /// What messages call a character in single quotes, if the language has such literals.
    pub character_noun: Option<&'static str>,
    /// The characters that may follow a backslash, besides a second backslash.
    pub escapes: &'static str,
    /// The word that prints text, such as `print`.
    pub printer: &'static str,
    /// Whether `printer` takes any number of values.
    pub prints_several: bool,
    /// The word that declares a string variable, such as `String`.
    pub ty: &'static str,
}

impl Quotes {
    /// Strings as most languages have them, declared with the word `ty`.
    pub const fn strings(noun: &'static str, ty: &'static str) -> Self {
        Self {
            noun,
            character_noun: None,
            escapes: "nt\"",
            printer: "print",
            prints_several: false,
            ty,
        }
    }
}

impl Dialect {
    /// What most languages have, for a dialect to start from.
    pub const DEFAULT: Self = Self {
        name: "",
        keywords: &[],
        foreign_words: &[],
        symbols: &[],
        max_name_length: usize::MAX,
        has_decimals: true,
        has_scientific_numbers: false,
        quotes: None,
        multiline_string: None,
        line_comment: "//",
        block_comment: None,
        types: &[],
        functions: &[],
        name_prefixes: &[],
        defining_keywords: &[],
        if_word: "if",
        else_if_word: None,
        else_word: "else",
        condition_keywords: &["if", "while"],
        switch_keywords: &[],
        for_keywords: &[],
        label_keywords: &[],
        delimiters: &[],
        record_keywords: &[],
        logic: None,
        true_literal: "true",
        function_noun: None,
        example_statement: "total = total + 1;",
        examples: &[],
        error_patterns: &[],
        propose_repairs: |_, _| {},
    };

    /// This language's word for another's, in any letter case: in FightØn, `coin` for `bool`.
    pub fn foreign_word(&self, word: &str) -> Option<&'static str> {
        let is_listed = |words: &str| words.split(' ').any(|it| it.eq_ignore_ascii_case(word));
        self.foreign_words.iter().find(|(_, foreign)| is_listed(foreign)).map(|(ours, _)| *ours)
    }

    /// The keyword meant by a word in the wrong case, such as `IF`, or from another language.
    pub fn keyword_meant(&self, word: &str) -> Option<&'static str> {
        self.keyword_in_any_case(word).or_else(|| self.foreign_word(word))
    }

    pub fn keyword_in_any_case(&self, word: &str) -> Option<&'static str> {
        self.keywords.iter().copied().find(|keyword| keyword.eq_ignore_ascii_case(word))
    }

    /// Whether a call of this name, such as `If (x)` or `elif (x)`, was meant to start a body.
    pub fn is_misspelt_head(&self, name: &str) -> bool {
        let is_head = |word| {
            self.condition_keywords.contains(&word)
                || self.switch_keywords.contains(&word)
                || self.else_if_word == Some(word)
        };
        self.keyword_meant(name).is_some_and(is_head)
    }

    /// Whether a word declares a variable, in this language or in another.
    pub fn is_type_word(&self, word: &str) -> bool {
        self.types.contains(&self.foreign_word(word).unwrap_or(word))
    }

    pub fn wants_name(&self, word: &str) -> bool {
        self.is_type_word(word)
            || self.functions.contains(&word)
            || self.name_prefixes.contains(&word)
    }

    pub fn defined_words<'t>(&self, text: &'t str) -> FxHashSet<&'t str> {
        let pairs = words(text).zip(words(text).skip(1));
        let definitions = pairs.filter(|(keyword, _)| self.defining_keywords.contains(keyword));
        definitions.map(|(_, name)| name).collect()
    }

    /// The symbol or keyword with this text, as a `'static` string that the tree can keep.
    pub fn spelling(&self, text: &str) -> Option<&'static str> {
        self.symbols.iter().chain(self.keywords).copied().find(|it| *it == text)
    }
}
