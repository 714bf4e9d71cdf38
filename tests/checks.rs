//! How much the checks change the C. `cargo test --test checks -- --nocapture` prints the figures.

use std::fs;
use std::path::{Path, PathBuf};

#[test]
fn nine_statements_in_ten_are_the_same_as_without_checks() {
    let files = fs::read_dir(folder("tests/cases/language")).unwrap();
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ftn"));
    paths.sort();

    let (mut all, mut changed) = (0, 0);
    for path in &paths {
        let (count, changed_here) = (statements(path, false).len(), changed_statements(path).len());
        println!(
            "{changed_here:>4} of {count:>4} differ in {}",
            path.file_name().unwrap().display()
        );
        (all, changed) = (all + count, changed + changed_here);
    }
    let share = 100.0 * (all - changed) as f64 / all as f64;
    println!("{} of {all} statements are the same: {share:.1}%", all - changed);
    assert!(share >= 90.0);
}

#[test]
fn programs_whose_values_are_bounded_have_no_checks() {
    let benchmarks = ["chatter", "life", "matrix", "sieve"];
    let benchmarks = benchmarks.map(|name| format!("benches/programs/{name}.ftn"));
    for path in benchmarks.iter().map(String::as_str).chain(["tests/cases/language/battle.ftn"]) {
        assert_eq!(changed_statements(&folder(path)), [""; 0], "in {path}");
    }
}

fn folder(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The checked C's statements that have no partner of their own in the plain C.
fn changed_statements(path: &Path) -> Vec<String> {
    let (mut checked, mut plain) = (statements(path, false), statements(path, true));
    checked.retain(|statement| {
        let partner = plain.iter().position(|other| other == statement);
        partner.map(|at| plain.swap_remove(at)).is_none()
    });
    checked
}

/// What the program's own functions hold, but for comments, labels and lines of braces alone.
/// The head of an `if`, loop or `switch` is one statement, and wrapped lines are joined.
fn statements(path: &Path, is_plain: bool) -> Vec<String> {
    let mut options = ft2c::Options::default();
    options.plain = is_plain;
    let translation = ft2c::translate("program.ftn", &fs::read(path).unwrap(), &options);
    let (program, _) = translation.c().unwrap().split_once("/* The program ends here.").unwrap();

    let text_or_comment =
        regex::Regex::new(r#"("(\\.|[^"\\])*"|'(\\.|[^'\\])*')|//.*|(?s:/\*.*?\*/)"#);
    let code = text_or_comment.unwrap().replace_all(program, "$1");
    let (mut found, mut open, mut is_in_function) = (Vec::new(), String::new(), false);
    for line in code.lines().map(str::trim_end).filter(|line| !line.is_empty()) {
        if !is_in_function || line == "}" {
            is_in_function = line.ends_with(") {");
            continue;
        }
        open.push_str(line.trim_start());
        if open.ends_with(';') || open.ends_with(") {") {
            found.push(open.replace(' ', ""));
        } else if !(open.ends_with(':')
            || ["}", "{", "} else {", "do {"].contains(&&*open)
            || open.ends_with(": {"))
        {
            continue;
        }
        open.clear();
    }
    assert!(!found.is_empty());
    found
}
