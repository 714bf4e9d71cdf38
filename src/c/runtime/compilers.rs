//! Runs C compilers for the tests of the runtime and of the reserved names.

#[path = "../../../tests/common/installed.rs"]
mod installed;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub use installed::is_ci;

pub const MINGW: &str = "x86_64-w64-mingw32-gcc";

/// The commands in `required` under CI, and elsewhere the machine's own compiler.
pub fn compilers(required: &[&str]) -> Vec<String> {
    let commands = if is_ci() { required } else { &[installed::default_compiler()] };
    commands.iter().map(|&command| command.to_owned()).collect()
}

/// Runs a compiler in `folder`, and returns its output. It must succeed without a warning.
pub fn compile(compiler: &str, folder: &Path, arguments: &[impl AsRef<OsStr>]) -> String {
    let mut words = compiler.split_whitespace();
    let output = Command::new(words.next().unwrap())
        .args(words)
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap_or_else(|error| panic!("{compiler}: {error}"));
    assert!(output.status.success() && output.stderr.is_empty(), "{compiler}: {}", stderr(&output));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Builds strict C99 without a warning, and returns the executable.
pub fn build(compiler: &str, folder: &Path, arguments: &[impl AsRef<OsStr>]) -> PathBuf {
    let strict = format!("{compiler} -std=c99 -Wall -Wextra -pedantic -o program.exe");
    compile(&strict, folder, arguments);
    folder.join("program.exe")
}

pub fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).replace("\r\n", "\n")
}
