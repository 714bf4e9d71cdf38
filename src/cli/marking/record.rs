//! `ft2c test --record`: writes the expected outputs from a model solution.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use rayon::prelude::*;

use super::compare::Answer;
use super::runner::Runner;
use super::{cases, failure_view, marks, submissions};
use crate::Options;
use crate::cli::args::Test;
use crate::cli::{Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::failure::{Failure, backticked};
use crate::source::printable;

pub fn record(arguments: &Test, options: Options) -> Outcome {
    let (cases, kept) = cases::without_outputs(&arguments.cases)?;
    let submissions = submissions::translate(&arguments.programs, options)?;
    let [model] = &submissions[..] else {
        let message = format!("`--record` needs one program, not {}", submissions.len());
        return Err(Failure::new(message).advise("name only the model solution"));
    };
    model.translation.iter().for_each(terminal::show_diagnostics);
    let runner = Runner::new(arguments, cases.iter().map(|it| &it.0), &submissions)?;
    let Ok(program) = runner.build(0, model)? else { return Ok(PROGRAM_HAS_ERRORS) };
    let runs = cases.par_iter().enumerate().map(|(index, it)| runner.run(&program, index, &it.0));
    let runs: Vec<_> = runs.collect::<Result<_, _>>()?;

    let mut written = 0;
    for ((case, path), run) in cases.iter().zip(runs) {
        let Some(mark) = marks::unfinished(&run, &program, arguments) else {
            write_new(path, &Answer::of(&run.log, arguments.ignore_prompts).text)?;
            written += 1;
            continue;
        };
        terminal::show(&format!(
            "{}: {}, so it is not recorded",
            printable(&case.name),
            mark.verdict.word()
        ));
        for line in failure_view::of(&mark, None, &run.log, case, program.source) {
            terminal::show(&format!("    {line}"));
        }
    }
    let summary =
        format!("Recorded {written} of {}, and kept the {kept} that had an output.\n", cases.len());
    terminal::write_standard_output(summary.as_bytes())?;
    Ok(if written == cases.len() { SUCCESS } else { PROGRAM_HAS_ERRORS })
}

/// Half an output would be taken for a whole one, and never be recorded again.
fn write_new(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = |mut file: File| file.write_all(bytes).inspect_err(|_| _ = fs::remove_file(path));
    File::create_new(path)
        .and_then(write)
        .map_err(|error| Failure::io(format!("cannot write {}", backticked(path)), &error))
}
