//! Jypa's words and symbols, and what people write in it by mistake.

use crate::diagnostic::Code::{
    self, BadDeclaration, BadStatement, ExtraSymbol, ForeignSyntax, Misspelt,
};
use crate::lang::syntax::repair::{
    ErrorPattern, LAST_RESORT, LIKELY, Repair, SURE, TokenWindow, common, untyped_name,
};
use crate::lang::syntax::tokens::{Token, TokenKind};
use crate::lang::syntax::{Dialect, Quotes};

pub const DIALECT: &Dialect = &Dialect {
    name: "Jypa",
    keywords: &[
        "Integer", "Double", "String", "Boolean", "true", "false", "null", "if", "elseIf",
        "elseif", "else", "while", "for", "function", "return",
    ],
    foreign_words: &[
        ("Integer", "int long short"),
        ("Double", "float decimal"),
        ("String", "str char"),
        ("Boolean", "bool"),
        ("null", "None nil"),
        ("function", "def func fn fun void define"),
        ("elseIf", "elif elsif"),
    ],
    symbols: &[
        "(", ")", ";", ",", "{", "}", ":", "==", "=", "++", "+=", "+", "--", "-=", "-", "*=", "*",
        "/=", "/", "%=", "%", "^=", "^", "<=", "<", ">=", ">", "!=", "!", "&&", "||",
    ],
    has_scientific_numbers: true,
    quotes: Some(Quotes::strings("String", "String")),
    types: &["Integer", "Double", "String", "Boolean"],
    functions: &["function"],
    else_if_word: Some("elseIf"),
    condition_keywords: &["if", "elseIf", "elseif", "while"],
    for_keywords: &["for"],
    logic: Some(["&&", "||", "!"]),
    function_noun: Some("function"),
    examples: &[
        ("Integer", "Integer count = 10;"),
        ("Double", "Double speed = 1.5;"),
        ("String", "String name = \"Ada\";"),
        ("Boolean", "Boolean done = false;"),
        ("print", "print(\"Total: \" + total);"),
        ("function", "function add(Integer a, Integer b) {"),
        ("return", "return Integer a + b;"),
        ("if", "if (count > 0) {"),
        ("elseIf", "elseIf (count > 0) {"),
        ("elseif", "elseif (count > 0) {"),
        ("else", "else {"),
        ("while", "while (count > 0) {"),
        ("for", "for (Integer i = 0; i < 10; i++) {"),
    ],
    error_patterns: &[OWN, common::PATTERNS],
    propose_repairs: propose,
    ..Dialect::DEFAULT
};

/// Other languages' words that declare a variable without saying its type.
const UNTYPED: &[&str] = &["var", "let", "const", "auto", "val"];

