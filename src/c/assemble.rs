//! Assembles the C file: a head, the program's own text, and a tail with the runtime's code.

use askama::Template;

use super::layout::ProgramText;
use super::runtime::{self, Runtime, Selection};
use super::write::Requirements;
use super::{CFile, RuntimePlace, Style, checksum, source_map, text};
use crate::ir::{Difference, Flavour, Program};
use crate::source::{Source, printable};

/// A C constant set to `__LINE__` just below the program, to detect edits that move its lines.
pub const END_LINE_NAME: &str = "PROGRAM_END_LINE";

const MAX_ROW_WIDTH: usize = 90; // Of a row of an array's initialiser, without its indent.
const MAX_REMARK_WIDTH: usize = 97; // 100 columns, less the ` * ` that starts a comment's line.

/// The default of the runtime's `HOVERS_AT_ONCE`: how many floats it can hold as text at once.
pub const DEFAULT_FLOAT_BUFFERS: usize = 8;

const PAIRS_START: &str = "(const int[][2]){";

/// With the runtime in a header, the `LineTable` is joined into at most this many lines of C.
const MAX_ROWS_BELOW_PROGRAM: usize = 2;

/// What a file is made from. The templates read it too.
pub struct Assembler<'a> {
    pub program: &'a Program,
    pub body: &'a ProgramText,
    pub requirements: &'a Requirements,
    pub runtime: &'a Runtime,
    pub source: &'a Source,
    pub style: Style,
}

