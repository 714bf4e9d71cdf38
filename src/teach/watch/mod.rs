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

/// Of each of the two kinds, for one site.
const MAX_SLOTS: usize = 15;

/// The statements, conditions and function heads that a program's probes name by number.
#[derive(Debug)]
pub struct Sites {
    /// The first stands for code that has no line.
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
    /// By its name.
    Function(String),
    /// By its head, such as `gameLoop()`. Only generated code calls it, so no line does.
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
    /// The number of the site at an index, which says how many slots of each kind `log.c` must log.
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
