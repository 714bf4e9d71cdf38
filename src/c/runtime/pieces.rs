//! The runtime's files, cut into pieces.
//!
//! A piece runs from a line `/* piece: NAME... */`, which lists what it defines, to the next.
//! `(inline)` at the end of the list marks functions that are worth inlining.
//! A line that ends in `/* only with NAME */` is left out unless something else uses `NAME`.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::topics::{TOPICS, Topic};
use crate::ir::Library;

/// Every piece, each function after those that it calls.
pub static PIECES: LazyLock<Vec<Piece>> = LazyLock::new(|| TOPICS.iter().flat_map(cut).collect());

pub struct Piece {
    /// `None` if every program may use it.
    pub library: Option<Library>,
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

fn cut(topic: &Topic) -> impl Iterator<Item = Piece> {
    let unguarded = topic.header.trim_end().trim_end_matches("#endif");
    [(unguarded, Half::Declaration), (topic.code, Half::Code)].into_iter().flat_map(
        |(file, half)| {
            let library = topic.library;
            file.split("/* piece: ").skip(1).filter_map(move |piece| {
                let (names, text) = piece.split_once("*/")?;
                let is_inline = names.ends_with("(inline) ");
                let names = names.trim_end_matches("(inline) ").split_whitespace().collect();
                Some(Piece { library, half, is_inline, names, text: text.trim() })
            })
        },
    )
}

fn split_condition(line: &str) -> (&str, Option<&str>) {
    match line.strip_suffix(" */").and_then(|line| line.split_once(" /* only with ")) {
        Some((code, name)) => (code, Some(name)),
        None => (line, None),
    }
}
