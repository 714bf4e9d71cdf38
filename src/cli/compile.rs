//! `ft2c run` and `ft2c build`: hand the C to a compiler.

use std::env::consts::EXE_SUFFIX;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::args::{Build, CompilerChoice, Run};
use super::failure::{Failure, backticked, shell_quoted};
use super::output::{Content, Output, refuse_program_name};
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal, translate_and_report};
use crate::c::{self, Watch};
use crate::source::Source;
use crate::toolchain::{Error, Executable, Settings};
use crate::{Options, Translation};

/// A student's program takes longer to compile than to run, so `run` compiles quickly.
const RUN_LEVEL: &str = "0";
const BUILD_LEVEL: &str = "2";
/// Optimising would reorder lines and remove variables.
const DEBUG_LEVEL: &str = "0";

pub fn run(arguments: &Run, mut options: Options) -> Outcome {
    (options.quotes_source, options.traces) = (true, arguments.trace);
    let translation = translate_and_report(&Input::read(&arguments.file, &options)?, &options);
    let Some(c) = translation.c() else { return Ok(PROGRAM_HAS_ERRORS) };
    let settings = settings(&arguments.compiler, RUN_LEVEL, &translation);
    if options.textbook && arguments.seed.is_some() {
        let note = "textbook C rolls C's own dice, so `--seed` has no effect";
        terminal::show_labelled(terminal::NOTE, note);
    }
    let seed = arguments.seed.map(|seed| ("FT2C_SEED", seed.to_string()));
    let watch = if io::stdout().is_terminal() { Watch::Terminal } else { Watch::Signals };
    let c = c::watched(c, translation.source().file_name(), watch);
    match Executable::compile(&c, &settings).and_then(|built| built.run(seed)) {
        Ok(termination) => {
            if let Some(cause) = termination.crash {
                terminal::show_labelled(
                    terminal::ERROR,
                    &format!("the program was stopped by {cause}"),
                );
                if options.plain || options.textbook {
                    let option = if options.plain { "--plain" } else { "--textbook" };
                    let help = format!("run it without `{option}` to see where");
                    terminal::show_labelled(terminal::HELP, &help);
                }
            }
            Ok(termination.status)
        }
        Err(error) => toolchain_failure(error),
    }
}

pub fn build(arguments: &Build, mut options: Options) -> Outcome {
    options.has_line_directives = arguments.debug;
    if let Some(name) = &arguments.output {
        refuse_program_name(name)?;
        refuse_c_name(name, &arguments.file)?;
    }
    let input = Input::read(&arguments.file, &options)?;
    let name = executable_name(arguments, &input);
    refuse_c_name(&name, &arguments.file)
        .map_err(|failure| failure.advise("choose a name for the executable, with `-o`"))?;
    let output = Output::at(&name, &input)?;
    let translation = translate_and_report(&input, &options);
    let Some(c) = translation.c() else { return Ok(PROGRAM_HAS_ERRORS) };
    let level = if arguments.debug { DEBUG_LEVEL } else { BUILD_LEVEL };
    let settings =
        Settings { debug: arguments.debug, ..settings(&arguments.compiler, level, &translation) };
    let c = c::watched(c, translation.source().file_name(), Watch::Failures);
    match Executable::compile(&c, &settings).and_then(Executable::into_bytes) {
        Ok(bytes) => output.write(&bytes, Content::Executable).map(|()| SUCCESS),
        Err(error) => toolchain_failure(error),
    }
}

fn settings<'a>(
    choice: &'a CompilerChoice,
    default_level: &'a str,
    translation: &Translation,
) -> Settings<'a> {
    Settings {
        compiler: choice.cc.as_deref(),
        level: choice.level.as_deref(),
        default_level,
        debug: false,
        needs_libm: translation.needs_libm(),
    }
}

fn executable_name(arguments: &Build, input: &Input) -> PathBuf {
    match &arguments.output {
        Some(name) if name.extension().is_none() && name != "-" && !name.exists() => {
            name.with_added_extension(std::env::consts::EXE_EXTENSION)
        }
        Some(name) => name.clone(),
        None => format!("{}{EXE_SUFFIX}", Source::new(&input.name, String::new()).stem()).into(),
    }
}

fn refuse_c_name(name: &Path, file: &Path) -> Result<(), Failure> {
    if !name.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("c")) {
        return Ok(());
    }
    Err(Failure::new(format!(
        "`build` makes an executable, but {} is a name for C",
        backticked(name)
    ))
    .advise(format!(
        "for the C, leave out `build`: `ft2c {} -o {}`",
        shell_quoted(file),
        shell_quoted(name)
    )))
}

const HOW_TO_INSTALL: &str = if cfg!(windows) {
    "install gcc with `winget install BrechtSanders.WinLibs.POSIX.UCRT`, then open a new terminal"
} else if cfg!(target_os = "macos") {
    "install one with `xcode-select --install`"
} else {
    "install one with `sudo apt install build-essential` (Debian, Ubuntu) or `sudo dnf install gcc` (Fedora)"
};

fn toolchain_failure(error: Error) -> Outcome {
    let temporary = backticked(&std::env::temp_dir());
    let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
    Err(match error {
        Error::Interrupted { status } => return Ok(status),
        Error::NoCompiler => {
            Failure::new("no C compiler was found: ft2c looked for cc, gcc, clang and tcc")
                .advise(HOW_TO_INSTALL)
        }
        Error::MissingCompiler { name, chosen_by } => {
            Failure::new(format!("the C compiler `{name}`, named by {chosen_by}, was not found"))
                .advise(format!("choose another C compiler, or {HOW_TO_INSTALL}"))
        }
        Error::CompilerDidNotStart { name, cause } => {
            Failure::io(format!("cannot start the C compiler `{name}`"), &cause)
        }
        Error::CompilerFailed { name, output } => {
            Failure::new(format!("the C compiler `{name}` failed")).quoting(output).advise(
                "your program is not at fault: check the compiler, CC, CFLAGS and LDFLAGS, \
                 and if they are right, report this as a fault in ft2c",
            )
        }
        Error::UnclosedQuote { variable } => {
            Failure::new(format!("{variable} has a quote that is never closed"))
        }
        Error::Folder(cause) => Failure::io(
            format!("cannot work in the temporary folder {temporary}"),
            &cause.kind().into(),
        )
        .advise(format!("set {variable} to a folder that you can write to")),
        Error::ProgramDidNotStart(cause) => {
            Failure::io("cannot start the compiled program", &cause).advise(format!(
                "check that the C compiler builds for this computer, and that programs may run \
                 from {temporary} ({variable} chooses another folder)"
            ))
        }
    })
}
