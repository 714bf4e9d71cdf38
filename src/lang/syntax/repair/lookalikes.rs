//! Repairs to characters from other keyboards and from word processors, such as `４２` and `；`.
//!
//! A repair makes one token plain and costs nothing, so a phrase may have any number of them.
//! Their errors are then joined, to give one for each line.

use std::ops::Range;

use pest::unicode::{CLOSE_PUNCTUATION, DECIMAL_NUMBER, OTHER_NUMBER, QUOTATION_MARK};

use super::proposal::{Repair, SURE};
use super::window::TokenWindow;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::tokens::{Token, TokenKind};
use crate::source::{Source, shortened};

/// Look-alikes, sorted by code point, each with the ASCII that it stands for. From `build.rs`.
static PLAIN: &[(char, char)] = include!(concat!(env!("OUT_DIR"), "/lookalikes.rs"));

/// Like `PLAIN`, for the Greek and Cyrillic letters that look Latin.
static LATIN_TWINS: &[(char, char)] = include!(concat!(env!("OUT_DIR"), "/latin_twins.rs"));

/// The longest token that is made plain in one repair.
const MAX_CHARACTERS: usize = 80;

/// The ASCII character that a look-alike stands for, such as `;` for `；`.
pub fn plain(c: char) -> Option<char> {
    if c.is_ascii() {
        None
    } else if DECIMAL_NUMBER(c) {
        // Unicode promises to encode decimal digits in whole runs from 0 to 9.
        let before = ('\0'..c).rev().take_while(|&it| DECIMAL_NUMBER(it)).count();
        char::from_digit(before as u32 % 10, 10)
    } else if c.is_whitespace() {
        Some(' ')
    } else if let Ok(index) = PLAIN.binary_search_by_key(&c, |row| row.0) {
        Some(PLAIN[index].1)
    } else {
        QUOTATION_MARK(c).then_some('"')
    }
}

/// A Latin word in which some letters were typed on a Greek or Cyrillic layout.
pub fn mixed_word(token: Token) -> Option<Repair> {
    let twin = |c: char| LATIN_TWINS.iter().find(|row| row.0 == c).map(|row| row.1);
    let word = token.text;
    let latin: String = word
        .chars()
        .map(|c| if c.is_ascii() { Some(c) } else { twin(c) })
        .collect::<Option<_>>()?;
    let odd = word
        .chars()
        .find(|c| !c.is_ascii())
        .filter(|_| word.contains(|c: char| c.is_ascii_alphabetic()))?;
    let message = format!(
        "the `{odd}` in `{}` is from another alphabet, and only looks like `{}`",
        shortened(word, 30),
        twin(odd)?
    );
    let repair = Repair::new(Code::PastedCharacter, SURE, token.range(), message);
    Some(repair.advise("type the word again, with an English keyboard layout").write(latin))
}

pub fn straight_quote(c: char) -> Option<char> {
    match c {
        '`' => Some('\''),
        // These quote a title in Chinese, though they are typed with the keys for `<` and `>`.
        '《' | '》' => Some('"'),
        _ => plain(c).filter(|it| matches!(it, '"' | '\'')),
    }
}

