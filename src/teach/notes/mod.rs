//! Says why the C is as it is, line by line.

mod checks;
mod constructs;
mod decisions;
mod variables;

use rustc_hash::FxHashSet;

use super::excerpt;
use crate::c::{Entity, Renamed};
use crate::ir::{self, Item, Program, Stmt};
use crate::source::{Source, Span};

const MOST_FOR_A_LINE: usize = 12;
const WIDEST_EXCERPT: usize = 40;

/// Each note with its source line, in order of line.
pub fn write(program: &Program, renamed: &Renamed, source: &Source) -> Vec<(usize, String)> {
    let mut writer = Notes { program, renamed, source, written: Vec::new() };
    for (span, decision) in program.remarks.iter().flat_map(|remarks| &remarks.decisions) {
        writer.decision(*span, *decision);
    }
    for item in &program.items {
        match item {
            Item::Global(stmt) => writer.statement(stmt, false),
            Item::Record(id) => {
                writer.record(*id);
                program.records[*id].body.iter().for_each(|stmt| writer.statement(stmt, false));
            }
            Item::Function(id) if !program.functions[*id].is_generated => {
                writer.function(*id);
                let is_main = *id == program.main;
                ir::walk_stmts(&program.functions[*id].body, &mut |s| writer.statement(s, is_main));
            }
            Item::Function(_) => {}
        }
    }

    let mut written = writer.written;
    written.sort_by_key(|(line, topic, _)| (*line, *topic));
    let mut notes = Vec::new();
    for on_line in written.chunk_by(|a, b| a.0 == b.0) {
        let mut seen = FxHashSet::default();
        let distinct = on_line.iter().filter(|(_, _, text)| seen.insert(text));
        notes.extend(distinct.take(MOST_FOR_A_LINE).map(|(line, _, text)| (*line, text.clone())));
    }
    notes
}

/// What is particular to a line comes before what is true of every line like it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Topic {
    Surprise,
    Check,
    Proof,
    Routine,
}

struct Notes<'p> {
    program: &'p Program,
    renamed: &'p Renamed,
    source: &'p Source,
    written: Vec<(usize, Topic, String)>,
}

impl<'p> Notes<'p> {
    fn statement(&mut self, stmt: &Stmt, is_in_main: bool) {
        self.construct(stmt, is_in_main);
        stmt.each_expr(&mut |expr| {
            expr.walk(&mut |part| {
                self.check(part);
                self.operation(part);
            });
        });
    }

    fn add(&mut self, span: Span, topic: Topic, text: impl Into<String>) {
        self.written.push((self.source.line_of(span.start()), topic, text.into()));
    }

    /// The author's text, in backquotes.
    fn quote(&self, span: Span) -> String {
        format!("`{}`", excerpt(self.source, span, WIDEST_EXCERPT).replace('`', "'"))
    }

    /// The word with which the author's statement starts, in backquotes.
    fn keyword(&self, span: Span) -> String {
        let mut words = self.source.slice(span).split(|c: char| !c.is_alphanumeric());
        format!("`{}`", words.next().unwrap_or_default())
    }

    /// The name in the C.
    fn name(&self, entity: impl Into<Entity>) -> &'p str {
        let entity = entity.into();
        self.renamed.get(&entity).map_or(entity.name_in(self.program), |(name, _)| name)
    }
}
