//! `ft2c fmt`: formats programs in place, keeping each file's encoding.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::output::{Content, Output};
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::Options;
use crate::failure::{Failure, shell_quoted};
use crate::source::{Legacy, encode_like, likely_encoding, printable};
use crate::translate::run_on_reading;

const WOULD_CHANGE: u8 = 1;

/// Tries every file, and returns the highest exit status. `only_checks` is `--check`: no writing.
pub fn fmt(files: &[PathBuf], only_checks: bool, options: &Options) -> Outcome {
    let outcomes = files.iter().map(|file| format(file, only_checks, options));
    Ok(outcomes.map(|outcome| outcome.unwrap_or_else(terminal::report)).fold(SUCCESS, u8::max))
}

fn format(file: &Path, only_checks: bool, options: &Options) -> Outcome {
    let input = Input::read(file, options)?;
    let Input { name, bytes, language, .. } = &input;
    let formatter = language.extras.format.ok_or_else(|| {
        Failure::new(format!("`ft2c fmt` does not apply to {} programs", language.name)).advise(
            format!("lay out `{name}` by hand; `ft2c check` can still look for mistakes in it"),
        )
    })?;
    // Try the detected encoding before Windows-1252, which would split a two-byte character in two.
    let read = |legacy| (legacy, run_on_reading(name, bytes, legacy, language, formatter));
    let (legacy, (parsed, formatted)) = match likely_encoding(bytes).map(read) {
        Some(likely @ (_, (_, Some(_)))) => likely,
        likely => match read(Legacy::WESTERN) {
            western @ (_, (_, Some(_))) => western,
            western => likely.unwrap_or(western),
        },
    };
    terminal::show_diagnostics(&parsed);
    let Some(text) = formatted else { return Ok(PROGRAM_HAS_ERRORS) };
    let is_unchanged = text == parsed.source().text();
    if only_checks && !is_unchanged {
        let advice = format!("not formatted; `ft2c fmt {}` tidies it", shell_quoted(file));
        terminal::show(&printable(&format!("{name}: {advice}")));
        return Ok(WOULD_CHANGE);
    }
    // `-` is a filter from standard input to output, so it writes even unchanged text.
    if only_checks || is_unchanged && file != "-" {
        return Ok(SUCCESS);
    }
    let output = if file == "-" { Output::at(file, &input)? } else { Output::in_place(file)? };
    let encoded = if file == "-" && io::stdout().is_terminal() {
        text.lines().map(|line| printable(line) + "\n").collect::<String>().into_bytes()
    } else {
        encode_like(bytes, legacy, &text).ok_or_else(|| {
            let file = file.display();
            Failure::new(format!("cannot write `{file}` back in its own encoding without loss"))
                .advise("use \"Save As\" to save it as UTF-8, and try again")
        })?
    };
    // Windows cannot replace a file that is open.
    drop(input);
    output.write(&encoded, Content::Text).map(|()| SUCCESS)
}
