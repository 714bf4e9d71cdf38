//! `ft2c run` and `ft2c build`: hand the C to a compiler.

use std::env::consts::{EXE_EXTENSION, EXE_SUFFIX};
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::Stdio;

use super::args::{Build, CompilerChoice, Run};
use super::output::{Content, Output, is_c_name, refuse_program_name};
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal, tracing, translate_and_report};
use crate::Options;
use crate::c::{self, Watch};
use crate::failure::{Failure, backticked, shell_quoted};
use crate::source::{Source, printable};
use crate::teach::watch::{Log, Sites, Stop};
use crate::toolchain::{Launch, Product, Settings, Workspace};

/// The default `-O` levels. A student's program takes longer to compile than to run.
pub const RUN_LEVEL: &str = "0";
const BUILD_LEVEL: &str = "2";
/// Optimising would reorder lines and remove variables.
const DEBUG_LEVEL: &str = "0";

pub const SEED_VARIABLE: &str = "FT2C_SEED";

pub fn run(arguments: Run, mut options: Options) -> Outcome {
    (options.has_probes, options.is_transient) = (true, true);
    options.traces = arguments.trace || !arguments.trace_in.is_empty();
    options.traced_quests = arguments.trace_in;
    let translation = translate_and_report(&Input::read(&arguments.file, &options)?, &options);
    let Some(generated) = &translation.generated else { return Ok(PROGRAM_HAS_ERRORS) };
    if let Some(sites) = &generated.trace {
        tracing::refuse_unknown_quests(&options.traced_quests, sites)?;
    }
    if options.textbook && arguments.seed.is_some() {
        let note = "textbook C rolls C's own dice, so `--seed` has no effect";
        terminal::show_labelled(terminal::NOTE, note);
    }
    let watch = if io::stdout().is_terminal() { Watch::Terminal } else { Watch::Probes };
    let c = c::watched(&generated.c, translation.source().file_name(), watch);
    let settings = arguments.compiler.settings(RUN_LEVEL, generated.needs_libm);
    let workspace = Workspace::new()?;
    let executable = &workspace.compile(&c, "program", Product::Executable(None), &settings)?;
    let log = workspace.path("log");
    let mut variables = vec![(c::LOG_VARIABLE, log.clone().into())];
    variables.extend(arguments.seed.map(|seed| (SEED_VARIABLE, seed.to_string().into())));
    let launch = Launch { executable, variables, input: Stdio::inherit(), deadline: None };
    let termination = match &generated.trace {
        Some(sites) => tracing::run(&workspace, launch, sites, translation.source()),
        None => workspace.run(launch),
    };
    if let (Ok(log), Some(sites)) = (File::open(log), &generated.sites) {
        show_log(log, sites, translation.source());
    }
    let termination = termination?;
    if let Some(cause) = termination.crash {
        terminal::show_labelled(terminal::ERROR, &format!("the program was stopped by {cause}"));
        if options.plain || options.textbook {
            let option = if options.plain { "--plain" } else { "--textbook" };
            let help = format!("run it without `{option}` to see where");
            terminal::show_labelled(terminal::HELP, &help);
        }
    }
    Ok(termination.status)
}

/// Shows the details that follow a run-time error's message, or where a signal stopped the run.
fn show_log(log: File, sites: &Sites, source: &Source) {
    // The 0 is a limit on the program's output, of which a log file holds none.
    let log = Log::read(io::BufReader::new(log), sites, 0).unwrap_or_default();
    if let (Some(Stop::Interrupted), Some(line)) = (log.stop, log.line) {
        terminal::show(&format!("\n{}:{line}: stopped here", printable(source.file_name())));
    }
    log.details(sites, source).iter().for_each(|line| terminal::show(line));
}

pub fn build(arguments: Build, mut options: Options) -> Outcome {
    let Build { file, output, debug, compiler } = arguments;
    (options.has_line_directives, options.is_transient) = (debug, true);
    if let Some(name) = &output {
        refuse_program_name(name)?;
        refuse_c_name(name, &file)?;
    }
    let input = Input::read(&file, &options)?;
    let name = executable_name(output, &input);
    refuse_c_name(&name, &file)
        .map_err(|failure| failure.advise("choose a name for the executable, with `-o`"))?;
    let output = Output::at(&name, &input)?;
    let translation = translate_and_report(&input, &options);
    let Some(generated) = &translation.generated else { return Ok(PROGRAM_HAS_ERRORS) };
    let watch = if debug { Watch::Debugger } else { Watch::Failures };
    let c = c::watched(&generated.c, translation.source().file_name(), watch);
    let default_level = if debug { DEBUG_LEVEL } else { BUILD_LEVEL };
    let settings = Settings { debug, ..compiler.settings(default_level, generated.needs_libm) };
    let (bytes, symbols, is_for_windows) = {
        let workspace = Workspace::new()?;
        let built = workspace.compile(&c, "program", Product::Executable(None), &settings)?;
        // On macOS the debug information is in a bundle beside the executable.
        let symbols = workspace.read(&in_debug_bundle(&built)).ok();
        (workspace.read(&built)?, symbols, built.extension().is_some())
    };
    // A cross-compiler for Windows adds `.exe`, without which its product cannot be started there.
    let is_renamed =
        is_for_windows && name.extension().is_none() && name != Path::new("-") && !name.exists();
    let name = if is_renamed { name.with_extension("exe") } else { name };
    let output = if is_renamed { Output::at(&name, &input)? } else { output };
    output.write(&bytes, Content::Executable)?;
    if let (Some(symbols), Output::File { .. }) = (symbols, output) {
        let path = in_debug_bundle(&name);
        // If this fails, so does the write, which says why.
        let _ = path.parent().map(std::fs::create_dir_all);
        Output::at(&path, &input)?.write(&symbols, Content::Text)?;
    }
    Ok(SUCCESS)
}

fn in_debug_bundle(executable: &Path) -> PathBuf {
    let folder = executable.with_added_extension("dSYM").join("Contents/Resources/DWARF");
    folder.join(executable.file_name().unwrap_or_default())
}

impl CompilerChoice {
    pub fn settings(&self, default_level: &'static str, needs_libm: bool) -> Settings {
        let (cc, level) = (self.cc.clone(), self.level.clone());
        Settings { cc, level, default_level, debug: false, needs_libm, deadline: None }
    }
}

/// The name after `-o`, or else the source's stem. On Windows a bare new name gets `.exe`.
fn executable_name(chosen: Option<PathBuf>, input: &Input) -> PathBuf {
    match chosen {
        Some(name) if name.extension().is_none() && name != Path::new("-") && !name.exists() => {
            name.with_added_extension(EXE_EXTENSION)
        }
        Some(name) => name,
        None => format!("{}{EXE_SUFFIX}", Source::new(&input.name, String::new()).stem()).into(),
    }
}

fn refuse_c_name(name: &Path, file: &Path) -> Result<(), Failure> {
    if !is_c_name(name) {
        return Ok(());
    }
    let message = format!("`build` makes an executable, but {} is a name for C", backticked(name));
    let command = format!("ft2c {} -o {}", shell_quoted(file), shell_quoted(name));
    Err(Failure::new(message).advise(format!("for the C, leave out `build`: `{command}`")))
}
