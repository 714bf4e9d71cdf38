//! Reads the C that ft2c wrote: highlights it, and finds the runtime's functions and macros in it,
//! so that the page can show them on a click.

use std::collections::BTreeMap;
use std::ops::Range;

use super::lines::Highlight;
use crate::c::scan::{self, is_word_character};
use crate::source::Class;

/// Each helper's definitions, as first and last lines counted from 1. A macro has its `#define`,
/// and then the function that it calls, if any.
///
/// Finding them relies on the layout: macros stand above the program, and functions below it, one
/// to a paragraph.
pub struct Helpers<'c>(pub BTreeMap<&'c str, Vec<[usize; 2]>>);

impl<'c> Helpers<'c> {
    pub fn find(c: &'c str, program_lines: &Range<usize>) -> Self {
        let lines: Vec<_> = (1..).zip(c.lines()).collect();
        let mut parts = BTreeMap::<_, Vec<_>>::new();
        // A blank line ends a function, unless the next line is indented and so still in its body.
        let below = lines.get(program_lines.end..).unwrap_or_default();
        for paragraph in below.chunk_by(|a, b| !a.1.is_empty() || b.1.starts_with(' ')) {
            let written: Vec<_> = paragraph.iter().filter(|(_, text)| !text.is_empty()).collect();
            let Some((first, last)) = written.first().zip(written.last()) else { continue };
            for name in written.iter().filter_map(|(_, text)| defined_by(text)) {
                parts.insert(name, vec![[first.0, last.0]]);
            }
        }

        let above = lines.get(..program_lines.start).unwrap_or_default();
        for run in above.chunk_by(|a, _| a.1.ends_with('\\') || a.1.starts_with("/*")) {
            let Some((first, last)) = run.first().zip(run.last()) else { continue };
            let definition = run.iter().map(|line| line.1).skip_while(|it| !it.starts_with('#'));
            let Some(name) = definition.clone().next().and_then(defined_by) else { continue };
            let mut callees = definition.flat_map(called_in).skip(1); // The first is `name` itself.
            let code = callees.find_map(|callee| parts.get(callee)).cloned().unwrap_or_default();
            parts.entry(name).or_default().extend([[first.0, last.0]].into_iter().chain(code));
        }
        Self(parts)
    }

    /// Whether `name` is a helper whose definition does not include `line`.
    fn is_defined_elsewhere(&self, name: &str, line: usize) -> bool {
        let is_here = |&[first, last]: &[usize; 2]| (first..=last).contains(&line);
        self.0.get(name).is_some_and(|parts| !parts.iter().any(is_here))
    }
}

/// The function, or the macro with parameters, whose definition starts on this line.
fn defined_by(line: &str) -> Option<&str> {
    if let Some(rest) = line.strip_prefix("#define ") {
        return called_in(rest).next().filter(|name| rest.starts_with(name));
    }
    let is_definition = line.starts_with(char::is_alphabetic) && !line.contains([';', '=']);
    // A name in capitals before the function's own is an attribute macro.
    called_in(line).find(|name| name.contains(char::is_lowercase)).filter(|_| is_definition)
}

/// Each name that stands directly before a `(`.
fn called_in(line: &str) -> impl Iterator<Item = &str> {
    line.match_indices('(').filter_map(|(at, _)| last_word(&line[..at]))
}

/// The byte ranges to highlight. A `typedef` in the first `lines_above` lines, which precede the
/// program, is coloured as C's own types are.
pub fn highlights(
    c: &str,
    helpers: &Helpers,
    lines_above: usize,
) -> Vec<(Range<usize>, Highlight)> {
    let types: Vec<_> = c.lines().take(lines_above).filter_map(typedef_name).collect();
    let mut found = Vec::new();
    let (mut at, mut line) = (0, 1);
    while let Some(rest) = c.get(at..).filter(|rest| !rest.is_empty()) {
        let (length, class) = match scan::token(rest) {
            _ if rest.starts_with('<') && c[..at].ends_with("#include ") => {
                (scan::through(rest, ">"), Class::Text)
            }
            (length, Class::Name) => (length, class_of_word(&rest[..length])),
            other => other,
        };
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

fn typedef_name(line: &str) -> Option<&str> {
    let ends_one = line.starts_with("} ") || line.starts_with("typedef ") && !line.contains('{');
    last_word(line.split_once(';')?.0).filter(|_| ends_one)
}

fn last_word(text: &str) -> Option<&str> {
    text.rsplit(|c| !is_word_character(c)).next().filter(|word| !word.is_empty())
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
