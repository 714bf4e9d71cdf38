//! The mistakes that people make in FightØn, and how to undo them.
//!
//! A row has a code, a cost (the cheapest wins, so `SURE - 1` beats `SURE`), and pairs of a token
//! pattern and its rewrite, where `#1` is the first capture. In `lang/syntax/repair`, `pattern.rs`
//! has the notation, and `proposal.rs` the costs and flags such as `Repair::guess`.

use super::{statements, untyped, values};
use crate::diagnostic::Code::{
    BadDeclaration, BadNumber, BadStatement, BadText, ExtraSymbol, ForeignSyntax, MissingDelimiter,
    MissingSymbol, Misspelt,
};
use crate::lang::syntax::repair::{
    ErrorPattern, FAIR, LAST_RESORT, LIKELY, Repair, SURE, TokenWindow, common,
};

/// The type that a repair gives a variable so that the checker says nothing about its uses.
pub const UNKNOWN_TYPE: &str = "unknown_type";

const COPIES: &str = "FightØn has no pointers or references: a quest gets copies of its values";

/// Mistakes with the shape of a statement, a declaration or the program.
#[rustfmt::skip]
pub const STATEMENTS: &[ErrorPattern] = &[
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> #define <name> <quoted> <end>", "STOCK rope #1 = #2;"), ("<start> #define <name> <any> <end>", "STOCK clock #1 = #2;")])
        .message("FightØn has no `#define`", "declare a constant with `STOCK`, its type and its name").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> main ( ) {|:", "PAUSE():"),
        ("<start> <any> main ( ) {|:", "PAUSE():"),
        ("<start> <any> main ( <any> ) {|:", "PAUSE():"),
    ])
        .message("FightØn has no `main`", "a program runs from `PAUSE():` to `PLAY`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> public class <name> {", "START")])
        .message("a program is not a class", "write it between `START` and `END`"),
    ErrorPattern::new(MissingDelimiter, SURE, &[("<start> PAUSE ( ) {", "PAUSE():"), ("<start> PAUSE {", "PAUSE():")])
        .message("`PAUSE()` is followed by `:`, not by braces", "write `:` here, and `PLAY` instead of the `}`"),
    ErrorPattern::new(MissingSymbol, LIKELY - 1, &[("<start> PAUSE :|;", "PAUSE():"), ("<start> PAUSE <end>", "PAUSE():")])
        .message("`PAUSE` is followed by `():`", "write it in full"),
    ErrorPattern::new(MissingDelimiter, LIKELY, &[("<start> PAUSE ( <any> ) :", "PAUSE():"), ("<start> <name> PAUSE", "PAUSE"), ("<start> quest PAUSE", "PAUSE")])
        .message("the main quest starts with just `PAUSE():`", "leave out the rest"),
    ErrorPattern::new(MissingDelimiter, LIKELY - 1, &[("<start> ( ) :", "PAUSE():")])
        .message("the word `PAUSE` is missing here", "add it"),
    ErrorPattern::new(ExtraSymbol, LIKELY, &[("<start> ( )", ""), ("<start> ( ) :|;", "")])
        .message("these parentheses do not belong here", "remove them"),

    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> static <type> <name> =|;|[", "#1 #2 #3")])
        .message("FightØn has no `static`", "leave it out, and declare `#2` among the globals if it must keep its value between calls")
        .flags(Repair::placeholder),
    common::MODIFIER,
    ErrorPattern::new(ForeignSyntax, SURE, &[("unsigned|signed|long|short int|long|short <name>", "clock #3")])
        .message("FightØn has one type for whole numbers", "write `clock`"),
    ErrorPattern::respelling(ForeignSyntax, SURE - 1, &[("<start> std :: string", "rope")], "FightØn has no `std::string`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> System . out . println|print|printf", "say"), ("<start> console|Console . log|WriteLine|Write", "say")])
        .message("FightØn prints with `say`", "write `say`").flags(Repair::leading),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> else if", "kick"),
        ("<start> else|ultimate|kick if|punch|kick", "kick"),
    ])
        .message("the next test of a `punch` is written with the one word `kick`", "write `kick`").flags(Repair::leading),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> ultimate ( <any> ) {", "kick (#1) {")])
        .message("`ultimate` takes no condition", "to test one more, write `kick`"),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> kick {", "ultimate {")])
        .message("`kick` needs a condition", "for \"in every other case\", write `ultimate`"),
    ErrorPattern::new(BadStatement, LIKELY - 1, &[("<start> ultimate|else|otherwise :", "potion:")])
        .message("in a bag, \"every other case\" is `potion`, not `#1`", "write `potion`"),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> item <any> ,|OR <any> :", "item #1:")])
        .message("an `item` has one value", "give each value its own, as in `item 1: item 2:`")
        .flags(Repair::placeholder),
    ErrorPattern::new(MissingSymbol, LIKELY + 1, &[("<start> <number> :", "item #1:"), ("<start> <quoted> :", "item #1:")])
        .message("each choice in a bag starts with the word `item`", "add it"),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> repeat|Repeat until ( <any> ) {", "flight (NOT (#2)) {"),
        ("<start> repeat|Repeat until <any> :|{", "flight (NOT (#2)) {"),
        ("<start> until|Until ( <any> ) {", "flight (NOT (#2)) {"),
    ])
        .message("FightØn has no `until`", "a `flight` goes on while its condition is `heads`, so give it the opposite").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE + 1, &[
        ("<start> repeat|Repeat ( <any> ) times :|{", "sprint (clock left = #2; left > 0; left--) {"),
        ("<start> repeat|Repeat ( <any> ) :|{", "sprint (clock left = #2; left > 0; left--) {"),
        ("<start> repeat|Repeat <any> times :|{", "sprint (clock left = #2; left > 0; left--) {"),
        ("<start> repeat|Repeat <operand> :|{", "sprint (clock left = #2; left > 0; left--) {"),
    ])
        .message("FightØn has no `#1`", "count the rounds with `sprint`, and a name of your choice, as in `#R`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> forever|loop|repeat|Forever|Repeat :|{", "flight (heads) {")])
        .message("FightØn has no `#1`", "to go on until a `quit;`, write `flight (heads) {`; to test after each round, `take { ... } flight (...);`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> unless ( <any> ) {", "punch (NOT (#1)) {")])
        .message("FightØn has no `unless`", "test the opposite with `punch`").flags(Repair::guess),
    ErrorPattern::new(BadStatement, FAIR, &[("<start> <name> ( <any> ) {", "punch (heads) {")])
        .message("no body can follow `#1`", "a test starts with `punch`, a loop with `flight` or `sprint`, and a quest's definition with `quest`").flags(Repair::placeholder),
    common::THEN,
    common::PASS,

    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> for|sprint <name> in range ( <any> , <any> , -|~ <any> ) :|{", "sprint (clock #2 = #3; #2 > #4; #2 -= #6) {"),
        ("<start> for|sprint <name> in range ( <any> , <any> , <any> ) :|{", "sprint (clock #2 = #3; #2 < #4; #2 += #5) {"),
        ("<start> for|sprint <name> in range ( <any> , <any> ) :|{", "sprint (clock #2 = #3; #2 < #4; #2++) {"),
        ("<start> for|sprint <name> in range ( <any> ) :|{", "sprint (clock #2 = 0; #2 < #3; #2++) {"),
        ("<start> for|sprint ( <name> in range ( <any> , <any> , -|~ <any> ) ) :|{", "sprint (clock #2 = #3; #2 > #4; #2 -= #6) {"),
        ("<start> for|sprint ( <name> in range ( <any> , <any> , <any> ) ) :|{", "sprint (clock #2 = #3; #2 < #4; #2 += #5) {"),
        ("<start> for|sprint ( <name> in range ( <any> , <any> ) ) :|{", "sprint (clock #2 = #3; #2 < #4; #2++) {"),
        ("<start> for|sprint ( <name> in range ( <any> ) ) :|{", "sprint (clock #2 = 0; #2 < #3; #2++) {"),
        ("<start> for|sprint ( clock <name> in range ( <any> , <any> ) ) :|{", "sprint (clock #2 = #3; #2 < #4; #2++) {"),
        ("<start> for|sprint ( clock <name> in range ( <any> ) ) :|{", "sprint (clock #2 = 0; #2 < #3; #2++) {"),
    ])
        .message("FightØn has no `#1 ... in range`", "count with `sprint`, and put the body between `{` and `}`")
        .flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[
        ("<start> for|foreach|sprint <name> in|of <any> :|{", "sprint (;;) {"),
        ("<start> for|foreach|sprint ( <any> :|in|of <any> ) :|{", "sprint (;;) {"),
    ])
        .message("FightØn has no loop over each element", "count through the indexes with `sprint (clock at = 0; at < length(#4); at++) {`, and start the body by setting `#2` to the element at that index")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> sprint ( <any> , <any> , <any> )", "sprint (#1; #2; #3)")])
        .message("the three parts of a `sprint` are separated by `;`, not by commas", "write `;`").flags(Repair::secondary),
    ErrorPattern::new(BadStatement, LIKELY, &[("++|-- , <any> ) {", "#1) {")])
        .message("a `sprint` has only one step", "move `#2` to the end of the body").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LAST_RESORT, &[("<start> sprint ( <any> ) {", "sprint (;;) {")])
        .message("a `sprint` needs three parts: a start, a condition and a step", "follow `sprint (clock i = 0; i < 10; i++) {`, or use `flight` for a condition alone")
        .flags(Repair::placeholder),
    common::BARE_CONDITION.with_forms(&[
        ("<start> punch|kick|flight|bag|sprint <any> {", "#1 (#2) {"),
        ("<start> flight <any> ;", "flight (#1);"),
    ]),
    common::PYTHON_CONDITION.with_forms(&[("<start> punch|kick|flight|bag <any> :", "#1 (#2) {")]),
    common::BARE_ARGUMENT.with_forms(&[
        ("<start> say|listen <any> ;", "#1(#2);"),
        ("<start> say|listen <any> <end>", "#1(#2);"),
    ]),
    common::SEMICOLON_BEFORE_BRACE,
    common::SEMICOLON_BEFORE_BODY.with_forms(&[("<start> punch|kick|sprint ( <any> ) ;", "#1 (#2) {")]),
    ErrorPattern::new(ExtraSymbol, LIKELY, &[("<start> quit|skip ( )", "#1")])
        .message("`#1` takes no parentheses", "remove them"),
    ErrorPattern::new(BadStatement, SURE, &[("<here> listen ( )", "0"), ("<here> listen ( <any> )", "0")])
        .message("`listen` does not give a value: it fills a variable", "listen into a variable on a line above, after saying any question, and use the variable here")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> return <any> , <any> ;", "return #1;")])
        .message("a quest can return only one value", "to return several, put them in a tower").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY, &[
        ("<start> <name> , <any> = <any> ;", "#1 = 0;"),
        ("<start> <name> , <any> = <any> <end>", "#1 = 0;"),
        ("<start> <name> [ <any> ] , <any> = <any> ;", "#1 = 0;"),
        ("<start> <name> [ <any> ] , <any> = <any> <end>", "#1 = 0;"),
        ("<start> <name> @ <any> , <any> = <any> ;", "#1 = 0;"),
        ("<start> <name> @ <any> , <any> = <any> <end>", "#1 = 0;"),
    ])
        .message("an assignment cannot change a list of variables", "give each its own statement; to swap two, use a third, as in `clock old = a; a = b; b = old;`")
        .flags(Repair::placeholder),
    common::TYPE_IN_CALL,
    ErrorPattern::new(BadStatement, LIKELY, &[
        ("<start> <name> = {|[ <any> }|]", "#1 = 0"),
        ("<start> <name> @ <name> = { <any> }", "#1 = 0"),
        ("<start> <name> [ <any> ] = { <any> }", "#1 = 0"),
        ("<start> <name> [ ] = { <any> }", "#1 = 0"),
    ])
        .message("a list of values can be given only where an array is declared", "set one element at a time, as in `loot[0] = 5;`")
        .flags(Repair::placeholder),

    common::COMPARING_DECLARATION.with_forms(&[
        ("<start> <type> <name> ==", "#1 #2 ="),
        ("<start> STOCK <type> <name> ==", "STOCK #1 #2 ="),
        ("<start> sprint ( <type> <name> ==", "sprint (#1 #2 ="),
    ]),
    ErrorPattern::new(BadDeclaration, LIKELY - 1, &[("<start> <type> <name> = <name> = <any> ;", "#1 #2 = #4;")])
        .message("a declaration cannot assign to a second variable", "give each variable its own `=` and value")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadDeclaration, LIKELY, &[(", clock|hover|coin|rune|rope|STOCK", "; #1")])
        .message("a declaration has only one type", "end it with `;` before you start the next"),
    ErrorPattern::new(BadDeclaration, SURE, &[("<type> [ <any> ] <name>", "#1 #3[#2]")])
        .message("an array's size goes after its name", "move it").flags(Repair::guess),
    ErrorPattern::new(BadDeclaration, SURE, &[("<start> <type> [ ] <name> = {", "#1 #2[] = {")])
        .message("an array's brackets go after its name", "move them").flags(Repair::guess),
    ErrorPattern::new(BadDeclaration, SURE + 1, &[("<start> <type> [ <rest>", "unknown_type unnamed;")])
        .message("an array's size goes after its name", "follow `clock loot[3] = {4, 8, 15};`")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadDeclaration, SURE, &[("] = [|( <any> ]|) ;", "] = {#2};"), ("] = <any> , <any> ;", "] = {#1, #2};")])
        .message("an array's values go between `{` and `}`", "use braces"),
    ErrorPattern::new(BadDeclaration, LIKELY, &[("<start> <type> <name> = [ <any> ]", "unknown_type #2")])
        .message("an array has its size after its name, and its values in braces", "follow `clock loot[3] = {4, 8, 15};`")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> <name> <name> = new <name> ( ) ;", "#1 #2;"),
        ("<start> <type> [ ] <name> = new <type> [ <value> ] ;", "#1 #2[#4];"),
        ("<start> <type> <name> [ ] = new <type> [ <value> ] ;", "#1 #2[#4];"),
        ("<start> <type> * <name> = new <type> [ <value> ] ;", "#1 #2[#4];"),
        ("<start> <name> [ ] <name> = new <name> [ <value> ] ;", "#1 #2[#4];"),
    ])
        .message("FightØn has no `new`", "declaring a variable makes it").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE, &[("= new <name> ( )", ""), ("= new <any> ;", ";")])
        .message("FightØn has no `new`", "declaring a variable makes it, as in `Hero lead;` or `clock loot[5];`")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadDeclaration, LIKELY, &[("<start> <type> STOCK|const", "STOCK #1")])
        .message("`STOCK` goes before the type", "swap them"),
    common::TYPE_AFTER_NAME,
    ErrorPattern::new(BadDeclaration, LIKELY, &[("<start> <type> <name> (", "quest #1 #2("), ("<start> <name> <name> (", "quest #1 #2(")])
        .message("the definition of a quest starts with the word `quest`", "add it"),
    ErrorPattern::new(BadDeclaration, LIKELY + 1, &[("<start> <name> (", "quest #1(")])
        .message("the definition of a quest starts with the word `quest`", "add it"),
    ErrorPattern::new(BadDeclaration, FAIR, &[("<start> <name> {", "tower #1 {")])
        .message("the definition of a tower starts with the word `tower`", "add it"),
    ErrorPattern::new(BadDeclaration, LIKELY - 1, &[("<start> tower <name> ;", "unknown_type #1;")])
        .message("a tower variable needs the tower's name and its own", "follow `tower Hero lead;`")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadDeclaration, SURE, &[("<start> <type> quest", "quest #1")])
        .message("`quest` goes before the type of the result", "swap them"),
    common::NO_PARAMETERS.with_forms(&[("<start> quest <name> {|:", "quest #1() #2")])
        .message("a quest needs `()` after its name, even with no parameters", "add them"),
    ErrorPattern::new(BadDeclaration, LIKELY, &[("<start> tower <name> ( )", "tower #1")])
        .message("a tower has no `()` after its name", "remove them").flags(Repair::secondary),
    common::VOID_PARAMETERS,
    // Advise moving `hover`: without it, a quest that returns only clocks gets the type `clock`.
    ErrorPattern::new(ForeignSyntax, LIKELY - 1, &[
        ("quest <name> ( ) ->|: hover|float|double {|:", "quest #1() #4<show>quest hover #1() #4"),
        ("quest <name> ( <any> ) ->|: hover|float|double {|:", "quest #1(#2) #5<show>quest hover #1(#2) #5"),
    ])
        .message("the type of a result is not written after the parameters", "put it before the quest's name")
        .flags(Repair::secondary),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[(") ->|: <type> {|:", ") #3")])
        .message("the type of a result is not written after the parameters", "leave it out: it is worked out from `return`")
        .flags(Repair::secondary),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[
        ("<start> quest|void <any> ( ) ; <end>", ""),
        ("<start> quest|void <any> ( <any> ) ; <end>", ""),
        ("<start> <type> <name> ( <type> <any> ) ; <end>", ""),
    ])
        .message("a quest is not announced before its definition", "remove this line; to call the quest, write just its name and `(...)`")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadDeclaration, LIKELY, &[
        ("(|, <type> <name> [ ]", "#1unknown_type #3"),
        ("(|, <type> <name> [ <any> ]", "#1unknown_type #3"),
        ("(|, <type> [ ] <name>", "#1unknown_type #3"),
        ("(|, <name> <name> [ ]", "#1unknown_type #3"),
        ("(|, <name> <name> [ <any> ]", "#1unknown_type #3"),
        ("(|, <name> [ ] <name>", "#1unknown_type #3"),
    ])
        .message("a parameter cannot be an array", "make the array global, or put it in a tower and pass that")
        .flags(Repair::placeholder),
    common::DEFAULT_VALUE,

    ErrorPattern::respelling(ForeignSyntax, SURE - 1, &[("char|rune * <name>", "rope #2")], "FightØn has no pointers: text is a `rope`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("(|, const|STOCK <name> & <name>", "#1#3 #4"), ("(|, const|STOCK <type> & <name>", "#1#3 #4")])
        .message("FightØn has no references", "a quest gets a copy, so the caller's value is safe anyway"),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("(|, <type> &|* <name> ,|)", "#1#2 #4#5"),
        ("(|, <name> &|* <name> ,|)", "#1#2 #4#5"),
        ("(|, tower <name> &|* <name> ,|)", "#1#2 #4#5"),
        ("(|, <type> ref|var <name> ,|)", "#1#2 #4#5"),
    ])
        .message(COPIES, "take a plain `#2 #4`; if the quest changes it, `return #4;` and store that result where the quest is called")
        .flags(Repair::declaring_pointer),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("(|, ref|var|out|inout <type> <name>", "#1#3 #4"),
        ("(|, ref|var|out|inout <name> <name>", "#1#3 #4"),
    ])
        .message(COPIES, "take a plain `#3 #4`; if the quest changes it, `return #4;` and store that result where the quest is called")
        .flags(Repair::declaring_pointer),
    ErrorPattern::new(ForeignSyntax, SURE, &[("(|, var <name> : <value> ,|)", "#1unknown_type #2#4")])
        .message(COPIES, "take a plain `#3 #2`; if the quest changes it, `return #2;` and store that result where the quest is called")
        .flags(Repair::declaring_pointer),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> <type> &|* <name>", "unknown_type #3"), ("<start> <name> &|* <name> = &", "unknown_type #3 =")])
        .message("FightØn has no pointers or references", "use the other variable itself: a plain `#1 #3` would be only a copy")
        .flags(Repair::declaring_pointer),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> listen ( &", "listen(")])
        .message("`listen` needs no `&`", "use the plain name"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("(|,|= &|ref|out <name>", "#1#3")])
        .message("FightØn has no pointers or references", "`#3` alone gives a copy; for a quest to change it, `return` the new value and store that in `#3`")
        .flags(Repair::using_pointer),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[("<here> * <glued> <name>", "#1")])
        .message("this `*` has nothing to multiply, and FightØn has no pointers", "put a value before it, or use the variable itself")
        .flags(Repair::using_pointer),
];

