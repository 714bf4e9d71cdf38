//! `ft2c fmt`: puts programs into the house style.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::args::Fmt;
use super::failure::{Failure, named, typed};
use super::output::{Content, Output};
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::inspect;
use crate::source::{encode_like, printable};

const WOULD_CHANGE: u8 = 1;

/// The status is the worst of all the files'.
pub fn fmt(arguments: &Fmt) -> Outcome {
    let status = |file| format(file, arguments.check).unwrap_or_else(|failure| failure.report());
    Ok(arguments.files.iter().map(|file| status(file.as_path())).fold(SUCCESS, u8::max))
}

fn format(file: &Path, only_checks: bool) -> Outcome {
    let input = Input::read(file)?;
    let (findings, formatted) = inspect::formatted(&input.name, &input.bytes);
    terminal::show_diagnostics(&findings);
    let Some(text) = formatted else { return Ok(PROGRAM_HAS_ERRORS) };
    let is_unchanged = text == findings.source().text();
    if only_checks && !is_unchanged {
        let advice = format!("not formatted; `ft2c fmt {}` tidies it", typed(file));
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
        encode_like(&input.bytes, &text).ok_or_else(|| unsavable(file))?
    };
    output.write(&bytes, Content::Text)?;
    Ok(SUCCESS)
}

fn unsavable(file: &Path) -> Failure {
    Failure::new(format!("cannot write {} back in its own encoding without loss", named(file)))
        .advise("use \"Save As\" to save it as UTF-8, and try again")
}
