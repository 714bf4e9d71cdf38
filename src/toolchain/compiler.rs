//! Chooses a C compiler and its arguments, and runs it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, io};

use super::supervisor::ChildKind;
use super::{Workspace, folder_failure};
use crate::failure::Failure;

/// What to make of a C file.
#[derive(Clone, Copy)]
pub enum Product<'a> {
    Object,
    /// Linked with this object file, if any.
    Executable(Option<&'a Path>),
}

/// The files of one run of the compiler.
struct Job<'a> {
    workspace: &'a Workspace,
    source: PathBuf,
    product: Product<'a>,
    output: PathBuf,
    settings: &'a Settings,
}

#[derive(Clone)]
pub struct Settings {
    /// A command, perhaps with arguments, that overrides `CC`.
    pub cc: Option<String>,
    /// An optimisation level that overrides `CFLAGS`.
    pub level: Option<String>,
    /// The optimisation level unless `CC` or `CFLAGS` has one.
    pub default_level: &'static str,
    pub debug: bool,
    /// Whether to pass `-lm`. Doing so needlessly would add a tenth to the compile time.
    pub needs_libm: bool,
    /// By the clock, after which the compiler is killed.
    pub deadline: Option<Duration>,
}

const DEFAULT_COMPILERS: [&str; 4] = ["cc", "gcc", "clang", "tcc"];

const MAX_OUTPUT_LINES: usize = 30;

const HOW_TO_INSTALL: &str = if cfg!(windows) {
    "install gcc with `winget install BrechtSanders.WinLibs.POSIX.UCRT`, then open a new terminal"
} else if cfg!(target_os = "macos") {
    "install one with `xcode-select --install`"
} else {
    "install one with `sudo apt install build-essential` (Debian, Ubuntu) or `sudo dnf install gcc` (Fedora)"
};

/// Uses the compiler that the user named, or else the first default one that is installed.
pub fn compile(
    workspace: &Workspace,
    c: &str,
    stem: &str,
    product: Product,
    settings: &Settings,
) -> Result<PathBuf, Failure> {
    // Not `.c` for debugging: gdb takes a `.c` file for Fortran if its `#line`s name a `.ftn` file.
    let extension = if settings.debug { "txt" } else { "c" };
    let source = workspace.write(&format!("{stem}.{extension}"), c.as_bytes())?;
    let suffix = if matches!(product, Product::Object) { ".o" } else { env::consts::EXE_SUFFIX };
    let output = workspace.path(&format!("{stem}{suffix}"));
    let job = Job { workspace, source, product, output, settings };
    let run_if_installed = |name: &str| run(name, command(name, &job)?, &job);

    let by_option = settings.cc.clone().map(|name| (name, "`--cc`"));
    let by_variable = env::var("CC").ok().map(|name| (name, "the variable CC"));
    let mut choices = by_option.into_iter().chain(by_variable);
    if let Some((name, chosen_by)) = choices.find(|(name, _)| !name.trim().is_empty()) {
        if run_if_installed(&name)? {
            return Ok(job.output);
        }
        let message = format!("the C compiler `{name}`, named by {chosen_by}, was not found");
        let advice = format!("choose another C compiler, or {HOW_TO_INSTALL}");
        return Err(Failure::new(message).advise(advice));
    }
    for name in DEFAULT_COMPILERS {
        if run_if_installed(name)? {
            return Ok(job.output);
        }
    }
    Err(Failure::new("no C compiler was found: ft2c looked for cc, gcc, clang and tcc")
        .advise(HOW_TO_INSTALL))
}

