//! A program's tokens, as a table or as JSON.

use std::io::{self, Write};

use super::json;
use crate::source::{Source, Token, printable};

/// A longer token pushes the last column of its own row aside.
const MAX_TEXT_WIDTH: usize = 25;

pub fn write_token_table(out: &mut dyn Write, tokens: &[Token], source: &Source) -> io::Result<()> {
    let place = |token: &Token| {
        let position = source.position(token.span.start());
        format!("{}:{}", position.line, position.column)
    };
    let place_width = tokens.iter().map(|token| place(token).len()).fold(8, usize::max);
    let text = |token: &Token| on_one_line(source.slice(token.span));
    let lengths = tokens.iter().map(|token| text(token).chars().count());
    let text_width = lengths.filter(|&length| length <= MAX_TEXT_WIDTH).fold(4, usize::max);
    let mut row = |place: &str, text: &str, name: &str| {
        writeln!(out, "{place:place_width$}  {text:text_width$}  {name}")
    };
    row("Position", "Text", "Token")?;
    tokens.iter().try_for_each(|token| row(&place(token), &text(token), token.name))
}

/// One object a line.
pub fn write_token_json(out: &mut dyn Write, tokens: &[Token], source: &Source) -> io::Result<()> {
    tokens.iter().try_for_each(|token| {
        let (name, text) = (json::string(token.name), json::string(source.slice(token.span)));
        writeln!(out, r#"{{"token":{name},"text":{text},{}}}"#, json::place(source, token.span))
    })
}

fn on_one_line(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    printable(&lines.join(" ").replace('\t', " "))
}
