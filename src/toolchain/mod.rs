//! Compiles and runs C with the system's compiler, in a folder that is always removed.

mod compiler;
mod supervisor;

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

use tempfile::TempDir;

pub use compiler::Settings;
pub use supervisor::Termination;
use supervisor::{ChildKind, Supervisor};

/// A compiled program in a temporary folder, which is removed when this is dropped.
pub struct Executable {
    path: PathBuf,
    /// Fields are dropped in order, so the folder is gone before signals can end the process again.
    folder: TempDir,
    supervisor: Supervisor,
}

#[derive(Debug)]
pub enum Error {
    /// This process was told to stop, and should exit with the status.
    Interrupted {
        status: u8,
    },
    NoCompiler,
    MissingCompiler {
        name: String,
        chosen_by: &'static str,
    },
    CompilerDidNotStart {
        name: String,
        cause: io::Error,
    },
    CompilerFailed {
        name: String,
        output: String,
    },
    UnclosedQuote {
        variable: &'static str,
    },
    /// The temporary folder could not be made, written or read.
    Folder(io::Error),
    ProgramDidNotStart(io::Error),
}

impl Executable {
    pub fn compile(c: &str, settings: &Settings) -> Result<Self, Error> {
        let supervisor = Supervisor::start();
        let folder = tempfile::Builder::new().prefix("ft2c-").tempdir().map_err(Error::Folder)?;
        let path = folder.path().join(format!("program{}", env::consts::EXE_SUFFIX));
        // gdb takes a `.ftn` file for Fortran, and with it any `.c` file that names one.
        let source = folder.path().join(if settings.debug { "program.txt" } else { "program.c" });
        let executable = Self { path, folder, supervisor };
        fs::write(&source, c).map_err(Error::Folder)?;
        let compilation = compiler::Compilation {
            settings,
            folder: executable.folder.path(),
            source: &source,
            executable: &executable.path,
        };
        let compiled = compilation.run(&executable.supervisor);
        executable.unless_interrupted(compiled)?;
        Ok(executable)
    }

    /// Runs it on this process's terminal, with these additions to its environment.
    pub fn run<'a>(
        self,
        variables: impl IntoIterator<Item = (&'a str, String)>,
    ) -> Result<Termination, Error> {
        let termination =
            self.supervisor.run(Command::new(&self.path).envs(variables), ChildKind::Program);
        self.unless_interrupted(termination.map_err(Error::ProgramDidNotStart))
    }

    pub fn into_bytes(self) -> Result<Vec<u8>, Error> {
        self.unless_interrupted(fs::read(&self.path).map_err(Error::Folder))
    }

    fn unless_interrupted<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        self.supervisor.interruption().map_or(result, |status| Err(Error::Interrupted { status }))
    }
}
