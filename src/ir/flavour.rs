//! The kinds of C that a program can become.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flavour {
    #[default]
    Checked,
    /// The checked C without its overflow, division, index and recursion checks.
    Plain,
    /// What a first course in C would print: no checks, and C's own library.
    Textbook,
}

impl Flavour {
    pub fn name(self) -> &'static str {
        match self {
            Self::Checked => "checked",
            Self::Plain => "plain",
            Self::Textbook => "textbook",
        }
    }
}

/// A way in which a textbook program may behave unlike its source. `docs/textbook-c.md` has the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Difference {
    TrustsInput,
    TrustsArithmetic,
    TrustsIndexes,
    TrustsRecursion,
    TrustsReturns,
    Floats,
    Dice,
    Bytes,
    Leaks,
    SmallIntegers,
}

/// The bytes in a `Type::Buffer`. `runtime_c/textbook/input.h` has the same number.
pub const BUFFER_BYTES: u64 = 100;
