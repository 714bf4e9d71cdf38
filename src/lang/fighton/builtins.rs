//! The built-in quests. The checker and the language reference both follow this one table.

use crate::ir::{Builtin, Side, Type};
use crate::lang::suggest::closest;

pub struct BuiltinQuest {
    pub name: &'static str,
    pub parameters: &'static [(&'static str, Takes)],
    pub gives: Gives,
    pub meaning: &'static str,
    pub operation: Builtin,
    /// What other languages call it.
    aliases: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    One(Type),
    Number,
    RopeOrArray,
    RopeOrRune,
    /// Whatever `say` takes.
    Any,
    /// One or more of whatever `say` takes.
    Many,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gives {
    Always(Type),
    /// A clock from clocks, and otherwise a hover.
    LikeArguments,
    /// The type of its one argument.
    Same,
}

pub fn find(name: &str) -> Option<&'static BuiltinQuest> {
    QUESTS.iter().find(|quest| quest.name == name)
}

/// The built-in quest that goes by this name in another language, or of which it is a misspelling.
/// Of two with the same alias, it is the one that takes this many arguments.
pub fn resembling(name: &str, arguments: usize) -> Option<&'static BuiltinQuest> {
    let is_alias = |alias: &&str| alias.eq_ignore_ascii_case(name);
    let by_alias = QUESTS.iter().filter(|quest| quest.aliases.iter().any(is_alias));
    let by_alias = by_alias.min_by_key(|quest| !quest.takes(arguments));
    by_alias.or_else(|| find(closest(name, QUESTS.iter().map(|quest| quest.name))?))
}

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

    /// How a call is written, as in `roll(low, high)`.
    fn usage(&self) -> String {
        let names: Vec<_> = self.parameters.iter().map(|(name, _)| *name).collect();
        format!("{}({})", self.name, names.join(", "))
    }
}

const CLOCK: Takes = Takes::One(Type::Int);
const HOVER: Takes = Takes::One(Type::Float);
const RUNE: Takes = Takes::One(Type::Char);
const ROPE: Takes = Takes::One(Type::Str);

