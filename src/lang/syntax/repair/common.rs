//! The habits that are mistakes in every language. One whose rewrite a grammar does not accept is
//! never chosen there.

use super::{FAIR, Habit, LIKELY, Repair, SURE, Scene};
use crate::diagnostic::Code::{
    BadDeclaration, BadName, BadNumber, BadStatement, ExtraSymbol, ForeignHabit, MissingSymbol,
    Misspelt, PastedCharacter,
};

/// All of them, for a language whose keywords are `if`, `while`, `for` and `print`.
pub const HABITS: &[Habit] = &[
    UNUSED_VALUE, COMPARING_ASSIGNMENT, CHAINED_ASSIGNMENT, SWITCH,
    IMPORT, MODIFIER, THEN, PASS, BARE_CONDITION, PYTHON_CONDITION, BARE_ARGUMENT,
    SEMICOLON_BEFORE_BRACE, SEMICOLON_BEFORE_BODY, TYPE_IN_CALL, COMPARING_DECLARATION,
    TYPE_AFTER_NAME, VOID_PARAMETERS, DEFAULT_VALUE, LIBRARY, STEP_FIRST, FOREIGN_EQUAL,
    FOREIGN_UNEQUAL, COLON_EQUALS, MOD, SHIFT, WRONG_BRACKETS, REVERSED_AT_MOST, REVERSED_AT_LEAST,
    REVERSED_UPDATE, SPLIT_INCREMENT, SPLIT_DECREMENT, SPLIT_OPERATOR, LETTER_X, HALF_COMPARISON,
    STORING_TEST, UPDATE_INSIDE, DASH, DASHES, TIMES, DIVIDED_BY, AT_MOST, AT_LEAST, UNEQUAL,
    COMMA_IN_NUMBER, TWO_POINTS, PER_CENT, SYMBOL_IN_NAME,
];

pub const UNUSED_VALUE: Habit = Habit::new(BadStatement, LIKELY + 1, &[
    ("<start> <name> ;", ""),
    ("<start> <number> ;", ""),
    ("<start> <name> +|-|*|/|^|<|> <any> ;", ""),
    ("<start> <number> +|-|*|/|^|<|> <any> ;", ""),
])
    .says("this works out a value, but does nothing with it", "store it in a variable with `=`, or print it")
    .is(Repair::stopgap);

pub const COMPARING_ASSIGNMENT: Habit =
    Habit::new(BadStatement, LIKELY, &[("<start> <name> ==", "#1 =")])
    .says("`==` compares, and cannot give a variable its value", "write a single `=`");

pub const CHAINED_ASSIGNMENT: Habit =
    Habit::new(BadStatement, LIKELY - 1, &[("<start> <name> = <name> = <any> ;", "#2 = #3;<cut> #1 = #2;")])
    .says("an assignment changes only one variable", "give each its own statement").is(Repair::guess);

pub const SWITCH: Habit = Habit::new(ForeignHabit, SURE, &[
    ("<start> switch|match <any> {", "if (1 == 1) {"),
    ("<start> case|default :", ""),
    ("<start> case|default <any> :", ""),
])
    .says("#L has no `#1`", "test each value with an `if`").is(Repair::stopgap);

pub const IMPORT: Habit =
    Habit::new(ForeignHabit, SURE - 1, &[("<start> #include|#pragma <rest>", ""), ("<start> import|from|using|package <name> <rest>", "")])
    .says("#L has no `#1`", "remove this line: everything is built in");

pub const MODIFIER: Habit =
    Habit::new(ForeignHabit, SURE, &[("<start> public|private|protected|static|global|typedef|inline <rest>", "#2")])
    .says("#L has no `#1`", "leave it out").is(Repair::lead);

pub const THEN: Habit =
    Habit::new(ForeignHabit, SURE, &[("then|do {", "{"), ("then|do <end>", "{")])
    .says("#L has no `#1` here", "put the body between `{` and `}`").is(Repair::detail);

pub const PASS: Habit = Habit::new(ForeignHabit, SURE, &[("<start> pass <end>", "")])
    .says("#L has no `pass`", "remove it");

pub const BARE_CONDITION: Habit =
    Habit::new(MissingSymbol, LIKELY + 1, &[("<start> if|elseIf|elseif|while|for <any> {", "#1 (#2) {")])
    .says("what follows `#1` must be in parentheses", "add `(` and `)`").is(Repair::detail);

