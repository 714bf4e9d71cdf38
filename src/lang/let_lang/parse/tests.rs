//! The messages themselves are tested by the programs in `tests/cases`.

use super::Let;
use crate::lang::syntax::testing::{self, check_trees};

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
fn the_dialect_agrees_with_the_grammar_and_a_mutation_causes_few_errors() {
    testing::check_language::<Let>(include_str!("../grammar.pest"), SAMPLE);
}

#[test]
fn the_tree_has_the_shape_that_the_grammar_gives() {
    check_trees::<Let>(&[
        ("// nothing\n", ""),
        ("a = -2 ^ 2;", "(= a (- (^ 2 2)))"),
        ("a = 2 ^ -3 ^ 4 * 5;", "(= a (* (^ 2 (- (^ 3 4))) 5))"),
        ("a = !b == c < d < --e;", "(= a (== (! b) (< (< c d) (- (- e)))))"),
        ("letter = a - b // c\n - (d / e);", "(= letter (- (- a b) (/ d e)))"),
        ("{ } { let a; } // b\n ^^ 2;", "block (repeat (body (let a)) (count 2))"),
        ("if (a) { read(b); } else { }", "(if (condition a) (body (read b)) (else body))"),
    ]);
}

#[test]
fn tokens_have_the_names_of_the_definition() {
    testing::check_token_names::<Let>(
        "let _a=1 2.5^^^<=!,2x % // b",
        "KEY ID ASSIGN NUM_INT NUM_FLOAT REPEAT OP1 OP2 OP1 SEP invalid invalid COMMENT",
    );
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused() {
    let errors = testing::errors::<Let>;
    testing::check_limits(errors, &["«{»«}»"], &["print(1«^1»);", "print(«-»1);"]);
    testing::check_limit(errors, "print(1«^-1»);", crate::limits::OPERATOR_CHAIN / 2, "E005");
}
