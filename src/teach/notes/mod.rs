//! Writes the notes of `ft2c explain`: for each source line, why its C is as it is.

mod checks;
mod constructs;
mod decisions;
mod printing;
mod sharing;
mod similarities;
mod variables;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{MAX_EXCERPT_WIDTH, excerpt};
use crate::c::{Conventions, Dictionary, Entity, Renamed};
use crate::ir::{self, FunctionId, Item, Program, Stmt};
use crate::source::{Source, Span, printable};

const MAX_NOTES_PER_LINE: usize = 12;

/// A `Background` note is dropped from a line that already has this many.
const MAX_NOTES_WITH_BACKGROUND: usize = 2;

/// The notes on each source line, in order of `Priority`.
pub fn write(
    program: &Program,
    renamed: &Renamed,
    source: &Source,
) -> BTreeMap<usize, Vec<String>> {
    let mut writer = NoteWriter {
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
    for (span, decision) in program.decision_log.iter().flat_map(|log| &log.decisions) {
        writer.decision(*span, *decision);
    }
    let has_handlers = program.functions.values().any(|function| function.is_handler);
    for item in &program.items {
        match item {
            Item::Global(stmt) => writer.statement(stmt, false),
            Item::Record(id) if program.records[*id].is_generated => {
                writer.describe_shared_variables(*id)
            }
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

    writer.written.sort_by_key(|&(_, priority, _)| priority);
    let mut notes = BTreeMap::<_, Vec<_>>::new();
    for (line, priority, text) in writer.written {
        let (chosen, text) = (notes.entry(line).or_default(), printable(&text));
        let room = match priority {
            Priority::Fallback | Priority::Comment => 1,
            Priority::Background => MAX_NOTES_WITH_BACKGROUND,
            _ => MAX_NOTES_PER_LINE,
        };
        if chosen.len() < room && !chosen.contains(&text) {
            chosen.push(text);
        }
    }
    notes
}

/// A note's rank, highest first. What is particular to a line outranks what is true of many.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    /// The C has something that the source does not.
    Surprise,
    /// Why there is a run-time check.
    Check,
    /// Why no run-time check is needed.
    Proof,
    Ordinary,
    /// True of many lines, so left out where a line has enough other notes.
    Background,
    /// Said only of a line that has no better note.
    Fallback,
    /// The note on a source comment, said only of a line with no other note, not even a `Fallback`.
    Comment,
}

struct NoteWriter<'p> {
    program: &'p Program,
    renamed: &'p Renamed,
    conventions: &'static Conventions,
    dictionary: Dictionary,
    source: &'p Source,
    written: Vec<(usize, Priority, String)>,
    /// The functions called so far. One that is called above its definition has a prototype.
    called: FxHashSet<FunctionId>,
    /// The loops whose condition or step was moved into their body.
    rebuilt_loops: FxHashSet<Span>,
    /// The lines that already have a note about a check that was left out.
    unchecked_lines: FxHashSet<usize>,
}

impl<'p> NoteWriter<'p> {
    fn statement(&mut self, stmt: &Stmt, is_in_main: bool) {
        self.construct(stmt, is_in_main);
        self.note_same_in_c(stmt);
        stmt.each_expr(&mut |expr| {
            self.checks(expr);
            expr.walk(&mut |part| {
                self.names_used(part);
                self.operation(part);
                self.spelling(part);
            });
        });
    }

    fn add(&mut self, span: Span, priority: Priority, text: impl Into<String>) {
        self.written.push((self.source.line_of(span.start()), priority, text.into()));
    }

    /// Says what the word that starts the span is in C, as in "`say` is C's `printf`."
    fn equate(&mut self, span: Span, in_c: &str) {
        self.add(span, Priority::Ordinary, format!("{} is C's {in_c}.", self.keyword(span)));
    }

    /// The author's text, in backquotes.
    fn quote(&self, span: Span) -> String {
        let text = excerpt(self.source, span, MAX_EXCERPT_WIDTH);
        format!("`{}`", text.trim_end_matches(';').replace('`', "'"))
    }

    /// The word with which the author's statement starts, in backquotes. A bare block has none.
    fn keyword(&self, span: Span) -> String {
        match self.source.slice(span).split(|c: char| !c.is_alphanumeric()).next() {
            None | Some("") => "block".to_owned(),
            Some(word) => format!("`{word}`"),
        }
    }

    fn name(&self, entity: impl Into<Entity>) -> &'p str {
        let entity = entity.into();
        self.renamed.get(&entity).map_or(entity.name_in(self.program), |(name, _)| name)
    }
}