pub const PYTHON_CONDITION: Habit =
    Habit::new(MissingSymbol, LIKELY + 1, &[("<start> if|elseIf|elseif|while <any> :", "#1 (#2) {")])
    .says("`#1` needs parentheses and braces", "add `(` and `)`, and put the body between `{` and `}`")
    .is(Repair::detail);

pub const BARE_ARGUMENT: Habit =
    Habit::new(MissingSymbol, LIKELY + 1, &[("<start> print|read <any> ;", "#1(#2);"), ("<start> print|read <any> <end>", "#1(#2);")])
    .says("what follows `#1` must be in parentheses", "add `(` and `)`").is(Repair::detail);

pub const SEMICOLON_BEFORE_BRACE: Habit = Habit::new(ExtraSymbol, SURE, &[("; {", " {")])
    .says("this `;` ends the statement before its body", "remove it");

pub const SEMICOLON_BEFORE_BODY: Habit =
    Habit::new(ExtraSymbol, LIKELY, &[("<start> if|elseIf|elseif|while|for ( <any> ) ;", "#1 (#2) {")])
    .says("this `;` ends the `#1` before its body", "remove it, and put the body between `{` and `}`");

pub const TYPE_IN_CALL: Habit =
    Habit::new(BadStatement, LIKELY, &[("( <type> <name> ,|)", "(#2#3"), (", <type> <name> )", ", #2)"), (", <type> <name> , <any> )", ", #2, #3)")])
    .says("a type is written only where a variable is declared", "leave out `#1` here").is(Repair::guess);

pub const COMPARING_DECLARATION: Habit =
    Habit::new(BadDeclaration, SURE, &[("<start> <type> <name> ==", "#1 #2 ="), ("<start> for ( <type> <name> ==", "for (#1 #2 =")])
    .says("`==` compares, and cannot give a variable its value", "write a single `=`");

pub const TYPE_AFTER_NAME: Habit =
    Habit::new(BadDeclaration, LIKELY, &[("<name> : <type>", "#2 #1")])
    .says("a type goes before the name", "swap them").is(|it| it.detail().guess());

pub const VOID_PARAMETERS: Habit = Habit::new(ForeignHabit, SURE, &[("( void )", "()")])
    .says("#L has no `void`", "leave the parentheses empty").is(Repair::detail);

pub const DEFAULT_VALUE: Habit =
    Habit::new(BadDeclaration, LIKELY, &[("(|, <type> <name> = <any> ,|)", "#1#2 #3#5")])
    .says("a parameter cannot have a value of its own", "give the value in each call").is(Repair::guess);

pub const LIBRARY: Habit = Habit::new(ForeignHabit, SURE - 1, &[
    ("Math|math|std|random .|:: <name> (", "#3("),
    ("std :: <name>", "#1"),
])
    .says("#L has no libraries to name before a word", "leave that part out").is(Repair::guess);

pub const STEP_FIRST: Habit =
    Habit::new(ForeignHabit, SURE, &[("<here> ++|-- <any> ;|)|,|]", "#2#1#3"), ("<here> ++|-- <name>", "#2#1")])
    .says("`#1` goes after the variable, not before it", "move it");

pub const FOREIGN_EQUAL: Habit = Habit::new(ForeignHabit, SURE, &[("===|is|equals", "==")])
    .says("#L has no `#1`", "compare with `==`");

pub const FOREIGN_UNEQUAL: Habit =
    Habit::new(ForeignHabit, SURE - 1, &[("!==|<>|=/=|~=|=!", "!="), ("is|NOT not|=|==", "!=")])
    .says("\"is not equal to\" is written `!=`", "write `!=`");

pub const COLON_EQUALS: Habit = Habit::new(ForeignHabit, SURE, &[(":=", "=")])
    .says("#L has no `:=`", "store a value with `=`");

pub const MOD: Habit = Habit::new(ForeignHabit, SURE, &[("mod|MOD", "%")])
    .says("#L has no `#1`", "get the remainder with `%`");

pub const SHIFT: Habit = Habit::new(ForeignHabit, LIKELY, &[("<<|>>", "*")])
    .says("#L has no `#1` operator", "compare with one `<` or `>`; to shift, multiply or divide by 2")
    .is(Repair::stopgap);

pub const WRONG_BRACKETS: Habit =
    Habit::new(Misspelt, LIKELY, &[("print|read|if|while [|{ <any> ]|}", "#1(#3)")])
    .says("`#2` and `#4` are the wrong kind of bracket here", "write `(` and `)`");

