//! `--annotate`, `--trace` and `-g`.

use crate::common::{Build, Folder, Ran, has_tool};

const DUEL: &str = r#"START
    tower Hero {
        rope name;
        clock hits[2];
    };

    quest strike(Hero who, clock power) {
        say(who@name, " strikes\n");
        return power * 2;
    }

    PAUSE():
        Hero wren;
        wren@name = "Wren\t\"W\"";
        clock hp = 9, turn;
        sprint (clock i = 0; i < 1; i++) {
            wren@hits[turn++] = strike(wren,
                                       hp);
        }
        punch (hp < 0) {
            say("down\n");
        } kick (hp > 5) {
            hp /= turn - 1;
        } ultimate {
            say("hurt\n");
        }
    PLAY
END
"#;

const FAILURE: &str = "game.ftn:23: runtime error: ";

fn duel() -> Folder {
    Folder::with("game.ftn", DUEL)
}

#[test]
fn annotations_quote_each_statement() {
    let c = duel().ft2c(&["game.ftn", "--annotate"]).quiet_success().stdout;
    let program = &c[c.find("// 2|").unwrap()..c.find("/* The program ends").unwrap()];
    insta::assert_snapshot!(program);
}

#[test]
fn a_trace_shows_statements_changes_and_calls() {
    let ran = duel().ft2c(&["run", "--trace", "game.ftn"]).ends_with(70, &[FAILURE]);
    assert_eq!(ran.stdout, "Wren\t\"W\" strikes\n");
    insta::assert_snapshot!(ran.stderr);
}

#[test]
fn errors_name_the_source_line_under_line_directives() {
    let folder = duel();
    folder.ft2c(&["game.ftn", "-g", "-o", "game.c"]).quiet_success();
    Build::sanitized().compile(&folder, "game.c", &[]).quiet_success();
    folder.execute(Build::EXECUTABLE, b"").ends_with(70, &[FAILURE]);
}

#[test]
fn errors_name_the_c_line_once_lines_have_been_added() {
    let folder = duel();
    let c = folder.ft2c(&["game.ftn"]).quiet_success().stdout;
    let edited = c.replace("int main(void) {", "/* mine */\nint main(void) {");
    let line = edited.lines().position(|line| line.contains("hp = checked_div(")).unwrap() + 1;
    folder.write("game.c", edited);
    Build::sanitized().compile(&folder, "game.c", &[]).quiet_success();
    folder
        .execute(Build::EXECUTABLE, b"")
        .ends_with(70, &[&format!("game.c:{line}: runtime error: ")]);
}

#[test]
fn gdb_shows_the_source_and_its_variables() {
    if !has_tool("gdb") {
        return;
    }
    let folder = duel();
    folder.ft2c(&["build", "-g", "game.ftn", "-o", "game.exe"]).quiet_success();
    let mut gdb = folder.command("gdb");
    gdb.args(["-batch", "-nx", "-iex", "set debuginfod enabled off"]);
    for command in [
        "break game.ftn:8",
        "run",
        "print power",
        "next",
        "backtrace",
        "up",
        "print hp + wren.hits[1]",
    ] {
        gdb.args(["-ex", command]);
    }
    let shown = Ran::of(gdb.arg("./game.exe"), b"").stdout;
    let expected = [
        "game.ftn:8\n8\t        say(who@name",
        "$1 = 9",
        "9\t        return power * 2;",
        "game.ftn:17\n17\t",
        "$2 = 9",
    ];
    for part in expected {
        assert!(shown.contains(part), "no {part:?} in:\n{shown}");
    }
}

#[test]
fn gdb_stops_at_a_run_time_error_and_shows_no_unrelated_file() {
    if !has_tool("gdb") {
        return;
    }
    let text =
        "START\nquest share(clock n) {\nreturn 12 / n;\n}\nPAUSE():\nsay(share(0));\nPLAY\nEND\n";
    let folder = Folder::with("game.ftn", text);
    folder.write("game.c", "unrelated\n".repeat(500));
    folder.ft2c(&["build", "-g", "game.ftn", "-o", "game.exe"]).quiet_success();
    folder.execute("game.exe", b"").ends_with(70, &["game.ftn:3: runtime error: "]);
    let mut gdb = folder.command("gdb");
    gdb.args(["-batch", "-nx", "-iex", "set debuginfod enabled off"]);
    gdb.args(["-ex", "run", "-ex", "backtrace", "-ex", "list runtime_error", "./game.exe"]);
    let shown = Ran::of(&mut gdb, b"").stdout;
    assert!(shown.contains("share (n=0)") && shown.contains("game.ftn:6"), "{shown}");
    assert!(!shown.contains("unrelated") && !shown.contains("game.c"), "{shown}");
}
