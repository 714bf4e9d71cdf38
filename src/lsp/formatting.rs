//! Turns the formatter's output into an edit.

use lsp_types::TextEdit;

use super::document::Document;
use crate::inspect;
use crate::source::Span;

/// `None` if the file has syntax errors or its language has no formatter. The edit leaves out the
/// unchanged lines at either end, so that a cursor or a bookmark in them stays where it is.
pub fn edits(document: &Document) -> Option<Vec<TextEdit>> {
    let old = document.text.source().text();
    let (parsed, new) = inspect::formatted(document.uri(), document.bytes(), document.language())?;
    // Text with many NULs is decoded as UTF-16, and is then not the text that the editor has.
    let new = new.filter(|_| old.starts_with(parsed.source().text()))?;
    if new == old {
        return Some(Vec::new());
    }
    let start = common_prefix_bytes(lines(old), lines(&new));
    let tail = common_prefix_bytes(lines(&old[start..]).rev(), lines(&new[start..]).rev());
    let replaced = Span::new(start, old.len() - tail);
    Some(vec![document.text.edit(replaced, &new[start..new.len() - tail])])
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split_inclusive('\n')
}

fn common_prefix_bytes<'t>(
    old: impl Iterator<Item = &'t str>,
    new: impl Iterator<Item = &'t str>,
) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
}
