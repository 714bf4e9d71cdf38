//! The runtime's files, cut into *pieces*: the units that a program gets only if it uses them.
//!
//! A piece runs from a line `/* piece: NAME... */`, which lists what it defines, to the next.
//! `(inline)` at the end of the list marks functions that are worth inlining.
//! A line that ends in `/* only with NAME */` is left out unless something else uses `NAME`.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::ir::Library;

/// Every piece, each function after those that it calls.
pub static PIECES: LazyLock<Vec<Piece>> = LazyLock::new(|| MODULES.iter().flat_map(cut).collect());

pub struct Piece {
    /// `None` if every program may use it.
    pub library: Option<Library>,
    pub kind: PieceKind,
    pub is_inline: bool,
    names: Vec<&'static str>,
    text: &'static str,
}

/// Whether a piece is from a `.h` file or a `.c` file.
#[derive(Clone, Copy, PartialEq)]
pub enum PieceKind {
    Declaration,
    Code,
}

impl Piece {
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.names.iter().copied()
    }

    pub fn is_named_in(&self, names: &FxHashSet<&str>) -> bool {
        self.names().any(|name| names.contains(name))
    }

    /// Its lines for a program that uses the names in `used`. Those under `#ifdef FT_QUOTES_SOURCE`
    /// are kept only with `quotes_source`.
    pub fn lines(&self, used: &FxHashSet<&str>, quotes_source: bool) -> Vec<&'static str> {
        let mut lines = Vec::new();
        let mut is_quoting = false;
        for (line, condition) in self.text.lines().map(split_condition) {
            if line == "#ifdef FT_QUOTES_SOURCE" || (is_quoting && line == "#endif") {
                is_quoting = !is_quoting;
            } else if (quotes_source || !is_quoting)
                && condition.is_none_or(|name| used.contains(name))
            {
                lines.push(line);
            }
        }
        lines
    }

    /// Its lines, the optional ones included.
    pub fn all_lines(&self) -> Vec<&'static str> {
        self.text.lines().map(|line| split_condition(line).0).collect()
    }
}

fn cut(module: &Module) -> Vec<Piece> {
    let unguarded = module.header.trim_end().trim_end_matches("#endif");
    let mut pieces = Vec::new();
    for (file, kind) in [(unguarded, PieceKind::Declaration), (module.code, PieceKind::Code)] {
        for (names, text) in file.split("/* piece: ").skip(1).filter_map(|it| it.split_once("*/")) {
            let is_inline = names.ends_with("(inline) ");
            let names = names.trim_end_matches("(inline) ").split_whitespace().collect();
            pieces.push(Piece {
                library: module.library,
                kind,
                is_inline,
                names,
                text: text.trim(),
            });
        }
    }
    pieces
}

/// Splits `code /* only with NAME */` into the code and the name.
pub fn split_condition(line: &str) -> (&str, Option<&str>) {
    match line.strip_suffix(" */").and_then(|line| line.split_once(" /* only with ")) {
        Some((code, name)) => (code, Some(name)),
        None => (line, None),
    }
}

/// A `.h` file of `runtime_c` and its `.c` file.
pub struct Module {
    library: Option<Library>,
    pub header: &'static str,
    pub code: &'static str,
}

macro_rules! module {
    ($name:literal) => {
        module!($name, None)
    };
    ($name:literal in $library:ident) => {
        module!($name, Some(Library::$library))
    };
    ($name:literal, $library:expr) => {
        Module {
            library: $library,
            header: include_str!(concat!("../../../runtime_c/", $name, ".h")),
            code: include_str!(concat!("../../../runtime_c/", $name, ".c")),
        }
    };
}

/// In dependency order: a module uses only those before it.
pub const MODULES: &[Module] = &[
    Module { library: None, header: include_str!("../../../runtime_c/basics.h"), code: "" },
    module!("places"),
    module!("errors"),
    module!("clocks"),
    module!("text"),
    module!("hovers"),
    module!("maths"),
    module!("arrays"),
    module!("stack"),
    module!("dice"),
    module!("table"),
    module!("draft"),
    module!("measure"),
    module!("owners"),
    module!("ropes"),
    module!("formats"),
    module!("letters"),
    module!("numerals"),
    module!("listen"),
    module!("trace"),
    module!("textbook/input" in Textbook),
    module!("textbook/numbers" in Textbook),
    module!("textbook/text" in Textbook),
    module!("textbook/numerals" in Textbook),
    module!("calculator/numbers" in Calculator),
    module!("python/floors" in Python),
    module!("python/powers" in Python),
    module!("python/reals" in Python),
    module!("python/nulls" in Python),
    module!("values/tags" in Values),
    module!("values/heap" in Values),
    module!("values/collector" in Values),
    module!("values/strings" in Values),
    module!("values/arrays" in Values),
    module!("values/mistakes" in Values),
    module!("values/functions" in Values),
    module!("values/safari/names" in Values),
    module!("values/safari/collections" in Values),
    module!("values/safari/zones" in Values),
    module!("values/safari/catching" in Values),
    module!("values/safari/teams" in Values),
    module!("values/printing" in Values),
    module!("values/operators" in Values),
    module!("values/equality" in Values),
    module!("values/input" in Values),
    module!("board/ints" in Board),
    module!("board/values" in Board),
    module!("board/trees" in Board),
    module!("board/pieces" in Board),
    module!("board/board" in Board),
    module!("board/lists" in Board),
    module!("board/order" in Board),
    module!("board/turns" in Board),
    module!("board/lines" in Board),
    module!("board/prompts" in Board),
    module!("board/reclaiming" in Board),
];
