//! Mistakes with operators and values.

use crate::diagnostic::Code::{
    BadNumber, BadText, ExtraSymbol, ForeignHabit, Misspelt, PastedCharacter,
};
use crate::lang::syntax::repair::{Habit, LIKELY, Repair, SURE, common};

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    Habit::new(ForeignHabit, SURE, &[("&&|&", "AND")])
        .says("FightØn has no `#1`", "write `AND`"),
    Habit::new(ForeignHabit, SURE, &[("||", "OR")])
        .says("FightØn has no `||`", "write `OR`"),
    Habit::new(ForeignHabit, SURE, &[("|", "OR")])
        .says("FightØn has no `|`", "write `OR`"),
    Habit::new(ForeignHabit, SURE, &[("!", "NOT")])
        .says("FightØn has no `!` on its own", "write `NOT`"),
    Habit::new(ForeignHabit, SURE, &[("-", "~")])
        .says("`-` only subtracts: the sign of a negative number is `~`", "write `~`"),
    Habit::new(ForeignHabit, SURE, &[(".|-> <name>", "@#2")])
        .says("a tower's member is reached with `@`, not `#1`", "write `@`"),
    Habit::new(ForeignHabit, SURE - 1, &[
        ("<name> . length|size|len ( )", "length(#1)"),
        ("<name> . length", "length(#1)"),
    ])
        .says("FightØn has no methods", "use the quest `length`").is(Repair::guess),
    Habit::new(ForeignHabit, SURE, &[("<name> . equals ( <any> )", "#1 == #2")])
        .says("FightØn has no methods", "compare ropes with `==`"),
    common::LIBRARY,
    Habit::new(ForeignHabit, LIKELY, &[
        ("<name> .|@ <name> ( )", "#3(#1)"),
        ("<name> .|@ <name> ( <any> )", "#3(#1, #4)"),
    ])
        .says("FightØn has no methods", "write a quest, and pass `#1` to it").is(Repair::guess),
    common::STEP_FIRST,
    common::FOREIGN_EQUAL,
    common::FOREIGN_UNEQUAL,
    common::COLON_EQUALS,
    common::MOD,
    Habit::new(ForeignHabit, SURE, &[("**|^", "*")])
        .says("FightØn has no `#1` operator", "for a power, write `pow(base, exponent)`").is(Repair::stopgap),
    common::SHIFT,
    Habit::new(ForeignHabit, SURE - 1, &[("// <any> ; <end>", "/ #1;"), ("// <any> ) {", "/ #1) {")])
        .says("FightØn has no `//`", "one `/` between two clocks drops the remainder"),
    Habit::new(ForeignHabit, LIKELY, &[("? <any> : <any> ;|)|,", "#3"), ("if <any> else <any> ;|)|,", "#3")])
        .says("FightØn has no way to choose inside an expression", "use `punch (...) { ... } ultimate { ... }`")
        .is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("=|(|,|+|-|*|/|return ( <type> )", "#1 ")])
        .says("FightØn has no casts", "`floor(x)` and `round(x)` make a clock, and `x * 1.0` a hover")
        .is(Repair::stopgap),
    Habit::new(ForeignHabit, LIKELY, &[("=|(|,|+|-|*|/ <type> (", "#1(")])
        .says("`#2` cannot convert a value", "`floor(x)` makes a clock, `x * 1.0` a hover, and `join(x)` a rope")
        .is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("(|, & <name>", "#1#2"), ("<type> &|*|&& <name>", "#1 #3")])
        .says("FightØn has no pointers or references", "use the plain name"),
    Habit::new(ForeignHabit, SURE, &[("f <glued> <quoted>", "#1")])
        .says("a rope cannot have values filled into it", "list the pieces, as in `say(\"HP: \", hp);`")
        .is(Repair::stopgap),
    Habit::new(ForeignHabit, LIKELY, &[("[ <any> , <any> ]", "[#1][#2]")])
        .says("each dimension of an array has its own brackets", "write `][` for the comma").is(Repair::guess),

    common::WRONG_BRACKETS.when(&[("say|listen|punch|kick|flight|bag [|{ <any> ]|}", "#1(#3)")]),
    Habit::new(Misspelt, LIKELY, &[("<type> <name> (|{ <any> )|} ;|=|,", "#1 #2[#4] #6")])
        .says("an array's size goes between `[` and `]`", "use square brackets").is(Repair::guess),
    common::REVERSED_AT_MOST,
    common::REVERSED_AT_LEAST,
    common::REVERSED_UPDATE,
    common::SPLIT_INCREMENT,
    common::SPLIT_DECREMENT,
    common::SPLIT_OPERATOR,
    Habit::new(Misspelt, LIKELY, &[("++ <name>", "+ #1"), ("++ <number>", "+ #1")])
        .says("`++` adds one to a variable, and cannot join two values", "to add them, write a single `+`"),
    Habit::new(Misspelt, LIKELY, &[("-- <name>", "- #1"), ("-- <number>", "- #1")])
        .says("`--` takes one from a variable, and cannot join two values", "to subtract, write a single `-`"),
    Habit::new(Misspelt, LIKELY, &[("<name> ~ ;|)|,", "~#1#2"), ("<number> ~ ;|)|,", "~#1#2")])
        .says("`~` goes before the value that it makes negative", "move it"),
    Habit::new(Misspelt, LIKELY + 1, &[("<name> ~", "#1 -"), ("<number> ~", "#1 -"), (")|] ~", "#1 -")])
        .says("`~` makes one value negative, and cannot subtract", "write `-`").is(Repair::guess),
    common::LETTER_X,
    Habit::new(ExtraSymbol, LIKELY, &[("<here> +", "")])
        .says("`+` needs a value on each side", "a positive value needs no sign"),
    common::HALF_COMPARISON.when(&[("<name> <|>|<=|>=|==|!= <any> AND|OR <|>|<=|>=|==|!=", "#1 #2 #3 #4 #1 #5")]),
    common::STORING_TEST,
    common::UPDATE_INSIDE,

    common::DASH,
    Habit::new(PastedCharacter, SURE, &[("–|—|−|‐|‑", "~")])
        .says("`#1` is a word processor's dash, not a sign", "a negative number starts with `~`"),
    common::DASHES,
    common::TIMES,
    common::DIVIDED_BY,
    common::AT_MOST,
    common::AT_LEAST,
    common::UNEQUAL,
    Habit::new(PastedCharacter, SURE, &[("˜|∼", "~")])
        .says("`#1` only looks like `~`", "type a plain `~`"),

    Habit::new(BadNumber, SURE, &[(". <glued> <number>", "0.#1")])
        .says("a hover needs a digit before its point", "add a zero"),
    Habit::new(BadNumber, SURE, &[("<number> <glued> .", "#1.0")])
        .says("a hover needs a digit after its point", "add a zero"),
    common::COMMA_IN_NUMBER,
    common::TWO_POINTS,
    common::PER_CENT,
    Habit::new(BadText, SURE, &[(r"\n|\t", "\"#1\"")])
        .says("`#1` has a meaning only inside quotes", "make it a rope"),
    Habit::new(BadText, SURE, &[(r"<quoted> \n|\t", "#1, \"#2\""), (r"<name> \n|\t", "#1, \"#2\"")])
        .says("`#2` has a meaning only inside quotes", "make it a rope"),
    common::SYMBOL_IN_NAME,
];
