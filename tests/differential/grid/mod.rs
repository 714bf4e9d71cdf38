//! Random GRID games against an interpreter, with and without the front end's optimisations.

mod generator;
mod interpreter;
mod printer;
mod tree;

use std::sync::Mutex;

use fastrand::Rng;
use regex::Regex;

use self::interpreter::End;
use self::printer::Form;
use self::tree::Game;
use crate::common::{Build, Folder};
use crate::recipes::{self, Flavour, Recipe};
use crate::settings;

/// tcc is so much quicker than the other builds that they get only one seed in this many.
const SLOW_BUILD_ODDS: u64 = 8;

#[test]
fn games_agree_with_the_interpreter() {
    let mut recipes = recipes::chosen();
    recipes.retain(|recipe| recipe.flavour == Flavour::Checked);
    if recipes.is_empty() {
        return eprintln!("GRID's games need a checked build, and none was chosen");
    }
    let tcc = recipes.iter().find(|recipe| recipe.name == "tcc");
    let seeds = settings::seeds("GRID_SEEDS", 0..if tcc.is_some() { 48 } else { 12 });
    let faults = Mutex::new(Vec::new());
    settings::share_out(seeds, |seed| {
        let in_turn = |turn: u64| &recipes[turn as usize % recipes.len()];
        let recipe = match tcc {
            Some(tcc) if seed % SLOW_BUILD_ODDS != 0 => tcc,
            Some(_) => in_turn(seed / SLOW_BUILD_ODDS),
            None => in_turn(seed),
        };
        let game = game(seed);
        let has_fault = |&form: &Form| compare(&game, form, recipe).is_err();
        let Some(form) = [Form::Direct, Form::Unoptimised].into_iter().find(has_fault) else {
            return true;
        };
        if settings::is_on("DIFFERENTIAL_SHRINK", true) {
            shrink(&game, || has_fault(&form));
        }
        let path = format!("{}/seed-{seed}.grid", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, printer::text(&game, form)).unwrap();
        let fault = compare(&game, form, recipe).err().unwrap_or_default();
        faults.lock().unwrap().push(format!("{path} ({form:?}, {}): {fault}", recipe.name));
        settings::is_on("DIFFERENTIAL_KEEP_GOING", false)
    });
    let faults = faults.into_inner().unwrap();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn only_the_direct_form_is_optimised() {
    let games: Vec<_> = (0..8).map(game).collect();
    let c_of = |form| {
        let translate = |game| {
            let folder = Folder::with("game.grid", printer::text(game, form));
            folder.ft2c(&["game.grid", "-o", "game.c"]).ends_with(0, &[]);
            folder.read("game.c")
        };
        games.iter().map(translate).collect::<String>()
    };
    let (direct, unoptimised) = (c_of(Form::Direct), c_of(Form::Unoptimised));
    for (optimisation, pattern) in [
        ("a plain array", r"(int|bool|string|coordinate) v\d+\["),
        ("a piece without a check", r"\b(p|ann|v\d+)->"),
        ("a piece found without its list", r"\b(player_in|item_in|player_in_order)\("),
    ] {
        let pattern = Regex::new(pattern).unwrap();
        assert!(pattern.is_match(&direct), "no game has {optimisation}");
        assert_eq!(pattern.find(&unoptimised).map(|it| it.as_str()), None, "{optimisation}");
    }
}

/// Random statements soon fail, so those that do are dropped until the game gets far. Some games
/// keep a failure.
fn game(seed: u64) -> Game {
    let mut rng = Rng::with_seed(seed);
    let mut game = generator::game(&mut rng);
    loop {
        let outcome = interpreter::run(&game);
        if outcome.end == End::Finished || (outcome.end == End::Failed && rng.u8(..60) == 0) {
            return game;
        }
        match outcome.stack.iter().rfind(|stmt| stmt.can_be_dropped()) {
            Some(stmt) => stmt.is_dropped.set(true),
            None => game = generator::game(&mut rng),
        }
    }
}

fn compare(game: &Game, form: Form, recipe: &Recipe) -> Result<(), String> {
    let folder = Folder::with("game.grid", printer::text(game, form));
    let translated = folder.ft2c(&["game.grid", "-o", "game.c"]);
    if translated.status != Some(0) {
        return Err(format!("ft2c refused it:\n{}", translated.stderr));
    }
    let compiled = recipe.build.compile(&folder, "game.c", &[]);
    if compiled.status != Some(0) || (translated.stderr.is_empty() && !compiled.stderr.is_empty()) {
        return Err(format!("the C compiler said:\n{}", compiled.stderr));
    }
    let (ran, expected) = (folder.execute(Build::EXECUTABLE, b""), interpreter::run(game));
    let (status, complaint) = match expected.stack.last() {
        Some(stmt) if expected.end == End::Failed => {
            (70, format!("game.grid:{}: runtime error", stmt.line.get()))
        }
        _ => (0, String::new()),
    };
    if ran.status == Some(status)
        && ran.stdout == expected.output
        && ran.stderr.contains(&complaint)
    {
        return Ok(());
    }
    Err(format!("expected status {status}, {complaint:?} and {:?}, not {ran:?}", expected.output))
}

/// Drops each statement that the fault does not need.
fn shrink(game: &Game, has_fault: impl Fn() -> bool) {
    for stmt in game.statements().iter().filter(|stmt| stmt.can_be_dropped()) {
        stmt.is_dropped.set(true);
        stmt.is_dropped.set(interpreter::run(game).end != End::Abandoned && has_fault());
    }
}
