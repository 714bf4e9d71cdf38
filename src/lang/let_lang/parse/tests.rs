//! The messages themselves are tested by the programs in `tests/cases`.

use super::Let;
use crate::lang::syntax::Companion;
use crate::lang::syntax::testing::{self, Limit, bracketed};
use crate::limits::{NESTING, OPERATOR_CHAIN};

const SAMPLE: &str = "let total;
let _n;
read(_n);
{
    total = total + 2.5 * (_n - 1) ^ 2;
    if (total >= 10) {
        print(-total);
    } else {
        print(!total == 0);
    }
} ^^ _n + 1;
print(total / 3);
";

#[test]
fn the_description_agrees_with_the_grammar_and_damage_costs_few_errors() {
    testing::check_language::<Let>(include_str!("../grammar.pest"), SAMPLE);
}

#[test]
fn the_tree_has_the_shape_that_the_grammar_gives() {
    for (written, meant) in [
        ("// nothing\n", ""),
        ("a = -2 ^ 2;", "(= a (- (^ 2 2)))"),
        ("a = 2 ^ -3 ^ 4 * 5;", "(= a (* (^ 2 (- (^ 3 4))) 5))"),
        ("a = !b == c < d < --e;", "(= a (== (! b) (< (< c d) (- (- e)))))"),
        ("letter = a - b // c\n - (d / e);", "(= letter (- (- a b) (/ d e)))"),
        ("{ } { let a; } // b\n ^^ 2;", "block (repeat (body (let a)) (count 2))"),
        ("if (a) { read(b); } else { }", "(if (condition a) (body (read b)) (else body))"),
    ] {
        assert_eq!(bracketed(Let::tree, written), meant);
    }
}

#[test]
fn tokens_have_the_names_of_the_definition() {
    let names: Vec<_> =
        Let::tokens("let _a=1 2.5^^^<=!,2x % // b").map(|token| token.name).collect();
    assert_eq!(
        names.join(" "),
        "KEY ID ASSIGN NUM_INT NUM_FLOAT REPEAT OP1 OP2 OP1 SEP invalid invalid COMMENT"
    );
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused() {
    let limits: [Limit; 6] = [
        (|n| format!("a = {}1{};", "(".repeat(n), ")".repeat(n)), NESTING, "E004"),
        (|n| "{".repeat(n) + &"}".repeat(n), NESTING, "E004"),
        (|n| format!("print(1{});", "+1".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("print(1{});", "^1".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("print({}1);", "-".repeat(n)), OPERATOR_CHAIN, "E005"),
        (
            |n| format!("print(1{}{});", "^-1".repeat(n / 2), "^1".repeat(n % 2)),
            OPERATOR_CHAIN,
            "E005",
        ),
    ];
    testing::check_limits(&limits, |text| testing::errors(Let::tree, text));
}
