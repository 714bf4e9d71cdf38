//! Translates FightØn, a teaching language with role-playing words, to readable and checked C.
//!
//! ```
//! let source = br#"START PAUSE(): say("Hello\n"); PLAY END"#;
//! let translation = ft2c::translate("hello.ftn", source, &ft2c::Options::default());
//! assert!(translation.diagnostics().is_empty());
//! assert!(translation.c().is_some_and(|c| c.contains(r#"printf("Hello\n");"#)));
//! ```

mod c;
mod cli;
mod diagnostic;
mod inspect;
mod ir;
mod lang;
mod limits;
mod lsp;
mod passes;
mod source;
mod teach;
mod toolchain;
mod translate;

pub use cli::run_command_line;
pub use diagnostic::{Diagnostic, Severity};
pub use source::Position;
pub use translate::{Options, Translation, translate};
