//! Child processes that cannot hang a test.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::process::{Child, Command};
use std::time::Duration;

use wait_timeout::ChildExt;

/// Only a guard against hangs: far more than anything takes on a slow, busy machine.
pub const TIME_LIMIT: Duration = Duration::from_secs(300);

/// What a finished process left.
#[derive(Debug)]
pub struct Ran {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
}

/// A process that is killed if the test ends first.
pub struct Running {
    /// The process.
    pub child: Child,
    captured: [File; 2],
}

impl Ran {
    /// Runs a command to its end, with the given standard input.
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input).unwrap();
        file.rewind().unwrap();
        Running::start(command, |command| command.stdin(file)).finish()
    }

    /// Asserts that the exit status is 0 and that nothing went to standard error.
    #[track_caller]
    pub fn quiet_success(self) -> Self {
        assert!(self.status == Some(0) && self.stderr.is_empty(), "{self:#?}");
        self
    }

    /// Asserts the exit status, and that standard error has each of the phrases.
    #[track_caller]
    pub fn ends_with(self, status: i32, phrases: &[&str]) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "no {phrase:?} in:\n{}", self.stderr);
        }
        self
    }

    /// Standard output, read as one JSON object a line.
    pub fn json_lines(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

impl Running {
    /// Starts a command with its output captured, unless `redirect` sends it elsewhere.
    pub fn start(
        command: &mut Command,
        redirect: impl FnOnce(&mut Command) -> &mut Command,
    ) -> Self {
        let captured = [(); 2].map(|()| tempfile::tempfile().unwrap());
        command.stdout(captured[0].try_clone().unwrap()).stderr(captured[1].try_clone().unwrap());
        let child = redirect(command).spawn();
        let child = child.unwrap_or_else(|error| panic!("{:?}: {error}", command.get_program()));
        Self { child, captured }
    }

    /// Waits for its end.
    pub fn finish(mut self) -> Ran {
        let status = self.child.wait_timeout(TIME_LIMIT).unwrap().expect("the process hangs");
        let [stdout, stderr] = self.captured.each_mut().map(|file| {
            let mut bytes = Vec::new();
            file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
            let text = String::from_utf8_lossy(&bytes);
            if cfg!(windows) { text.replace("\r\n", "\n") } else { text.into_owned() }
        });
        Ran { status: status.code(), stdout, stderr }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
