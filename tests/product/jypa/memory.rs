//! Built strings are freed as soon as nothing needs them, wherever a null can be too.

use super::{build_with_main, translated};
use crate::common::{Build, default_compiler};

/// Every way of holding a built string, in a function that leaves none behind.
const CHURN: &str = r#"
function label(Integer n) {
    String text;
    if (n % 3 != 0) {
        text = "pet" + n;
    }
    return String text;
}

function same(String text) {
    return String text;
}

function shout(String text) {
    text += "!";
    return String text + 1.5;
}

function churn(Integer n) {
    String name = label(n);
    String copy = same(name);
    label(n);
    if (label(n) == null || label(n) != same(copy) || shout("a" + n) == null) {
        name = shout("none");
    } elseIf (same(name + n) == same(name + n)) {
        name = name + label(n) + same(copy);
    }
    for (String row = "" + n; row != n + "--"; row += "-") {
        copy = same(row);
    }
    name = null;
    return Boolean name == copy;
}

Integer matches = 0;
for (Integer n = 0; n < ROUNDS; n++) {
    if (churn(n)) {
        matches++;
    }
}
print(label(1));
print(label(3));
print(label(2) + matches);
"#;

const PRINTED: &str = "pet1\nNone\npet20\n";

#[test]
fn no_string_is_left_when_its_owners_are_gone() {
    // The runtime frees what is left at exit, which would hide a leak from the sanitizers.
    let folder = translated(&CHURN.replace("ROUNDS", "3000"));
    build_with_main(&folder, r#"program_main(); printf("%d", (int)built_strings.entry_count);"#);
    let ran = folder.execute(Build::EXECUTABLE, b"").quiet_success();
    assert_eq!(ran.stdout, format!("{PRINTED}0"));
}

/// The optimiser follows a null pointer into a branch that can never run.
#[test]
fn a_needless_test_for_null_gets_no_warning() {
    let source = "String s; print(s); s = \"a\" + random(); if (s == null) { print(s); }";
    let build = Build::strict(default_compiler(), &["-O2"]);
    build.compile(&translated(source), "game.c", &[]).quiet_success();
}

#[cfg(target_os = "linux")]
#[test]
fn millions_of_strings_fit_in_twenty_megabytes() {
    let folder = translated(&CHURN.replace("ROUNDS", "300000"));
    folder.ft2c(&["build", "game.jypa"]).ends_with(0, &[]);
    let mut limited = folder.command("sh");
    limited.args(["-c", "ulimit -v 20000 && ./game"]);
    assert_eq!(crate::common::Ran::of(&mut limited, b"").quiet_success().stdout, PRINTED);
}
