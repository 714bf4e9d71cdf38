//! Let's words and symbols, and what people write in it by mistake.

use crate::diagnostic::Code::{
    BadDeclaration, BadName, BadNumber, BadStatement, BadText, ForeignSyntax, MissingSymbol,
    Misspelt,
};
use crate::lang::syntax::Dialect;
use crate::lang::syntax::repair::{ErrorPattern, LIKELY, Repair, SURE, common};

pub const DIALECT: &Dialect = &Dialect {
    name: "Let",
    keywords: &["let", "print", "read", "if", "else"],
    foreign_words: &[
        ("let", "var int integer long float double number bool boolean const auto dim"),
        ("print", "printf println puts cout echo write writeln say"),
        ("read", "scanf cin input readln readline listen"),
    ],
    symbols: &[
        "(", ")", "{", "}", ";", ",", "^^", "^", "==", "=", "!=", "!", "<=", "<", ">=", ">", "+",
        "-", "*", "/",
    ],
    types: &["let"],
    condition_keywords: &["if"],
    true_literal: "1",
    examples: &[
        ("let", "let total;"),
        ("print", "print(total + 1);"),
        ("read", "read(total);"),
        ("if", "if (total > 0) {"),
        ("else", "else {"),
        ("^^", "{ ... } ^^ 3;"),
    ],
    error_patterns: &[OWN, common::PATTERNS],
    ..Dialect::DEFAULT
};

