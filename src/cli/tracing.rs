//! `ft2c run --trace`: turns the program's events into its output and the lines of the trace.

use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::ops::ControlFlow;

use crate::failure::Failure;
use crate::lang::closest;
use crate::source::{Source, printable, shortened};
use crate::teach::trace::{Decoder, Event, Piece, Renderer, Sites};
use crate::toolchain::{Launch, Termination, Workspace};

/// The statuses with which the program would have ended, had its own write failed.
const RUNTIME_ERROR: u8 = 70;
const CLOSED_PIPE: u8 = 128 + 13; // What a shell reports after signal 13, `SIGPIPE`.

const CHUNK_BYTES: usize = 64 * 1024;
const MAX_LIST_WIDTH: usize = 200;

pub fn refuse_unknown_quests(wanted: &[String], sites: &Sites) -> Result<(), Failure> {
    let quests = || sites.quests.iter().map(|quest| quest.as_str());
    let Some(unknown) = wanted.iter().find(|&name| !quests().any(|it| it == name)) else {
        return Ok(());
    };
    let advice = match closest(unknown, quests()) {
        Some(quest) => format!("did you mean `--trace-in {quest}`?"),
        None if sites.quests.is_empty() => "it has no quests; `--trace` shows all of it".to_owned(),
        None => {
            let all = shortened(&quests().collect::<Vec<_>>().join(", "), MAX_LIST_WIDTH);
            format!("name one of its quests ({all}), or use `--trace` to see everything")
        }
    };
    Err(Failure::new(format!("this program has no quest called `{unknown}`")).advise(advice))
}

pub fn run(
    workspace: &Workspace,
    launch: Launch,
    sites: &Sites,
    source: &Source,
) -> Result<Termination, Failure> {
    let (termination, status) =
        workspace.capture(launch, |pipe| match relay(pipe, sites, source) {
            Ok(()) => ControlFlow::Continue(None),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                ControlFlow::Break(Some(CLOSED_PIPE))
            }
            Err(_) => {
                let (name, cause) = (printable(source.file_name()), "(is the disk full?)");
                let text =
                    format!("\n{name}: runtime error: the output could not be written {cause}");
                super::terminal::show(&text);
                ControlFlow::Break(Some(RUNTIME_ERROR))
            }
        })?;
    Ok(status.map_or(termination, |status| Termination { status, crash: None, is_late: false }))
}

/// Passes everything on until the program ends, or a write fails.
fn relay(mut pipe: impl Read, sites: &Sites, source: &Source) -> io::Result<()> {
    let (mut decoder, mut renderer) = (Decoder::new(sites), Renderer::new(sites, source));
    let shares_a_screen = io::stdout().is_terminal() && io::stderr().is_terminal();
    let (mut chunk, mut lines) = (vec![0; CHUNK_BYTES], String::new());
    let (mut streams, mut is_mid_line) = (Streams::default(), false);
    loop {
        let mut bytes = match pipe.read(&mut chunk) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => return Ok(()),
            Ok(count) => &chunk[..count],
        };
        while let Some(piece) = decoder.next(&mut bytes) {
            match piece {
                Piece::Message(text) => streams.write(Stream::Error, text)?,
                Piece::Event(_, Event::Output(text)) => {
                    is_mid_line = !text.ends_with(b"\n");
                    streams.write(Stream::Output, text)?;
                }
                Piece::Event(site, event) => {
                    lines.clear();
                    renderer.render(site, event, &mut lines);
                    if !lines.is_empty() && std::mem::take(&mut is_mid_line) && shares_a_screen {
                        lines.insert(0, '\n');
                    }
                    streams.write(Stream::Error, lines.as_bytes())?;
                }
            }
        }
        // The next read may wait, as it does while the program waits for an answer to a prompt.
        streams.flush()?;
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Stream {
    #[default]
    Output,
    Error,
}

/// One buffer for both streams, so that their text keeps its order where they share a file.
#[derive(Default)]
struct Streams {
    current: Stream,
    pending: Vec<u8>,
}

impl Streams {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        if stream != self.current || self.pending.len() > CHUNK_BYTES {
            self.flush()?;
            self.current = stream;
        }
        self.pending.extend(bytes);
        Ok(())
    }

    /// A trace that cannot be written does not stop the program, unless its reader has gone.
    fn flush(&mut self) -> io::Result<()> {
        let written = match self.current {
            Stream::Output => io::stdout().write_all(&self.pending).and(io::stdout().flush()),
            Stream::Error => match io::stderr().write_all(&self.pending) {
                Err(error) if error.kind() != ErrorKind::BrokenPipe => Ok(()),
                other => other,
            },
        };
        self.pending.clear();
        written
    }
}
