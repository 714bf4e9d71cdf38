//! Indents and wraps the C, and notes which source line each checked line came from.
//!
//! The writer and the templates produce lines that carry marks: control characters, which the
//! escapers keep out of everything else. Only this file turns them into white space.

use std::fmt;

use super::source_map::{LineKind, Origin};

const WIDTH: usize = 100;
const INDENT: usize = 4;

/// Deeper code is indented no further, and a group that starts further right is not aligned.
const DEEPEST_INDENT: usize = 16 * INDENT;
const FURTHEST_ALIGNMENT: usize = 48;

pub mod mark {
    /// A line that holds one of these holds nothing else.
    pub const INDENT: char = '\x01';
    pub const DEDENT: char = '\x02';
    pub const BLANK: char = '\x03';
    /// These start a line: a comment, a comment for the end of the line before, and the next line
    /// of a comment.
    pub const COMMENT: char = '\x04';
    pub const TRAILING: char = '\x05';
    pub const MORE_COMMENT: char = '\x06';
    /// This starts a line of a comment that quotes the source, before one of the marks above.
    pub const QUOTATION: char = '\x07';
    /// A group's later lines are aligned with its start.
    pub const OPEN: char = '\x0e';
    pub const CLOSE: char = '\x0f';
    /// A space, or a new line if what follows would not fit.
    pub const SPACE: char = '\x10';
    /// A place at which a string literal may be ended, and reopened on a new line.
    pub const SPLIT: char = '\x11';
    /// Nothing, or a new line if what follows would not fit.
    pub const GAP: char = '\x15';
    /// A space, or a new line if that saves the rest from being wrapped or squeezed.
    pub const LAST_RESORT: char = '\x16';
    pub const NEW_LINE: char = '\x12';
    /// Two of these enclose the source line of what follows. They may have a line to themselves.
    pub const SOURCE: char = '\x13';
    /// What follows passes `__LINE__` to the runtime.
    pub const CHECK: char = '\x14';
}

/// Lines that stand one level deeper than the template's own.
pub struct Nested(pub String);

impl fmt::Display for Nested {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{}\n{}\n{}\n", mark::INDENT, self.0, mark::DEDENT)
    }
}

#[derive(Default)]
pub struct Page {
    /// Whole lines, each with its line break.
    pub text: String,
    /// One for each line.
    pub origins: Vec<Origin>,
    /// Each C line that has a check, counted from 1, and the check's source line.
    pub checks: Vec<(usize, usize)>,
}

/// Without `wraps`, lines break only where the author's did.
pub fn lay_out(marked: &str, wraps: bool) -> Page {
    let page = Page { text: String::with_capacity(marked.len()), ..Page::default() };
    let mut layout = Layout { page, wraps, ..Layout::default() };
    let lines = marked.split('\n').filter(|line| !line.is_empty());
    if marked.contains(mark::QUOTATION) {
        layout.lines(super::quotations::without_repeats(lines).into_iter());
    } else {
        layout.lines(lines);
    }
    layout.page
}
#[derive(Default)]
struct Layout {
    page: Page,
    wraps: bool,
    depth: usize,
    wants_blank: bool,
    /// Whether a line has been written at this depth, so that a blank line would separate something.
    has_line_above: bool,
    last_line_is_code: bool,
    source_line: usize,
    column: usize,
    alignments: Vec<usize>,
}

