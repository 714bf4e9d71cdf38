//! Every operator on every pair of types, against a table.

use ft2c::{Options, Severity, translate};

const TYPES: [&str; 4] = ["Integer", "Double", "String", "Boolean"];
const OPERANDS: [&str; 5] = ["i", "d", "s", "b", "null"];
const DECLARATIONS: &str = "Integer i = 3; Double d = 2.5; String s = \"s\"; Boolean b = true;\n";

/// The initial of the result's type, or `.` for an error. A row is a left operand and a column a
/// right one, each in the order of `OPERANDS`.
type Table = [&'static str; 5];

#[rustfmt::skip]
const INFIXES: [(&str, Table); 5] = [
    ("+",           ["IDS..", "DDS..", "SSSS.", "..S..", "....."]),
    ("- * / % ^",   ["ID...", "DD...", ".....", ".....", "....."]),
    ("< <= > >=",   ["BB...", "BB...", ".....", ".....", "....."]),
    ("== !=",       ["BB..B", "BB..B", "..B.B", "...BB", "BBBBB"]),
    ("&& ||",       [".....", ".....", ".....", "...B.", "....."]),
];

/// `y` where the assignment is allowed.
#[rustfmt::skip]
const ASSIGNMENTS: [(&str, [&str; 4]); 3] = [
    ("=",           ["y...y", ".y..y", "..y.y", "...yy"]),
    ("+=",          ["y....", "yy...", "yyyy.", "....."]),
    ("-= *= /= %=", ["y....", "yy...", ".....", "....."]),
];

#[test]
fn each_infix_gives_the_type_in_its_table() {
    for (signs, table) in INFIXES {
        for sign in signs.split(' ') {
            let row = |left| OPERANDS.map(|right| type_of(&format!("{left} {sign} {right}")));
            assert_eq!(OPERANDS.map(|left| String::from_iter(row(left))), table, "{sign}");
        }
    }
}

#[test]
fn each_assignment_takes_the_types_in_its_table() {
    for (signs, table) in ASSIGNMENTS {
        for sign in signs.split(' ') {
            let row = |left| allowed(|right| format!("{left} {sign} {right};"));
            assert_eq!(["i", "d", "s", "b"].map(row), table, "{sign}");
        }
    }
}

#[test]
fn each_use_of_one_value_takes_its_own_types() {
    let results = [
        ("-{}", "ID..."),
        ("+{}", "ID..."),
        ("!{}", "...B."),
        ("round({})", ".I..."),
        ("absInteger({})", "I...."),
        ("absDouble({})", ".D..."),
    ];
    for (form, row) in results {
        let found = OPERANDS.map(|operand| type_of(&form.replace("{}", operand)));
        assert_eq!(String::from_iter(found), row, "{form}");
    }
    let statements = [
        ("{}++;", "y...."),
        ("{}--;", "y...."),
        ("print({});", "yyyyy"),
        ("if ({}) { i++; }", "...y."),
        ("while ({}) { i++; }", "...y."),
        ("for (i = 0; {}; i++) { i++; }", "...y."),
        ("function f(Double x) { print(x); } f({});", ".y..y"),
        ("function f(Integer i, Double d, String s, Boolean b) { return String {}; }", "..y.y"),
    ];
    for (form, row) in statements {
        assert_eq!(allowed(|operand| form.replace("{}", operand)), row, "{form}");
    }
}

fn type_of(expression: &str) -> char {
    let fits = |ty: &&str| is_accepted(&format!("{ty} result = {expression};"));
    let fitting: Vec<_> = TYPES.into_iter().filter(fits).collect();
    assert!(fitting.len() <= 1, "{expression} fits {fitting:?}");
    fitting.concat().chars().next().unwrap_or('.')
}

fn allowed(statement: impl Fn(&str) -> String) -> String {
    OPERANDS.iter().map(|it| if is_accepted(&statement(it)) { 'y' } else { '.' }).collect()
}

/// One mistake must get one message, with advice.
fn is_accepted(statement: &str) -> bool {
    let source = format!("{DECLARATIONS}{statement}\n");
    let translation = translate("table.jypa", source.as_bytes(), &Options::default());
    let all = translation.diagnostics().iter();
    let errors: Vec<_> = all.filter(|it| it.severity() == Severity::Error).collect();
    let is_helpful = errors.iter().all(|it| it.start().line == 2 && it.help().is_some());
    assert!(errors.len() <= 1 && is_helpful, "{statement}: {errors:#?}");
    errors.is_empty()
}
