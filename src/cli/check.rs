//! `ft2c check`: reports diagnostics, as text or JSON, and writes no C.

use std::path::PathBuf;

use super::args::Format;
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::{Diagnostic, Options, teach, translate};

pub fn check(files: &[PathBuf], format: Format, options: &Options) -> Outcome {
    let mut status = SUCCESS;
    for file in files {
        let input = match Input::read(file, options) {
            Ok(input) => input,
            Err(failure) => {
                status = status.max(terminal::report(failure));
                continue;
            }
        };
        let translation = translate::check(&input.name, &input.bytes, options);
        match format {
            Format::Text => terminal::show_diagnostics(&translation),
            Format::Json => {
                let lines = translation.diagnostics().iter().map(|it| json_line(it, &input.name));
                terminal::write_standard_output(lines.collect::<String>().as_bytes())?;
                if translation.has_more_errors {
                    terminal::show_count(&translation);
                }
            }
        }
        if translation.has_errors() {
            status = status.max(PROGRAM_HAS_ERRORS);
        }
    }
    Ok(status)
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
