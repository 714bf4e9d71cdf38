//! The messages themselves are tested by the programs in `tests/cases`.

use super::Grid;
use crate::lang::syntax::testing::{self, check_trees};

const SAMPLE: &str = r#"Item Coin {
    int worth
}
function scaled(int n, float by): string {
    int[3] sizes = [1, n, -3]
    return "a\tb" + sizes[0] * 2 + by
}
Layout(2, 3) {
    Player ann
    ann.position = (0, 1)
    playerOrder = ['ann']
}
gameLoop() {
    while (p.win or !false) {
        p.position.row += 1
    }
    if (p.exists and 1 < 2) {
        print(scaled(1, 1.5))
    } else {
        repeat
    }
}
Coin.colocation(Player, "evil") {
    self.worth--
}
"#;

#[test]
fn the_dialect_agrees_with_the_grammar_and_a_mutation_causes_few_errors() {
    testing::check_language::<Grid>(include_str!("../grammar.pest"), SAMPLE);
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
