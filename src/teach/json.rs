//! Fragments of JSON, for output that is too large or too deep to build as one value.

use crate::source::{Source, Span, is_unprintable};

pub fn string(text: &str) -> String {
    harmless_json(serde_json::Value::from(text).to_string())
}

/// Escapes the control characters that JSON allows unescaped, since a terminal may show it.
pub fn harmless_json(json: String) -> String {
    if !json.contains(is_unprintable) {
        return json;
    }
    let escaped = |c| if is_unprintable(c) { format!("\\u{:04x}", c as u32) } else { c.into() };
    json.chars().map(escaped).collect()
}

/// The four fields that say where something is, without braces.
pub fn place(source: &Source, span: Span) -> String {
    let (start, end) = (source.position(span.start()), source.position(span.end()));
    format!(
        r#""line":{},"column":{},"end_line":{},"end_column":{}"#,
        start.line, start.column, end.line, end.column
    )
}
