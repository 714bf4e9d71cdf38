//! Error patterns that several languages share. A pattern is never chosen in a language whose
//! grammar rejects its rewrite. `pattern.rs` explains the notation.

use super::{FAIR, ErrorPattern, LIKELY, Repair, SURE, TokenWindow, Tag};
use crate::diagnostic::Code::{
    BadDeclaration, BadName, BadNumber, BadStatement, ExtraSymbol, ForeignSyntax, MissingSymbol,
    Misspelt, PastedCharacter,
};

/// Operators from other languages and from word processors. Every language gets these.
pub const OPERATORS: &[ErrorPattern] = &[
    ErrorPattern::lacks(SURE, &[("===|is|equals", "==")], "compare with `==`"),
    ErrorPattern::respelling(ForeignSyntax, SURE - 1, &[("!==|<>|=/=|~=|=!", "!="), ("is|NOT not|=|==", "!=")], "\"is not equal to\" is written `!=`"),
    ErrorPattern::lacks(SURE, &[(":=", "=")], "store a value with `=`"),
    ErrorPattern::lacks(SURE, &[("mod|MOD", "%")], "get the remainder with `%`"),
    ErrorPattern::new(ForeignSyntax, LIKELY, &[("<<|>>", "*")])
        .message("#L has no `#1` operator", "compare with one `<` or `>`; to shift, multiply or divide by 2")
        .flags(Repair::placeholder),
    ErrorPattern::respelling(Misspelt, SURE, &[("=<", "<=")], "`=<` is the wrong way round"),
    ErrorPattern::respelling(Misspelt, SURE, &[("=>", ">=")], "`=>` is the wrong way round"),
    ErrorPattern::new(Misspelt, SURE - 1, &[("<|>|=|!|+|-|*|/|% =", "#1=")])
        .message("`#1=` cannot have a space in it", "close the gap"),
    ErrorPattern::new(Misspelt, LIKELY, &[("<number> x <number>", "#1 * #2")])
        .message("`x` does not multiply", "write `*`"),
    ErrorPattern::new(PastedCharacter, SURE, &[("×|·", "*")])
        .message("#L has no `#1`", "multiply with `*`"),
    ErrorPattern::new(PastedCharacter, SURE, &[("÷", "/")])
        .message("#L has no `#1`", "divide with `/`"),
    ErrorPattern::respelling(PastedCharacter, SURE, &[("≤", "<=")], "#L has no `≤`"),
    ErrorPattern::respelling(PastedCharacter, SURE, &[("≥", ">=")], "#L has no `≥`"),
    ErrorPattern::respelling(PastedCharacter, SURE, &[("≠", "!=")], "#L has no `≠`"),
];

/// The usual set, for a language whose keywords are `if`, `while`, `for` and `print`.
pub const PATTERNS: &[ErrorPattern] = &[
    ErrorPattern::new(BadStatement, LIKELY + 1, &[
        ("<start> <name> ;", ""),
        ("<start> <number> ;", ""),
        ("<start> <name> +|-|*|/|^|<|> <any> ;", ""),
        ("<start> <number> +|-|*|/|^|<|> <any> ;", ""),
    ])
        .message("this works out a value, but does nothing with it", "store it in a variable with `=`, or print it")
        .flags(Repair::placeholder),
    ErrorPattern::new(BadStatement, LIKELY, &[("<start> <name> ==", "#1 =")])
        .message("`==` compares, and cannot give a variable its value", "write a single `=`"),
    ErrorPattern::new(BadStatement, LIKELY - 1, &[("<start> <name> = <name> = <any> ;", "#2 = #3;<cut> #1 = #2;")])
        .message("an assignment changes only one variable", "give each its own statement").flags(Repair::guess),
    SWITCH, IMPORT, MODIFIER, THEN, PASS,
    BARE_CONDITION, PYTHON_CONDITION, BARE_ARGUMENT, SEMICOLON_BEFORE_BRACE, SEMICOLON_BEFORE_BODY,
    TYPE_IN_CALL, COMPARING_DECLARATION, TYPE_AFTER_NAME, VOID_PARAMETERS, DEFAULT_VALUE, LIBRARY,
    PREFIX_INCREMENT, WRONG_BRACKETS, REVERSED_UPDATE, SPLIT_INCREMENT, SPLIT_DECREMENT, HALF_COMPARISON,
    ASSIGNMENT_AS_TEST, UPDATE_INSIDE, DASHES, COMMA_IN_NUMBER, TWO_POINTS, PER_CENT, SYMBOL_IN_NAME,
];

