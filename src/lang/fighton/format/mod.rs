//! The house style. It works on tokens and changes only the space between them.
//!
//! `pieces` notes how the author laid each token out, `layout` decides where it goes, and `page`
//! writes it there.

mod layout;
mod page;
mod pieces;

use crate::diagnostic::{Code, Diagnostic, Report};
use crate::limits;
use crate::source::{Source, Span};

/// The text in the house style, or else the reasons why it cannot be formatted.
pub fn format(source: &Source) -> (Option<String>, Report) {
    let mut report = super::syntax_errors(source);
    if report.error_count() > 0 {
        return (None, report);
    }
    let formatted = layout::lay_out(&pieces::of(source.text())).filter(|text| is_readable(text));
    if formatted.is_none() {
        let message = "this program would be too large for ft2c to read once it was formatted";
        report.add(Diagnostic::new(Code::TooLarge, Span::at(0), message).advise("make it smaller"));
    }
    (formatted, report)
}

/// More spaces can take a statement over its limit.
fn is_readable(text: &str) -> bool {
    text.len() < limits::STATEMENT_BYTES
        || super::syntax_errors(&Source::new("", text.to_owned())).error_count() == 0
}
