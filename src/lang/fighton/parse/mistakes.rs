//! The mistakes that people make in FightØn, and how to undo them.

use crate::diagnostic::Code::{
    BadDeclaration, BadNumber, BadStatement, BadText, ExtraSymbol, ForeignHabit, MissingFrame,
    MissingSymbol, Misspelt, PastedCharacter,
};
use crate::lang::syntax::repair::{
    FAIR, Habit, LAST_RESORT, LIKELY, Repair, SURE, Scene, common, untyped_name,
};
use crate::lang::syntax::tokens::{Token, TokenKind};

/// The type that a repair gives a variable so that the checker says nothing about its uses.
pub const UNKNOWN_TYPE: &str = "unknown_type";

/// Mistakes with the shape of a statement, a declaration or the program.
#[rustfmt::skip]
pub const STATEMENTS: &[Habit] = &[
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

/// Mistakes with operators and values.
#[rustfmt::skip]
pub const EXPRESSIONS: &[Habit] = &[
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

pub fn propose(scene: &Scene, repairs: &mut Vec<Repair>) {
    repairs.extend(missing_type(scene));
    repairs.extend(stream(scene));
}

/// `STOCK TAX = 0.15;` or `quest heal(who, amount)`.
fn missing_type(scene: &Scene) -> Option<Repair> {
    let name = scene.failed.checked_sub(1)?;
    let is_constant = scene.word_before(name) == "STOCK";
    let ty = type_of_value(scene.tokens[scene.failed..].iter().copied());
    untyped_name(scene, name, is_constant.then_some("constant"), [ty, "clock"])
}

/// The type that suits the tokens after a name.
fn type_of_value<'t>(mut tokens: impl Iterator<Item = Token<'t>>) -> &'static str {
    match tokens.find(|it| !matches!(it.text, "=" | "~")).map(|value| (value.kind, value.text)) {
        Some((TokenKind::Number, text)) if text.contains('.') => "hover",
        Some((TokenKind::Quoted, text)) if text.starts_with('"') => "rope",
        Some((TokenKind::Quoted, _)) => "rune",
        Some((_, "heads" | "tails")) => "coin",
        _ => "clock",
    }
}

/// C++'s `cout << a << endl;` and `cin >> a;`.
fn stream(scene: &Scene) -> Option<Repair> {
    let line = scene.line_from(0);
    let (name, rest) = line.strip_prefix("std::").unwrap_or(line).split_once(['<', '>'])?;
    let (keyword, arrows) = match name.trim_end() {
        "cout" | "say" => ("say", "<<"),
        "cin" | "listen" => ("listen", ">>"),
        _ => return None,
    };
    let end = scene.tokens.iter().find(|it| it.text == ";" && it.end() <= line.len())?.start;
    let values =
        line.get(line.len() - rest.len() + 1..end)?.split(arrows).map(|value| match value.trim() {
            "endl" | "std::endl" => r#""\n""#,
            other => other,
        });
    let call = format!("{keyword}({})", values.collect::<Vec<_>>().join(", "));
    let message = format!("FightØn has no `{} {arrows}`", name.trim_end());
    let repair = Repair::new(ForeignHabit, SURE - 1, 0..line.len() - rest.len() + 1, message);
    Some(repair.advise(format!("use `{keyword}`")).replace(0..end, call).guess())
}