pub const REVERSED_AT_MOST: Habit = Habit::new(Misspelt, SURE, &[("=<", "<=")])
    .says("`=<` is the wrong way round", "write `<=`");

pub const REVERSED_AT_LEAST: Habit = Habit::new(Misspelt, SURE, &[("=>", ">=")])
    .says("`=>` is the wrong way round", "write `>=`");

pub const REVERSED_UPDATE: Habit =
    Habit::new(Misspelt, SURE, &[("<name> =+|=*|=/|=% <any> ;", "#1 += #3;")])
    .says("`#2` is the wrong way round", "put the `=` second, as in `+=`").is(Repair::stopgap);

pub const SPLIT_INCREMENT: Habit = Habit::new(Misspelt, SURE - 1, &[("+ + ;|)", "++#1")])
    .says("`++` cannot have a space in it", "close the gap");

pub const SPLIT_DECREMENT: Habit = Habit::new(Misspelt, SURE - 1, &[("- - ;|)", "--#1")])
    .says("`--` cannot have a space in it", "close the gap");

pub const SPLIT_OPERATOR: Habit = Habit::new(Misspelt, SURE - 1, &[("<|>|=|!|+|-|*|/|% =", "#1=")])
    .says("`#1=` cannot have a space in it", "close the gap");

pub const LETTER_X: Habit = Habit::new(Misspelt, LIKELY, &[("<number> x <number>", "#1 * #2")])
    .says("`x` does not multiply", "write `*`");

pub const HALF_COMPARISON: Habit = Habit::new(MissingSymbol, LIKELY, &[
    ("<name> <|>|<=|>=|==|!= <any> &&|and|or <|>|<=|>=|==|!=", "#1 #2 #3 #4 #1 #5"),
])
    .says("each side of `#4` must be a whole comparison", "name `#1` again");

pub const STORING_TEST: Habit = Habit::new(BadStatement, LIKELY, &[("=", "==")])
    .says("`=` stores a value, and cannot be used inside an expression", "to compare, write `==`");

pub const UPDATE_INSIDE: Habit =
    Habit::new(BadStatement, LIKELY, &[("<here> +=|-=|*=|/=|%=", "+"), ("<here> +=|-=|*=|/=|%=", "=")])
    .says("`#1` changes a variable, and cannot be used here", "make it a statement of its own, after the variable is declared")
    .is(Repair::stopgap);

pub const DASH: Habit = Habit::new(PastedCharacter, SURE, &[("–|—|−|‐|‑", "-")])
    .says("`#1` is a word processor's dash, not a minus sign", "type a plain `-`");

pub const DASHES: Habit =
    Habit::new(PastedCharacter, SURE - 1, &[("–|— ;|)", "--#2"), ("–|—|− <glued> =", "-=")])
    .says("`#1` is a word processor's dash", "type plain `-` signs");

pub const TIMES: Habit = Habit::new(PastedCharacter, SURE, &[("×|·|∗", "*")])
    .says("#L has no `#1`", "multiply with `*`");

pub const DIVIDED_BY: Habit = Habit::new(PastedCharacter, SURE, &[("÷|∕", "/")])
    .says("#L has no `#1`", "divide with `/`");

pub const AT_MOST: Habit = Habit::new(PastedCharacter, SURE, &[("≤", "<=")])
    .says("#L has no `≤`", "write `<=`");

pub const AT_LEAST: Habit = Habit::new(PastedCharacter, SURE, &[("≥", ">=")])
    .says("#L has no `≥`", "write `>=`");

pub const UNEQUAL: Habit = Habit::new(PastedCharacter, SURE, &[("≠", "!=")])
    .says("#L has no `≠`", "write `!=`");

pub const COMMA_IN_NUMBER: Habit =
    Habit::new(BadNumber, LIKELY, &[("<number> <glued> , <glued> <number>", "#1#2")])
    .says("a number cannot have a comma in it", "write only digits, with `.` before any decimals")
    .is(Repair::stopgap);

pub const TWO_POINTS: Habit =
    Habit::new(BadNumber, LIKELY, &[("<number> <glued> . <glued> <number>", "#1")])
    .says("a number can have only one point", "remove the others").is(Repair::stopgap);

pub const PER_CENT: Habit =
    Habit::new(BadNumber, FAIR, &[("<number> <glued> % ;|)|,", "#1 / 100.0#2")])
    .says("`%` gives a remainder, and does not mean \"per cent\"", "divide by a hundred");

