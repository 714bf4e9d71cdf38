//! Shows a student a failed run as a terminal would have, with the typed input in its place.

use unicode_width::UnicodeWidthStr;

use super::cases::Case;
use super::compare::Difference;
use super::marks::{Mark, Verdict};
use crate::source::{Source, printable, shortened};
use crate::teach::watch::{Log, quoted_line};

const MAX_SCREEN_LINES: usize = 12;
/// How many characters of a long line are shown before a difference, and from it on.
const CONTEXT: usize = 60;

pub fn of(
    mark: &Mark,
    difference: Option<&Difference>,
    log: &Log,
    case: &Case,
    source: &Source,
) -> Vec<String> {
    let (screen, position) = screen(log, &case.input, difference.and_then(|it| it.offset));
    let mut view = shown(&screen, position);
    let place = mark.line.map(|line| format!("{}:{line}", printable(source.file_name())));
    let heading = match (mark.verdict, place) {
        (Verdict::RuntimeError, Some(place)) => {
            view.push(format!("{place}: runtime error: {}", mark.detail));
            view.extend(mark.trail.iter().cloned());
            return view;
        }
        (Verdict::TooSlow, Some(place)) => Some(format!("It was at {place}:")),
        (_, place) => place.map(|place| format!("{place} printed that:")),
    };
    let (first, rest) = mark.detail.split_at_checked(1).unwrap_or_default();
    view.push(format!("{}{rest}.", first.to_uppercase()));
    view.extend(heading.into_iter().chain(mark.line.map(|line| quoted_line(source, line))));
    view
}

/// The output with each line of input put where it was read, and where that moves `offset` to.
fn screen(log: &Log, input: &str, offset: Option<usize>) -> (Vec<u8>, Option<usize>) {
    let (mut screen, mut start, mut position) = (Vec::new(), 0, offset);
    for (read, typed) in log.utterances.iter().filter(|it| it.is_input).zip(input.lines()) {
        screen.extend([&log.output[start..read.offset], typed.as_bytes(), b"\n"].concat());
        start = read.offset;
        if offset.is_some_and(|offset| offset >= start) {
            position = position.map(|position| position + typed.len() + 1);
        }
    }
    screen.extend(&log.output[start..]);
    (screen, position)
}

/// The last lines of the screen, or those up to the position, which is then marked.
fn shown(screen: &[u8], position: Option<usize>) -> Vec<String> {
    let is_end = |&byte: &u8| byte == b'\n';
    let line_end = |at: usize| screen[at..].iter().position(is_end).map(|length| at + length);
    let upto = &screen[..position.and_then(line_end).unwrap_or(screen.len())];
    let upto = if position.is_none() { upto.strip_suffix(b"\n").unwrap_or(upto) } else { upto };
    if screen.is_empty() {
        return vec!["(It printed nothing.)".to_owned()];
    }
    let lines: Vec<_> = upto.split(is_end).collect();
    let hidden = lines.len().saturating_sub(MAX_SCREEN_LINES);
    let mut view = Vec::from_iter((hidden > 0).then(|| format!("({hidden} earlier lines)")));
    for (index, line) in lines.iter().enumerate().skip(hidden) {
        let marked = position.filter(|_| index + 1 == lines.len());
        let column = marked.map(|position| position - (upto.len() - line.len()));
        let (text, width) = excerpt(&String::from_utf8_lossy(line), column.unwrap_or(0));
        view.push(format!("| {text}").trim_end().to_owned());
        view.extend(column.map(|_| format!("  {:width$}^ the first difference", "")));
    }
    view
}

/// The part of a line around a byte, with its control characters visible, and the width before
/// that byte.
pub fn excerpt(line: &str, column: usize) -> (String, usize) {
    let (before, after) = line.split_at(line.floor_char_boundary(column));
    let visible = |text: &str| {
        let escape = |c: char| {
            if c != ' ' && c.is_whitespace() {
                c.escape_default().to_string()
            } else {
                c.to_string()
            }
        };
        printable(&text.chars().map(escape).collect::<String>())
    };
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("...{}", visible(&before[cut..])),
        None => visible(before),
    };
    let width = before.width();
    (before + &visible(&shortened(after, CONTEXT)), width)
}
