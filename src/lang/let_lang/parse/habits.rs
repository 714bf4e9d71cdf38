//! What people write in Let by mistake.

use crate::diagnostic::Code::{
    BadDeclaration, BadName, BadNumber, BadStatement, BadText, ForeignHabit, MissingSymbol,
    Misspelt,
};
use crate::lang::syntax::repair::{Habit, LIKELY, Repair, SURE};

#[rustfmt::skip]
pub const OWN: &[Habit] = &[
    Habit::new(BadDeclaration, SURE, &[
        ("<start> let <name> = read|input ( ) ;", "let #1;<cut> read(#1);"),
        ("<start> let <name> = <any> ;", "let #1;<cut> #1 = #2;"),
    ])
        .says("`let` cannot give a variable its value", "declare `#1` first, then give it the value in a statement of its own")
        .is(|it| it.guess().detail()),
    Habit::new(ForeignHabit, SURE + 1, &[("<start> <type> <name> = <any> ;", "let #2;<cut> #2 = #3;")])
        .says("a variable is declared with `let`, and without a value", "declare `#2` first, then give it the value in a statement of its own")
        .is(Repair::guess),
    Habit::new(BadName, LIKELY + 1, &[("<start> let <name> <name> ;", "let #1_#2;")])
        .says("`#1 #2` cannot be a name, because it has a space in it", "join the words with `_`").is(Repair::guess),
    Habit::new(BadDeclaration, SURE + 1, &[("<start> let <name> = <any> <end>", "let #1;<cut> #1 = #2;")])
        .says("`let` cannot give a variable its value", "declare `#1` first, then give it the value in a statement of its own")
        .is(|it| it.guess().detail()),
    Habit::new(BadDeclaration, SURE - 1, &[
        ("<start> let <name> , <name> ;", "let #1;<cut> let #2;"),
        ("<start> let <name> , <name> , <name> ;", "let #1;<cut> let #2; let #3;"),
    ])
        .says("`let` declares only one variable", "give each its own `let`").is(|it| it.guess().detail()),
    Habit::new(BadDeclaration, SURE - 1, &[
        ("<start> let <name> , <name> , <name> , <any> ;", "let #1;"),
        ("<start> let <name> , <name> = <any> ;", "let #1;"),
        ("<start> let <name> = <any> , <any> ;", "let #1;"),
    ])
        .says("`let` declares only one variable, and gives it no value", "give each its own `let`, as in `let #1;`")
        .is(Repair::stopgap),
    Habit::new(BadDeclaration, LIKELY, &[("<start> let <name> : <name>", "let #1"), ("<start> let <type> <name>", "let #2")])
        .says("a variable has no type to write, since every value is a number", "leave it out").is(Repair::detail),
    Habit::new(ForeignHabit, LIKELY, &[("<name> [ <any> ]", "#1"), ("<name> [ ]", "#1"), ("= [ <any> ]", "= 0")])
        .says("Let has no arrays", "use a variable for each value").is(Repair::stopgap),

    Habit::new(ForeignHabit, SURE - 1, &[("<start> elif|elsif|elseif|elseIf", "else if")])
        .says("Let has no `#1`", "write `else { if (...) { ... } }`, with the new `if` inside the braces of an `else`")
        .is(|it| it.stopgap().lead()),
    Habit::new(BadStatement, LIKELY, &[("<start> else ( <any> ) {", "else {")])
        .says("`else` takes no condition", "to test one more, write `else { if (#1) { ... } }`").is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE - 1, &[
        ("<start> while|for|until|repeat|loop <any> {|:", "if (1) {"),
        ("<start> do|loop|repeat {", "if (1) {"),
        ("<start> while|for ( <any> ) <end>", "if (1) {"),
    ])
        .says("Let has no `#1`", "repeat a block a number of times, as in `{ print(1); } ^^ 10;`")
        .is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("<start> while|until ( <any> ) ;", "")])
        .says("Let has no `#1`", "say how many times to repeat the block, as in `} ^^ 10;`").is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("<start> break|continue|return <rest>", "")])
        .says("Let has no `#1`", "a block always runs to its end, so put what may be skipped inside an `if`")
        .is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[
        ("<start> def|function|func|fn|void|int|double <name> ( <any> ) {|:", "if (1) {"),
        ("<start> def|function|func|fn|void|int|double <name> ( ) {|:", "if (1) {"),
    ])
        .says("Let has no functions", "write the statements where they are needed").is(Repair::stopgap),
    Habit::new(BadStatement, SURE, &[("<start> print|read ( <any> ) ^^ <any> ;", "<cut>{ #1(#2); } ^^ #3;")])
        .says("only a block can be repeated", "put the statement in braces").is(Repair::guess),
    Habit::new(Misspelt, LIKELY, &[("<start> ^|*|**|^^^", "^^")])
        .says("a block is repeated with `^^`, not `#1`", "write `^^`"),
    Habit::new(MissingSymbol, LIKELY, &[("<start> <number> ;", "^^ #1;")])
        .says("`^^` is missing before this count", "add it"),
    Habit::new(Misspelt, SURE, &[("<start> ^ ^", "^^")])
        .says("`^^` cannot have a space in it", "close the gap"),
    Habit::new(Misspelt, LIKELY, &[("<here> ^^", "^")])
        .says("`^^` repeats a block, and cannot join two values", "for a power, write a single `^`"),

    Habit::new(BadStatement, SURE, &[("<start> <name> = read|input ( )", "read(#1)"), ("<start> <name> = read|input ( <any> )", "read(#1)")])
        .says("`read` does not give a value: it fills a variable", "put the variable in its parentheses"),
    Habit::new(BadStatement, SURE + 1, &[("<start> print|read ( <any> , <any> ) ;", "#1(#2);<cut> #1(#3);")])
        .says("`#1` takes only one thing at a time", "give each its own `#1`").is(Repair::guess),
    Habit::new(BadStatement, LIKELY + 1, &[("<start> read ( <any> )", "print(0)"), ("<start> read ( )", "print(0)")])
        .says("`read` needs the name of a variable to fill", "follow `read(total);`").is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[
        ("<start> <name> ++", "#1 = #1 + 1"), ("<start> ++ <name>", "#1 = #1 + 1"),
    ])
        .says("Let has no `++`", "add one with `=`"),
    Habit::new(ForeignHabit, SURE, &[
        ("<start> <name> --", "#1 = #1 - 1"), ("<start> -- <name>", "#1 = #1 - 1"),
    ])
        .says("Let has no `--`", "take one away with `=`"),
    Habit::new(ForeignHabit, SURE - 1, &[
        ("<start> <name> +|-|*|/|^ = <name> ;", "#1 = #1 #2 #3;"),
        ("<start> <name> +|-|*|/|^ = <number> ;", "#1 = #1 #2 #3;"),
        ("<start> <name> +|-|*|/|^ = <any> ;", "#1 = #1 #2 (#3);"),
    ])
        .says("Let has no `#2=`", "name the variable again"),

    Habit::new(ForeignHabit, SURE, &[("**", "^")])
        .says("Let has no `**`", "for a power, write `^`"),
    Habit::new(ForeignHabit, SURE, &[("&&|&|and|AND", "*")])
        .says("Let has no `#1`", "multiply the comparisons, as in `(a > 0) * (b > 0)`, or put one `if` inside another")
        .is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("||", "+"), ("|", "+"), ("or|OR", "+")])
        .says("Let has no operator for \"or\"", "add the comparisons, as in `(a > 0) + (b > 0)`").is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("not|NOT <any> )|;", "!(#2)#3")])
        .says("Let has no `#1`", "write `!`"),
    Habit::new(ForeignHabit, SURE, &[("%|mod", "/")])
        .says("Let has no `#1`", "its arithmetic is `+`, `-`, `*`, `/` and `^`").is(Repair::stopgap),
    Habit::new(ForeignHabit, LIKELY, &[("? <any> : <any> ;|)", "#3")])
        .says("Let has no way to choose inside an expression", "use `if (...) { ... } else { ... }`").is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("sqrt ( <any> )", "(#1) ^ 0.5"), ("pow ( <any> , <any> )", "(#1) ^ (#2)")])
        .says("Let has no functions to call", "use `^`, which raises to any power"),
    Habit::new(ForeignHabit, LIKELY + 1, &[("<name> <glued> <here> ( <any> )", "(0)"), ("<name> <glued> <here> ( )", "(0)")])
        .says("Let has no functions to call", "work the value out with operators; to multiply by `#1`, write `#1 * (...)`")
        .is(Repair::stopgap),

    Habit::new(BadText, SURE - 1, &[("<quoted>", "0"), ("<quoted> ,|+", ""), ("“|‘ <any> ”|’", "0")])
        .says("Let has no text, only numbers", "print a number, and keep the words in a `//` comment").is(Repair::stopgap),
    Habit::new(BadNumber, SURE, &[(". <glued> <number>", "0.#1")])
        .says("a number needs a digit before its point", "add a zero"),
    Habit::new(BadNumber, SURE, &[("<number> <glued> .", "#1.0")])
        .says("a number needs a digit after its point", "add a zero"),
];
