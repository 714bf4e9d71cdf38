//! An editor's text, and the way between its places and the compiler's.
//!
//! The protocol counts lines from 0 and columns in UTF-16, and ends a line at LF, CRLF or CR.
//! The compiler counts bytes, in text that has only LF and no byte-order mark.

use serde_json::{Value, json};

use crate::source::{Source, Span};

pub struct Text {
    source: Source,
    with_nulls: Option<String>,
    line_end: &'static str,
    /// The byte-order marks that come before the first line.
    marks: usize,
    /// The end of each character outside ASCII, and by how much bytes outnumber units up to there.
    surpluses: Vec<(usize, usize)>,
}

/// A place as the protocol gives it.
#[derive(Clone, Copy)]
pub struct Point {
    pub line: usize,
    pub unit: usize,
}

impl Text {
    pub fn new(name: &str, written: &str) -> Self {
        let text = written.trim_start_matches('\u{feff}');
        let marks = (written.len() - text.len()) / '\u{feff}'.len_utf8();
        let from_first_end = text.find(['\r', '\n']).map_or("", |at| &text[at..]);
        let line_end = ["\r\n", "\r"].into_iter().find(|end| from_first_end.starts_with(end));
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        // The compiler must see nulls to refuse a file, but it counts three bytes for each.
        let with_nulls = text.contains('\0').then(|| text.clone());
        let text = text.replace('\0', "\u{fffd}");
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii());
        let surpluses = wide.scan(0, |surplus, (at, c)| {
            *surplus += c.len_utf8() - c.len_utf16();
            Some((at + c.len_utf8(), *surplus))
        });
        let (surpluses, line_end) = (surpluses.collect(), line_end.unwrap_or("\n"));
        Self { source: Source::new(name, text), with_nulls, line_end, marks, surpluses }
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    /// What the compiler is given.
    pub fn bytes(&self) -> &[u8] {
        self.with_nulls.as_deref().unwrap_or(self.source.text()).as_bytes()
    }

    /// A point past the end of its line, or of the text, stands for that end.
    pub fn offset(&self, point: Point) -> usize {
        let line = self.source.line_span(point.line.saturating_add(1));
        let mut units = if point.line == 0 { self.marks } else { 0 };
        let reaches_past = |(_, c): &(usize, char)| {
            units += c.len_utf16();
            units > point.unit
        };
        let found = self.source.slice(line).char_indices().find(reaches_past);
        found.map_or(line.end(), |(at, _)| line.start() + at)
    }

    pub fn range(&self, span: Span) -> Value {
        json!({ "start": self.position(span.start()), "end": self.position(span.end()) })
    }

    /// An edit whose lines end as this text's do.
    pub fn edit(&self, span: Span, replacement: &str) -> Value {
        json!({ "range": self.range(span), "newText": replacement.replace('\n', self.line_end) })
    }

    fn position(&self, offset: usize) -> Value {
        let offset = self.source.text().floor_char_boundary(offset);
        let line = self.source.line_of(offset);
        let units = self.units_to(offset) - self.units_to(self.source.line_span(line).start());
        json!({ "line": line - 1, "character": units + if line == 1 { self.marks } else { 0 } })
    }

    fn units_to(&self, offset: usize) -> usize {
        let passed = self.surpluses.partition_point(|&(end, _)| end <= offset);
        offset - self.surpluses[..passed].last().map_or(0, |&(_, surplus)| surplus)
    }
}
