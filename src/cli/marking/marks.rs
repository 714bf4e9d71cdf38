//! Gives one run its verdict.

use super::cases::Case;
use super::compare::{Answer, Difference};
use super::failure_view::{self, excerpt};
use super::runner::{MEMORY_BYTES, Program, Run, SPARE_OUTPUT_BYTES};
use crate::cli::args::Test;
use crate::source::printable;
use crate::teach::watch::Stop;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Passed,
    Wrong,
    DoesNotCompile,
    RuntimeError,
    TooSlow,
    TooMuchOutput,
}

#[derive(Clone)]
pub struct Mark {
    pub verdict: Verdict,
    /// The line of the program, not of its output, at which the failure happened.
    pub line: Option<usize>,
    /// What went wrong, in one line.
    pub detail: String,
    /// For a run-time error: its source line, its values and the calls that led to it.
    pub trail: Vec<String>,
    /// The failure in full, for a student. Empty unless just one program is marked, as text.
    pub view: Vec<String>,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Wrong => "wrong",
            Self::DoesNotCompile => "does-not-compile",
            Self::RuntimeError => "runtime-error",
            Self::TooSlow => "too-slow",
            Self::TooMuchOutput => "too-much-output",
        }
    }
}

impl Mark {
    fn new(verdict: Verdict, line: Option<usize>, detail: &str) -> Self {
        Self { verdict, line, detail: printable(detail), trail: Vec::new(), view: Vec::new() }
    }

    pub fn does_not_compile(line: Option<usize>, reason: &str) -> Self {
        Self::new(Verdict::DoesNotCompile, line, reason)
    }
}

pub fn mark(run: &Run, case: &Case, program: &Program, arguments: &Test, has_view: bool) -> Mark {
    let (mut mark, difference) = match unfinished(run, program, arguments) {
        Some(mark) => (mark, None),
        None => compared(run, case, arguments),
    };
    if has_view && mark.verdict != Verdict::Passed {
        mark.view = failure_view::of(&mark, difference.as_ref(), &run.log, case, program.source);
    }
    mark
}

/// The mark of a run that did not reach the program's end. The program's own exit status is no failure.
pub fn unfinished(
    Run { log, termination }: &Run,
    program: &Program,
    arguments: &Test,
) -> Option<Mark> {
    Some(match (log.stop, &termination.crash) {
        (Some(Stop::TooMuchOutput), _) => {
            let detail =
                format!("it printed over {} MB more than is expected", SPARE_OUTPUT_BYTES >> 20);
            Mark::new(Verdict::TooMuchOutput, log.line, &detail)
        }
        (stop, _) if stop == Some(Stop::OutOfTime) || termination.is_late => {
            let seconds = arguments.time.as_secs_f64();
            let detail = format!("it was still running after {seconds} s of processor time");
            Mark::new(Verdict::TooSlow, log.line, &detail)
        }
        (Some(Stop::Failed), _) => {
            let text = String::from_utf8_lossy(&log.message);
            let message = text.split_once("runtime error: ").map_or(&*text, |parts| parts.1);
            let mut detail = message.lines().next().unwrap_or_default().to_owned();
            if detail.contains("no memory") {
                detail += &format!(" (a run may use {} MB)", MEMORY_BYTES >> 20);
            }
            let mark = Mark::new(Verdict::RuntimeError, log.line, &detail);
            Mark { trail: log.details(program.sites, program.source), ..mark }
        }
        (Some(_), _) => Mark::new(Verdict::RuntimeError, log.line, "it was told to stop"),
        (None, Some(cause)) => {
            Mark::new(Verdict::RuntimeError, None, &format!("it was stopped by {cause}"))
        }
        (None, None) => return None,
    })
}

fn compared(run: &Run, case: &Case, arguments: &Test) -> (Mark, Option<Difference>) {
    let difference = |ignores_prompts| {
        Answer::of(&run.log, ignores_prompts).difference(&case.expected, arguments.exact)
    };
    // A case that was recorded with its prompts still fits a program with the very same ones.
    let with_flag_flipped = difference(!arguments.ignore_prompts);
    let found = difference(arguments.ignore_prompts)
        .filter(|_| !arguments.ignore_prompts || with_flag_flipped.is_some());
    let Some(found) = found else { return (Mark::new(Verdict::Passed, None, ""), None) };

    let quoted = |line: &String| format!("\"{}\"", excerpt(line, found.column).0);
    let number = found.line_number;
    let mut detail = match (found.expected.as_ref().map(quoted), found.actual.as_ref().map(quoted))
    {
        (Some(expected), Some(actual)) => {
            format!("line {number} of the output should be {expected}, but is {actual}")
        }
        (Some(expected), None) => {
            format!("the output ends, but its line {number} should be {expected}")
        }
        (None, actual) => format!(
            "the output should have ended, but its line {number} is {}",
            actual.unwrap_or_default()
        ),
    };
    if with_flag_flipped.is_none() {
        detail += "; with --ignore-prompts it would pass";
    } else if arguments.ignore_prompts
        && let (Some(expected), Some(actual)) = (&found.expected, &found.actual)
        && expected.strip_suffix(actual).is_some_and(|before| before.ends_with(' '))
    {
        detail += "; if the case holds a prompt, record it again with --ignore-prompts";
    }
    let line = found.offset.and_then(|offset| run.log.line_of_output(offset));
    (Mark::new(Verdict::Wrong, line, &detail), Some(found))
}
