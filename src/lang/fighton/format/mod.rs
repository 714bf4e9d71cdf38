//! The formatter. It works on tokens and changes only the space between them.
//!
//! `input` notes how the author laid each token out, `formatter` decides where it goes, and
//! `output` writes it there.

mod formatter;
mod input;
mod output;

use crate::diagnostic::{Code, Diagnostic, Report};
use crate::limits;
use crate::source::{Source, Span};

/// The text in the house style, or else the reasons why it cannot be formatted.
pub fn format(source: &Source) -> (Option<String>, Report) {
    let mut report = super::syntax_errors(source);
    if report.error_count() > 0 {
        return (None, report);
    }
    let formatted = formatter::format(&input::of(source.text())).filter(|text| is_readable(text));
    if formatted.is_none() {
        let message = "this program would be too large for ft2c to read once it was formatted";
        report.add(Diagnostic::new(Code::TooLarge, Span::at(0), message).advise("make it smaller"));
    }
    (formatted, report)
}

/// Whether formatted text still parses: more spaces can take a statement over the limit on its
/// size.
fn is_readable(text: &str) -> bool {
    text.len() < limits::STATEMENT_BYTES
        || super::syntax_errors(&Source::new("", text.to_owned())).error_count() == 0
}
