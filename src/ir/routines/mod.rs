//! Routines: the operations of the runtime that the passes know only by a description.
//!
//! Each language declares those that it needs with [`routines!`], so adding one takes a row and its C.

mod textbook;
mod types;

use std::ops::BitOr;

pub use textbook::Textbook;
pub use types::{Counting, RuntimeType, Scalar};

use super::{Expr, ExprKind, Type};

/// Declares an enum of routines, each of which converts to a [`Routine`].
///
/// ```text
/// routines! { Dice:
///     /// What it does, for a student.
///     Roll = "name_in_c"(low: Int, high: Int) -> Int as "name_for_a_temporary", FAILS, RANDOM;
/// }
/// ```
///
/// `Int` here is a [`Shape`], and `FAILS` and `RANDOM` are [`Traits`].
macro_rules! routines {
    ($table:ident: $(
        $(#[doc = $meaning:literal])+
        $variant:ident = $name:literal($($parameter:ident: $shape:ident),*) -> $result:ident
            $(as $result_name:literal)? $(, $traits:ident)*;
    )*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $table {
            $($(#[doc = $meaning])+ $variant,)*
        }

        const _: () = {
            use $crate::ir::routines::{Descriptor, Routine, Shape, Traits};

            static ROWS: &[Descriptor] = &[$(Descriptor {
                name: $name,
                meaning: concat!($($meaning),+).trim_ascii_start(),
                parameters: &[$((stringify!($parameter), Shape::$shape)),*],
                result: Shape::$result,
                result_name: [$($result_name,)? "nothing"][0],
                traits: Traits::union(&[$(Traits::$traits),*]),
            }),*];

            impl $table {
                pub const fn routine(self) -> Routine {
                    Routine(&ROWS[self as usize])
                }
            }

            impl From<$table> for Routine {
                fn from(row: $table) -> Self {
                    row.routine()
                }
            }

            impl TryFrom<Routine> for $table {
                type Error = ();

                fn try_from(routine: Routine) -> Result<Self, ()> {
                    let row = ROWS.element_offset(routine.0).ok_or(())?;
                    Ok([$(Self::$variant),*][row])
                }
            }
        };
    };
}
pub(crate) use routines;

/// A part of the runtime that only some programs may use. Other programs may reuse its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    /// GRID's.
    Board,
    /// Let's.
    Calculator,
    /// Jypa's.
    Python,
    /// It stands alone: a program that has it uses nothing else of the runtime.
    Textbook,
    /// PukiMO's dynamically typed values, and its built-in objects such as `SafariZone`.
    Values,
}

/// A row of a `routines!` table. Two are equal only if they have the same address.
#[derive(Clone, Copy, Eq)]
pub struct Routine(pub &'static Descriptor);

#[derive(PartialEq, Eq)]
pub struct Descriptor {
    /// Its name in the runtime.
    pub name: &'static str,
    /// What it does, in a sentence for a reader.
    pub meaning: &'static str,
    pub parameters: &'static [(&'static str, Shape)],
    /// A call whose result is unused may have the type `Nothing` instead.
    pub result: Shape,
    /// A name for a temporary that holds its result. It is `nothing` in a row without `as`.
    pub result_name: &'static str,
    pub traits: Traits,
}

/// The types that a routine takes or gives in one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// An integer of either width: `Type::Int` or `Type::Int32`.
    Int,
    Float,
    Bool,
    Char,
    Str,
    Reference,
    List,
    /// Any `RuntimeType`.
    Runtime,
    Nothing,
    /// A type given as an operand: an `ExprKind::TypeName`.
    Type,
    Function,
    Any,
    /// Comes last, and stands for any number of operands.
    Rest,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Traits(u32);

impl Routine {
    pub fn facts(self) -> &'static Descriptor {
        self.0
    }

    pub fn has(self, wanted: Traits) -> bool {
        self.0.traits.intersects(wanted)
    }

    /// Whether the operands, and the call's own type, fit the signature.
    pub fn accepts(self, operands: &[Expr], call: &Expr) -> bool {
        let parameters = self.0.parameters;
        let is_counted_right = match parameters {
            [fixed @ .., (_, Shape::Rest)] => operands.len() >= fixed.len(),
            _ => operands.len() == parameters.len(),
        };
        is_counted_right
            && parameters.iter().zip(operands).all(|((_, shape), operand)| shape.fits(operand))
            && (call.ty == Type::Nothing || self.0.result.fits(call))
    }

    pub fn position_of(self, parameter: &str) -> Option<usize> {
        self.0.parameters.iter().position(|(name, _)| *name == parameter)
    }
}

