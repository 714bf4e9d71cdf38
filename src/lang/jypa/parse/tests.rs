//! The messages themselves are tested by the programs in `tests/cases`.

use super::Jypa;
use crate::lang::syntax::testing::{self, check_trees};

#[test]
fn the_dialect_agrees_with_the_grammar_and_a_mutation_causes_few_errors() {
    let sample = include_str!("../../../../examples/jypa/weather.jypa");
    testing::check_language::<Jypa>(include_str!("../grammar.pest"), sample);
}

#[test]
fn operators_bind_as_in_python() {
    check_trees::<Jypa>(&[
        ("x = !a == b && c || d;", "(= x (|| (&& (! (== a b)) c) d))"),
        ("x = -2 ^ -3 ^ 4 * 5;", "(= x (* (- (^ 2 (- (^ 3 4)))) 5))"),
        ("x = a - b % c // d\n - f(1., .2, 3E-4);", "(= x (- (- a (% b c)) (f 1. .2 3E-4)))"),
        ("x = (a < b) == nullable;", "(= x (== (< a b) nullable))"),
        ("x = 1 - -9223372036854775808;", "(= x (- 1 -9223372036854775808))"),
    ]);
}

#[test]
fn every_statement_is_in_the_tree() {
    check_trees::<Jypa>(&[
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
    ]);
}

#[test]
fn a_number_beyond_its_type_is_refused() {
    let lowest = "9223372036854775808";
    let others = [format!("1 -{lowest}"), format!("-{lowest} ^ 1"), format!("-{lowest}0")];
    testing::check_too_large::<Jypa>(&[lowest, &others[0], &others[1], &others[2], "1e309"]);
}

#[test]
fn tokens_have_the_names_of_the_definition() {
    testing::check_token_names::<Jypa>(
        r#"Double a_1=.5e3;elseif"b"true++ %= && _c '' "\q" // d"#,
        "DATATYPE ID EQUALS NUMBER SCOLON ELSEIF STRING BOOLEAN INCREMENT ASSIGNOPERATOR AND \
         invalid invalid invalid COMMENT",
    );
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused() {
    let nested = ["a = «f(»1«)»;", "«while (a) {»«}»"];
    testing::check_limits(testing::errors::<Jypa>, &nested, &["print(1«^1»);", "print(«!»a);"]);
}
