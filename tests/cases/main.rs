//! Makes tests of every program in the folders beside this file.
//!
//! `NAME.in` is a program's input and `NAME.out` its exact output. `NAME.textbook.in` and
//! `NAME.textbook.out` replace them for textbook C. Markers in its comments, which are cut off
//! before ft2c sees it, say the rest:
//!
//! ```text
//! ERROR: regex     an error on this line, whose message or help matches; there are no others
//! WARNING: regex   a warning on this line
//! FAILS: regex     the program stops here, with a run-time error that matches
//! STATUS: n        its exit status
//! FLAGS: --strict  flags for ft2c
//! CHECKED: why     it needs the checks, so it is not tried with --plain
//! SNAPSHOT: why    keep the C of this companion's program
//! QUIET: why       it gets no warning but the marked ones
//! UNRUN: why       only its messages are compared
//! ```

mod case;
#[path = "../common/mod.rs"]
pub mod common;
mod messages;
mod runs;
mod snapshots;

use std::process::ExitCode;
use std::sync::Arc;

use case::Case;
use libtest_mimic::{Arguments, Trial};

fn main() -> ExitCode {
    let cases = Case::all();
    assert!(!cases.is_empty(), "no cases were found");
    let trials = cases.into_iter().map(Arc::new).flat_map(|case| trials_of(&case)).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn trials_of(case: &Arc<Case>) -> Vec<Trial> {
    let mut trials = vec![trial(case, "messages", messages::check)];
    for way in runs::ways_to_run(case) {
        trials.push(trial(case, way.name, move |case| way.check(case)));
    }
    if case.has_messages() {
        trials.push(trial(case, "snapshot_of_messages", snapshots::messages));
    }
    if case.group == "language" {
        trials.push(trial(case, "snapshot_of_c", snapshots::program_part));
    }
    if case.group == "homework" {
        trials.push(trial(case, "snapshot_of_textbook_c", snapshots::textbook));
    }
    if case.is_companion() && case.has("SNAPSHOT") {
        trials.push(trial(case, "snapshot_of_c", snapshots::whole_file));
    }
    if case.stem == "battle" && !case.is_companion() {
        trials.push(trial(case, "snapshot_of_whole_files", snapshots::whole_files));
    }
    trials
}

fn trial(case: &Arc<Case>, name: &str, test: impl FnOnce(&Case) + Send + 'static) -> Trial {
    let case = Arc::clone(case);
    Trial::test(format!("{}::{}::{name}", case.group, case.stem), move || {
        test(&case);
        Ok(())
    })
}
