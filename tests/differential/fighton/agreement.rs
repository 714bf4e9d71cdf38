//! Generated programs do what the reference interpreter says, however they are built.

use super::interpreter::{Ending, Rules};
use super::shrink;
use super::trial::Trial;
use super::verdict::{self, Fault};
use crate::recipes::{self, Flavour, Recipe};
use crate::settings;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Mutex;

#[test]
fn programs_agree_with_the_interpreter() {
    let recipes = recipes::chosen();
    let is_thorough = settings::is_on("DIFFERENTIAL_EVERY_BUILD", false);
    let keeps_going = settings::is_on("DIFFERENTIAL_KEEP_GOING", false);
    let tally = Tally::default();
    let reports = Mutex::new(Vec::new());
    settings::share_out(settings::seeds("DIFFERENTIAL_SEEDS", 0..90), |seed| {
        let trial = Trial::new(seed, settings::is_on("DIFFERENTIAL_BUILT_INS", true));
        tally.add("programs", 1);
        tally.add("lines", trial.source.lines().count());
        let turn = seed as usize % recipes.len();
        let chosen = if is_thorough { &recipes[..] } else { &recipes[turn..=turn] };
        let mut faults = chosen.iter().filter_map(|recipe| {
            let trial = trial.under(Rules::of(recipe.flavour));
            judge(&trial, recipe, &tally).err().map(|fault| (recipe, trial, fault))
        });
        let Some((recipe, trial, fault)) = faults.next() else { return true };
        let heading = format!("seed {seed}, {}: {}", recipe.name, fault.kind);
        eprintln!("{heading}");
        let saved = save(seed, trial, fault, recipe);
        reports.lock().unwrap().push(format!("{heading}\n{saved}"));
        keeps_going
    });
    tally.print();
    let reports = reports.into_inner().unwrap();
    assert!(reports.is_empty(), "{}", reports.join("\n"));
}

/// Agreement would mean little if most programs failed at once, or hid behind a warning.
#[test]
fn programs_are_worth_running() {
    const PROGRAMS: usize = 50;
    let trials: Vec<_> = (0..PROGRAMS).map(|seed| Trial::new(seed as u64, true)).collect();
    let ends = |trial: &&Trial| trial.runs.iter().any(|r| matches!(r.ending, Ending::Status(_)));
    let is_quiet =
        |t: &&Trial| verdict::translate(&t.source, Flavour::Checked).is_ok_and(|t| !t.has_warnings);
    let runs = trials.iter().flat_map(|trial| &trial.runs);
    assert!(trials.iter().filter(ends).count() > PROGRAMS * 3 / 4);
    for (rules, least) in [(Rules::Textbook, PROGRAMS / 2), (Rules::TextbookInt, PROGRAMS / 3)] {
        assert!(trials.iter().filter(|it| !it.under(rules).runs.is_empty()).count() > least);
    }
    assert!(trials.iter().filter(is_quiet).count() > PROGRAMS / 4);
    assert!(runs.filter(|run| matches!(run.ending, Ending::Failure(_))).count() > PROGRAMS * 4);
}

fn judge(trial: &Trial, recipe: &Recipe, tally: &Tally) -> Result<(), Box<Fault>> {
    // Making its clocks small can make a program certain to fail, and then it has no run.
    if recipe.flavour == Flavour::TextbookInt && trial.runs.is_empty() {
        return Ok(());
    }
    let translated = match verdict::translate(&trial.source, recipe.flavour) {
        Err(refusal) if recipe.flavour == Flavour::TextbookInt && is_due(&refusal, trial) => {
            tally.add("programs that do not suit --int", 1);
            return Ok(());
        }
        other => other?,
    };
    tally.add(&format!("builds with {}", recipe.name), 1);
    let may_warn = translated.has_warnings || recipe.flavour == Flavour::Plain;
    tally.add("builds that may not warn", usize::from(!may_warn));
    for run in verdict::compare(&translated, recipe, &trial.runs)? {
        match run.ending {
            Ending::Status(_) => tally.add("runs to the end", 1),
            Ending::Failure(_) => tally.add("runs to a run-time error", 1),
        }
    }
    Ok(())
}

/// Whether `--int` is right to refuse: a constant is too large, or the program is wrong anyway.
fn is_due(refusal: &Fault, trial: &Trial) -> bool {
    refusal.kind.ends_with("does not fit in an `int`")
        || verdict::translate(&trial.source, Flavour::Checked).is_err()
}

/// Leaves the program with its input and right output in `target/tmp`, and describes it.
fn save(seed: u64, trial: Trial, fault: Box<Fault>, recipe: &Recipe) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("seed-{seed}.ftn"));
    let (source, fault) = if settings::is_on("DIFFERENTIAL_SHRINK", true) {
        shrink::shrink(trial.program, fault, recipe)
    } else {
        (trial.source, fault)
    };
    let write = |suffix, text| std::fs::write(path.with_extension(suffix), text).unwrap();
    write("ftn", &source);
    write("txt", &fault.detail);
    if let Some(run) = &fault.run {
        write("in", &run.input);
        write("out", &run.output);
    }
    format!("{}\n{source}{}", path.display(), fault.detail)
}

#[derive(Default)]
struct Tally(Mutex<BTreeMap<String, usize>>);

impl Tally {
    fn add(&self, what: &str, count: usize) {
        *self.0.lock().unwrap().entry(what.into()).or_default() += count;
    }

    fn print(&self) {
        self.0.lock().unwrap().iter().for_each(|(what, count)| println!("{count:>9} {what}"));
    }
}
