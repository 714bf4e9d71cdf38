//! Follows a run step by step.
//!
//! `instrument` makes the program emit *events*, which name *sites* by number. `decode` reads them
//! back, and `render` puts them in words.

mod decode;
mod instrument;
mod quests;
mod render;
mod reporters;
#[cfg(test)]
mod tests;
mod words;

pub use decode::{Decoder, Event, Piece};
pub use instrument::trace;
pub use render::Renderer;
use smol_str::SmolStr;

use crate::ir::{RecordId, Table, Type, VariableId};
use crate::source::Span;

/// The byte that starts an event. No message of the runtime has it.
const EVENT_START: u8 = 0x1E;

/// What a traced program's events refer to.
#[derive(Debug, Default)]
pub struct Sites {
    all: Vec<Site>,
    /// The program's variables, and the members of its records.
    variables: Table<VariableId, Variable>,
    members: Table<RecordId, Vec<VariableId>>,
    member_sign: &'static str,
    /// The names of all the author's functions, traced or not.
    pub quests: Vec<SmolStr>,
}

#[derive(Debug)]
struct Site {
    span: Span,
    kind: SiteKind,
}

#[derive(Debug)]
enum SiteKind {
    Statement,
    /// The head of a loop or of an `if`'s arm, such as `flight (hp > 0) {`, whenever it is reached.
    Head(Span),
    /// A value that the next `Test` of this call depends on.
    Operand(Type),
    /// A condition, or the subject of a switch.
    Test(Type),
    Call(SmolStr, Vec<VariableId>), // The function's name and its parameters.
    Return(SmolStr, Option<Type>),  // The function's name and its result's type.
    Declare {
        variable: VariableId,
        /// If not, it is an array or a record that starts as all zeros.
        has_value: bool,
        /// A local lives while its call's events come from sites between this one and `scope_end`,
        /// which is not included. A global's is `usize::MAX`.
        scope_end: usize,
    },
    Store(Target),
    Input(Target),
    Output,
}

/// A place, without the values of its indexes.
#[derive(Debug)]
struct Target {
    variable: VariableId,
    path: Vec<Step>,
    ty: Type,
}

#[derive(Debug, PartialEq)]
enum Step {
    Index,
    Member(VariableId),
}

#[derive(Debug)]
struct Variable {
    name: SmolStr,
    ty: Type,
    /// `None` for a size that is known only at run time.
    dimensions: Vec<Option<i64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Int(i64),
    Float(f64),
    Bool(bool),
    Char(u8),
    /// At most its first 200 bytes.
    Str {
        start: Vec<u8>,
        is_cut: bool,
    },
    /// Its first elements, as many as `most_elements` allows.
    Array(Vec<Value>),
    Record(Vec<Value>),
}

/// How much of each dimension an event carries of a whole array. A store reaches any element.
fn most_elements(dimensions: usize) -> i64 {
    match dimensions {
        1 => 200,
        2 => 20,
        _ => 10,
    }
}
