//! The command line: the only code, with `toolchain` and `lsp`, that does any input or output.

mod args;
mod check;
mod codes;
mod compile;
mod completions;
mod explain;
mod fmt;
mod input;
mod lsp;
mod marking;
mod output;
mod syntax;
mod terminal;
mod tracing;
mod write_c;

use std::process::ExitCode;

use args::{Arguments, Command};
use input::Input;

use crate::failure::Failure;
use crate::{Options, Translation};

/// Does what this process's arguments ask, as the `ft2c` command, and gives its exit status.
pub fn run_command_line() -> ExitCode {
    let outcome = match Arguments::read() {
        Ok(arguments) => dispatch(arguments),
        Err(error) => args::show(&error),
    };
    ExitCode::from(outcome.unwrap_or_else(terminal::report))
}

const SUCCESS: u8 = 0;
const PROGRAM_HAS_ERRORS: u8 = 1;
/// For a [`Failure`], and for bad arguments.
const COMMAND_FAILED: u8 = 2;

/// An exit status, or a failure that is still to be reported.
type Outcome = Result<u8, Failure>;

fn dispatch(arguments: Arguments) -> Outcome {
    let options = arguments.options();
    match arguments.command {
        None => write_c::write_c(&arguments.write_c, options),
        Some(_) if arguments.write_c.is_used() => Err(Failure::new("the command must come first")
            .advise("as in `ft2c build game.ftn -o game`")),
        Some(Command::Run(run)) => compile::run(run, options),
        Some(Command::Build(build)) => compile::build(build, options),
        Some(Command::Test(test)) => marking::test(&test, options),
        Some(Command::Check { files, format }) => check::check(&files, format, &options),
        Some(Command::Explain { file, output }) => match codes::code_named(&file) {
            Some(code) => codes::explain(&code, output.is_some()),
            None => explain::explain(&file, output, &options),
        },
        Some(Command::Tokens { file, format }) => syntax::tokens(&file, format, &options),
        Some(Command::Tree { file, format }) => syntax::tree(&file, format, &options),
        Some(Command::Fmt { files, check }) => fmt::fmt(&files, check, &options),
        Some(Command::Completions { shell }) => completions::completions(shell),
        Some(Command::Lsp { client_process_id, .. }) => lsp::lsp(options, client_process_id),
    }
}

fn translate_and_report(input: &Input, options: &Options) -> Translation {
    let translation = crate::translate(&input.name, &input.bytes, options);
    terminal::show_diagnostics(&translation);
    translation
}