/// Gives `false` if the compiler is not installed. `name` is the user's command, for messages.
fn run(name: &str, mut command: Command, job: &Job) -> Result<bool, Failure> {
    let log_path = job.source.with_extension("log");
    let log = File::create(&log_path).map_err(folder_failure)?;
    // The compiler must not consume input that is meant for the compiled program.
    command.stdin(Stdio::null()).stdout(log.try_clone().map_err(folder_failure)?).stderr(log);
    let deadline = job.settings.deadline;
    let status = match job.workspace.supervisor.run(command, ChildKind::Compiler, deadline, |_| {})
    {
        Ok((termination, ())) if termination.is_late => {
            let message = format!("the C compiler `{name}` took too long");
            return Err(Failure { is_late: true, ..Failure::new(message) });
        }
        Ok((termination, ())) => termination.status,
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(false),
        Err(cause) => return Err(did_not_start(name, &cause)),
    };
    if status == 0 && job.output.is_file() {
        return Ok(true);
    }
    let log = fs::read(log_path).unwrap_or_default();
    let tool_output = match String::from_utf8_lossy(&log) {
        _ if status == 0 => "it made no executable".to_owned(),
        log if log.trim().is_empty() => format!("its exit status was {status}"),
        log => log.split_inclusive('\n').take(MAX_OUTPUT_LINES).collect(),
    };
    Err(Failure { tool_output, ..Failure::new(format!("the C compiler `{name}` failed")) }.advise(
        "your program is not at fault: check the compiler, CC, CFLAGS and LDFLAGS, \
         and if they are right, report this as a fault in ft2c",
    ))
}

fn did_not_start(name: &str, cause: &io::Error) -> Failure {
    Failure::io(format!("cannot start the C compiler `{name}`"), cause)
}

fn command(name: &str, job: &Job) -> Result<Command, Failure> {
    let Job { source, settings, .. } = job;
    let (program, arguments) = split_command(name);
    // The cc crate gives the program and its environment. Its arguments are left out: they include
    // `HOST_CFLAGS` and the like, which are meant for Rust's build scripts.
    let tool = cc::Build::new()
        // Otherwise `HOST_CC` would override the user's choice.
        .compiler(program)
        .target(env!("FT2C_TARGET"))
        .host(env!("FT2C_TARGET"))
        .opt_level_str(settings.default_level)
        .debug(false)
        .cargo_metadata(false)
        .cargo_warnings(false)
        .cargo_debug(false)
        .inherit_rustflags(false)
        .no_default_flags(true)
        // Deliberately not a folder, so that cc guesses the compiler's family from its name. Given
        // a folder, cc runs the compiler, which is slow, uninterruptible and takes tcc for MSVC.
        .out_dir(source)
        .try_get_compiler()
        .map_err(|error| did_not_start(name, &io::Error::other(error)))?;
    let mut command = Command::new(tool.path());
    command.envs(tool.get_envs()).args(arguments.split_whitespace());
    if !arguments.split_whitespace().any(|word| word.starts_with("-O")) {
        command.arg(format!("-O{}", settings.default_level));
    }
    command
        .args(variable("CPPFLAGS").split_ascii_whitespace())
        .args(settings.debug.then_some("-g"))
        .args(shell_words("CFLAGS")?)
        .args(settings.level.as_ref().map(|level| format!("-O{level}")));
    // `-xc` says that a file is C, whatever its extension.
    if source.extension().is_some_and(|extension| extension == "c") {
        command.arg(source);
    } else {
        command.arg("-xc").arg(source).arg("-xnone");
    }
    if let Product::Executable(object) = job.product {
        command.args(object).arg("-o").arg(&job.output).args(shell_words("LDFLAGS")?);
        command.args((cfg!(unix) && settings.needs_libm).then_some("-lm"));
    } else {
        command.arg("-c").arg("-o").arg(&job.output);
    }
    // The temporary files of a compiler that is killed are then removed with the folder.
    command.envs(["TMPDIR", "TMP", "TEMP"].map(|variable| (variable, job.workspace.folder.path())));
    Ok(command)
}

/// Splits `ccache gcc -m32` into the program and its arguments. The path of a file is left whole,
/// as it may have spaces.
fn split_command(command: &str) -> (&str, &str) {
    let command = command.trim();
    let path = Path::new(command);
    if path.exists() || path.with_added_extension(env::consts::EXE_EXTENSION).exists() {
        return (command, "");
    }
    command.split_once(char::is_whitespace).unwrap_or((command, ""))
}

fn variable(name: &str) -> String {
    env::var_os(name).unwrap_or_default().to_string_lossy().into_owned()
}

/// Splits an environment variable as a shell would. On Windows, a backslash is part of a path.
fn shell_words(name: &str) -> Result<Vec<String>, Failure> {
    let value = if cfg!(windows) { variable(name).replace('\\', "\\\\") } else { variable(name) };
    shlex::split(&value)
        .ok_or_else(|| Failure::new(format!("{name} has a quote that is never closed")))
}
