//! Writes the marks: for people, for a spreadsheet, or as JSON.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

use super::Sheet;
use super::cases::Case;
use super::marks::{Mark, Verdict};
use super::runner::{MEMORY_BYTES, SPARE_OUTPUT_BYTES};
use crate::cli::args::Test;
use crate::source::printable;
use crate::teach::harmless_json;

/// How many cases are named for one verdict in a row of the table.
const MAX_CASES_NAMED: usize = 5;

pub fn text(sheets: &[Sheet], cases: &[Case], arguments: &Test) -> String {
    let mut lines = if let [sheet] = sheets { account(sheet, cases) } else { table(sheets, cases) };
    lines.push(format!(
        "Each run had {} s of processor time, {} MB of memory, {} MB of spare output, and the seed {}.\n",
        arguments.time.as_secs_f64(),
        MEMORY_BYTES >> 20,
        SPARE_OUTPUT_BYTES >> 20,
        arguments.seed
    ));
    lines.join("\n")
}

/// One program's cases, with each failure in full.
fn account(sheet: &Sheet, cases: &[Case]) -> Vec<String> {
    let mut lines = Vec::new();
    for (mark, case) in sheet.marks.iter().zip(cases) {
        lines.push(format!("{}: {}", printable(&case.name), mark.verdict.word()));
        lines.extend(mark.view.iter().map(|line| format!("    {line}")));
        lines.extend((!mark.view.is_empty()).then(String::new));
    }
    lines.pop_if(|line| line.is_empty());
    lines.push(format!(
        "\n{} passed {} of {}.",
        printable(sheet.name),
        sheet.passed(),
        cases.len()
    ));
    lines
}

fn table(sheets: &[Sheet], cases: &[Case]) -> Vec<String> {
    let row = |sheet: &Sheet| {
        [
            printable(sheet.name),
            format!("{} of {}", sheet.passed(), cases.len()),
            failures(sheet, cases),
        ]
    };
    let mut rows = vec![["Program", "Passed", "Failures"].map(String::from)];
    rows.extend(sheets.iter().map(row));
    let widths = [0, 1].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let padded = |cell: &str, width: usize| cell.to_owned() + &" ".repeat(width + 2 - cell.width());
    let line = |[name, passed, failures]: &[String; 3]| {
        (padded(name, widths[0]) + &padded(passed, widths[1]) + failures).trim_end().to_owned()
    };
    let mut lines: Vec<_> = rows.iter().map(line).collect();
    let perfect = sheets.iter().filter(|sheet| sheet.passed() == cases.len()).count();
    lines.push(format!("\n{perfect} of {} programs passed every case.", sheets.len()));
    lines
}

/// As in `wrong (line 7): 2, 5; too-slow (line 12): 9`. The line is that of the first such case.
fn failures(sheet: &Sheet, cases: &[Case]) -> String {
    let mut groups = BTreeMap::<_, (&Mark, Vec<_>)>::new();
    for (mark, case) in sheet.marks.iter().zip(cases).filter(|it| it.0.verdict != Verdict::Passed) {
        groups.entry(mark.verdict).or_insert((mark, Vec::new())).1.push(printable(&case.name));
    }
    let describe = |(first, mut names): (&Mark, Vec<String>)| {
        if names.len() > MAX_CASES_NAMED {
            names.truncate(MAX_CASES_NAMED);
            names.push("...".into());
        }
        let line = first.line.map(|line| format!(" (line {line})")).unwrap_or_default();
        let what = if first.verdict == Verdict::DoesNotCompile {
            &first.detail
        } else {
            &names.join(", ")
        };
        format!("{}{line}: {what}", first.verdict.word())
    };
    groups.into_values().map(describe).collect::<Vec<_>>().join("; ")
}

fn each_mark<'a>(
    sheets: &'a [Sheet],
    cases: &'a [Case],
) -> impl Iterator<Item = (&'a str, &'a str, &'a Mark)> {
    sheets.iter().flat_map(move |sheet| {
        cases.iter().zip(&sheet.marks).map(|(case, mark)| (sheet.name, case.name.as_str(), mark))
    })
}

pub fn json(sheets: &[Sheet], cases: &[Case]) -> String {
    let line = |(file, case, mark): (&str, &str, &Mark)| {
        let detail = [std::slice::from_ref(&mark.detail), &mark.trail].concat().join("\n");
        let object = serde_json::json!({
            "file": file, "case": case, "verdict": mark.verdict.word(), "line": mark.line, "detail": detail,
        });
        harmless_json(object.to_string()) + "\n"
    };
    each_mark(sheets, cases).map(line).collect()
}

pub fn csv(sheets: &[Sheet], cases: &[Case]) -> String {
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(["file", "case", "verdict", "line", "detail"]);
    for (file, case, mark) in each_mark(sheets, cases) {
        let line = mark.line.map(|line| line.to_string()).unwrap_or_default();
        let _ =
            writer.write_record([file, case, mark.verdict.word(), &line, &mark.detail].map(inert));
    }
    let text = String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned();
    // Without a byte-order mark, Excel takes UTF-8 for the system's old code page.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

/// Puts a `'` before what a spreadsheet would take for a formula. In much of Europe, a `;` starts
/// a new cell too.
fn inert(cell: &str) -> String {
    let cell = printable(cell).replace('\t', " ");
    let guard = |part: &str| {
        let start = part.trim_start_matches([' ', '"']);
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    cell.split_inclusive(';').map(guard).collect()
}
