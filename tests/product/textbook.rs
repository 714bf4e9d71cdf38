//! `--textbook` and `--int`. The cases and the differential tests hold its behaviour.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::{Folder, Ran, program};
use crate::games;

/// The examples, and the longer programs that were written to try textbook C.
fn ordinary_programs() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = ["examples", "tests/cases/homework"].map(|it| root.join(it));
    let files = folders.iter().flat_map(|it| fs::read_dir(it).unwrap());
    let mut files: Vec<_> = files.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|it| it == "ftn"));
    files.sort();
    assert!(files.len() >= 13);
    files
}

fn textbook_c(file: &Path) -> String {
    games().ft2c(&[file.to_str().unwrap(), "--textbook"]).quiet_success().stdout
}

fn filled_lines(text: &str) -> usize {
    text.lines().filter(|line| !line.trim().is_empty()).count()
}

#[test]
fn ordinary_programs_have_at_most_three_lines_of_c_for_two() {
    let (mut source, mut c) = (0, 0);
    for file in ordinary_programs() {
        source += filled_lines(&fs::read_to_string(&file).unwrap());
        c += filled_lines(&textbook_c(&file));
    }
    assert!(2 * c <= 3 * source, "{c} lines for {source}");
}

#[test]
fn the_file_holds_no_machinery() {
    for file in ordinary_programs() {
        let c = textbook_c(&file);
        for word in ["#if", "#pragma", "#define", "__LINE__", "finish(", "static ", "checked_"] {
            assert!(!c.contains(word), "{word} in:\n{c}");
        }
        let main = c.split_once("int main(void) {").unwrap().1.split_once("\n}\n").unwrap().0;
        assert!(main.ends_with("    return 0;"), "{main}");
    }
}

#[test]
fn run_and_build_use_it() {
    let folder = Folder::with("game.ftn", program("hover x; listen(x); say(x / 3, \" \", 2.0);"));
    let run = |arguments| Ran::of(&mut folder.ft2c_command(arguments), b"1\n").quiet_success();
    assert_eq!(run(&["run", "game.ftn"]).stdout, "0.33333 2.0");
    assert_eq!(run(&["run", "--textbook", "game.ftn"]).stdout, "0.333333 2");
    run(&["build", "--textbook", "--int", "-g", "game.ftn", "-o", "game.exe"]);
    assert_eq!(folder.execute("game.exe", b"1\n").stdout, "0.333333 2");
}

#[test]
fn the_first_comment_names_only_the_differences_that_apply() {
    let comment = |statements: &str, flags: &[&str]| {
        let folder = Folder::with("game.ftn", program(statements));
        let c = folder.ft2c(&[&["game.ftn", "--textbook"], flags].concat()).quiet_success().stdout;
        c.split("*/").next().unwrap().replace("\n *", "")
    };
    assert!(!comment("say(\"hi\");", &[]).contains("Unlike"));
    for (statements, flags, words) in [
        ("clock n; listen(n); say(n);", &[][..], "its input"),
        ("say(roll(1, 6));", &[], "dice"),
        ("say(0.5);", &[], "%g"),
        ("clock n = 1; say(n);", &["--int"], "2,147,483,647"),
        ("hover x; listen(x); say(sqrt(x));", &[], "-lm"),
    ] {
        assert!(comment(statements, flags).contains(words), "{}", comment(statements, flags));
    }
}

#[test]
fn a_long_line_overruns_no_array() {
    let folder = Folder::with("game.ftn", program("rope name; listen(name); say(name);"));
    folder.ft2c(&["game.ftn", "--textbook", "-o", "game.c"]).quiet_success();
    crate::common::Build::sanitized().compile(&folder, "game.c", &[]).quiet_success();
    let said = folder.execute(crate::common::Build::EXECUTABLE, &[b'a'; 5000]).quiet_success();
    assert_eq!(said.stdout, "a".repeat(99));
}

#[test]
fn a_constant_beyond_an_int_is_an_error_that_names_the_flag() {
    let folder = Folder::with("game.ftn", program("say(2147483647, 2147483648);"));
    folder.ft2c(&["game.ftn", "--textbook"]).quiet_success();
    folder.ft2c(&["game.ftn", "--textbook", "--int"]).ends_with(1, &["E403", ":3:17", "`--int`"]);
}

#[test]
fn what_cannot_go_with_it_is_refused() {
    let folder = games();
    folder.write("game.let", "");
    let refused = |arguments: &[&str], words| folder.ft2c(arguments).ends_with(2, &[words]);
    refused(&["game.ftn", "--int"], "--textbook");
    refused(&["game.ftn", "--textbook", "--plain"], "--plain");
    refused(&["game.ftn", "--textbook", "--runtime", "header", "-o", "a.c"], "header");
    refused(&["run", "game.ftn", "--textbook", "--trace"], "--trace");
    refused(&["game.let", "--textbook"], "FightØn");
    folder.ft2c(&["run", "game.ftn", "--textbook", "--seed", "1"]).ends_with(0, &["no effect"]);
}