/// `lang/syntax/repair/pattern.rs` has the notation. The cheapest wins: `SURE - 1` beats `SURE`.
#[rustfmt::skip]
pub const OWN: &[ErrorPattern] = &[
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> else if", "elseIf")])
        .message("the next test of an `if` is written with the one word `elseIf`", "write `elseIf`").flags(Repair::leading),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> else ( <any> ) {", "elseIf (#1) {")])
        .message("`else` takes no condition", "to test one more, write `elseIf`"),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> elseIf|elseif {", "else {")])
        .message("`#1` needs a condition", "for \"in every other case\", write `else`"),
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> for <name> in range ( <any> , <any> , <number> ) :|{", "for (Integer #1 = #2; #1 < #3; #1 += #4) {"),
        ("<start> for <name> in range ( <any> , <any> , - <number> ) :|{", "for (Integer #1 = #2; #1 > #3; #1 -= #4) {"),
        ("<start> for <name> in range ( <any> , <any> ) :|{", "for (Integer #1 = #2; #1 < #3; #1++) {"),
        ("<start> for <name> in range ( <any> ) :|{", "for (Integer #1 = 0; #1 < #2; #1++) {"),
    ])
        .message("Jypa has no `for ... in range`", "count with three parts, and put the body between `{` and `}`").flags(Repair::guess),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> for ( <any> , <any> , <any> )", "for (#1; #2; #3)")])
        .message("the three parts of a `for` are separated by `;`, not by commas", "write `;`").flags(Repair::secondary),
    ErrorPattern::new(ExtraSymbol, LIKELY - 1, &[("<here> ; ) {", ") {")])
        .message("no `;` comes after the last part of a `for`", "remove it"),
    ErrorPattern::new(BadStatement, LAST_RESORT, &[("<start> for <any> {|:", "while (true) {")])
        .message("a `for` needs three parts: a start, a condition and a step", "follow `for (Integer i = 0; i < 10; i++) {`, or use `while` for a condition alone")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> for ( ; <any> ) {", "while (true) {"), ("<start> for ( <any> ; <any> ; ) {", "while (true) {")])
        .message("no part of a `for` can be left out", "follow `for (Integer i = 0; i < 10; i++) {`, or use `while` for a condition alone")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> break|continue ;", "print(0);"), ("<start> break|continue <end>", "print(0);")])
        .message("Jypa has no `#1`", "let the loop's condition end it, and put what may be skipped inside an `if`").flags(Repair::placeholder).tagged(),
    common::DO,
    common::WRAPPER,
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> System . out . println", "print"), ("<start> console|Console . log|WriteLine", "print")])
        .message("Jypa prints with `print`", "write `print`").flags(Repair::leading),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> System . out . print|printf", "print")])
        .message("Jypa prints with `print`", "it always ends the line, so join all of a line's pieces with `+`, in one `print`")
        .flags(|it| it.placeholder().leading()),

    ErrorPattern::new(BadStatement, LIKELY - 1, &[("<start> return ;", ""), ("<start> return <type> ;", "")])
        .message("`return` needs a type and a value", "remove it, or follow `return Integer total;`").flags(Repair::placeholder),
    ErrorPattern::new(BadDeclaration, SURE - 1, &[
        ("<start> function <type> <name> (", "function #2("),
        ("<start> <type> function <name> (", "function #2("),
        ("<start> <type> <name> (", "function #2("),
    ])
        .message("the type of a result is not written before the function's name", "start with `function`, and give the type in the last statement, as in `return Integer total;`")
        .flags(Repair::guess),
    ErrorPattern::new(BadDeclaration, SURE, &[("<start> function void", "function")])
        .message("Jypa has no `void`", "leave it out"),
    ErrorPattern::new(ForeignSyntax, SURE, &[(") ->|: <type> {|:", ") #3"), (") ->|: void|None {|:", ") #3")])
        .message("the type of a result is not written after the parameters", "leave it out: it goes in the last statement, as in `return Integer total;`")
        .flags(Repair::secondary),
    ErrorPattern::new(BadDeclaration, LIKELY + 1, &[("<start> <name> (", "function #1(")])
        .message("the definition of a function starts with the word `function`", "add it"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<type> &|* <name> ,|)", "#1 #3#4")])
        .message("Jypa has no `#2` parameters, so `#3` is only a copy", "leave out the `#2`; for the caller to see a change, return `#3`, and store the result of each call")
        .flags(Repair::placeholder),
    common::NO_PARAMETERS,
    common::SEVERAL_VARIABLES,
    ErrorPattern::new(BadDeclaration, LIKELY + 2, &[("<start> <name> <name> =|;", "Integer #2 #3"), ("<here> <name> <name> ,|)", "Integer #2#3")])
        .message("`#1` is not a type", "the types are `Integer`, `Double`, `String` and `Boolean`").flags(Repair::placeholder),
    ErrorPattern::lacks(SURE, &[("<start> final|const <type>", "#2")], "leave it out"),
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> <type> [ <rest>", ""), ("<start> <type> <name> [ <rest>", ""), ("<start> <any> = [ <rest>", "")])
        .message("Jypa has no arrays", "use a variable for each value").flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[("<name> [ <any> ]", "#1")])
        .message("Jypa has no arrays", "use a variable for each value").flags(Repair::placeholder),

    common::AND,
    common::OR,
    common::SINGLE_BAR,
    // `SURE - 2` beats `common::LIBRARY`. The `* 1.0` makes a Double, as `Math.pow` does.
    ErrorPattern::new(ForeignSyntax, SURE - 2, &[
        ("Math|math . pow ( <operand> , <operand> )", "((#2 * 1.0) ^ #3)"),
        ("Math|math . pow ( <value> , <value> )", "(((#2) * 1.0) ^ (#3))"),
        ("Math|math . sqrt ( <value> )", "((#2) ^ 0.5)"),
    ])
        .message("Jypa has no `#1`", "use `^`, which raises to any power").flags(Repair::guess),
    ErrorPattern::lacks(SURE - 2, &[("Math|math . round (", "round(")], "write only `round`").flags(Repair::guess),
    ErrorPattern::lacks(SURE, &[("**", "^")], "for a power, write `^`"),
    common::CONDITIONAL,
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[
        ("<start> return ( Double|double|float ) <name>", "return Double (#2 * 1.0)"),
        ("( Double|double|float ) <name>", "(#2 * 1.0)"),
        ("<here> Double ( <any> )", "((#1) * 1.0)"),
    ])
        .message("Jypa has no casts", "multiply by 1.0 to get a Double").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("<start> return ( <type> )", "return Integer "),
        ("=|(|,|+|-|*|/|<|>|==|Integer|Double|String ( Integer|Double|String|int|long|double|float )", "#1 "),
        ("=|(|,|+|-|*|/ <type> (", "#1("),
    ])
        .message("Jypa has no casts", "`round(x)` makes the nearest Integer, which may be above `x`; `x * 1.0` makes a Double, and `\"\" + x` a String")
        .flags(Repair::placeholder),
    ErrorPattern::new(ForeignSyntax, SURE, &[
        ("+ <name> . equals ( <any> )", "+ (#1 == #2)"),
        ("<name> . equals ( <any> ) +", "(#1 == #2) +"),
        ("<name> . equals ( <any> )", "#1 == #2"),
    ])
        .message("Jypa has no methods", "compare Strings with `==`"),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[("<name> . <name> ( )", "#2(#1)"), ("<name> . <name> ( <any> )", "#2(#1, #3)")])
        .message("Jypa has no methods", "write a function, and pass `#1` to it").flags(Repair::guess),
    ErrorPattern::new(ForeignSyntax, SURE, &[("f <glued> <quoted>", "#1")])
        .message("a String cannot have values filled into it", "join the pieces, as in `\"Total: \" + total`").flags(Repair::placeholder),
    common::UNJOINED_TEXT,
    ErrorPattern::new(BadStatement, LIKELY, &[("<name> <here> ++|-- ;|)|,|+|-|*|/|<|>|==", "#1#3")])
        .message("`#2` is a statement of its own, and gives no value", "write `#1#2;` on a line before or after this one").flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY, &[("=|(|,|+|-|*|/|<|>|== <here> ++|-- <name>", "#1 #3")])
        .message("`#2` is a statement of its own, and gives no value", "write `#3#2;` on the line before this one").flags(Repair::placeholder),
    ErrorPattern::new(Misspelt, LIKELY + 1, &[("<here> -- <any>", "- -#1")])
        .message("`--` takes one from a variable, in a statement of its own", "to subtract, write one `-`; for two minus signs, put a space between them").flags(Repair::placeholder),
];

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    repairs.extend(untyped_name(window, window.failed, None, |_| None, "Integer"));
    repairs.extend(common::test_after_body(window));
    missing_type(window, repairs);
}

/// Repairs `return a + b;` and `var a = 1;`, with a type guessed from the value.
fn missing_type(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    let start = if window.word(0) == "for" { 2 } else { 0 }; // Skips the tokens `for (`.
    let (Some(first), Some(second)) = (window.token(start), window.token(start + 1)) else {
        return;
    };
    if first.text == "return" && !window.dialect.is_type_word(second.text) {
        let ty = type_of_value(window, 1);
        let message = "`return` needs the type of its value";
        let repair = Repair::new(Code::BadStatement, LIKELY, first.range(), message);
        let repair = repair.advise(format!("write it before the value, such as `{ty}`"));
        repairs.push(repair.insert(first.end(), format!(" {ty}")).guess());
    } else if UNTYPED.contains(&first.text) && second.is_name() {
        let ty = type_of_value(window, start + 3); // The value follows `var`, the name and `=`.
        let message = format!("Jypa has no `{}`", first.text);
        let repair = Repair::new(Code::ForeignSyntax, SURE, first.range(), message);
        repairs.push(
            repair.advise(format!("write the variable's type, such as `{ty}`")).write(ty).guess(),
        );
    }
}

/// Guesses the type of the value that starts at token `first`, from the tokens in it.
fn type_of_value(window: &TokenWindow, first: usize) -> &'static str {
    let of_token = |token: &Token| match (token.kind, token.text) {
        (TokenKind::Quoted, _) => Some("String"),
        (TokenKind::Number, text) if text.contains(['.', 'e', 'E']) => Some("Double"),
        (_, "true" | "false" | "!" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||") => {
            Some("Boolean")
        }
        (TokenKind::Word, name) => window.declared_type(name),
        _ => None,
    };
    let value = window.tokens.iter().skip(first).take_while(|it| it.text != ";" && !it.starts_line);
    let seen: Vec<_> = value.filter_map(of_token).collect();
    ["Boolean", "String", "Double"].into_iter().find(|ty| seen.contains(ty)).unwrap_or("Integer")
}
