//! The file for a checked or plain program: the build line, the runtime and the table of lines.

use askama::Template;

use super::{Assembled, LongString, MAX_ROW_WIDTH, build_line, line_directive, rows};
use crate::c::layout::ProgramText;
use crate::c::write::Requirements;
use crate::c::{Style, checksum, runtime, source_map, text};
use crate::source::{Source, printable, shortened};

/// How many floats the runtime can hold as text at once, unless the program defines more.
const DEFAULT_FLOAT_BUFFERS: usize = 8;

const MAX_QUOTED_WIDTH: usize = 120;

const PAIRS_START: &str = "(const int[][2]){";

/// With the runtime in a header, the table's rows grow wider rather than more than this.
const MAX_ROWS_BELOW_PROGRAM: usize = 2;

pub fn file(
    is_plain: bool,
    body: &ProgramText,
    requirements: &Requirements,
    available: &runtime::Runtime,
    source: &Source,
    style: Style,
) -> Assembled {
    let select = |names| available.select(names, style.quotes_source);
    // If the only check is one call of `finish`, the template's short `finish` replaces the
    // runtime's, and with it all the code for reporting errors.
    let mut others = requirements.names.clone();
    let only_exit = match body.checks[..] {
        _ if style.quotes_source || style.runtime_in_header => None,
        [(_, line)] if others.remove("finish") => {
            others.insert("fputs");
            Some((line, select(&others))).filter(|(_, runtime)| !runtime.reports_errors)
        }
        _ => None,
    };
    let (exit_line, short_runtime) = only_exit.unzip();
    let runtime = short_runtime.unwrap_or_else(|| select(&requirements.names));
    let source_name = printable(source.file_name());
    let long_strings: Vec<_> = requirements.long_strings.iter().map(LongString::new).collect();
    let head = Head {
        c_name: text::in_block_comment(&format!("{}.c", source.stem())),
        source_name: text::in_block_comment(source.file_name()),
        build_line: text::in_block_comment(&build_line(source, runtime.needs_libm)),
        is_plain,
        style,
        float_buffers: Some(requirements.float_buffers).filter(|&n| n > DEFAULT_FLOAT_BUFFERS),
        float_buffers_name: available.dictionary.term("HOVERS_AT_ONCE"),
        header_name: runtime::HEADER_NAME,
        runtime: &runtime,
        has_own_finish: exit_line.is_some(),
        long_strings: &long_strings,
    }
    .to_string();

    let lines_above = head.matches('\n').count();
    let is_table_next = style.runtime_in_header && !style.has_line_directives;
    let mut text = format!("{head}{}{}", body.text, Divider { is_table_next });
    // The tail starts on the next line. The table of lines is valid only while that has not moved.
    let end_line = text.matches('\n').count() + 2;
    let table = (runtime.reports_errors || style.runtime_in_header).then(|| LineTable {
        source_name: text::string(&source_name),
        is_current: match style {
            Style { has_line_directives: true, .. } => "true".to_owned(),
            Style { runtime_in_header: true, .. } => format!("__LINE__ == {end_line}"),
            _ => format!("PROGRAM_END_LINE == {end_line}"),
        },
        rows: line_rows(body, lines_above, style),
    });
    let tail = Tail {
        line_directive: style.has_line_directives.then(|| line_directive(source, end_line)),
        runtime_code: Some(runtime.code.trim()).filter(|_| !style.runtime_in_header),
        own_finish: exit_line
            .map(|line| text::string(&format!("\n{source_name}:{line}: runtime error: "))),
        quotes: (style.quotes_source && table.is_some()).then(|| quotes(body, source)),
        table,
        long_strings: &long_strings,
    };
    text.extend([tail.to_string().trim_end(), "\n"]);
    Assembled { text, lines_above, needs_libm: runtime.needs_libm }
}

#[derive(Template)]
#[template(path = "head.c.jinja", escape = "none")]
struct Head<'a> {
    c_name: String,
    source_name: String,
    build_line: String,
    is_plain: bool,
    style: Style,
    float_buffers: Option<usize>,
    float_buffers_name: &'a str,
    header_name: &'a str,
    runtime: &'a runtime::Selection,
    has_own_finish: bool,
    long_strings: &'a [LongString<'a>],
}

/// The comment between the program and the tail.
#[derive(Template)]
#[template(path = "divider.c.jinja", escape = "none")]
struct Divider {
    is_table_next: bool,
}

#[derive(Template)]
#[template(path = "tail.c.jinja", escape = "none")]
struct Tail<'a> {
    line_directive: Option<String>,
    /// How the short `finish` starts its message, as a literal.
    own_finish: Option<String>,
    table: Option<LineTable>,
    quotes: Option<Vec<(usize, String)>>,
    runtime_code: Option<&'a str>,
    long_strings: &'a [LongString<'a>],
}

/// The runtime's `line_table`, as C.
struct LineTable {
    source_name: String,
    /// A C condition that is false once an edit has moved the program's lines.
    is_current: String,
    rows: Vec<String>,
}

fn line_rows(body: &ProgramText, lines_above: usize, style: Style) -> Vec<String> {
    // With directives, `__LINE__` is the source's line already.
    let checks = if style.has_line_directives { &[] } else { &body.checks[..] };
    let pairs = source_map::line_pairs(checks, &body.origins).into_iter().rev();
    let pairs = pairs.map(|(c_line, line)| format!("{{{}, {line}}},", c_line + lines_above));
    let mut rows = rows(pairs.chain(["{0, 0}".to_owned()]), MAX_ROW_WIDTH - PAIRS_START.len());
    rows[0].insert_str(0, PAIRS_START);
    if !style.runtime_in_header {
        return rows;
    }
    rows.chunks(rows.len().div_ceil(MAX_ROWS_BELOW_PROGRAM)).map(|it| it.join(" ")).collect()
}

/// Each source line that has a check, as a string literal.
fn quotes(body: &ProgramText, source: &Source) -> Vec<(usize, String)> {
    let mut lines: Vec<_> = body.checks.iter().map(|&(_, line)| line).collect();
    lines.sort_unstable();
    lines.dedup();
    let quote = |line| {
        let whole = source.slice(source.line_span(line)).trim();
        (line, text::string(&printable(&shortened(whole, MAX_QUOTED_WIDTH))))
    };
    lines.into_iter().map(quote).collect()
}

#[test]
fn the_runtime_holds_as_many_floats_as_is_assumed() {
    let definition = format!("#define HOVERS_AT_ONCE {DEFAULT_FLOAT_BUFFERS}\n");
    assert!(runtime::header().contains(&definition));
}
