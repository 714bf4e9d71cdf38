//! `ft2c test`.

use std::path::Path;

use crate::common::{Folder, Ran};
use crate::{HELLO, WRONG};

/// A program whose statements start on line 3.
fn program(statements: &str) -> String {
    format!("START\nPAUSE():\n{statements}\nPLAY\nEND\n")
}

const DOUBLER: &str = "clock n;\nsay(\"Number? \");\nlisten(n);\nsay(n * 2, \"\\n\");";

fn doubler() -> Folder {
    let folder = Folder::with("game.ftn", program(DOUBLER));
    folder.write("cases/1.in", "21\n");
    folder
}

fn test(folder: &Folder, arguments: &[&str]) -> Ran {
    let ran = folder.ft2c(&[&["test", "--cases", "cases"], arguments].concat());
    assert!(folder.leftovers().is_empty());
    ran
}

/// Each mark as `file case verdict line`.
fn marks(folder: &Folder, arguments: &[&str]) -> Vec<String> {
    let lines = test(folder, &[arguments, &["--format", "json"]].concat()).json_lines();
    let fields = |mark: &serde_json::Value| {
        assert!(mark["detail"].is_string());
        ["file", "case", "verdict", "line"].map(|field| mark[field].to_string().replace('"', ""))
    };
    lines.iter().map(|mark| fields(mark).join(" ").replace("\\\\", "/")).collect()
}

#[test]
fn each_verdict_names_its_line() {
    let folder = Folder::with("cases/hello.ans", "Hello\n");
    let greedy = "rope s = \"0123456789\";\nflight (heads) {\ns = join(s, s);\n}";
    for (name, text) in [
        ("a", HELLO.to_owned()),
        ("b", program("say(\"Hel\");\nsay(\"p\\n\");")),
        ("c", WRONG.to_owned()),
        ("d", program("clock n;\nsay(\"Hello\\n\");\nsay(1 / n);")),
        ("e", program("say(\"Hello\\n\");\nflight (heads) { say(\"\"); }")),
        ("f", program("flight (heads) {\nsay(\"Hello\\n\");\n}")),
        ("g", program("rope name;\nlisten(name);")),
        ("h", program(greedy)),
        ("i", program("say(\"\");")),
        ("j", program("say(\"Hello\\n\");\nreturn 70;")),
        ("k", "\0\0\0\u{1}".repeat(9)),
    ] {
        folder.write(&format!("class/{name}/game.ftn"), text);
    }
    folder.write("class/notes.txt", "not a program");
    folder.write("class/a/._game.ftn", "nor this");
    let expected = [
        "a passed null",
        "b wrong 4",
        "c does-not-compile 3",
        "d runtime-error 5",
        "e too-slow 4",
        "f too-much-output 4",
        "g runtime-error 4",
        "h runtime-error 5",
        "i wrong null",
        "j passed null",
        "k does-not-compile 1",
    ];
    let expected = expected.map(|it| format!("class/{}", it.replacen(' ', "/game.ftn hello ", 1)));
    assert_eq!(marks(&folder, &["class"]), expected);
}

#[test]
fn every_language_is_marked_with_its_lines() {
    let folder = Folder::with("cases/1.out", "1\n3\n");
    folder.write("class/a.let", "print(1);\nprint(2);");
    folder.write("class/b.jypa", "print(1);\nprint(2);");
    folder.write("class/c.pukimo", "print(1);\nprint(1 + 1);");
    folder
        .write("class/d.grid", "Layout(1, 1) { print(1)\nprint(2)\n}\ngameLoop() {\ngameOver()\n}");
    let found = marks(&folder, &["class"]);
    assert!(found.len() == 4 && found.iter().all(|it| it.ends_with(" wrong 2")), "{found:?}");
}

