//! Indents and wraps the C, and records which source line each line came from.
//!
//! The writer and the templates produce lines that carry *marks*: control characters, which the
//! escapers keep out of everything else. With marks in `<>`, a call is written as
//! `<SOURCE>f(<OPEN>a,<SPACE>b<CLOSE>);`. Wrapping is greedy, in one pass: a line breaks at a mark
//! when the text up to the next such mark would not fit.

use std::fmt;

use super::quotations;
use super::source_map::{LineKind, Origin};

const WIDTH: usize = 100;
const INDENT: usize = 4;

/// Deeper code is indented no further.
const MAX_INDENT: usize = 16 * INDENT;

/// A group that starts more than this far right of the indentation is indented, not aligned.
const MAX_ALIGNMENT: usize = 48;

pub mod mark {
    /// `INDENT`, `DEDENT` and `BLANK` (a request for a blank line) each have a line to themselves.
    pub const INDENT: char = '\x01';
    pub const DEDENT: char = '\x02';
    pub const BLANK: char = '\x03';
    /// These three start a line. `COMMENT` keeps its own line, `TRAILING` joins the end of the line
    /// before, and `MORE_COMMENT` is a later line of a block comment.
    pub const COMMENT: char = '\x04';
    pub const TRAILING: char = '\x05';
    pub const MORE_COMMENT: char = '\x06';
    /// Stands before `COMMENT`, `TRAILING` or `MORE_COMMENT` if the comment quotes the source.
    pub const QUOTATION: char = '\x07';
    /// These two enclose a *group*, such as arguments, whose wrapped lines align with its start.
    pub const OPEN: char = '\x0e';
    pub const CLOSE: char = '\x0f';
    /// A space, or a new line if what follows would not fit.
    pub const SPACE: char = '\x10';
    /// A place at which a string literal may be ended, and reopened on a new line.
    pub const SPLIT: char = '\x11';
    /// Nothing, or a new line if what follows would not fit.
    pub const GAP: char = '\x15';
    /// The space after `=`. It wraps only if the rest then fits, or starts beyond `MAX_ALIGNMENT`.
    pub const BEFORE_VALUE: char = '\x16';
    /// A break inside a statement, where its author had one. It is kept even if the line fits.
    pub const NEW_LINE: char = '\x12';
    /// What follows comes from the next line in `Marked::source_lines`. May have a line to itself.
    pub const SOURCE: char = '\x13';
    /// What follows is a run-time check, so its C line goes in `ProgramText::checks`.
    pub const CHECK: char = '\x14';
}

/// The writer's output: text with marks, and side tables for the marks that carry data.
#[derive(Default)]
pub struct Marked {
    pub text: String,
    /// A line number for each `mark::SOURCE`, in the order of the text.
    pub source_lines: Vec<usize>,
    /// The source text for each `mark::QUOTATION`, in the order of the text.
    pub quotations: Vec<Box<str>>,
}

/// Marked lines that a template shows one level deeper than its own.
pub struct Nested(pub String);

impl fmt::Display for Nested {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}\n{}\n{}\n", mark::INDENT, self.0, mark::DEDENT)
    }
}

/// The program's own part of the C, without the runtime around it.
#[derive(Default)]
pub struct ProgramText {
    /// Whole lines, each with its line break.
    pub text: String,
    /// One for each line.
    pub origins: Vec<Origin>,
    /// Each C line that has a check, counted from 1, and the source line of its last check.
    pub checks: Vec<(usize, usize)>,
}

/// Without `wraps`, lines break only where the author's did.
pub fn lay_out(marked: &Marked, wraps: bool) -> ProgramText {
    let out = ProgramText { text: String::with_capacity(marked.text.len()), ..Default::default() };
    let mut wrapper =
        LineWrapper { out, wraps, upcoming: &marked.source_lines, ..Default::default() };
    let lines = marked.text.split('\n').filter(|line| !line.is_empty());
    if marked.quotations.is_empty() {
        wrapper.lines(lines);
    } else {
        wrapper.lines(quotations::without_repeats(lines, &marked.quotations).into_iter());
    }
    debug_assert!(wrapper.upcoming.is_empty(), "a source line has no mark");
    wrapper.out
}

