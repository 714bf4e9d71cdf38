//! Builds submissions and runs them within the limits.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::BufReader;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use rayon::prelude::*;

use super::cases::Case;
use super::marks::Mark;
use super::submissions::Submission;
use crate::c::{self, SharedRuntime, Watch};
use crate::cli::args::Test;
use crate::cli::compile::{RUN_LEVEL, SEED_VARIABLE};
use crate::failure::Failure;
use crate::limits;
use crate::source::Source;
use crate::teach::watch::{Log, Sites, Stop};
use crate::toolchain::{Launch, Product, Settings, Termination, Workspace};

/// How much more a run may print than its case expects.
pub const SPARE_OUTPUT_BYTES: usize = 1 << 20;
pub const MEMORY_BYTES: usize = 256 << 20;

/// A wall-clock limit for the compiler, and for a run that hangs without using processor time.
/// It is far beyond what a busy machine needs.
const PATIENCE: Duration = Duration::from_secs(120);
/// How many times its processor time a run may take by the clock, besides `PATIENCE`.
const MAX_SLOWDOWN: u32 = 50;

pub struct Runner<'a> {
    pub arguments: &'a Test,
    workspace: Workspace,
    /// For each case, a file of its input as UTF-8.
    inputs: Vec<PathBuf>,
    /// For each language, its runtime's object file and the settings to link it with.
    runtimes: BTreeMap<&'static str, (PathBuf, Settings)>,
}

/// A built submission. Its executable is removed when this is dropped.
pub struct Program<'a> {
    executable: PathBuf,
    pub sites: &'a Sites,
    pub source: &'a Source,
}

pub struct Run {
    pub log: Log,
    pub termination: Termination,
}

impl<'a> Runner<'a> {
    /// Compiles the runtimes, so a broken C compiler fails the command before anyone is marked.
    pub fn new<'c>(
        arguments: &'a Test,
        cases: impl IntoIterator<Item = &'c Case>,
        submissions: &[Submission],
    ) -> Result<Self, Failure> {
        let workspace = Workspace::new()?;
        let write = |(index, case): (usize, &Case)| {
            workspace.write(&format!("{index}.in"), case.input.as_bytes())
        };
        let inputs = cases.into_iter().enumerate().map(write).collect::<Result<_, _>>()?;

        let mut needs = BTreeMap::<_, SharedRuntime>::new();
        for submission in submissions {
            let generated =
                submission.translation.as_ref().ok().and_then(|it| it.generated.as_ref());
            if let Some(own) = generated.and_then(|it| it.shared_runtime.as_ref()) {
                needs.entry(submission.language).or_insert_with(|| own.clone()).merge(own);
            }
        }
        let compile = |(language, runtime): (&'static str, SharedRuntime)| {
            let (c, needs_libm) = runtime.watched();
            let settings = arguments.compiler.settings(RUN_LEVEL, needs_libm);
            let settings = Settings { deadline: Some(PATIENCE), ..settings };
            Ok((language, (workspace.compile(&c, language, Product::Object, &settings)?, settings)))
        };
        let runtimes = needs.into_par_iter().map(compile).collect::<Result<_, Failure>>()?;
        Ok(Self { arguments, workspace, inputs, runtimes })
    }

    /// The inner error is the mark of a submission that does not compile. `number` names its files.
    pub fn build<'s>(
        &self,
        number: usize,
        submission: &'s Submission,
    ) -> Result<Result<Program<'s>, Mark>, Failure> {
        let translation = match &submission.translation {
            Ok(translation) => translation,
            Err(reason) => return Ok(Err(Mark::does_not_compile(None, reason))),
        };
        let parts = translation.generated.as_ref().zip(self.runtimes.get(submission.language));
        let Some((generated, (runtime, settings), Some(sites))) =
            parts.map(|it| (it.0, it.1, &it.0.sites))
        else {
            let first = translation.diagnostics().iter().find(|it| it.is_error());
            let (line, message) = first.map(|it| (it.start().line, it.message())).unzip();
            return Ok(Err(Mark::does_not_compile(line, message.unwrap_or_default())));
        };
        let source = translation.source();
        let c = c::watched(&generated.c, source.file_name(), Watch::Transcript);
        let settings = Settings {
            needs_libm: settings.needs_libm || generated.needs_libm,
            ..settings.clone()
        };
        let product = Product::Executable(Some(runtime));
        match self.workspace.compile(&c, &format!("program-{number}"), product, &settings) {
            Ok(executable) => Ok(Ok(Program { executable, sites, source })),
            // Only a compiler's timeout is marked. Other failures are ft2c's or the machine's.
            Err(failure) if failure.is_late => {
                Ok(Err(Mark::does_not_compile(None, &failure.message)))
            }
            Err(failure) => Err(Failure {
                message: format!("{}, on `{}`", failure.message, submission.name),
                ..failure
            }),
        }
    }

    /// `index` is the case's place among those that `new` was given.
    pub fn run(&self, program: &Program, index: usize, case: &Case) -> Result<Run, Failure> {
        let Test { time, seed, .. } = self.arguments;
        let input = File::open(&self.inputs[index])
            .map_err(|cause| Failure::io("cannot read an input", &cause))?;
        let launch = Launch {
            executable: &program.executable,
            variables: vec![
                (SEED_VARIABLE, seed.to_string().into()),
                (c::MILLISECONDS_VARIABLE, time.as_millis().to_string().into()),
                (c::BYTES_VARIABLE, MEMORY_BYTES.to_string().into()),
            ],
            input: input.into(),
            deadline: Some(PATIENCE + *time * MAX_SLOWDOWN),
        };
        // A recorded output must be small enough for `cases.rs` to read it back.
        let max_output = if self.arguments.record {
            limits::SOURCE_BYTES
        } else {
            case.expected.len() + SPARE_OUTPUT_BYTES
        };
        let (termination, log) = self.workspace.capture(launch, |pipe| {
            match Log::read(BufReader::new(pipe), program.sites, max_output) {
                Ok(log) if log.stop != Some(Stop::TooMuchOutput) => ControlFlow::Continue(Ok(log)),
                cut_short => ControlFlow::Break(cut_short),
            }
        })?;
        let log = log.map_err(|cause| Failure::io("cannot read a program's output", &cause))?;
        Ok(Run { log, termination })
    }
}

impl Drop for Program<'_> {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.executable);
    }
}
