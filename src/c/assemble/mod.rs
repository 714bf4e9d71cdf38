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

/// What a file is made from. The templates read it too.
pub struct Assembler<'a> {
    pub program: &'a Program,
    pub body: &'a ProgramText,
    pub requirements: &'a Requirements,
    pub runtime: &'a Runtime,
    pub source: &'a Source,
    pub style: Style,
}

impl Assembler<'_> {
    pub fn file(&self) -> Assembled {
        let file = match self.program.flavour {
            Flavour::Checked | Flavour::Plain => self.checked(),
            Flavour::Textbook => self.textbook(),
        };
        Assembled { text: checksum::fill_in(file.text), ..file }
    }

    /// How the first comment starts.
    fn title(&self) -> String {
        let (stem, name) = (self.source.stem(), self.source.file_name());
        text::in_block_comment(&format!("{stem}.c, translated from {name} by ft2c."))
    }

    /// The shell command that compiles the file, as in `cc hero.c -o hero -lm`, for a comment.
    fn build_line(&self, needs_libm: bool) -> String {
        let stem = self.source.stem();
        let word = |name: String| {
            let name = if name.starts_with('-') { format!("./{name}") } else { name };
            let is_plain = name.chars().all(|c| c.is_alphanumeric() || "._-/+".contains(c));
            if is_plain { name } else { shlex::try_quote(&name).unwrap_or_default().into_owned() }
        };
        // The executable must not take the place of a source that has no extension.
        let suffix = if stem == self.source.file_name() { ".out" } else { "" };
        let (c, executable) = (word(format!("{stem}.c")), word(format!("{stem}{suffix}")));
        let libraries = if needs_libm { " -lm" } else { "" };
        text::in_block_comment(&format!("cc {c} -o {executable}{libraries}"))
    }

    /// A directive to stand at `line`, after which lines are counted as those of the C file again.
    fn line_directive(&self, line: usize) -> String {
        format!("#line {} {}", line + 1, text::string(&format!("{}.c", self.source.stem())))
    }
}

/// A string that is too long for a literal, as the rows of an array's initialiser.
fn character_rows(string: &str) -> Vec<String> {
    rows(string.bytes().chain([0]).map(|byte| text::character(byte) + ","), MAX_ROW_WIDTH)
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
