//! The C types that the runtime's libraries define, such as `coordinate` and `Value`.

use super::{Routine, routines};

routines! { Text:
    /// Gives a coordinate as text.
    Coordinate = "coordinate_text"(cell: Runtime) -> Str;
    /// Writes a whole number, or `None`.
    MaybeInt = "clock_or_none"(x: Runtime) -> Str;
    /// Writes a number, or `None`.
    MaybeFloat = "hover_or_none"(x: Runtime) -> Str;
    /// Writes a truth value, or `None`.
    MaybeBool = "coin_or_none"(x: Runtime) -> Str;
}

routines! { Show:
    /// Logs a coordinate.
    Coordinate = "show_coordinate"() -> Any, BARE_NAME;
    /// Logs a whole number, or null.
    MaybeInt = "show_whole_or_null"() -> Any, BARE_NAME;
    /// Logs a number, or null.
    MaybeFloat = "show_number_or_null"() -> Any, BARE_NAME;
    /// Logs a truth value, or null.
    MaybeBool = "show_truth_or_null"() -> Any, BARE_NAME;
    /// Logs a value of any type.
    Value = "show_value"() -> Any, BARE_NAME;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuntimeType {
    Coordinate,
    /// A value or null.
    Maybe(Scalar),
    /// A value that carries its type with it.
    Value,
    /// The first member of a struct of variables that closures share.
    Scope,
    /// The one parameter of a function that is called through a value.
    Call,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Int,
    Float,
    Bool,
}

pub struct TypeFacts {
    pub name: &'static str,
    /// What it is, in a sentence for a student.
    pub meaning: &'static str,
    /// An upper bound on its size.
    pub bytes: u64,
    /// The routine that gives its text for a `%s`. A `Value` needs none: see `Traits::FORMATS`.
    pub text: Option<Routine>,
    /// The function that logs one for a run-time error, as those of `runtime_c/watch/log.c` do.
    pub show: Option<Routine>,
    /// `None` unless it is reference-counted.
    pub counting: Option<&'static Counting>,
}

/// The runtime's reference-counting functions for one type. `set` assigns to a place, keeping the
/// new value and dropping the old. `Builtin` describes the others.
pub struct Counting {
    pub keep: &'static str,
    pub drop: &'static str,
    pub set: &'static str,
    pub hand_over: &'static str,
    pub discard: &'static str,
    /// Whether `keep` returns a changed copy, which must be stored: `v = value_keep(v)`.
    pub stores_kept: bool,
}

impl Counting {
    pub const STRING: Self = Self {
        keep: "rope_keep",
        drop: "rope_drop",
        set: "rope_set",
        hand_over: "rope_hand_over",
        discard: "rope_discard",
        stores_kept: false,
    };

    pub const LIST: Self = Self {
        keep: "list_keep",
        drop: "list_drop",
        set: "list_set",
        hand_over: "list_hand_over",
        discard: "list_discard",
        stores_kept: false,
    };

    const VALUE: Self = Self {
        keep: "value_keep",
        drop: "value_drop",
        set: "value_set",
        hand_over: "value_hand_over",
        discard: "value_discard",
        stores_kept: true,
    };
}

impl RuntimeType {
    /// The runtime's function that makes a `Value` of a C string.
    pub const VALUE_OF_STRING: &str = "string_value";

    /// Whether it holds all the arguments of a call through a function value.
    pub fn packs_arguments(self) -> bool {
        self == Self::Call
    }

    pub fn facts(self) -> TypeFacts {
        match self {
            Self::Coordinate => TypeFacts {
                name: "coordinate",
                meaning: "A `coordinate` is a struct of two `int`s, `row` and `col`.",
                bytes: 8,
                text: Some(Text::Coordinate.into()),
                show: Some(Show::Coordinate.into()),
                counting: None,
            },
            Self::Maybe(Scalar::Int) => maybe("maybe_clock", 16, Text::MaybeInt, Show::MaybeInt),
            Self::Maybe(Scalar::Float) => {
                maybe("maybe_hover", 16, Text::MaybeFloat, Show::MaybeFloat)
            }
            Self::Maybe(Scalar::Bool) => maybe("maybe_coin", 2, Text::MaybeBool, Show::MaybeBool),
            Self::Value => TypeFacts {
                name: "Value",
                meaning: "This variable can hold any type, and a C variable only one. So it is a \
                          `Value`: a struct of a tag that names the type, and a union of them all.",
                bytes: 16,
                text: None,
                show: Some(Show::Value.into()),
                counting: Some(&Counting::VALUE),
            },
            Self::Scope => plain(
                "Scope",
                64,
                "What the runtime needs in order to free these variables, and the scope around them.",
            ),
            Self::Call => plain(
                "FunctionCall",
                16,
                "A call's arguments and scope in one struct, so that one type of pointer fits every \
                 function.",
            ),
        }
    }
}

fn maybe(name: &'static str, bytes: u64, text: Text, show: Show) -> TypeFacts {
    let meaning = "C's numbers and `bool` cannot be null, and this variable can. So it is a \
                   struct of the `value` and the flag `is_null`.";
    TypeFacts {
        name,
        meaning,
        bytes,
        text: Some(text.into()),
        show: Some(show.into()),
        counting: None,
    }
}

fn plain(name: &'static str, bytes: u64, meaning: &'static str) -> TypeFacts {
    TypeFacts { name, meaning, bytes, text: None, show: None, counting: None }
}
