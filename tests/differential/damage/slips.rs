//! The ways in which a beginner damages a program.

use fastrand::Rng;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    DropToken,
    DoubleToken,
    SwapTokens,
    DropCharacter,
    DoubleCharacter,
    SwapCharacters,
    MistypeCharacter,
    DropBrace,
    DropBraceUnindented,
    SwapArguments,
    ForeignSpelling,
}

use Slip::*;

pub const SLIPS: [Slip; 11] = [
    DropToken,
    DoubleToken,
    SwapTokens,
    DropCharacter,
    DoubleCharacter,
    SwapCharacters,
    MistypeCharacter,
    DropBrace,
    DropBraceUnindented,
    SwapArguments,
    ForeignSpelling,
];

/// Tokens, each with what other languages write to mean the same.
const FOREIGN: &[(&str, &[&str])] = &[
    ("clock", &["int", "long"]),
    ("hover", &["float", "double"]),
    ("coin", &["bool", "boolean"]),
    ("rune", &["char"]),
    ("rope", &["string", "String"]),
    ("STOCK", &["const", "final"]),
    ("quest", &["def", "function", "void"]),
    ("tower", &["struct", "class"]),
    ("punch", &["if"]),
    ("kick", &["else if", "elif"]),
    ("ultimate", &["else"]),
    ("bag", &["switch"]),
    ("item", &["case"]),
    ("potion", &["default"]),
    ("sprint", &["for"]),
    ("flight", &["while"]),
    ("take", &["do"]),
    ("quit", &["break"]),
    ("skip", &["continue"]),
    ("say", &["printf"]),
    ("listen", &["input", "scanf"]),
    ("function", &["def", "fn"]),
    ("define", &["def", "function"]),
    ("let", &["var", "int"]),
    ("var", &["let", "int"]),
    ("print", &["printf", "puts"]),
    ("elseIf", &["else if", "elif"]),
    ("Integer", &["int"]),
    ("true", &["True"]),
    ("false", &["False"]),
    ("and", &["&&", "&"]),
    ("or", &["||", "|"]),
    ("&&", &["and", "&"]),
    ("||", &["or", "|"]),
    ("!", &["not "]),
    ("~", &["-"]),
    ("==", &["=", "===", "is"]),
    ("!=", &["<>", "!==", "=/="]),
    ("<=", &["=<", "≤"]),
    (">=", &["=>", "≥"]),
    ("=", &[":=", "<-", "=="]),
    ("-=", &["=-"]),
    ("+=", &["=+"]),
    ("*", &["×"]),
    ("%", &["mod"]),
    (".", &["->"]),
];

/// Keys that are side by side, or the same key with and without Shift.
const NEIGHBOURS: &[&str] = &[
    "qwertyuiop[]",
    "asdfghjkl;'",
    "zxcvbnm,./",
    "1234567890-=",
    "!@#$%^&*()_+",
    ";:",
    "'\"",
    "[{",
    "]}",
    "9(",
    "0)",
    ",<",
    ".>",
    "=+",
];

impl Slip {
    /// The program with this slip at a random place, if the place that was drawn allows it.
    pub fn made_in(self, text: &str, tokens: &[Range<usize>], random: &mut Rng) -> Option<String> {
        let word = |index: usize| &text[tokens[index].clone()];
        let foreign = |index| FOREIGN.iter().find(|(ours, _)| *ours == word(index));
        let suits = |&index: &usize| match self {
            DropBrace | DropBraceUnindented => matches!(word(index), "{" | "}"),
            SwapArguments => word(index) == ",",
            ForeignSpelling => foreign(index).is_some(),
            _ => true,
        };
        let index = random.choice((0..tokens.len()).filter(suits).collect::<Vec<_>>())?;
        let token = tokens[index].clone();
        let (offset, letter) = random.choice(word(index).char_indices().collect::<Vec<_>>())?;
        let character = token.start + offset..token.start + offset + letter.len_utf8();
        let replaced = |range: Range<usize>, new: &str| {
            format!("{}{new}{}", &text[..range.start], &text[range.end..])
        };
        let swapped = |a: Range<usize>, b: Range<usize>| {
            let parts = [&text[b.clone()], &text[a.end..b.start], &text[a.clone()]];
            replaced(a.start..b.end, &parts.concat())
        };
        Some(match self {
            DropToken | DropBrace => replaced(token, ""),
            DoubleToken => replaced(token, &format!("{0} {0}", word(index))),
            SwapTokens => swapped(token, tokens.get(index + 1)?.clone()),
            DropCharacter => replaced(character, ""),
            DoubleCharacter => replaced(character, &format!("{letter}{letter}")),
            SwapCharacters => {
                let next = text[character.end..].chars().next().filter(|&it| it != '\n')?;
                swapped(character.clone(), character.end..character.end + next.len_utf8())
            }
            MistypeCharacter => replaced(character, &mistyped(letter, random)?.to_string()),
            DropBraceUnindented => {
                replaced(token, "").lines().flat_map(|line| [line.trim_start(), "\n"]).collect()
            }
            SwapArguments => {
                let first = argument_end((0..index).rev(), ")", word)? + 1;
                let last = argument_end(index + 1..tokens.len(), "(", word)? - 1;
                let range = |from: usize, to: usize| tokens[from].start..tokens[to].end;
                let are_arguments = first < index && index < last;
                are_arguments.then(|| swapped(range(first, index - 1), range(index + 1, last)))?
            }
            ForeignSpelling => replaced(token, random.choice(foreign(index)?.1)?),
        })
    }
}

fn mistyped(key: char, random: &mut Rng) -> Option<char> {
    let pairs = NEIGHBOURS.iter().flat_map(|row| row.chars().zip(row.chars().skip(1)));
    let near = pairs.flat_map(|(a, b)| [(a, b), (b, a)]).filter(|it| it.0 == key).map(|it| it.1);
    let cases = [key.to_ascii_lowercase(), key.to_ascii_uppercase()];
    random.choice(near.chain(cases).filter(|&other| other != key).collect::<Vec<_>>())
}

/// The `,` or parenthesis that bounds an argument, walking away from a `,`. `inward` is the
/// parenthesis that leads deeper in that direction.
fn argument_end<'t>(
    walk: impl Iterator<Item = usize>,
    inward: &str,
    word: impl Fn(usize) -> &'t str,
) -> Option<usize> {
    let mut depth = 0;
    for index in walk {
        match word(index) {
            ";" | "{" | "}" => return None,
            bracket if bracket == inward => depth += 1,
            "," | "(" | ")" if depth == 0 => return Some(index),
            "(" | ")" => depth -= 1,
            _ => {}
        }
    }
    None
}
