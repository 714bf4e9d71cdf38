//! Turns the formatter's output into an edit.

use lsp_types::TextEdit;

use super::document::Document;
use crate::source::Span;

/// `None` if the file has syntax errors or its language has no formatter. The edit leaves out the
/// unchanged lines at either end, so that a cursor or a bookmark in them stays where it is.
pub fn edits(document: &Document) -> Option<Vec<TextEdit>> {
    let (old, format) = (document.source.text(), document.language().extras.format?);
    // `analyse` decodes the text again, and reads it as UTF-16 if it has many NULs. `source` then
    // differs from the editor's text, so `starts_with` fails and there is no edit.
    let new =
        document.analyse(|source| format(source).0.filter(|_| old.starts_with(source.text())))?;
    if new == old {
        return Some(Vec::new());
    }
    let lines = |text| str::split_inclusive(text, '\n');
    let length_if_same = |(old, new): (&str, &str)| (old == new).then_some(old.len());
    let start: usize = lines(old).zip(lines(&new)).map_while(length_if_same).sum();
    let from_end = lines(&old[start..]).rev().zip(lines(&new[start..]).rev());
    let tail: usize = from_end.map_while(length_if_same).sum();
    Some(vec![document.edit(Span::new(start, old.len() - tail), &new[start..new.len() - tail])])
}