/// The closing quote for an opener that pairs like a bracket: `」` for `「`, or `»` for `«`.
pub fn partner(opener: char) -> Option<char> {
    let next = char::from_u32(u32::from(opener) + 1).filter(|&it| CLOSE_PUNCTUATION(it));
    if opener == '«' { Some('»') } else { next.filter(|_| QUOTATION_MARK(opener)) }
}

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    // A grammar may fail at a head's first word for a mistake further on, so search the whole line.
    let line =
        (0..window.tokens.len()).take_while(|&it| window.failed == 0 && !window.is_line_end(it));
    let mut code =
        line.take_while(|&it| !window.word(it).contains(|c| straight_quote(c).is_some()));
    let index =
        code.find(|&it| window.word(it).contains(|c| plain(c).is_some())).unwrap_or(window.failed);
    let Some(failed) = window.token(index) else { return };
    repairs.extend(corner_index(window, failed));
    other_numeral(window, failed, repairs);
    // The token may have begun in ASCII, as `3．５` and `<＝` do.
    let mut starts = window.tokens[index.saturating_sub(2)..=index].iter().map(|token| token.start);
    let reaches_failure = |start| {
        let (place, text) = plain_token(window, start)?;
        (place.end > failed.start && window.text[place.clone()] != text).then_some((place, text))
    };
    let Some((place, text)) = starts.find_map(reaches_failure) else { return };
    if let Some(readings) = comma_in_number(window, index, &place) {
        return repairs.extend(readings);
    }
    let (before, after) = (&window.text[..place.start], &window.text[place.end..]);
    let written = shortened(&window.text[place.clone()], 30);
    let repair = |cost, message| Repair::new(Code::PastedCharacter, cost, place.clone(), message);
    // A dash may be meant as FightØn's sign `~`, but `gold =－ spent` may mean `-=` instead.
    let is_sign = text == "-" && !(before.ends_with('=') && after.starts_with(' '));
    if is_sign && window.dialect.symbols.contains(&"~") {
        let sign = repair(1, format!("`{written}` is a dash, not a sign"));
        repairs.push(sign.advise("a negative number starts with `~`").write("~"));
    }
    if text == "." && window.is_code_end(index + 1) {
        let end = repair(1, format!("`{written}` does not end a statement"));
        repairs.push(end.advise("write `;`").write(";"));
    }
    let message = match (text.as_str(), written.chars().next()) {
        (" ", Some(space)) => format!("this is not a plain space (U+{:04X})", u32::from(space)),
        ("-", _) => format!("`{written}` is a dash that only looks like `-`"),
        _ => format!("`{written}` only looks like `{}`", shortened(&text, 30)),
    };
    repairs.push(repair(0, message).advise("type the plain one").write(text));
}

/// The place and the text of the token that would start at an offset, if all were plain ASCII.
fn plain_token(window: &TokenWindow, start: usize) -> Option<(Range<usize>, String)> {
    let written = || window.text[start..].chars().take(MAX_CHARACTERS);
    let folded: String = written().map(|c| plain(c).unwrap_or(c)).collect();
    let text = match window.dialect.first_token(&folded)? {
        (TokenKind::Comment, _) if folded.starts_with(window.dialect.line_comment) => {
            window.dialect.line_comment
        }
        // What is between quotes or comment marks must stay as it is.
        (TokenKind::Comment | TokenKind::Quoted | TokenKind::Unclosed, _) => return None,
        // `＆＆` becomes `&&` even in a language without `&&`, so that the repair for `&&` applies.
        _ if matches!(folded.get(..2), Some("//" | "&&" | "||")) => &folded[..2],
        (_, text) => text,
    };
    let length: usize = written().take(text.len()).map(char::len_utf8).sum();
    text.is_ascii().then(|| (start..start + length, text.to_owned()))
}

