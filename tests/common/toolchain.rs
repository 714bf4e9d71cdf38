//! Finds and runs C compilers. CI must have them all; elsewhere one is enough.
//!
//! The unit tests in `src/c` include this file too, so it uses only `std`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

/// The cross-compiler for Windows.
pub const MINGW: &str = "x86_64-w64-mingw32-gcc";

/// Whether the full set of compilers and checks is required.
pub fn is_ci() -> bool {
    std::env::var_os("CI").is_some_and(|value| value == "true")
}

/// Whether a tool is installed. Under CI, its absence fails the test.
pub fn has_tool(name: &str) -> bool {
    let is_installed = Command::new(name).arg("--version").output().is_ok();
    assert!(is_installed || !is_ci(), "CI needs {name}");
    is_installed
}

/// The compiler for tests that need only one.
pub fn default_compiler() -> &'static str {
    static FOUND: LazyLock<Option<&str>> =
        LazyLock::new(|| ["gcc", "clang", "cc", "tcc"].into_iter().find(|name| has_tool(name)));
    FOUND.expect("the tests need a C compiler")
}

/// The commands in `required` under CI, and elsewhere the machine's own compiler.
pub fn compilers(required: &[&str]) -> Vec<String> {
    let commands = if is_ci() { required } else { &[default_compiler()] };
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

/// The standard error of a process, with Unix line endings.
pub fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).replace("\r\n", "\n")
}
