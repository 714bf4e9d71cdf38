//! `ft2c lsp`: serve an editor on standard input and output.

use std::io::{self, IsTerminal};

use super::{Failure, Outcome, SUCCESS, terminal};
use crate::Options;

/// The protocol's exit status when the client has not sent `shutdown`: `serve` gives `false`.
const NOT_SHUT_DOWN: u8 = 1;

pub fn lsp(options: Options, client_process_id: Option<u32>) -> Outcome {
    if io::stdin().is_terminal() {
        return Err(Failure::new("`ft2c lsp` talks to an editor, which starts it for you")
            .advise("to look for mistakes yourself, use `ft2c check game.ftn`"));
    }
    if let Some(id) = client_process_id {
        exit_with_process(id);
    }
    match crate::lsp::serve(options) {
        Ok(true) => Ok(SUCCESS),
        ending => terminal::ignore_broken_pipe(ending.map(drop))
            .map(|()| NOT_SHUT_DOWN)
            .map_err(|error| Failure::io("cannot talk to the editor", &error)),
    }
}

/// Exits when the editor's process dies, by polling: its children may keep our input pipe open.
/// A process that cannot be seen at the start, as from inside a container, is not polled.
#[cfg(unix)]
fn exit_with_process(id: u32) {
    use rustix::process::{Pid, test_kill_process};

    let Some(id) = i32::try_from(id).ok().and_then(Pid::from_raw) else { return };
    let is_alive = move || test_kill_process(id) != Err(rustix::io::Errno::SRCH);
    if is_alive() {
        // If no thread can start, the end of the input still ends the server.
        let _ = std::thread::Builder::new().spawn(move || {
            while is_alive() {
                std::thread::sleep(std::time::Duration::from_secs(1));
            }
            std::process::exit(NOT_SHUT_DOWN.into())
        });
    }
}

/// Elsewhere, only the end of the input shows that the editor has gone.
#[cfg(not(unix))]
fn exit_with_process(_: u32) {}