pub const SWITCH: ErrorPattern = ErrorPattern::new(ForeignSyntax, SURE, &[
    ("<start> switch|match <any> {", "if (1 == 1) {"),
    ("<start> case|default :", ""),
    ("<start> case|default <any> :", ""),
])
    .message("#L has no `#1`", "test each value with an `if`").flags(Repair::placeholder).tagged();

pub const IMPORT: ErrorPattern =
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("<start> #include|#pragma <rest>", ""), ("<start> import|from|using|package <name> <rest>", "")])
    .message("#L has no `#1`", "remove this line: everything is built in");

pub const MODIFIER: ErrorPattern = ErrorPattern::lacks(SURE, &[("<start> public|private|protected|static|global|typedef|inline <rest>", "#2")], "leave it out").flags(Repair::leading);

pub const THEN: ErrorPattern =
    ErrorPattern::new(ForeignSyntax, SURE, &[("then|do {", "{"), ("then|do <end>", "{")])
    .message("#L has no `#1` here", "put the body between `{` and `}`").flags(Repair::opening_body);

pub const PASS: ErrorPattern = ErrorPattern::lacks(SURE, &[("<start> pass <end>", "")], "remove it");

pub const BARE_CONDITION: ErrorPattern =
    ErrorPattern::new(MissingSymbol, LIKELY + 1, &[("<start> if|elseIf|elseif|while|for <any> {", "#1 (#2) {")])
    .message("what follows `#1` must be in parentheses", "add `(` and `)`").flags(Repair::secondary);

pub const PYTHON_CONDITION: ErrorPattern =
    ErrorPattern::new(MissingSymbol, LIKELY + 1, &[("<start> if|elseIf|elseif|while <any> :", "#1 (#2) {")])
    .message("`#1` needs parentheses and braces", "add `(` and `)`, and put the body between `{` and `}`")
    .flags(Repair::opening_body);

pub const BARE_ARGUMENT: ErrorPattern =
    ErrorPattern::new(MissingSymbol, LIKELY + 1, &[("<start> print|read <any> ;", "#1(#2);"), ("<start> print|read <any> <end>", "#1(#2);")])
    .message("what follows `#1` must be in parentheses", "add `(` and `)`").flags(Repair::secondary);

pub const SEMICOLON_BEFORE_BRACE: ErrorPattern = ErrorPattern::new(ExtraSymbol, SURE, &[(") ; {", ") {"), ("else|ultimate|take|Player ; {", "#1 {"), ("<name> ; {", "#1 {"), ("<type> ; {", "#1 {")])
    .message("this `;` ends the statement before its body", "remove it");

pub const SEMICOLON_BEFORE_BODY: ErrorPattern =
    ErrorPattern::new(ExtraSymbol, LIKELY, &[("<start> if|elseIf|elseif|while|for ( <any> ) ;", "#1 (#2) {")])
    .message("this `;` ends the `#1` before its body", "remove it, and put the body between `{` and `}`");

pub const TYPE_IN_CALL: ErrorPattern =
    ErrorPattern::new(BadStatement, LIKELY, &[("( <type> <name> ,|)", "(#2#3"), (", <type> <name> )", ", #2)"), (", <type> <name> , <any> )", ", #2, #3)")])
    .message("a type is written only where a variable is declared", "leave out `#1` here").flags(Repair::guess);

pub const COMPARING_DECLARATION: ErrorPattern =
    ErrorPattern::new(BadDeclaration, SURE, &[("<start> <type> <name> ==", "#1 #2 ="), ("<start> for ( <type> <name> ==", "for (#1 #2 =")])
    .message("`==` compares, and cannot give a variable its value", "write a single `=`");

