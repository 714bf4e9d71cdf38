//! `ft2c lsp`: the language server. What it knows of a language, it gets from the front end.

mod capabilities;
mod diagnostics;
mod document;
mod formatting;
mod names;
mod params;
mod semantic_tokens;
mod server;
mod text;
mod transport;

use std::collections::VecDeque;
use std::io::{self, BufReader, Read, Write};
use std::sync::mpsc;

use server::Server;

use crate::Options;

/// Serves one client until `exit` or the end of the input. Returns whether `shutdown` came first.
pub fn serve(
    input: impl Read + Send + 'static,
    output: impl Write,
    options: Options,
) -> io::Result<bool> {
    let (sender, receiver) = mpsc::channel();
    // A thread reads ahead, so that the server can skip cancelled requests and stale versions.
    std::thread::Builder::new().spawn(move || {
        let mut input = BufReader::new(input);
        while transport::read(&mut input).is_some_and(|message| sender.send(message).is_ok()) {}
    })?;

    let mut server = Server::new(output, options);
    let mut queue = VecDeque::new();
    while !server.has_exited() {
        queue.extend(receiver.try_iter());
        if let Some(next) = queue.pop_front() {
            server.handle(next, &queue)?;
        } else if !server.publish_next()? {
            let Ok(next) = receiver.recv() else { break };
            queue.push_back(next);
        }
    }
    Ok(server.is_shut_down())
}
