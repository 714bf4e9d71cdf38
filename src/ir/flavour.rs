//! The kinds of C that a program can become, and how textbook C may differ from its source.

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

/// A way in which a textbook program may behave unlike its source, as `docs/textbook-c.md` lists.
/// To *trust* something is to leave it unchecked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Difference {
    TrustsInput,
    TrustsArithmetic,
    TrustsIndexes,
    TrustsRecursion,
    TrustsReturns,
    /// Floats are printed with `%g`.
    Floats,
    /// Random numbers come from C's `rand`.
    Dice,
    /// Strings are measured in bytes, not characters.
    Bytes,
    /// Strings made at run time are never freed.
    Leaks,
    /// Integers have only 32 bits.
    SmallIntegers,
}

/// The bytes in a `Type::Buffer`. `runtime_c/textbook/input.h` has the same number.
pub const BUFFER_BYTES: u64 = 100;
