//! The messages themselves are tested by the programs in `tests/cases`.

use super::Grid;
use crate::lang::syntax::testing::{self, check_trees};

#[test]
fn the_dialect_agrees_with_the_grammar_and_a_mutation_causes_few_errors() {
    let sample = include_str!("../../../../examples/grid/tic-tac-toe.grid");
    testing::check_language::<Grid>(include_str!("../grammar.pest"), sample);
}

#[test]
fn a_line_break_ends_a_statement_only_outside_brackets() {
    check_trees::<Grid>(&[
        ("a = b\n(1, 2)", "(= a b) (pair 1 2)"),
        ("a = b\n-c", "(= a b) (- c)"),
        ("a = [1, # one\n 2\n + 3]", "(= a (array 1 (+ 2 3)))"),
        ("return\nf()", "return f"),
        ("a--\nb = 5--3", "(-- a) (= b (- 5 (- 3)))"),
        ("while (a)\n# c\n{ a++ }", "(while (condition a) (body (++ a)))"),
        ("gameOver()\ngameOver()\n{ }", "gameOver (gameOver body)"),
        ("Coin[2][] a, b = c\nd[2] = e", "(declaration Coin[2][] a (b c)) (= (index d 2) e)"),
    ]);
}

#[test]
fn a_choice_needs_no_braces_and_else_takes_the_nearest() {
    let written = "if (a)\n if (b) f()\n else\n  g()\nelse if (c) { h() }\ni()";
    let inner = "(if (condition b) (body f) (else (body g)))";
    let meant = format!("(if (condition a) (body {inner}) (else if (condition c) (body h))) i");
    check_trees::<Grid>(&[(written, &meant)]);
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused() {
    let nested = ["a = «(1, »1«)»", "a = «[»1«]»", "«if (a)\n»f()"];
    testing::check_limits(testing::errors::<Grid>, &nested, &["a«.b»"]);
}
