//! One version of an open file, and the conversion between an editor's positions and offsets in it.
//!
//! The protocol counts lines from 0 and columns in UTF-16 code units, and ends a line at LF, CRLF
//! or CR. The compiler counts bytes, in text that has only LF and no byte-order mark (BOM).

use std::cell::OnceCell;

use lsp_types::{Location, Position, Range, TextEdit};

use crate::diagnostic::Report;
use crate::lang::Language;
use crate::lang::index::Index;
use crate::source::{Source, Span};
use crate::{Diagnostic, Options, Translation, translate};

pub struct Document {
    pub version: Option<i32>,
    options: Options,
    /// Kept only for its diagnostics. Like `index`, it is computed on first use.
    checked: OnceCell<Translation>,
    index: OnceCell<Index>,
    /// The text as the compiler has it after decoding, so that the compiler's spans fit it.
    pub source: Source,
    /// If the text has NULs, a copy that keeps them. In `source`, each is U+FFFD.
    with_nuls: Option<String>,
    line_end: &'static str,
    /// How many BOMs the editor has before the first line.
    boms: usize,
    /// For each non-ASCII character: its end offset, and the number of bytes minus the number of
    /// UTF-16 code units up to there. `aéb火` has `[(3, 1), (7, 3)]`.
    extra_bytes: Vec<(usize, usize)>,
}

impl Document {
    pub fn new(uri: &str, written: &str, version: Option<i32>, options: Options) -> Self {
        let text = written.trim_start_matches('\u{feff}');
        let boms = (written.len() - text.len()) / '\u{feff}'.len_utf8();
        let from_first_end = text.find(['\r', '\n']).map_or("", |at| &text[at..]);
        let line_end = ["\r\n", "\r"].into_iter().find(|end| from_first_end.starts_with(end));
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let with_nuls = text.contains('\0').then(|| text.clone());
        let text = text.replace('\0', "\u{fffd}");
        let wide = text.char_indices().filter(|(_, c)| !c.is_ascii());
        let extra_bytes = wide.scan(0, |extra, (at, c)| {
            *extra += c.len_utf8() - c.len_utf16();
            Some((at + c.len_utf8(), *extra))
        });
        let (extra_bytes, line_end) = (extra_bytes.collect(), line_end.unwrap_or("\n"));
        let (source, checked, index) = (Source::new(uri, text), OnceCell::new(), OnceCell::new());
        Self { version, options, checked, index, source, with_nuls, line_end, boms, extra_bytes }
    }

    pub fn uri(&self) -> &str {
        self.source.name()
    }

    pub fn language(&self) -> &'static Language {
        self.options.language_of(self.uri())
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        let check = || translate::check(self.uri(), self.bytes(), &self.options);
        self.checked.get_or_init(check).diagnostics()
    }

    pub fn index(&self) -> &Index {
        let (language, is_strict) = (self.language(), self.options.strict);
        self.index.get_or_init(|| self.analyse(|source| language.index(source, is_strict)))
    }

    /// Runs `work` on the decoded source. Gives `T::default()` if the file is not text.
    pub fn analyse<T: Default + Send>(&self, work: impl Fn(&Source) -> T + Sync) -> T {
        let stage = |source: &Source| (Some(work(source)), Report::default());
        let (_, result) =
            translate::run_on_source(self.uri(), self.bytes(), self.language(), stage);
        result.unwrap_or_default()
    }

    /// The compiler's input. It has the NULs, by which the compiler recognises a binary file.
    fn bytes(&self) -> &[u8] {
        self.with_nuls.as_deref().unwrap_or(self.source.text()).as_bytes()
    }

    /// A position past the end of its line, or of the text, is clamped to that end.
    pub fn offset(&self, position: Position) -> usize {
        let line = self.source.line_span((position.line as usize).saturating_add(1));
        let mut units = if position.line == 0 { self.boms } else { 0 };
        for (at, c) in self.source.slice(line).char_indices() {
            units += c.len_utf16();
            if units > position.character as usize {
                return line.start() + at;
            }
        }
        line.end()
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start()), end: self.position(span.end()) }
    }

    pub fn location(&self, span: Span) -> Location {
        Location { uri: self.uri().into(), range: self.range(span) }
    }

    /// The part of a span on each of its lines, without line ends and empty parts.
    pub fn line_ranges(&self, span: Span) -> impl Iterator<Item = Range> {
        let lines = self.source.line_of(span.start())..=self.source.line_of(span.end());
        let parts = lines.map(|line| self.source.line_span(line)).map(move |line| {
            self.range(Span::new(line.start().max(span.start()), line.end().min(span.end())))
        });
        parts.filter(|range| range.start != range.end)
    }

    /// An edit whose `\n`s become the kind of line end that the editor's first line has.
    pub fn edit(&self, span: Span, replacement: &str) -> TextEdit {
        TextEdit { range: self.range(span), new_text: replacement.replace('\n', self.line_end) }
    }

    fn position(&self, offset: usize) -> Position {
        let offset = self.source.text().floor_char_boundary(offset);
        let line = self.source.line_of(offset);
        let line_start = self.source.line_span(line).start();
        let units = self.units_before(offset) - self.units_before(line_start);
        let boms = if line == 1 { self.boms } else { 0 };
        Position { line: line as u32 - 1, character: (boms + units) as u32 }
    }

    fn units_before(&self, offset: usize) -> usize {
        let passed = self.extra_bytes.partition_point(|&(end, _)| end <= offset);
        offset - self.extra_bytes[..passed].last().map_or(0, |&(_, extra)| extra)
    }
}
