//! Compiles and runs C with the system's compiler, in a folder that is always removed.

mod command;
mod compiler;
mod supervisor;

use std::ffi::OsString;
use std::io::{self, PipeReader};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{env, fs};

use tempfile::TempDir;

pub use compiler::{Product, Settings};
pub use supervisor::Termination;
use supervisor::{ChildKind, Supervisor};

use crate::failure::{Failure, backticked};

/// A temporary folder in which to compile and run. It is removed when this is dropped.
pub struct Workspace {
    /// Declared before `supervisor`, so that it is removed while signals are still being caught.
    folder: TempDir,
    supervisor: Supervisor,
}

/// One run of a compiled program.
pub struct Launch<'a> {
    pub executable: &'a Path,
    /// Besides this process's own environment.
    pub variables: Vec<(&'static str, OsString)>,
    pub input: Stdio,
    /// By the clock, after which it is killed.
    pub deadline: Option<Duration>,
}

/// The environment variable that chooses the system's temporary folder.
const FOLDER_VARIABLE: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

impl Workspace {
    pub fn new() -> Result<Self, Failure> {
        let supervisor = Supervisor::start();
        let folder = tempfile::Builder::new().prefix("ft2c-").tempdir().map_err(folder_failure)?;
        Ok(Self { folder, supervisor })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf, Failure> {
        let path = self.path(name);
        fs::write(&path, bytes).map(|()| path).map_err(folder_failure)
    }

    pub fn read(&self, path: &Path) -> Result<Vec<u8>, Failure> {
        self.unless_interrupted(fs::read(path).map_err(folder_failure))
    }

    /// Returns the product's path. The names of its files start with `stem`.
    pub fn compile(
        &self,
        c: &str,
        stem: &str,
        product: Product,
        settings: &Settings,
    ) -> Result<PathBuf, Failure> {
        self.unless_interrupted(compiler::compile(self, c, stem, product, settings))
    }

    /// Runs a program whose output goes where this process's does.
    pub fn run(&self, launch: Launch) -> Result<Termination, Failure> {
        self.launch(launch, |_| {}, |_| {}).map(|(termination, ())| termination)
    }

    /// Runs a program with its standard output and standard error in one pipe. If `read` returns
    /// `Break`, the program is killed.
    pub fn capture<T>(
        &self,
        launch: Launch,
        read: impl FnOnce(PipeReader) -> ControlFlow<T, T>,
    ) -> Result<(Termination, T), Failure> {
        let ends = io::pipe().and_then(|(reader, out)| Ok((reader, out.try_clone()?, out)));
        let (reader, out, error) =
            ends.map_err(|cause| Failure::io("cannot make a pipe", &cause))?;
        let redirect = |command: &mut Command| _ = command.stdout(out).stderr(error);
        self.launch(launch, redirect, |child| match read(reader) {
            ControlFlow::Continue(result) => result,
            ControlFlow::Break(result) => {
                let _ = child.kill();
                result
            }
        })
    }

    fn launch<T>(
        &self,
        launch: Launch,
        redirect: impl FnOnce(&mut Command),
        work: impl FnOnce(&mut Child) -> T,
    ) -> Result<(Termination, T), Failure> {
        let mut command = Command::new(launch.executable);
        redirect(command.envs(launch.variables).stdin(launch.input));
        let ran = self.supervisor.run(command, ChildKind::Program, launch.deadline, work);
        self.unless_interrupted(ran.map_err(|cause| {
            Failure::io("cannot start the compiled program", &cause).advise(format!(
                "check that the C compiler builds for this computer, and that programs may run \
                 from {} ({FOLDER_VARIABLE} chooses another folder)",
                backticked(&env::temp_dir())
            ))
        }))
    }

    pub fn unless_interrupted<T>(&self, result: Result<T, Failure>) -> Result<T, Failure> {
        match self.supervisor.interruption() {
            None => result,
            interruption => Err(Failure { interruption, ..Failure::default() }),
        }
    }
}

fn folder_failure(cause: io::Error) -> Failure {
    let attempt = format!("cannot work in the temporary folder {}", backticked(&env::temp_dir()));
    // The kind alone, since the `tempfile` crate's message names a random path.
    Failure::io(attempt, &cause.kind().into())
        .advise(format!("set {FOLDER_VARIABLE} to a folder that you can write to"))
}
