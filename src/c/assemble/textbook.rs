//! The file for a textbook program: how it differs from its source, and a few helpers.

use askama::Template;

use super::{Assembled, Assembler, character_rows, rows};
use crate::c::runtime::Selection;
use crate::c::{checksum, text};
use crate::ir::{Difference, Program};

const MAX_REMARK_WIDTH: usize = 97;

impl Assembler<'_> {
    pub(super) fn textbook(&self) -> Assembled {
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
        let mut text = Head { file: self, helpers, remarks }.to_string();
        let lines_above = text.matches('\n').count();
        text += self.body.text.trim_end();
        let tail = Tail { file: self, helpers, end_line: text.matches('\n').count() + 2 };
        text.extend([tail.to_string().trim_end(), "\n"]);
        Assembled { text, lines_above, needs_libm: helpers.needs_libm }
    }
}

#[derive(Template)]
#[template(path = "textbook-head.c.jinja", escape = "none")]
struct Head<'a> {
    file: &'a Assembler<'a>,
    helpers: &'a Selection,
    /// The later lines of the first comment.
    remarks: Vec<String>,
}

#[derive(Template)]
#[template(path = "textbook-tail.c.jinja", escape = "none")]
struct Tail<'a> {
    file: &'a Assembler<'a>,
    helpers: &'a Selection,
    end_line: usize,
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
