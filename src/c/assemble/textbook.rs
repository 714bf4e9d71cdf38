//! The file for a textbook program: how it differs from its source, and a few helpers.

use askama::Template;

use super::{Assembled, LongString, build_line, line_directive, rows};
use crate::c::layout::ProgramText;
use crate::c::write::Requirements;
use crate::c::{Style, checksum, runtime, text};
use crate::ir::{Difference, Program};
use crate::source::Source;

const MAX_REMARK_WIDTH: usize = 97;

pub fn file(
    program: &Program,
    body: &ProgramText,
    requirements: &Requirements,
    available: &runtime::Runtime,
    source: &Source,
    style: Style,
) -> Assembled {
    let helpers = available.select_helpers(&requirements.names, program.integer);
    let source_name = text::in_block_comment(source.file_name());
    let mut remarks = Vec::new();
    if let Some(clauses) = differences(program) {
        let sentence = format!("Unlike {source_name}, it {clauses}.");
        remarks = rows(sentence.split(' ').map(str::to_owned), MAX_REMARK_WIDTH);
    }
    if helpers.needs_libm {
        remarks
            .push(format!("Build it with:  {}", text::in_block_comment(&build_line(source, true))));
    }
    let long_strings: Vec<_> = requirements.long_strings.iter().map(LongString::new).collect();
    let c_name = text::in_block_comment(&format!("{}.c", source.stem()));
    let head =
        Head { c_name, source_name, remarks, helpers: &helpers, long_strings: &long_strings };

    let mut text = head.to_string();
    let lines_above = text.matches('\n').count();
    text += body.text.trim_end();
    let has_directive = style.has_line_directives && !helpers.code.is_empty();
    let tail = Tail {
        line_directive: has_directive.then(|| line_directive(source, text.lines().count() + 1)),
        code: helpers.code.trim(),
        long_strings: &long_strings,
    };
    text.extend([tail.to_string().trim_end(), "\n"]);
    Assembled { text, lines_above, needs_libm: helpers.needs_libm }
}

#[derive(Template)]
#[template(path = "textbook-head.c.jinja", escape = "none")]
struct Head<'a> {
    c_name: String,
    source_name: String,
    /// The later lines of the first comment.
    remarks: Vec<String>,
    helpers: &'a runtime::Selection,
    long_strings: &'a [LongString<'a>],
}

#[derive(Template)]
#[template(path = "textbook-tail.c.jinja", escape = "none")]
struct Tail<'a> {
    line_directive: Option<String>,
    code: &'a str,
    long_strings: &'a [LongString<'a>],
}

/// As in "trusts its input and its arithmetic, and measures text in bytes".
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
