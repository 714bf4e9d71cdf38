//! The small language in which habits are described.
//!
//! A pattern is parts separated by spaces. A part is text to match, `A|B` for either text, or:
//!
//! | Part | Matches |
//! |---|---|
//! | `<start>`, `<end>` | the start of the phrase, the end of a line |
//! | `<here>` | the place where the grammar failed |
//! | `<glued>` | no space between two tokens |
//! | `<name>`, `<type>`, `<number>`, `<quoted>` | one such token |
//! | `<any>` | the fewest tokens that let the rest match: on one line, with balanced brackets |
//! | `<rest>` | the rest of the line |
//!
//! The last three rows and `A|B` capture. `#1` in a rewrite or a message is the first capture.
//! `#L` in a message is the language's name. What follows `<cut>` in a rewrite is shown, not read.

use std::ops::Range;

use super::scene::Scene;
use crate::lang::syntax::tokens::{Token, TokenKind};
use crate::source::shortened;

pub struct Match {
    pub range: Range<usize>,
    captures: Vec<Range<usize>>,
}

/// Matches a pattern from the token with the given index.
pub fn find(pattern: &str, scene: &Scene, index: usize) -> Option<Match> {
    let mut captures = Vec::new();
    let end = matches(pattern, scene, index, &mut captures)?;
    Some(Match { range: scene.range(index..end), captures })
}

impl Match {
    /// A message with the captures filled in.
    pub fn fill(&self, template: &str, scene: &Scene) -> String {
        let filled = pieces(template).map(|(fixed, number)| {
            let capture = self.capture(number).map_or("", |range| &scene.text[range]);
            format!("{}{}", fixed.replace("#L", scene.dialect.name), shortened(capture, 30))
        });
        filled.collect()
    }

    /// The smallest edits that turn the match into `rewrite`. Captures that stay in order are
    /// left in place, so that they keep their spans.
    pub fn edits(&self, rewrite: &str, text: &str) -> Vec<(Range<usize>, String)> {
        let (mut edits, mut at, mut new) = (Vec::new(), self.range.start, String::new());
        for (fixed, number) in pieces(rewrite) {
            new.push_str(fixed);
            match self.capture(number) {
                Some(kept) if kept.start >= at => {
                    edits.extend(trimmed(at..kept.start, &std::mem::take(&mut new), text));
                    at = kept.end;
                }
                Some(copied) => new.push_str(&text[copied]),
                None => {}
            }
        }
        edits.extend(trimmed(at..self.range.end, &new, text));
        edits
    }

    fn capture(&self, number: Option<usize>) -> Option<Range<usize>> {
        self.captures.get(number?.checked_sub(1)?).cloned()
    }
}

/// Each stretch of fixed text in a template, with the number of the capture after it.
fn pieces(mut template: &str) -> impl Iterator<Item = (&str, Option<usize>)> {
    std::iter::from_fn(move || {
        let is_marker = |pair: &[u8]| pair[0] == b'#' && pair[1].is_ascii_digit();
        let Some(at) = template.as_bytes().windows(2).position(is_marker) else {
            return Some((std::mem::take(&mut template), None))
                .filter(|(last, _)| !last.is_empty());
        };
        let piece = (&template[..at], template[at + 1..at + 2].parse().ok());
        template = &template[at + 2..];
        Some(piece)
    })
}

/// An edit without the whole words and the symbols that it would leave as they are.
fn trimmed(mut range: Range<usize>, mut new: &str, text: &str) -> Option<(Range<usize>, String)> {
    let is_word = |c: char| c.is_alphanumeric();
    let first = |text: &'_ str| match text.find(|c| !is_word(c)) {
        Some(0) => text.ceil_char_boundary(1),
        other => other.unwrap_or(text.len()),
    };
    while let length @ 1.. = first(new)
        && text[range.clone()].starts_with(&new[..length])
        && first(&text[range.clone()]) == length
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

/// The index of the token after the match.
fn matches(
    pattern: &str,
    scene: &Scene,
    at: usize,
    captures: &mut Vec<Range<usize>>,
) -> Option<usize> {
    if pattern.is_empty() {
        return Some(at);
    }
    let (part, rest) = pattern.split_once(' ').unwrap_or((pattern, ""));
    let mut capture_to = |end: usize| {
        captures.push(scene.range(at..end));
        let outcome = matches(rest, scene, end, captures);
        if outcome.is_none() {
            captures.pop();
        }
        outcome
    };
    let one =
        |is_wanted: &dyn Fn(&Token) -> bool| scene.token(at).filter(is_wanted).map(|_| at + 1);
    let is_glued = || scene.range(at.saturating_sub(1)..at).end == scene.range(at..at).start;
    let end = match part {
        "<start>" => (at == 0).then_some(at)?,
        "<here>" => (at == scene.failed).then_some(at)?,
        "<end>" => scene.is_line_end(at).then_some(at)?,
        "<glued>" => is_glued().then_some(at)?,
        "<name>" => return capture_to(one(&|it| it.is_name())?),
        "<type>" => return capture_to(one(&|it| scene.dialect.is_type_word(it.text))?),
        "<number>" => return capture_to(one(&|it| it.kind == TokenKind::Number)?),
        "<quoted>" => return capture_to(one(&|it| it.kind == TokenKind::Quoted)?),
        "<any>" => return balanced_ends(scene, at).find_map(capture_to),
        "<rest>" => return capture_to((at..).find(|&index| scene.is_line_end(index))?),
        _ if part.contains('|') && !part.starts_with('|') => {
            return part.split('|').find_map(|text| capture_to(literal(text, scene, at)?));
        }
        text => literal(text, scene, at)?,
    };
    matches(rest, scene, end, captures)
}

/// Text may cover several tokens, as `&&` does, but only whole ones.
fn literal(text: &str, scene: &Scene, at: usize) -> Option<usize> {
    let start = scene.token(at).filter(|it| scene.text[it.start..].starts_with(text))?.start;
    let last = scene.tokens[at..].iter().position(|token| token.end() >= start + text.len())?;
    (scene.tokens[at + last].end() == start + text.len()).then_some(at + last + 1)
}

fn balanced_ends(scene: &Scene, at: usize) -> impl Iterator<Item = usize> {
    const LONGEST: usize = 40;
    let mut depth = 0usize;
    let run = scene.tokens.iter().enumerate().skip(at).take(LONGEST);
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
