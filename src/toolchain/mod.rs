//! Compiles and runs C with the system's compiler, in a folder that is always removed.

mod compiler;
mod supervisor;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

use tempfile::TempDir;

pub use compiler::Settings;
pub use supervisor::Termination;
use supervisor::{ChildKind, Supervisor};

use crate::failure::{Failure, backticked};

/// A compiled program in a temporary folder, which is removed when this is dropped.
pub struct Executable {
    path: PathBuf,
    /// Declared before `supervisor`, so that the folder is removed while signals are still caught.
    folder: TempDir,
    supervisor: Supervisor,
}

const FOLDER_VARIABLE: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

impl Executable {
    pub fn compile(c: &str, settings: &Settings) -> Result<Self, Failure> {
        let supervisor = Supervisor::start();
        let folder = tempfile::Builder::new().prefix("ft2c-").tempdir().map_err(folder_failure)?;
        let path = folder.path().join(format!("program{}", env::consts::EXE_SUFFIX));
        let executable = Self { path, folder, supervisor };
        executable.unless_interrupted(compiler::compile(c, settings, &executable))?;
        Ok(executable)
    }

    /// A path in its temporary folder.
    pub fn beside(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Runs it on this process's terminal, with some more environment variables.
    pub fn run(
        &self,
        variables: impl IntoIterator<Item = (&'static str, OsString)>,
    ) -> Result<Termination, Failure> {
        let ran = self.supervisor.run(Command::new(&self.path).envs(variables), ChildKind::Program);
        self.unless_interrupted(ran.map_err(|cause| {
            Failure::io("cannot start the compiled program", &cause).advise(format!(
                "check that the C compiler builds for this computer, and that programs may run \
                 from {} ({FOLDER_VARIABLE} chooses another folder)",
                backticked(&env::temp_dir())
            ))
        }))
    }

    pub fn into_bytes(self) -> Result<Vec<u8>, Failure> {
        self.unless_interrupted(fs::read(&self.path).map_err(folder_failure))
    }

    fn unless_interrupted<T>(&self, result: Result<T, Failure>) -> Result<T, Failure> {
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
