//! `ft2c test --record`: writes the expected outputs from a model solution.

use std::collections::BTreeSet;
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

const MAX_PROMPTS_SHOWN: usize = 10;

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

    let (mut written, mut prompts) = (0, BTreeSet::new());
    for ((case, path), run) in cases.iter().zip(runs) {
        let Some(mark) = marks::unfinished(&run, &program, arguments) else {
            let answer = Answer::of(&run.log, arguments.ignore_prompts);
            write_new(path, &answer.text)?;
            prompts.extend(answer.prompts.into_iter().filter(|prompt| !prompt.is_empty()));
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
    terminal::write_standard_output((left_out(&prompts) + &summary).as_bytes())?;
    Ok(if written == cases.len() { SUCCESS } else { PROGRAM_HAS_ERRORS })
}

/// Lists the prompts for the teacher, since an answer with no newline after it may pass for one.
fn left_out(prompts: &BTreeSet<Vec<u8>>) -> String {
    let quoted = |prompt: &Vec<u8>| {
        format!("\"{}\"", failure_view::excerpt(&String::from_utf8_lossy(prompt), 0).0)
    };
    let mut shown: Vec<_> = prompts.iter().take(MAX_PROMPTS_SHOWN).map(quoted).collect();
    shown.extend((prompts.len() > MAX_PROMPTS_SHOWN).then(|| "...".to_owned()));
    if shown.is_empty() {
        String::new()
    } else {
        format!("Left out as prompts: {}\n", shown.join(", "))
    }
}

/// Removes the file if the write fails, or the next `--record` would keep the partial output.
fn write_new(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = |mut file: File| file.write_all(bytes).inspect_err(|_| _ = fs::remove_file(path));
    File::create_new(path)
        .and_then(write)
        .map_err(|error| Failure::io(format!("cannot write {}", backticked(path)), &error))
}
