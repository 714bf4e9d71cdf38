//! Known mistakes as data: token patterns, each with a rewrite and a message.
//!
//! A pattern is a list of parts, with spaces between. A part is literal text, `A|B` for either, or:
//!
//! | Part | Matches |
//! |---|---|
//! | `<start>`, `<end>` | the start of the phrase, the end of a line |
//! | `<here>` | the place where the grammar failed |
//! | `<glued>` | no space between two tokens |
//! | `<name>`, `<type>`, `<number>`, `<quoted>` | one such token |
//! | `<any>` | the fewest tokens, 1 to 40, that let the rest match: one line, balanced, no braces |
//! | `<value>` | the same, but one expression: no `,`, `;`, `?`, `:` or `=` outside brackets |
//! | `<operand>`, `<signed>` | one whole operand, such as `a[i]@b`; the same, after any sign |
//! | `<rest>` | the rest of the line |
//!
//! The last five rows and `A|B` capture, and `#1` stands for the first capture: the pattern
//! `<name> : <type>` with the rewrite `#2 #1` turns `hp: int` into `int hp`. In a message, `#1` is
//! the whole match if nothing captures, and `#L` is the language's name. In advice `#R` is the
//! rewrite. What follows `<cut>` in a rewrite is shown to the user but not parsed, since a repair
//! must leave just one phrase. What follows `<show>` is shown instead of what precedes it.

use std::ops::Range;

use super::common::OPERATORS;
use super::proposal::{Cost, Piece, Repair, Tag};
use super::window::TokenWindow;
use crate::diagnostic::Code;
use crate::lang::syntax::tokens::{Token, TokenKind};
use crate::source::shortened;

/// The ways to write one mistake, each as a pattern and its rewrite.
type Forms = &'static [(&'static str, &'static str)];

/// A known mistake: what people write, what the language wants instead, and what to tell them.
///
/// ```text
/// ErrorPattern::new(BadNumber, SURE, &[(". <glued> <number>", "0.#1")])
///     .message("a number needs a digit before its point", "add a zero")
/// ```
#[derive(Clone, Copy)]
pub struct ErrorPattern {
    code: Code,
    cost: Cost,
    forms: Forms,
    message: &'static str,
    advice: &'static str,
    flags: fn(Repair) -> Repair,
    is_tagged: bool,
}

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    for error_pattern in window.dialect.error_patterns.iter().copied().flatten().chain(OPERATORS) {
        for (wrote, rewrite) in error_pattern.forms {
            let places = window.suspects().filter_map(|(index, _)| find(wrote, window, index));
            repairs.extend(places.map(|found| error_pattern.repair(&found, rewrite, window)));
        }
    }
}

impl ErrorPattern {
    pub const fn new(code: Code, cost: Cost, forms: Forms) -> Self {
        Self { code, cost, forms, message: "", advice: "", flags: |it| it, is_tagged: false }
    }

    /// A word or an operator of other languages that this one does not have.
    pub const fn lacks(cost: Cost, forms: Forms, advice: &'static str) -> Self {
        Self::new(Code::ForeignSyntax, cost, forms).message("#L has no `#1`", advice)
    }

    /// A mistake for which the advice is just to write the rewrite.
    pub const fn respelling(code: Code, cost: Cost, forms: Forms, message: &'static str) -> Self {
        Self::new(code, cost, forms).message(message, "write `#R`")
    }

    pub const fn with_forms(self, forms: Forms) -> Self {
        Self { forms, ..self }
    }

    pub const fn message(self, message: &'static str, advice: &'static str) -> Self {
        Self { message, advice, ..self }
    }

    /// Sets flags on the repair, as in `.flags(Repair::guess)`.
    pub const fn flags(self, flags: fn(Repair) -> Repair) -> Self {
        Self { flags, ..self }
    }

    /// Gives the error the [`Tag`] of the first word, so a `switch` and its `case`s are one error.
    /// For a word that has no tag, such as `for`, it does nothing.
    pub const fn tagged(self) -> Self {
        Self { is_tagged: true, ..self }
    }