/// Mistakes with operators and values.
#[rustfmt::skip]
pub const EXPRESSIONS: &[ErrorPattern] = &[
    ErrorPattern::lacks(SURE - 1, &[("|=", "+="), ("&=", "+=")], "for coins, write it in full with `=` and `AND` or `OR`").flags(Repair::placeholder),
    ErrorPattern::lacks(SURE, &[("&&", "AND")], "write `AND`"),
    ErrorPattern::lacks(SURE, &[("&", "AND")], "between two conditions, write `AND`").flags(Repair::guess),
    ErrorPattern::lacks(SURE, &[("||", "OR")], "write `OR`"),
    ErrorPattern::lacks(SURE, &[("|", "OR")], "between two conditions, write `OR`").flags(Repair::guess),
    ErrorPattern::respelling(ForeignSyntax, SURE, &[("!", "NOT")], "FightØn has no `!` on its own"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("- <glued>", "~"), ("<type> <name> = -", "#1 #2 = ~")])
        .message("`-` only subtracts: the sign of a negative number is `~`", "write `~`"),
    ErrorPattern::new(ForeignSyntax, SURE + 1, &[("-", "~")])
        .message("this `-` has nothing to subtract from", "put a value before it, or for a negative number write `~`")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[(".|-> <name>", "@#2")])
        .message("a tower's member is reached with `@`, not `#1`", "write `@`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<name> . length|size|len ( )", "length(#1)"),
        ("<name> . length", "length(#1)"),
    ])
        .message("FightØn has no methods", "use the quest `length`").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<name> . equals ( <any> )", "#1 == #2")])
        .message("FightØn has no methods", "compare ropes with `==`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("Math|math|std|random .|:: <name> (", "#3("), ("std :: <name>", "#1")])
        .message("FightØn has no libraries to name before a word", "leave that part out").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[
        ("<name> .|@ <name> ( )", "#3(#1)"),
        ("<name> .|@ <name> ( <any> )", "#3(#1, #4)"),
    ])
        .message("FightØn has no methods", "write a quest, and pass `#1` to it").flags(Repair::guess),
    common::PREFIX_INCREMENT,
    ErrorPattern::new(ForeignSyntax, SURE + 1, &[("<here> ++|-- <signed>", "#2")])
        .message("`#1` goes after the variable, and gives its old value", "for the new value, write `#2#1;` as a statement before this one, and `#2` here")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<operand> ** <signed>", "pow(#1, #2)")])
        .message("FightØn has no `**` operator", "for a power, use `pow`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<operand> ^ <signed>", "pow(#1, #2)")])
        .message("FightØn has no `^` operator", "for a power, write `pow(#1, #2)`; for \"one or the other, but not both\", compare with `!=`")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("**|^", "*"), ("**=|^=", "*=")])
        .message("FightØn has no `#1` operator", "for a power, write `pow(base, exponent)`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<operand> // <signed> ;|)|,|]|+|-|*|/|%|==|!=|<|>|<=|>=", "#1 / #2#3"), ("<operand> //= <signed>", "#1 /= #2")])
        .message("FightØn has no `//`", "between clocks, `#1 / #2` drops the remainder; with a hover, put the division in `floor( )`")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<operand> // <signed> <end>", "#1 / #2;")])
        .message("FightØn has no `//`", "divide with one `/`, or start a comment with `$`; end the statement with `;`")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> <operand> =|+=|-= <value> ? <value> : <value> ;", "#1 #2 #4;<show>punch (#3) { #1 #2 #4; } ultimate { #1 #2 #5; }"),
        ("<start> <type> <name> = <value> ? <value> : <value> ;", "#1 #2 = #4;<show>#1 #2; punch (#3) { #2 = #4; } ultimate { #2 = #5; }"),
        ("<start> return <value> ? <value> : <value> ;", "return #2;<show>punch (#1) { return #2; } ultimate { return #3; }"),
        ("<start> say ( <value> ? <value> : <value> ) ;", "say(#2);<show>punch (#1) { say(#2); } ultimate { say(#3); }"),
        ("<start> say ( <any> , <value> ? <value> : <value> ) ;", "say(#1, #3);<show>punch (#2) { say(#1, #3); } ultimate { say(#1, #4); }"),
        ("<start> <operand> = <value> if <value> else <value> ;", "#1 = #2;<show>punch (#3) { #1 = #2; } ultimate { #1 = #4; }"),
        ("<start> <type> <name> = <value> if <value> else <value> ;", "#1 #2 = #3;<show>#1 #2; punch (#4) { #2 = #3; } ultimate { #2 = #5; }"),
        ("<start> return <value> if <value> else <value> ;", "return #1;<show>punch (#2) { return #1; } ultimate { return #3; }"),
    ])
        .message("FightØn has no way to choose inside an expression", "use `punch`").flags(Repair::guess),
    common::CONDITIONAL
        .message("FightØn has no way to choose inside an expression", "use `punch (...) { ... } ultimate { ... }`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("f <glued> <quoted>", "#1")])
        .message("a rope cannot have values filled into it", "list the pieces, as in `say(\"HP: \", hp);`")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[("[ <any> , <any> ]", "[#1][#2]")])
        .message("each dimension of an array has its own brackets", "write `][` for the comma").flags(Repair::guess),

    common::WRONG_BRACKETS.with_forms(&[("say|listen|punch|kick|flight|bag [|{ <any> ]|}", "#1(#3)")]),
    ErrorPattern::new(Misspelt, LIKELY, &[("<type> <name> (|{ <any> )|} ;|=|,", "#1 #2[#4] #6")])
        .message("an array's size goes between `[` and `]`", "use square brackets").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<name> <glued> =- <glued> <number>", "#1=~#2")])
        .message("`-` only subtracts: the sign of a negative number is `~`", "write `~`, or `#1 -= #2` to subtract"),
    ErrorPattern::new(Misspelt, SURE - 1, &[("<start> <operand> =- <value> ;", "#1 -= #2;"), ("; <operand> =- <value> )", "; #1 -= #2)")])
        .message("`=-` is not an operator", "to subtract, write `#1 -= #2`; to store a negative, write `#1 = ~#2`")
        .flags(Repair::placeholder),
    // The same, where a second mistake hides the value's end.
    ErrorPattern::new(Misspelt, SURE, &[("<start> <operand> =-", "#1 -=")])
        .message("`=-` is not an operator", "to subtract, write `-=`; to store a negative, write `= ~`")
        .flags(Repair::placeholder),
    ErrorPattern::new(Misspelt, SURE - 1, &[("<start> <operand> =+ <value> ;", "#1 += #2;"), ("; <operand> =+ <value> )", "; #1 += #2)")])
        .message("`=+` is the wrong way round", "to add, write `#1 += #2`; to store, write `#1 = #2`")
        .flags(Repair::placeholder),
    ErrorPattern::new(Misspelt, SURE, &[("<start> <operand> = <glued> *|/|%", "#1 #2="), ("; <operand> = <glued> *|/|%", "; #1 #2=")])
        .message("`=#2` is the wrong way round", "put the `=` second"),
    common::SPLIT_INCREMENT,
    common::SPLIT_DECREMENT,
    ErrorPattern::new(Misspelt, LIKELY, &[("++ <name>", "+ #1"), ("++ <number>", "+ #1")])
        .message("`++` adds one to a variable, and cannot join two values", "to add them, write a single `+`"),
    ErrorPattern::new(Misspelt, LIKELY, &[("-- <name>", "- #1"), ("-- <number>", "- #1")])
        .message("`--` takes one from a variable, and cannot join two values", "to subtract, write a single `-`"),
    ErrorPattern::new(Misspelt, LIKELY, &[("<name> ~ ;|)|,", "~#1#2"), ("<number> ~ ;|)|,", "~#1#2")])
        .message("`~` goes before the value that it makes negative", "move it"),
    ErrorPattern::new(Misspelt, LIKELY + 1, &[("<name> ~", "#1 -"), ("<number> ~", "#1 -"), (")|] ~", "#1 -")])
        .message("`~` makes one value negative, and cannot subtract", "write `-`").flags(Repair::guess),
    ErrorPattern::new(ExtraSymbol, LIKELY, &[("<here> +", "")])
        .message("`+` needs a value on each side", "put a value before it, or remove it: a positive value needs no sign").flags(Repair::placeholder),
    common::HALF_COMPARISON.with_forms(&[("<name> <|>|<=|>=|==|!= <any> AND|OR <|>|<=|>=|==|!=", "#1 #2 #3 #4 #1 #5")]),
    common::ASSIGNMENT_AS_TEST,
    common::UPDATE_INSIDE,

    common::DASHES,

    ErrorPattern::new(BadNumber, SURE, &[(". <glued> <number>", "0.#1")])
        .message("a hover needs a digit before its point", "add a zero"),
    ErrorPattern::new(BadNumber, SURE, &[("<number> <glued> .", "#1.0")])
        .message("a hover needs a digit after its point", "add a zero"),
    common::TWO_POINTS,
    common::PER_CENT.with_forms(&[("*|= <number> <glued> % ;|)|,", "#1 #2 / 100.0#3")]),
    ErrorPattern::new(BadNumber, FAIR, &[("<number> <glued> % ;|)|,|*|+|/", "#1 #2")])
        .message("`%` gives a remainder, and does not mean \"per cent\"", "for that share of an amount, multiply the amount by `#1 / 100.0`")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadText, SURE, &[(r"\n|\t", "\"#1\"")])
        .message("`#1` has a meaning only inside quotes", "make it a rope"),
    ErrorPattern::new(BadText, SURE, &[(r"<quoted> \n|\t", "#1, \"#2\""), (r"<name> \n|\t", "#1, \"#2\"")])
        .message("`#2` has a meaning only inside quotes", "make it a rope"),
    common::SYMBOL_IN_NAME,
];

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    repairs.extend(untyped::propose(window));
    repairs.extend(statements::propose(window));
    values::propose(window, repairs);
}
