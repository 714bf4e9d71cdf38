//! Cuts highlighted text into the lines that the page shows.

use std::ops::Range;

use crate::source::{Class, Source, Token, printable};

/// A line that the browser wraps continues at its own indentation, up to this many levels.
const MAX_HANGING_DEPTH: usize = 4;
const INDENT: usize = 4;

pub struct Line {
    pub number: usize,
    /// The source line that it is or came from. `None` if it has none, as for a blank line.
    pub origin: Option<usize>,
    pub depth: usize, // Its levels of indentation, up to `MAX_HANGING_DEPTH`.
    pub runs: Vec<TextRun>,
}

pub struct TextRun {
    pub highlight: Highlight,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    Plain,
    Coloured(Class),
    Function,
    /// The name of one of the runtime's helpers: a button that shows its code.
    Helper,
}

impl Highlight {
    pub fn of(class: Class, text_after: &str) -> Self {
        match class {
            Class::Name if text_after.starts_with('(') => Self::Function,
            Class::Name | Class::Symbol => Self::Plain,
            _ => Self::Coloured(class),
        }
    }

    /// The CSS class. The template deals with `Plain` and `Helper` itself, and never asks for them.
    pub fn class(self) -> &'static str {
        if let Self::Coloured(class) = self { class.name() } else { "function" }
    }
}

pub fn of_source(source: &Source, tokens: &[Token]) -> Vec<Line> {
    let text = source.text();
    let highlight = |token: &Token| {
        (token.span.range(), Highlight::of(token.class, text.get(token.span.end()..).unwrap_or("")))
    };
    let mut lines = of_text(text, tokens.iter().map(highlight));
    for (line, text) in lines.iter_mut().zip(text.lines()) {
        line.origin = (!text.trim().is_empty()).then_some(line.number);
    }
    lines
}

/// `highlights` are in order, and may span lines. What lies between them is plain.
pub fn of_text(
    text: &str,
    highlights: impl IntoIterator<Item = (Range<usize>, Highlight)>,
) -> Vec<Line> {
    let empty = |(number, line)| Line { number, origin: None, depth: depth(line), runs: vec![] };
    let mut lines: Vec<_> = (1..).zip(text.lines()).map(empty).collect();
    let mut line_index = 0;
    let mut add = |range: Range<usize>, highlight| {
        for (count, part) in text.get(range).unwrap_or_default().split('\n').enumerate() {
            line_index += usize::from(count > 0);
            if let Some(line) = lines.get_mut(line_index).filter(|_| !part.is_empty()) {
                line.runs.push(TextRun { highlight, text: printable(part) });
            }
        }
    };
    let mut added_up_to = 0;
    for (range, highlight) in highlights.into_iter().filter(|it| it.1 != Highlight::Plain) {
        add(added_up_to..range.start, Highlight::Plain);
        added_up_to = range.end;
        add(range, highlight);
    }
    add(added_up_to..text.len(), Highlight::Plain);
    lines
}

fn depth(line: &str) -> usize {
    let widths = line.chars().map_while(|c| match c {
        ' ' => Some(1),
        '\t' => Some(INDENT),
        _ => None,
    });
    (widths.sum::<usize>() / INDENT).min(MAX_HANGING_DEPTH)
}
