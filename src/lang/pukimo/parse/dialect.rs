//! PukiMO's words and symbols, and what people write in it by mistake.

use super::{Pukimo, Rule};
use crate::diagnostic::Code::{
    BadDeclaration, BadNumber, BadStatement, ExtraSymbol, ForeignSyntax, MissingSymbol, Misspelt,
};
use crate::lang::pukimo::builtins::PROPERTIES;
use crate::lang::suggest::closest;
use crate::lang::syntax::repair::{
    ErrorPattern, FAIR, LIKELY, Repair, SURE, TokenWindow, common::*,
};
use crate::lang::syntax::tokens::{Token, TokenKind};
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
        ("to", "until through"),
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
    propose_repairs: propose,
    ..Dialect::DEFAULT
};

/// `lang/syntax/repair/pattern.rs` explains the notation. The cheapest wins: `SURE - 1` is surer.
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
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> <name> . push|append ( <any> )", "#1 = concat(#1, [#3])")])
        .message("an array has no `#2`", "make a longer one with `concat`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> System . out . println|print|printf", "print"), ("<start> console|Console . log|WriteLine", "print")])
        .message("PukiMO prints with `print`", "write `print`").flags(Repair::leading),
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
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> for ( <type> <name> = <any> ; <name> < <any> ; <name> ++|+=1 )", "for (#2 in #3 to #5 - 1)"),
        ("<start> for ( <type> <name> = <any> ; <name> < <any> ; <any> +|+= 1 )", "for (#2 in #3 to #5 - 1)"),
        ("<start> for ( <type> <name> = <any> ; <name> <= <any> ; <name> ++|+=1 )", "for (#2 in #3 to #5)"),
        ("<start> for ( <type> <name> = <any> ; <name> <= <any> ; <any> +|+= 1 )", "for (#2 in #3 to #5)"),
        ("<start> for ( <name> = <any> ; <name> < <any> ; <name> ++ )", "for (#1 in #2 to #4 - 1)"),
        ("<start> for ( <name> = <any> ; <name> <= <any> ; <name> ++ )", "for (#1 in #2 to #4)"),
    ])
        .message("a `for` does not have three parts in PukiMO", "count with `in` and `to`, which includes the last number").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> for ( <type> <name> = <any> ; <any> )", "for (#2 in 0 to 0)"),
        ("<start> for ( <name> = <any> ; <any> )", "for (#1 in 0 to 0)"),
        ("<start> for ( ; <any> )", "while (true)"),
    ])
        .message("a `for` does not have three parts in PukiMO", "follow `for (i in 1 to 10) {`, or use `while` to count in another way").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY + 1, &[
        ("<start> for ( <name> in|of|: <any> ) {", "for (#1 in 0 to 0) {"),
        ("<start> for ( <type> <name> in|of|: <any> ) {", "for (#2 in 0 to 0) {"),
        ("<start> for <name> in <name> :|{", "for (#1 in 0 to 0) {"),
    ])
        .message("a `for` counts from one number `to` another", "to go through an array, follow `for (i in 0 to length(names) - 1) {`, and use `names[i]`").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, SURE, &[("<start> for ( <type> <name> in <any> to", "for (#2 in #3 to")])
        .message("a `for` declares its variable by itself", "leave out `#1`"),
    ErrorPattern::new(BadStatement, SURE, &[("<start> for ( <name> =|from <any> to", "for (#1 in #3 to")])
        .message("the variable of a `for` is followed by `in`, not `#2`", "write `in`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("in <any> ...|..|,", "in #1 to ")])
        .message("the two ends of a count are joined by `to`, not `#2`", "write `to`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("to <any> step|by <any> )", "to #1)")])
        .message("a `for` always counts up by one", "use `while` to count in another way").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY - 1, &[
        ("<start> explore ( <name> .|->|[|( <rest>", "explore(#1) {"),
        ("<start> explore ( SafariZone <rest>", "explore(zone) {"),
    ])
        .message("`explore` takes only the name of a variable", "store the zone first, as in `var zone = SafariZone();`, and write `explore(zone)`").flags(Repair::placeholder),
    BARE_CONDITION.with_forms(&[("<start> if|while|for|explore <any> {", "#1 (#2) {"), ("<start> else if|if <any> {", "else #1 (#2) {")]),
    PYTHON_CONDITION.with_forms(&[("<start> if|while|for|explore <any> :", "#1 (#2) {"), ("<start> else if|if <any> :", "else #1 (#2) {")]),
    ErrorPattern::new(MissingSymbol, LIKELY + 1, &[("<start> ( <any> ) {", "if (#1) {")])
        .message("a word is missing before this condition", "write `if` or `while`").flags(Repair::guess),
    ErrorPattern::new(BadStatement, FAIR - 1, &[("<start> <any> ( <any> ) <here> {", "if (#2) {")])
        .message("`#1` cannot have a body", "start the line with `if`, `while` or `define`").flags(Repair::placeholder),
    DO,

    ErrorPattern::new(BadStatement, LIKELY, &[
        ("<start> print ( <any> , <any> , <any> , <any> )", "print(#1 + \" \" + #2 + \" \" + #3 + \" \" + #4)"),
        ("<start> print ( <any> , <any> , <any> )", "print(#1 + \" \" + #2 + \" \" + #3)"),
        ("<start> print ( <any> , <any> )", "print(#1 + \" \" + #2)"),
    ])
        .message("`print` takes only one value", "join the pieces with `+`").flags(Repair::guess),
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
    SEVERAL_VARIABLES,
    ErrorPattern::new(ExtraSymbol, LIKELY, &[(", <here> ]|)", "#1")])
        .message("no comma comes after the last item", "remove it"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("f|$ <glued> <quoted>", "#2")])
        .message("a string cannot have values filled into it", "join the pieces, as in `\"Total: \" + total`").flags(Repair::placeholder),
    ErrorPattern::lacks(SURE, &[("**|^", "*")], "for a power, multiply in a loop").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<here> // <any> ;|)", "/ #1#2"), ("/ <here> / <any> ;|)", "/ #1#2")])
        .message("PukiMO has no `//`", "divide with `/`, which drops the remainder; a comment starts with `:>`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> <any> ++", "#1 = #1 + 1"), ("<start> ++ <any> ;", "#1 = #1 + 1;")])
        .message("PukiMO has no `++`", "write `#1 = #1 + 1`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> <any> --", "#1 = #1 - 1")])
        .message("PukiMO has no `--`", "write `#1 = #1 - 1`"),
    ErrorPattern::new(ForeignSyntax, FAIR - 1, &[("<name> ++|--", "#1")])
        .message("PukiMO has no `#2`", "change `#1` in a statement of its own, as in `#1 = #1 + 1;`").flags(Repair::placeholder),
];

