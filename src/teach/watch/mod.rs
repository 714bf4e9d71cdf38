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

use crate::ir::{Type, Vocabulary};

/// A site's number is its index times this, plus how many slots it fills. `log.c` relies on that.
const SLOTS_PER_SITE: usize = 16;

/// The statements, conditions and function heads that a program's probes name by number.
#[derive(Debug)]
pub struct Sites {
    /// The first stands for code that has no line.
    all: Vec<Site>,
    vocabulary: Vocabulary,
}

#[derive(Debug, Default)]
struct Site {
    /// 0 if it has none.
    line: usize,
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
    /// It fills one slot.
    Scalar(Type),
    /// The members of a record that are shown, and whether there are more.
    Record(Vec<Shown>, bool),
    /// It cannot be shown, and fills no slot.
    Opaque,
}

impl Sites {
    fn get(&self, number: usize) -> Option<&Site> {
        self.all.get(number / SLOTS_PER_SITE)
    }

    fn line(&self, number: usize) -> Option<usize> {
        self.get(number).map(|site| site.line).filter(|&line| line > 0)
    }
}
