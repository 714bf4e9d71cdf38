//! Turns offsets into lines and columns, in time that does not grow with a line's length.

use super::{Position, Source};

/// How many bytes lie between two stored counts.
const STRIDE: usize = 64;

/// For many look-ups. [`Source::position`] needs no table, but scans the line each time.
pub struct Locator<'s> {
    source: &'s Source,
    /// Prefix sums: entry `i` counts the characters in the first `i * STRIDE` bytes.
    characters_before: Vec<usize>,
}

impl<'s> Locator<'s> {
    pub fn new(source: &'s Source) -> Self {
        let totals = source.text().as_bytes().chunks(STRIDE).scan(0, |total, chunk| {
            *total += characters(chunk);
            Some(*total)
        });
        Self { source, characters_before: std::iter::once(0).chain(totals).collect() }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.source.line_of(offset);
        let line_start = self.source.line_span(line).start();
        Position { line, column: self.count_to(offset) - self.count_to(line_start) + 1 }
    }

    fn count_to(&self, offset: usize) -> usize {
        let bytes = self.source.text().as_bytes();
        let offset = offset.min(bytes.len());
        self.characters_before[offset / STRIDE]
            + characters(&bytes[offset - offset % STRIDE..offset])
    }
}

/// In UTF-8, every byte starts a character but those of the form `10xxxxxx`.
fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&byte| byte & 0xc0 != 0x80).count()
}