#[rustfmt::skip]
pub const SHARED: &[ErrorPattern] = &[
    AND, OR, SINGLE_BAR, NOT_COMPARISON, NOT, CONDITIONAL, UNJOINED_TEXT, WRAPPER, SWITCH, IMPORT,
    MODIFIER, THEN, BARE_ARGUMENT, SEMICOLON_BEFORE_BRACE, SEMICOLON_BEFORE_BODY,
    COMPARING_DECLARATION, LIBRARY, WRONG_BRACKETS, HALF_COMPARISON, SYMBOL_IN_NAME,
];

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    repairs.extend(window.nearest(2).filter_map(|(index, _)| wrong_access(window, index)));
    repairs.extend(bare_print(window));
    repairs.extend(update(window));
    repairs.extend(decimal(window));
    repairs.extend(test_after_body(window));
}

/// Repairs `zone->balls`, `zone.useBall()` or `zone->useBall`. Token `index` is the `->` or `.`.
fn wrong_access(window: &TokenWindow, index: usize) -> Option<Repair> {
    let (sign, name) = (window.token(index)?, window.token(index + 1).filter(Token::is_name)?);
    let (word, is_called) = (name.text, window.word(index + 2) == "(");
    let repair = |message: String| Repair::new(BadStatement, SURE, sign.start..name.end(), message);
    Some(match (sign.text, PROPERTIES.iter().any(|(it, ..)| *it == word), is_called) {
        ("->", true, false) => repair(format!("`->` calls a method, but `{word}` is a property"))
            .advise(format!("write `.{word}`"))
            .replace(sign.range(), "."),
        (".", true, true) if window.word(index + 3) == ")" => {
            repair(format!("`{word}` is a property, not a method"))
                .advise("leave out the parentheses")
                .replace(window.range(index + 2..index + 4), "")
        }
        (".", _, true) => repair("a method is called with `->`, not `.`".into())
            .advise("write `->`; `.` only reads a property")
            .replace(sign.range(), "->"),
        ("->", false, false) => repair("`->` calls a method, so it needs parentheses".into())
            .advise("add `()`; a property is read with `.`")
            .insert(name.end(), "()"),
        _ => return None,
    })
}

