//! The built-in quests (functions). The checker and the language reference both follow this table.
//!
//! An ordinary built-in needs only a `helper!` row and its C. A built-in that the passes reason
//! about, such as `min` or `slice`, is a `row` with its own variant of `Builtin`.

use self::Gives::{Always, LikeArguments, Same};
use self::Takes::{Any, Many, Number, RopeOrArray, RopeOrRune};
use crate::ir::Type::{Bool, Char, Float, Int, Str};
use crate::ir::routines::{Descriptor, Shape};
use crate::ir::{Builtin, Helper, Side, Traits, Type};
use crate::lang::suggest::closest;

pub struct BuiltinQuest {
    pub name: &'static str,
    pub parameters: &'static [(&'static str, Takes)],
    pub gives: Gives,
    /// Completes the sentence "It gives ...".
    pub meaning: &'static str,
    pub operation: Builtin,
    /// What other languages call it, separated by spaces.
    aliases: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    One(Type),
    Number,
    RopeOrArray,
    RopeOrRune,
    /// Any value that `say` can print.
    Any,
    /// One or more values that `say` can print. It must be the quest's only parameter.
    Many,
}

impl Takes {
    pub fn accepts(self, ty: Type) -> bool {
        match self {
            Takes::One(Float) | Number => ty.is_number(),
            Takes::One(wanted) => ty == wanted,
            RopeOrRune => matches!(ty, Str | Char),
            RopeOrArray => true, // An array goes by the type of its elements.
            Any | Many => !ty.is_record(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gives {
    Always(Type),
    /// An integer if all the arguments are integers, and otherwise a float.
    LikeArguments,
    /// The type of its one argument, so a rope for a rope and a rune for a rune.
    Same,
}

pub fn find(name: &str) -> Option<&'static BuiltinQuest> {
    QUESTS.iter().find(|quest| quest.name == name)
}

/// The built-in quest that goes by `name` in another language, or that `name` is a misspelling of.
/// The count of `arguments` breaks ties: `random()` is `chance`, and `random(1, 6)` is `roll`.
pub fn resembling(name: &str, arguments: usize) -> Option<&'static BuiltinQuest> {
    let is_alias = |alias: &str| alias.eq_ignore_ascii_case(name);
    let by_alias = QUESTS.iter().filter(|quest| quest.aliases.split(' ').any(is_alias));
    let by_alias = by_alias.min_by_key(|quest| !quest.takes(arguments));
    by_alias.or_else(|| find(closest(name, QUESTS.iter().map(|quest| quest.name))?))
}

/// Aliases that work differently from the built-in quest, so that renaming a call may change what
/// it means. `substr` takes a length, say, where `slice` takes an index.
pub const FALSE_FRIENDS: &[&str] = &["substr", "nextInt", "dice", "sizeof"];

impl BuiltinQuest {
    pub fn explanation(&self) -> String {
        format!("`{}` gives {}", self.usage(), self.meaning)
    }

    pub fn takes(&self, arguments: usize) -> bool {
        match self.parameters {
            [(_, Takes::Many)] => arguments > 0,
            parameters => arguments == parameters.len(),
        }
    }

    fn usage(&self) -> String {
        let names: Vec<_> = self.parameters.iter().map(|(name, _)| *name).collect();
        format!("{}({})", self.name, names.join(", "))
    }
}

const CLOCK: Takes = Takes::One(Int);
const HOVER: Takes = Takes::One(Float);
const RUNE: Takes = Takes::One(Char);
const ROPE: Takes = Takes::One(Str);

const fn row(
    name: &'static str,
    parameters: &'static [(&'static str, Takes)],
    gives: Gives,
    operation: Builtin,
    meaning: &'static str,
    aliases: &'static str,
) -> BuiltinQuest {
    BuiltinQuest { name, parameters, gives, operation, meaning, aliases }
}

/// The row of a quest that is just a call, with one function in the runtime and one in textbook C.
/// After each C name come a name for a temporary that holds its result, and its [`Traits`]. `$note`
/// tells a student what the textbook function does.
macro_rules! helper {
    ($name:literal($($parameter:ident: $ty:ident),*) -> $result:ident,
     $meaning:literal, $aliases:literal,
     runtime $runtime:literal as $temporary:literal [$($traits:ident),*],
     textbook $textbook:literal as $its_temporary:literal [$($its_traits:ident),*], $note:literal
    ) => {{
        static HELPER: Helper = Helper {
            name: $runtime,
            result_name: $temporary,
            traits: Traits::union(&[$(Traits::$traits),*]),
            textbook: Descriptor {
                name: $textbook,
                meaning: $note,
                parameters: &[$((stringify!($parameter), Shape::$ty)),*],
                result: Shape::$result,
                result_name: $its_temporary,
                traits: Traits::union(&[$(Traits::$its_traits),*]),
            },
        };
        let parameters = &[$((stringify!($parameter), Takes::One($ty))),*];
        row($name, parameters, Always($result), Builtin::Helper(&HELPER), $meaning, $aliases)
    }};
}

