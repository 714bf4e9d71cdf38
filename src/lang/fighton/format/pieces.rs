//! The tokens, with what the author's layout says about each.

use unicode_width::UnicodeWidthChar;

use crate::lang::fighton::parse::tokens;

const TAB_WIDTH: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct Piece<'t> {
    /// The token's name.
    pub name: &'static str,
    pub text: &'t str,
    /// Where it started, counted from 0.
    pub column: u32,
    /// The width of the space before it on its line.
    pub space: u32,
    pub starts_line: bool,
    pub follows_blank_line: bool,
    /// Whether it is a comment about the `item` or `potion` below, rather than the one above.
    pub introduces_label: bool,
}

pub fn of(text: &str) -> Vec<Piece<'_>> {
    let (mut at, mut end_column) = (0, 0);
    let pieces = tokens(text).map(|token| {
        let (space, written) = (&text[at..token.span.start()], &text[token.span.range()]);
        let (breaks, column) = (space.matches('\n').count(), column_after(end_column, space));
        let piece = Piece {
            name: token.name,
            text: written,
            column: column as u32,
            space: (if breaks == 0 { column - end_column } else { column }) as u32,
            starts_line: breaks > 0 || at == 0,
            follows_blank_line: breaks > 1,
            introduces_label: false,
        };
        (at, end_column) = (token.span.end(), column_after(column, written));
        piece
    });
    let mut pieces: Vec<_> = pieces.collect();
    mark_introductions(&mut pieces);
    pieces
}

/// The column at which text ends on the screen.
pub fn column_after(start: usize, text: &str) -> usize {
    text.chars().fold(start, |column, c| match c {
        '\n' => 0,
        '\t' => column - column % TAB_WIDTH + TAB_WIDTH,
        _ => column + c.width().unwrap_or(0),
    })
}

/// Whether the author wrote all of the `item` or `potion` that starts here on a line of its own,
/// as in a table, and it has no braces.
pub fn is_one_line_item(pieces: &[Piece]) -> bool {
    let Some((label, rest)) = pieces.split_first() else { return false };
    let ends_item = |piece: &Piece| piece.is_label() || piece.name == "}";
    let mut beyond =
        rest.iter().skip_while(|it| !(it.starts_line || it.name == "{" || ends_item(it)));
    label.starts_line && beyond.find(|piece| !piece.is_comment()).is_some_and(ends_item)
}

impl Piece<'_> {
    pub fn is_comment(&self) -> bool {
        self.name == "comment"
    }

    pub fn is_label(&self) -> bool {
        matches!(self.name, "item" | "potion")
    }
}

/// Divides the comments between two items as the parser does, so that the C stays the same.
fn mark_introductions(pieces: &mut [Piece]) {
    let mut label_column = None;
    for piece in pieces.iter_mut().rev() {
        if !piece.is_comment() {
            label_column = piece.is_label().then_some(piece.column);
        } else if piece.starts_line {
            label_column = label_column.filter(|&column| {
                piece.column <= column && !piece.text.to_ascii_lowercase().contains("fall")
            });
            piece.introduces_label = label_column.is_some();
        }
    }
}