/// `３，５` or `1，000`, which a plain comma could quietly turn into two values.
fn comma_in_number(
    window: &TokenWindow,
    index: usize,
    token: &Range<usize>,
) -> Option<Vec<Repair>> {
    let fold = |c| plain(c).unwrap_or(c);
    let is_part = |&c: &char| fold(c).is_ascii_alphanumeric() || matches!(fold(c), ',' | '.' | '_');
    let reach = |text: &mut dyn Iterator<Item = char>| -> usize {
        text.take(MAX_CHARACTERS).take_while(is_part).map(char::len_utf8).sum()
    };
    let start = token.start - reach(&mut window.text[..token.start].chars().rev());
    let run = &window.text[start..token.start + reach(&mut window.text[token.start..].chars())];
    // Other values may be glued on, as in `"HP"，3，5，name`.
    let is_digits = |group: &str| !group.is_empty() && group.chars().all(DECIMAL_NUMBER);
    let mut at = start;
    let groups = run.split_inclusive(|c| fold(c) == ',').map(|group| {
        at += group.len();
        (at - group.len(), group.trim_end_matches(|c| fold(c) == ','))
    });
    let groups: Vec<_> = groups.collect();
    let mut numbers = groups.chunk_by(|a, b| is_digits(a.1) && is_digits(b.1));
    let (place, number) = numbers.find_map(|number| {
        let [(first, _), .., (last, digits)] = number else { return None };
        let place = *first..last + digits.len();
        place.contains(&token.start).then_some((place, number))
    })?;
    let digits: Vec<String> = number.iter().map(|(_, it)| it.chars().map(fold).collect()).collect();
    let mut readings = Vec::new();
    if digits.len() == 2 && window.dialect.has_decimals {
        readings.push(digits.join("."));
    }
    if digits[0].len() <= 3 && digits[1..].iter().all(|group| group.len() == 3) {
        readings.push(digits.concat());
    }
    let written = shortened(&window.text[place.clone()], 30);
    let (one, list) = (readings.first()?, digits.join(", "));
    let repair = |message| Repair::new(Code::PastedCharacter, 0, place.clone(), message);
    let choices = format!("`{}` for one number", readings.join("` or `"));
    if window.open_brackets(index).is_empty() {
        let repair = repair(format!("`{written}` is a number with a comma in it")).write(one);
        return Some(vec![match readings.len() {
            1 => repair.advise("write plain digits, with no comma"),
            _ => repair.advise(format!("type {choices}")).placeholder(),
        }]);
    }
    let repair =
        repair(format!("`{written}` is not typed in plain characters, and has two readings"))
            .advise(format!("type `{list}` for separate values, or {choices}"))
            .placeholder();
    Some(vec![repair.clone().write(list), repair.write(one)])
}

/// `²` or `½`. There is no fix, since writing a plain digit or deleting it changes the value.
fn other_numeral(window: &TokenWindow, token: Token, repairs: &mut Vec<Repair>) {
    if token.text.starts_with(OTHER_NUMBER) {
        let message = format!("`{}` is not a digit that {} knows", token.text, window.dialect.name);
        let repair = Repair::new(Code::BadNumber, SURE, token.range(), message)
            .advise("use only the digits 0 to 9; for a power, multiply with `*`")
            .placeholder();
        repairs.extend(["", "1"].map(|text| repair.clone().write(text)));
    }
}

/// `party「0」`, since a Japanese keyboard has those quotes on the keys for `[` and `]`.
fn corner_index(window: &TokenWindow, opener: Token) -> Option<Repair> {
    let closer = partner(opener.text.chars().next().filter(|&it| it != '«')?)?;
    let printer = window.dialect.quotes.as_ref().map_or("", |quotes| quotes.printer);
    let is_indexed = |it: &Token| it.is_name() && it.text != printer || it.text == "]";
    window.previous().filter(|it| is_indexed(it) && it.end() == opener.start)?;
    let end = opener.end() + window.line_from(opener.end()).find(closer)?;
    let message = format!("`{}` and `{closer}` only look like `[` and `]`", opener.text);
    let repair = Repair::new(Code::PastedCharacter, 0, opener.range(), message);
    Some(repair.advise("type the plain ones").write("[").replace(end..end + closer.len_utf8(), "]"))
}

#[derive(Default)]
pub struct LineJoiner {
    /// The error of the latest line that has one.
    latest: Option<Diagnostic>,
}

impl LineJoiner {
    /// If `error`'s line already has a look-alike error, returns that error with this fix added.
    pub fn join(&mut self, error: &Diagnostic, source: &Source) -> Option<Diagnostic> {
        // An error without a fix asks the author to choose between readings, so it stays separate.
        if error.kind() != Code::PastedCharacter || error.fix.is_empty() {
            return None;
        }
        let line = |it: &Diagnostic| source.line_of(it.span().start());
        let Some(mut first) = self.latest.take().filter(|first| line(first) == line(error)) else {
            self.latest = Some(error.clone());
            return None;
        };
        first.fix.extend_from_slice(&error.fix);
        first.fix.sort_by_key(|edit| edit.span.start());
        first.fix.dedup_by_key(|edit| edit.span);
        self.latest = Some(first.advise("type plain characters, here and in the rest of the line"));
        self.latest.clone()
    }
}
