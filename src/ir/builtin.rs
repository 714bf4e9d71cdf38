use std::ops::RangeInclusive;

use super::routines::Descriptor;
use super::{Routine, Traits, Type};

/// An operation that the runtime or C itself carries out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// Reads a line as the expression's type.
    Input,
    /// A character as a string, which is empty for the null character.
    CharText,

    /// A random integer from the first operand to the second, both included.
    Roll,
    /// A random float, at least 0 and below 1.
    Chance,
    /// This, `Min`, `Max` and `Power` give the type that they take, integer or float.
    Abs,
    Min,
    Max,
    Power,
    Floor,
    Round,
    SquareRoot,

    /// The number of code points in a string.
    Length,
    /// A new string: what printing the operands would print.
    Join,
    /// `slice(text, from, to)`: the characters from index `from` up to, but not including, `to`.
    Slice,
    CharAt,
    CharCode,
    /// The character that has an ASCII code. `CharCode` goes the other way.
    CodeChar,
    /// What printing the first operand would print, with spaces on one side up to a width.
    Pad(Side),
    /// A float as text, with the second operand's number of decimals.
    Decimals,
    /// This and `Lower` give the type that they take, string or character.
    Upper,
    Lower,
    /// A string as a number of the expression's type, by the rules of `Input`.
    Parse,
    Helper(&'static Helper),

    // Only the formats pass makes these.
    /// A value with its `printf` layout. It appears only as a value of a print or a `Join`, or as
    /// the first operand of a `Directive::Width`.
    Directive(Directive),
    /// An integer as a `printf` width: 0 if it is negative.
    ToWidth,
    /// An integer as a number of decimals, which must be in `DECIMALS`.
    ToPrecision,

    // Only the textbook passes make these, which are C's own operators.
    /// `&place`
    Address,
    /// `(int)`, of a length or a character, which always fits.
    AsInt,
    /// `a ? b : c`, where `b` and `c` need no temporaries.
    Choose,
    /// `sizeof *pointer`
    ElementSize,
    /// `text[i]`
    Subscript,

    /// C's comma operator. Only `teach/watch` makes it, after the passes.
    Sequence,

    /// An operation of one of the libraries.
    Routine(Routine),

    // Only `ownership` and `cleanup` make the rest. `Keep` to `Discard` take any built value.
    /// `Input`, as a reference-counted string that has no owner (counted reference) yet.
    BuiltInput,
    /// The text that a string's `+=` appends: what printing the operands would print.
    Suffix,
    /// Adds an owner to a value, and gives it. As a statement, it has the type `Nothing`.
    Keep,
    /// Removes an owner, and frees the value if that was its last.
    Drop,
    /// Removes an owner without freeing, and gives the value, so that it can be returned.
    HandOver,
    /// Frees a value if it has no owner.
    Discard,
}

/// A pure built-in with one C function in the runtime and another in textbook C. The passes know
/// only its traits, and that a string from it is ASCII if its operands are.
#[derive(PartialEq, Eq)]
pub struct Helper {
    pub name: &'static str,
    /// A name for a temporary that holds its result.
    pub result_name: &'static str,
    /// Any of `FAILS`, `BUILDS` and `SEARCHES`. A helper that fails or builds is passed `__LINE__`.
    pub traits: Traits,
    pub textbook: Descriptor,
}

impl std::fmt::Debug for Helper {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// How `printf` lays out a value, the first operand. A second operand is the width or precision,
/// and fits an `int`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    /// `%6lld` or `%-12s`, by the side on which the spaces go.
    Width(Side),
    /// `%.2f`
    Fixed,
    /// `%g`
    General,
    /// `%.3s`
    Prefix,
}

/// The numbers of decimals that `Builtin::Decimals` accepts.
pub const DECIMALS: RangeInclusive<i64> = 0..=15;

/// The field widths that `printf` can take. `FT_MOST_BYTES` in the runtime has the same limit.
pub const WIDTHS: RangeInclusive<i64> = 0..=2_000_000_000;

impl Builtin {
    /// Whether it can fail when its result has type `ty`. It is false for `ToWidth` and
    /// `ToPrecision`, which can fail, because `passes::formats` marks those as checked itself.
    pub fn can_fail_on(self, ty: Type) -> bool {
        match self {
            Self::Abs | Self::Power => ty.is_integer(),
            Self::Roll | Self::Floor | Self::Round | Self::SquareRoot => true,
            Self::Slice | Self::CharAt | Self::CodeChar | Self::Parse => true,
            _ => self.has(Traits::FAILS),
        }
    }

    /// Whether its result, of this type, is newly allocated and reference-counted.
    pub fn builds(self, ty: Type) -> bool {
        match self {
            Self::Upper | Self::Lower => ty == Type::Str,
            Self::Join | Self::Slice | Self::Pad(_) | Self::Decimals => true,
            Self::BuiltInput => true,
            _ => self.has(Traits::BUILDS),
        }
    }

    /// Whether it is a routine or a helper with one of the traits.
    pub fn has(self, traits: Traits) -> bool {
        match self {
            Self::Routine(routine) => routine.has(traits),
            Self::Helper(helper) => helper.traits.intersects(traits),
            _ => false,
        }
    }

    pub fn result_name(self) -> &'static str {
        match self {
            Self::Input | Self::BuiltInput => "input",
            Self::Roll => "rolled",
            Self::Chance => "luck",
            Self::Abs => "magnitude",
            Self::Min => "smaller",
            Self::Max => "larger",
            Self::Power => "power",
            Self::Floor | Self::Round => "rounded",
            Self::SquareRoot => "root",
            Self::Length => "length",
            Self::Join => "joined",
            Self::Slice => "part",
            Self::CharAt | Self::CodeChar => "character",
            Self::CharCode => "code",
            Self::Pad(_) => "padded",
            Self::Upper => "upper_case",
            Self::Lower => "lower_case",
            Self::Parse => "number",
            Self::Helper(helper) => helper.result_name,
            Self::ToWidth => "width",
            Self::ToPrecision => "places",
            Self::Routine(routine) => routine.facts().result_name,
            _ => "text",
        }
    }
}
