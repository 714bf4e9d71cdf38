//! The operations and types of the runtime's libraries, as tables with one file to a library.
//!
//! The passes know a routine only by its [`Traits`], so adding one takes a row and its code.

use std::ops::BitOr;

/// Declares a library's routines: `/// Meaning.` `Variant = "name" -> "temporary", TRAITS;`.
macro_rules! routines {
    ($table:ident: $(
        $(#[doc = $meaning:literal])+
        $variant:ident = $name:literal -> $result:literal $(, $traits:ident)*;
    )*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $table {
            $($(#[doc = $meaning])+ $variant,)*
        }

        impl $table {
            pub(super) fn facts(self) -> super::Facts {
                match self {
                    $(Self::$variant => super::Facts {
                        name: $name,
                        meaning: concat!($($meaning),+).trim_start(),
                        result_name: $result,
                        traits: super::Traits::NONE $(| super::Traits::$traits)*,
                    },)*
                }
            }
        }

        impl From<$table> for super::Routine {
            fn from(routine: $table) -> Self {
                Self::$table(routine)
            }
        }
    };
}

mod board;
mod calculator;
mod python;
mod safari;
mod textbook;
mod types;
mod values;

pub use board::Board;
pub use calculator::Calculator;
pub use python::Python;
pub use safari::Safari;
pub use textbook::Textbook;
pub use types::{Counting, RuntimeType, Scalar};
pub use values::Values;

/// A part of the runtime that only some programs may use. Its names mean nothing to the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    Board,
    Calculator,
    Python,
    /// It stands alone: a program that has it uses nothing else of the runtime.
    Textbook,
    /// Dynamic values, with the Safari objects among them.
    Values,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    Board(Board),
    Calculator(Calculator),
    Python(Python),
    Textbook(Textbook),
    Values(Values),
    Safari(Safari),
}

pub struct Facts {
    /// Its name in the runtime.
    pub name: &'static str,
    /// What it does, in a sentence for a reader.
    pub meaning: &'static str,
    /// A name for a temporary that holds its result.
    pub result_name: &'static str,
    pub traits: Traits,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Traits(u32);

impl Routine {
    pub fn facts(self) -> Facts {
        match self {
            Self::Calculator(routine) => routine.facts(),
            Self::Board(routine) => routine.facts(),
            Self::Python(routine) => routine.facts(),
            Self::Textbook(routine) => routine.facts(),
            Self::Values(routine) => routine.facts(),
            Self::Safari(routine) => routine.facts(),
        }
    }

    /// For a routine with `FORMATS`, the one that makes an argument for it from a C string.
    pub fn string_converter(self) -> Option<Self> {
        self.has(Traits::FORMATS).then(|| Values::Str.into())
    }

    pub fn has(self, wanted: Traits) -> bool {
        self.facts().traits.0 & wanted.0 != 0
    }
}

impl Traits {
    const NONE: Self = Self(0);
    /// It can stop the program, and so has to know its line.
    pub const FAILS: Self = Self(1);
    /// It reads input or writes output.
    pub const IO: Self = Self(1 << 1);
    pub const RANDOM: Self = Self(1 << 2);
    /// Its result is newly built, and has no owner.
    pub const BUILDS: Self = Self(1 << 3);
    /// Its result is its first operand, or else something that needs no owner.
    pub const PASSES_ON: Self = Self(1 << 4);
    /// It has no operands, and is written as a bare name.
    pub const CONSTANT: Self = Self(1 << 5);
    /// It is written as a member of its one operand.
    pub const MEMBER: Self = Self(1 << 6);
    /// It looks at the runtime's objects, or changes them.
    pub const READS: Self = Self(1 << 7);
    pub const CHANGES: Self = Self(1 << 8);
    /// It may run any function that the program uses as a value.
    pub const CALLS: Self = Self(1 << 9);
    /// It takes a format that holds its literal strings, then a `Value` for each `%s`.
    pub const FORMATS: Self = Self(1 << 10);
    /// It never gives a result, because it always stops the program.
    pub const STOPS: Self = Self(1 << 11);
    /// Its result is a list, whose items are its operands.
    pub const STORES: Self = Self(1 << 12);
    /// What would have followed it may never run, so nothing may change places with it.
    pub const UNWINDS: Self = Self(1 << 13);
    /// Its result lies between its two operands.
    pub const BETWEEN: Self = Self(1 << 14);
    /// Its operands are printed values, for which it takes a format as `printf` does.
    pub const PRINTF: Self = Self(1 << 15);
    /// Its result is an `int`, whatever the size of the program's integers.
    pub const NARROW: Self = Self(1 << 16);
    /// Any of the traits that make it worth running for more than its result.
    pub const ACTS: Self = Self(Self::IO.0 | Self::CHANGES.0 | Self::CALLS.0 | Self::STOPS.0);
}

impl BitOr for Traits {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
