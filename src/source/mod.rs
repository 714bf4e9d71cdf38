//! A program's text, and places in it.

mod encoding;
mod legacy;
mod span;
mod syntax;
mod trivia;

use std::sync::OnceLock;

pub use encoding::{Unreadable, decode, encode_like, likely_encoding};
pub use legacy::Legacy;
pub use span::Span;
pub use syntax::{Class, Node, Token, Visit};
pub use trivia::{Comment, Trivia};

/// A place in a source file. Both numbers start at 1, and a column counts characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The character within the line.
    pub column: usize,
}

/// A file's name and decoded text, in which every line break is `\n`.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<u32>,
    /// Prefix sums, so that a column on a long line is found without scanning it: entry `i` counts
    /// the characters in the first `i * STRIDE` bytes.
    character_counts: OnceLock<Vec<usize>>,
}

const STRIDE: usize = 64;

impl Source {
    pub fn new(name: &str, text: String) -> Self {
        let later_starts = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(later_starts).collect();
        Self { name: name.to_owned(), text, line_starts, character_counts: OnceLock::new() }
    }

    /// The name as the user gave it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn file_name(&self) -> &str {
        self.name.rsplit(std::path::is_separator).next().unwrap_or(&self.name)
    }

    /// `game` for `quests/game.ftn` or `game.ftn.txt`; `program` for `<stdin>` or an empty stem.
    pub fn stem(&self) -> &str {
        fn without_extension(name: &str) -> &str {
            name.rsplit_once('.').map_or(name, |(stem, _)| stem)
        }
        let name = self.file_name();
        let stem = match without_extension(name) {
            stem if name.to_ascii_lowercase().ends_with(".txt") => without_extension(stem),
            stem => stem,
        };
        if stem.is_empty() || stem.starts_with('<') { "program" } else { stem }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// The number of the line that holds an offset, counting from 1.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset)
    }

    /// A line, counted from 1, without its line break. Any line past the last is empty.
    pub fn line_span(&self, line: usize) -> Span {
        let start_of = |index: usize| self.line_starts.get(index).map(|&start| start as usize);
        let start = start_of(line.saturating_sub(1)).unwrap_or(self.text.len());
        Span::new(start, start_of(line).map_or(self.text.len(), |next| next.saturating_sub(1)))
    }

    pub fn line_around(&self, offset: usize) -> Span {
        self.line_span(self.line_of(offset))
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_of(offset);
        let line_start = self.line_span(line).start();
        let column = self.characters_before(offset) - self.characters_before(line_start) + 1;
        Position { line, column }
    }

    fn characters_before(&self, offset: usize) -> usize {
        // In UTF-8, every byte starts a character but those of the form `10xxxxxx`.
        let count = |bytes: &[u8]| bytes.iter().filter(|&byte| byte & 0xc0 != 0x80).count();
        let bytes = self.text.as_bytes();
        let counts = self.character_counts.get_or_init(|| {
            let mut counts = vec![0];
            for (index, chunk) in bytes.chunks(STRIDE).enumerate() {
                counts.push(counts[index] + count(chunk));
            }
            counts
        });
        let offset = offset.min(bytes.len());
        counts[offset / STRIDE] + count(&bytes[offset - offset % STRIDE..offset])
    }
}

/// Whether a character would act on a terminal or reorder the text around it, instead of showing.
/// The codes are Unicode's controls of text direction, and its line and paragraph separators.
pub fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Replaces each unprintable character but a tab with one visible one, such as `␛` for Escape.
pub fn printable(text: &str) -> String {
    let visible = |c: char| match c {
        '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or('\u{fffd}'),
        _ if is_unprintable(c) => '\u{fffd}',
        _ => c,
    };
    text.chars().map(visible).collect()
}

/// The first `max_chars` characters of the text, with `...` for any others.
pub fn shortened(text: &str, max_chars: usize) -> String {
    match text.char_indices().nth(max_chars) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}
