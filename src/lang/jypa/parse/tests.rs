//! The messages themselves are tested by the programs in `tests/cases`.

use super::{DIALECT, Jypa};
use crate::lang::syntax::Companion;
use crate::lang::syntax::testing::{self, Limit, bracketed};
use crate::limits::{NESTING, OPERATOR_CHAIN};

const SAMPLE: &str = r#"function scaled(Integer n, Double by) {
    Double result;
    result = n * by ^ 2 - .5e1;
    return Double result;
}
String name = "a\tb";
for (Integer i = 0; i < 10; i++) {
    if (i % 2 == 0 && !false) {
        name += scaled(i, 1.5);
    } elseIf (name != null) {
        print("odd " + i);
    } else {
        i--;
    }
}
while (name == "" || true) {
    print(-(1 + 2));
}
"#;

#[test]
fn the_description_agrees_with_the_grammar_and_damage_costs_few_errors() {
    testing::check_language::<Jypa>(include_str!("../grammar.pest"), SAMPLE);
}

#[test]
fn operators_bind_as_in_python() {
    for (written, meant) in [
        ("!a == b && c || d", "(|| (&& (! (== a b)) c) d)"),
        ("-2 ^ -3 ^ 4 * 5", "(* (- (^ 2 (- (^ 3 4)))) 5)"),
        ("a - b % c // d\n - f(1., .2, 3E-4)", "(- (- a (% b c)) (f 1. .2 3E-4))"),
        ("(a < b) == nullable", "(== (< a b) nullable)"),
        ("1 - -9223372036854775808", "(- 1 -9223372036854775808)"),
    ] {
        assert_eq!(bracketed(Jypa::tree, &format!("x = {written};")), format!("(= x {meant})"));
    }
}

#[test]
fn every_statement_is_in_the_tree() {
    for (written, meant) in [
        ("", ""),
        (
            "if (a) { } elseif (b) { }\nelse { }",
            "(if (condition a) body (elseIf (condition b) body) (else body))",
        ),
        (
            "for (Integer i; a; i ^= 2) { f(i); }",
            "(for (start (i Integer)) (condition a) (step (^= i 2)) (body (f i)))",
        ),
        ("while (true) { i++; }", "(while (condition true) (body (++ i)))"),
        (
            "function f(Double x) { return String null; // a\n}",
            "(f (x Double) (body (return String null)))",
        ),
    ] {
        assert_eq!(bracketed(Jypa::tree, written), meant);
    }
}

#[test]
fn a_number_beyond_its_type_is_refused() {
    let lowest = "9223372036854775808";
    for number in [
        lowest,
        &format!("1 -{lowest}"),
        &format!("-{lowest} ^ 1"),
        &format!("-{lowest}0"),
        "1e309",
    ] {
        let errors = testing::errors(Jypa::tree, &format!("x = {number};"));
        assert_eq!(errors.iter().map(|it| it.code()).collect::<Vec<_>>(), ["E109"], "{number}");
    }
}

#[test]
fn tokens_have_the_names_of_the_definition() {
    let text = r#"Double a_1=.5e3;elseif"b"true++ %= && _c '' "\q" // d"#;
    assert_eq!(
        Jypa::tokens(text).map(|token| token.name).collect::<Vec<_>>().join(" "),
        "DATATYPE ID EQUALS NUMBER SCOLON ELSEIF STRING BOOLEAN INCREMENT ASSIGNOPERATOR AND \
         invalid invalid invalid COMMENT"
    );
    for known in DIALECT.symbols.iter().chain(DIALECT.keywords) {
        assert!(
            Jypa::tokens(known).all(|token| !matches!(token.name, "invalid" | "ID")),
            "{known}"
        );
    }
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused() {
    let limits: [Limit; 6] = [
        (|n| format!("a = {}1{};", "(".repeat(n), ")".repeat(n)), NESTING, "E004"),
        (|n| format!("a = {}1{};", "f(".repeat(n), ")".repeat(n)), NESTING, "E004"),
        (|n| "while (a) {".repeat(n) + &"}".repeat(n), NESTING, "E004"),
        (|n| format!("print(1{});", "+1".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("print(1{});", "^1".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("print({}a);", "!".repeat(n)), OPERATOR_CHAIN, "E005"),
    ];
    testing::check_limits(&limits, |text| testing::errors(Jypa::tree, text));
}
