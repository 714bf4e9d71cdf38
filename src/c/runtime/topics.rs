//! The runtime's files.

use crate::ir::Library;

pub struct Topic {
    /// `None` if every program may use it.
    pub library: Option<Library>,
    pub header: &'static str,
    pub code: &'static str,
}

macro_rules! topic {
    ($name:literal) => {
        topic!($name, None)
    };
    ($name:literal in $library:ident) => {
        topic!($name, Some(Library::$library))
    };
    ($name:literal, $library:expr) => {
        Topic {
            library: $library,
            header: include_str!(concat!("../../../runtime_c/", $name, ".h")),
            code: include_str!(concat!("../../../runtime_c/", $name, ".c")),
        }
    };
}

/// A topic uses only those before it.
pub const TOPICS: &[Topic] = &[
    Topic { library: None, header: include_str!("../../../runtime_c/basics.h"), code: "" },
    topic!("places"),
    topic!("errors"),
    topic!("clocks"),
    topic!("text"),
    topic!("hovers"),
    topic!("maths"),
    topic!("arrays"),
    topic!("stack"),
    topic!("dice"),
    topic!("table"),
    topic!("draft"),
    topic!("measure"),
    topic!("owners"),
    topic!("ropes"),
    topic!("formats"),
    topic!("letters"),
    topic!("numerals"),
    topic!("listen"),
    topic!("trace"),
    topic!("textbook/input" in Textbook),
    topic!("textbook/numbers" in Textbook),
    topic!("textbook/text" in Textbook),
    topic!("textbook/numerals" in Textbook),
    topic!("calculator/numbers" in Calculator),
    topic!("python/floors" in Python),
    topic!("python/powers" in Python),
    topic!("python/reals" in Python),
    topic!("python/nulls" in Python),
    topic!("values/tags" in Values),
    topic!("values/heap" in Values),
    topic!("values/collector" in Values),
    topic!("values/strings" in Values),
    topic!("values/arrays" in Values),
    topic!("values/mistakes" in Values),
    topic!("values/functions" in Values),
    topic!("values/safari/collections" in Values),
    topic!("values/safari/zones" in Values),
    topic!("values/safari/catching" in Values),
    topic!("values/safari/teams" in Values),
    topic!("values/printing" in Values),
    topic!("values/operators" in Values),
    topic!("values/equality" in Values),
    topic!("values/input" in Values),
    topic!("board/ints" in Board),
    topic!("board/values" in Board),
    topic!("board/pieces" in Board),
    topic!("board/board" in Board),
    topic!("board/lists" in Board),
    topic!("board/order" in Board),
    topic!("board/turns" in Board),
    topic!("board/lines" in Board),
    topic!("board/prompts" in Board),
    topic!("board/reclaiming" in Board),
];
