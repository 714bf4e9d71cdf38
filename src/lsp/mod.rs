//! `ft2c lsp`: the language server. What it knows of a language, it gets from the front end.

mod diagnostics;
mod document;
mod formatting;
mod names;
mod params;
mod server;
mod text;
mod wire;

use std::collections::VecDeque;
use std::io::{self, BufReader, Read, Write};
use std::sync::mpsc;

use server::Server;

use crate::Options;

/// Serves one editor until it says `exit` or goes away. Tells whether it said `shutdown` first.
pub fn serve(
    input: impl Read + Send + 'static,
    output: impl Write,
    options: Options,
) -> io::Result<bool> {
    let (sender, arrivals) = mpsc::channel();
    // Reading goes on during the work, so that the server can tell what is already out of date.
    std::thread::Builder::new().spawn(move || {
        let mut input = BufReader::new(input);
        while wire::read(&mut input).is_some_and(|message| sender.send(message).is_ok()) {}
    })?;

    let mut server = Server::new(output, options);
    let mut waiting = VecDeque::new();
    while !server.has_exited() {
        waiting.extend(arrivals.try_iter());
        if let Some(next) = waiting.pop_front() {
            server.handle(next, &waiting)?;
        } else if !server.publish_one_change()? {
            let Ok(next) = arrivals.recv() else { break };
            waiting.push_back(next);
        }
    }
    Ok(server.is_shut_down())
}
