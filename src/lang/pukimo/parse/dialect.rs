//! PukiMO's words and symbols, and what people write in it by mistake.

use super::{Pukimo, Rule, repairs};
use crate::diagnostic::Code::{
    BadDeclaration, BadStatement, ExtraSymbol, ForeignSyntax, MissingSymbol, Misspelt,
};
use crate::lang::syntax::repair::{ErrorPattern, FAIR, LIKELY, Repair, SURE, common::*};
use crate::lang::syntax::{Dialect, Quotes, grammar};

#[rustfmt::skip]
pub const DIALECT: &Dialect = &Dialect {
    name: "PukiMO",
    keywords: &[
        "var", "define", "return", "if", "else", "while", "for", "in", "to", "break", "continue",
        "print", "true", "false", "null", "explore", "run", "SafariZone", "Team",
    ],
    foreign_words: &[
        ("var", "let const val auto local int long float double string str char bool boolean"),
        ("define", "function def func fn fun void"),
        ("else if", "elif elsif elseif"),
        ("print", "println printf puts echo"),
        ("for", "foreach"),
        ("to", "through"),
    ],
    symbols: &[
        "(", ")", ";", ",", "{", "}", "[", "]", ".", "->", "==", "=", "+", "-", "*", "/", "%",
        "<=", "<", ">=", ">", "!=", "!", "&&", "||",
    ],
    has_decimals: false,
    quotes: Some(Quotes::strings("string", "var")),
    multiline_string: Some(|text| {
        grammar::matched::<Pukimo, _>(Rule::lines, text).ok().map(|pair| pair.as_str())
    }),
    line_comment: ":>",
    block_comment: Some(("/*", "*/")),
    types: &["var"],
    functions: &["define"],
    name_prefixes: &[".", "->"],
    defining_keywords: &["define", "var"],
    else_if_word: Some("else if"),
    switch_keywords: &["explore"],
    logic: Some(["&&", "||", "!"]),
    function_noun: Some("function"),
    examples: &[
        ("var", "var count = 10;"),
        ("print", "print(\"Total: \" + total);"),
        ("define", "define add(a, b) {"),
        ("return", "return a + b;"),
        ("if", "if (count > 0) {"),
        ("else", "else {"),
        ("while", "while (count > 0) {"),
        ("for", "for (i in 1 to 10) {"),
        ("explore", "explore(zone) {"),
        ("break", "break;"),
        ("continue", "continue;"),
        ("run", "run;"),
    ],
    error_patterns: &[OWN, SHARED],
    propose_repairs: repairs::propose,
    ..Dialect::DEFAULT
};