impl PartialEq for Routine {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl std::fmt::Debug for Routine {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.0.name)
    }
}

impl Shape {
    fn fits(self, value: &Expr) -> bool {
        self == match (&value.kind, value.ty) {
            _ if matches!(self, Self::Any | Self::Rest) => self,
            (ExprKind::TypeName(_), _) => Self::Type,
            (ExprKind::Function(_), _) => Self::Function,
            (_, Type::Int | Type::Int32) => Self::Int,
            (_, Type::Float) => Self::Float,
            (_, Type::Bool) => Self::Bool,
            (_, Type::Char) => Self::Char,
            (_, Type::Str | Type::Buffer) => Self::Str,
            (_, Type::Reference(_)) => Self::Reference,
            (_, Type::List(_)) => Self::List,
            (_, Type::Runtime(_)) => Self::Runtime,
            (_, Type::Record(_)) => Self::Any,
            (_, Type::Nothing) => Self::Nothing,
        }
    }
}

impl Traits {
    /// It can stop the program with an error, so C passes it the line number for the message.
    pub const FAILS: Self = Self(1);
    pub const IO: Self = Self(1 << 1);
    pub const RANDOM: Self = Self(1 << 2);
    /// Its result is newly allocated and reference-counted, and no variable owns it yet.
    pub const BUILDS: Self = Self(1 << 3);
    /// Its result is its first operand, or else something that needs no reference counting.
    pub const PASSES_ON: Self = Self(1 << 4);
    /// It has no operands, and its C is a bare name, such as `NULL`.
    pub const BARE_NAME: Self = Self(1 << 5);
    /// Its C is a member access, not a call: it reads the member `name` of its one operand.
    pub const MEMBER: Self = Self(1 << 6);
    /// It reads the runtime's objects. One with `CHANGES` writes to them.
    pub const READS: Self = Self(1 << 7);
    pub const CHANGES: Self = Self(1 << 8);
    /// It may run any function that the program uses as a value.
    pub const CALLS: Self = Self(1 << 9);
    /// In C its operands become a format with the literal text, then a `Value` for each `%s`.
    pub const FORMATS: Self = Self(1 << 10);
    /// It never gives a result, because it always stops the program.
    pub const STOPS: Self = Self(1 << 11);
    /// Its result is a list, whose items are its operands.
    pub const STORES: Self = Self(1 << 12);
    /// It may make its callers return early, so nothing may be reordered across it.
    pub const UNWINDS: Self = Self(1 << 13);
    /// Its result lies between its two operands.
    pub const BETWEEN: Self = Self(1 << 14);
    /// Its operands are printed values, for which it takes a format as `printf` does.
    pub const PRINTF: Self = Self(1 << 15);
    /// Its result is an `int`, whatever the size of the program's integers.
    pub const NARROW: Self = Self(1 << 16);
    /// Its result is the index at which its second string first occurs in its first, or -1.
    pub const SEARCHES: Self = Self(1 << 17);
    /// Its result is in new memory, which textbook C never frees.
    pub const LEAKS: Self = Self(1 << 18);
    /// The effects that make a call worth keeping if its result is unused. Any one is enough.
    pub const ACTS: Self = Self(Self::IO.0 | Self::CHANGES.0 | Self::CALLS.0 | Self::STOPS.0);
}

impl Traits {
    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub const fn union(all: &[Self]) -> Self {
        match all {
            [] => Self(0),
            [first, rest @ ..] => Self(first.0 | Self::union(rest).0),
        }
    }
}

impl BitOr for Traits {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
