//! The formatter's input: each token, with its column and the white space before it in the source.

use unicode_width::UnicodeWidthChar;

use crate::lang::fighton::parse::{DIALECT, tokens};
use crate::lang::syntax::comments::comment;

const TAB_WIDTH: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct InputToken<'t> {
    /// Its kind, as `ft2c tokens` names it: `id`, `clocklit`, `comment`, or a keyword or symbol.
    pub name: &'static str,
    pub text: &'t str,
    /// The column at which the author started it, counted from 0.
    pub column: u32,
    /// The columns of space before it on its line: its indentation, if it starts the line.
    pub space: u32,
    pub starts_line: bool,
    pub follows_blank_line: bool,
    /// Whether it is a comment about the *label* (`item` or `potion`) below, not the case above.
    pub introduces_label: bool,
}

pub fn of(text: &str) -> Vec<InputToken<'_>> {
    let (mut at, mut end_column) = (0, 0);
    let mut input = Vec::new();
    for token in tokens(text) {
        let (space, written) = (&text[at..token.span.start()], &text[token.span.range()]);
        let (breaks, column) = (space.matches('\n').count(), column_after(end_column, space));
        input.push(InputToken {
            name: token.name,
            text: written,
            column: column as u32,
            space: (if breaks == 0 { column - end_column } else { column }) as u32,
            starts_line: breaks > 0 || at == 0,
            follows_blank_line: breaks > 1,
            introduces_label: false,
        });
        (at, end_column) = (token.span.end(), column_after(column, written));
    }
    mark_introductions(&mut input);
    input
}

/// The screen column at which `text` ends, if it begins at column `start`.
pub fn column_after(start: usize, text: &str) -> usize {
    text.chars().fold(start, |column, c| match c {
        '\n' => 0,
        '\t' => column - column % TAB_WIDTH + TAB_WIDTH,
        _ => column + c.width().unwrap_or(0),
    })
}

/// Whether the `item` or `potion` that starts here has no braces and is all on a line of its own,
/// as in `item 1: say("one"); quit;`.
pub fn is_one_line_item(input: &[InputToken]) -> bool {
    let Some((label, rest)) = input.split_first() else { return false };
    let ends_item = |token: &InputToken| token.is_label() || token.name == "}";
    let mut beyond =
        rest.iter().skip_while(|it| !(it.starts_line || it.name == "{" || ends_item(it)));
    label.starts_line && beyond.find(|token| !token.is_comment()).is_some_and(ends_item)
}

impl InputToken<'_> {
    pub fn is_comment(&self) -> bool {
        self.name == "comment"
    }

    pub fn is_label(&self) -> bool {
        matches!(self.name, "item" | "potion")
    }
}

/// Marks each comment line just above a label that is indented no further than the label and does
/// not say "falls through". The parser does the same, so formatting moves no comment in the C.
fn mark_introductions(input: &mut [InputToken]) {
    let mut label_column = None;
    for token in input.iter_mut().rev() {
        if !token.is_comment() {
            label_column = token.is_label().then_some(token.column);
        } else if token.starts_line {
            label_column = label_column.filter(|&column| {
                token.column <= column && !comment(DIALECT, token.text, 0).marks_fallthrough()
            });
            token.introduces_label = label_column.is_some();
        }
    }
}