/// `lang/syntax/repair/pattern.rs` has the notation. The cheapest wins: `SURE - 1` beats `SURE`.
#[rustfmt::skip]
pub const OWN: &[ErrorPattern] = &[
    ErrorPattern::new(ForeignSyntax, SURE - 2, &[("pokemon . length|size|len ( )", "pokemon->count()")])
        .message("Pokémon are counted with `->count()`", "write that"),
    ErrorPattern::new(ExtraSymbol, SURE, &[("<start> run|break|continue ( )", "#1")])
        .message("`#1` is a word on its own", "leave out the parentheses"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("[ <any> <here> : <any> ]", "[#1]"), ("[ <any> <here> : ]", "[#1]"), ("[ <here> : <any> ]", "[#1]")])
        .message("PukiMO cannot take a slice of an array", "copy the items one by one, in a `for`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("= ( <any> ) => <any> ;", "= null;"), ("= ( ) => <any> ;", "= null;")])
        .message("a function cannot be written as a value", "give it a name with `define`; the name can then be used as a value").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<name> . length|size|len ( )", "length(#1)")])
        .message("a length is not found with a method", "write `length(#1)`").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> System . out . println", "print"), ("<start> console|Console . log|WriteLine", "print")])
        .message("PukiMO prints with `print`", "write `print`").flags(Repair::leading),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> System . out . print|printf ( <any> )", "print(0)")])
        .message("PukiMO prints with `print`", "it always ends the line, so join all of a line's pieces with `+`, in one `print`")
        .flags(|it| it.placeholder().leading()),
    ErrorPattern::new(ForeignSyntax, SURE, &[("new SafariZone|Team", "#1")])
        .message("PukiMO has no `new`", "leave it out"),
    ErrorPattern::new(MissingSymbol, LIKELY, &[("SafariZone|Team ;", "#1();")])
        .message("`#1` needs parentheses after it", "follow `SafariZone()` or `Team(\"Ash\")`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("balls|turns|trainerName|maxSize :", "#1=")])
        .message("an argument is named with `=`, not `:`", "write `=`"),

    ErrorPattern::new(BadStatement, LIKELY, &[("<start> else ( <any> ) {", "else if (#1) {")])
        .message("`else` takes no condition", "to test one more, write `else if`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> for <name> in range ( <any> , <any> ) :|{", "for (#1 in #2 to #3 - 1) {"),
        ("<start> for <name> in range ( <any> ) :|{", "for (#1 in 0 to #2 - 1) {"),
        ("<start> for ( <name> in range ( <any> , <any> ) ) :|{", "for (#1 in #2 to #3 - 1) {"),
        ("<start> for ( <name> in range ( <any> ) ) :|{", "for (#1 in 0 to #2 - 1) {"),
    ])
        .message("PukiMO has no `range`", "count with `to`, which includes the last number, and put the body between `{` and `}`").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> for <name> in range <any> :|{", "for (#1 in 0 to 0) {"), ("<start> for ( <name> in <any> downto|downTo <any> ) {", "for (#1 in 0 to 0) {")])
        .message("a `for` always counts up by one", "use `while` to count in another way").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> for ( <type> <name> = <any> ; <any> )", "for (#2 in 0 to 0)"),
        ("<start> for ( <name> = <any> ; <any> )", "for (#1 in 0 to 0)"),
        ("<start> for ( ; <any> )", "while (true)"),
    ])
        .message("a `for` does not have three parts in PukiMO", "`for (i in 1 to 10) {` only counts up by one, so use `while`, with the start above it and the step at the end of its body").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> for ( <name> in|of|: <name> ) {", "for (#1 in 0 to 0) {"), ("<start> for <name> in|of <name> :|{", "for (#1 in 0 to 0) {")])
        .message("a `for` counts from one number `to` another", "to go through an array, write `for (index in 0 to length(#3) - 1) {`, and then `var #1 = #3[index];`")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY + 1, &[
        ("<start> for ( <name> in|of|: <any> ) {", "for (#1 in 0 to 0) {"),
        ("<start> for ( <type> <name> in|of|: <any> ) {", "for (#2 in 0 to 0) {"),
    ])
        .message("a `for` counts from one number `to` another", "to go through an array, follow `for (i in 0 to length(names) - 1) {`, and use `names[i]`").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, SURE, &[("<start> for ( <type> <name> in <any> to", "for (#2 in #3 to")])
        .message("a `for` declares its variable by itself", "leave out `#1`"),
    ErrorPattern::new(BadStatement, SURE, &[("<start> for ( <name> =|from <any> to", "for (#1 in #3 to")])
        .message("the variable of a `for` is followed by `in`, not `#2`", "write `in`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("in <any> ...|..|,", "in #1 to ")])
        .message("the two ends of a count are joined by `to`, not `#2`", "write `to`, which includes the last number; to stop before it, take 1 from it").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("until <any> ) {", "to #1 - 1) {")])
        .message("PukiMO has no `until`", "write `to`, which includes the last number"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("to <any> step|by <any> )", "to #1)")])
        .message("a `for` always counts up by one", "use `while` to count in another way").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY - 1, &[
        ("<start> explore ( <name> .|->|[|( <rest>", "explore(#1) {"),
        ("<start> explore ( SafariZone <rest>", "explore(zone) {"),
    ])
        .message("`explore` takes only the name of a variable", "store the zone first, as in `var zone = SafariZone();`, and write `explore(zone)`").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, SURE, &[("<start> explore ( ) {", "if (true) {")])
        .message("`explore` needs a zone", "put the name of the variable that holds one in its parentheses").flags(Repair::placeholder),
    BARE_CONDITION.with_forms(&[("<start> if|while|for|explore <any> {", "#1 (#2) {"), ("<start> else if|if <any> {", "else #1 (#2) {")]),
    PYTHON_CONDITION.with_forms(&[("<start> if|while|for|explore <any> :", "#1 (#2) {"), ("<start> else if|if <any> :", "else #1 (#2) {")]),
    ErrorPattern::new(MissingSymbol, LIKELY + 1, &[("<start> ( <any> ) {", "if (#1) {")])
        .message("a word is missing before this condition", "write `if` or `while`").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, FAIR - 1, &[("<start> <any> ( <any> ) <here> {", "if (#2) {")])
        .message("`#1` cannot have a body", "start the line with `if`, `while` or `define`").flags(Repair::placeholder),
    DO,

    COMMA_IN_NUMBER.message("a number cannot have a comma in it", "leave out a comma between thousands; PukiMO has no decimals, so round those"),
    ErrorPattern::new(Misspelt, SURE, &[("<start> <any> = <glued> +|*|/|%", "#1 =")])
        .message("PukiMO has no `=#2`", "to change `#1`, start with `#1 = #1 #2`; to replace its value, write only `=`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("=|(|,|+|-|*|/|return ( <type> )", "#1 ")])
        .message("PukiMO has no casts", "`\"\" + x` makes a string, and `readInt()` reads an int; no number has a fraction").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> print ( )", "print(\"\")")])
        .message("`print` needs a value", "for an empty line, write `print(\"\");`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> <type> <name> (", "define #2("), ("<start> define <type> <name> (", "define #2(")])
        .message("a function is defined with `define`, and without a type", "write `define #2`").flags(Repair::leading),
    ErrorPattern::new(BadDeclaration, LIKELY + 1, &[("<start> <name> (", "define #1(")])
        .message("the definition of a function starts with the word `define`", "add it"),
    NO_PARAMETERS.with_forms(&[("<start> define <name> {|:", "define #1() #2")]),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> var <name> = function|define|func|fun ( <any> ) {", "define #1(#3) {"),
        ("<start> var <name> = function|define|func|fun ( ) {", "define #1() {"),
        ("<start> var <name> = ( <any> ) => {", "define #1(#2) {"),
        ("<start> var <name> = ( ) => {", "define #1() {"),
    ])
        .message("a function cannot be written as a value", "give it a name with `define`; the name can then be used as a value"),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<here> <type> <name> ,|)", "#2#3"),
        ("<type> <here> <name> ,|)", "#2#3"),
        ("<name> : <type> ,|)|;", "#1#3"),
        ("<name> : <type> =", "#1 ="),
        ("<start> var <type> <name>", "var #2"),
        (") ->|: <name> {", ") {"),
    ])
        .message("types are not written in PukiMO", "leave out the type").flags(|it| it.secondary().guess()),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> <type> [ ] <name>", "var #2"), ("<start> <type> <name> [ ]", "var #2")])
        .message("an array is declared like any other variable", "write `var #2`").flags(Repair::leading),
    ErrorPattern::new(ForeignSyntax, SURE, &[("= { <any> } ;", "= [#1];"), ("= { } ;", "= [];")])
        .message("an array goes between `[` and `]`", "write those instead of the braces").flags(Repair::guess),
    DEFAULT_VALUE.with_forms(&[("<start> define <name> ( <name> = <any> ,|)", "define #1(#2#4"), (", <name> <here> = <any> ,|)", ", #1#3")]),
    ErrorPattern::new(ForeignSyntax, SURE, &[("(|, & <name> ,|)", "#1#2#3")])
        .message("PukiMO has no `&`, so a function cannot assign to its caller's variable", "leave it out; for the caller to see a new value, return it, and store the result of each call")
        .flags(Repair::placeholder),
    SEVERAL_VARIABLES,
    ErrorPattern::new(ExtraSymbol, LIKELY, &[(", <here> )", ")")])
        .message("no comma comes after the last item", "remove it, or write the value that is missing after it").flags(Repair::placeholder),
    ErrorPattern::lacks(SURE - 2, &[("Math|math . pow ( <any> )", "0")], "for a power, multiply in a loop").flags(Repair::placeholder),
    ErrorPattern::new(ExtraSymbol, LIKELY, &[(", <here> ]", "]")])
        .message("no comma comes after the last item", "remove it"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("f|$ <glued> <quoted>", "#2")])
        .message("a string cannot have values filled into it", "join the pieces, as in `\"Total: \" + total`").flags(Repair::placeholder),
    ErrorPattern::lacks(SURE, &[("**|^", "*")], "for a power, multiply in a loop").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<here> // <any> ;|)", "/ #1#2"), ("/ <here> / <any> ;|)", "/ #1#2")])
        .message("PukiMO has no `//`", "divide with `/`, which drops the remainder; a comment starts with `:>`"),
    ErrorPattern::new(ForeignSyntax, SURE - 2, &[("<start> <any> = <any> ++|--", "#1 = #2")])
        .message("PukiMO has no `#3`", "leave it out here, and add or take away 1 in the next statement").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("=|(|,|[ ++ <name>", "#1 #2")])
        .message("PukiMO has no `++`", "leave it out here, and write `#2 = #2 + 1;` above").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> <any> ++", "#1 = #1 + 1"), ("<start> ++ <any> ;", "#1 = #1 + 1;")])
        .message("PukiMO has no `++`", "write `#1 = #1 + 1`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> <any> --", "#1 = #1 - 1")])
        .message("PukiMO has no `--`", "write `#1 = #1 - 1`"),
    ErrorPattern::new(ForeignSyntax, FAIR - 1, &[("<name> ++|--", "#1")])
        .message("PukiMO has no `#2`", "change `#1` in a statement of its own, by adding or taking away 1").flags(Repair::placeholder),
];

#[rustfmt::skip]
pub const SHARED: &[ErrorPattern] = &[
    AND, OR, SINGLE_BAR, CONDITIONAL, UNJOINED_TEXT, WRAPPER, SWITCH, IMPORT,
    MODIFIER, THEN, BARE_ARGUMENT, SEMICOLON_BEFORE_BRACE, SEMICOLON_BEFORE_BODY,
    COMPARING_DECLARATION, LIBRARY, WRONG_BRACKETS, HALF_COMPARISON, SYMBOL_IN_NAME,
];
