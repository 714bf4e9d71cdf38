//! Assembles the C file: a head, the program's own text, and a tail with the runtime's code.

mod checked;
mod textbook;

use super::layout::ProgramText;
use super::runtime::Runtime;
use super::write::Requirements;
use super::{Style, checksum, text};
use crate::ir::{Flavour, Program};
use crate::source::Source;

/// The names that the templates define.
pub const NAMES: &[&str] = &["PROGRAM_END_LINE"];

const MAX_ROW_WIDTH: usize = 90;

pub struct Assembled {
    pub text: String,
    /// How many lines stand above the program.
    pub lines_above: usize,
    pub needs_libm: bool,
}

pub fn file(
    program: &Program,
    body: &ProgramText,
    requirements: &Requirements,
    runtime: &Runtime,
    source: &Source,
    style: Style,
) -> Assembled {
    let file = match program.flavour {
        Flavour::Checked => checked::file(false, body, requirements, runtime, source, style),
        Flavour::Plain => checked::file(true, body, requirements, runtime, source, style),
        Flavour::Textbook => textbook::file(program, body, requirements, runtime, source, style),
    };
    Assembled { text: checksum::fill_in(file.text), ..file }
}

/// A string that is too long for a literal, as an array of characters.
struct LongString<'a> {
    name: &'a str,
    size: usize,
    rows: Vec<String>,
}

impl<'a> LongString<'a> {
    fn new((name, text): &'a (String, String)) -> Self {
        let characters = text.bytes().chain([0]).map(|byte| text::character(byte) + ",");
        Self { name, size: text.len() + 1, rows: rows(characters, MAX_ROW_WIDTH) }
    }
}

/// The shell command that compiles the file, as in `cc hero.c -o hero -lm`.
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

/// A directive to stand at `line`, after which lines are counted as those of the C file again.
fn line_directive(source: &Source, line: usize) -> String {
    format!("#line {} {}", line + 1, text::string(&format!("{}.c", source.stem())))
}

/// Wraps the words greedily into rows.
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