pub const SYMBOL_IN_NAME: Habit =
    Habit::new(BadName, LIKELY, &[("<name> <glued> -|.|#|&|?|!|@ <glued> <name>", "#1_#3")])
    .says("`#1#2#3` cannot be a name, because of its `#2`", "use only letters, digits and `_`")
    .is(Repair::guess);

// ---- For the languages that choose them.

pub const AND: Habit =
    Habit::new(ForeignHabit, SURE, &[("and|AND|&", "&&")])
    .says("#L has no `#1`", "write `&&`");

pub const OR: Habit =
    Habit::new(ForeignHabit, SURE, &[("or|OR", "||")])
    .says("#L has no `#1`", "write `||`");

pub const SINGLE_BAR: Habit =
    Habit::new(ForeignHabit, SURE, &[("|", "||")])
    .says("#L has no single `|`", "write `||`");

pub const NOT: Habit =
    Habit::new(ForeignHabit, SURE, &[("not|NOT <any>", "!#2")])
    .says("#L has no `#1`", "write `!`");

pub const NOT_COMPARISON: Habit =
    Habit::new(ForeignHabit, SURE - 1, &[
    ("not|NOT <name> ==|!=|<=|>=|<|> <any> and|or|&&", "!(#2 #3 #4) #5"),
    ("not|NOT <name> ==|!=|<=|>=|<|> <any> )|;", "!(#2 #3 #4)#5"),
])
    .says("#L has no `#1`", "write `!`, with the comparison in parentheses");

pub const CONDITIONAL: Habit =
    Habit::new(ForeignHabit, LIKELY, &[("? <any> : <any> ;|)|,", "#3"), ("if <any> else <any> ;|)|,", "#3")])
    .says("#L has no way to choose inside an expression", "use `if (...) { ... } else { ... }`").is(Repair::stopgap);

pub const UNJOINED_TEXT: Habit =
    Habit::new(MissingSymbol, LIKELY + 1, &[("<quoted> <here> <name>", "#1 + #2"), ("<name> <here> <quoted>", "#1 + #2")])
    .says("a `+` is missing between these pieces", "add it");

pub const DO: Habit =
    Habit::new(ForeignHabit, SURE, &[("<start> do {", "while (true) {")])
    .says("#L has no `do`", "test before the body, with `while (...) {`").is(Repair::stopgap);

pub const WRAPPER: Habit =
    Habit::new(ForeignHabit, SURE, &[("<start> public|class <any> {", "if (true) {"), ("<start> <any> main ( String [ <any> ) {", "if (true) {")])
    .says("a program needs no class or `main` around it", "remove this line and its `}`: the statements run from the top of the file")
    .is(Repair::stopgap);

pub const NO_PARAMETERS: Habit =
    Habit::new(BadDeclaration, LIKELY, &[("<start> function <name> {|:", "function #1() #2")])
    .says("a function needs `()` after its name, even with no parameters", "add them").is(Repair::detail);

pub const SEVERAL_VARIABLES: Habit =
    Habit::new(BadDeclaration, SURE, &[
    ("<start> <type> <name> , <name> ;", "#1 #2;<cut> #1 #3;"),
    ("<start> <type> <name> , <name> , <name> ;", "#1 #2;<cut> #1 #3; #1 #4;"),
    ("<start> <type> <name> = <any> , <name> = <any> ;", "#1 #2 = #3;<cut> #1 #4 = #5;"),
])
    .says("a declaration has only one variable", "give each its own").is(Repair::guess);

/// The end of `do { ... } while (a);`.
pub fn test_after_body(scene: &Scene) -> Option<Repair> {
    let is_tail = scene.word(0) == "while" && scene.before.trim_end_matches(' ').ends_with('}');
    let end = scene.token(scene.failed).filter(|it| is_tail && it.text == ";")?.end();
    let repair =
        Repair::new(ForeignHabit, SURE, 0..end, "a `while` cannot come after its body");
    Some(repair.advise("put it before the body's `{`, without the `;`").write("").stopgap())
}

/// How the message about a foreign statement's start ends, and those about its later parts.
pub const FOLLOW_ONS: [(&str, &[&str]); 2] = [
    ("has no `switch`", &["has no `case`", "has no `default`", "has no `break`"]),
    ("has no `do`", &["cannot come after its body", "has no `while`"]),
];
