//! The messages themselves are tested by the programs in `tests/cases`.

use super::{DIALECT, Pukimo};
use crate::diagnostic::Report;
use crate::lang::syntax::Companion;
use crate::lang::syntax::ast::StatementKind;
use crate::lang::syntax::testing::{self, Limit, bracketed};
use crate::limits::{NESTING, OPERATOR_CHAIN};
use crate::source::Source;

const SAMPLE: &str = r#"define scaled(n, by) {
    var result;
    result = n * by - 5;
    return result;
}
var zone = SafariZone(balls=3, turns=4);
var names = ["a\tb", "c"];
zone.pokemon->addAll(names);
for (i in 0 to 9) {
    if (i % 2 == 0 && !false) {
        names[0] = scaled(i, 15);
    } else if (names != null) {
        print("odd " + i);
    } else {
        continue;
    }
}
explore(zone) {
    while (encounter == "" || true) {
        print(-(1 + 2));
        run;
    }
}
"#;

#[test]
fn the_description_agrees_with_the_grammar_and_damage_costs_few_errors() {
    testing::check_language::<Pukimo>(include_str!("../grammar.pest"), SAMPLE);
}

#[test]
fn every_form_is_in_the_tree() {
    for (written, meant) in [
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
    ] {
        assert_eq!(bracketed(Pukimo::tree, written), meant);
    }
}

#[test]
fn an_expression_statement_needs_no_semicolon() {
    for (written, meant) in [
        ("a = 1\nb", "(= a 1) b"),
        ("a = 1 b = 2 f() f() print(a);", "(= a 1) (= b 2) f f (print a)"),
        ("{ f() } f() /* a */ :> b", "(block f) f"),
        ("a = 1 :> b\n + 2\n;", "(= a (+ 1 2))"),
        ("f()\n{ }", "f block"),
    ] {
        assert_eq!(bracketed(Pukimo::tree, written), meant);
    }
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
            assert_eq!(bracketed(Pukimo::tree, &written), meant);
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
    assert_eq!(bracketed(Pukimo::tree, "f(\"é;\nb\" + \"c\nd\")"), "(f (+ \"é;\nb\" \"c\nd\"))");
    for next in ["", "b", "- b", "=== b ===", ", b", ")"] {
        let errors =
            testing::errors(Pukimo::tree, &format!("print(\"a);\nf();\nprint(\"{next}\");\n"));
        let messages: Vec<_> = errors.iter().map(|it| it.message()).collect();
        assert_eq!(messages, ["this string is never closed"], "{next}");
    }
}

#[test]
fn a_number_beyond_an_int_is_refused() {
    for number in ["2147483648", "1 -2147483648", "-21474836480"] {
        let errors = testing::errors(Pukimo::tree, &format!("x = {number};"));
        assert_eq!(errors.iter().map(|it| it.code()).collect::<Vec<_>>(), ["E109"], "{number}");
    }
}

#[test]
fn tokens_have_the_names_of_the_definition() {
    let text = "var _a=5;\"b\nc\"+Team->true\n1.5 '' \"\\q\" :> d";
    assert_eq!(
        Pukimo::tokens(text).map(|token| token.name).collect::<Vec<_>>().join(" "),
        "VAR_KEYWORD IDENTIFIER ASSIGN NUMERIC_LITERAL SEMICOLON \
         STRING_LITERAL PLUS TEAM ARROW BOOLEAN_LITERAL invalid invalid invalid COMMENT"
    );
    for known in DIALECT.symbols.iter().chain(DIALECT.keywords) {
        assert!(
            Pukimo::tokens(known).all(|it| !matches!(it.name, "invalid" | "IDENTIFIER")),
            "{known}"
        );
    }
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused() {
    let limits: [Limit; 11] = [
        (|n| format!("a = {}1{}", "(".repeat(n), ")".repeat(n)), NESTING, "E004"),
        (|n| format!("a = {}1{}", "[".repeat(n), "]".repeat(n)), NESTING, "E004"),
        (|n| format!("{}1{}", "a[".repeat(n), "]".repeat(n)), NESTING, "E004"),
        (|n| format!("{}1{}", "a->f(b=".repeat(n), ")".repeat(n)), NESTING, "E004"),
        (|n| "{".repeat(n) + &"}".repeat(n), NESTING, "E004"),
        (|n| format!("print({}a);", "!".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("{}1", "a=".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("a{}", "[0]".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("a{}", "()".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("a{}", ".b".repeat(n)), OPERATOR_CHAIN, "E005"),
        (|n| format!("a{}", "->b()".repeat(n)), OPERATOR_CHAIN, "E005"),
    ];
    testing::check_limits(&limits, |text| testing::errors(Pukimo::tree, text));
}
