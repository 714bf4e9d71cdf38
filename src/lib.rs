//! Translates FightØn, a teaching language with role-playing words, to readable and checked C.
//!
//! ```
//! let source = br#"START PAUSE(): say("Hello\n"); PLAY END"#;
//! let translation = ft2c::translate("hello.ftn", source, &ft2c::Options::default());
//! assert!(translation.diagnostics().is_empty());
//! assert!(translation.c().is_some_and(|c| c.contains(r#"printf("Hello\n");"#)));
//! ```
//!
//! The default feature `cli` adds the `ft2c` command, and `run_command_line`, which runs it.

// Only `cli` calls the formatter, the index for editors and the pages of `explain`.
// The default build still reports code that nothing uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod c;
#[cfg(feature = "cli")]
mod cli;
mod diagnostic;
#[cfg(feature = "cli")]
mod failure;
mod ir;
mod lang;
mod limits;
#[cfg(feature = "cli")]
mod lsp;
mod passes;
mod source;
mod teach;
#[cfg(feature = "cli")]
mod toolchain;
mod translate;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use diagnostic::{Diagnostic, Severity};
pub use source::Position;
pub use translate::{Options, Translation, translate};
