//! The default C carries no more than it needs.

use crate::common::{Build, Folder, default_compiler, program};
use crate::games;

fn c_of(source: &str, flags: &[&str]) -> String {
    let folder = Folder::with("game.ftn", source);
    folder.ft2c(&[&["game.ftn"], flags].concat()).ends_with(0, &[]).stdout
}

#[track_caller]
fn assert_has(c: &str, part: &str) {
    assert!(c.contains(part), "no {part:?} in:\n{c}");
}

#[test]
fn hello_has_at_most_thirty_lines() {
    let c = games().ft2c(&["game.ftn"]).quiet_success().stdout;
    assert!(c.lines().count() <= 30, "{c}");
}

#[test]
fn with_a_header_at_most_five_lines_follow_the_program() {
    let arena = include_str!("../../examples/08-arena.ftn");
    for source in [crate::HELLO, arena] {
        let folder = Folder::with("game.ftn", source);
        folder.ft2c(&["game.ftn", "--runtime", "header", "-o", "game.c"]).quiet_success();
        let c = folder.read("game.c");
        let main = &c[c.find("int main(void)").unwrap()..];
        let after = main.split_once("\n}\n").unwrap().1;
        assert!(after.lines().count() <= 5, "{after}");
    }
}

#[test]
fn a_declaration_takes_the_value_that_follows_it() {
    let c = c_of(
        "START tower Pet { clock age; }; Pet pets[2];
         PAUSE(): clock i; listen(i); Pet first; first = pets[0]; say(first@age, i); PLAY END",
        &[],
    );
    assert_has(&c, "long long i = listen_clock();");
    assert_has(&c, "Pet first = pets[0];");
}

#[test]
fn stocks_that_stand_together_share_a_style() {
    let source = "START\nSTOCK clock ROWS = 3;\nSTOCK clock GOLD = 5;\nclock map[ROWS];
                  PAUSE(): say(map[0], GOLD); PLAY END";
    assert_has(&c_of(source, &[]), "enum {\n    ROWS = 3,\n    GOLD = 5,\n};");
}

#[test]
fn an_early_quit_keeps_a_rope_bag_a_chain() {
    let c = c_of(
        &program(
            r#"rope word; listen(word); clock gold; listen(gold);
            bag (word) {
                item "buy": punch (gold < 5) { say("no"); quit; } say("yes"); quit;
                potion: say("what?");
            }"#,
        ),
        &[],
    );
    assert_has(&c, r#"if (strcmp(word, "buy") == 0) {"#);
    let main = c.split_once("int main").unwrap().1.split_once("\n}\n").unwrap().0;
    assert!(!main.contains("switch") && !main.contains("match"), "{main}");
}

#[test]
fn a_variable_is_called_unused_only_after_its_last_mention() {
    let c = c_of(&program("clock spare = 1; say(\"a\"); spare = 2;"), &[]);
    assert!(c.find("(void)spare;").unwrap() > c.find("spare = 2;").unwrap(), "{c}");
}

#[test]
fn annotations_do_not_repeat_the_c() {
    let c = c_of(&program("clock hp = 9;\nhp -= 4;\nsay(hp);"), &["--annotate"]);
    assert_has(&c, "| clock hp = 9;");
    assert_eq!(c.matches("hp -= 4;").count(), 1, "{c}");

    let c = c_of(&program("clock n; listen(n);\nclock row[n];\nsay(row[0]);"), &["--annotate"]);
    assert_eq!(c.matches("// 4|").count(), 1, "{c}");
}

#[test]
fn an_edited_join_formats_as_printf_does() {
    let source = program(r#"clock n; listen(n); rope r = join(n, "?", n); say(r, length(r));"#);
    let c = c_of(&source, &[]);
    let edited = c.replace(r#""%lld?%lld", n, n"#, r#""%02lld %.2f", n, 1.5"#);
    assert_ne!(c, edited);
    let folder = Folder::with("game.c", edited);
    Build::strict(default_compiler(), &[]).compile(&folder, "game.c", &[]).quiet_success();
    assert_eq!(folder.execute(Build::EXECUTABLE, b"7\n").stdout, "07 1.507");
}
