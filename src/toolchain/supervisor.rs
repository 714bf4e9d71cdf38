//! Runs child processes so that a signal stops the child, and this process can still clean up.

use std::ffi::c_int;
use std::io;
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock};
use std::time::{Duration, Instant};

use signal_hook::consts::signal;
use signal_hook::flag;

/// While this value lives, a signal such as `SIGINT` is recorded instead of ending the process.
pub struct Supervisor {
    /// The exit status that the latest signal calls for, or 0 if none has come.
    interruption: Arc<AtomicUsize>,
}

/// Handlers cannot be removed, so between supervisors they take each signal's default action.
static IS_UNSUPERVISED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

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
    /// Whether it was stopped at its deadline.
    pub is_late: bool,
}

/// How often a running child's watcher checks for a signal and for the deadline.
const POLL: Duration = Duration::from_millis(25);
/// How long a program has to flush its output, between being asked to stop and being killed.
const GRACE: Duration = Duration::from_secs(1);

#[cfg(unix)]
const STOP_SIGNALS: &[c_int] = &[signal::SIGINT, signal::SIGTERM, signal::SIGHUP, signal::SIGQUIT];
#[cfg(not(unix))]
const STOP_SIGNALS: &[c_int] = &[signal::SIGINT, signal::SIGTERM, signal::SIGBREAK];

impl Supervisor {
    pub fn start() -> Self {
        IS_UNSUPERVISED.store(false, Ordering::SeqCst);
        let supervisor = Self { interruption: Arc::default() };
        for signal in STOP_SIGNALS.iter().copied().filter(|&it| !is_ignored(it)) {
            // Errors are ignored: without a handler, only the cleaning up after a signal is lost.
            let status = status_after(signal).into();
            let _ = flag::register_usize(signal, Arc::clone(&supervisor.interruption), status);
            let _ = flag::register_conditional_default(signal, Arc::clone(&IS_UNSUPERVISED));
        }
        supervisor
    }

    pub fn interruption(&self) -> Option<u8> {
        u8::try_from(self.interruption.load(Ordering::SeqCst)).ok().filter(|&status| status != 0)
    }

    /// Starts the child, does `work`, and waits for the child's end. A signal to this process, or
    /// the deadline, brings that end about.
    pub fn run<T>(
        &self,
        mut command: Command,
        kind: ChildKind,
        deadline: Option<Duration>,
        work: impl FnOnce(&mut Child) -> T,
    ) -> io::Result<(Termination, T)> {
        if self.interruption().is_some() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        #[cfg(unix)]
        if kind == ChildKind::Compiler {
            std::os::unix::process::CommandExt::process_group(&mut command, 0);
        }
        let mut child = command.spawn()?;
        // `command` holds copies of the child's ends of any pipes, which would keep them open.
        drop(command);
        let (id, started) = (child.id(), Instant::now());
        // Dropping the sender tells the watcher that the child has ended.
        let (is_running, has_ended) = mpsc::channel::<()>();
        let outlasts = move |time| has_ended.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
        let watch = move || {
            while outlasts(POLL) {
                let is_late = deadline.is_some_and(|deadline| started.elapsed() > deadline);
                if is_late || self.interruption().is_some() {
                    stop(id, kind, || outlasts(GRACE));
                    return is_late;
                }
            }
            false
        };
        std::thread::scope(|scope| {
            let watcher = std::thread::Builder::new().spawn_scoped(scope, watch);
            let (result, status) = (work(&mut child), child.wait());
            drop(is_running);
            let is_late = watcher.is_ok_and(|watcher| watcher.join().unwrap_or(false));
            Ok((Termination { is_late, ..status?.into() }, result))
        })
    }
}

/// A program gets `SIGTERM`, and then `SIGKILL` if `lingers`, which waits, finds it still running.
#[cfg(unix)]
fn stop(id: u32, kind: ChildKind, lingers: impl FnOnce() -> bool) {
    use rustix::process::{Pid, Signal, kill_process, kill_process_group};

    let Some(id) = i32::try_from(id).ok().and_then(Pid::from_raw) else { return };
    if kind == ChildKind::Compiler {
        let _ = kill_process_group(id, Signal::KILL);
    } else if kill_process(id, Signal::TERM).is_ok() && lingers() {
        let _ = kill_process(id, Signal::KILL);
    }
}

/// The console has sent Ctrl-C to the child as well. `/T` takes a compiler's own children too.
#[cfg(not(unix))]
fn stop(id: u32, _: ChildKind, lingers: impl FnOnce() -> bool) {
    if lingers() {
        let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &id.to_string()]).output();
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        IS_UNSUPERVISED.store(true, Ordering::SeqCst);
    }
}

impl From<ExitStatus> for Termination {
    fn from(status: ExitStatus) -> Self {
        #[cfg(unix)]
        if let Some(number) = std::os::unix::process::ExitStatusExt::signal(&status) {
            let is_expected = number == signal::SIGPIPE || STOP_SIGNALS.contains(&number);
            let crash = (!is_expected).then(|| status.to_string().replace("signal:", "signal"));
            return Self { status: status_after(number), crash, is_late: false };
        }
        // Windows' `STATUS_CONTROL_C_EXIT`.
        if status.code() == Some(0xC000_013A_u32.cast_signed()) {
            return Self { status: status_after(signal::SIGINT), crash: None, is_late: false };
        }
        match status.code().map(u8::try_from) {
            Some(Ok(status)) => Self { status, crash: None, is_late: false },
            _ => Self {
                status: u8::MAX,
                crash: Some(format!("the system ({status})")),
                is_late: false,
            },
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
