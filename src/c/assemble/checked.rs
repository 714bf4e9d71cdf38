//! The file for a checked or plain program: the build line, the runtime and the table of lines.

use std::collections::BTreeSet;

use askama::Template;

use super::{Assembled, Assembler, MAX_ROW_WIDTH, character_rows, rows};
use crate::c::runtime::{self, Selection};
use crate::c::{Style, checksum, source_map, text};
use crate::ir::Flavour;
use crate::source::{printable, shortened};

/// How many floats the runtime can hold as text at once, unless the program defines more.
const DEFAULT_FLOAT_BUFFERS: usize = 8;

const MAX_QUOTED_WIDTH: usize = 120;

const PAIRS_START: &str = "(const int[][2]){";

/// With the runtime in a header, the table's rows grow wider rather than more than this.
const MAX_ROWS_BELOW_PROGRAM: usize = 2;

impl Assembler<'_> {
    pub(super) fn checked(&self) -> Assembled {
        let style = self.style;
        let (exit_line, short_runtime) = self.only_exit().unzip();
        let runtime = &short_runtime
            .unwrap_or_else(|| self.runtime.select(&self.requirements.names, style.quotes_source));
        let mut text = Head { file: self, runtime, exit_line }.to_string();
        let lines_above = text.matches('\n').count();
        text.extend([self.body.text.as_str(), &Divider { style }.to_string()]);

        // The tail starts on the next line. The table of lines is valid only while that stays put.
        let end_line = text.matches('\n').count() + 2;
        let table = (runtime.reports_errors || style.runtime_in_header).then(|| LineTable {
            is_current: match style {
                Style { has_line_directives: true, .. } => "true".to_owned(),
                Style { runtime_in_header: true, .. } => format!("__LINE__ == {end_line}"),
                _ => format!("PROGRAM_END_LINE == {end_line}"),
            },
            rows: self.line_rows(lines_above),
        });
        let tail = Tail { file: self, runtime, exit_line, end_line, table };
        text.extend([tail.to_string().trim_end(), "\n"]);
        Assembled { text, lines_above, needs_libm: runtime.needs_libm }
    }

    /// If the only check is one call of `finish`, the template's short `finish` replaces the
    /// runtime's, and with it all the code for reporting errors. Returns that call's source line,
    /// and what is left of the runtime.
    fn only_exit(&self) -> Option<(usize, Selection)> {
        let [(_, line)] = self.body.checks[..] else { return None };
        let mut others = self.requirements.names.clone();
        if self.style.quotes_source || self.style.runtime_in_header || !others.remove("finish") {
            return None;
        }
        others.insert("fputs");
        Some((line, self.runtime.select(&others, false))).filter(|(_, rest)| !rest.reports_errors)
    }

    fn line_rows(&self, lines_above: usize) -> Vec<String> {
        // With directives, `__LINE__` is the source's line already.
        let checks = if self.style.has_line_directives { &[] } else { &self.body.checks[..] };
        let pairs = source_map::line_pairs(checks, &self.body.origins).into_iter().rev();
        let pairs = pairs.map(|(c_line, line)| format!("{{{}, {line}}},", c_line + lines_above));
        let mut rows = rows(pairs.chain(["{0, 0}".to_owned()]), MAX_ROW_WIDTH - PAIRS_START.len());
        rows[0].insert_str(0, PAIRS_START);
        if !self.style.runtime_in_header {
            return rows;
        }
        rows.chunks(rows.len().div_ceil(MAX_ROWS_BELOW_PROGRAM)).map(|it| it.join(" ")).collect()
    }

    /// Each source line that has a check, as a string literal.
    fn quotes(&self) -> Vec<(usize, String)> {
        let lines: BTreeSet<_> = self.body.checks.iter().map(|&(_, line)| line).collect();
        let quote = |line| {
            let whole = self.source.slice(self.source.line_span(line)).trim();
            (line, text::string(&printable(&shortened(whole, MAX_QUOTED_WIDTH))))
        };
        lines.into_iter().map(quote).collect()
    }

    /// How the short `finish` starts its message, as a literal.
    fn error_prefix(&self, line: usize) -> String {
        text::string(&format!("\n{}:{line}: runtime error: ", printable(self.source.file_name())))
    }
}

#[derive(Template)]
#[template(path = "head.c.jinja", escape = "none")]
struct Head<'a> {
    file: &'a Assembler<'a>,
    runtime: &'a Selection,
    exit_line: Option<usize>,
}

/// The comment between the program and the tail.
#[derive(Template)]
#[template(path = "divider.c.jinja", escape = "none")]
struct Divider {
    style: Style,
}

#[derive(Template)]
#[template(path = "tail.c.jinja", escape = "none")]
struct Tail<'a> {
    file: &'a Assembler<'a>,
    runtime: &'a Selection,
    exit_line: Option<usize>,
    end_line: usize,
    table: Option<LineTable>,
}

/// The runtime's `line_table`, as C.
struct LineTable {
    /// A C condition that is false once an edit has moved the program's lines.
    is_current: String,
    rows: Vec<String>,
}

#[test]
fn the_runtime_holds_as_many_floats_as_is_assumed() {
    let definition = format!("#define HOVERS_AT_ONCE {DEFAULT_FLOAT_BUFFERS}\n");
    assert!(runtime::header().contains(&definition));
}
