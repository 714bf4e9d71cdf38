//! Puts `runtime_c/watch` before the C that `run`, `build` and `test` compile. Nobody reads that C.

use super::runtime::{self, SharedRuntime};
use super::text;
use crate::source::printable;

/// How closely to watch a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Watch {
    /// Only end the program when a write to its output fails. Every other level does this too.
    Failures,
    /// Also stop a debugger at a run-time error.
    Debugger,
    /// For a program with probes. It writes its log to the file named by [`LOG_VARIABLE`], and
    /// flushes its output when a signal stops it.
    Probes,
    /// As `Probes`, and also flush after every write.
    Terminal,
    /// For a program with probes and a [`SharedRuntime`]. It mixes its log into its output, and
    /// keeps to the limits in [`MILLISECONDS_VARIABLE`] and [`BYTES_VARIABLE`].
    Transcript,
}

pub const LOG_VARIABLE: &str = "FT2C_LOG";
/// The environment variable that limits a program's processor time.
pub const MILLISECONDS_VARIABLE: &str = "FT2C_MILLISECONDS";
/// The environment variable that limits a program's memory, not counting the stack.
pub const BYTES_VARIABLE: &str = "FT2C_BYTES";

const FUNCTIONS: &str = concat!(
    include_str!("../../runtime_c/watch/log.c"),
    include_str!("../../runtime_c/watch/output.c")
);

/// `#line 1` keeps the line numbers of `c`, which run-time errors use.
pub fn watched(c: &str, source_name: &str, watch: Watch) -> String {
    let name = text::string(&printable(source_name));
    let functions = if watch == Watch::Transcript { "" } else { FUNCTIONS };
    format!("{}const char __ft_source_name[] = {name};\n{functions}#line 1\n{c}", head(watch))
}

impl SharedRuntime {
    /// The C to link with programs under [`Watch::Transcript`], and whether it needs `-lm`.
    pub fn watched(&self) -> (String, bool) {
        let (code, needs_libm) = self.code();
        let marking = include_str!("../../runtime_c/watch/marking.c");
        ([&head(Watch::Transcript), FUNCTIONS, &code, marking].concat(), needs_libm)
    }
}

fn head(watch: Watch) -> String {
    let settings = [
        ("PROBES", !matches!(watch, Watch::Failures | Watch::Debugger)),
        ("EAGER", watch == Watch::Terminal),
        ("TRANSCRIPT", watch == Watch::Transcript),
        ("DEBUG", watch == Watch::Debugger),
    ];
    let defines =
        settings.map(|(name, is_on)| format!("#define __FT_{name} {}\n", u8::from(is_on)));
    let console = if watch == Watch::Transcript { String::new() } else { runtime::console() };
    defines.concat() + &console + include_str!("../../runtime_c/watch/watch.h")
}
