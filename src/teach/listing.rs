//! The C of a program, with its source map and the notes on it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::{notes, trailing_count};
use crate::c;
use crate::ir::{self, Item, Program, Stmt};
use crate::source::{Source, Span};

#[derive(Debug)]
pub struct Listing {
    /// The lines of the C, counted from 0, that are the program rather than the runtime.
    pub program_lines: Range<usize>,
    /// For each of `program_lines`, its line in the source, counted from 1, if it has one.
    pub origins: Vec<Option<usize>>,
    /// For a source line that has no line of C to itself, the source line whose C covers it too.
    pub stand_ins: BTreeMap<usize, usize>,
    /// The notes on each source line, the most specific first. Code in them is in backquotes.
    pub notes: BTreeMap<usize, Vec<String>>,
}

impl Listing {
    /// `program` is as the passes left it.
    pub fn of(program: &Program, output: &c::CFile, source: &Source) -> Self {
        let origin = |origin: &c::Origin| Some(origin.line).filter(|&line| line > 0);
        let origins: Vec<_> = output.origins.iter().map(origin).collect();
        let translated = origins.iter().flatten().copied().collect();
        Self {
            program_lines: output.lines_above..output.lines_above + origins.len(),
            origins,
            stand_ins: stand_ins(program, source, &translated),
            notes: notes::write(program, &output.renamed, source),
        }
    }
}

/// Maps each source line that has no C of its own to a line that has: the nearest earlier one in
/// the same statement or head, or else the next one. The first line of Let's `{ ... } ^^ count`
/// maps to the line of `count`.
fn stand_ins(
    program: &Program,
    source: &Source,
    translated: &BTreeSet<usize>,
) -> BTreeMap<usize, usize> {
    let mut found = BTreeMap::new();
    for phrase in phrases(program) {
        let first = source.line_of(phrase.start());
        for line in (first..=source.line_of(phrase.end())).filter(|l| !translated.contains(l)) {
            let earlier = translated.range(first..line).next_back();
            found.extend(earlier.or(translated.range(line..).next()).map(|&other| (line, other)));
        }
    }
    for function in program.functions.values() {
        ir::walk_stmts(&function.body, &mut |stmt| {
            if let Some(count) = trailing_count(stmt, &program.enclosures)
                && let Some(other) = found.get_mut(&source.line_of(stmt.span.start()))
            {
                *other = source.line_of(count.end());
            }
        });
    }
    found
}

/// The span of each statement without its bodies, and of the text that opens and closes each body.
fn phrases(program: &Program) -> Vec<Span> {
    let mut spans: Vec<_> = program.enclosures.0.iter().flat_map(|it| [it.head, it.end]).collect();
    spans.extend(program.functions.values().map(|function| function.head));
    for (span, decision) in program.decision_log.iter().flat_map(|log| &log.decisions) {
        if let ir::Decision::Merged(assignment) = decision {
            spans.push(span.to(*assignment));
        }
    }
    let mut add = |stmt: &Stmt| spans.extend((!stmt.is_trivia()).then_some(stmt.span));
    for item in &program.items {
        match item {
            Item::Global(stmt) => add(stmt),
            Item::Record(id) => program.records[*id].body.iter().for_each(&mut add),
            Item::Function(id) => ir::walk_stmts(&program.functions[*id].body, &mut add),
        }
    }
    spans.retain(|span| !span.range().is_empty());
    spans.dedup();
    spans
}
