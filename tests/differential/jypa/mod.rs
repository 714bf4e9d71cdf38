//! Random Jypa programs, against a reference interpreter.

mod generator;
mod interpreter;
mod operators;
mod printer;
mod tree;
mod trial;

use std::path::Path;
use std::sync::Mutex;

use crate::common::Build;
use crate::recipes::{self, Flavour};
use crate::{executable, settings};
use operators::Stop;
use tree::each_block;
use trial::{Fault, Trial};

#[test]
fn random_programs_do_what_the_interpreter_does() {
    let builds = builds();
    let reports = Mutex::new(Vec::new());
    settings::share_out(settings::seeds("JYPA_SEEDS", 0..24), |seed| {
        let (mut trial, build) = (Trial::generate(seed), &builds[seed as usize % builds.len()]);
        let Err(mut fault) = trial.check(build) else { return true };
        eprintln!("seed {seed}: {}", fault.kind);
        if settings::is_on("DIFFERENTIAL_SHRINK", true) {
            (trial, fault) = shrink(trial, fault, build);
        }
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("seed-{seed}.jypa"));
        std::fs::write(&path, &trial.source).unwrap();
        std::fs::write(path.with_extension("jypa.txt"), &fault.detail).unwrap();
        let heading = format!("{}: {}, with {build:?}", path.display(), fault.kind);
        reports.lock().unwrap().push(format!("{heading}\n{}{}", trial.source, fault.detail));
        settings::is_on("DIFFERENTIAL_KEEP_GOING", false)
    });
    let reports = reports.into_inner().unwrap();
    assert!(reports.is_empty(), "{}", reports.join("\n"));
}

/// Agreement would mean little if the programs stopped at once, or always in the same way.
#[test]
fn programs_are_worth_running() {
    const PROGRAMS: usize = 60;
    let trials: Vec<_> = (0..PROGRAMS as u64).map(Trial::generate).collect();
    let runs = || trials.iter().flat_map(|trial| &trial.runs);
    let count = |stop| runs().filter(|run| run.stop.map(|it| it.1) == stop).count();
    assert!(count(None) > PROGRAMS * 3);
    for stop in [Stop::Null, Stop::Overflow, Stop::ZeroDivisor, Stop::BadPower] {
        assert!(count(Some(stop)) > 0, "{stop:?}");
    }
    let has_long_string = |run: &&interpreter::Outcome| run.output.lines().any(|it| it.len() > 100);
    assert!(runs().filter(has_long_string).count() > PROGRAMS);
    let is_quiet = |it: &&Trial| {
        executable::translate("random.jypa", &it.source).is_ok_and(|it| !it.is_excused)
    };
    assert!(trials.iter().filter(is_quiet).count() > PROGRAMS / 10);
}

/// With the sanitizers, unless `DIFFERENTIAL_BUILDS` names others.
fn builds() -> Vec<Build> {
    if std::env::var_os("DIFFERENTIAL_BUILDS").is_none() {
        return vec![Build::sanitized()];
    }
    let checked = recipes::chosen().into_iter().filter(|it| it.flavour == Flavour::Checked);
    let builds: Vec<_> = checked.map(|it| it.build).collect();
    assert!(!builds.is_empty(), "Jypa is tried only with builds that keep the checks");
    builds
}

/// Takes out one statement after another, for as long as the fault stays.
fn shrink(mut trial: Trial, mut fault: Fault, build: &Build) -> (Trial, Fault) {
    loop {
        let size = trial.source.len();
        // From the end, so that the lines that are still to be tried keep their numbers.
        for line in (1..=trial.source.lines().count()).rev() {
            let mut program = trial.program.clone();
            each_block(&mut program, &mut |block| block.retain(|stmt| stmt.line != line));
            let smaller = Trial::of(program);
            if smaller.source != trial.source
                && smaller.untestable_line().is_none()
                && let Err(same) = smaller.check(build)
                && same.kind == fault.kind
            {
                (trial, fault) = (smaller, same);
            }
        }
        if trial.source.len() == size {
            return (trial, fault);
        }
    }
}
