//! The house style, as an edit.

use serde_json::{Value, json};

use super::document::Document;
use crate::inspect;
use crate::source::Span;

/// Null for a file with syntax errors or no house style. The lines that stay the same at either end
/// are left out of the edit, so that the cursor and any marks in them stay too.
pub fn edits(document: &Document) -> Value {
    let old = document.text.source().text();
    let Some((findings, new)) =
        inspect::formatted(document.uri(), document.bytes(), document.language())
    else {
        return Value::Null;
    };
    // Text that is full of zeros is decoded again, as UTF-16, and is then not the editor's.
    let Some(new) = new.filter(|_| old.starts_with(findings.source().text())) else {
        return Value::Null;
    };
    if new == old {
        return json!([]);
    }
    let start = shared_bytes(lines(old), lines(&new));
    let tail = shared_bytes(lines(&old[start..]).rev(), lines(&new[start..]).rev());
    json!([document.text.edit(Span::new(start, old.len() - tail), &new[start..new.len() - tail])])
}

fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split_inclusive('\n')
}

fn shared_bytes<'t>(
    old: impl Iterator<Item = &'t str>,
    new: impl Iterator<Item = &'t str>,
) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
}