    fn repair(&self, found: &PatternMatch, rewrite: &str, window: &TokenWindow) -> Repair {
        let (parsed, shown) = match rewrite.split_once("<cut>") {
            Some((parsed, unparsed)) => (parsed, Some([parsed, unparsed].concat())),
            None => {
                rewrite.split_once("<show>").map_or((rewrite, None), |it| (it.0, Some(it.1.into())))
            }
        };
        let edits = found.edits(parsed, window.text);
        let shown = shown.map(|it| found.edits(&it, window.text));
        // The message points at the whole tokens that change, or at the match if none does.
        let start = edits.first().map_or(0, |(range, _)| range.start);
        let end = edits.last().map_or(0, |(range, _)| range.end);
        let first = window.tokens.partition_point(|token| token.end() <= start);
        let changed = window.range(first..window.tokens.partition_point(|token| token.start < end));
        let place = if changed.is_empty() { found.range.clone() } else { changed };
        let message = found.fill(self.message, window);
        let repair = Repair::new(self.code, self.cost, place, message);
        let tag = if self.is_tagged { Tag::of_keyword(window.word(0)) } else { None };
        let advice = found.fill(&self.advice.replace("#R", rewrite), window);
        (self.flags)(Repair { edits, shown, tag, advice, ..repair })
    }
}

struct PatternMatch {
    range: Range<usize>,
    captures: Vec<Range<usize>>,
}

fn find(pattern: &str, window: &TokenWindow, index: usize) -> Option<PatternMatch> {
    let mut captures = Vec::new();
    let end = matches(pattern, window, index, &mut captures)?;
    Some(PatternMatch { range: window.range(index..end), captures })
}

impl PatternMatch {
    fn fill(&self, template: &str, window: &TokenWindow) -> String {
        let filled = segments(template).map(|(fixed, number)| {
            let range = number.map(|_| self.capture(number).unwrap_or(self.range.clone()));
            let capture = range.map_or("", |range| &window.text[range]);
            format!("{}{}", fixed.replace("#L", window.dialect.name), shortened(capture, 30))
        });
        filled.collect()
    }

    fn edits(&self, rewrite: &str, text: &str) -> Vec<(Range<usize>, String)> {
        let pieces = segments(rewrite).flat_map(|(fixed, number)| {
            [Piece::New(fixed.into())].into_iter().chain(self.capture(number).map(Piece::Kept))
        });
        edits(self.range.clone(), &pieces.collect::<Vec<_>>(), text)
    }

    fn capture(&self, number: Option<usize>) -> Option<Range<usize>> {
        self.captures.get(number?.checked_sub(1)?).cloned()
    }
}

/// The smallest edits that turn a range into the pieces. A `Piece::Kept` that is still in its
/// original order is not edited, so it keeps its span.
pub fn edits(range: Range<usize>, pieces: &[Piece], text: &str) -> Vec<(Range<usize>, String)> {
    let (mut edits, mut at, mut new) = (Vec::new(), range.start, String::new());
    for piece in pieces {
        match piece {
            Piece::Kept(kept) if kept.start >= at => {
                edits.extend(trimmed(at..kept.start, &std::mem::take(&mut new), text));
                at = kept.end;
            }
            copied => new.push_str(copied.text(text)),
        }
    }
    edits.extend(trimmed(at..range.end, &new, text));
    edits
}

/// Splits a template into runs of fixed text, each with the number of the capture after it.
fn segments(mut template: &str) -> impl Iterator<Item = (&str, Option<usize>)> {
    std::iter::from_fn(move || {
        let is_marker = |pair: &[u8]| pair[0] == b'#' && pair[1].is_ascii_digit();
        let Some(at) = template.as_bytes().windows(2).position(is_marker) else {
            return (!template.is_empty()).then(|| (std::mem::take(&mut template), None));
        };
        let segment = (&template[..at], template[at + 1..at + 2].parse().ok());
        template = &template[at + 2..];
        Some(segment)
    })
}

/// Drops what the old and new text share: words and symbols at the start, and symbols at the end.
fn trimmed(mut range: Range<usize>, mut new: &str, text: &str) -> Option<(Range<usize>, String)> {
    let is_word = |c: char| c.is_alphanumeric();
    let first_length = |text: &'_ str| match text.find(|c| !is_word(c)) {
        Some(0) => text.ceil_char_boundary(1),
        other => other.unwrap_or(text.len()),
    };
    while let length @ 1.. = first_length(new)
        && text[range.clone()].starts_with(&new[..length])
        && first_length(&text[range.clone()]) == length
    {
        (range.start, new) = (range.start + length, &new[length..]);
    }
    while let Some(last) = new.chars().next_back().filter(|&last| !is_word(last))
        && text[range.clone()].ends_with(last)
    {
        (range.end, new) = (range.end - last.len_utf8(), &new[..new.len() - last.len_utf8()]);
    }
    (!range.is_empty() || !new.is_empty()).then(|| (range, new.to_owned()))
}

