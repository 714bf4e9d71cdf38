//! Turns a file, however an editor saved it, into text with `\n` line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::limits;

#[derive(Debug, PartialEq, Eq)]
pub enum Unreadable {
    TooLarge,
    /// What the file seems to be instead, as in "a PDF document".
    NotText(&'static str),
}

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a Word document or a zip archive"),
    (b"\xd0\xcf\x11\xe0", "a Word document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"%PDF-", "a PDF document"),
];

/// How much of a file's start is looked at to tell what kind it is.
const SAMPLE_BYTES: usize = 4096;

pub fn decode(bytes: &[u8]) -> Result<String, Unreadable> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Unreadable::NotText(kind));
    }
    if bytes.len() > limits::SOURCE_BYTES {
        return Err(Unreadable::TooLarge);
    }
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let mut body = &bytes[mark_length..];
    if (encoding == UTF_16LE || encoding == UTF_16BE) && body.len() % 2 == 1 {
        // `copy` on Windows appends its Ctrl-Z as one byte, whatever the encoding.
        body = body.strip_suffix(b"\x1a").unwrap_or(body);
    }
    let (text, _) = encoding.decode_without_bom_handling(body);
    if looks_binary(&text) {
        return Err(Unreadable::NotText("a binary file"));
    }
    let text = match text.trim_end_matches(['\r', '\n']) {
        ended if ended.ends_with('\x1a') => ended.trim_end_matches('\x1a'),
        _ => &text,
    };
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is zero.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros_from = |first| sample.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    if even.max(odd) * 16 > sample.len() {
        if odd > even { UTF_16LE } else { UTF_16BE }
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn looks_binary(text: &str) -> bool {
    let sample = || text.chars().take(SAMPLE_BYTES);
    let is_noise = |c: &char| c.is_control() && !c.is_whitespace() || *c == '\u{fffd}';
    let noise = sample().filter(is_noise).count();
    text.contains('\0') || noise > 16 && noise * 16 > sample().count()
}
