//! A seed gives the same game everywhere, and without one every game differs.

use crate::common::{Folder, Ran, has_tool, program};

fn dice() -> Folder {
    let rolls =
        r#"say(roll(1, 6), " ", roll(~9999999999, 9999999999) - roll(0, 99), " ", chance());"#;
    Folder::with("game.ftn", program(rolls))
}

#[test]
fn a_seed_gives_the_same_numbers_under_every_compiler() {
    let folder = dice();
    for compiler in ["gcc", "clang", "tcc"].into_iter().filter(|name| has_tool(name)) {
        let ran = folder.ft2c(&["run", "--cc", compiler, "--seed", "7", "game.ftn"]);
        assert_eq!(ran.quiet_success().stdout, "4 2610440227 0.58293", "{compiler}");
    }
}

#[test]
fn the_option_and_the_variable_are_the_same_seed() {
    let folder = dice();
    let with = |arguments: &[&str]| folder.ft2c(arguments).quiet_success().stdout;
    let from_variable = with(&["run", "game.ftn"]);
    assert_eq!(from_variable, with(&["run", "--seed", "1", "game.ftn"]));
    assert_ne!(from_variable, with(&["run", "--seed", "-1", "game.ftn"]));
}

#[test]
fn runs_without_a_seed_differ() {
    let folder = dice();
    folder.ft2c(&["build", "game.ftn", "-o", "game.exe"]).quiet_success();
    let play = || {
        let mut game = folder.command(folder.path("game.exe"));
        Ran::of(game.env_remove("FT2C_SEED"), b"").quiet_success().stdout
    };
    assert_ne!(play(), play());
}
