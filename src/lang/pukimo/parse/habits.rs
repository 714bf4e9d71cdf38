//! What people write in PukiMO by mistake.

use crate::diagnostic::Code::{
    BadDeclaration, BadNumber, BadStatement, ExtraSymbol, ForeignHabit, MissingSymbol,
};
use crate::lang::syntax::repair::{FAIR, Habit, LIKELY, Repair, SURE, Scene, common::*};
use crate::lang::syntax::tokens::TokenKind;

#[rustfmt::skip]
pub const OWN: &[Habit] = &[
    Habit::new(BadStatement, SURE - 1, &[
        (".|-> balls|turns|initialBalls|initialTurns|pokemon|trainerName|maxSize|pokemonCount ( )", ".#2"),
    ])
        .says("`#2` is a property, not a method", "write `.#2`, without parentheses"),
    Habit::new(BadStatement, SURE, &[("-> balls|turns|initialBalls|initialTurns|pokemon|trainerName|maxSize|pokemonCount", ".#1")])
        .says("`->` calls a method, but `#1` is a property", "write `.#1`"),
    Habit::new(MissingSymbol, SURE + 1, &[("-> <name> <here>", "->#1()")])
        .says("`->` calls a method, so `#1` needs parentheses after it", "write `->#1()`; a property is read with `.`"),
    Habit::new(BadStatement, SURE, &[(". <name> (", "->#1(")])
        .says("a method is called with `->`, not `.`", "write `->#1(...)`; `.` only reads a property"),
    Habit::new(ForeignHabit, SURE - 1, &[("<name> . length|size|len ( )", "length(#1)")])
        .says("a length is not found with a method", "write `length(#1)`").is(Repair::guess),
    Habit::new(ForeignHabit, SURE - 1, &[("<start> <name> . push|append ( <any> )", "#1 = concat(#1, [#3])")])
        .says("an array has no `#2`", "make a longer one with `concat`"),
    Habit::new(ForeignHabit, SURE - 1, &[("<start> System . out . println|print|printf", "print"), ("<start> console|Console . log|WriteLine", "print")])
        .says("PukiMO prints with `print`", "write `print`").is(Repair::lead),
    Habit::new(ForeignHabit, SURE, &[("new SafariZone|Team", "#1")])
        .says("PukiMO has no `new`", "leave it out"),
    Habit::new(MissingSymbol, LIKELY, &[("SafariZone|Team ;", "#1();")])
        .says("`#1` needs parentheses after it", "follow `SafariZone()` or `Team(\"Ash\")`").is(Repair::stopgap),
    Habit::new(ForeignHabit, LIKELY, &[("(|, balls|turns|trainerName|maxSize :", "#1 #2=")])
        .says("an argument is named with `=`, not `:`", "write `#2=`").is(Repair::stopgap),

    Habit::new(BadStatement, LIKELY, &[("<start> else ( <any> ) {", "else if (#1) {")])
        .says("`else` takes no condition", "to test one more, write `else if`"),
    Habit::new(ForeignHabit, SURE - 1, &[
        ("<start> for <name> in range ( <any> , <any> ) :|{", "for (#1 in #2 to #3 - 1) {"),
        ("<start> for <name> in range ( <any> ) :|{", "for (#1 in 0 to #2 - 1) {"),
        ("<start> for ( <name> in range ( <any> , <any> ) ) :|{", "for (#1 in #2 to #3 - 1) {"),
        ("<start> for ( <name> in range ( <any> ) ) :|{", "for (#1 in 0 to #2 - 1) {"),
    ])
        .says("PukiMO has no `range`", "count with `to`, which includes the last number, and put the body between `{` and `}`").is(Repair::guess),
    Habit::new(ForeignHabit, SURE - 1, &[
        ("<start> for ( <type> <name> = <any> ; <name> < <any> ; <name> ++|+=1 )", "for (#2 in #3 to #5 - 1)"),
        ("<start> for ( <type> <name> = <any> ; <name> < <any> ; <any> +|+= 1 )", "for (#2 in #3 to #5 - 1)"),
        ("<start> for ( <type> <name> = <any> ; <name> <= <any> ; <name> ++|+=1 )", "for (#2 in #3 to #5)"),
        ("<start> for ( <type> <name> = <any> ; <name> <= <any> ; <any> +|+= 1 )", "for (#2 in #3 to #5)"),
        ("<start> for ( <name> = <any> ; <name> < <any> ; <name> ++ )", "for (#1 in #2 to #4 - 1)"),
        ("<start> for ( <name> = <any> ; <name> <= <any> ; <name> ++ )", "for (#1 in #2 to #4)"),
    ])
        .says("a `for` does not have three parts in PukiMO", "count with `in` and `to`, which includes the last number").is(Repair::guess),
    Habit::new(ForeignHabit, SURE, &[
        ("<start> for ( <type> <name> = <any> ; <any> )", "for (#2 in 0 to 0)"),
        ("<start> for ( <name> = <any> ; <any> )", "for (#1 in 0 to 0)"),
        ("<start> for ( ; <any> )", "while (true)"),
    ])
        .says("a `for` does not have three parts in PukiMO", "follow `for (i in 1 to 10) {`, or use `while` to count in another way").is(Repair::stopgap),
    Habit::new(BadStatement, LIKELY + 1, &[
        ("<start> for ( <name> in|of|: <any> ) {", "for (#1 in 0 to 0) {"),
        ("<start> for ( <type> <name> in|of|: <any> ) {", "for (#2 in 0 to 0) {"),
        ("<start> for <name> in <name> :|{", "for (#1 in 0 to 0) {"),
    ])
        .says("a `for` counts from one number `to` another", "to go through an array, follow `for (i in 0 to length(names) - 1) {`, and use `names[i]`").is(Repair::stopgap),
    Habit::new(BadStatement, SURE, &[("<start> for ( <type> <name> in <any> to", "for (#2 in #3 to")])
        .says("a `for` declares its variable by itself", "leave out `#1`"),
    Habit::new(BadStatement, SURE, &[("<start> for ( <name> =|from <any> to", "for (#1 in #3 to")])
        .says("the variable of a `for` is followed by `in`, not `#2`", "write `in`"),
    Habit::new(ForeignHabit, SURE, &[("in <any> ...|..|,", "in #1 to ")])
        .says("the two ends of a count are joined by `to`, not `#2`", "write `to`"),
    Habit::new(ForeignHabit, SURE, &[("to <any> step|by <any> )", "to #1)")])
        .says("a `for` always counts up by one", "use `while` to count in another way").is(Repair::stopgap),
    Habit::new(BadStatement, LIKELY + 1, &[("<start> explore ( <any> ) {", "while (true) {")])
        .says("`explore` takes only the name of a variable", "store the zone first, as in `var zone = SafariZone();`, and write `explore(zone)`").is(Repair::stopgap),
    BARE_CONDITION.when(&[("<start> if|while|for|explore <any> {", "#1 (#2) {"), ("<start> else if|if <any> {", "else #1 (#2) {")]),
    PYTHON_CONDITION.when(&[("<start> if|while|for|explore <any> :", "#1 (#2) {"), ("<start> else if|if <any> :", "else #1 (#2) {")]),
    DO,

    Habit::new(BadStatement, LIKELY, &[
        ("<start> print ( <any> , <any> , <any> , <any> )", "print(#1 + \" \" + #2 + \" \" + #3 + \" \" + #4)"),
        ("<start> print ( <any> , <any> , <any> )", "print(#1 + \" \" + #2 + \" \" + #3)"),
        ("<start> print ( <any> , <any> )", "print(#1 + \" \" + #2)"),
    ])
        .says("`print` takes only one value", "join the pieces with `+`").is(Repair::guess),
    Habit::new(BadStatement, LIKELY, &[("<start> print ( )", "print(\"\")")])
        .says("`print` needs a value", "for an empty line, write `print(\"\");`"),
    Habit::new(BadDeclaration, SURE - 1, &[("<start> <type> <name> (", "define #2("), ("<start> define <type> <name> (", "define #2(")])
        .says("a function is defined with `define`, and without a type", "write `define #2`").is(Repair::lead),
    Habit::new(BadDeclaration, LIKELY + 1, &[("<start> <name> (", "define #1(")])
        .says("the definition of a function starts with the word `define`", "add it"),
    NO_PARAMETERS.when(&[("<start> define <name> {|:", "define #1() #2")]),
    Habit::new(ForeignHabit, SURE, &[
        ("<start> var <name> = function|define|func|fun ( <any> ) {", "define #1(#3) {"),
        ("<start> var <name> = function|define|func|fun ( ) {", "define #1() {"),
        ("<start> var <name> = ( <any> ) => {", "define #1(#2) {"),
        ("<start> var <name> = ( ) => {", "define #1() {"),
    ])
        .says("a function cannot be written as a value", "give it a name with `define`; the name can then be used as a value"),
    Habit::new(ForeignHabit, SURE, &[
        ("(|, <type> <name> ,|)", "#1#3#4"),
        ("<name> : <type> ,|)", "#1#3"),
        ("<name> : <type> =|;", "#1 #3"),
        ("<start> var <type> <name>", "var #2"),
        (") ->|: <name> {", ") {"),
    ])
        .says("types are not written in PukiMO", "leave out the type").is(|it| it.detail().stopgap()),
    Habit::new(ForeignHabit, SURE, &[("<start> <type> [ ] <name>", "var #2"), ("<start> <type> <name> [ ]", "var #2")])
        .says("an array is declared like any other variable", "write `var #2`").is(Repair::lead),
    Habit::new(ForeignHabit, SURE, &[("= { <any> } ;", "= [#1];"), ("= { } ;", "= [];")])
        .says("an array goes between `[` and `]`", "write those instead of the braces").is(Repair::guess),
    DEFAULT_VALUE.when(&[("<start> define <name> ( <name> = <any> ,|)", "define #1(#2#4"), (", <name> <here> = <any> ,|)", ", #1#3")]),
    SEVERAL_VARIABLES,
    Habit::new(ExtraSymbol, LIKELY, &[(", <here> ]|)", "#1")])
        .says("no comma comes after the last item", "remove it"),
    Habit::new(ForeignHabit, SURE, &[("f|$ <glued> <quoted>", "#2")])
        .says("a string cannot have values filled into it", "join the pieces, as in `\"Total: \" + total`").is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("**|^", "*")])
        .says("PukiMO has no `#1`", "for a power, multiply in a loop").is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("<here> // <any> ;|)", "/ #1#2"), ("/ <here> / <any> ;|)", "/ #1#2")])
        .says("PukiMO has no `//`", "divide with `/`, which drops the remainder; a comment starts with `:>`"),
    Habit::new(ForeignHabit, SURE - 1, &[("<start> <any> ++", "#1 = #1 + 1"), ("<start> ++ <any> ;", "#1 = #1 + 1;")])
        .says("PukiMO has no `++`", "write `#1 = #1 + 1`"),
    Habit::new(ForeignHabit, SURE - 1, &[("<start> <any> --", "#1 = #1 - 1")])
        .says("PukiMO has no `--`", "write `#1 = #1 - 1`"),
    Habit::new(ForeignHabit, FAIR - 1, &[("<name> ++|--", "#1")])
        .says("PukiMO has no `#2`", "change `#1` in a statement of its own, as in `#1 = #1 + 1;`").is(Repair::stopgap),
];

