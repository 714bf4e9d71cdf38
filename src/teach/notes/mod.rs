//! Says why the C is as it is, line by line.

mod checks;
mod constructs;
mod decisions;
mod likenesses;
mod printing;
mod routines;
mod sharing;
mod variables;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::excerpt;
use crate::c::{Conventions, Dictionary, Entity, Renamed};
use crate::ir::{self, FunctionId, Item, Program, Stmt};
use crate::source::{Source, Span, printable};

const MOST_FOR_A_LINE: usize = 12;
const MOST_WITH_BACKGROUND: usize = 2;
const WIDEST_EXCERPT: usize = 40;

/// The notes on each source line, the most particular first.
pub fn write(
    program: &Program,
    renamed: &Renamed,
    source: &Source,
) -> BTreeMap<usize, Vec<String>> {
    let mut writer = Notes {
        program,
        renamed,
        conventions: Conventions::of(program.flavour),
        dictionary: Dictionary::of(program.vocabulary),
        source,
        written: Vec::new(),
        called: FxHashSet::default(),
        rebuilt_loops: FxHashSet::default(),
        unchecked_lines: FxHashSet::default(),
    };
    for (span, decision) in program.remarks.iter().flat_map(|remarks| &remarks.decisions) {
        writer.decision(*span, *decision);
    }
    let has_handlers = program.functions.values().any(|function| function.is_handler);
    for item in &program.items {
        match item {
            Item::Global(stmt) => writer.statement(stmt, false),
            Item::Record(id) if program.records[*id].is_generated => writer.shared_variables(*id),
            Item::Record(id) => {
                writer.record(*id);
                program.records[*id].body.iter().for_each(|stmt| writer.statement(stmt, false));
            }
            Item::Function(id) if *id == program.main && has_handlers => writer.event_loop(),
            Item::Function(id)
                if !program.functions[*id].is_generated || program.functions[*id].is_handler =>
            {
                writer.function(*id);
                writer.scope_parameter(*id);
                let is_main = *id == program.main;
                ir::walk_stmts(&program.functions[*id].body, &mut |s| writer.statement(s, is_main));
            }
            Item::Function(id) => writer.adapter(*id),
        }
    }

    for body in &program.enclosures.0 {
        writer.closing(body.head, body.end);
    }

    let mut written = writer.written;
    written.sort_by_key(|(line, topic, _)| (*line, *topic));
    let on_lines = written.chunk_by(|a, b| a.0 == b.0);
    on_lines.filter_map(|on_line| Some((on_line.first()?.0, worth_reading(on_line)))).collect()
}

fn worth_reading(on_line: &[(usize, Topic, String)]) -> Vec<String> {
    let mut chosen = Vec::new();
    for (_, topic, text) in on_line {
        let room = match topic {
            Topic::LastResort | Topic::Comment => 1,
            Topic::Background => MOST_WITH_BACKGROUND,
            _ => MOST_FOR_A_LINE,
        };
        if chosen.len() < room && !chosen.contains(&text) {
            chosen.push(text);
        }
    }
    chosen.into_iter().map(|text| printable(text)).collect()
}

/// What is particular to a line comes before what is true of every line like it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Topic {
    Surprise,
    Check,
    Proof,
    Ordinary,
    /// True of so many lines that it gives way where there is enough to read.
    Background,
    /// These are said only of a line that has no better note.
    LastResort,
    Comment,
}

struct Notes<'p> {
    program: &'p Program,
    renamed: &'p Renamed,
    conventions: &'static Conventions,
    dictionary: Dictionary,
    source: &'p Source,
    written: Vec<(usize, Topic, String)>,
    /// The functions that have been called so far.
    called: FxHashSet<FunctionId>,
    /// The loops that C cannot write as the author did.
    rebuilt_loops: FxHashSet<Span>,
    /// The lines of which it has been said that plain C leaves out a check.
    unchecked_lines: FxHashSet<usize>,
}

impl<'p> Notes<'p> {
    fn statement(&mut self, stmt: &Stmt, is_in_main: bool) {
        self.construct(stmt, is_in_main);
        self.likeness(stmt);
        stmt.each_expr(&mut |expr| {
            self.checks(expr);
            expr.walk(&mut |part| {
                self.names_used(part);
                if !self.counting(part) {
                    self.operation(part);
                }
                self.routine(part);
                self.spelling(part);
            });
        });
    }

    fn add(&mut self, span: Span, topic: Topic, text: impl Into<String>) {
        self.written.push((self.source.line_of(span.start()), topic, text.into()));
    }

    /// The author's text, in backquotes.
    fn quote(&self, span: Span) -> String {
        let text = excerpt(self.source, span, WIDEST_EXCERPT);
        format!("`{}`", text.trim_end_matches(';').replace('`', "'"))
    }

    /// The word with which the author's statement starts, in backquotes. A bare block has none.
    fn keyword(&self, span: Span) -> String {
        let mut words = self.source.slice(span).split(|c: char| !c.is_alphanumeric());
        words
            .next()
            .filter(|word| !word.is_empty())
            .map_or("block".into(), |word| format!("`{word}`"))
    }

    /// The name in the C.
    fn name(&self, entity: impl Into<Entity>) -> &'p str {
        let entity = entity.into();
        self.renamed.get(&entity).map_or(entity.name_in(self.program), |(name, _)| name)
    }
}
