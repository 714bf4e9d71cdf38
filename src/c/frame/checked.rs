//! What stands around a checked or plain program: the build line, the runtime and the table of lines.

use askama::Template;

use super::{File, LongString, WIDEST_ROW, build_line, line_directive, rows};
use crate::c::layout::Page;
use crate::c::write::Demands;
use crate::c::{Style, checksum, runtime, source_map, text};
use crate::source::{Source, printable, shortened};

/// How many hovers the runtime can hold as text, unless the program defines more.
const DEFAULT_HOVERS_AT_ONCE: usize = 8;

const WIDEST_QUOTED_LINE: usize = 120;

const PAIRS_START: &str = "(const int[][2]){";

/// With the runtime in a header, the table's rows grow wider rather than more than this.
const MAX_ROWS_BELOW_PROGRAM: usize = 2;

pub fn around(
    is_plain: bool,
    page: &Page,
    demands: &Demands,
    available: &runtime::Runtime,
    source: &Source,
    style: Style,
) -> File {
    let select = |names| {
        available.select(&runtime::Needs {
            names,
            exact_floats: demands.multiplies_floats && demands.adds_floats,
            quotes_source: style.quotes_source,
        })
    };
    // If nothing can fail but the one `finish`, a short form of that replaces the error machinery.
    let mut others = demands.names.clone();
    let only_exit = match page.checks[..] {
        _ if style.quotes_source || style.runtime_in_header => None,
        [(_, line)] if others.remove("finish") => {
            others.insert("fputs");
            Some((line, select(&others))).filter(|(_, runtime)| !runtime.reports_errors)
        }
        _ => None,
    };
    let (exit_line, short_runtime) = only_exit.unzip();
    let runtime = short_runtime.unwrap_or_else(|| select(&demands.names));
    let source_name = printable(source.file_name());
    let long_strings: Vec<_> = demands.long_strings.iter().map(LongString::new).collect();
    let head = Head {
        c_name: text::in_block_comment(&format!("{}.c", source.stem())),
        source_name: text::in_block_comment(source.file_name()),
        build_line: text::in_block_comment(&build_line(source, runtime.needs_libm)),
        is_plain,
        style,
        hovers_at_once: Some(demands.hovers_at_once).filter(|&n| n > DEFAULT_HOVERS_AT_ONCE),
        hovers_name: available.spelling("HOVERS_AT_ONCE"),
        header_name: runtime::HEADER_NAME,
        runtime: &runtime,
        has_own_finish: exit_line.is_some(),
        long_strings: &long_strings,
    }
    .to_string();

    let lines_above = head.matches('\n').count();
    let end_line = lines_above + page.text.matches('\n').count() + Tail::LINES_TO_END_MARK;
    let table = (runtime.reports_errors || style.runtime_in_header).then(|| LineTable {
        source_name: text::string(&source_name),
        is_current: match style {
            Style { has_line_directives: true, .. } => "true".to_owned(),
            Style { runtime_in_header: true, .. } => format!("__LINE__ == {end_line}"),
            _ => format!("PROGRAM_END_LINE == {end_line}"),
        },
        rows: line_rows(page, lines_above, style),
    });
    let tail = Tail {
        line_directive: style.has_line_directives.then(|| line_directive(source, end_line)),
        runtime_code: Some(runtime.code.trim()).filter(|_| !style.runtime_in_header),
        own_finish: exit_line
            .map(|line| text::string(&format!("\n{source_name}:{line}: runtime error: "))),
        quotes: (style.quotes_source && table.is_some()).then(|| quotes(page, source)),
        table,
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
    is_plain: bool,
    style: Style,
    hovers_at_once: Option<usize>,
    hovers_name: &'a str,
    header_name: &'a str,
    runtime: &'a runtime::Selection,
    has_own_finish: bool,
    long_strings: &'a [LongString<'a>],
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

impl Tail<'_> {
    /// The line of the template that holds `__LINE__` or the `#line` directive.
    const LINES_TO_END_MARK: usize = 3;
}

/// The runtime's `line_table`, as C.
struct LineTable {
    source_name: String,
    is_current: String,
    rows: Vec<String>,
}

fn line_rows(page: &Page, lines_above: usize, style: Style) -> Vec<String> {
    // With directives, `__LINE__` is the source's line already.
    let checks = if style.has_line_directives { &[] } else { &page.checks[..] };
    let pairs = source_map::line_pairs(checks, &page.origins).into_iter().rev();
    let pairs = pairs.map(|(c_line, line)| format!("{{{}, {line}}},", c_line + lines_above));
    let mut rows = rows(pairs.chain(["{0, 0}".to_owned()]), WIDEST_ROW - PAIRS_START.len());
    rows[0].insert_str(0, PAIRS_START);
    if !style.runtime_in_header {
        return rows;
    }
    rows.chunks(rows.len().div_ceil(MAX_ROWS_BELOW_PROGRAM)).map(|it| it.join(" ")).collect()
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

#[test]
fn the_runtime_holds_as_many_hovers_as_is_assumed() {
    let definition = format!("#define HOVERS_AT_ONCE {DEFAULT_HOVERS_AT_ONCE}\n");
    assert!(runtime::header().contains(&definition));
}
