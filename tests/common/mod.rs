//! What the test binaries share. Declare it as `pub mod common;`, since none uses all of it.

mod compilers;
mod folder;
mod process;
mod python;
pub mod toolchain;

pub use compilers::Build;
pub use folder::Folder;
pub use process::{Ran, Running, TIME_LIMIT};
pub use python::python_repr;
pub use toolchain::{default_compiler, has_tool, is_ci};

/// A whole program whose `PAUSE` holds the statements.
pub fn program(statements: &str) -> String {
    format!("START\nPAUSE():\n{statements}\nPLAY\nEND\n")
}

/// Whether `FT2C_BLESS=1` asks for stale expected text to be rewritten.
pub fn is_blessing() -> bool {
    std::env::var_os("FT2C_BLESS").is_some_and(|value| value == "1")
}

/// The extension of each language.
pub const EXTENSIONS: [&str; 5] = ["ftn", "let", "jypa", "pukimo", "grid"];

/// Whether a file is a program in one of the languages.
pub fn is_program(path: &std::path::Path) -> bool {
    EXTENSIONS.iter().any(|it| path.extension() == Some(it.as_ref()))
}
