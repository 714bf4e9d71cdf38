//! Seeded random sentences of the definition's grammar, with untidy space and comments.
//!
//! `productions.txt` has the productions. The first choice of each rule leads to an end soonest.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;

const MAX_DEPTH: usize = 14;

/// What a token may be written as. The names include near misses of keywords.
const SPELLINGS: &[(&str, &[&str])] = &[
    ("id", &["x", "hp", "Hero", "else", "int", "Clock", "pnch", "print", "if", "ORe", "END_2"]),
    ("clocklit", &["0", "7", "~5", "9999999999", "010"]),
    ("hoverlit", &["0.5", "~12.25", "9999999999.99999"]),
    ("coinlit", &["heads", "tails"]),
    ("runelit", &["'a'", "''", "'\\''", "'$'", "'\"'", "'{'", "' '"]),
    ("ropelit", &["\"\"", "\"a  b\"", "\"$ </ x /> ;}\"", "\"\\\"é\\\\\"", "\"剣\t\""]),
];

const SPACES: &[&str] =
    &["", "", "", "", " ", " ", " ", "   ", "\t", "\u{a0}", "\n", "\n      ", " \n\n\n\t"];

const COMMENTS: &[&str] = &[
    "$ note",
    "$",
    "$ falls \"through </",
    "</ aside />",
    "<//>",
    "</ two\n   $ lines />",
    "</\n\tart\n\n            />",
];

/// A token's name and its text.
pub type Word = (&'static str, &'static str);

pub struct Sentences {
    rules: HashMap<&'static str, Vec<&'static str>>,
    used: HashSet<(&'static str, usize)>,
    rng: Rng,
}

impl Sentences {
    pub fn seeded(seed: u64) -> Self {
        let rules = include_str!("productions.txt").lines().map(|line| {
            let (name, choices) = line.split_once("->").unwrap();
            (name.trim(), choices.split('|').collect())
        });
        Self { rules: rules.collect(), used: HashSet::new(), rng: Rng::with_seed(seed) }
    }

    pub fn productions_used(&self) -> usize {
        self.used.len()
    }

    /// A program's text, and its tokens with the comments.
    pub fn program(&mut self) -> (String, Vec<Word>) {
        let mut code = Vec::new();
        self.derive("Program", 0, &mut code);
        let (mut text, mut words) = (String::new(), Vec::new());
        let (comment_odds, tidiness) = (2 + self.below(30), self.below(3));
        for word in code.into_iter().map(Some).chain([None]) {
            while self.below(comment_odds) == 0 {
                let comment = ("comment", self.pick(COMMENTS));
                self.append(comment, tidiness, &mut text, &mut words);
            }
            word.into_iter().for_each(|word| self.append(word, tidiness, &mut text, &mut words));
        }
        (text, words)
    }

    fn derive(&mut self, symbol: &'static str, depth: usize, words: &mut Vec<Word>) {
        let Some(choices) = self.rules.get(symbol).cloned() else {
            let spellings = SPELLINGS.iter().find(|(name, _)| *name == symbol);
            return words.push((symbol, spellings.map_or(symbol, |(_, all)| self.pick(all))));
        };
        let mut choice = if depth < MAX_DEPTH { self.below(choices.len()) } else { 0 };
        if choice == 0 && depth < MAX_DEPTH / 3 {
            choice = self.below(choices.len());
        }
        self.used.insert((symbol, choice));
        choices[choice].split_whitespace().for_each(|part| self.derive(part, depth + 1, words));
    }

    fn append(&mut self, word: Word, tidiness: usize, text: &mut String, words: &mut Vec<Word>) {
        let last = words.last().copied().unwrap_or_default();
        let is_between_statements = matches!(last.0, ";" | "}" | "comment") || word.0 == "item";
        let choices = if tidiness == 0 || is_between_statements { SPACES } else { &SPACES[..9] };
        let space = self.pick(choices);
        if last.1.starts_with('$') {
            text.push('\n');
        } else if space.is_empty() && would_merge(last, word) {
            text.push(' ');
        }
        text.extend([space, word.1]);
        words.push(word);
    }

    fn pick(&mut self, all: &[&'static str]) -> &'static str {
        all[self.below(all.len())]
    }

    fn below(&mut self, limit: usize) -> usize {
        self.rng.u32(..limit as u32) as usize
    }
}

fn would_merge((left_name, left): Word, (_, right): Word) -> bool {
    let is_number = matches!(left_name, "clocklit" | "hoverlit");
    let both = |is_kind: fn(char) -> bool| left.ends_with(is_kind) && right.starts_with(is_kind);
    both(|c| c.is_alphanumeric() || c == '~') && !is_number || both(|c| "+-".contains(c))
}
