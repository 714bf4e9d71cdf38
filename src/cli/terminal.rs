//! Writes to the standard streams, which may be closed, full or not a terminal.

use std::io::{self, IsTerminal, Write};

use clap::builder::styling::{AnsiColor, Style};

use super::COMMAND_FAILED;
use crate::failure::Failure;
use crate::source::printable;
use crate::{Translation, diagnostic, limits};

pub struct Label(&'static str, Style);

pub const ERROR: Label = Label("error", AnsiColor::BrightRed.on_default().bold());
pub const NOTE: Label = Label("note", AnsiColor::BrightGreen.on_default().bold());
pub const HELP: Label = Label("help", AnsiColor::BrightCyan.on_default().bold());

/// One line on standard error. If that fails, there is nowhere left to say so.
pub fn show(line: &str) {
    let _ = anstream::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn show_labelled(Label(word, style): Label, text: &str) {
    show(&format!("{style}{word}{style:#}: {}", printable(text)));
}

/// Prints the failure, unless it is an interruption, and returns the exit status.
pub fn report(failure: Failure) -> u8 {
    if let Some(status) = failure.interruption {
        return status;
    }
    show_labelled(ERROR, &failure.message);
    for line in failure.tool_output.lines() {
        show(&format!("  {}", printable(line)));
    }
    if let Some(advice) = &failure.advice {
        show_labelled(HELP, advice);
    }
    COMMAND_FAILED
}

pub fn show_diagnostics(translation: &Translation) {
    for diagnostic in translation.diagnostics() {
        show(&format!("{}\n", diagnostic::render(diagnostic, translation.source())));
    }
    if let Some(first) = translation.diagnostics().first() {
        show_count(translation);
        // Only for a person: a script may expect the count to come last.
        if is_watched() {
            show(&format!("For more about a message, try `ft2c explain {}`.", first.code()));
        }
    }
}

/// The closing summary, as in `game.ftn: 2 errors and 1 warning`.
pub fn show_count(translation: &Translation) {
    let all = translation.diagnostics();
    let errors = all.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let count = match (errors, all.len() - errors) {
        _ if translation.has_more_errors => {
            format!("stopped after {} errors; mend these first, as there are more", limits::ERRORS)
        }
        (errors, 0) => counted(errors, "error"),
        (0, warnings) => counted(warnings, "warning"),
        (errors, warnings) => {
            format!("{} and {}", counted(errors, "error"), counted(warnings, "warning"))
        }
    };
    show(&format!("{}: {count}", printable(translation.source().name())));
}

pub fn write_standard_output(bytes: &[u8]) -> Result<(), Failure> {
    stream_standard_output(|stream| stream.write_all(bytes))
}

pub fn stream_standard_output(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut stream = io::BufWriter::new(io::stdout().lock());
    ignore_broken_pipe(write(&mut stream).and_then(|()| stream.flush()))
        .map_err(|error| Failure::io("cannot write to standard output", &error))
}

/// A broken pipe is no error: a reader that exits early, as `head` does, has all that it wants.
pub fn ignore_broken_pipe(written: io::Result<()>) -> io::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Whether a person is likely to be reading standard error.
pub fn is_watched() -> bool {
    io::stderr().is_terminal()
}
