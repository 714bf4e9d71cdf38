//! Cuts highlighted text into the lines and pieces that the page shows.

use std::ops::Range;

use crate::source::{Class, Source, Token, printable};

/// A wrapped line hangs no further than this many levels of indentation.
const DEEPEST_HANG: usize = 4;
const INDENT: usize = 4;

pub struct Line {
    pub number: usize,
    /// The source line that it belongs to.
    pub origin: Option<usize>,
    pub depth: usize,
    pub pieces: Vec<Piece>,
}

pub struct Piece {
    pub look: Look,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Plain,
    Coloured(Class),
    Function,
    /// The name of one of the runtime's helpers, which leads to its code.
    Helper,
}

impl Look {
    pub fn of(class: Class, text_after: &str) -> Self {
        match class {
            Class::Name if text_after.starts_with('(') => Self::Function,
            Class::Name | Class::Symbol => Self::Plain,
            _ => Self::Coloured(class),
        }
    }

    pub fn class(self) -> &'static str {
        if let Self::Coloured(class) = self { class.name() } else { "function" }
    }
}

pub fn of_source(source: &Source, tokens: &[Token]) -> Vec<Line> {
    let text = source.text();
    let look = |token: &Token| {
        (token.span.range(), Look::of(token.class, text.get(token.span.end()..).unwrap_or("")))
    };
    let mut lines = of_text(text, tokens.iter().map(look));
    for (line, text) in lines.iter_mut().zip(text.lines()) {
        line.origin = (!text.trim().is_empty()).then_some(line.number);
    }
    lines
}

/// `looks` are in order, and may span lines. What lies between them is plain.
pub fn of_text(text: &str, looks: impl IntoIterator<Item = (Range<usize>, Look)>) -> Vec<Line> {
    let empty = |(number, line)| Line { number, origin: None, depth: depth(line), pieces: vec![] };
    let mut lines: Vec<_> = (1..).zip(text.lines()).map(empty).collect();
    let mut index = 0;
    let mut add = |range: Range<usize>, look| {
        for (count, part) in text.get(range).unwrap_or_default().split('\n').enumerate() {
            index += usize::from(count > 0);
            if let Some(line) = lines.get_mut(index).filter(|_| !part.is_empty()) {
                line.pieces.push(Piece { look, text: printable(part) });
            }
        }
    };
    let mut done = 0;
    for (range, look) in looks.into_iter().filter(|(_, look)| *look != Look::Plain) {
        add(done..range.start, Look::Plain);
        done = range.end;
        add(range, look);
    }
    add(done..text.len(), Look::Plain);
    lines
}

fn depth(line: &str) -> usize {
    let widths = line.chars().map_while(|c| match c {
        ' ' => Some(1),
        '\t' => Some(INDENT),
        _ => None,
    });
    (widths.sum::<usize>() / INDENT).min(DEEPEST_HANG)
}
