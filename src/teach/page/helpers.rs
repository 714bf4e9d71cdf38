//! Finds the runtime's functions and macros in the C, so that the page can show them on a click.
//!
//! It relies on the layout: macros stand above the program, and functions below it, one to a
//! paragraph.

use std::collections::BTreeMap;
use std::ops::Range;

use super::c_highlights::is_word_character;

/// The first and last line, counted from 1, of each part of each helper. A macro's last part is
/// the function that it calls.
pub struct Helpers<'c>(pub BTreeMap<&'c str, Vec<[usize; 2]>>);

impl<'c> Helpers<'c> {
    pub fn find(c: &'c str, program_lines: &Range<usize>) -> Self {
        let lines: Vec<_> = (1..).zip(c.lines()).collect();
        let mut parts = BTreeMap::<_, Vec<_>>::new();
        // Some functions have blank lines too, but what follows those is indented.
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
            let Some(&(_, text)) = run.iter().find(|line| line.1.starts_with('#')) else {
                continue;
            };
            let Some(name) = defined_by(text) else { continue };
            let called = run.iter().skip_while(|line| line.1 != text);
            let mut callees = called.flat_map(|line| called_in(line.1)).skip(1);
            let code = callees.find_map(|callee| parts.get(callee)).cloned().unwrap_or_default();
            parts.entry(name).or_default().extend([[first.0, last.0]].into_iter().chain(code));
        }
        Self(parts)
    }

    /// Whether the name is that of a helper, and this line is not a part of that helper.
    pub fn is_defined_elsewhere(&self, name: &str, line: usize) -> bool {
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
    let name_before = |(at, _)| line[..at].rsplit(|c| !is_word_character(c)).next();
    line.match_indices('(').filter_map(name_before).filter(|name| !name.is_empty())
}
