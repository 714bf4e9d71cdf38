//! Finds this machine's tools. CI must have them all; elsewhere one C compiler is enough.
//!
//! The unit tests in `src/c` include this file too, so it uses only `std`.

use std::process::Command;
use std::sync::LazyLock;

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
