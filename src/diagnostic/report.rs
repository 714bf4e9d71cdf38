//! Collects diagnostics, and chooses the ones to show.

use super::{Code, Diagnostic};
use crate::limits;
use crate::source::{Source, Span};

#[derive(Default)]
pub(crate) struct Report {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// Text where the parser guessed at a repair, in order. A diagnostic there may be spurious.
    suppressed: Vec<Span>,
    /// Unlike `errors.len()`, counts errors that were suppressed or came after `is_full` was true.
    error_count: usize,
}

impl Report {
    /// A report that drops each diagnostic that starts inside these spans, but counts the errors.
    pub fn suppressing(mut suppressed: Vec<Span>) -> Self {
        suppressed.sort_by_key(|span| span.start());
        Self { suppressed, ..Self::default() }
    }

    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.error_count += usize::from(diagnostic.is_error());
        if self.suppressed.iter().any(|span| span.contains(diagnostic.span.before())) {
            return;
        }
        if !diagnostic.is_error() {
            if self.wants_warnings() {
                self.warnings.push(diagnostic);
            }
        } else if !self.is_full() {
            self.errors.push(diagnostic);
        }
    }

    /// Replaces the error that has the same span. If there is none, `better` is dropped.
    pub fn revise(&mut self, better: Diagnostic) {
        if let Some(error) = self.errors.iter_mut().find(|error| error.span == better.span) {
            *error = better;
        }
    }

    /// Drops the warnings with this code that `follows` picks out as effects of another mistake.
    pub fn withdraw_warnings(&mut self, code: Code, follows: impl Fn(&Diagnostic) -> bool) {
        self.warnings.retain(|warning| warning.code != code || !follows(warning));
    }

    /// Whether a warning with one of the codes points at anything inside the span.
    pub fn has_warning(&self, codes: &[Code], within: Span) -> bool {
        self.warnings.iter().filter(|it| codes.contains(&it.code)).any(|it| {
            within.contains(it.span) || it.related.as_ref().is_some_and(|it| within.contains(it.0))
        })
    }

    pub fn add_suppressed_error(&mut self) {
        self.error_count += 1;
    }

    /// Adds the checker's diagnostics, `other`, to the parser's. Drops a checker's error that ends
    /// just where the parser found an unexpected symbol: in `return ;heads`, the complaint
    /// about `return ;` only follows from the misplaced `;`.
    pub fn merge(&mut self, mut other: Report) {
        let is_cause_of = |cause: &Diagnostic, error: &Diagnostic| {
            matches!(cause.code, Code::Unexpected | Code::ForeignSyntax)
                && !cause.span.range().is_empty()
                && cause.span.start() == error.span.end()
        };
        other.errors.retain(|error| !self.errors.iter().any(|cause| is_cause_of(cause, error)));
        self.errors.extend(other.errors);
        self.warnings.extend(other.warnings);
        self.error_count += other.error_count;
    }

    pub fn error_count(&self) -> usize {
        self.error_count
    }

    /// Whether there are more errors than will be shown, so that a stage can stop.
    pub fn is_full(&self) -> bool {
        self.errors.len() > limits::ERRORS
    }

    pub fn wants_warnings(&self) -> bool {
        self.warnings.len() < limits::WARNINGS
    }

    /// The diagnostics to show, in source order.
    pub fn finish(mut self, source: &Source) -> Vec<Diagnostic> {
        let in_order = |list: &mut Vec<Diagnostic>, max| {
            list.sort_by_key(|diagnostic| diagnostic.span.start());
            list.truncate(max);
        };
        let max_warnings =
            if self.errors.is_empty() { limits::WARNINGS } else { limits::WARNINGS_BESIDE_ERRORS };
        in_order(&mut self.errors, limits::ERRORS);
        in_order(&mut self.warnings, max_warnings);
        let mut all = self.errors;
        all.append(&mut self.warnings);
        in_order(&mut all, usize::MAX);
        for diagnostic in &mut all {
            diagnostic.locate(source);
        }
        all
    }
}