pub const TYPE_AFTER_NAME: ErrorPattern =
    ErrorPattern::new(BadDeclaration, LIKELY, &[("<name> : <type>", "#2 #1")])
    .message("a type goes before the name", "swap them").flags(|it| it.secondary().guess());

pub const VOID_PARAMETERS: ErrorPattern = ErrorPattern::new(ForeignSyntax, SURE, &[("( void )", "()")])
    .message("#L has no `void`", "leave the parentheses empty").flags(Repair::secondary);

pub const DEFAULT_VALUE: ErrorPattern =
    ErrorPattern::new(BadDeclaration, LIKELY, &[("(|, <type> <name> = <any> ,|)", "#1#2 #3#5")])
    .message("a parameter cannot have a value of its own", "give the value in each call").flags(Repair::guess);

pub const LIBRARY: ErrorPattern =
    ErrorPattern::new(ForeignSyntax, SURE - 1, &[("Math|math|std|random .|:: <name> ( <any> )", "0"), ("Math|math|std|random .|:: <name> ( )", "0")])
    .message("#L has no libraries, so it has no `#1#2#3`", "work the value out with what #L has")
    .flags(Repair::placeholder);

/// `++i` for `i++`, where its value is not used.
pub const PREFIX_INCREMENT: ErrorPattern =
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> ++|-- <signed>", "#2#1"), ("; ++|-- <signed> )", "; #2#1)")])
    .message("`#1` goes after the variable, not before it", "move it");

pub const WRONG_BRACKETS: ErrorPattern =
    ErrorPattern::new(Misspelt, LIKELY, &[("print|read|if|while [|{ <any> ]|}", "#1(#3)")])
    .message("`#2` and `#4` are the wrong kind of bracket here", "write `(` and `)`");

pub const REVERSED_UPDATE: ErrorPattern =
    ErrorPattern::new(Misspelt, SURE, &[("<name> =+|=*|=/|=% <any> ;", "#1 += #3;")])
    .message("`#2` is the wrong way round", "put the `=` second, as in `+=`").flags(Repair::placeholder);

pub const SPLIT_INCREMENT: ErrorPattern = ErrorPattern::new(Misspelt, SURE - 1, &[("+ + ;|)", "++#1")])
    .message("`++` cannot have a space in it", "close the gap");

pub const SPLIT_DECREMENT: ErrorPattern = ErrorPattern::new(Misspelt, SURE - 1, &[("- - ;|)", "--#1")])
    .message("`--` cannot have a space in it", "close the gap");

/// `a > 1 && < 5` for `a > 1 && a < 5`.
pub const HALF_COMPARISON: ErrorPattern = ErrorPattern::new(MissingSymbol, LIKELY, &[
    ("<name> <|>|<=|>=|==|!= <any> &&|and|or <|>|<=|>=|==|!=", "#1 #2 #3 #4 #1 #5"),
])
    .message("each side of `#4` must be a whole comparison", "name `#1` again");

/// `if (a = 1)` for `if (a == 1)`.
pub const ASSIGNMENT_AS_TEST: ErrorPattern = ErrorPattern::new(BadStatement, LIKELY, &[("=", "==")])
    .message("`=` stores a value, and cannot be used inside an expression", "to compare, write `==`");

pub const UPDATE_INSIDE: ErrorPattern =
    ErrorPattern::new(BadStatement, LIKELY, &[("<here> +=|-=|*=|/=|%=", "+"), ("<here> +=|-=|*=|/=|%=", "=")])
    .message("`#1` changes a variable, and cannot be used here", "make it a statement of its own, after the variable is declared")
    .flags(Repair::placeholder);

pub const DASHES: ErrorPattern =
    ErrorPattern::new(PastedCharacter, SURE - 1, &[("–|— ;|)", "--#2"), ("–|—|− <glued> =", "-=")])
    .message("`#1` is a word processor's dash", "type plain `-` signs");

pub const COMMA_IN_NUMBER: ErrorPattern =
    ErrorPattern::new(BadNumber, LIKELY, &[("<number> <glued> , <glued> <number>", "#1#2")])
    .message("a number cannot have a comma in it", "write only digits, with `.` before any decimals")
    .flags(Repair::placeholder);

