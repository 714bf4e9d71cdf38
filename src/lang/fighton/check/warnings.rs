//! The warnings that need a whole quest.

use super::Checker;
use super::wording::TERMINOLOGY;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::FunctionId;
use crate::lang::check::messages::never_used;
use crate::lang::check::warnings::Lints;
use crate::lang::lints::{self, Finding};
use crate::limits;
use crate::source::Span;

impl Checker<'_> {
    /// Only for a quest without errors, whose IR is therefore complete.
    pub(super) fn warn_about(&mut self, quest: FunctionId) {
        if !self.report.wants_warnings() {
            return;
        }
        let mut unused = std::mem::take(&mut self.within.unused);
        unused.retain(|name| !self.lost_names.contains(&name.text));
        unused.sort_by_key(|name| name.span.start());
        let findings = lints::findings(&self.program, quest);
        let lints = Lints { program: &self.program, source: self.source, words: &TERMINOLOGY };
        let warnings = findings.into_iter().filter_map(|finding| match finding {
            Finding::FallsThrough { case, next } => Some(falls_through(case, next)),
            _ => lints.word(finding, quest, self.signatures[quest].name),
        });
        let mut warnings: Vec<_> = warnings.take(limits::WARNINGS).collect();
        warnings.extend(unused.iter().take(limits::WARNINGS).map(never_used));
        warnings.into_iter().for_each(|warning| self.report.add(warning));
    }
}

fn falls_through(case: Span, next: Span) -> Diagnostic {
    Diagnostic::new(Code::FallsThrough, case, "this `item` runs on into the next one")
        .related(next, "the statements here will run as well")
        .advise("end it with `quit;`, or with the comment `$ falls through` if you mean this")
}