impl Layout {
    fn lines<'t>(&mut self, lines: impl Iterator<Item = &'t str>) {
        let mut lines = lines.peekable();
        while let Some(line) = lines.next() {
            let is_crowded =
                |next: &&str| next.starts_with(mark::TRAILING) && self.has_no_room(line, next);
            if let Some(comment) = lines.next_if(is_crowded) {
                self.comment_above(line, &comment[1..]);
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
            mark::SOURCE
                if line[1..].find(mark::SOURCE).is_some_and(|end| end + 2 == line.len()) =>
            {
                self.source_line = line.trim_matches(mark::SOURCE).parse().unwrap_or(0);
            }
            mark::TRAILING if self.last_line_is_code => {
                self.page.text.pop();
                self.page.text.extend([" ", &line[1..], "\n"]);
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
                self.page.text.push('\n');
                self.last_line_is_code = true;
            }
        }
    }

    fn comment(&mut self, text: &str) {
        self.start_line(if text.is_empty() { 0 } else { self.indent() }, LineKind::Trivia);
        self.page.text.extend([text, "\n"]);
        self.last_line_is_code = false;
    }

    fn comment_above(&mut self, line: &str, text: &str) {
        let own_line = line.split(mark::SOURCE).nth(1).and_then(|number| number.parse().ok());
        self.source_line = own_line.unwrap_or(self.source_line);
        self.comment(text);
    }

    fn indent(&self) -> usize {
        (self.depth * INDENT).min(DEEPEST_INDENT)
    }

    fn start_line(&mut self, indent: usize, kind: LineKind) {
        if std::mem::take(&mut self.wants_blank) && self.has_line_above {
            self.page.text.push('\n');
            self.page.origins.push(Origin { line: 0, kind: LineKind::Trivia });
        }
        self.page.text.extend(std::iter::repeat_n(' ', indent));
        self.page.origins.push(Origin { line: self.source_line, kind });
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
                mark::SPACE if may_overflow && self.should_wrap(rest) => self.wrap(),
                mark::GAP if may_overflow && self.should_wrap(rest) => self.wrap(),
                mark::LAST_RESORT if may_overflow && self.should_move_down(rest) => self.wrap(),
                mark::SPACE | mark::LAST_RESORT => self.push(" "),
                mark::SPLIT if may_overflow && self.should_wrap(rest) => {
                    self.push("\"");
                    self.wrap();
                    self.push("\"");
                }
                mark::NEW_LINE => self.wrap(),
                mark::SOURCE => {
                    let (number, after) = rest.split_once(mark::SOURCE).unwrap_or(("", rest));
                    (self.source_line, rest) = (number.parse().unwrap_or(0), after);
                    self.page
                        .origins
                        .last_mut()
                        .into_iter()
                        .for_each(|own| own.line = self.source_line);
                }
                mark::CHECK => self.note_check(),
                _ => {}
            }
        }
        self.push(rest);
    }

    fn push(&mut self, text: &str) {
        self.page.text.push_str(text);
        self.column += text.bytes().filter(|&byte| starts_character(byte)).count();
    }

    fn alignment(&self) -> usize {
        self.alignments.last().copied().unwrap_or(self.indent() + INDENT)
    }

    fn open_group(&mut self) {
        let furthest = self.indent() + FURTHEST_ALIGNMENT;
        let is_near = self.column <= furthest;
        let fallback = (self.alignment() + INDENT).min(furthest);
        self.alignments.push(if is_near { self.column } else { fallback });
    }

    fn wrap(&mut self) {
        self.page.text.push('\n');
        self.start_line(self.alignment(), LineKind::Continuation);
    }

    fn should_wrap(&self, rest: &str) -> bool {
        self.column + 1 + width(rest, true) > WIDTH && self.column > self.alignment() + INDENT
    }

    fn should_move_down(&self, rest: &str) -> bool {
        let needed = width(rest, false);
        let is_squeezed = self.column > self.indent() + FURTHEST_ALIGNMENT;
        self.column + 1 + needed > WIDTH && (is_squeezed || self.alignment() + needed <= WIDTH)
    }

    /// Whether a comment is better put above this statement than after it.
    fn has_no_room(&self, line: &str, comment: &str) -> bool {
        let is_statement =
            line.ends_with(';') && !line.starts_with([mark::COMMENT, mark::TRAILING, '}']);
        self.wraps && is_statement && self.indent() + width(line, false) + comment.len() > WIDTH
    }

    fn note_check(&mut self) {
        let check = (self.page.origins.len(), self.source_line);
        self.page.checks.pop_if(|last| last.0 == check.0);
        self.page.checks.push(check);
    }
}

/// The width of the text's first line, or only up to a place to wrap that is in no further group.
fn width(text: &str, stops_at_wrap: bool) -> usize {
    let (mut width, mut depth, mut in_number) = (0, 0, false);
    for byte in text.bytes() {
        match char::from(byte) {
            mark::SOURCE => in_number = !in_number,
            mark::OPEN => depth += 1,
            mark::CLOSE => depth -= 1,
            mark::NEW_LINE => break,
            mark::SPACE | mark::SPLIT | mark::GAP | mark::LAST_RESORT
                if stops_at_wrap && depth <= 0 =>
            {
                break;
            }
            mark::SPLIT | mark::GAP | mark::CHECK => {}
            _ => width += usize::from(!in_number && starts_character(byte)),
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
    byte & 0xc0 != 0x80
}
