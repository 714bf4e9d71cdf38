use super::{Routine, Traits, Type};

/// An operation that the runtime carries out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// Reads a line as the expression's type.
    Input,
    /// A character as text, in which the null character is nothing.
    CharText,

    /// A random integer from the first operand to the second, both included.
    Roll,
    /// A random float, at least 0 and below 1.
    Chance,
    /// These four give the type that they take, integer or float.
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
    Slice,
    CharAt,
    CharCode,
    CodeChar,

    /// An operation of one of the libraries.
    Routine(Routine),

    // Only a trace makes these.
    /// Writes a line number and a string to the trace.
    TraceLine,
    TraceDeeper,
    TraceShallower,
    /// Tells the trace what has just been printed.
    TraceOutput,
    /// A new string: a string or a character as it would be written in a program.
    Quoted,

    // Only the ownership pass makes the rest.
    /// `Input`, as a built string that has no owner yet.
    BuiltInput,
    /// Adds an owner to a string, and gives it.
    Keep,
    /// Removes an owner, and frees the string if that was its last.
    Drop,
    /// Removes an owner without freeing, and gives the string.
    HandOver,
    /// Frees a string if it has no owner.
    Discard,
}

impl Builtin {
    /// Whether some operands make it fail, when it gives this type.
    pub fn can_fail_on(self, ty: Type) -> bool {
        match self {
            Self::Abs | Self::Power => ty == Type::Int,
            Self::Roll | Self::Floor | Self::Round | Self::SquareRoot => true,
            Self::Slice | Self::CharAt | Self::CodeChar => true,
            Self::Routine(routine) => routine.has(Traits::FAILS),
            _ => false,
        }
    }

    pub fn builds_string(self) -> bool {
        matches!(self, Self::Join | Self::Slice | Self::BuiltInput | Self::Quoted)
            || self.has(Traits::BUILDS)
    }

    /// Whether it is a routine with one of the traits.
    pub fn has(self, traits: Traits) -> bool {
        matches!(self, Self::Routine(routine) if routine.has(traits))
    }

    /// A name for a temporary that holds the result.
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
            Self::Routine(routine) => routine.facts().result_name,
            _ => "text",
        }
    }
}
