//! The messages themselves are tested by the programs in `tests/cases`.

use super::Pukimo;
use crate::diagnostic::Report;
use crate::lang::syntax::Companion;
use crate::lang::syntax::ast::StatementKind;
use crate::lang::syntax::testing::{self, check_trees};
use crate::source::Source;

#[test]
fn the_dialect_agrees_with_the_grammar_and_a_mutation_causes_few_errors() {
    let sample = include_str!("../../../../examples/pukimo/safari.pukimo");
    testing::check_language::<Pukimo>(include_str!("../grammar.pest"), sample);
}

#[test]
fn every_form_is_in_the_tree() {
    check_trees::<Pukimo>(&[
        ("", ""),
        ("a = b = !c == d < e && f || g", "(= a (= b (|| (&& (== (! c) (< d e)) f) g)))"),
        ("1 - -2147483648 % --x[0]", "(- 1 (% -2147483648 (- (- (index x 0)))))"),
        ("z. p-> list()[0](1)", "(call (callee (index (list (receiver (p z))) 0)) 1)"),
        ("Team(n, size = a = 1, (b = 2), c == 3)", "(Team n (size (= a 1)) (= b 2) (== c 3))"),
        ("z.balls = [[], null]", "(= (balls z) (array array null))"),
        ("var a; { var _b = 1; }", "a (block (_b 1))"),
        (
            "if (a) { } else if (b) { }\nelse { }",
            "(if (condition a) body (else if (condition b) body) (else body))",
        ),
        ("for (i in 1 to n) { break; }", "(i (from 1) (to n) (body break))"),
        ("explore(z) { run; }", "(explore z (body run))"),
        ("define f(a) { define g() { return; } }", "(f a (body (g (body return))))"),
    ]);
}

#[test]
fn an_expression_statement_needs_no_semicolon() {
    check_trees::<Pukimo>(&[
        ("a = 1\nb", "(= a 1) b"),
        ("a = 1 b = 2 f() f() print(a);", "(= a 1) (= b 2) f f (print a)"),
        ("{ f() } f() /* a */ :> b", "(block f) f"),
        ("a = 1 :> b\n + 2\n;", "(= a (+ 1 2))"),
        ("f()\n{ }", "f block"),
    ]);
}

#[test]
fn a_statement_is_read_alike_whatever_its_length() {
    for length in 375..405 {
        let long = "x".repeat(length);
        for (written, meant) in [
            (format!("a = 1\n:> {long}\n+ 2"), "(= a (+ 1 2))".to_owned()),
            (format!("a = 1\n/* {long} */ + 2"), "(= a (+ 1 2))".to_owned()),
            (format!("a = 1\n+ f({long})"), format!("(= a (+ 1 (f {long})))")),
            (format!("f() {long}()"), format!("f {long}")),
            (format!("f(\"\n\", \"{long}\")"), format!("(f \"\n\" \"{long}\")")),
        ] {
            check_trees::<Pukimo>(&[(&written, &meant)]);
        }
    }
}

#[test]
fn comments_stay_after_a_statement_without_a_semicolon() {
    let source = Source::new("test", "f() :> a\n\n:> b\ng()".to_owned());
    let statements = Pukimo::program(&source, &mut Report::default()).statements;
    let trailing = statements.iter().map(|it| it.kind.trivia().map(|it| it.is_trailing()));
    assert_eq!(Vec::from_iter(trailing), [None, Some(true), Some(false), Some(false), None]);
}

#[test]
fn a_string_may_hold_line_breaks_but_an_unclosed_one_is_one_error() {
    check_trees::<Pukimo>(&[("f(\"é;\nb\" + \"c\nd\")", "(f (+ \"é;\nb\" \"c\nd\"))")]);
    for next in ["", "b", "- b", "=== b ===", ", b", ")"] {
        let errors = testing::errors::<Pukimo>(&format!("print(\"a);\nf();\nprint(\"{next}\");\n"));
        let messages: Vec<_> = errors.iter().map(|it| it.message()).collect();
        assert_eq!(messages, ["this string is never closed"], "{next}");
    }
}

#[test]
fn a_number_beyond_an_int_is_refused() {
    testing::check_too_large::<Pukimo>(&["2147483648", "1 -2147483648", "-21474836480"]);
}

#[test]
fn tokens_have_the_names_of_the_definition() {
    testing::check_token_names::<Pukimo>(
        "var _a=5;\"b\nc\"+Team->true\n1.5 '' \"\\q\" :> d",
        "VAR_KEYWORD IDENTIFIER ASSIGN NUMERIC_LITERAL SEMICOLON \
         STRING_LITERAL PLUS TEAM ARROW BOOLEAN_LITERAL invalid invalid invalid COMMENT",
    );
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused() {
    let nested = ["a = «[»1«]»", "«a[»1«]»", "«a->f(b=»1«)»", "«{»«}»"];
    let chained = ["print(«!»a);", "«a=»1", "a«[0]»", "a«()»", "a«.b»", "a«->b()»"];
    testing::check_limits(testing::errors::<Pukimo>, &nested, &chained);
}
