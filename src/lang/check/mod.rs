//! The core of every language's checker: scopes, name resolution, the walk over bodies, the common
//! messages and warnings, and the recording of names for editors.
//!
//! A check that fails returns `None`, after its parts have been checked. Its error has been
//! reported or deferred by then, so callers pass the `None` on and report nothing more.

mod bodies;
mod calls;
pub mod messages;
mod names;
mod operations;
mod recording;
mod terminology;
mod top_level;
mod unresolved;

pub use bodies::{BodyChecker, Scoped};
pub use calls::CallShape;
pub use names::{Conflict, NameKind, ScopeRules, Shadowing};
pub use operations::{HalfComparison, join, join_parts};
pub use terminology::{BuiltinNames, Terminology};
pub use top_level::{take_detached_comments, take_final_comments};

use std::cell::Cell;

use smol_str::SmolStr;

use self::names::Binding;
use self::unresolved::Unresolved;
use crate::diagnostic::{Diagnostic, Report};
use crate::ir::{self, FunctionId};
use crate::lang::index::Recorder;
use crate::lang::scopes::Scopes;
use crate::lang::syntax::ast::Recovery;
use crate::source::{Source, Span};

/// The state that all checkers share. `M` is what a name resolves to, such as a variable's id.
pub struct CheckContext<'s, M> {
    pub source: &'s Source,
    pub report: Report,
    pub program: ir::Program,
    /// The function whose body is being checked.
    pub function: FunctionId,
    /// If true, a name or a statement that seems to be missing may be in text that did not parse.
    pub has_syntax_errors: bool,
    pub recovery: Recovery,
    pub(super) terminology: &'static Terminology,
    rules: ScopeRules,
    scopes: Scopes<Binding<M>>,
    /// The bindings whose scopes have ended, in that order, to explain a use outside one.
    expired: Vec<(SmolStr, Binding<M>)>,
    unresolved: Vec<Unresolved>,
    /// How many searches for a "you may mean" there have been, which `may_search` limits.
    searches: Cell<usize>,
    /// Collects declarations and uses. `None` unless an editor has asked for them.
    pub recorder: Option<&'s mut Recorder>,
    /// Where the latest hoisted function (see `top_level`) ends, with any comment after its `}`.
    hoisted_until: Option<usize>,
}

impl<'s, M: Copy> CheckContext<'s, M> {
    /// Adds an empty main function, and starts in it. `parsed` is the parser's report.
    pub fn new(
        source: &'s Source,
        recovery: Recovery,
        parsed: &Report,
        mut program: ir::Program,
        terminology: &'static Terminology,
        rules: ScopeRules,
        recorder: Option<&'s mut Recorder>,
    ) -> Self {
        program.main = program.functions.add(top_level::empty_main(source));
        Self::without_main(source, recovery, parsed, program, terminology, rules, recorder)
    }

    /// For a language whose author writes the main function. Its checker must set `program.main`.
    pub fn without_main(
        source: &'s Source,
        recovery: Recovery,
        parsed: &Report,
        program: ir::Program,
        terminology: &'static Terminology,
        rules: ScopeRules,
        mut recorder: Option<&'s mut Recorder>,
    ) -> Self {
        if let Some(recorder) = &mut recorder {
            recorder.hides_outer_variables = !rules.sees_outer_variables;
        }
        Self {
            source,
            report: Report::suppressing(recovery.guessed.clone()),
            function: program.main,
            program,
            has_syntax_errors: parsed.error_count() > 0,
            recovery,
            terminology,
            rules,
            scopes: Scopes::default(),
            expired: Vec::new(),
            unresolved: Vec::new(),
            searches: Cell::new(0),
            recorder,
            hoisted_until: None,
        }
    }

    /// Whether there has been no error so far, in parsing or in checking.
    pub fn is_error_free(&self) -> bool {
        !self.has_syntax_errors && self.report.error_count() == 0
    }

    /// Reports unresolved names, warns if there are no errors, and does [`Self::into_program`].
    pub fn finish(mut self, report: &mut Report) -> Option<ir::Program> {
        self.report_unresolved();
        if self.is_error_free() {
            for function in self.program.functions.ids() {
                self.lint(function, self.program.functions[function].head);
            }
            self.warn_of_unused();
        }
        self.into_program(report)
    }

    /// Merges the diagnostics into the parser's report. If the program has no errors, lints it as a
    /// whole and returns it.
    pub fn into_program(mut self, report: &mut Report) -> Option<ir::Program> {
        let is_error_free = self.is_error_free();
        if is_error_free {
            self.lint_program();
        }
        report.merge(self.report);
        is_error_free.then_some(self.program)
    }

    pub fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report.add(error);
        None
    }

    /// Like `fail`, for a mistake that another message reports: it only counts the error.
    pub fn fail_silently<T>(&mut self) -> Option<T> {
        self.report.add_suppressed_error();
        None
    }

    /// Whether errors about a name would only follow from a syntax error or an earlier message.
    pub fn is_suppressed(&self, name: &str) -> bool {
        self.recovery.lost_names.contains(name)
    }

    /// Suppresses later errors about a name. Returns `false` if they already were.
    pub fn suppress(&mut self, name: &str) -> bool {
        self.recovery.lost_names.insert(name.into())
    }

    /// Suppresses errors about every name in `text`, which goes unchecked and may declare them.
    pub fn suppress_names_in(&mut self, text: Span) {
        self.recovery.lose(self.source.slice(text));
    }

    /// Whether there are more errors than will be shown.
    pub fn should_stop(&self) -> bool {
        self.report.is_full() || self.has_too_many_unresolved()
    }
}