#[rustfmt::skip]
pub const SHARED: &[Habit] = &[
    AND, OR, SINGLE_BAR, NOT, CONDITIONAL, UNJOINED_TEXT, WRAPPER,
    SWITCH, IMPORT, MODIFIER, THEN, BARE_ARGUMENT, SEMICOLON_BEFORE_BRACE, SEMICOLON_BEFORE_BODY,
    COMPARING_DECLARATION, LIBRARY, FOREIGN_EQUAL, FOREIGN_UNEQUAL, COLON_EQUALS, MOD, SHIFT,
    WRONG_BRACKETS, REVERSED_AT_MOST, REVERSED_AT_LEAST, SPLIT_OPERATOR, LETTER_X, HALF_COMPARISON,
    DASH, TIMES, DIVIDED_BY, AT_MOST, AT_LEAST, UNEQUAL, SYMBOL_IN_NAME,
];

pub fn propose(scene: &Scene, repairs: &mut Vec<Repair>) {
    repairs.extend(update(scene));
    repairs.extend(decimal(scene));
    repairs.extend(test_after_body(scene));
}

/// `total += 1;`
fn update(scene: &Scene) -> Option<Repair> {
    let (sign, equals) = (scene.previous()?, scene.token(scene.failed)?);
    if equals.text != "=" || !matches!(sign.text, "+" | "-" | "*" | "/" | "%") {
        return None;
    }
    let (first, target) = (scene.failed + 1, &scene.text[scene.range(0..scene.failed - 1)]);
    let end = (first..).find(|&at| scene.is_code_end(at) || matches!(scene.word(at), ";" | "}"))?;
    let message = format!("PukiMO has no `{}=`", sign.text);
    let repair = Repair::new(ForeignHabit, SURE, sign.start..equals.end(), message)
        .advise(format!("write it in full, as in `count = count {} 2;`", sign.text))
        .write(format!("= {target} {}", sign.text));
    let has_operator = (first + 1..end).map(|at| scene.word(at)).any(|word| {
        word != "->" && word.starts_with(['+', '-', '*', '/', '%', '<', '>', '=', '!', '&', '|'])
    });
    let value = scene.range(first..end);
    Some(if has_operator { repair.insert(value.start, "(").insert(value.end, ")") } else { repair })
}

fn decimal(scene: &Scene) -> Option<Repair> {
    let token = scene.token(scene.failed).filter(|it| it.kind == TokenKind::Number)?;
    let (whole, _) = token.text.split_once('.')?;
    let repair = Repair::new(BadNumber, SURE, token.range(), "PukiMO has only whole numbers");
    Some(
        repair
            .advise("round it, or count in smaller units, such as per cent")
            .write(whole)
            .stopgap(),
    )
}
