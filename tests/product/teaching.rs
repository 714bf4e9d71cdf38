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

const SEARCH: &str = r#"START
    quest twice(clock n) {
        clock sums[n + 1] = {n};
        say("[", n, "]");
        return sums[0] * 2;
    }
    quest deep(clock n) {
        punch (n > 0) { deep(n - 1); }
        return twice(n);
    }
    PAUSE():
        clock hp = twice(3);
        rope name = "Wren";
        punch (hp > 0 AND hp < 2.5 OR name == "Wren" OR twice(9) > 0) { say("a"); }
        punch (NOT (twice(hp) > hp + 1)) { say("b"); }
        say(deep(1), twice(4), "\n");
    PLAY
END
"#;

#[test]
fn a_test_shows_the_operands_that_it_evaluated() {
    let ran = Folder::with("game.ftn", SEARCH).ft2c(&["run", "--trace", "game.ftn"]);
    let shown = ["is heads (hp = 6, name = \"Wren\")\n", "is tails (twice(hp) = 12, hp + 1 = 7)\n"];
    assert_eq!(ran.ends_with(0, &shown).stdout, "[3]a[6][0][1][4]28\n");
}

#[test]
fn a_trace_can_be_limited_to_a_quest_and_its_calls() {
    let folder = Folder::with("game.ftn", SEARCH);
    let ran = folder.ft2c(&["run", "--trace-in", "deep", "game.ftn"]).ends_with(0, &[]);
    assert_eq!(ran.stdout, "[3]a[6][0][1][4]28\n");
    insta::assert_snapshot!(ran.stderr);
    folder
        .ft2c(&["run", "--trace-in", "deep", "--trace-in", "twice", "game.ftn"])
        .ends_with(0, &["-> twice(n = 3)", "-> deep(n = 1)"]);
    folder
        .ft2c(&["run", "--trace-in", "twcie", "game.ftn"])
        .ends_with(2, &["no quest called `twcie`", "`--trace-in twice`"]);
    folder
        .ft2c(&["run", "--trace-in", "deep", "--textbook", "game.ftn"])
        .ends_with(2, &["`--trace-in` does not apply"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_traced_program_stops_when_it_cannot_write() {
    use crate::common::{Running, program};

    let folder = Folder::with("game.ftn", program("flight (heads) { say(\"a\"); }"));
    let command = || folder.ft2c_command(&["run", "--trace", "game.ftn"]);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let ran = Running::start(&mut command(), |c| c.stdout(full)).finish();
    ran.ends_with(70, &["game.ftn: runtime error: the output could not be written"]);
    let closed = || std::io::pipe().unwrap().1;
    Running::start(&mut command(), |c| c.stdout(closed())).finish().ends_with(141, &[]);
    Running::start(&mut command(), |c| c.stderr(closed())).finish().ends_with(141, &[]);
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
