//! The C compiler's command line.

use std::path::Path;
use std::process::Command;
use std::{env, io};

use super::compiler::{Job, Product, did_not_start};
use crate::failure::Failure;

/// As much as Linux gives.
const WINDOWS_STACK_BYTES: usize = 8 << 20;

/// `name` is the user's command, perhaps with arguments.
pub fn for_job(name: &str, job: &Job) -> Result<Command, Failure> {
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
    // On Windows it starts in another folder.
    let is_relative = cfg!(windows) && tool.path().components().count() > 1;
    let program = std::path::absolute(tool.path()).ok().filter(|_| is_relative);
    let mut command = Command::new(program.as_deref().unwrap_or(tool.path()));
    command.envs(tool.get_envs()).args(arguments.split_whitespace());
    let own_flags = [arguments, &variable("CFLAGS")].join(" ");
    if !arguments.split_whitespace().any(|word| word.starts_with("-O")) {
        command.arg(format!("-O{}", settings.default_level));
    }
    command
        .args(variable("CPPFLAGS").split_ascii_whitespace())
        .args(settings.debug.then_some("-g"))
        .args(shell_words("CFLAGS")?)
        .args(settings.level.as_ref().map(|level| format!("-O{level}")));
    // gcc 4, which Dev-C++ ships, would otherwise expect the C of 1989.
    command.args((!own_flags.contains("-std=")).then_some("-std=gnu99"));
    let name = tool.path().file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    // Windows gives 1 MB unless asked. clang may use Microsoft's linker, which lacks this flag.
    let sets_stack = (cfg!(windows) || name.contains("mingw")) && !name.contains("clang");
    command.args(sets_stack.then(|| format!("-DFT_STACK_SIZE={WINDOWS_STACK_BYTES}")));

    // MinGW and tcc cannot open a path with some letters, such as those of the user's name.
    let folder = if cfg!(windows) { Path::new(".") } else { job.workspace.folder.path() };
    let inside = |path: &Path| folder.join(path.file_name().unwrap_or_default());
    if cfg!(windows) {
        command.current_dir(job.workspace.folder.path());
    }
    // `-xc` says that a file is C, whatever its extension, and even to g++.
    if source.extension().is_some_and(|extension| extension == "c") && !name.contains("++") {
        command.arg(inside(source));
    } else {
        command.arg("-xc").arg(inside(source)).arg("-xnone");
    }
    if let Product::Executable(object) = job.product {
        command.args(object.map(inside)).arg("-o").arg(inside(&job.output));
        command.args(sets_stack.then(|| format!("-Wl,--stack={WINDOWS_STACK_BYTES}")));
        command.args(shell_words("LDFLAGS")?);
        command.args((cfg!(unix) && settings.needs_libm).then_some("-lm"));
    } else {
        command.arg("-c").arg("-o").arg(inside(&job.output));
    }
    // The temporary files of a compiler that is killed are then removed with the folder.
    command.envs(["TMPDIR", "TMP", "TEMP"].map(|variable| (variable, folder)));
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