/// `lang/syntax/repair/pattern.rs` has the notation. The cheapest wins: `SURE - 1` beats `SURE`.
#[rustfmt::skip]
pub const OWN: &[ErrorPattern] = &[
    ErrorPattern::new(BadDeclaration, SURE, &[
        ("<start> let <name> = read|input ( ) ;", "let #1;<cut> read(#1);"),
        ("<start> let <name> = <any> ;", "let #1;<cut> #1 = #2;"),
    ])
        .message("`let` cannot give a variable its value", "declare `#1` first, then give it the value in a statement of its own")
        .flags(|it| it.guess().secondary()),
    ErrorPattern::new(ForeignSyntax, SURE + 1, &[("<start> <type> <name> = <any> ;", "let #2;<cut> #2 = #3;")])
        .message("a variable is declared with `let`, and without a value", "declare `#2` first, then give it the value in a statement of its own")
        .flags(Repair::guess),
    ErrorPattern::new(BadName, LIKELY + 1, &[("<start> let <name> <name> ;", "let #1_#2;")])
        .message("`#1 #2` cannot be a name, because it has a space in it", "join the words with `_`, everywhere that you use this name").flags(Repair::guess),
    ErrorPattern::new(BadDeclaration, SURE + 1, &[("<start> let <name> = <any> <end>", "let #1;<cut> #1 = #2;")])
        .message("`let` cannot give a variable its value", "declare `#1` first, then give it the value in a statement of its own")
        .flags(|it| it.guess().secondary()),
    ErrorPattern::new(BadDeclaration, SURE - 1, &[
        ("<start> let <name> , <name> ;", "let #1;<cut> let #2;"),
        ("<start> let <name> , <name> , <name> ;", "let #1;<cut> let #2; let #3;"),
    ])
        .message("`let` declares only one variable", "give each its own `let`").flags(|it| it.guess().secondary()),
    ErrorPattern::new(BadDeclaration, SURE - 1, &[
        ("<start> let <name> , <name> , <name> , <any> ;", "let #1;"),
        ("<start> let <name> , <name> = <any> ;", "let #1;"),
        ("<start> let <name> = <any> , <any> ;", "let #1;"),
    ])
        .message("`let` declares only one variable, and gives it no value", "give each its own `let`, as in `let #1;`")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadDeclaration, LIKELY, &[("<start> let <name> : <name>", "let #1"), ("<start> let <type> <name>", "let #2")])
        .message("a variable has no type to write, since every value is a number", "leave it out").flags(Repair::secondary),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[("<name> [ <any> ]", "#1"), ("<name> [ ]", "#1"), ("= [ <any> ]", "= 0")])
        .message("Let has no arrays", "use a variable for each value").flags(Repair::placeholder),

    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> elif|elsif|elseif|elseIf", "else if")])
        .message("Let has no `#1`", "write `else { if (...) { ... } }`, with the new `if` inside the braces of an `else`")
        .flags(|it| it.placeholder().leading()),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> else ( <any> ) {", "else {")])
        .message("`else` takes no condition", "to test one more, write `else { if (#1) { ... } }`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> while|for|until|repeat|loop <any> {|:", "if (1) {"),
        ("<start> do|loop|repeat {", "if (1) {"),
        ("<start> while|for ( <any> ) <end>", "if (1) {"),
    ])
        .message("Let has no `#1`", "repeat a block a number of times, as in `{ print(1); } ^^ 10;`")
        .flags(Repair::placeholder).tagged(),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> while|until ( <any> ) ;", "")])
        .message("Let has no `#1`", "say how many times to repeat the block, as in `} ^^ 10;`").flags(Repair::placeholder).tagged(),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> break|continue|return <rest>", "")])
        .message("Let has no `#1`", "a block always runs to its end, so put what may be skipped inside an `if`")
        .flags(Repair::placeholder).tagged(),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> def|function|func|fn|void|int|double <name> ( <any> ) {|:", "if (1) {"),
        ("<start> def|function|func|fn|void|int|double <name> ( ) {|:", "if (1) {"),
    ])
        .message("Let has no functions", "write the statements where they are needed").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, SURE, &[("<start> print|read ( <any> ) ^^ <any> ;", "<cut>{ #1(#2); } ^^ #3;")])
        .message("only a block can be repeated", "put the statement in braces").flags(Repair::guess),
    ErrorPattern::respelling(Misspelt, LIKELY, &[("<start> ^|*|**|^^^", "^^")], "a block is repeated with `^^`, not `#1`"),
    ErrorPattern::new(MissingSymbol, LIKELY, &[("<start> <number> ;", "^^ #1;")])
        .message("`^^` is missing before this count", "add it"),
    ErrorPattern::new(Misspelt, SURE, &[("<start> ^ ^", "^^")])
        .message("`^^` cannot have a space in it", "close the gap"),
    ErrorPattern::new(Misspelt, LIKELY, &[("<here> ^^", "^")])
        .message("`^^` repeats a block, and cannot join two values", "for a power, write a single `^`"),

    ErrorPattern::new(BadStatement, SURE, &[("<start> <name> = read|input ( )", "read(#1)")])
        .message("`read` does not give a value: it fills a variable", "put the variable in its parentheses"),
    ErrorPattern::new(BadStatement, SURE, &[("<start> <name> = read|input ( <any> )", "read(#1)")])
        .message("`read` does not give a value: it fills a variable", "write `read(#1);`, and keep any question in a `//` comment, since Let has no text")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> read ( & <name> )", "read(#1)")])
        .message("`read` needs no `&` to fill a variable", "leave it out"),
    ErrorPattern::new(BadNumber, SURE, &[("<start> print ( <number> <glued> , <glued> <number> )", "print(#1)")])
        .message("a number cannot have a comma in it", "write only digits, with `.` before any decimals; for two numbers, give each its own `print`")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, SURE + 1, &[("<start> print|read ( <any> , <any> ) ;", "#1(#2);<cut> #1(#3);")])
        .message("`#1` takes only one thing at a time", "give each its own `#1`").flags(Repair::guess),
    ErrorPattern::new(BadStatement, LIKELY + 1, &[("<start> read ( <any> )", "print(0)"), ("<start> read ( )", "print(0)")])
        .message("`read` needs the name of a variable to fill", "follow `read(total);`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> <name> ++", "#1 = #1 + 1"), ("<start> ++ <name>", "#1 = #1 + 1"),
    ])
        .message("Let has no `++`", "add one with `=`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> <name> --", "#1 = #1 - 1"), ("<start> -- <name>", "#1 = #1 - 1"),
    ])
        .message("Let has no `--`", "take one away with `=`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> <name> +|-|*|/|^ = <name> ;", "#1 = #1 #2 #3;"),
        ("<start> <name> +|-|*|/|^ = <number> ;", "#1 = #1 #2 #3;"),
        ("<start> <name> +|-|*|/|^ = <any> ;", "#1 = #1 #2 (#3);"),
    ])
        .message("Let has no `#2=`", "name the variable again"),

    ErrorPattern::lacks(SURE, &[("**", "^")], "for a power, write `^`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("&&|&|and|AND", "*")])
        .message("Let has no `#1`", "multiply the comparisons, as in `(a > 0) * (b > 0)`, or put one `if` inside another")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("||", "+"), ("|", "+"), ("or|OR", "+")])
        .message("Let has no operator for \"or\"", "add the comparisons, as in `(a > 0) + (b > 0)`").flags(Repair::placeholder),
    ErrorPattern::lacks(SURE, &[("not|NOT <any> )|;", "!(#2)#3")], "write `!`"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<here> ! ;|)", "#1")])
        .message("Let has no factorial", "multiply the numbers one by one, in a repeated block").flags(Repair::placeholder),
    ErrorPattern::lacks(SURE, &[("%|mod ;|)", "#2"), ("%|mod", "/")], "its arithmetic is `+`, `-`, `*`, `/` and `^`").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("=|(|+|-|*|/ ( <type> )", "#1 "), ("=|(|+|-|*|/ <type> (", "#1(")])
        .message("Let has no casts", "every value is a number that keeps its fraction, and nothing rounds it").flags(Repair::placeholder),
    common::CONDITIONAL.with_forms(&[("? <any> : <any> ;|)", "#3")]),
    ErrorPattern::lacks(SURE - 2, &[("Math|math . sqrt ( <any> )", "((#2) ^ 0.5)"), ("Math|math . pow ( <any> , <any> )", "((#2) ^ (#3))")], "use `^`, which raises to any power"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("sqrt ( <any> )", "((#1) ^ 0.5)"), ("pow ( <any> , <any> )", "((#1) ^ (#2))")])
        .message("Let has no functions to call", "use `^`, which raises to any power"),
    ErrorPattern::new(ForeignSyntax, LIKELY + 1, &[("<name> <glued> <here> ( <any> )", "(0)"), ("<name> <glued> <here> ( )", "(0)")])
        .message("Let has no functions to call", "work the value out with operators; to multiply by `#1`, write `#1 * (...)`")
        .flags(Repair::placeholder),

    ErrorPattern::new(BadText, SURE - 1, &[("<quoted>", "0"), ("<quoted> ,|+", ""), ("“|‘ <any> ”|’", "0")])
        .message("Let has no text, only numbers", "print a number, and keep the words in a `//` comment").flags(Repair::placeholder),
    ErrorPattern::new(BadNumber, SURE, &[(". <glued> <number>", "0.#1")])
        .message("a number needs a digit before its point", "add a zero"),
    ErrorPattern::new(BadNumber, SURE, &[("<number> <glued> .", "#1.0")])
        .message("a number needs a digit after its point", "add a zero"),
];
