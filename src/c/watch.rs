//! Puts `runtime_c/watch.h`, which wraps `printf` so that no output is silently lost, before the C
//! that `run` and `build` compile. Nobody reads that C.

use super::text;
use crate::source::printable;

/// How closely to watch the program's output. A write that fails always ends the program.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Watch {
    Failures,
    /// Also flush the output when a signal stops the program.
    Signals,
    /// Also flush after every write, for a terminal.
    Terminal,
}

/// `c` with `watch.h` before it. `#line 1` keeps its line numbers, which run-time errors use.
pub fn watched(c: &str, source_name: &str, watch: Watch) -> String {
    format!(
        "#define __FT_NAME {}\n#define __FT_SIGNALS {}\n#define __FT_EAGER {}\n{}#line 1\n{c}",
        text::string(&printable(source_name)),
        u8::from(watch >= Watch::Signals),
        u8::from(watch >= Watch::Terminal),
        include_str!("../../runtime_c/watch.h"),
    )
}
