//! What checkers have in common.
//!
//! Whatever fails gives `None`, after its parts have been checked. Its error has been reported by
//! then, so the code around it says nothing more.

mod bodies;
mod calls;
mod definitions;
mod half_comparison;
mod joins;
mod main_function;
pub mod messages;
mod names;
mod operations;
mod recording;
mod terminology;
mod unknown;
pub mod warnings;

pub use bodies::{Check, Scoped};
pub use calls::ArityMismatch;
pub use definitions::{take_detached_comments, take_final_comments};
pub use half_comparison::HalfComparison;
pub use joins::{join, join_parts};
pub use names::{NameKind, ScopeRules, Shadowing};
pub use terminology::Terminology;
pub use unknown::SuggestionBudget;

use crate::diagnostic::{Diagnostic, Report};
use crate::ir::{self, FunctionId};
use crate::lang::index::Recorder;
use crate::lang::syntax::ast::Recovery;
use crate::source::{Source, Span};

/// The state of a checker whose names stand for an `M`.
pub struct CheckContext<'s, M> {
    pub source: &'s Source,
    pub report: Report,
    pub program: ir::Program,
    /// The function whose body is being checked.
    pub function: FunctionId,
    /// Whether the parser found any, so that what seems to be missing may only be unread.
    pub has_syntax_errors: bool,
    words: &'static Terminology,
    recovery: Recovery,
    names: names::Names<M>,
    unknown: unknown::Unknown,
    recorder: Option<&'s mut Recorder>,
    /// Where the last definition that moved out of its body ended, with any comment after it.
    moved_until: Option<usize>,
}

impl<'s, M: Copy> CheckContext<'s, M> {
    /// Adds an empty main function to the program, and starts in it.
    pub fn new(
        source: &'s Source,
        recovery: Recovery,
        parsed: &Report,
        mut program: ir::Program,
        words: &'static Terminology,
        scoping: ScopeRules,
        mut recorder: Option<&'s mut Recorder>,
    ) -> Self {
        if let Some(recorder) = &mut recorder {
            recorder.hides_outer_variables = !scoping.sees_outer_variables;
        }
        program.main = program.functions.add(main_function::empty(source));
        Self {
            source,
            report: Report::suppressing(recovery.guessed.clone()),
            function: program.main,
            program,
            has_syntax_errors: parsed.error_count() > 0,
            words,
            recovery,
            names: names::Names::new(scoping),
            unknown: unknown::Unknown::default(),
            recorder,
            moved_until: None,
        }
    }

    /// Whether there has been no fault so far, in parsing or in checking.
    pub fn is_error_free(&self) -> bool {
        !self.has_syntax_errors && self.report.error_count() == 0
    }

    /// Adds what was found to the parser's report, and gives the program if it is sound.
    pub fn finish(mut self, report: &mut Report) -> Option<ir::Program> {
        self.report_unknown_names();
        let is_sound = self.is_error_free();
        if is_sound {
            let lints =
                warnings::Lints { program: &self.program, source: self.source, words: self.words };
            let found = self.program.functions.ids().flat_map(|id| lints.of(id));
            found.chain(self.names.unused()).for_each(|warning| self.report.add(warning));
        }
        report.merge(self.report);
        is_sound.then_some(self.program)
    }

    pub fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report.add(error);
        None
    }

    /// Fails because of a mistake that has its message elsewhere.
    pub fn fail_silently<T>(&mut self) -> Option<T> {
        self.report.add_suppressed_error();
        None
    }

    /// Whether a syntax error or an earlier message covers whatever is wrong with the name.
    pub fn is_suppressed(&self, name: &str) -> bool {
        self.recovery.lost_names.contains(name)
    }

    /// Gives whether the name had no excuse until now.
    pub fn suppress(&mut self, name: &str) -> bool {
        self.recovery.lost_names.insert(name.into())
    }

    /// For text that is left unchecked, and may have declared names.
    pub fn suppress_names_in(&mut self, text: Span) {
        self.recovery.lose(self.source.slice(text));
    }

    pub fn should_stop(&self) -> bool {
        self.report.is_full() || self.unknown.is_full()
    }
}
