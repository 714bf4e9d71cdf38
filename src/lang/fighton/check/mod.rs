//! Resolves names and checks types, turning the syntax tree into the IR.
//!
//! Whatever fails gives `None`, after its parts have been checked. Its error has been reported by
//! then, so the code around it says nothing more.

mod arrays;
mod assignments;
mod bags;
mod builtins;
mod calls;
mod conversions;
mod declarations;
mod expressions;
mod items;
mod loops;
mod names;
mod notes;
mod operators;
mod places;
mod results;
mod statements;
mod towers;
mod unknown;
mod warnings;
mod wording;

use notes::Notes;
pub use wording::basic_word;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use self::items::Signature;
use self::names::{Facts, Global, Home, Local};
use self::unknown::Unresolved;
use super::ast;
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::ir::{self, FunctionId, RecordId, Table, VariableId};
use crate::lang::check::SuggestionBudget;
use crate::lang::scopes::Scopes;
use crate::source::{Source, Span};

/// The program is complete only if the report, and the parser's, have no faults.
pub fn check(tree: ast::Program, source: &Source, is_strict: bool) -> (ir::Program, Report) {
    let checker = run(tree, source, is_strict, None);
    (checker.program, checker.report)
}

/// What each name means, as far as any mistakes allow.
pub fn notes(tree: ast::Program, source: &Source) -> Notes {
    let notes = Notes::for_towers_of(&tree);
    run(tree, source, false, Some(notes)).finish_notes()
}

fn run(tree: ast::Program, source: &Source, is_strict: bool, notes: Option<Notes>) -> Checker<'_> {
    let ast::Program { items, recovery } = tree;
    let mut checker = Checker {
        source,
        is_strict,
        report: Report::suppressing(recovery.guessed.clone()),
        guessed: recovery.guessed,
        lost_names: recovery.lost_names,
        is_cut_short: recovery.is_cut_short,
        program: ir::Program { member_sign: super::MEMBER_SIGN, ..ir::Program::default() },
        globals: FxHashMap::default(),
        locals: Scopes::default(),
        facts: Table::default(),
        signatures: Table::default(),
        members: FxHashMap::default(),
        pause: None,
        unknown_globals: FxHashSet::default(),
        unknown_variables: FxHashSet::default(),
        strays: Vec::new(),
        searches: SuggestionBudget::default(),
        within: Within::default(),
        notes,
    };
    checker.items(items);
    checker
}

struct Checker<'s> {
    source: &'s Source,
    is_strict: bool,
    report: Report,
    guessed: Vec<Span>,
    lost_names: FxHashSet<SmolStr>,
    is_cut_short: bool,
    program: ir::Program,

    globals: FxHashMap<SmolStr, Global>,
    locals: Scopes<Local>,
    facts: Table<VariableId, Facts>,
    signatures: Table<FunctionId, Signature>,
    /// `None` for a member whose declaration is wrong.
    members: FxHashMap<(RecordId, SmolStr), Option<VariableId>>,
    /// The head of the first `PAUSE`.
    pause: Option<Span>,

    /// Quests and towers already reported as unknown.
    unknown_globals: FxHashSet<SmolStr>,
    /// Variables already reported, for which their quest had no declaration either.
    unknown_variables: FxHashSet<SmolStr>,
    /// Unknown variables, and the quests that use them. Another quest may turn out to have them.
    strays: Vec<(ast::Name, FunctionId)>,
    /// How often all the names have been searched for what an unknown one might mean.
    searches: SuggestionBudget,
    within: Within,
    notes: Option<Notes>,
}

/// What is known only while one top-level item is checked.
#[derive(Default)]
struct Within {
    quest: Option<FunctionId>,
    home: Home,
    /// Where the innermost scope ends.
    scope_end: Option<usize>,
    /// The variable whose sizes and initialiser are being checked.
    declaring: Option<VariableId>,
    loops: usize,
    bags: usize,
    /// Unknown variables. They wait, because a later declaration gives a better message.
    unresolved: Vec<Unresolved>,
    /// These wait too, because text with an error in it may have been meant to use them.
    unused: Vec<ast::Name>,
    /// Each `+` at the top of the argument of `say` being checked, with the space before it.
    pluses_in_say: Vec<Span>,
}

impl Checker<'_> {
    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report.add(error);
        None
    }

    /// Fails because of a mistake that has its message elsewhere.
    fn fail_silently<T>(&mut self) -> Option<T> {
        self.report.add_suppressed_error();
        None
    }
}

/// The error that `--strict` gives for something that the language's definition lacks.
fn extension(span: Span, what: &str) -> Diagnostic {
    let message = format!("{what} is an extension, which `--strict` does not allow");
    Diagnostic::new(Code::Extension, span, message)
}
