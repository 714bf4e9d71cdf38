//! Help, and the answers to commands that were typed wrongly.

use crate::common::{Folder, program};
use crate::{HELLO, assert_no_control_characters, games};

#[test]
fn every_help_has_examples() {
    for command in [&[][..], &["run"], &["build"], &["check"]] {
        let help = games().ft2c(&[command, &["--help"]].concat()).quiet_success().stdout;
        assert!(help.contains("Examples:\n  ft2c ") && help.contains("--strict"), "{help}");
    }
}

#[test]
fn version_is_the_package_version() {
    let version = games().ft2c(&["--version"]).quiet_success().stdout;
    assert_eq!(version.trim(), concat!("ft2c ", env!("CARGO_PKG_VERSION")));
}

#[test]
fn slips_are_answered_with_what_to_type() {
    let folder = games();
    folder.write("my quest.ftn", HELLO);
    folder.write("week1/duel.ftn", HELLO);
    let slips: &[(&[&str], &str)] = &[
        (&[], "ft2c run game.ftn"),
        (&["--plain"], "no program was named"),
        (&["run"], "<FILE>"),
        (&["rnu", "game.ftn"], "did you mean `ft2c run game.ftn`?"),
        (&["Build", "game.ftn"], "did you mean `ft2c build game.ftn`?"),
        (&["chek"], "did you mean `ft2c check`?"),
        (&["play", "game.ftn"], "`ft2c run game.ftn` runs a program"),
        (&["game.ftn", "game.c"], "`ft2c game.ftn -o game.c`"),
        (&["game.ftn", "wrong.ftn"], "one file at a time"),
        (&["my", "quest.ftn"], "`ft2c \"my quest.ftn\"`"),
        (&["-o", "x", "build", "game.ftn"], "the command must come first"),
        (&["game.ftn", "--plian"], "--plain"),
        (&["run", "-O9", "game.ftn"], "possible values"),
        (&["run", "week1"], "duel.ftn"),
        (&["week1"], "is a folder"),
        (&["build", "game.ftn", "-o", "game.c"], "`ft2c game.ftn -o game.c`"),
    ];
    for (arguments, answer) in slips {
        assert_eq!(folder.ft2c(arguments).ends_with(2, &[answer]).stdout, "");
    }
}

#[test]
fn a_missing_file_suggests_its_neighbour() {
    for (saved, typed) in [
        ("game.ftn.txt", "game.ftn"),
        ("game.txt", "game.ftn"),
        ("GAME.FTN", "game"),
        ("game.ftn", "gaem.ftn"),
        ("game.ftn", "game"),
    ] {
        let suggestion = format!("did you mean `{saved}`?");
        Folder::with(saved, HELLO)
            .ft2c(&["run", typed])
            .ends_with(2, &["no such file", &suggestion]);
    }
    games().ft2c(&["dragon.ftn"]).ends_with(2, &["`dragon.ftn`: no such file", "right folder"]);
}

#[test]
fn a_program_may_be_named_like_a_slip() {
    Folder::with("rnu", HELLO).ft2c(&["rnu"]).quiet_success();
}

#[test]
fn strict_applies_to_every_command() {
    let folder = Folder::with("game.ftn", program("hover speed = 3; say(speed);"));
    for command in [&[][..], &["run"], &["build"], &["check"]] {
        folder.ft2c(&[command, &["game.ftn"]].concat()).quiet_success();
        folder.ft2c(&[command, &["--strict", "game.ftn"]].concat()).ends_with(1, &["extension"]);
        folder.ft2c(&[&["--strict"], command, &["game.ftn"]].concat()).ends_with(1, &["extension"]);
    }
}

#[test]
fn control_characters_in_arguments_are_not_echoed() {
    let odd = "a\u{7}\u{1b}[2J\u{9b}\r\u{202e}.ftn";
    let option = format!("--{odd}");
    for arguments in [
        &[odd][..],
        &[&option],
        &["run", "game.ftn", odd],
        &["run", "game.ftn", "--cc", odd],
        &["game.ftn", "-o", odd],
    ] {
        assert_no_control_characters(&games().ft2c(arguments).ends_with(2, &["[2J"]).stderr);
    }
}

#[test]
fn completions_know_the_commands_and_their_options() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = games().ft2c(&["completions", shell]).quiet_success().stdout;
        assert!(["tokens", "fmt", "strict"].iter().all(|word| script.contains(word)), "{shell}");
    }
    let zsh = games().ft2c(&["completions", "zsh"]).stdout;
    assert!(zsh.contains("{_ft2c_commands; _files}") && zsh.contains("$line[1] in\n(*.*) _files"));
    games().ft2c(&["completions", "dos"]).ends_with(2, &["bash"]);
}

#[test]
fn explain_prints_a_code_unless_a_file_has_its_name() {
    let folder = games();
    let explained = |code| folder.ft2c(&["explain", code]).quiet_success().stdout;
    assert!(explained("E201").starts_with("E201: Unknown name\n"));
    assert!(explained("w010").starts_with("W010: "));
    folder.ft2c(&["explain", "E999"]).ends_with(2, &["no message with the code `E999`"]);
    folder.ft2c(&["explain", "E201", "-o", "page.html"]).ends_with(2, &["leave it out"]);
    folder.write("E201", crate::common::program("say(1);"));
    assert!(explained("E201").contains("<html"));
}
