//! Chooses a C compiler, and runs it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, io};

use super::supervisor::ChildKind;
use super::{Workspace, command, folder_failure};
use crate::failure::Failure;

/// What to make of a C file.
#[derive(Clone, Copy)]
pub enum Product<'a> {
    Object,
    /// Linked with this object file, if any.
    Executable(Option<&'a Path>),
}

/// The files of one run of the compiler.
pub struct Job<'a> {
    pub workspace: &'a Workspace,
    pub source: PathBuf,
    pub product: Product<'a>,
    pub output: PathBuf,
    pub settings: &'a Settings,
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

const INSTALL_ON_MACOS: &str = "install one with `xcode-select --install`";
const HOW_TO_INSTALL: &str = if cfg!(windows) {
    "install gcc with `winget install BrechtSanders.WinLibs.POSIX.UCRT`, then open a new terminal"
} else if cfg!(target_os = "macos") {
    INSTALL_ON_MACOS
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
    let run_if_installed = |name: &str| run(name, command::for_job(name, &job)?, &job);

    let by_option = settings.cc.clone().map(|name| (name, "`--cc`"));
    let by_variable = env::var("CC").ok().map(|name| (name, "the variable CC"));
    let mut choices = by_option.into_iter().chain(by_variable);
    if let Some((name, chosen_by)) = choices.find(|(name, _)| !name.trim().is_empty()) {
        if let Some(product) = run_if_installed(&name)? {
            return Ok(product);
        }
        let message = format!("the C compiler `{name}`, named by {chosen_by}, was not found");
        let advice = format!("choose another C compiler, or {HOW_TO_INSTALL}");
        return Err(Failure::new(message).advise(advice));
    }
    for name in DEFAULT_COMPILERS.map(String::from).into_iter().chain(bundled_compiler()) {
        if let Some(product) = run_if_installed(&name)? {
            return Ok(product);
        }
    }
    Err(Failure::new("no C compiler was found: ft2c looked for cc, gcc, clang and tcc")
        .advise(HOW_TO_INSTALL))
}

/// The tcc that the package for Windows has beside ft2c.
fn bundled_compiler() -> Option<String> {
    let path = env::current_exe().ok()?.with_file_name("tcc").join("tcc.exe");
    path.to_str().filter(|_| cfg!(windows) && path.is_file()).map(Into::into)
}

/// Gives the product's path, or `None` if the compiler is not installed. `name` is the user's
/// command, for messages.
fn run(name: &str, mut command: Command, job: &Job) -> Result<Option<PathBuf>, Failure> {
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
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(None),
        Err(cause) => return Err(did_not_start(name, &cause)),
    };
    // MinGW adds `.exe` even where the system does not.
    let mut names = [job.output.clone(), job.output.with_extension("exe")].into_iter();
    if let Some(product) = names.find(|path| status == 0 && path.is_file()) {
        return Ok(Some(product));
    }
    let log = fs::read(log_path).unwrap_or_default();
    let tool_output = match String::from_utf8_lossy(&log) {
        _ if status == 0 => "it made no executable".to_owned(),
        // Without Apple's tools, macOS has a `cc` that only says so.
        log if log.starts_with("xcrun: error") || log.starts_with("xcode-select: ") => {
            return Err(
                Failure::new("Apple's C compiler is not installed").advise(INSTALL_ON_MACOS)
            );
        }
        log if log.trim().is_empty() => format!("its exit status was {status}"),
        log => log.split_inclusive('\n').take(MAX_OUTPUT_LINES).collect(),
    };
    Err(Failure { tool_output, ..Failure::new(format!("the C compiler `{name}` failed")) }.advise(
        "your program is not at fault: check the compiler, CC, CFLAGS and LDFLAGS, \
         and if they are right, report this as a fault in ft2c",
    ))
}

pub fn did_not_start(name: &str, cause: &io::Error) -> Failure {
    Failure::io(format!("cannot start the C compiler `{name}`"), cause)
}
