//! GRID's words and symbols, and what people write in it by mistake.

use crate::diagnostic::Code::{
    BadDeclaration, BadName, BadNumber, BadStatement, BadText, ExtraSymbol, ForeignSyntax,
    MissingSymbol, Misspelt,
};
use crate::lang::syntax::repair::common::*;
use crate::lang::syntax::repair::{ErrorPattern, LIKELY, Repair, SURE};
use crate::lang::syntax::{Dialect, Quotes};

#[rustfmt::skip]
pub const DIALECT: &Dialect = &Dialect {
    name: "GRID",
    keywords: &[
        "int", "float", "string", "boolean", "coordinate", "void", "true", "false", "if", "else",
        "while", "return", "repeat", "function", "and", "or", "type", "Player", "Item", "Layout",
        "Grid", "gameLoop", "gameOver", "checkGameEnd", "checkMove", "colocation", "drawGrid",
        "traverse", "print", "prompt", "playerOrder", "createGrid", "rand", "grid", "player", "item",
        "p",
    ],
    foreign_words: &[
        ("int", "integer long short var let"),
        ("float", "double"),
        ("string", "str char"),
        ("boolean", "bool"),
        ("function", "def func fn fun define"),
        ("else if", "elif elsif elseif"),
        ("print", "println printf puts echo"),
        ("Item", "class struct"),
    ],
    symbols: &[
        "(", ")", ",", "{", "}", "[", "]", ".", ":", "==", "=", "++", "+=", "+", "--", "-=", "-",
        "*=", "*", "/=", "/", "%=", "%", "<=", "<", ">=", ">", "!=", "!",
    ],
    quotes: Some(Quotes::strings("string", "string")),
    line_comment: "#",
    types: &["int", "float", "string", "boolean", "coordinate", "Player", "Item"],
    functions: &["function"],
    name_prefixes: &["."],
    defining_keywords: &["function", "Item"],
    else_if_word: Some("else if"),
    logic: Some(["and", "or", "!"]),
    function_noun: Some("function"),
    example_statement: "score = score + 1",
    examples: &[
        ("int", "int score = 0"),
        ("float", "float speed = 1.5"),
        ("string", "string name = \"Ann\""),
        ("boolean", "boolean done = false"),
        ("coordinate", "coordinate cell = (2, 3)"),
        ("Player", "Player ann"),
        ("Item", "Item Coin {"),
        ("type", "type = \"evil\" {"),
        ("Layout", "Layout(3, 3) {"),
        ("gameLoop", "gameLoop() {"),
        ("checkGameEnd", "checkGameEnd() {"),
        ("checkMove", "Player.checkMove(coordinate start, coordinate end) {"),
        ("colocation", "Coin.colocation(Player) {"),
        ("function", "function add(int a, int b): int {"),
        ("print", "print(\"Score: \" + score)"),
        ("playerOrder", "playerOrder = [ann, bob]"),
        ("return", "return a + b"),
        ("if", "if (score > 0) {"),
        ("else", "else {"),
        ("while", "while (score > 0) {"),
    ],
    error_patterns: &[OWN, SHARED],
    ..Dialect::DEFAULT
};

