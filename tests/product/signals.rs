//! Stopping ft2c leaves no folder and no process behind.

use std::io::{self, Read, Write};
use std::process::Stdio;
use std::sync::{Arc, mpsc};

use rustix::process::{Pid, Signal, kill_process};

use crate::common::{Folder, Running, TIME_LIMIT, program};
use crate::games;

const SIGNALS: [Signal; 3] = [Signal::INT, Signal::TERM, Signal::HUP];

#[test]
fn a_signal_stops_a_running_program() {
    stop_ignoring_signals();
    let folder =
        Folder::with("game.ftn", program("rope name; say(\"Name? \"); listen(name); say(name);"));
    for signal in SIGNALS {
        let mut command = folder.ft2c_command(&["run", "game.ftn"]);
        let mut ft2c =
            Running::start(&mut command, |c| c.stdin(Stdio::piped()).stdout(Stdio::piped()));
        let _keyboard = ft2c.child.stdin.take();
        let screen = ft2c.child.stdout.take().unwrap();
        stop_when_ready(&folder, ft2c, screen, signal);
    }
}

#[test]
fn what_was_said_before_a_signal_appears() {
    stop_ignoring_signals();
    // The long rope overflows the buffer, which shows that the program has started.
    let said = r#"say(padLeft("Working...", 100000));"#;
    for rest in ["clock n; flight (n >= 0) { n = 1; }", "flight (heads) { say(\"\"); }"] {
        let folder = Folder::with("game.ftn", program(&format!("{said} {rest}")));
        for (signal, flags) in SIGNALS.into_iter().zip([&[][..], &["--textbook"], &["--plain"]]) {
            let mut command = folder.ft2c_command(&[&["run", "game.ftn"], flags].concat());
            let mut ft2c = Running::start(&mut command, |c| c.stdout(Stdio::piped()));
            let mut screen = ft2c.child.stdout.take().unwrap();
            let screen = in_time(move || screen.read_exact(&mut [0]).map(|()| screen).unwrap());
            kill_process(Pid::from_child(&ft2c.child), signal).unwrap();
            let rest = in_time(move || io::read_to_string(screen).unwrap());
            assert_eq!((rest.len(), rest.trim()), (99_999, "Working..."));
            ft2c.finish()
                .ends_with(128 + signal.as_raw(), &["game.ftn:3: stopped here\n    3 | say("]);
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_that_the_parent_ignores_stays_ignored() {
    let folder =
        Folder::with("game.ftn", program("rope name; say(\"?\"); listen(name); say(name);"));
    let mut command = folder.command("nohup");
    command.args([env!("CARGO_BIN_EXE_ft2c"), "run", "game.ftn"]);
    let mut ft2c = Running::start(&mut command, |c| c.stdin(Stdio::piped()).stdout(Stdio::piped()));
    let (mut keyboard, mut screen) =
        (ft2c.child.stdin.take().unwrap(), ft2c.child.stdout.take().unwrap());
    let screen = in_time(move || screen.read_exact(&mut [0]).map(|()| screen).unwrap());
    kill_process(Pid::from_child(&ft2c.child), Signal::HUP).unwrap();
    keyboard.write_all(b"Ann\n").unwrap();
    assert_eq!(in_time(move || io::read_to_string(screen).unwrap()), "Ann");
    ft2c.finish().ends_with(0, &[]);
}

#[test]
fn a_signal_stops_the_compiler_and_its_children() {
    stop_ignoring_signals();
    let folder = games();
    folder.write("slow.sh", "touch \"$TMPDIR/scrap\"; (echo ready; exec sleep 900) > pipe & wait");
    assert!(folder.command("mkfifo").arg("pipe").status().unwrap().success());
    for (command, signal) in ["run", "build", "run"].into_iter().zip(SIGNALS) {
        let mut command = folder.ft2c_command(&[command, "game.ftn", "--cc", "sh slow.sh"]);
        let ft2c = Running::start(&mut command, |c| c.stdin(Stdio::null()));
        let path = folder.path("pipe");
        let pipe = in_time(move || std::fs::File::open(path).unwrap());
        stop_when_ready(&folder, ft2c, pipe, signal);
    }
    assert_eq!(folder.names(), ["game.ftn", "pipe", "slow.sh", "wrong.ftn"]);
}

/// The tests may have been started with a signal ignored, which a child would inherit.
fn stop_ignoring_signals() {
    for signal in SIGNALS {
        signal_hook::flag::register_conditional_default(signal.as_raw(), Arc::new(true.into()))
            .unwrap();
    }
}

/// A descendant of ft2c writes to the pipe when it is ready, and holds it open while it lives.
fn stop_when_ready(
    folder: &Folder,
    ft2c: Running,
    mut pipe: impl Read + Send + 'static,
    signal: Signal,
) {
    let mut pipe = in_time(move || pipe.read_exact(&mut [0]).map(|()| pipe).unwrap());
    assert_eq!(folder.leftovers().len(), 1);
    kill_process(Pid::from_child(&ft2c.child), signal).unwrap();
    assert!(!ft2c.finish().ends_with(128 + signal.as_raw(), &[]).stderr.contains("error"));
    assert!(folder.leftovers().is_empty());
    in_time(move || io::copy(&mut pipe, &mut io::sink()).unwrap());
}

fn in_time<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(work()).is_ok());
    receiver.recv_timeout(TIME_LIMIT).expect("it hangs, or it failed")
}
