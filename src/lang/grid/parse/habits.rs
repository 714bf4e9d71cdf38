//! What people write in GRID by mistake.

use crate::diagnostic::Code::{
    BadDeclaration, BadName, BadNumber, BadStatement, BadText, ExtraSymbol, ForeignHabit,
    MissingSymbol, Misspelt,
};
use crate::lang::syntax::repair::common::*;
use crate::lang::syntax::repair::{Habit, LIKELY, Repair, SURE};

#[rustfmt::skip]
pub const OWN: &[Habit] = &[
    Habit::new(ExtraSymbol, SURE - 1, &[("; <end>", ""), ("; }", "}")])
        .says("GRID has no `;`, since a statement ends with its line", "remove it").is(Repair::tail),
    Habit::new(ExtraSymbol, SURE, &[("<here> ; <any> <end>", ""), ("<here> ; <any> }", "}")])
        .says("GRID has no `;`, since a statement ends with its line", "put each statement on a line of its own")
        .is(|it| it.stopgap().tail()),
    Habit::new(ForeignHabit, SURE, &[("&&|&|AND", "and")]).says("GRID has no `#1`", "write `and`"),
    Habit::new(ForeignHabit, SURE, &[("||", "or"), ("OR", "or")]).says("GRID's word for this is `or`", "write `or`"),
    Habit::new(Misspelt, SURE - 1, &[("|=", "!=")]).says("\"is not equal to\" is written `!=`", "write `!=`"),
    Habit::new(ForeignHabit, SURE - 1, &[("<start> for|foreach <any> {|:", "while (true) {"), ("<start> for ( <any> ) <end>", "while (true)")])
        .says("GRID has no `for`", "declare a counter, and count with `while (i < 10) { ... i++ }`").is(Repair::stopgap),
    Habit::new(BadStatement, SURE, &[("<start> ( <any> ) {", "if (#1) {")])
        .says("this condition has no word before it", "write `if` or `while`").is(Repair::guess),
    Habit::new(ForeignHabit, SURE, &[("<start> repeat ( )", "repeat")])
        .says("`repeat` is a word on its own", "leave out the parentheses").is(Repair::tail),
    Habit::new(ForeignHabit, SURE - 1, &[("<start> <any> // <rest>", "#1<cut> # #2")])
        .says("a comment starts with `#`, not `//`", "write `#`; to divide, write a single `/`").is(Repair::tail),
    Habit::new(ForeignHabit, SURE - 1, &[("rand (", "randomInt("), ("grid (", "Grid(")])
        .says("this word is reserved in GRID, though it has no use", "write the built-in's name"),
    Habit::new(ForeignHabit, SURE - 1, &[("<start> Player|Item <name> = new <any> <end>", "#1 #2"), ("<start> <name> <name> = new <any> <end>", "#1 #2")])
        .says("GRID has no `new`", "leave it out: a declaration without `=` makes a new piece").is(Repair::tail),
    Habit::new(ForeignHabit, SURE, &[("**|^", "*")])
        .says("GRID has no `#1`", "for a power, multiply the number by itself").is(Repair::stopgap),
    Habit::new(BadNumber, SURE, &[("<here> . <glued> <number>", "0.#1")])
        .says("a number needs a digit before its point", "write a `0`"),
    Habit::new(BadStatement, SURE, &[("[ <any> <here> , <any> ]", "[#1][#2]")])
        .says("each index has brackets of its own", "write `][` instead of the comma"),
    Habit::new(BadStatement, SURE, &[("= <any> ++|--", "= #1")])
        .says("`#2` gives no value", "write `#1#2` on a line of its own").is(|it| it.stopgap().tail()),
    Habit::new(ExtraSymbol, SURE - 1, &[("colocation ( Player|Item <name>", "colocation(#1"), ("colocation ( <name> <name>", "colocation(#1")])
        .says("`colocation` takes only the mover's type", "leave out `#2`: in the body, the mover is `other`").is(Repair::guess),
    Habit::new(BadDeclaration, SURE - 1, &[("checkMove ( <name> , <name> )", "checkMove(coordinate #1, coordinate #2)")])
        .says("a parameter needs a type", "write `coordinate` before each"),
    Habit::new(ExtraSymbol, SURE - 1, &[("<start> <any> . checkMove|colocation ( <any> ) : <any> {", "#1.#2(#3) {")])
        .says("`#2` is written without a result's type", "leave it out"),
    Habit::new(ExtraSymbol, SURE - 1, &[
        ("<start> function gameLoop|checkGameEnd|gameOver ( ) : <any> {", "#1() {"),
        ("<start> gameLoop|checkGameEnd|gameOver ( ) : <any> {", "#1() {"),
    ])
        .says("`#1` is written without `function` or a result's type", "write only `#1()`"),
    Habit::new(BadDeclaration, LIKELY + 1, &[("<start> <any> . <name> ( <any> ) {", "#1.colocation(Player) {")])
        .says("a piece has no handler `#2`", "use `colocation` for a meeting, or `checkMove` for a move").is(Repair::stopgap),
    Habit::new(MissingSymbol, SURE, &[("<start> gameLoop|checkGameEnd|gameOver {", "#1() {")])
        .says("`#1` needs `()` after it", "add them"),
    Habit::new(ExtraSymbol, SURE, &[
        ("<start> function|void gameLoop|checkGameEnd|gameOver|Layout", "#2"),
        ("<start> function|void <name> .", "#2."),
    ])
        .says("`#2` is written without `#1`", "leave it out").is(Repair::lead),
    Habit::new(BadDeclaration, SURE, &[("<start> Layout ( int <name> , int <name> )", "Layout(3, 3)"), ("<start> Layout ( )", "Layout(3, 3)")])
        .says("`Layout` needs the grid's numbers of rows and of columns", "write them, as in `Layout(3, 3)`").is(Repair::stopgap),
    Habit::new(BadDeclaration, SURE, &[("<start> checkMove|colocation", "Player.#1")])
        .says("`#1` needs the piece that it is for", "put `Player`, an item type or a piece's name before it").is(|it| it.guess().lead()),
    Habit::new(BadDeclaration, SURE, &[("<start> <type> <name> [ <any> ]", "#1[#3] #2"), ("<type> <name> [ ]", "#1[] #2")])
        .says("an array's brackets go after its type", "move them"),
    Habit::new(ForeignHabit, SURE, &[("= { <any> }", "= [#1]")])
        .says("a list of values is written in square brackets", "write `[` and `]`"),
    Habit::new(BadDeclaration, SURE, &[
        ("<start> int|float|string|boolean|coordinate|void <name> ( <any> ) {", "function #2(#3): #1 {"),
        ("<start> int|float|string|boolean|coordinate|void <name> ( ) {", "function #2(): #1 {"),
        ("<start> function int|float|string|boolean|coordinate|void <name> ( <any> )", "function #2(#3): #1"),
        ("<start> function int|float|string|boolean|coordinate|void <name> ( )", "function #2(): #1"),
    ])
        .says("a function starts with `function` and its name, and its result's type comes last", "move the type"),
    Habit::new(ForeignHabit, SURE, &[(") -> <type>", "): #1")]).says("a result's type follows a `:`", "write `:`"),
    Habit::new(BadDeclaration, LIKELY, &[("<start> function <name> ( <name> ,|)", "function #1(int #2#3"), (", <name> <here> ,|)", ", int #1#2")])
        .says("a parameter needs a type", "write one before its name, such as `int`").is(Repair::guess),
    Habit::new(BadName, SURE, &[("<here> createGrid|rand|grid|player|item", "my_#1")])
        .says("`#1` is reserved in GRID, though it has no use", "choose another name").is(Repair::guess),
    Habit::new(BadStatement, LIKELY, &[("<start> <name> = <name> = <any> <end>", "#2 = #3")])
        .says("an assignment changes only one variable", "give each its own line").is(Repair::stopgap),
    Habit::new(MissingSymbol, LIKELY + 1, &[("<start> print <any> <end>", "print(#1)")])
        .says("what follows `print` must be in parentheses", "add `(` and `)`").is(Repair::detail),
    Habit::new(BadText, LIKELY, &[("<start> <any> . colocation ( <any> , <name> )", "#1.colocation(#2, \"#3\")"), ("<start> type = <name>", "type = \"#1\"")])
        .says("a player's type is a string", "put it in double quotes"),
    Habit::new(ForeignHabit, SURE, &[("<start> ++|-- <any> <end>", "#2#1")])
        .says("`#1` goes after the variable, not before it", "move it"),
];

#[rustfmt::skip]
pub const SHARED: &[Habit] = &[
    SWITCH, MODIFIER, THEN, BARE_CONDITION, PYTHON_CONDITION, SEMICOLON_BEFORE_BRACE, TYPE_IN_CALL,
    COMPARING_DECLARATION, TYPE_AFTER_NAME, DEFAULT_VALUE, FOREIGN_EQUAL, FOREIGN_UNEQUAL,
    COLON_EQUALS, MOD, SHIFT, WRONG_BRACKETS, REVERSED_AT_MOST, REVERSED_AT_LEAST, SPLIT_OPERATOR,
    LETTER_X, HALF_COMPARISON, STORING_TEST, UPDATE_INSIDE, DASH, DASHES, TIMES, DIVIDED_BY, AT_MOST,
    AT_LEAST, UNEQUAL, TWO_POINTS, NOT_COMPARISON, NOT, CONDITIONAL, UNJOINED_TEXT, DO, NO_PARAMETERS,
];
