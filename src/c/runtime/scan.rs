//! A minimal C scanner. It relies on the runtime's own style, such as having no `//` comments.

use crate::c::text::literal_length;

/// The identifiers in some lines of C, apart from those in comments, literals and `#include`s.
pub fn identifiers(lines: Vec<&str>) -> Vec<&str> {
    let mut found = Vec::new();
    let mut is_in_comment = false;
    for line in lines.into_iter().filter(|line| !line.starts_with("#include")) {
        let bytes = line.as_bytes();
        let mut at = 0;
        while let Some(rest @ [first, ..]) = bytes.get(at..) {
            at += if rest.starts_with(if is_in_comment { b"*/" } else { b"/*" }) {
                is_in_comment = !is_in_comment;
                2
            } else if is_in_comment {
                1
            } else if matches!(first, b'"' | b'\'') {
                literal_length(&line[at..], char::from(*first))
            } else if is_word_byte(first) {
                let length = rest.iter().take_while(|byte| is_word_byte(byte)).count();
                found.extend(line.get(at..at + length).filter(|_| !first.is_ascii_digit()));
                length
            } else {
                1
            };
        }
    }
    found
}

/// Whether a line is the first of a function's prototype or definition.
pub fn starts_function(line: &str) -> bool {
    line.starts_with(|first: char| first.is_ascii_alphabetic())
        && !line.starts_with("typedef ")
        && line.chars().find(|c| matches!(c, '(' | '=' | ';' | '{')) == Some('(')
}

fn is_word_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}