pub const QUESTS: &[BuiltinQuest] = &[
    BuiltinQuest {
        name: "roll",
        parameters: &[("low", CLOCK), ("high", CLOCK)],
        gives: Gives::Always(Type::Int),
        meaning: "a random clock from `low` to `high`, both included",
        operation: Builtin::Roll,
        aliases: &["rand", "random", "randint", "randomInt", "nextInt", "dice"],
    },
    BuiltinQuest {
        name: "chance",
        parameters: &[],
        gives: Gives::Always(Type::Float),
        meaning: "a random hover that is at least 0 and below 1",
        operation: Builtin::Chance,
        aliases: &["random"],
    },
    BuiltinQuest {
        name: "abs",
        parameters: &[("x", Takes::Number)],
        gives: Gives::LikeArguments,
        meaning: "the number without its sign",
        operation: Builtin::Abs,
        aliases: &["fabs", "llabs"],
    },
    BuiltinQuest {
        name: "min",
        parameters: &[("a", Takes::Number), ("b", Takes::Number)],
        gives: Gives::LikeArguments,
        meaning: "the smaller of two numbers",
        operation: Builtin::Min,
        aliases: &["fmin", "minimum"],
    },
    BuiltinQuest {
        name: "max",
        parameters: &[("a", Takes::Number), ("b", Takes::Number)],
        gives: Gives::LikeArguments,
        meaning: "the larger of two numbers",
        operation: Builtin::Max,
        aliases: &["fmax", "maximum"],
    },
    BuiltinQuest {
        name: "floor",
        parameters: &[("x", HOVER)],
        gives: Gives::Always(Type::Int),
        meaning: "the number rounded down to a clock",
        operation: Builtin::Floor,
        aliases: &[],
    },
    BuiltinQuest {
        name: "round",
        parameters: &[("x", HOVER)],
        gives: Gives::Always(Type::Int),
        meaning: "the nearest clock, with halves going away from zero",
        operation: Builtin::Round,
        aliases: &["lround", "llround"],
    },
    BuiltinQuest {
        name: "sqrt",
        parameters: &[("x", HOVER)],
        gives: Gives::Always(Type::Float),
        meaning: "the square root of a number that is not negative",
        operation: Builtin::SquareRoot,
        aliases: &[],
    },
    BuiltinQuest {
        name: "pow",
        parameters: &[("base", Takes::Number), ("exponent", Takes::Number)],
        gives: Gives::LikeArguments,
        meaning: "`base` to the power of `exponent`, which for two clocks must not be negative",
        operation: Builtin::Power,
        aliases: &["power"],
    },
    BuiltinQuest {
        name: "length",
        parameters: &[("x", Takes::RopeOrArray)],
        gives: Gives::Always(Type::Int),
        meaning: "the number of characters in a rope, or of elements in an array or one of its rows",
        operation: Builtin::Length,
        aliases: &["len", "strlen", "size", "sizeof"],
    },
    BuiltinQuest {
        name: "join",
        parameters: &[("a, b, ...", Takes::Many)],
        gives: Gives::Always(Type::Str),
        meaning: "a rope of what `say` would print",
        operation: Builtin::Join,
        aliases: &["strcat", "concat", "str", "toString", "to_string"],
    },
    BuiltinQuest {
        name: "slice",
        parameters: &[("text", ROPE), ("from", CLOCK), ("to", CLOCK)],
        gives: Gives::Always(Type::Str),
        meaning: "the part of a rope from index `from` up to, but not including, index `to`",
        operation: Builtin::Slice,
        aliases: &["substr", "substring"],
    },
    BuiltinQuest {
        name: "runeAt",
        parameters: &[("text", ROPE), ("index", CLOCK)],
        gives: Gives::Always(Type::Char),
        meaning: "the rune at an index of a rope, which must be an ASCII character",
        operation: Builtin::CharAt,
        aliases: &["charAt"],
    },
    BuiltinQuest {
        name: "code",
        parameters: &[("c", RUNE)],
        gives: Gives::Always(Type::Int),
        meaning: "a rune's ASCII code",
        operation: Builtin::CharCode,
        aliases: &["ord"],
    },
    BuiltinQuest {
        name: "toRune",
        parameters: &[("n", CLOCK)],
        gives: Gives::Always(Type::Char),
        meaning: "the rune with an ASCII code from 0 to 127",
        operation: Builtin::CodeChar,
        aliases: &["chr"],
    },
    BuiltinQuest {
        name: "padLeft",
        parameters: &[("x", Takes::Any), ("width", CLOCK)],
        gives: Gives::Always(Type::Str),
        meaning: "a rope of what `say` would print, with spaces before it to make `width` characters",
        operation: Builtin::Pad(Side::Left),
        aliases: &["padStart", "rjust", "lpad", "leftPad", "pad_left"],
    },
    BuiltinQuest {
        name: "padRight",
        parameters: &[("x", Takes::Any), ("width", CLOCK)],
        gives: Gives::Always(Type::Str),
        meaning: "a rope of what `say` would print, with spaces after it to make `width` characters",
        operation: Builtin::Pad(Side::Right),
        aliases: &["padEnd", "ljust", "rpad", "rightPad", "pad_right"],
    },
    BuiltinQuest {
        name: "decimals",
        parameters: &[("x", HOVER), ("places", CLOCK)],
        gives: Gives::Always(Type::Str),
        meaning: "a rope of the number, rounded to exactly `places` decimals, from 0 to 15",
        operation: Builtin::Decimals,
        aliases: &["toFixed"],
    },
    BuiltinQuest {
        name: "upper",
        parameters: &[("x", Takes::RopeOrRune)],
        gives: Gives::Same,
        meaning: "the rope or rune with `a` to `z` made capitals",
        operation: Builtin::Upper,
        aliases: &["toupper", "toUpperCase", "uppercase", "strupr"],
    },
    BuiltinQuest {
        name: "lower",
        parameters: &[("x", Takes::RopeOrRune)],
        gives: Gives::Same,
        meaning: "the rope or rune with `A` to `Z` made small letters",
        operation: Builtin::Lower,
        aliases: &["tolower", "toLowerCase", "lowercase", "strlwr"],
    },
    BuiltinQuest {
        name: "trim",
        parameters: &[("text", ROPE)],
        gives: Gives::Always(Type::Str),
        meaning: "the rope without the spaces and tabs at its ends",
        operation: Builtin::Trim,
        aliases: &["strip"],
    },
    BuiltinQuest {
        name: "find",
        parameters: &[("text", ROPE), ("part", ROPE)],
        gives: Gives::Always(Type::Int),
        meaning: "the index at which `part` first starts in `text`, or `~1` if it is not there",
        operation: Builtin::Find,
        aliases: &["indexOf", "strpos"],
    },
    BuiltinQuest {
        name: "toClock",
        parameters: &[("text", ROPE)],
        gives: Gives::Always(Type::Int),
        meaning: "the clock that `listen` would read from the text, which must be one",
        operation: Builtin::Parse,
        aliases: &["atoi", "atol", "atoll", "stoi", "parseInt", "toInt"],
    },
    BuiltinQuest {
        name: "toHover",
        parameters: &[("text", ROPE)],
        gives: Gives::Always(Type::Float),
        meaning: "the hover that `listen` would read from the text, which must be one",
        operation: Builtin::Parse,
        aliases: &["atof", "stod", "parseFloat", "parseDouble", "toFloat"],
    },
    BuiltinQuest {
        name: "isClock",
        parameters: &[("text", ROPE)],
        gives: Gives::Always(Type::Bool),
        meaning: "`heads` if `toClock` would accept the text",
        operation: Builtin::IsInteger,
        aliases: &["isInt", "isInteger"],
    },
    BuiltinQuest {
        name: "isHover",
        parameters: &[("text", ROPE)],
        gives: Gives::Always(Type::Bool),
        meaning: "`heads` if `toHover` would accept the text",
        operation: Builtin::IsFloat,
        aliases: &["isNumber", "isFloat"],
    },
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