/// GRID's own error patterns. `lang/syntax/repair/pattern.rs` explains `<any>`, `#1` and the rest.
/// `SURE` and `LIKELY` are costs, and the cheapest repair wins, so `SURE - 1` beats `SURE`.
/// Each of the `flags` sets a field of `Repair`: `trailing` sets `is_trailing`, and so on.
#[rustfmt::skip]
pub const OWN: &[ErrorPattern] = &[
    ErrorPattern::new(ExtraSymbol, SURE - 1, &[("; <end>", ""), ("; }", "}")])
        .message("GRID has no `;`, since a statement ends with its line", "remove it").flags(Repair::trailing),
    ErrorPattern::new(ExtraSymbol, SURE, &[("<here> ; <any> <end>", ""), ("<here> ; <any> }", "}")])
        .message("GRID has no `;`, since a statement ends with its line", "put each statement on a line of its own")
        .flags(|it| it.placeholder().trailing()),
    ErrorPattern::lacks(SURE, &[("&&|&|AND", "and")], "write `and`"),
    ErrorPattern::respelling(ForeignSyntax, SURE, &[("||", "or"), ("OR", "or")], "GRID's word for this is `or`"),
    ErrorPattern::respelling(Misspelt, SURE - 1, &[("|=", "!=")], "\"is not equal to\" is written `!=`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> for|foreach <any> {|:", "while (true) {"), ("<start> for ( <any> ) <end>", "while (true)")])
        .message("GRID has no `for`", "declare a counter, and count with `while (i < 10) { ... i++ }`").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, SURE, &[("<start> ( <any> ) {", "if (#1) {")])
        .message("this condition has no word before it", "write `if` or `while`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> repeat ( )", "repeat")])
        .message("`repeat` is a word on its own", "leave out the parentheses").flags(Repair::trailing),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> <any> // <rest>", "#1<cut> # #2")])
        .message("a comment starts with `#`, not `//`", "write `#`; to divide, write a single `/`").flags(|it| it.placeholder().trailing()),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("grid (", "Grid(")])
        .message("this word is reserved in GRID, though it has no use", "write the built-in's name"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("rand (", "randomInt(")])
        .message("this word is reserved in GRID, though it has no use", "write `randomInt` for a whole number, or `random` for a float").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> <any> <name> = new <any> ( ) <end>", "#3 #2")])
        .message("GRID has no `new`", "leave it out: a declaration without `=` makes a new piece").flags(Repair::trailing),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> Player|Item <name> = new <any> <end>", "#1 #2"), ("<start> <name> <name> = new <any> <end>", "#1 #2")])
        .message("GRID has no `new`", "write only `#1 #2`, which makes a new piece, and then set each attribute on a line of its own")
        .flags(|it| it.placeholder().trailing()),
    ErrorPattern::new(ForeignSyntax, SURE, &[("string ( <any> )", "(\"\" + (#1))")])
        .message("GRID has no casts", "join the value to an empty string").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE, &[("( int|float|string|boolean )", ""), ("int|float|boolean ( <any> )", "(#2)")])
        .message("GRID has no casts", "no value changes its type, so use the type `#1` from the start").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, SURE - 1, &[("prompt ( <type> , <any> )", "prompt(#2, #1)")])
        .message("`prompt` takes the question first, and then the type", "swap them"),
    ErrorPattern::new(BadStatement, SURE - 1, &[("prompt ( <type> )", "prompt(\"\", #1)")])
        .message("`prompt` takes the question first, and then the type", "add one, even if it is empty"),
    ErrorPattern::new(MissingSymbol, SURE, &[("position = <any> , <any> <end>", "position = (#1, #2)"), ("coordinate <name> = <any> , <any> <end>", "coordinate #1 = (#2, #3)")])
        .message("a coordinate goes in parentheses", "add `(` and `)`"),
    COMMA_IN_NUMBER.message("a number cannot have a comma in it", "write only digits, with `.` before any decimals; a coordinate goes in parentheses"),
    ErrorPattern::new(Misspelt, SURE, &[("= <glued> +|*|/|%", "#1=")])
        .message("`=#1` is the wrong way round", "to change the variable, write `#1=`; to replace its value, write only `=`").flags(Repair::placeholder),
    ErrorPattern::lacks(SURE, &[("**|^", "*")], "for a power, multiply the number by itself").flags(Repair::placeholder),
    ErrorPattern::new(BadNumber, SURE, &[("<here> . <glued> <number>", "0.#1")])
        .message("a number needs a digit before its point", "write a `0`"),
    ErrorPattern::new(BadStatement, SURE, &[("[ <any> <here> , <any> ]", "[#1][#2]")])
        .message("each index has brackets of its own", "write `][` instead of the comma"),
    ErrorPattern::new(BadStatement, SURE, &[("= <any> ++|--", "= #1")])
        .message("`#2` gives no value", "write `#1#2` on a line of its own").flags(|it| it.placeholder().trailing()),
    ErrorPattern::new(BadStatement, SURE + 1, &[("<here> ++|-- <name>", "#2")])
        .message("`#1` gives no value", "write `#2#1` on a line of its own, above this one").flags(Repair::placeholder),
    ErrorPattern::new(ExtraSymbol, SURE - 1, &[("colocation ( Player|Item <name>", "colocation(#1"), ("colocation ( <name> <name>", "colocation(#1")])
        .message("`colocation` takes only the mover's type", "leave out `#2`: in the body, the mover is `other`").flags(Repair::guess),
    ErrorPattern::new(BadDeclaration, SURE - 1, &[("checkMove ( <name> , <name> )", "checkMove(coordinate #1, coordinate #2)")])
        .message("a parameter needs a type", "write `coordinate` before each"),
    ErrorPattern::new(ExtraSymbol, SURE - 1, &[("<start> <any> . checkMove|colocation ( <any> ) : <any> {", "#1.#2(#3) {")])
        .message("`#2` is written without a result's type", "leave it out"),
    ErrorPattern::new(ExtraSymbol, SURE - 1, &[
        ("<start> function gameLoop|checkGameEnd|gameOver ( ) : <any> {", "#1() {"),
        ("<start> gameLoop|checkGameEnd|gameOver ( ) : <any> {", "#1() {"),
    ])
        .message("`#1` is written without `function` or a result's type", "write only `#1()`"),
    ErrorPattern::new(BadDeclaration, LIKELY + 1, &[("<start> <any> . <name> ( <any> ) {", "#1.colocation(Player) {")])
        .message("a piece has no handler `#2`", "use `colocation` for a meeting, or `checkMove` for a move").flags(Repair::placeholder),
    ErrorPattern::new(MissingSymbol, SURE, &[("<start> gameLoop|checkGameEnd|gameOver {", "#1() {")])
        .message("`#1` needs `()` after it", "add them"),
    ErrorPattern::new(ExtraSymbol, SURE, &[
        ("<start> function|void gameLoop|checkGameEnd|gameOver|Layout", "#2"),
        ("<start> function|void <name> .", "#2."),
    ])
        .message("`#2` is written without `#1`", "leave it out").flags(Repair::leading),
    ErrorPattern::new(BadDeclaration, SURE, &[("<start> Layout ( int <name> , int <name> )", "Layout(3, 3)"), ("<start> Layout ( )", "Layout(3, 3)")])
        .message("`Layout` needs the grid's numbers of rows and of columns", "write them, as in `Layout(3, 3)`").flags(Repair::placeholder),
    ErrorPattern::new(BadDeclaration, SURE, &[("<start> checkMove|colocation", "Player.#1")])
        .message("`#1` needs the piece that it is for", "put `Player`, an item type or a piece's name before it").flags(|it| it.guess().leading()),
    ErrorPattern::new(BadDeclaration, SURE, &[("<start> <type> <name> [ <any> ] [ <any> ]", "#1[#3][#4] #2"), ("<start> <type> <name> [ <any> ]", "#1[#3] #2"), ("<type> <name> [ ]", "#1[] #2")])
        .message("an array's brackets go after its type", "move them"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("= { <any> }", "= [#1]")])
        .message("a list of values is written in square brackets", "write `[` and `]`"),
    ErrorPattern::new(BadDeclaration, SURE, &[
        ("<start> int|float|string|boolean|coordinate|void <name> ( <any> ) {", "function #2(#3): #1 {"),
        ("<start> int|float|string|boolean|coordinate|void <name> ( ) {", "function #2(): #1 {"),
        ("<start> function int|float|string|boolean|coordinate|void <name> ( <any> )", "function #2(#3): #1"),
        ("<start> function int|float|string|boolean|coordinate|void <name> ( )", "function #2(): #1"),
    ])
        .message("a function starts with `function` and its name, and its result's type comes last", "move the type"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("int|float|string|boolean|coordinate &|* <name> ,|)", "#1 #3#4")])
        .message("GRID has no `#2` parameters, so `#3` is only a copy", "leave out the `#2`; for the caller to see a change, return `#3`, and store the result of each call")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[(") -> <type>", "): #1")]).message("a result's type follows a `:`", "write `:`"),
    ErrorPattern::new(BadDeclaration, LIKELY, &[("<start> function <name> ( <name> ,|)", "function #1(int #2#3"), (", <name> <here> ,|)", ", int #1#2")])
        .message("a parameter needs a type", "before its name, write the type that the calls give it, such as `int`, `float` or `string`").flags(Repair::placeholder),
    ErrorPattern::new(BadName, SURE, &[("<here> createGrid|rand|grid|player|item", "my_#1")])
        .message("`#1` is reserved in GRID, though it has no use", "choose another name").flags(Repair::guess),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> <name> = <name> = <any> <end>", "#2 = #3")])
        .message("an assignment changes only one variable", "give each its own line").flags(Repair::placeholder),
    ErrorPattern::new(MissingSymbol, LIKELY + 1, &[("<start> print <any> <end>", "print(#1)")])
        .message("what follows `print` must be in parentheses", "add `(` and `)`").flags(Repair::secondary),
    ErrorPattern::new(BadText, LIKELY, &[("<start> <any> . colocation ( <any> , <name> )", "#1.colocation(#2, \"#3\")"), ("<start> type = <name>", "type = \"#1\"")])
        .message("a player's type is a string", "put it in double quotes"),
    PREFIX_INCREMENT.with_forms(&[("<start> ++|-- <any> <end>", "#2#1")]),
];

#[rustfmt::skip]
pub const SHARED: &[ErrorPattern] = &[
    SWITCH, MODIFIER, THEN, BARE_CONDITION, PYTHON_CONDITION, SEMICOLON_BEFORE_BRACE, TYPE_IN_CALL,
    COMPARING_DECLARATION, TYPE_AFTER_NAME, DEFAULT_VALUE, WRONG_BRACKETS, HALF_COMPARISON,
    ASSIGNMENT_AS_TEST, UPDATE_INSIDE, DASHES, TWO_POINTS, CONDITIONAL,
    UNJOINED_TEXT, DO, NO_PARAMETERS,
];
