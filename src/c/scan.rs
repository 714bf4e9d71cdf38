//! A minimal lexer for the C that ft2c writes, the runtime included.

use crate::source::Class;

/// The length and class of the first token in `rest`. `while` is a `Name`, `#if` a `Keyword`.
pub fn token(rest: &str) -> (usize, Class) {
    let run = |belongs: fn(char) -> bool| {
        1 + rest.bytes().skip(1).take_while(|&it| belongs(it.into())).count()
    };
    match *rest.as_bytes() {
        [b'/', b'*', ..] => (2 + through(&rest[2..], "*/"), Class::Comment),
        [b'/', b'/', ..] => (through(rest, "\n"), Class::Comment),
        [quote @ (b'"' | b'\''), ..] => (literal_length(rest, quote), Class::Text),
        [b'#', ..] => (run(is_word_character), Class::Keyword),
        [b'0'..=b'9', ..] => (run(|c| is_word_character(c) || c == '.'), Class::Number),
        [first, ..] if is_word_character(first.into()) => (run(is_word_character), Class::Name),
        _ => (rest.ceil_char_boundary(1), Class::Symbol),
    }
}

/// The names in lines of the runtime, outside `#include`s. The lines must have no `//` comment.
pub fn identifiers(lines: Vec<&str>) -> Vec<&str> {
    let (mut found, mut is_in_comment) = (Vec::new(), false);
    for mut rest in lines.into_iter().filter(|line| !line.starts_with("#include")) {
        while !rest.is_empty() {
            let (length, class) =
                if is_in_comment { (through(rest, "*/"), Class::Comment) } else { token(rest) };
            let (text, after) = rest.split_at(length);
            if class == Class::Name {
                found.push(text);
            }
            (rest, is_in_comment) = (after, class == Class::Comment && !text.ends_with("*/"));
        }
    }
    found
}

/// Whether a line starts a function's prototype or definition. Lines in a body must be indented.
pub fn starts_function(line: &str) -> bool {
    line.starts_with(|first: char| first.is_ascii_alphabetic())
        && !line.starts_with("typedef ")
        && line.chars().find(|c| matches!(c, '(' | '=' | ';' | '{')) == Some('(')
}

pub fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The length of the text up to and including `end`, or all of it if it has none.
pub fn through(text: &str, end: &str) -> usize {
    text.find(end).map_or(text.len(), |at| at + end.len())
}

fn literal_length(text: &str, quote: u8) -> usize {
    let mut at = 1;
    while let Some(&byte) = text.as_bytes().get(at).filter(|&&byte| byte != quote) {
        at += if byte == b'\\' { 2 } else { 1 };
    }
    text.len().min(at + 1)
}
