//! What stands above and below the program: the build line, the runtime and the table of lines.

use askama::Template;

use super::layout::Page;
use super::write::Demands;
use super::{Style, runtime, text};
use crate::source::{Source, printable, shortened};

/// The names that the templates define.
pub const NAMES: &[&str] = &["PROGRAM_END_LINE", "find_source_line"];

/// How many hovers the runtime can hold as text, unless the program defines more.
const DEFAULT_HOVERS_AT_ONCE: usize = 8;

const WIDEST_QUOTED_LINE: usize = 120;
const WIDEST_ROW: usize = 90;

pub struct File {
    pub text: String,
    /// How many lines stand above the program.
    pub lines_above: usize,
    pub needs_libm: bool,
}

pub fn around(
    page: &Page,
    demands: &Demands,
    available: &runtime::Runtime,
    source: &Source,
    style: Style,
) -> File {
    let runtime = available.select(&runtime::Needs {
        names: &demands.names,
        exact_floats: demands.multiplies_floats && demands.adds_floats,
        quotes_source: style.quotes_source,
    });
    let long_strings: Vec<_> = demands.long_strings.iter().map(LongString::new).collect();
    let head = Head {
        c_name: text::in_block_comment(&format!("{}.c", source.stem())),
        source_name: text::in_block_comment(source.file_name()),
        build_line: text::in_block_comment(&build_line(source, runtime.needs_libm)),
        style,
        hovers_at_once: Some(demands.hovers_at_once).filter(|&n| n > DEFAULT_HOVERS_AT_ONCE),
        hovers_name: available.spelling("HOVERS_AT_ONCE"),
        header_name: runtime::HEADER_NAME,
        runtime: &runtime,
        long_strings: &long_strings,
    }
    .to_string();

    let lines_above = head.matches('\n').count();
    let pair = |&(c_line, line): &(usize, usize)| format!("{{{}, {line}}},", c_line + lines_above);
    let end_line = lines_above + page.text.matches('\n').count() + Tail::LINES_TO_END_MARK;
    let tail = Tail {
        names_lines: runtime.reports_errors || style.runtime_in_header,
        end_line,
        c_literal: style.has_line_directives.then(|| text::string(&format!("{}.c", source.stem()))),
        source_name: text::in_block_comment(source.file_name()),
        source_literal: text::string(&printable(source.file_name())),
        line_rows: rows(page.checks.iter().map(pair)),
        quotes: style.quotes_source.then(|| quotes(page, source)),
        runtime_code: Some(runtime.code.trim()).filter(|_| !style.runtime_in_header),
        long_strings: &long_strings,
    };
    let text = format!("{head}{}{}\n", page.text, tail.to_string().trim_end());
    File { text, lines_above, needs_libm: runtime.needs_libm }
}

#[derive(Template)]
#[template(path = "head.c.jinja", escape = "none")]
struct Head<'a> {
    c_name: String,
    source_name: String,
    build_line: String,
    style: Style,
    hovers_at_once: Option<usize>,
    hovers_name: &'a str,
    header_name: &'a str,
    runtime: &'a runtime::Selection,
    long_strings: &'a [LongString<'a>],
}

#[derive(Template)]
#[template(path = "tail.c.jinja", escape = "none")]
struct Tail<'a> {
    /// Whether anything can fail, and so needs the table of lines.
    names_lines: bool,
    end_line: usize,
    /// The name of the C file, if `#line` directives have made the compiler forget it.
    c_literal: Option<String>,
    source_name: String,
    source_literal: String,
    line_rows: Vec<String>,
    quotes: Option<Vec<(usize, String)>>,
    runtime_code: Option<&'a str>,
    long_strings: &'a [LongString<'a>],
}

impl Tail<'_> {
    /// The line of the template that defines `PROGRAM_END_LINE`.
    const LINES_TO_END_MARK: usize = 3;
}

struct LongString<'a> {
    name: &'a str,
    size: usize,
    rows: Vec<String>,
}

impl<'a> LongString<'a> {
    fn new((name, text): &'a (String, String)) -> Self {
        let characters = text.bytes().chain([0]).map(|byte| text::character(byte) + ",");
        Self { name, size: text.len() + 1, rows: rows(characters) }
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

/// Each source line that has a check, as a string literal.
fn quotes(page: &Page, source: &Source) -> Vec<(usize, String)> {
    let mut lines: Vec<_> = page.checks.iter().map(|&(_, line)| line).collect();
    lines.sort_unstable();
    lines.dedup();
    let quote = |line| {
        let whole = source.slice(source.line_span(line)).trim();
        (line, text::string(&printable(&shortened(whole, WIDEST_QUOTED_LINE))))
    };
    lines.into_iter().map(quote).collect()
}

/// Fills lines with the words.
fn rows(words: impl Iterator<Item = String>) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in words {
        match rows.last_mut() {
            Some(row) if row.len() + word.len() < WIDEST_ROW => row.extend([" ", &word]),
            _ => rows.push(word),
        }
    }
    rows
}

#[test]
fn the_runtime_holds_as_many_hovers_as_is_assumed() {
    let definition = format!("#define HOVERS_AT_ONCE {DEFAULT_HOVERS_AT_ONCE}\n");
    assert!(super::runtime::header().contains(&definition));
}
