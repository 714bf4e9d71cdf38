//! Mistakes with operators and values.

use super::Habit;
use crate::diagnostic::Code::{
    BadName, BadNumber, BadStatement, BadText, ExtraSymbol, ForeignHabit, MissingSymbol, Misspelt,
    PastedCharacter,
};
use crate::lang::fighton::repair::proposal::{FAIR, LIKELY, Repair, SURE};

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
    Habit::new(ForeignHabit, SURE - 1, &[
        ("Math|math|std|random .|:: <name> (", "#3("),
        ("std :: <name>", "#1"),
    ])
        .says("FightØn has no libraries to name before a word", "leave that part out").is(Repair::guess),
    Habit::new(ForeignHabit, LIKELY, &[
        ("<name> .|@ <name> ( )", "#3(#1)"),
        ("<name> .|@ <name> ( <any> )", "#3(#1, #4)"),
    ])
        .says("FightØn has no methods", "write a quest, and pass `#1` to it").is(Repair::guess),
    Habit::new(ForeignHabit, SURE, &[("<here> ++|-- <any> ;|)|,|]", "#2#1#3"), ("<here> ++|-- <name>", "#2#1")])
        .says("`#1` goes after the variable, not before it", "move it"),
    Habit::new(ForeignHabit, SURE, &[("===|is|equals", "==")])
        .says("FightØn has no `#1`", "compare with `==`"),
    Habit::new(ForeignHabit, SURE - 1, &[("!==|<>|=/=|~=|=!", "!="), ("is|NOT not|=|==", "!=")])
        .says("\"is not equal to\" is written `!=`", "write `!=`"),
    Habit::new(ForeignHabit, SURE, &[(":=", "=")])
        .says("FightØn has no `:=`", "store a value with `=`"),
    Habit::new(ForeignHabit, SURE, &[("mod|MOD", "%")])
        .says("FightØn has no `#1`", "get the remainder with `%`"),
    Habit::new(ForeignHabit, SURE, &[("**|^", "*")])
        .says("FightØn has no `#1` operator", "for a power, write `pow(base, exponent)`").is(Repair::stopgap),
    Habit::new(ForeignHabit, LIKELY, &[("<<|>>", "*")])
        .says("FightØn has no `#1` operator", "compare with one `<` or `>`; to shift, multiply or divide by 2")
        .is(Repair::stopgap),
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

    Habit::new(Misspelt, LIKELY, &[("say|listen|punch|kick|flight|bag [|{ <any> ]|}", "#1(#3)")])
        .says("`#2` and `#4` are the wrong kind of bracket here", "write `(` and `)`"),
    Habit::new(Misspelt, LIKELY, &[("<type> <name> (|{ <any> )|} ;|=|,", "#1 #2[#4] #6")])
        .says("an array's size goes between `[` and `]`", "use square brackets").is(Repair::guess),
    Habit::new(Misspelt, SURE, &[("=<", "<=")])
        .says("`=<` is the wrong way round", "write `<=`"),
    Habit::new(Misspelt, SURE, &[("=>", ">=")])
        .says("`=>` is the wrong way round", "write `>=`"),
    Habit::new(Misspelt, SURE, &[("<name> =+|=*|=/|=% <any> ;", "#1 += #3;")])
        .says("`#2` is the wrong way round", "put the `=` second, as in `+=`").is(Repair::stopgap),
    Habit::new(Misspelt, SURE - 1, &[("+ + ;|)", "++#1")])
        .says("`++` cannot have a space in it", "close the gap"),
    Habit::new(Misspelt, SURE - 1, &[("- - ;|)", "--#1")])
        .says("`--` cannot have a space in it", "close the gap"),
    Habit::new(Misspelt, SURE - 1, &[("<|>|=|!|+|-|*|/|% =", "#1=")])
        .says("`#1=` cannot have a space in it", "close the gap"),
    Habit::new(Misspelt, LIKELY, &[("++ <name>", "+ #1"), ("++ <number>", "+ #1")])
        .says("`++` adds one to a variable, and cannot join two values", "to add them, write a single `+`"),
    Habit::new(Misspelt, LIKELY, &[("-- <name>", "- #1"), ("-- <number>", "- #1")])
        .says("`--` takes one from a variable, and cannot join two values", "to subtract, write a single `-`"),
    Habit::new(Misspelt, LIKELY, &[("<name> ~ ;|)|,", "~#1#2"), ("<number> ~ ;|)|,", "~#1#2")])
        .says("`~` goes before the value that it makes negative", "move it"),
    Habit::new(Misspelt, LIKELY + 1, &[("<name> ~", "#1 -"), ("<number> ~", "#1 -"), (")|] ~", "#1 -")])
        .says("`~` makes one value negative, and cannot subtract", "write `-`").is(Repair::guess),
    Habit::new(Misspelt, LIKELY, &[("<number> x <number>", "#1 * #2")])
        .says("`x` does not multiply", "write `*`"),
    Habit::new(ExtraSymbol, LIKELY, &[("<here> +", "")])
        .says("`+` needs a value on each side", "a positive value needs no sign"),
    Habit::new(MissingSymbol, LIKELY, &[("<name> <|>|<=|>=|==|!= <any> AND|OR <|>|<=|>=|==|!=", "#1 #2 #3 #4 #1 #5")])
        .says("each side of `#4` must be a whole comparison", "name `#1` again"),
    Habit::new(BadStatement, LIKELY, &[("=", "==")])
        .says("`=` stores a value, and cannot be used inside an expression", "to compare, write `==`"),
    Habit::new(BadStatement, LIKELY, &[("<here> +=|-=|*=|/=|%=", "+"), ("<here> +=|-=|*=|/=|%=", "=")])
        .says("`#1` changes a variable, and cannot be used here", "make it a statement of its own, after the variable is declared")
        .is(Repair::stopgap),

    Habit::new(PastedCharacter, SURE, &[("–|—|−|‐|‑", "-")])
        .says("`#1` is a word processor's dash, not a minus sign", "type a plain `-`"),
    Habit::new(PastedCharacter, SURE, &[("–|—|−|‐|‑", "~")])
        .says("`#1` is a word processor's dash, not a sign", "a negative number starts with `~`"),
    Habit::new(PastedCharacter, SURE - 1, &[("–|— ;|)", "--#2"), ("–|—|− <glued> =", "-=")])
        .says("`#1` is a word processor's dash", "type plain `-` signs"),
    Habit::new(PastedCharacter, SURE, &[("×|·|∗", "*")])
        .says("FightØn has no `#1`", "multiply with `*`"),
    Habit::new(PastedCharacter, SURE, &[("÷|∕", "/")])
        .says("FightØn has no `#1`", "divide with `/`"),
    Habit::new(PastedCharacter, SURE, &[("≤", "<=")])
        .says("FightØn has no `≤`", "write `<=`"),
    Habit::new(PastedCharacter, SURE, &[("≥", ">=")])
        .says("FightØn has no `≥`", "write `>=`"),
    Habit::new(PastedCharacter, SURE, &[("≠", "!=")])
        .says("FightØn has no `≠`", "write `!=`"),
    Habit::new(PastedCharacter, SURE, &[("˜|∼", "~")])
        .says("`#1` only looks like `~`", "type a plain `~`"),

    Habit::new(BadNumber, SURE, &[(". <glued> <number>", "0.#1")])
        .says("a hover needs a digit before its point", "add a zero"),
    Habit::new(BadNumber, SURE, &[("<number> <glued> .", "#1.0")])
        .says("a hover needs a digit after its point", "add a zero"),
    Habit::new(BadNumber, LIKELY, &[("<number> <glued> , <glued> <number>", "#1#2")])
        .says("a number cannot have a comma in it", "write only digits, with `.` before any decimals")
        .is(Repair::stopgap),
    Habit::new(BadNumber, LIKELY, &[("<number> <glued> . <glued> <number>", "#1")])
        .says("a number can have only one point", "remove the others").is(Repair::stopgap),
    Habit::new(BadNumber, FAIR, &[("<number> <glued> % ;|)|,", "#1 / 100.0#2")])
        .says("`%` gives a remainder, and does not mean \"per cent\"", "divide by a hundred"),
    Habit::new(BadText, SURE, &[(r"\n|\t", "\"#1\"")])
        .says("`#1` has a meaning only inside quotes", "make it a rope"),
    Habit::new(BadText, SURE, &[(r"<quoted> \n|\t", "#1, \"#2\""), (r"<name> \n|\t", "#1, \"#2\"")])
        .says("`#2` has a meaning only inside quotes", "make it a rope"),
    Habit::new(BadName, LIKELY, &[("<name> <glued> -|.|#|&|?|!|@ <glued> <name>", "#1_#3")])
        .says("`#1#2#3` cannot be a name, because of its `#2`", "use only letters, digits and `_`")
        .is(Repair::guess),
];
