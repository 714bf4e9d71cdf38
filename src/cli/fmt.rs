//! `ft2c fmt`: formats programs in place, keeping each file's encoding.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::args::Fmt;
use super::failure::{Failure, backticked, shell_quoted};
use super::output::{Content, Output};
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::source::{encode_like, printable};
use crate::{Options, inspect};

const WOULD_CHANGE: u8 = 1;

/// The status is the worst of all the files'.
pub fn fmt(arguments: &Fmt, options: &Options) -> Outcome {
    let status =
        |file| format(file, arguments.check, options).unwrap_or_else(|failure| failure.report());
    Ok(arguments.files.iter().map(|file| status(file.as_path())).fold(SUCCESS, u8::max))
}

fn format(file: &Path, only_checks: bool, options: &Options) -> Outcome {
    let input = Input::read(file, options)?;
    let (parsed, formatted) = inspect::formatted(&input.name, &input.bytes, input.language)
        .ok_or_else(|| no_formatter(&input))?;
    terminal::show_diagnostics(&parsed);
    let Some(text) = formatted else { return Ok(PROGRAM_HAS_ERRORS) };
    let is_unchanged = text == parsed.source().text();
    if only_checks && !is_unchanged {
        let advice = format!("not formatted; `ft2c fmt {}` tidies it", shell_quoted(file));
        terminal::show(&printable(&format!("{}: {advice}", input.name)));
        return Ok(WOULD_CHANGE);
    }
    if only_checks || is_unchanged && file != "-" {
        return Ok(SUCCESS);
    }
    let output = if file == "-" { Output::at(file, &input)? } else { Output::in_place(file)? };
    let bytes = if file == "-" && io::stdout().is_terminal() {
        text.lines().map(|line| printable(line) + "\n").collect::<String>().into_bytes()
    } else {
        encode_like(&input.bytes, &text).ok_or_else(|| encoding_error(file))?
    };
    output.write(&bytes, Content::Text)?;
    Ok(SUCCESS)
}

fn no_formatter(Input { name, language, .. }: &Input) -> Failure {
    Failure::new(format!("`ft2c fmt` does not apply to {} programs", language.name))
        .advise(format!("lay out `{name}` by hand; `ft2c check` can still look for mistakes in it"))
}

fn encoding_error(file: &Path) -> Failure {
    Failure::new(format!("cannot write {} back in its own encoding without loss", backticked(file)))
        .advise("use \"Save As\" to save it as UTF-8, and try again")
}
