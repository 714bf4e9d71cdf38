//! `ft2c check`: reports diagnostics, as text or JSON, and writes no C.

use super::args::{Check, Format};
use super::{Failure, Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::{Diagnostic, Options, Translation, teach, translate};

/// The status is the worst of all the files'.
pub fn check(arguments: &Check, options: &Options) -> Outcome {
    let mut status = SUCCESS;
    for file in &arguments.files {
        let input = match Input::read(file, options) {
            Ok(input) => input,
            Err(failure) => {
                status = status.max(failure.report());
                continue;
            }
        };
        let translation = translate::check(&input.name, &input.bytes, options);
        match arguments.format {
            Format::Text => terminal::show_diagnostics(&translation),
            Format::Json => write_json(&translation)?,
        }
        if translation.has_errors() {
            status = status.max(PROGRAM_HAS_ERRORS);
        }
    }
    Ok(status)
}

fn write_json(translation: &Translation) -> Result<(), Failure> {
    let line = |diagnostic| json_line(diagnostic, translation.source().name());
    let lines: String = translation.diagnostics().iter().map(line).collect();
    terminal::write_standard_output(lines.as_bytes())?;
    if translation.has_more_errors() {
        terminal::show_count(translation);
    }
    Ok(())
}

fn json_line(diagnostic: &Diagnostic, file: &str) -> String {
    let object = serde_json::json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "code": diagnostic.code(),
        "message": diagnostic.message(),
        "help": diagnostic.help(),
        "file": file,
        "line": diagnostic.start().line,
        "column": diagnostic.start().column,
        "end_line": diagnostic.end().line,
        "end_column": diagnostic.end().column,
    });
    teach::harmless_json(object.to_string()) + "\n"
}