#[rustfmt::skip]
pub static QUESTS: &[BuiltinQuest] = &[
    row("roll", &[("low", CLOCK), ("high", CLOCK)], Always(Int), Builtin::Roll,
        "a random clock from `low` to `high`, both included",
        "rand random randint randomInt nextInt dice"),
    row("chance", &[], Always(Float), Builtin::Chance,
        "a random hover that is at least 0 and below 1",
        "random"),
    row("abs", &[("x", Number)], LikeArguments, Builtin::Abs,
        "the number without its sign",
        "fabs llabs"),
    row("min", &[("a", Number), ("b", Number)], LikeArguments, Builtin::Min,
        "the smaller of two numbers",
        "fmin minimum"),
    row("max", &[("a", Number), ("b", Number)], LikeArguments, Builtin::Max,
        "the larger of two numbers",
        "fmax maximum"),
    row("floor", &[("x", HOVER)], Always(Int), Builtin::Floor,
        "the number rounded down to a clock",
        ""),
    row("round", &[("x", HOVER)], Always(Int), Builtin::Round,
        "the nearest clock, with halves going away from zero",
        "lround llround"),
    row("sqrt", &[("x", HOVER)], Always(Float), Builtin::SquareRoot,
        "the square root of a number that is not negative",
        ""),
    row("pow", &[("base", Number), ("exponent", Number)], LikeArguments, Builtin::Power,
        "`base` to the power of `exponent`, which for two clocks must not be negative",
        "power"),
    row("length", &[("x", RopeOrArray)], Always(Int), Builtin::Length,
        "the number of characters in a rope, or of elements in an array or one of its rows",
        "len strlen size sizeof"),
    row("join", &[("a, b, ...", Many)], Always(Str), Builtin::Join,
        "a rope of what `say` would print",
        "strcat concat str toString to_string"),
    row("slice", &[("text", ROPE), ("from", CLOCK), ("to", CLOCK)], Always(Str), Builtin::Slice,
        "the part of a rope from index `from` up to, but not including, index `to`",
        "substr substring"),
    row("runeAt", &[("text", ROPE), ("index", CLOCK)], Always(Char), Builtin::CharAt,
        "the rune at an index of a rope, which must be an ASCII character",
        "charAt"),
    row("code", &[("c", RUNE)], Always(Int), Builtin::CharCode,
        "a rune's ASCII code",
        "ord"),
    row("toRune", &[("n", CLOCK)], Always(Char), Builtin::CodeChar,
        "the rune with an ASCII code from 0 to 127",
        "chr"),
    row("padLeft", &[("x", Any), ("width", CLOCK)], Always(Str), Builtin::Pad(Side::Left),
        "a rope of what `say` would print, with spaces before it to make `width` characters",
        "padStart rjust lpad leftPad pad_left"),
    row("padRight", &[("x", Any), ("width", CLOCK)], Always(Str), Builtin::Pad(Side::Right),
        "a rope of what `say` would print, with spaces after it to make `width` characters",
        "padEnd ljust rpad rightPad pad_right"),
    row("decimals", &[("x", HOVER), ("places", CLOCK)], Always(Str), Builtin::Decimals,
        "a rope of the number, rounded to exactly `places` decimals, from 0 to 15",
        "toFixed"),
    row("upper", &[("x", RopeOrRune)], Same, Builtin::Upper,
        "the rope or rune with `a` to `z` made capitals",
        "toupper toUpperCase uppercase strupr"),
    row("lower", &[("x", RopeOrRune)], Same, Builtin::Lower,
        "the rope or rune with `A` to `Z` made small letters",
        "tolower toLowerCase lowercase strlwr"),
    helper!("trim"(text: Str) -> Str,
        "the rope without the spaces and tabs at its ends",
        "strip",
        runtime "rope_trim" as "trimmed" [BUILDS],
        textbook "trim" as "trimmed" [LEAKS],
        "Makes a copy of a string without the spaces at its ends."),
    helper!("find"(text: Str, part: Str) -> Int,
        "the index at which `part` first starts in `text`, or `~1` if it is not there",
        "indexOf strpos",
        runtime "rope_find" as "position" [SEARCHES],
        textbook "find" as "position" [SEARCHES],
        "Turns the pointer that `strstr` finds into an index."),
    row("toClock", &[("text", ROPE)], Always(Int), Builtin::Parse,
        "the clock that `listen` would read from the text, which must be one",
        "atoi atol atoll stoi parseInt toInt"),
    row("toHover", &[("text", ROPE)], Always(Float), Builtin::Parse,
        "the hover that `listen` would read from the text, which must be one",
        "atof stod parseFloat parseDouble toFloat"),
    helper!("isClock"(text: Str) -> Bool,
        "`heads` if `toClock` would accept the text",
        "isInt isInteger",
        runtime "rope_is_clock" as "is_number" [],
        textbook "is_number" as "test" [],
        "Tests whether a string is a whole number. C's own conversions give 0 for anything else."),
    helper!("isHover"(text: Str) -> Bool,
        "`heads` if `toHover` would accept the text",
        "isNumber isFloat",
        runtime "rope_is_hover" as "is_number" [],
        textbook "is_decimal" as "test" [],
        "Tests whether a string is a number. C's own conversions give 0 for anything else."),
];

#[cfg(test)]
mod tests {
    use super::QUESTS;

    #[test]
    fn the_language_reference_has_this_table() {
        let rows =
            QUESTS.iter().map(|quest| format!("| `{}` | {} |\n", quest.usage(), quest.meaning));
        let table = format!("| Quest | Gives |\n|---|---|\n{}\n", rows.collect::<String>());
        let page = include_str!("../../../docs/language.md");
        assert!(page.contains(&table), "docs/language.md should have:\n{table}");
    }
}