pub const TWO_POINTS: ErrorPattern =
    ErrorPattern::new(BadNumber, LIKELY, &[("<number> <glued> . <glued> <number>", "#1")])
    .message("a number can have only one point", "remove the others").flags(Repair::placeholder);

pub const PER_CENT: ErrorPattern =
    ErrorPattern::new(BadNumber, FAIR, &[("<number> <glued> % ;|)|,", "#1 / 100.0#2")])
    .message("`%` gives a remainder, and does not mean \"per cent\"", "divide by a hundred");

pub const SYMBOL_IN_NAME: ErrorPattern =
    ErrorPattern::new(BadName, LIKELY, &[("<name> <glued> -|.|#|&|?|!|@ <glued> <name>", "#1_#3")])
    .message("`#1#2#3` cannot be a name, because of its `#2`", "use only letters, digits and `_`")
    .flags(Repair::guess);

// The rest are not in `PATTERNS`.

pub const AND: ErrorPattern = ErrorPattern::lacks(SURE, &[("and|AND|&", "&&")], "write `&&`");

pub const OR: ErrorPattern = ErrorPattern::lacks(SURE, &[("or|OR", "||")], "write `||`");

pub const SINGLE_BAR: ErrorPattern = ErrorPattern::respelling(ForeignSyntax, SURE, &[("|", "||")], "#L has no single `|`");

pub const CONDITIONAL: ErrorPattern =
    ErrorPattern::new(ForeignSyntax, LIKELY, &[("? <any> : <any> ;|)|,", "#3"), ("if <any> else <any> ;|)|,", "#3")])
    .message("#L has no way to choose inside an expression", "use `if (...) { ... } else { ... }`").flags(Repair::placeholder);

pub const UNJOINED_TEXT: ErrorPattern =
    ErrorPattern::new(MissingSymbol, LIKELY + 1, &[("<quoted> <here> <name>", "#1 + #2"), ("<name> <here> <quoted>", "#1 + #2")])
    .message("a `+` is missing between these pieces", "add it");

pub const DO: ErrorPattern =
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> do {", "while (true) {")])
    .message("#L has no `do`", "test before the body, with `while (...) {`").flags(Repair::placeholder).tagged();

pub const WRAPPER: ErrorPattern =
    ErrorPattern::new(ForeignSyntax, SURE, &[("<start> public|class <any> {", "if (true) {"), ("<start> <any> main ( String [ <any> ) {", "if (true) {")])
    .message("a program needs no class or `main` around it", "remove this line and its `}`: the statements run from the top of the file")
    .flags(Repair::placeholder);

pub const NO_PARAMETERS: ErrorPattern =
    ErrorPattern::new(BadDeclaration, LIKELY, &[("<start> function <name> {|:", "function #1() #2")])
    .message("a function needs `()` after its name, even with no parameters", "add them").flags(Repair::secondary);

pub const SEVERAL_VARIABLES: ErrorPattern =
    ErrorPattern::new(BadDeclaration, SURE, &[
    ("<start> <type> <name> , <name> ;", "#1 #2;<cut> #1 #3;"),
    ("<start> <type> <name> , <name> , <name> ;", "#1 #2;<cut> #1 #3; #1 #4;"),
    ("<start> <type> <name> = <any> , <name> = <any> ;", "#1 #2 = #3;<cut> #1 #4 = #5;"),
])
    .message("a declaration has only one variable", "give each its own").flags(Repair::guess);

/// Removes the `while (a);` of `do { ... } while (a);`, in a language that has no such loop.
pub fn test_after_body(window: &TokenWindow) -> Option<Repair> {
    let is_tail = window.word(0) == "while" && window.before.trim_end_matches(' ').ends_with('}');
    let end = window.token(window.failed).filter(|it| is_tail && it.text == ";")?.end();
    let repair = Repair::new(ForeignSyntax, SURE, 0..end, "a `while` cannot come after its body");
    let repair = repair.advise("put it before the body's `{`, without the `;`").write("");
    Some(Repair { tag: Tag::of_keyword("while"), ..repair.placeholder() })
}