#[test]
fn how_a_case_was_saved_counts_only_when_exact() {
    let utf16 = |text: &str| -> Vec<u8> {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let folder = doubler();
    folder.write("cases/1.out", "Number? 42\n");
    for (name, input, output) in [
        ("2", b"21\r\n".to_vec(), b"Number? 42\r\n".to_vec()),
        ("3", "\u{feff}21".into(), "\u{feff}Number? 42".into()),
        ("4", utf16("21\r\n"), utf16("Number? 42\r\n")),
        ("10", b"21".to_vec(), b"Number? 42 \t\n\n \n".to_vec()),
    ] {
        folder.write(&format!("cases/{name}.in"), input);
        folder.write(&format!("cases/{name}.out"), output);
    }
    let shown = test(&folder, &["game.ftn"]).quiet_success().stdout;
    assert!(
        shown.starts_with("1: passed\n2: passed\n3: passed\n4: passed\n10: passed\n"),
        "{shown}"
    );
    let exact = test(&folder, &["game.ftn", "--exact"]).ends_with(1, &[]).stdout;
    assert!(exact.starts_with("1: passed\n") && exact.contains("passed 1 of 5"), "{exact}");
}

#[test]
fn a_case_recorded_without_prompts_fits_any_wording_and_is_never_replaced() {
    let folder = doubler();
    folder.write("cases/2.in", "1\n");
    folder.write("cases/2.ans", "2\n");
    folder.write("other.ftn", program(&DOUBLER.replace("Number? ", "Type it:")));
    test(&folder, &["game.ftn", "--record", "--ignore-prompts"]).quiet_success();
    assert_eq!(folder.read("cases/1.out"), "42\n");
    assert!(!folder.path("cases/2.out").exists());
    test(&folder, &["other.ftn", "--record"]).quiet_success();
    assert_eq!(folder.read("cases/1.out"), "42\n");

    for flags in [&[][..], &["--textbook"], &["--plain", "--strict"]] {
        test(&folder, &[&["other.ftn", "--ignore-prompts"], flags].concat()).quiet_success();
    }
    let strict = test(&folder, &["other.ftn"]).ends_with(1, &[]).stdout;
    assert!(strict.contains("with --ignore-prompts it would pass"), "{strict}");
}

#[test]
fn a_model_that_fails_records_nothing_for_that_case() {
    let folder = doubler();
    folder.write("cases/2.in", "many\n");
    test(&folder, &["game.ftn", "--record"]).ends_with(1, &["2: runtime-error", "| Number? many"]);
    assert!(folder.path("cases/1.out").exists() && !folder.path("cases/2.out").exists());
}

#[test]
fn the_seed_is_fixed_unless_it_is_chosen() {
    let folder = Folder::with("game.ftn", program("say(roll(1, 1000000000));"));
    folder.write("cases/1.in", "");
    test(&folder, &["game.ftn", "--record"]).quiet_success();
    let mut command = folder.ft2c_command(&["test", "game.ftn", "--cases", "cases"]);
    Ran::of(command.env("FT2C_SEED", "9"), b"").quiet_success();
    test(&folder, &["game.ftn", "--seed", "2"]).ends_with(1, &[]);
    assert_eq!(marks(&folder, &["game.ftn", "--strict"]), ["game.ftn 1 does-not-compile 3"]);
}

#[test]
fn a_spreadsheet_gets_no_formula_and_a_terminal_no_control_character() {
    let folder = Folder::with("=1+1.ftn", program("say(\"é;=2,\\\"\u{202e}\");"));
    folder.write("cases/@sum.out", "x");
    let sheet = test(&folder, &["=1+1.ftn", "--format", "csv"]).ends_with(1, &[]).stdout;
    assert!(sheet.starts_with("\u{feff}file,case,verdict,line,detail"), "{sheet}");
    assert!(
        sheet.contains("\n'=1+1.ftn,'@sum,wrong,3,\"") && sheet.contains("é;'=2,\"\""),
        "{sheet}"
    );
    assert!(!test(&folder, &["=1+1.ftn"]).stdout.contains('\u{202e}'));
}

#[test]
fn the_teachers_own_mistakes_give_status_2() {
    let folder = doubler();
    test(&folder, &["game.ftn"]).ends_with(2, &["no cases", "--record"]);
    folder.write("cases/1.out", "42");
    test(&folder, &["game.ftn", "gone.ftn"]).ends_with(2, &["`gone.ftn`"]);
    test(&folder, &["cases"]).ends_with(2, &["no programs"]);
    test(&folder, &["game.ftn", "--time", "0"]).ends_with(2, &["seconds"]);
    test(&folder, &["game.ftn", "--cc", "no-such-cc"]).ends_with(2, &["`no-such-cc`"]);
    folder.write("cases/1.ans", "42");
    test(&folder, &["game.ftn"]).ends_with(2, &["same case"]);
    folder.ft2c(&["test", "game.ftn", "--cases", "gone"]).ends_with(2, &["`gone`"]);
}

#[test]
fn a_file_named_test_is_still_translated() {
    let folder = Folder::with("test", HELLO);
    for arguments in
        [&["test"][..], &["--plain", "test"], &["-o", "-", "test"], &["test", "-o", "-"]]
    {
        assert!(folder.ft2c(arguments).quiet_success().stdout.contains("int main(void)"));
    }
    folder.write("cases/1.out", "Hello");
    test(&folder, &["test"]).quiet_success();
}

#[test]
fn the_sample_assignment_is_marked_as_the_docs_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = std::fs::read_to_string(root.join("docs/teaching.md")).unwrap().replace('\r', "");
    let folder = Folder::with("unused", "");
    for (programs, status) in
        [("model.ftn", 0), ("submissions", 1), ("submissions/no-guard.ftn", 1)]
    {
        let mut command =
            folder.ft2c_command(&["test", programs, "--cases=cases", "--ignore-prompts"]);
        let ran = Ran::of(command.current_dir(root.join("examples/assignment")), b"");
        let shown = ran.ends_with(status, &[]).stdout.replace('\\', "/");
        assert!(status == 0 || page.replace('\\', "/").contains(&shown), "{shown}");
    }
}

#[test]
fn a_model_passes_whatever_it_recorded() {
    let said = r#"say("%PDF-", toRune(13), "100%\n", padLeft("", 2000000), "!");"#;
    let folder = Folder::with("game.ftn", program(said));
    folder.write("cases/1.in.txt", "");
    test(&folder, &["game.ftn", "--record"]).quiet_success();
    test(&folder, &["game.ftn"]).quiet_success();
}

#[test]
fn a_line_is_always_one_of_the_source() {
    let folder = Folder::with("cases/1.out", "");
    folder.write("a.pukimo", "var a = [1];\nwhile (true) {\na = [a, 1];\n}");
    folder.write("b.ftn", program("say(\"\\n\\n\");\nsay(\"extra\");"));
    let found = marks(&folder, &["a.pukimo", "b.ftn", "--time", "60", "--strict"]);
    assert_eq!(found, ["a.pukimo 1 runtime-error 3", "b.ftn 1 wrong 4"]);

    folder.write("c.grid", "Layout(1, 1) { Player a\nplayerOrder = [a] }\ngameLoop() {\n}");
    assert_eq!(marks(&folder, &["c.grid", "--time", "0.2"]), ["c.grid 1 too-slow 3"]);
}
