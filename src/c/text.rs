//! Escapes text for C's strings, characters, formats and comments. No other file does.

use std::fmt::Write;

use super::layout::mark;
use crate::source::{Comment, is_unprintable};

/// The longest string literal that C99 promises to accept.
pub const MAX_LITERAL_BYTES: usize = 4095;

/// A literal of at most this many bytes is never split over lines.
const MAX_UNSPLIT_BYTES: usize = 72;

pub fn string(text: &str) -> String {
    let mut literal = String::new();
    push_string(&mut literal, text, false);
    literal
}

/// Appends a string literal, marking the places where a long one may be split.
pub fn push_splittable_string(out: &mut String, text: &str) {
    if text.len() <= MAX_UNSPLIT_BYTES {
        return push_string(out, text, false);
    }
    out.push(mark::OPEN);
    push_string(out, text, true);
    out.push(mark::CLOSE);
}

fn push_string(out: &mut String, text: &str, may_split: bool) {
    out.push('"');
    let mut previous = '"';
    for c in text.chars() {
        if may_split && matches!(previous, ' ' | '\n') && !matches!(c, ' ' | '\n') {
            out.push(mark::SPLIT);
        }
        match c {
            // Two question marks in a row could start a trigraph.
            '?' if previous == '?' => out.push_str("\\?"),
            '\'' => out.push(c),
            _ if c.is_ascii() || is_unprintable(c) => {
                c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| push_byte(out, byte));
            }
            _ => out.push(c),
        }
        previous = c;
    }
    out.push('"');
}

pub fn character(byte: u8) -> String {
    let mut literal = String::from('\'');
    match byte {
        0 => literal.push_str("\\0"),
        b'"' => literal.push('"'),
        _ => push_byte(&mut literal, byte),
    }
    literal + "'"
}

/// Octal escapes stop after three digits; hexadecimal ones would swallow what follows.
fn push_byte(out: &mut String, byte: u8) {
    match byte {
        b'\n' => out.push_str("\\n"),
        b'\t' => out.push_str("\\t"),
        b'\\' | b'"' | b'\'' => out.extend(['\\', char::from(byte)]),
        b' '..=b'~' => out.push(char::from(byte)),
        _ => _ = write!(out, "\\{byte:03o}"),
    }
}

/// The `printf` format that prints exactly this text.
pub fn format(text: &str) -> String {
    text.replace('%', "%%")
}

/// A comment as lines of C. One from `--annotate` has its source line: `// 12| hp -= 4;`.
pub fn comment(comment: &Comment) -> Vec<String> {
    let numbered = comment.quoted_line.map(|line| format!(" {line}|{}", comment.text));
    let text = numbered.as_deref().unwrap_or(&comment.text);
    // A `//` comment that ends in a backslash would swallow the next line.
    if !comment.is_block && !text.trim_end().ends_with('\\') {
        return vec![format!("//{}", in_any_comment(text.trim_end()))];
    }
    let mut lines = Vec::new();
    for line in text.split('\n').map(|line| in_block_comment(line.trim_end())) {
        let start = match line.chars().next() {
            None | Some(' ') if lines.is_empty() => "/*",
            _ if lines.is_empty() => "/* ",
            // If the line above ends in `\`, C joins the two, which could form `*/` or `/*`.
            Some('/' | '*') => " ",
            _ => "",
        };
        lines.push(format!("{start}{line}"));
    }
    if let Some(last) = lines.last_mut() {
        last.push_str(if last.is_empty() { "*/" } else { " */" });
    }
    lines
}

pub fn in_block_comment(line: &str) -> String {
    in_any_comment(line).replace("*/", "* /").replace("/*", "/ *")
}

/// Spells out control characters, and breaks the trigraph that stands for a backslash.
fn in_any_comment(line: &str) -> String {
    let mut safe = String::with_capacity(line.len());
    for c in line.chars() {
        if is_unprintable(c) && c != '\t' {
            _ = write!(safe, "<U+{:04X}>", u32::from(c));
        } else {
            safe.push(c);
        }
    }
    safe.replace("??/", "?? /")
}
