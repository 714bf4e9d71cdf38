//! Runs child processes so that a signal stops the child, and this process can still clean up.

use std::ffi::c_int;
use std::io;
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::signal;
use signal_hook::flag;

/// While this value lives, a signal such as `SIGINT` is recorded instead of ending the process.
pub struct Supervisor {
    signals: Vec<c_int>,
    /// The exit status that the latest signal calls for, or 0 if none has come.
    interruption: Arc<AtomicUsize>,
    /// Handlers cannot be removed, so once this is set they take each signal's default action.
    is_dropped: Arc<AtomicBool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ChildKind {
    /// Runs in a process group of its own, so that its children are killed with it.
    Compiler,
    /// Stays in this process group, so that it can read the terminal.
    Program,
}

pub struct Termination {
    /// As a shell gives it: 128 + n after signal n.
    pub status: u8,
    /// What killed the child, unless it was a closed pipe or a request to stop.
    pub crash: Option<String>,
}

#[cfg(unix)]
const STOP_SIGNALS: &[c_int] = &[signal::SIGINT, signal::SIGTERM, signal::SIGHUP, signal::SIGQUIT];
#[cfg(not(unix))]
const STOP_SIGNALS: &[c_int] = &[signal::SIGINT, signal::SIGTERM];

impl Supervisor {
    pub fn start() -> Self {
        let signals = STOP_SIGNALS.iter().copied().filter(|&it| !is_ignored(it)).collect();
        let supervisor = Self { signals, interruption: Arc::default(), is_dropped: Arc::default() };
        for &signal in &supervisor.signals {
            // Errors are ignored: without a handler, only the cleaning up after a signal is lost.
            let status = status_after(signal).into();
            let _ = flag::register_usize(signal, Arc::clone(&supervisor.interruption), status);
            let _ = flag::register_conditional_default(signal, Arc::clone(&supervisor.is_dropped));
        }
        supervisor
    }

    pub fn interruption(&self) -> Option<u8> {
        u8::try_from(self.interruption.load(Ordering::SeqCst)).ok().filter(|&status| status != 0)
    }

    #[cfg(unix)]
    pub fn run(&self, command: &mut Command, kind: ChildKind) -> io::Result<Termination> {
        use std::os::unix::process::CommandExt;
        use std::sync::mpsc::RecvTimeoutError;

        /// How long a program has to flush its output, between `SIGTERM` and `SIGKILL`.
        const GRACE: std::time::Duration = std::time::Duration::from_secs(1);

        use rustix::process::{Pid, Signal, kill_process, kill_process_group};

        let mut signals = signal_hook::iterator::Signals::new(&self.signals)?;
        let watch = signals.handle();
        if kind == ChildKind::Compiler {
            command.process_group(0);
        }
        let mut child = self.spawn(command)?;
        let id = Pid::from_child(&child);
        // Dropping the sender tells the watcher that the child has ended.
        let (is_running, has_ended) = std::sync::mpsc::channel::<()>();
        let stop_child_on_signal = move || {
            if signals.forever().next().is_none() {
                return;
            }
            if kind == ChildKind::Compiler {
                let _ = kill_process_group(id, Signal::KILL);
            } else if kill_process(id, Signal::TERM).is_ok()
                && has_ended.recv_timeout(GRACE) == Err(RecvTimeoutError::Timeout)
            {
                let _ = kill_process(id, Signal::KILL);
            }
        };
        let watcher = std::thread::Builder::new().spawn(stop_child_on_signal);
        let status = child.wait();
        drop(is_running);
        watch.close();
        drop(watcher.map(std::thread::JoinHandle::join));
        status.map(Termination::from)
    }

    /// The console sends Ctrl-C to every child as well, so there is only the waiting to do.
    #[cfg(not(unix))]
    pub fn run(&self, command: &mut Command, _: ChildKind) -> io::Result<Termination> {
        self.spawn(command)?.wait().map(Termination::from)
    }

    fn spawn(&self, command: &mut Command) -> io::Result<std::process::Child> {
        match self.interruption() {
            Some(_) => Err(io::ErrorKind::Interrupted.into()),
            None => command.spawn(),
        }
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        self.is_dropped.store(true, Ordering::SeqCst);
    }
}

impl From<ExitStatus> for Termination {
    fn from(status: ExitStatus) -> Self {
        #[cfg(unix)]
        if let Some(number) = std::os::unix::process::ExitStatusExt::signal(&status) {
            let is_expected = number == signal::SIGPIPE || STOP_SIGNALS.contains(&number);
            let crash = (!is_expected).then(|| status.to_string().replace("signal:", "signal"));
            return Self { status: status_after(number), crash };
        }
        match status.code().map(u8::try_from) {
            Some(Ok(status)) => Self { status, crash: None },
            _ => Self { status: u8::MAX, crash: Some(format!("the system ({status})")) },
        }
    }
}

fn status_after(signal: c_int) -> u8 {
    u8::try_from(128 + signal).unwrap_or(u8::MAX)
}

/// Whether this process was started with the signal ignored, as by `nohup`. `sigaction` would need
/// unsafe code, so this reads Linux's `/proc`, and is false on other systems.
fn is_ignored(signal: c_int) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|digits| u64::from_str_radix(digits.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}
