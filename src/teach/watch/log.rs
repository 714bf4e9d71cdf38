//! Reads the log that `runtime_c/watch` writes.
//!
//! A record is the bytes 0 and 0xFF, a letter, some text, and another 0. Under `ft2c test` the log
//! shares a pipe with the program's output and its error message, which lie between the records.
//!
//! | Letter | Text | Means |
//! |---|---|---|
//! | `o` | a site | the output from here on is that site's |
//! | `i` | a site | it reads a line of input |
//! | `k`, `t` | a site | it was told to stop there, or ran out of time there |
//! | `s` | a site | the statement of a run-time error |
//! | `e` | a source line | the error's own line |
//! | `f` | a site | the function of the next frame out |
//! | `w` | 64 bits, as an integer | the next value that the probe of that `s` or `f` copied |
//! | `v`, `n` | a value, or nothing | the next value read by address; `n` if out of range |
//! | `c` | a site | where that frame was called |
//! | `m` | a count | this many frames after it are folded away |
//! | `r` | a site | a function among those |

use std::io::{self, BufRead, Read};

use super::Sites;

#[derive(Debug, Default)]
pub struct Log {
    pub output: Vec<u8>,
    /// In order, each change of the line that is printing, and each read of input.
    pub utterances: Vec<Utterance>,
    /// `None` if it ended by itself, or crashed.
    pub stop: Option<Stop>,
    /// What it wrote after a run-time error began: the error's own message.
    pub message: Vec<u8>,
    /// The line at which it was stopped or failed, or else the last that printed or read.
    pub line: Option<usize>,
    /// The failing statement, and then each call from the innermost out.
    pub(super) frames: Vec<Frame>,
}

#[derive(Debug)]
pub struct Utterance {
    /// How much of the output came before it.
    pub offset: usize,
    pub line: Option<usize>,
    pub is_input: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Failed,
    Interrupted,
    OutOfTime,
    TooMuchOutput,
}

#[derive(Debug, Default)]
pub(super) struct Frame {
    pub site: usize,
    /// The values of the `w` records. Here and in `texts`, `None` is an index out of range.
    pub copies: Vec<Option<i64>>,
    pub texts: Vec<Option<String>>, // The values of the `v` and `n` records.
    /// The site of the call that made this frame.
    pub caller: usize,
    /// How many frames after it are left out, and the heads of their functions.
    pub folded: usize,
    pub folded_functions: Vec<usize>,
}

/// What `watch.h` logs for an element that does not exist. As a float, these bits are a NaN.
const ABSENT: i64 = 0x7FF8_F7F7_F7F7_F7F7;

/// A record's text is cut at this length. The longest value is shorter.
const MAX_RECORD_BYTES: u64 = 1024;

impl Log {
    /// Reads to the end, or until there are more than `max_output` bytes of output.
    pub fn read(mut from: impl BufRead, sites: &Sites, max_output: usize) -> io::Result<Self> {
        let (mut log, mut record) = (Self::default(), Vec::new());
        loop {
            let text = if log.stop.is_some() { &mut log.message } else { &mut log.output };
            let room = (max_output + 1).saturating_sub(text.len());
            if room == 0 {
                log.stop.get_or_insert(Stop::TooMuchOutput);
            }
            if from.by_ref().take(room as u64).read_until(0, text)? == 0 {
                return Ok(log);
            }
            // Textbook C can print a 0 of its own.
            if text.last() == Some(&0) && from.fill_buf()?.first() == Some(&0xFF) {
                text.pop();
                record.clear();
                from.by_ref().take(MAX_RECORD_BYTES).read_until(0, &mut record)?;
                if let [_, letter, text @ .., 0] = &record[..] {
                    log.add(*letter, &String::from_utf8_lossy(text), sites);
                }
            }
        }
    }

    fn add(&mut self, letter: u8, text: &str, sites: &Sites) {
        let number = text.parse().unwrap_or(0);
        match (letter, self.frames.last_mut()) {
            (b'o' | b'i', _) if self.stop.is_none() => {
                let (offset, line) = (self.output.len(), sites.line(number));
                // Statements that print nothing must not fill the memory.
                self.utterances
                    .pop_if(|last| !last.is_input && last.offset == offset && letter == b'o');
                self.utterances.push(Utterance { offset, line, is_input: letter == b'i' });
                self.line = line;
            }
            (b'k' | b't', _) if self.stop.is_none() => {
                self.stop = Some(if letter == b'k' { Stop::Interrupted } else { Stop::OutOfTime });
                self.line = sites.line(number);
            }
            (b'e', frame) => {
                // A failure deep in the runtime, as of memory, gives a line of the runtime's own.
                let site =
                    frame.and_then(|it| sites.get(it.site)).filter(|it| it.function.is_none());
                let line = match site.and_then(|site| site.lines.as_ref()) {
                    Some(lines) if !lines.contains(&number) => *lines.start(),
                    _ => number,
                };
                (self.stop, self.line) = (Some(Stop::Failed), Some(line).filter(|&it| it > 0));
            }
            (b's' | b'f', _) => self.frames.push(Frame { site: number, ..Frame::default() }),
            (b'w', Some(frame)) => frame.copies.push(text.parse().ok().filter(|&it| it != ABSENT)),
            (b'v' | b'n', Some(frame)) => {
                frame.texts.push((letter == b'v').then(|| text.to_owned()))
            }
            (b'c', Some(frame)) => frame.caller = number,
            (b'm', Some(frame)) => frame.folded = number,
            (b'r', Some(frame)) => frame.folded_functions.push(number),
            _ => {}
        }
    }

    /// The source line that printed the byte at this offset of the output.
    pub fn line_of_output(&self, offset: usize) -> Option<usize> {
        let earlier = &self.utterances[..self.utterances.partition_point(|it| it.offset <= offset)];
        earlier.iter().rfind(|it| !it.is_input)?.line
    }
}
