//! Tells where a run went wrong: the statement, its values, and the calls that led to it.
//!
//! `probes` makes the program keep a shadow stack of *sites*, and `runtime_c/watch` writes that to a
//! log when the program fails or is stopped. `log` reads it back, and `report` puts it in words.

mod log;
mod probes;
mod report;
mod subjects;

pub use log::{Log, Stop};
pub use probes::add_probes;
pub use report::quoted_line;

use std::ops::RangeInclusive;

use crate::ir::{Type, Vocabulary};

/// A *slot* of the shadow stack holds a value's copy or its address. A site may fill this many of
/// each kind, since `number_of` has four bits for each count.
const MAX_SLOTS: usize = 15;

/// The statements, conditions and function heads that a program's probes name by number.
#[derive(Debug)]
pub struct Sites {
    /// Site 0 stands for code that has no source line.
    all: Vec<Site>,
    vocabulary: Vocabulary,
}

#[derive(Debug, Default)]
struct Site {
    /// Its first and last line, if it has any.
    lines: Option<RangeInclusive<usize>>,
    /// A statement's variables, or a function's parameters.
    values: Vec<Shown>,
    /// Only for a function's head.
    function: Option<Callee>,
}

#[derive(Debug)]
enum Callee {
    Function(String),
    /// Holds its head, such as `gameLoop()`, not a name. Only generated code calls a handler.
    Handler(String),
}

/// A value with a label, such as `hp` or `party[i]`.
#[derive(Debug)]
struct Shown {
    label: String,
    shape: Shape,
}

#[derive(Debug)]
enum Shape {
    /// A slot has a copy of it.
    Copy(Type),
    /// A slot has its address.
    Address,
    /// The members of a record that are shown, and whether there are more.
    Record(Vec<Shown>, bool),
    /// It cannot be shown, and fills no slot.
    Opaque,
}

impl Sites {
    /// Packs a site's index in `all` with its two slot counts, which tell `log.c` how much to log.
    fn number_of(index: usize, (copies, addresses): (usize, usize)) -> usize {
        index << 8 | addresses << 4 | copies
    }

    fn get(&self, number: usize) -> Option<&Site> {
        self.all.get(number >> 8)
    }

    fn line(&self, number: usize) -> Option<usize> {
        self.get(number)?.lines.as_ref().map(|lines| *lines.start())
    }
}