/// The text around the program. `exit_line` is the source line of `main`'s return, if that return
/// is the only check (see `only_exit`). `end_line` is the line of C on which the tail starts.
#[derive(Template)]
#[template(escape = "none")]
enum Surround<'a> {
    #[template(path = "head.c.jinja")]
    Head { file: &'a Assembler<'a>, runtime: &'a Selection, exit_line: Option<usize> },
    /// The comment between the program and the tail.
    #[template(path = "divider.c.jinja")]
    Divider { style: Style },
    #[template(path = "tail.c.jinja")]
    Tail {
        file: &'a Assembler<'a>,
        runtime: &'a Selection,
        exit_line: Option<usize>,
        end_line: usize,
        table: Option<LineTable>,
    },
    /// `remarks` are the later lines of the first comment.
    #[template(path = "textbook-head.c.jinja")]
    TextbookHead { file: &'a Assembler<'a>, helpers: &'a Selection, remarks: Vec<String> },
    #[template(path = "textbook-tail.c.jinja")]
    TextbookTail { file: &'a Assembler<'a>, helpers: &'a Selection, end_line: usize },
}

/// The runtime's `line_table`, as C. It maps a failed check's C line to its source line.
struct LineTable {
    /// A C condition that is false once an edit has moved the program's lines.
    is_current: String,
    rows: Vec<String>,
}

impl Assembler<'_> {
    /// The whole C file. The caller fills in its `origins` and `renamed`.
    pub fn file(&self) -> CFile {
        let file = match self.program.flavour {
            Flavour::Checked | Flavour::Plain => self.checked_or_plain(),
            Flavour::Textbook => self.textbook(),
        };
        CFile { text: checksum::fill_in(file.text), ..file }
    }

    fn checked_or_plain(&self) -> CFile {
        let style = self.style;
        let (exit_line, short_runtime) = self.only_exit().unzip();
        let runtime = &short_runtime.unwrap_or_else(|| match style.runtime {
            RuntimePlace::Shared => self.runtime.select_declarations(&self.requirements.names),
            _ => self.runtime.select(&self.requirements.names),
        });
        let mut text = Surround::Head { file: self, runtime, exit_line }.to_string();
        let lines_above = text.matches('\n').count();
        text.extend([self.body.text.as_str(), &Surround::Divider { style }.to_string()]);

        // One is added because lines count from 1, and one because the tail starts with a newline.
        let end_line = text.matches('\n').count() + 2;
        let table =
            (runtime.reports_errors || style.runtime == RuntimePlace::Header).then(|| LineTable {
                is_current: match style {
                    Style { has_line_directives: true, .. } => "true".to_owned(),
                    Style { runtime: RuntimePlace::Header, .. } => {
                        format!("__LINE__ == {end_line}")
                    }
                    _ => format!("{END_LINE_NAME} == {end_line}"),
                },
                rows: self.line_rows(lines_above),
            });
        let tail = Surround::Tail { file: self, runtime, exit_line, end_line, table };
        text.extend([tail.to_string().trim_end(), "\n"]);
        CFile { text, lines_above, needs_libm: runtime.needs_libm, ..CFile::default() }
    }

    /// `main` returns through `finish`, which checks that the output was written. If one such call
    /// is the only check, the tail template's short `finish` replaces the runtime's and all its
    /// error reporting. Returns that call's source line, and what is left of the runtime.
    fn only_exit(&self) -> Option<(usize, Selection)> {
        let [(_, line)] = self.body.checks[..] else { return None };
        let mut others = self.requirements.names.clone();
        if self.style.runtime != RuntimePlace::Inline || !others.remove("finish") {
            return None;
        }
        others.insert("fputs"); // The short `finish` needs `<stdio.h>`.
        Some((line, self.runtime.select(&others))).filter(|(_, rest)| !rest.reports_errors)
    }

    fn line_rows(&self, lines_above: usize) -> Vec<String> {
        // With directives, `__LINE__` is the source's line already.
        let checks = if self.style.has_line_directives { &[] } else { &self.body.checks[..] };
        // Highest C line first, because the runtime's `find_source_line` takes the first pair at or
        // before the line that failed. The final `{0, 0}` ends that search.
        let pairs = source_map::line_pairs(checks, &self.body.origins).into_iter().rev();
        let pairs = pairs.map(|(c_line, line)| format!("{{{}, {line}}},", c_line + lines_above));
        let mut rows = rows(pairs.chain(["{0, 0}".to_owned()]), MAX_ROW_WIDTH - PAIRS_START.len());
        rows[0].insert_str(0, PAIRS_START);
        if self.style.runtime != RuntimePlace::Header {
            return rows;
        }
        rows.chunks(rows.len().div_ceil(MAX_ROWS_BELOW_PROGRAM)).map(|it| it.join(" ")).collect()
    }

    /// The C literal that starts the error message of the tail template's own `finish`.
    fn error_prefix(&self, line: &usize) -> String {
        text::string(&format!("\n{}:{line}: runtime error: ", printable(self.source.file_name())))
    }

    /// The file for a textbook program: how it differs from its source, and a few helpers.
    fn textbook(&self) -> CFile {
        let helpers = &self.runtime.select_helpers(&self.requirements.names, self.program.integer);
        let mut remarks = Vec::new();
        if let Some(clauses) = differences(self.program) {
            let source_name = text::in_block_comment(self.source.file_name());
            let sentence = format!("Unlike {source_name}, it {clauses}.");
            remarks = rows(sentence.split(' ').map(str::to_owned), MAX_REMARK_WIDTH);
        }
        if helpers.needs_libm {
            remarks.push(format!("Build it with:  {}", self.build_line(true)));
        }
        let mut text = Surround::TextbookHead { file: self, helpers, remarks }.to_string();
        let lines_above = text.matches('\n').count();
        text += self.body.text.trim_end();
        let tail = Surround::TextbookTail {
            file: self,
            helpers,
            end_line: text.matches('\n').count() + 2,
        };
        text.extend([tail.to_string().trim_end(), "\n"]);
        CFile { text, lines_above, needs_libm: helpers.needs_libm, ..CFile::default() }
    }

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

    /// A `#line` to stand at C line `line`, which restores the C file's own name and numbering.
    fn line_directive(&self, line: &usize) -> String {
        // Transient C is never saved, so a debugger would show any unrelated file named `own`.
        let own = format!("{}.c", self.source.stem());
        let name = if self.style.is_transient { "<ft2c runtime>" } else { &own };
        format!("#line {} {}", line + 1, text::string(name))
    }
}

/// A string that is too long for a literal, as the rows of an array's initialiser.
fn character_rows(string: &str) -> Vec<String> {
    rows(string.bytes().chain([0]).map(|byte| text::character(byte) + ","), MAX_ROW_WIDTH)
}

/// Joins words with spaces into rows of at most `width` bytes. A longer word gets its own row.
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

/// How textbook C differs from its source: "trusts its input, and measures text in bytes".
fn differences(program: &Program) -> Option<String> {
    let (mut trusted, mut clauses) = (Vec::new(), Vec::new());
    for difference in &program.differences {
        match difference {
            Difference::TrustsInput => trusted.push("its input"),
            Difference::TrustsArithmetic => trusted.push("its arithmetic"),
            Difference::TrustsIndexes => trusted.push("its indexes"),
            Difference::TrustsRecursion => trusted.push("its recursion"),
            Difference::TrustsReturns => trusted.push("its returns"),
            Difference::Floats => clauses.push("prints decimals with %g"),
            Difference::Dice => clauses.push("rolls C's own dice"),
            Difference::Bytes => clauses.push("measures text in bytes"),
            Difference::Leaks => clauses.push("never frees the strings that it makes"),
            Difference::SmallIntegers => clauses.push("counts only to 2,147,483,647"),
        }
    }
    let trusts = listed(&trusted, " and ").map(|list| format!("trusts {list}"));
    let clauses: Vec<_> = trusts.as_deref().into_iter().chain(clauses).collect();
    listed(&clauses, ", and ")
}

/// `a, b and c`, where `and` is the last separator.
fn listed(parts: &[&str], and: &str) -> Option<String> {
    let (last, earlier) = parts.split_last()?;
    Some(if earlier.is_empty() { (*last).to_owned() } else { earlier.join(", ") + and + last })
}

#[test]
fn the_runtime_holds_as_many_floats_as_is_assumed() {
    let definition = format!("#define HOVERS_AT_ONCE {DEFAULT_FLOAT_BUFFERS}\n");
    assert!(runtime::header().contains(&definition));
}
