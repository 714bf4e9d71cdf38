//! Runs commands and finds what they cost.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use wait4::Wait4;

#[derive(Clone, Debug)]
pub struct Job {
    program: OsString,
    arguments: Vec<OsString>,
    input: Option<PathBuf>,
}

#[derive(Clone, Copy)]
pub struct Cost {
    /// Processor time, which other work on the machine disturbs less than it does the clock.
    pub seconds: f64,
    /// By the clock, for work that is done in parallel.
    pub elapsed: f64,
    pub megabytes: f64,
}

/// The least cost of each job. They take turns, so that a busy spell falls on all alike.
pub fn best_of<const N: usize>(rounds: usize, jobs: [Job; N]) -> [Cost; N] {
    let mut best =
        [Cost { seconds: f64::INFINITY, elapsed: f64::INFINITY, megabytes: f64::INFINITY }; N];
    for _ in 0..rounds {
        for (job, best) in jobs.iter().zip(&mut best) {
            let cost = job.cost();
            best.seconds = best.seconds.min(cost.seconds);
            best.elapsed = best.elapsed.min(cost.elapsed);
            best.megabytes = best.megabytes.min(cost.megabytes);
        }
    }
    best
}

pub fn compiler_name() -> OsString {
    std::env::var_os("CC").unwrap_or("gcc".into())
}

impl Job {
    pub fn new(program: impl AsRef<OsStr>) -> Self {
        Self { program: program.as_ref().into(), arguments: Vec::new(), input: None }
    }

    pub fn arg(mut self, argument: impl AsRef<OsStr>) -> Self {
        self.arguments.push(argument.as_ref().into());
        self
    }

    pub fn reading(self, input: &Path) -> Self {
        Self { input: Some(input.into()), ..self }
    }

    pub fn output(&self) -> Vec<u8> {
        let output = self.command().stderr(Stdio::inherit()).output().unwrap();
        assert!(output.status.success(), "{self:?} failed");
        output.stdout
    }

    fn cost(&self) -> Cost {
        let started = std::time::Instant::now();
        let ended = self.command().stdout(Stdio::null()).spawn().unwrap().wait4().unwrap();
        assert!(ended.status.success(), "{self:?} failed");
        let seconds = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
        Cost {
            seconds,
            elapsed: started.elapsed().as_secs_f64(),
            megabytes: ended.rusage.maxrss as f64 / 1e6,
        }
    }

    fn command(&self) -> Command {
        let input = self.input.as_ref().map(|path| File::open(path).unwrap());
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).stdin(input.map_or(Stdio::null(), Stdio::from));
        command.env("CC", compiler_name()).env_remove("CFLAGS");
        command
    }
}
