//! Mistakes with the shape of a statement, a declaration or the program.

use crate::diagnostic::Code::{
    BadDeclaration, BadStatement, ExtraSymbol, ForeignHabit, MissingFrame, MissingSymbol,
};
use crate::lang::syntax::repair::{FAIR, Habit, LAST_RESORT, LIKELY, Repair, SURE, common};

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    common::IMPORT,
    Habit::new(ForeignHabit, SURE - 1, &[("<start> #define <name> <any> <end>", "STOCK clock #1 = #2;")])
        .says("FightØn has no `#define`", "declare a constant with `STOCK`, its type and its name").is(Repair::guess),
    Habit::new(ForeignHabit, SURE, &[
        ("<start> main ( ) {|:", "PAUSE():"),
        ("<start> <any> main ( ) {|:", "PAUSE():"),
        ("<start> <any> main ( <any> ) {|:", "PAUSE():"),
    ])
        .says("FightØn has no `main`", "a program runs from `PAUSE():` to `PLAY`"),
    Habit::new(ForeignHabit, SURE, &[("<start> public class <name> {", "START")])
        .says("a program is not a class", "write it between `START` and `END`"),
    Habit::new(MissingFrame, SURE, &[("<start> PAUSE ( ) {", "PAUSE():"), ("<start> PAUSE {", "PAUSE():")])
        .says("`PAUSE()` is followed by `:`, not by braces", "write `:` here, and `PLAY` instead of the `}`"),
    Habit::new(MissingSymbol, LIKELY - 1, &[("<start> PAUSE :|;", "PAUSE():"), ("<start> PAUSE <end>", "PAUSE():")])
        .says("`PAUSE` is followed by `():`", "write it in full"),
    Habit::new(MissingFrame, LIKELY, &[("<start> PAUSE ( <any> ) :", "PAUSE():"), ("<start> <name> PAUSE", "PAUSE"), ("<start> quest PAUSE", "PAUSE")])
        .says("the main quest starts with just `PAUSE():`", "leave out the rest"),
    Habit::new(MissingFrame, LIKELY - 1, &[("<start> ( ) :", "PAUSE():")])
        .says("the word `PAUSE` is missing here", "add it"),
    Habit::new(ExtraSymbol, LIKELY, &[("<start> ( )", ""), ("<start> ( ) :|;", "")])
        .says("these parentheses do not belong here", "remove them"),

    common::MODIFIER,
    Habit::new(ForeignHabit, SURE, &[("unsigned|signed|long|short int|long|short <name>", "clock #3")])
        .says("FightØn has one type for whole numbers", "write `clock`"),
    Habit::new(ForeignHabit, SURE - 1, &[("<start> std :: string", "rope")])
        .says("FightØn has no `std::string`", "write `rope`"),
    Habit::new(ForeignHabit, SURE, &[("<start> System . out . println|print|printf", "say"), ("<start> console|Console . log|WriteLine|Write", "say")])
        .says("FightØn prints with `say`", "write `say`").is(Repair::lead),
    Habit::new(ForeignHabit, SURE - 1, &[
        ("<start> else if", "kick"),
        ("<start> else|ultimate|kick if|punch|kick", "kick"),
    ])
        .says("the next test of a `punch` is written with the one word `kick`", "write `kick`").is(Repair::lead),
    Habit::new(BadStatement, LIKELY, &[("<start> ultimate ( <any> ) {", "kick (#1) {")])
        .says("`ultimate` takes no condition", "to test one more, write `kick`"),
    Habit::new(BadStatement, LIKELY, &[("<start> kick {", "ultimate {")])
        .says("`kick` needs a condition", "for \"in every other case\", write `ultimate`"),
    Habit::new(BadStatement, LIKELY - 1, &[("<start> ultimate|else|otherwise :", "potion:")])
        .says("in a bag, \"every other case\" is `potion`, not `#1`", "write `potion`"),
    Habit::new(BadStatement, LIKELY, &[("<start> item <any> ,|OR <any> :", "item #1:")])
        .says("an `item` has one value", "give each value its own, as in `item 1: item 2:`")
        .is(Repair::stopgap),
    Habit::new(MissingSymbol, LIKELY + 1, &[("<start> <number> :", "item #1:"), ("<start> <quoted> :", "item #1:")])
        .says("each choice in a bag starts with the word `item`", "add it"),
    common::THEN,
    common::PASS,

    Habit::new(ForeignHabit, SURE - 1, &[
        ("<start> for|sprint <name> in range ( <any> , <any> , <any> ) :|{", "sprint (clock #2 = #3; #2 < #4; #2 += #5) {"),
        ("<start> for|sprint <name> in range ( <any> , <any> ) :|{", "sprint (clock #2 = #3; #2 < #4; #2++) {"),
        ("<start> for|sprint <name> in range ( <any> ) :|{", "sprint (clock #2 = 0; #2 < #3; #2++) {"),
    ])
        .says("FightØn has no `#1 ... in range`", "count with `sprint`, and put the body between `{` and `}`")
        .is(Repair::guess),
    Habit::new(ForeignHabit, LIKELY, &[
        ("<start> for|sprint <name> in <any> :|{", "sprint (;;) {"),
        ("<start> for|sprint ( <any> :|in <any> ) {", "sprint (;;) {"),
    ])
        .says("FightØn has no loop over each element", "count through the indexes: `sprint (clock i = 0; i < length(list); i++) {`")
        .is(Repair::stopgap),
    Habit::new(BadStatement, LIKELY, &[("<start> sprint ( <any> , <any> , <any> )", "sprint (#1; #2; #3)")])
        .says("the three parts of a `sprint` are separated by `;`, not by commas", "write `;`").is(Repair::detail),
    Habit::new(BadStatement, LIKELY, &[("++|-- , <any> ) {", "#1) {")])
        .says("a `sprint` has only one step", "move the other into the body").is(Repair::guess),
    Habit::new(BadStatement, LAST_RESORT, &[("<start> sprint ( <any> ) {", "sprint (;;) {")])
        .says("a `sprint` needs three parts: a start, a condition and a step", "follow `sprint (clock i = 0; i < 10; i++) {`, or use `flight` for a condition alone")
        .is(Repair::stopgap),
    common::BARE_CONDITION.when(&[
        ("<start> punch|kick|flight|bag|sprint <any> {", "#1 (#2) {"),
        ("<start> flight <any> ;", "flight (#1);"),
    ]),
    common::PYTHON_CONDITION.when(&[("<start> punch|kick|flight|bag <any> :", "#1 (#2) {")]),
    common::BARE_ARGUMENT.when(&[
        ("<start> say|listen <any> ;", "#1(#2);"),
        ("<start> say|listen <any> <end>", "#1(#2);"),
    ]),
    common::SEMICOLON_BEFORE_BRACE,
    common::SEMICOLON_BEFORE_BODY.when(&[("<start> punch|kick|sprint ( <any> ) ;", "#1 (#2) {")]),
    Habit::new(ExtraSymbol, LIKELY, &[("<start> quit|skip ( )", "#1")])
        .says("`#1` takes no parentheses", "remove them"),
    Habit::new(BadStatement, SURE, &[
        ("<start> <type> <name> = listen ( ) ;", "#1 #2;"),
        ("<start> <type> <name> = listen ( <any> ) ;", "#1 #2;"),
    ])
        .says("`listen` does not give a value: it fills a variable", "declare `#2` first, then write `listen(#2);`")
        .is(Repair::stopgap),
    Habit::new(BadStatement, SURE, &[
        ("<start> <any> = listen ( )", "listen(#1)"),
        ("<start> <any> = listen ( <any> )", "listen(#1)"),
    ])
        .says("`listen` does not give a value: it fills a variable", "put the variable in its parentheses"),
    Habit::new(BadStatement, LIKELY, &[("<start> return <any> , <any> ;", "return #1;")])
        .says("a quest can return only one value", "to return several, put them in a tower").is(Repair::stopgap),
    Habit::new(BadStatement, LIKELY, &[
        ("<start> <name> , <any> = <any> ;", "#1 = 0;"),
        ("<start> <name> , <any> = <any> <end>", "#1 = 0;"),
        ("<start> <name> [ <any> ] , <any> = <any> ;", "#1 = 0;"),
        ("<start> <name> [ <any> ] , <any> = <any> <end>", "#1 = 0;"),
        ("<start> <name> @ <any> , <any> = <any> ;", "#1 = 0;"),
        ("<start> <name> @ <any> , <any> = <any> <end>", "#1 = 0;"),
    ])
        .says("an assignment cannot change a list of variables", "give each its own statement; to swap two, use a third, as in `clock old = a; a = b; b = old;`")
        .is(Repair::stopgap),
    Habit::new(BadStatement, LIKELY - 1, &[("<start> listen ( <type> <name> )", "listen(#2)")])
        .says("`listen` cannot declare a variable", "have `#1 #2;` on a line above, and write `listen(#2);` here")
        .is(Repair::stopgap),
    common::TYPE_IN_CALL,
    Habit::new(BadStatement, LIKELY, &[
        ("<start> <name> = {|[ <any> }|]", "#1 = 0"),
        ("<start> <name> @ <name> = { <any> }", "#1 = 0"),
        ("<start> <name> [ <any> ] = { <any> }", "#1 = 0"),
        ("<start> <name> [ ] = { <any> }", "#1 = 0"),
    ])
        .says("a list of values can be given only where an array is declared", "set one element at a time, as in `loot[0] = 5;`")
        .is(Repair::stopgap),

    common::COMPARING_DECLARATION.when(&[
        ("<start> <type> <name> ==", "#1 #2 ="),
        ("<start> STOCK <type> <name> ==", "STOCK #1 #2 ="),
        ("<start> sprint ( <type> <name> ==", "sprint (#1 #2 ="),
    ]),
    Habit::new(BadDeclaration, LIKELY - 1, &[("<start> <type> <name> = <name> = <any> ;", "#1 #2 = #4;")])
        .says("a declaration cannot assign to a second variable", "give each variable its own `=` and value")
        .is(Repair::stopgap),
    Habit::new(BadDeclaration, LIKELY, &[(", clock|hover|coin|rune|rope|STOCK", "; #1")])
        .says("a declaration has only one type", "end it with `;` before you start the next"),
    Habit::new(BadDeclaration, SURE, &[("<type> [ <any> ] <name>", "#1 #3[#2]")])
        .says("an array's size goes after its name", "move it").is(Repair::guess),
    Habit::new(BadDeclaration, SURE + 1, &[("<start> <type> [ <rest>", "unknown_type unnamed;")])
        .says("an array's size goes after its name", "follow `clock loot[3] = {4, 8, 15};`")
        .is(Repair::stopgap),
    Habit::new(BadDeclaration, SURE, &[("] = [|( <any> ]|) ;", "] = {#2};"), ("] = <any> , <any> ;", "] = {#1, #2};")])
        .says("an array's values go between `{` and `}`", "use braces"),
    Habit::new(BadDeclaration, LIKELY, &[("<start> <type> <name> = [ <any> ]", "unknown_type #2")])
        .says("an array has its size after its name, and its values in braces", "follow `clock loot[3] = {4, 8, 15};`")
        .is(Repair::stopgap),
    Habit::new(ForeignHabit, SURE, &[("= new <name> ( )", ""), ("= new <any> ;", ";")])
        .says("FightØn has no `new`", "declaring a variable makes it, as in `Hero lead;` or `clock loot[5];`")
        .is(Repair::stopgap),
    Habit::new(BadDeclaration, LIKELY, &[("<start> <type> STOCK|const", "STOCK #1")])
        .says("`STOCK` goes before the type", "swap them"),
    common::TYPE_AFTER_NAME,
    Habit::new(BadDeclaration, LIKELY, &[("<start> <type> <name> (", "quest #1 #2("), ("<start> <name> <name> (", "quest #1 #2(")])
        .says("the definition of a quest starts with the word `quest`", "add it"),
    Habit::new(BadDeclaration, LIKELY + 1, &[("<start> <name> (", "quest #1(")])
        .says("the definition of a quest starts with the word `quest`", "add it"),
    Habit::new(BadDeclaration, FAIR, &[("<start> <name> {", "tower #1 {")])
        .says("the definition of a tower starts with the word `tower`", "add it"),
    Habit::new(BadDeclaration, LIKELY - 1, &[("<start> tower <name> ;", "unknown_type #1;")])
        .says("a tower variable needs the tower's name and its own", "follow `tower Hero lead;`")
        .is(Repair::stopgap),
    Habit::new(BadDeclaration, SURE, &[("<start> <type> quest", "quest #1")])
        .says("`quest` goes before the type of the result", "swap them"),
    Habit::new(BadDeclaration, LIKELY, &[("<start> quest <name> {|:", "quest #1() #2")])
        .says("a quest needs `()` after its name, even with no parameters", "add them").is(Repair::detail),
    Habit::new(BadDeclaration, LIKELY, &[("<start> tower <name> ( )", "tower #1")])
        .says("a tower has no `()` after its name", "remove them").is(Repair::detail),
    common::VOID_PARAMETERS,
    Habit::new(ForeignHabit, LIKELY, &[(") ->|: <type> {|:", ") #3")])
        .says("the type of a result is not written after the parameters", "leave it out: it is worked out from `return`")
        .is(Repair::detail),
    Habit::new(ForeignHabit, LIKELY, &[
        ("<start> quest|void <any> ( ) ; <end>", ""),
        ("<start> quest|void <any> ( <any> ) ; <end>", ""),
        ("<start> <type> <name> ( <type> <any> ) ; <end>", ""),
    ])
        .says("a quest is not announced before its definition", "remove this line; to call the quest, write just its name and `(...)`")
        .is(Repair::stopgap),
    Habit::new(BadDeclaration, LIKELY, &[("(|, <type> <name> [ ]", "#1unknown_type #3"), ("(|, <type> <name> [ <any> ]", "#1unknown_type #3")])
        .says("a parameter cannot be an array", "make the array global, or put it in a tower and pass that")
        .is(Repair::stopgap),
    common::DEFAULT_VALUE,
];
