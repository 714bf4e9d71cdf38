//! The runtime's files, cut into pieces.
//!
//! A piece runs from a line `/* piece: NAME... */`, which lists what it defines, to the next.
//! `(inline)` at the end of the list marks functions that are worth inlining.
//! A line that ends in `/* only with NAME */` is left out unless something else uses `NAME`.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

pub static RUNTIME: LazyLock<Runtime> = LazyLock::new(Runtime::load);

pub struct Runtime {
    pieces: Vec<Piece>,
    declared: FxHashSet<&'static str>,
    coded: FxHashSet<&'static str>,
}

pub struct Piece {
    pub half: Half,
    pub is_inline: bool,
    names: Vec<&'static str>,
    text: &'static str,
}

/// Whether a piece is from a `.h` file or a `.c` file.
#[derive(Clone, Copy, PartialEq)]
pub enum Half {
    Declaration,
    Code,
}

impl Runtime {
    /// Every piece, each function after those that it calls.
    pub fn pieces(&self) -> impl DoubleEndedIterator<Item = &Piece> {
        self.pieces.iter()
    }

    pub fn defines(&self, name: &str) -> bool {
        self.declared.contains(name) || self.coded.contains(name)
    }

    /// Whether a piece only announces functions that a piece of code defines.
    pub fn is_prototype(&self, piece: &Piece) -> bool {
        piece.half == Half::Declaration && piece.is_named_in(&self.coded)
    }

    fn load() -> Self {
        let mut pieces = Vec::new();
        for (header, code) in TOPICS {
            let unguarded = header.trim_end().trim_end_matches("#endif");
            pieces.extend(cut(unguarded, Half::Declaration));
            pieces.extend(cut(code, Half::Code));
        }
        let names = |half| {
            pieces.iter().filter(|piece| piece.half == half).flat_map(Piece::names).collect()
        };
        Self { declared: names(Half::Declaration), coded: names(Half::Code), pieces }
    }
}

impl Piece {
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.names.iter().copied()
    }

    pub fn is_named_in(&self, names: &FxHashSet<&str>) -> bool {
        self.names().any(|name| names.contains(name))
    }

    /// The lines for a program in which `used` are used.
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

    /// The lines for any program.
    pub fn all_lines(&self) -> Vec<&'static str> {
        self.text.lines().map(|line| split_condition(line).0).collect()
    }
}

macro_rules! topic {
    ($name:literal) => {
        (
            include_str!(concat!("../../../runtime_c/", $name, ".h")),
            include_str!(concat!("../../../runtime_c/", $name, ".c")),
        )
    };
}

/// Each topic's header and code. A topic uses only those before it.
const TOPICS: [(&str, &str); 16] = [
    (include_str!("../../../runtime_c/basics.h"), ""),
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
    topic!("listen"),
    topic!("trace"),
];

fn cut(file: &'static str, half: Half) -> impl Iterator<Item = Piece> {
    file.split("/* piece: ").skip(1).filter_map(move |piece| {
        let (names, text) = piece.split_once("*/")?;
        let is_inline = names.ends_with("(inline) ");
        let names = names.trim_end_matches("(inline) ").split_whitespace().collect();
        Some(Piece { half, is_inline, names, text: text.trim() })
    })
}

fn split_condition(line: &str) -> (&str, Option<&str>) {
    match line.strip_suffix(" */").and_then(|line| line.split_once(" /* only with ")) {
        Some((code, name)) => (code, Some(name)),
        None => (line, None),
    }
}