/// Repairs both the spelling and the parentheses of `pritn "Hello"`, with a single message.
fn bare_print(window: &TokenWindow) -> Option<Repair> {
    let word = window.token(0).filter(|it| it.is_name() && window.word(1) != "(")?;
    closest(word.text, ["print"])?;
    let value = window.range(1..statement_end(window, 1)?);
    let message = format!("`{}` looks like a misspelling of `print`", word.text);
    let repair = Repair::new(Misspelt, LIKELY, word.range(), message)
        .advise("write `print`, with its value in parentheses")
        .replace(word.start..value.start, "print(");
    let has_semicolon = window.text[value.end..].trim_start().starts_with(';');
    Some(repair.insert(value.end, if has_semicolon { ")" } else { ");" }))
}

/// The index of the first `;`, `}` or end of the code, from token `from` on.
fn statement_end(window: &TokenWindow, from: usize) -> Option<usize> {
    (from..).find(|&at| window.is_code_end(at) || matches!(window.word(at), ";" | "}"))
}

/// Repairs `total += 1;` to `total = total + 1;`.
fn update(window: &TokenWindow) -> Option<Repair> {
    let (sign, equals) = (window.previous()?, window.token(window.failed)?);
    if equals.text != "=" || !matches!(sign.text, "+" | "-" | "*" | "/" | "%") {
        return None;
    }
    let (first, target) = (window.failed + 1, &window.text[window.range(0..window.failed - 1)]);
    let end = statement_end(window, first)?;
    let message = format!("PukiMO has no `{}=`", sign.text);
    let repair = Repair::new(ForeignSyntax, SURE, sign.start..equals.end(), message)
        .advise(format!("write it in full, as in `count = count {} 2;`", sign.text))
        .write(format!("= {target} {}", sign.text));
    let has_operator = (first + 1..end).map(|at| window.word(at)).any(|word| {
        word != "->" && word.starts_with(['+', '-', '*', '/', '%', '<', '>', '=', '!', '&', '|'])
    });
    let value = window.range(first..end);
    Some(if has_operator { repair.insert(value.start, "(").insert(value.end, ")") } else { repair })
}

/// Repairs `1.5` or `.5`, since PukiMO has only integers.
fn decimal(window: &TokenWindow) -> Option<Repair> {
    let token = window.token(window.failed)?;
    let count = match (token.kind, window.token(window.failed + 1)) {
        (TokenKind::Number, _) if token.text.contains('.') => 1,
        (_, Some(digits)) if token.text == "." && digits.kind == TokenKind::Number => 2,
        _ => return None,
    };
    let place = window.range(window.failed..window.failed + count);
    let repair = Repair::new(BadNumber, SURE, place, "PukiMO has only whole numbers");
    Some(
        repair
            .advise("round it, or count in smaller units, such as per cent")
            .write("1")
            .placeholder(),
    )
}
