//! The sizes of `docs/limits.md`: large programs run, and larger ones are refused.

use crate::common::{Folder, default_compiler, is_ci, program};

const SOURCE_BYTES: usize = 16 * 1024 * 1024;

#[track_caller]
fn assert_says(text: &str, expected: &str) {
    let folder = Folder::with("big.ftn", text);
    for compiler in [default_compiler()].into_iter().chain(is_ci().then_some("clang")) {
        let ran = folder.ft2c(&["run", "--cc", compiler, "big.ftn"]);
        assert_eq!(ran.ends_with(0, &[]).stdout, expected, "{compiler}");
    }
}

/// The codes of the errors.
#[track_caller]
fn refusals(text: &str) -> Vec<String> {
    let ran = Folder::with("big.ftn", text).ft2c(&["check", "--format", "json", "big.ftn"]);
    let found = ran.ends_with(1, &[]).json_lines();
    let codes = found.iter().map(|message| message["code"].as_str().unwrap().to_owned());
    codes.filter(|code| code.starts_with('E')).collect()
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

/// A program with a variable `n`, an array `a` and a quest `next`, whose effect hides `n`'s value.
fn with_names(statements: &str) -> String {
    let names = "clock n = 1, a[2];\nquest next(clock x) { n = 1; return x + 1; }";
    format!("START\n{names}\nPAUSE():\n{statements}\nPLAY\nEND\n")
}

/// Statements that nest to a depth, each with what it says.
fn nestings(depth: usize) -> Vec<(String, String)> {
    let said = |expression: String| format!("say({expression});");
    let one = || "1".to_owned();
    vec![
        (nested("punch (n > 0) {\n", "say(n);", "}\n", depth), one()),
        (nested("flight (n > 0) {\n", "say(n); n = 0;", "}\n", depth), one()),
        (nested("bag (n) { item 1:\n", "say(n);", "}\n", depth), one()),
        (nested("punch (n < 0) { say(0); } ultimate {\n", "say(n);", "}\n", depth), one()),
        (said(nested("(", "n", ")", depth)), one()),
        (said(nested("n + (", "n", ")", depth)), (depth + 1).to_string()),
        (said(nested("next(", "0", ")", depth)), depth.to_string()),
        (said(nested("a[", "0", "]", depth)), "0".to_owned()),
        (said(nested("next(n) > 0 AND (", "heads", ")", depth)), "heads".to_owned()),
    ]
}

fn chains(operators: usize) -> Vec<(String, String)> {
    let said = |first: &str, link: &str| format!("say({first}{});", link.repeat(operators));
    vec![
        (said("1", " + 1"), (operators + 1).to_string()),
        (said("n", " + n"), (operators + 1).to_string()),
        (said("n", " * n"), "1".to_owned()),
        (said("n", " + next(0)"), (operators + 1).to_string()),
        (said("0.5", " / n"), "0.5".to_owned()),
        (format!("coin c = n > 0; {}", said("c", " AND c")), "heads".to_owned()),
        (format!("{}7; say(n);", "n = ".repeat(operators)), "7".to_owned()),
    ]
}

#[test]
fn a_hundred_levels_of_nesting_run() {
    nestings(100).iter().for_each(|(statements, said)| assert_says(&with_names(statements), said));
}

#[test]
fn a_thousand_operators_run() {
    chains(1_000).iter().for_each(|(statements, said)| assert_says(&with_names(statements), said));
}

#[test]
fn two_thousand_kicks_run() {
    for subject in ["n", "next(0) + 1998"] {
        let kicks = each(2_000, |k| format!("kick ({subject} == {k}) {{ say({k}); }}\n"));
        assert_says(
            &with_names(&format!("n = 1999; punch (n < 0) {{ say(0); }}\n{kicks}")),
            "1999",
        );
    }
}

#[test]
fn twenty_thousand_initialisers_run() {
    let values = each(19_999, |k| format!("{k}, "));
    for last in ["5", "next(4)"] {
        let statements =
            format!("clock big[20000] = {{{values}{last}}}; say(big[19998] + big[19999]);");
        assert_says(&with_names(&statements), "20003");
    }
}

#[test]
fn three_thousand_quests_infer_their_types_from_each_other() {
    let quests = each(2_999, |k| format!("quest q{k}(clock n) {{ return q{}(n); }}\n", k + 1));
    let last = "quest q2999(clock n) { punch (n > 0) { return q0(n - 1); } return 0.5; }";
    assert_says(&format!("START\n{quests}{last}\nPAUSE(): say(q0(1)); PLAY END"), "0.5");
}

#[test]
fn deeper_nesting_is_refused() {
    for depth in [200, 100_000] {
        for (statements, _) in nestings(depth) {
            assert_eq!(refusals(&with_names(&statements)), ["E004"], "{statements:.40}");
        }
    }
}

#[test]
fn longer_chains_are_refused() {
    for operators in [2_100, 100_000] {
        for (statements, _) in chains(operators) {
            assert_eq!(refusals(&with_names(&statements)), ["E005"], "{statements:.40}");
        }
    }
}

#[test]
fn larger_arrays_are_refused() {
    for sizes in ["[250000001]", "[9999999999][9999999999][9999999999]"] {
        assert_eq!(refusals(&program(&format!("clock big{sizes};"))), ["E006"]);
    }
}

#[test]
fn the_size_limit_is_exact() {
    let mut text = program("say(1);");
    text += &" ".repeat(SOURCE_BYTES - text.len());
    assert_says(&text, "1");
    assert_eq!(refusals(&(text + " ")), ["E003"]);
}

#[test]
fn a_huge_statement_or_too_many_of_them_are_refused() {
    assert_eq!(refusals(&program(&format!("say(\"{}\");", "a".repeat(5 << 20)))), ["E003"]);
    assert_eq!(refusals(&with_names(&"n++;".repeat(1_500_000))), ["E003"]);
}

#[test]
fn check_finds_what_only_the_c_is_too_large_for() {
    let cut = "punch (n < 0) { say(0); } kick (next(0) > n) { say(0); } kick (next(0) > n) {\n";
    let logic = nested("next(n) > n AND (", "heads", ")", 110);
    let arrays = each(800, |k| format!("clock row{k}[n]; row{k}[0] = 1;\n"));
    let jumps = "punch (next(0) > 5) { quit; }\n".repeat(800);
    for (statements, code) in [
        (nested(cut, "say(n);", "}\n", 100), "E004"),
        (nested(cut, &format!("say({logic});"), "}\n", 50), "E004"),
        (format!("flight (n > 0) {{\n{arrays}{jumps}}}"), "E003"),
    ] {
        let text = with_names(&statements);
        assert_eq!(refusals(&text), [code], "{statements:.40}");
        Folder::with("big.ftn", text).ft2c(&["big.ftn"]).ends_with(1, &[code]);
    }
}

#[test]
fn floods_of_mistakes_are_answered() {
    for unit in
        ["say(gold);\n", "say(1)\n", "(", "{", "[", "}", ")", "\"\n", "</", "#", "NOT ", "punch ("]
    {
        let errors = refusals(&program(&unit.repeat(100_000))).len();
        assert!((1..=50).contains(&errors), "{errors} errors for {unit:?}");
    }
}
