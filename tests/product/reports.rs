//! How diagnostics reach the user.

use serde_json::json;

use crate::common::{Folder, Ran, program};
use crate::{assert_no_control_characters, games};

#[test]
fn check_is_silent_and_writes_nothing_for_a_correct_program() {
    let folder = games();
    assert_eq!(folder.ft2c(&["check", "game.ftn"]).quiet_success().stdout, "");
    assert_eq!(folder.names(), ["game.ftn", "wrong.ftn"]);
}

#[test]
fn every_command_reports_errors_on_standard_error_with_a_count() {
    for command in [&[][..], &["run"], &["build"], &["check"]] {
        let ran = games().ft2c(&[command, &["wrong.ftn"]].concat());
        let ran = ran.ends_with(1, &["--> wrong.ftn:3:9", "say(gold);", "wrong.ftn: 1 error\n"]);
        assert_eq!(ran.stdout, "");
        assert_no_control_characters(&ran.stderr);
    }
}

#[test]
fn warnings_do_not_stop_a_run() {
    let folder = Folder::with("game.ftn", program("clock a; clock b; say(1);"));
    assert_eq!(folder.ft2c(&["run", "game.ftn"]).ends_with(0, &["2 warnings"]).stdout, "1");
}

#[test]
fn json_is_one_object_a_line_with_every_field() {
    let ran = games().ft2c(&["check", "--format", "json", "wrong.ftn", "game.ftn", "wrong.ftn"]);
    assert_eq!((ran.status, ran.stderr.as_str()), (Some(1), ""));
    let found = ran.json_lines();
    let expected = json!({
        "severity": "error", "code": "E201",
        "message": found[0]["message"].as_str().unwrap(), "help": found[0]["help"].as_str(),
        "file": "wrong.ftn", "line": 3, "column": 9, "end_line": 3, "end_column": 13,
    });
    assert_eq!(found, [expected.clone(), expected]);
}

#[test]
fn check_goes_on_after_an_unreadable_file() {
    games().ft2c(&["check", "absent.ftn", "wrong.ftn"]).ends_with(2, &["absent.ftn", "1 error"]);
}

#[test]
fn errors_stop_at_fifty_and_say_so() {
    let with_errors = |count| {
        let lines: String = (0..count).map(|n| format!("say(absent{n});\n")).collect();
        Folder::with("game.ftn", program(&lines))
    };
    with_errors(50).ft2c(&["check", "game.ftn"]).ends_with(1, &["game.ftn: 50 errors\n"]);
    for format in ["text", "json"] {
        let ran = with_errors(51).ft2c(&["check", "--format", format, "game.ftn"]);
        let ran = ran.ends_with(1, &["stopped after 50 errors"]);
        assert_eq!(ran.stderr.matches("error[").count() + ran.json_lines().len(), 50);
    }
}

#[test]
fn control_characters_in_a_source_are_not_echoed() {
    let colour = regex::Regex::new("\u{1b}\\[[0-9;]*m").unwrap();
    let noise = "\u{1b}[2J\u{7}\u{8}\u{7f}\u{9b}\u{202e}";
    for line in
        [format!("say(gold); $ {noise}"), format!("say({noise});"), format!("say(\"{noise});")]
    {
        let folder = Folder::with("game.ftn", program(&line));
        for format in ["text", "json"] {
            let mut command = folder.ft2c_command(&["check", "--format", format, "game.ftn"]);
            // Colour is forced, since stripping it would hide the source's own escapes as well.
            let ran = Ran::of(command.env("CLICOLOR_FORCE", "1"), b"").ends_with(1, &[]);
            assert_no_control_characters(&colour.replace_all(&(ran.stdout + &ran.stderr), ""));
        }
    }
}

#[test]
fn a_long_line_is_cut_around_the_mistake() {
    for filler in ["say(1); ", "say(\"é火\"); ", "\t"] {
        let filler = filler.repeat(2_000);
        let folder = Folder::with("game.ftn", program(&format!("{filler}say(gold); {filler}")));
        let place = format!("game.ftn:3:{}", filler.chars().count() + 5);
        let ran = folder.ft2c(&["check", "game.ftn"]).ends_with(1, &[&place, "say(gold);", "..."]);
        assert!(ran.stderr.len() < 1_500, "{}", ran.stderr);
    }
}

#[test]
fn a_run_time_error_under_run_shows_its_source_line() {
    let line = "say(loot[slot]);";
    let text = program(&format!("clock loot[3], slot;\nlisten(slot);\n{line}"));
    let folder = Folder::with("game.ftn", text);
    let ran = Ran::of(&mut folder.ft2c_command(&["run", "game.ftn"]), b"7\n");
    ran.ends_with(70, &["game.ftn:5: runtime error: ", "7", "0 to 2", line]);
}
