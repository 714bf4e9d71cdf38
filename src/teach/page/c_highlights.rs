//! Highlights the C that ft2c writes.

use std::ops::Range;

use super::helpers::Helpers;
use super::lines::Highlight;
use crate::c::literal_length;
use crate::source::Class;

pub fn highlights(c: &str, helpers: &Helpers, types: &[&str]) -> Vec<(Range<usize>, Highlight)> {
    let mut found = Vec::new();
    let (mut at, mut line) = (0, 1);
    while let Some(rest) = c.get(at..).filter(|rest| !rest.is_empty()) {
        let (length, class) = token(rest, &c[..at]);
        let (text, after) = rest.split_at(length);
        let highlight = match Highlight::of(class, after) {
            Highlight::Plain if types.contains(&text) => Highlight::Coloured(Class::Type),
            Highlight::Function if helpers.is_defined_elsewhere(text, line) => Highlight::Helper,
            highlight => highlight,
        };
        if highlight != Highlight::Plain {
            found.push((at..at + length, highlight));
        }
        at += length;
        line += text.matches('\n').count();
    }
    found
}

/// The names that the lines give to types with `typedef`.
pub fn declared_types<'c>(lines: impl Iterator<Item = &'c str>) -> Vec<&'c str> {
    let name = |line: &'c str| line.split_once(';')?.0.rsplit(|c| !is_word_character(c)).next();
    let ends_typedef =
        |line: &&str| line.starts_with("} ") || line.starts_with("typedef ") && !line.contains('{');
    lines.filter(ends_typedef).filter_map(name).filter(|name| !name.is_empty()).collect()
}

pub fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The length and class of the token at the start of `rest`.
fn token(rest: &str, before: &str) -> (usize, Class) {
    let through = |end: &str, from: usize| {
        rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len())
    };
    let run = |belongs: fn(char) -> bool| {
        rest[1..].find(|c| !belongs(c)).map_or(rest.len(), |length| length + 1)
    };
    match rest.chars().next().unwrap_or_default() {
        '/' if rest.starts_with("/*") => (through("*/", 2), Class::Comment),
        '/' if rest.starts_with("//") => (through("\n", 2), Class::Comment),
        '<' if before.ends_with("#include ") => (through(">", 1), Class::Text),
        quote @ ('"' | '\'') => (literal_length(rest, quote), Class::Text),
        '#' => (run(is_word_character), Class::Keyword),
        '0'..='9' => (run(|c| is_word_character(c) || c == '.'), Class::Number),
        first if is_word_character(first) => {
            let length = run(is_word_character);
            (length, class_of_word(&rest[..length]))
        }
        other => (other.len_utf8(), Class::Symbol),
    }
}

fn class_of_word(word: &str) -> Class {
    match word {
        "break" | "case" | "const" | "continue" | "default" | "do" | "else" | "enum" | "for"
        | "goto" | "if" | "inline" | "return" | "sizeof" | "static" | "struct" | "switch"
        | "typedef" | "union" | "volatile" | "while" => Class::Keyword,
        "bool" | "char" | "double" | "int" | "long" | "short" | "signed" | "size_t"
        | "uint32_t" | "uint64_t" | "uintptr_t" | "unsigned" | "va_list" | "void" => Class::Type,
        "true" | "false" | "NULL" => Class::Number,
        _ => Class::Name,
    }
}
