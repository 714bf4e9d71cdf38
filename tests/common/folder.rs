//! A scratch folder in which to run ft2c and what it makes.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::Ran;

/// A working folder and a temporary folder for one test, both removed after it.
pub struct Folder {
    work: TempDir,
    temporary: TempDir,
}

impl Folder {
    /// A folder that holds one file.
    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let folder = Self { work: TempDir::new().unwrap(), temporary: TempDir::new().unwrap() };
        folder.write(name, contents);
        folder
    }

    /// The full path of a file in it.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.work.path().join(name)
    }

    /// Writes a file, and any folders that it needs.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    /// Reads a text file.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The names in the working folder, sorted.
    pub fn names(&self) -> Vec<String> {
        names_in(self.work.path())
    }

    /// The names in the temporary folder.
    pub fn leftovers(&self) -> Vec<String> {
        names_in(self.temporary.path())
    }

    /// A command that works here, untouched by the developer's own settings.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.work.path()).env("FT2C_SEED", "1");
        for variable in ["TMPDIR", "TMP"] {
            command.env(variable, self.temporary.path());
        }
        for variable in ["CC", "CFLAGS", "LDFLAGS", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
            command.env_remove(variable);
        }
        command
    }

    /// The command for ft2c, to be adjusted before it runs.
    pub fn ft2c_command(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_ft2c"));
        command.args(arguments);
        command
    }

    /// Runs ft2c with no input.
    pub fn ft2c(&self, arguments: &[&str]) -> Ran {
        Ran::of(&mut self.ft2c_command(arguments), b"")
    }

    /// Runs an executable that is in this folder.
    pub fn execute(&self, name: &str, input: &[u8]) -> Ran {
        Ran::of(&mut self.command(self.path(name)), input)
    }
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().to_string_lossy().into_owned()).collect();
    names.sort();
    names
}
