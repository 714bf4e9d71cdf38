//! What stands above and below the program.

mod checked;
mod textbook;

use super::layout::Page;
use super::runtime::Runtime;
use super::write::Demands;
use super::{Style, checksum, text};
use crate::ir::{Flavour, Program};
use crate::source::Source;

/// The names that the templates define.
pub const NAMES: &[&str] = &["PROGRAM_END_LINE"];

const WIDEST_ROW: usize = 90;

pub struct File {
    pub text: String,
    /// How many lines stand above the program.
    pub lines_above: usize,
    pub needs_libm: bool,
}

pub fn around(
    program: &Program,
    page: &Page,
    demands: &Demands,
    runtime: &Runtime,
    source: &Source,
    style: Style,
) -> File {
    let file = match program.flavour {
        Flavour::Checked => checked::around(false, page, demands, runtime, source, style),
        Flavour::Plain => checked::around(true, page, demands, runtime, source, style),
        Flavour::Textbook => textbook::around(program, page, demands, runtime, source, style),
    };
    File { text: checksum::fill_in(file.text), ..file }
}

struct LongString<'a> {
    name: &'a str,
    size: usize,
    rows: Vec<String>,
}

impl<'a> LongString<'a> {
    fn new((name, text): &'a (String, String)) -> Self {
        let characters = text.bytes().chain([0]).map(|byte| text::character(byte) + ",");
        Self { name, size: text.len() + 1, rows: rows(characters, WIDEST_ROW) }
    }
}

fn build_line(source: &Source, needs_libm: bool) -> String {
    let stem = source.stem();
    let word = |name: String| {
        let name = if name.starts_with('-') { format!("./{name}") } else { name };
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || "._-/+".contains(c));
        if is_plain { name } else { shlex::try_quote(&name).unwrap_or_default().into_owned() }
    };
    // The executable must not take the place of a source that has no extension.
    let suffix = if stem == source.file_name() { ".out" } else { "" };
    let libraries = if needs_libm { " -lm" } else { "" };
    format!("cc {} -o {}{libraries}", word(format!("{stem}.c")), word(format!("{stem}{suffix}")))
}

/// Gives the lines after the one at `line` back to the C file.
fn line_directive(source: &Source, line: usize) -> String {
    format!("#line {} {}", line + 1, text::string(&format!("{}.c", source.stem())))
}

/// Fills lines with the words.
fn rows(words: impl Iterator<Item = String>, width: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in words {
        match rows.last_mut() {
            Some(row) if row.len() + word.len() < width => row.extend([" ", &word]),
            _ => rows.push(word),
        }
    }
    rows
}