#[derive(Default)]
struct LineWrapper<'m> {
    out: ProgramText,
    /// The line numbers of the `mark::SOURCE`s that are still to come.
    upcoming: &'m [usize],
    wraps: bool,
    depth: usize,
    wants_blank: bool,
    /// Whether this body has a line yet, so that a blank line would separate something.
    has_line_above: bool,
    last_line_is_code: bool,
    source_line: usize,
    column: usize,
    /// For each open group, the column at which its later lines start.
    alignments: Vec<usize>,
}

impl LineWrapper<'_> {
    fn lines<'t>(&mut self, lines: impl Iterator<Item = &'t str>) {
        let mut lines = lines.peekable();
        while let Some(line) = lines.next() {
            let must_move =
                |next: &&str| next.starts_with(mark::TRAILING) && self.has_no_room(line, next);
            if let Some(comment) = lines.next_if(must_move) {
                // The trailing comment does not fit, so it goes above, with its statement's origin.
                if let Some(&own) = self.upcoming.first().filter(|_| line.contains(mark::SOURCE)) {
                    self.source_line = own;
                }
                self.comment(&comment[1..]);
            }
            self.line(line);
        }
    }

    fn line(&mut self, line: &str) {
        let Some(first) = line.chars().next() else { return };
        match first {
            mark::INDENT => (self.depth, self.has_line_above) = (self.depth + 1, false),
            mark::DEDENT => {
                self.depth = self.depth.saturating_sub(1);
                (self.wants_blank, self.has_line_above) = (false, true);
            }
            mark::BLANK => self.wants_blank = true,
            mark::SOURCE if line.len() == 1 => self.advance_source_line(),
            mark::TRAILING if self.last_line_is_code => {
                self.out.text.pop();
                self.out.text.extend([" ", &line[1..], "\n"]);
                self.last_line_is_code = false;
            }
            mark::COMMENT | mark::TRAILING => self.comment(&line[1..]),
            mark::MORE_COMMENT => {
                self.source_line += 1;
                self.comment(&line[1..]);
            }
            _ => {
                self.start_line(self.indent(), LineKind::Code);
                self.code(line);
                self.out.text.push('\n');
                self.last_line_is_code = true;
            }
        }
    }

    fn comment(&mut self, text: &str) {
        self.start_line(if text.is_empty() { 0 } else { self.indent() }, LineKind::Trivia);
        self.out.text.extend([text, "\n"]);
        self.last_line_is_code = false;
    }

    fn advance_source_line(&mut self) {
        debug_assert!(!self.upcoming.is_empty(), "a mark has no source line");
        if let Some(&line) = self.upcoming.split_off_first() {
            self.source_line = line;
        }
    }

    fn indent(&self) -> usize {
        (self.depth * INDENT).min(MAX_INDENT)
    }

    fn start_line(&mut self, indent: usize, kind: LineKind) {
        if std::mem::take(&mut self.wants_blank) && self.has_line_above {
            self.out.text.push('\n');
            self.out.origins.push(Origin { line: 0, kind: LineKind::Trivia });
        }
        self.out.text.extend(std::iter::repeat_n(' ', indent));
        self.out.origins.push(Origin { line: self.source_line, kind });
        (self.column, self.has_line_above) = (indent, true);
    }

    fn code(&mut self, mut rest: &str) {
        let may_overflow = self.wraps && self.column + rest.len() > WIDTH;
        self.alignments.clear();
        while let Some(at) = rest.bytes().position(is_mark) {
            let (text, found) = (&rest[..at], char::from(rest.as_bytes()[at]));
            self.push(text);
            rest = &rest[at + 1..];
            match found {
                mark::OPEN => self.open_group(),
                mark::CLOSE => _ = self.alignments.pop(),
                mark::SPACE | mark::GAP if may_overflow && self.should_wrap(rest) => self.wrap(),
                mark::BEFORE_VALUE if may_overflow && self.should_move_down(rest) => self.wrap(),
                mark::SPACE | mark::BEFORE_VALUE => self.push(" "),
                mark::SPLIT if may_overflow && self.should_wrap(rest) => {
                    self.push("\"");
                    self.wrap();
                    self.push("\"");
                }
                mark::NEW_LINE => self.wrap(),
                mark::SOURCE => {
                    self.advance_source_line();
                    if let Some(origin) = self.out.origins.last_mut() {
                        origin.line = self.source_line;
                    }
                }
                mark::CHECK => {
                    let c_line = self.out.origins.len();
                    self.out.checks.pop_if(|last| last.0 == c_line);
                    self.out.checks.push((c_line, self.source_line));
                }
                mark::GAP | mark::SPLIT => {}
                _ => debug_assert!(false, "{found:?} in the middle of a line"),
            }
        }
        self.push(rest);
    }

    fn push(&mut self, text: &str) {
        self.out.text.push_str(text);
        self.column += text.bytes().filter(|&byte| starts_character(byte)).count();
    }

    fn alignment(&self) -> usize {
        self.alignments.last().copied().unwrap_or(self.indent() + INDENT)
    }

    fn open_group(&mut self) {
        let furthest = self.indent() + MAX_ALIGNMENT;
        let is_near = self.column <= furthest;
        let fallback = (self.alignment() + INDENT).min(furthest);
        self.alignments.push(if is_near { self.column } else { fallback });
    }

    fn wrap(&mut self) {
        self.out.text.push('\n');
        self.start_line(self.alignment(), LineKind::Continuation);
    }

    /// Whether the text up to the next break would overflow, and a wrap gains more than one indent.
    fn should_wrap(&self, rest: &str) -> bool {
        self.column + 1 + width(rest, true) > WIDTH && self.column > self.alignment() + INDENT
    }

    fn should_move_down(&self, rest: &str) -> bool {
        let needed = width(rest, false);
        let is_far_right = self.column > self.indent() + MAX_ALIGNMENT;
        self.column + 1 + needed > WIDTH && (is_far_right || self.alignment() + needed <= WIDTH)
    }

    /// Whether a trailing comment would overflow this statement's line, and so goes above it.
    fn has_no_room(&self, line: &str, comment: &str) -> bool {
        let is_statement =
            line.ends_with(';') && !line.starts_with([mark::COMMENT, mark::TRAILING, '}']);
        self.wraps && is_statement && self.indent() + width(line, false) + comment.len() > WIDTH
    }
}

/// The text's width up to its first `NEW_LINE`. With `stops_at_wrap`, only up to the first mark at
/// which it may wrap, skipping those in groups that it opens. Counting stops beyond `WIDTH`.
fn width(text: &str, stops_at_wrap: bool) -> usize {
    let (mut width, mut depth) = (0, 0);
    for byte in text.bytes() {
        match char::from(byte) {
            mark::OPEN => depth += 1,
            mark::CLOSE => depth -= 1,
            mark::NEW_LINE => break,
            mark::SPACE | mark::SPLIT | mark::GAP | mark::BEFORE_VALUE
                if stops_at_wrap && depth <= 0 =>
            {
                break;
            }
            mark::SPLIT | mark::GAP | mark::CHECK | mark::SOURCE => {}
            _ => width += usize::from(starts_character(byte)),
        }
        if width > WIDTH {
            break;
        }
    }
    width
}

fn is_mark(byte: u8) -> bool {
    byte < b' '
}

fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80 // In UTF-8, each later byte of a character is `10xxxxxx`.
}