/// Matches a pattern from the token `at`, by backtracking. Returns the index after the match.
fn matches(
    pattern: &str,
    window: &TokenWindow,
    at: usize,
    captures: &mut Vec<Range<usize>>,
) -> Option<usize> {
    if pattern.is_empty() {
        return Some(at);
    }
    let (part, rest) = pattern.split_once(' ').unwrap_or((pattern, ""));
    let mut capture_to = |end: usize| {
        captures.push(window.range(at..end));
        let outcome = matches(rest, window, end, captures);
        if outcome.is_none() {
            captures.pop();
        }
        outcome
    };
    let one =
        |is_wanted: &dyn Fn(&Token) -> bool| window.token(at).filter(is_wanted).map(|_| at + 1);
    let is_glued = || window.range(at.saturating_sub(1)..at).end == window.range(at..at).start;
    let end = match part {
        "<start>" if at == 0 => at,
        "<here>" if at == window.failed => at,
        "<end>" if window.is_line_end(at) => at,
        "<glued>" if is_glued() => at,
        "<start>" | "<here>" | "<end>" | "<glued>" => return None,
        "<name>" => return capture_to(one(&|it| it.is_name())?),
        "<type>" => return capture_to(one(&|it| window.dialect.is_type_word(it.text))?),
        "<number>" => return capture_to(one(&|it| it.kind == TokenKind::Number)?),
        "<quoted>" => return capture_to(one(&|it| it.kind == TokenKind::Quoted)?),
        "<any>" => return balanced_ends(window, at).find_map(capture_to),
        "<value>" => {
            let is_inside =
                |&end: &usize| !matches!(window.word(end - 1), "," | ";" | "?" | ":" | "=");
            return balanced_ends(window, at).take_while(is_inside).find_map(capture_to);
        }
        "<operand>" => {
            return capture_to(
                window.operand_end(at).filter(|_| at == 0 || window.can_start_value(at))?,
            );
        }
        "<signed>" => return capture_to(window.signed_end(at)?),
        "<rest>" => return capture_to((at..).find(|&index| window.is_line_end(index))?),
        // A part that starts with `|` is an operator, such as `||`, not a choice.
        _ if part.contains('|') && !part.starts_with('|') => {
            return part.split('|').find_map(|text| capture_to(literal(text, window, at)?));
        }
        text => literal(text, window, at)?,
    };
    matches(rest, window, end, captures)
}

/// Matches fixed text from the token `at`, and returns the index after it. The text may cover
/// several tokens, as `===` does, but only whole ones.
fn literal(text: &str, window: &TokenWindow, at: usize) -> Option<usize> {
    let start = window.token(at).filter(|it| window.text[it.start..].starts_with(text))?.start;
    let last = window.tokens[at..].iter().position(|token| token.end() >= start + text.len())?;
    (window.tokens[at + last].end() == start + text.len()).then_some(at + last + 1)
}

/// The indices at which an `<any>` that starts at the token `at` can end, the nearest first.
fn balanced_ends(window: &TokenWindow, at: usize) -> impl Iterator<Item = usize> {
    const MAX_TOKENS: usize = 40;
    let mut depth = 0usize;
    let run = window.tokens.iter().enumerate().skip(at).take(MAX_TOKENS);
    run.map_while(move |(index, token)| {
        match token.text {
            _ if token.starts_line && index > at => return None,
            "{" | "}" => return None,
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        Some((depth == 0).then_some(index + 1))
    })
    .flatten()
}

#[cfg(test)]
impl ErrorPattern {
    pub fn assert_has_its_captures(&self) {
        for (wrote, rewrite) in self.forms {
            let captures = [
                "<name>",
                "<type>",
                "<number>",
                "<quoted>",
                "<any>",
                "<value>",
                "<operand>",
                "<signed>",
                "<rest>",
            ];
            let is_choice = |part: &str| part.contains('|') && !part.starts_with('|');
            let count =
                wrote.split(' ').filter(|it| captures.contains(it) || is_choice(it)).count();
            let fits = |text: &str, max| segments(text).all(|(_, number)| number <= Some(max));
            assert!(fits(rewrite, count), "{wrote}");
            assert!(fits(self.message, count.max(1)) && fits(self.advice, count), "{wrote}");
        }
    }
}
