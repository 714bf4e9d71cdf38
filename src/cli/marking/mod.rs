//! `ft2c test`: builds programs, runs them on cases, and reports a verdict for each.

mod cases;
mod compare;
mod failure_view;
mod marks;
mod record;
mod runner;
mod submissions;
mod tables;

use std::sync::Mutex;

use rayon::prelude::*;

use super::args::{MarksFormat, Test};
use super::{Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::Options;
use crate::failure::Failure;
use crate::source::printable;
use cases::Case;
use marks::{Mark, Verdict};
use runner::Runner;
use submissions::Submission;

/// A submission's marks, in the order of the cases.
struct Sheet<'a> {
    name: &'a str,
    marks: Vec<Mark>,
}

impl Sheet<'_> {
    fn passed(&self) -> usize {
        self.marks.iter().filter(|mark| mark.verdict == Verdict::Passed).count()
    }
}

pub fn test(arguments: &Test, options: Options) -> Outcome {
    if let Some((message, advice)) = options.conflict() {
        return Err(Failure::new(message).advise(advice));
    }
    if arguments.record {
        return record::record(arguments, options);
    }
    let cases = cases::with_outputs(&arguments.cases, arguments.exact)?;
    let submissions = submissions::translate(&arguments.programs, options)?;
    let is_text = arguments.format == MarksFormat::Text;
    let is_for_student = is_text && submissions.len() == 1;
    if is_for_student && let Ok(translation) = &submissions[0].translation {
        terminal::show_diagnostics(translation);
    }

    let runner = Runner::new(arguments, &cases, &submissions)?;
    let shows_progress = submissions.len() > 1 && (is_text || terminal::is_watched());
    let finished = Mutex::new(0);
    let mark = |(number, submission)| {
        let sheet = sheet(&runner, number, submission, &cases, is_for_student)?;
        if shows_progress && let Ok(mut finished) = finished.lock() {
            *finished += 1;
            let (name, passed) = (printable(sheet.name), sheet.passed());
            let (all, cases) = (submissions.len(), cases.len());
            terminal::show(&format!("[{finished}/{all}] {name}: {passed} of {cases}"));
        }
        Ok(sheet)
    };
    // Each submission is a parallel job of its own, so that a slow one holds up no others.
    let jobs = submissions.par_iter().enumerate().with_max_len(1);
    let sheets: Vec<_> = jobs.map(mark).collect::<Result<_, Failure>>()?;
    drop(runner);

    let report = match arguments.format {
        MarksFormat::Text => tables::text(&sheets, &cases, arguments),
        MarksFormat::Csv => tables::csv(&sheets, &cases),
        MarksFormat::Json => tables::json(&sheets, &cases),
    };
    terminal::write_standard_output(report.as_bytes())?;
    let all_passed = sheets.iter().all(|sheet| sheet.passed() == cases.len());
    Ok(if all_passed { SUCCESS } else { PROGRAM_HAS_ERRORS })
}

/// With `has_views`, each failure's `Mark::view` is filled in, for a student to read.
fn sheet<'a>(
    runner: &Runner,
    number: usize,
    submission: &'a Submission,
    cases: &[Case],
    has_views: bool,
) -> Result<Sheet<'a>, Failure> {
    let marks = match runner.build(number, submission)? {
        Err(mark) => vec![mark; cases.len()],
        Ok(program) => {
            let mark = |(index, case)| {
                let run = runner.run(&program, index, case)?;
                Ok(marks::mark(&run, case, &program, runner.arguments, has_views))
            };
            cases
                .par_iter()
                .enumerate()
                .with_max_len(1)
                .map(mark)
                .collect::<Result<_, Failure>>()?
        }
    };
    Ok(Sheet { name: &submission.name, marks })
}
