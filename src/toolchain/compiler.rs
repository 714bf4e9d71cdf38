//! Chooses a C compiler and its arguments, and runs it.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, io};

use super::Error;
use super::supervisor::{ChildKind, Supervisor};

pub struct Settings<'a> {
    /// A command, perhaps with arguments, that overrides `CC`.
    pub compiler: Option<&'a str>,
    /// An optimisation level that overrides `CFLAGS`.
    pub level: Option<&'a str>,
    /// The optimisation level unless `CC` or `CFLAGS` has one.
    pub default_level: &'a str,
    pub debug: bool,
    /// Linking the maths library when it is not needed would add a tenth to the time.
    pub needs_libm: bool,
}

pub struct Compilation<'a> {
    pub settings: &'a Settings<'a>,
    pub folder: &'a Path,
    pub source: &'a Path,
    pub executable: &'a Path,
}

const DEFAULT_COMPILERS: [&str; 4] = ["cc", "gcc", "clang", "tcc"];

/// How much of a failed compiler's output is shown.
const MAX_OUTPUT_LINES: usize = 30;

impl Compilation<'_> {
    pub fn run(&self, supervisor: &Supervisor) -> Result<(), Error> {
        let is_missing = |result: &Result<(), Error>| {
            matches!(result, Err(Error::CompilerDidNotStart { cause, .. })
                if cause.kind() == io::ErrorKind::NotFound)
        };
        let Some((name, chosen_by)) = self.chosen_compiler() else {
            let mut attempts = DEFAULT_COMPILERS.iter().map(|name| self.run_with(name, supervisor));
            return attempts.find(|result| !is_missing(result)).unwrap_or(Err(Error::NoCompiler));
        };
        match self.run_with(&name, supervisor) {
            result if is_missing(&result) => Err(Error::MissingCompiler { name, chosen_by }),
            result => result,
        }
    }

    /// The compiler that the user named, and where, in words for a message.
    fn chosen_compiler(&self) -> Option<(String, &'static str)> {
        let by_option = self.settings.compiler.map(|name| (name.to_owned(), "`--cc`"));
        let by_variable = env::var("CC").ok().map(|name| (name, "the variable CC"));
        by_option.into_iter().chain(by_variable).find(|(name, _)| !name.trim().is_empty())
    }

    fn run_with(&self, name: &str, supervisor: &Supervisor) -> Result<(), Error> {
        let mut command = self.command(name)?;
        let log_path = self.folder.join("compiler.log");
        let log = File::create(&log_path).map_err(Error::Folder)?;
        // Standard input is the program's, and the compiler must not eat any of it.
        command.stdin(Stdio::null()).stdout(log.try_clone().map_err(Error::Folder)?).stderr(log);
        let termination = supervisor
            .run(&mut command, ChildKind::Compiler)
            .map_err(|cause| Error::CompilerDidNotStart { name: name.to_owned(), cause })?;
        if termination.status == 0 && self.executable.is_file() {
            return Ok(());
        }
        let log = fs::read(log_path).unwrap_or_default();
        let output = match String::from_utf8_lossy(&log) {
            _ if termination.status == 0 => "it made no executable".to_owned(),
            log if log.trim().is_empty() => format!("its exit status was {}", termination.status),
            log => log.split_inclusive('\n').take(MAX_OUTPUT_LINES).collect(),
        };
        Err(Error::CompilerFailed { name: name.to_owned(), output })
    }

    /// The program and its environment, as the cc crate sets them up. cc's arguments are left out:
    /// they include `HOST_CFLAGS` and the like, which are meant for Rust's build scripts.
    fn bare_command(&self, program: &str) -> Result<Command, cc::Error> {
        let tool = cc::Build::new()
            // Otherwise `HOST_CC` would override the user's choice.
            .compiler(program)
            .target(env!("FT2C_TARGET"))
            .host(env!("FT2C_TARGET"))
            .opt_level_str(self.settings.default_level)
            .debug(false)
            .cargo_metadata(false)
            .cargo_warnings(false)
            .cargo_debug(false)
            .inherit_rustflags(false)
            .no_default_flags(true)
            // Given a folder, cc first launches the compiler to learn its family. That takes
            // time, cannot be interrupted and mistakes tcc for MSVC. Given a file, it goes by name.
            .out_dir(self.source)
            .try_get_compiler()?;
        let mut command = Command::new(tool.path());
        command.envs(tool.get_envs());
        Ok(command)
    }

    fn command(&self, name: &str) -> Result<Command, Error> {
        let (program, arguments) = split_command(name);
        let mut command = self.bare_command(program).map_err(|error| {
            Error::CompilerDidNotStart { name: name.to_owned(), cause: io::Error::other(error) }
        })?;
        command.args(arguments.split_whitespace());
        if !arguments.split_whitespace().any(|word| word.starts_with("-O")) {
            command.arg(format!("-O{}", self.settings.default_level));
        }
        command
            .args(variable("CPPFLAGS").split_ascii_whitespace())
            .args(self.settings.debug.then_some("-g"))
            .args(shell_words("CFLAGS")?)
            .args(self.settings.level.map(|level| format!("-O{level}")));
        // `-xc` says that a file is C, whatever its extension.
        if self.source.extension().is_some_and(|extension| extension == "c") {
            command.arg(self.source);
        } else {
            command.arg("-xc").arg(self.source).arg("-xnone");
        }
        command.arg("-o").arg(self.executable).args(shell_words("LDFLAGS")?);
        if cfg!(unix) && self.settings.needs_libm {
            command.arg("-lm");
        }
        command.envs(["TMPDIR", "TMP", "TEMP"].map(|variable| (variable, self.folder)));
        Ok(command)
    }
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
fn shell_words(name: &'static str) -> Result<Vec<String>, Error> {
    let value = if cfg!(windows) { variable(name).replace('\\', "\\\\") } else { variable(name) };
    shlex::split(&value).ok_or(Error::UnclosedQuote { variable: name })
}
