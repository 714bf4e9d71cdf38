//! A program's tokens and its syntax tree, as text or as JSON.
//!
//! The JSON is streamed, since it can be too large or too deep to build as one value.

use std::io::{self, Write};

use super::excerpt;
use crate::source::{Node, Source, Span, Token, Visit, is_unprintable, printable};

/// The widest that the text column grows. A longer token overflows it, in its own row only.
const MAX_TEXT_WIDTH: usize = 25;

/// A deeper node shows its depth as a number, not an indent, which keeps the output linear in size.
const MAX_INDENTED_DEPTH: usize = 40;

pub fn write_token_table(out: &mut dyn Write, tokens: &[Token], source: &Source) -> io::Result<()> {
    let place = |token: &Token| {
        let position = source.position(token.span.start());
        format!("{}:{}", position.line, position.column)
    };
    // The least widths, 8 and 4, are those of the headings `Position` and `Text`.
    let place_width = tokens.iter().map(|token| place(token).len()).fold(8, usize::max);
    let text =
        |token: &Token| printable(&excerpt(source, token.span, usize::MAX).replace('\t', " "));
    let lengths = tokens.iter().map(|token| text(token).chars().count());
    let text_width = lengths.filter(|&length| length <= MAX_TEXT_WIDTH).fold(4, usize::max);
    let mut row = |place: &str, text: &str, name: &str| {
        writeln!(out, "{place:place_width$}  {text:text_width$}  {name}")
    };
    row("Position", "Text", "Token")?;
    tokens.iter().try_for_each(|token| row(&place(token), &text(token), token.name))
}

pub fn write_token_json(out: &mut dyn Write, tokens: &[Token], source: &Source) -> io::Result<()> {
    tokens.iter().try_for_each(|token| {
        let (name, text) = (json_string(token.name), json_string(source.slice(token.span)));
        writeln!(out, r#"{{"token":{name},"text":{text},{}}}"#, json_place(source, token.span))
    })
}

pub fn write_tree_text(out: &mut dyn Write, root: &Node) -> io::Result<()> {
    let mut margins: Vec<&str> = Vec::new();
    for Visit { node, depth, is_last_child } in root.walk() {
        margins.truncate(depth.saturating_sub(1));
        margins.iter().try_for_each(|margin| out.write_all(margin.as_bytes()))?;
        if depth > MAX_INDENTED_DEPTH {
            write!(out, "[{depth}] ")?;
        } else if depth > 0 {
            let (twig, margin) =
                if is_last_child { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            out.write_all(twig.as_bytes())?;
            margins.push(margin);
        }
        match &node.text {
            Some(text) => writeln!(out, "{} {}", node.kind, printable(text))?,
            None => writeln!(out, "{}", node.kind)?,
        }
    }
    Ok(())
}

/// One object, on one line. A node stays open until the walk reaches one that is no deeper.
pub fn write_tree_json(out: &mut dyn Write, root: &Node, source: &Source) -> io::Result<()> {
    let mut open = 0;
    for Visit { node, depth, .. } in root.walk() {
        if depth < open {
            write!(out, "{},", "]}".repeat(open - depth))?;
        }
        let (kind, place) = (json_string(node.kind), json_place(source, node.span));
        let text = node.text.as_deref().map_or("null".into(), json_string);
        write!(out, r#"{{"kind":{kind},"text":{text},{place},"children":["#)?;
        open = depth + 1;
    }
    writeln!(out, "{}", "]}".repeat(open))
}

fn json_string(text: &str) -> String {
    harmless_json(serde_json::Value::from(text).to_string())
}

/// Escapes the unprintable characters that JSON leaves as they are, as a terminal may act on them.
pub fn harmless_json(json: String) -> String {
    if !json.contains(is_unprintable) {
        return json;
    }
    let escaped = |c| if is_unprintable(c) { format!("\\u{:04x}", c as u32) } else { c.into() };
    json.chars().map(escaped).collect()
}

/// The four fields that say where something is, without braces.
fn json_place(source: &Source, span: Span) -> String {
    let (start, end) = (source.position(span.start()), source.position(span.end()));
    format!(
        r#""line":{},"column":{},"end_line":{},"end_column":{}"#,
        start.line, start.column, end.line, end.column
    )
}
