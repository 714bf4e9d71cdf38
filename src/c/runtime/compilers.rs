//! Runs C compilers for the tests of the runtime and of the reserved names.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const MINGW: &str = "x86_64-w64-mingw32-gcc";

pub fn is_ci() -> bool {
    std::env::var("CI").is_ok_and(|value| value == "true")
}

/// The commands in `required` under CI, and elsewhere the machine's own compiler.
pub fn compilers(required: &[&str]) -> Vec<String> {
    if is_ci() {
        return required.iter().map(|command| command.to_string()).collect();
    }
    let is_installed = |name: &String| {
        let program = name.split(' ').next().unwrap_or_default();
        Command::new(program).arg("-v").output().is_ok()
    };
    let usual = ["cc", "gcc", "clang", "tcc"].map(String::from);
    let found = std::env::var("CC").into_iter().chain(usual).find(is_installed);
    vec![found.expect("the tests need a C compiler")]
}

/// Runs a compiler in `folder`, and gives its output. It must have nothing to complain about.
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

/// Builds strict C99 without a warning, and gives the executable.
pub fn build(compiler: &str, folder: &Path, arguments: &[impl AsRef<OsStr>]) -> PathBuf {
    let strict = format!("{compiler} -std=c99 -Wall -Wextra -pedantic -o program.exe");
    compile(&strict, folder, arguments);
    folder.join("program.exe")
}

pub fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).replace("\r\n", "\n")
}
