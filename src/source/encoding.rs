//! Turns a file, however an editor saved it, into text with `\n` line ends, and back.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::legacy::{self, Legacy};
use crate::limits;

#[derive(Debug, PartialEq, Eq)]
pub enum Unreadable {
    TooLarge,
    /// What the file seems to be instead, as in "a PDF document".
    NotText(&'static str),
}

/// The magic numbers of the documents that a program is most often saved as by mistake.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a Word document or a zip archive"),
    (b"\xd0\xcf\x11\xe0", "a Word document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"%PDF-", "a PDF document"),
];

const SAMPLE_CHARACTERS: usize = 4096;

/// The ASCII characters needed to take a file for UTF-16. Fewer could be stray zero bytes. A long
/// file needs more: one for every 128 bytes.
const MIN_UTF16_EVIDENCE: usize = 4;

/// The encoding that the lines which are not Unicode seem to be in, unless it is Windows-1252.
pub fn likely_encoding(bytes: &[u8]) -> Option<Legacy> {
    if str::from_utf8(bytes).is_ok() || encoding_family(bytes) != UTF_8 {
        return None;
    }
    legacy::detect(lines(bytes).filter(|line| str::from_utf8(line).is_err()))
}

/// `legacy` is how to read the lines that are not Unicode.
pub fn decode(bytes: &[u8], legacy: Legacy) -> Result<String, Unreadable> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Unreadable::NotText(kind));
    }
    if bytes.len() > limits::SOURCE_BYTES {
        return Err(Unreadable::TooLarge);
    }
    let text = characters(bytes, legacy);
    if looks_binary(&text) {
        return Err(Unreadable::NotText("a binary file"));
    }
    let text = text.trim_start_matches('\u{feff}');
    // DOS tools end a file with Ctrl-Z.
    let text = match text.trim_end_matches(['\r', '\n']) {
        ended if ended.ends_with('\x1a') => ended.trim_end_matches('\x1a'),
        _ => text,
    };
    // Converting a file to CRLF twice leaves two CRs, which are still one line end.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    // A zero would cut a C string short.
    Ok(text.replace('\0', "\u{fffd}"))
}

/// Unlike `decode`, leaves the line ends as they are.
fn characters(bytes: &[u8], legacy: Legacy) -> String {
    match encoding_family(bytes) {
        wide if wide != UTF_8 => from_utf16(bytes, wide),
        _ => from_utf8_or_legacy(bytes, legacy),
    }
}

/// UTF-16LE, UTF-16BE, or else UTF-8, which here stands for the legacy encodings too.
fn encoding_family(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    // Text has no zero bytes, but in UTF-16 each ASCII character has one, always on the same side.
    if !bytes.contains(&0) {
        return UTF_8;
    }
    // `letter` is which byte of a pair holds the ASCII: 0 if little-endian, 1 if big-endian.
    let count = |letter: usize, is_wanted: fn(&u8) -> bool| {
        bytes
            .chunks_exact(2)
            .filter(|pair| pair[1 - letter] == 0 && is_wanted(&pair[letter]))
            .count()
    };
    // White space counts before letters, since a letter in the wrong byte order may be real
    // Chinese: `N` is 0x004E, and 一 is 0x4E00.
    let evidence =
        |letter| (count(letter, u8::is_ascii_whitespace), count(letter, u8::is_ascii_graphic));
    let (little, big) = (evidence(0), evidence(1));
    let (spaces, letters) = little.max(big);
    if spaces + letters < (bytes.len() / 128).max(MIN_UTF16_EVIDENCE) {
        UTF_8
    } else if little > big {
        UTF_16LE
    } else {
        UTF_16BE
    }
}

fn from_utf16(mut bytes: &[u8], order: &'static Encoding) -> String {
    if bytes.len() % 2 == 1 {
        // `copy` on Windows appends its Ctrl-Z as one byte, whatever the encoding.
        bytes = bytes.strip_suffix(b"\x1a").unwrap_or(bytes);
    }
    order.decode_without_bom_handling(bytes).0.into_owned()
}

/// Each line is UTF-8 or else legacy text: a file that has been through two editors can mix them.
fn from_utf8_or_legacy(bytes: &[u8], legacy: Legacy) -> String {
    let decode_line = |line| match str::from_utf8(line) {
        Ok(text) => text.into(),
        Err(_) => legacy.0.decode_without_bom_handling(line).0,
    };
    lines(bytes).map(decode_line).collect()
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    bytes.split_inclusive(|&byte| byte == b'\n')
}

fn looks_binary(text: &str) -> bool {
    let sample = || text.chars().take(SAMPLE_CHARACTERS);
    let is_noise = |c: &char| c.is_control() && !c.is_whitespace() || *c == '\u{fffd}';
    let noise = sample().filter(is_noise).count();
    // Up to 16 strays, if the text has no zero, are left for the lexer, which can point at each.
    (noise > 16 || text.contains('\0')) && noise * 16 > sample().count()
}

/// The text in the encoding, byte-order mark and commonest line end of the old file. Gives `None`
/// if anything would be lost, or if the result would not be read back as the same text.
pub fn encode_like(old: &[u8], legacy: Legacy, text: &str) -> Option<Vec<u8>> {
    let (encoding, has_bom) = (encoding_of(old, legacy), Encoding::for_bom(old).is_some());
    let old_text = characters(old, legacy);
    // A guessed encoding may be wrong, so use it only if it reproduces the old file byte for byte.
    if likely_encoding(old).is_some() && encoding.encode(&old_text).0 != old {
        return None;
    }
    let is_wide = encoding == UTF_16LE || encoding == UTF_16BE;
    // The U+FFFD may stand for broken UTF-16 in the old file, which cannot be written back.
    if is_wide && text.contains('\u{fffd}') && encoding.decode_without_bom_handling(old).1 {
        return None;
    }
    let bom = if has_bom { "\u{feff}" } else { "" };
    let saved = bom.to_owned() + &text.replace('\n', line_end_of(&old_text));
    let bytes: Vec<u8> = if is_wide {
        let order = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        saved.encode_utf16().flat_map(order).collect()
    } else {
        encoding.encode(&saved).0.into_owned()
    };
    // The formatter may have trimmed a byte 0xA0 as a no-break space, when it was really the second
    // half of a character, such as Shift-JIS's `あ`. So refuse if any such pair of bytes is gone.
    let halves =
        |it: &[u8]| it.windows(2).filter(|pair| matches!(pair, [0x81..=0xff, 0xa0])).count();
    if encoding == legacy.0 && halves(&bytes) < halves(old) {
        return None;
    }
    decode(&bytes, legacy).is_ok_and(|read_back| read_back == text).then_some(bytes)
}

/// A file that mixes UTF-8 and legacy text counts as UTF-8, which can hold all of it.
fn encoding_of(bytes: &[u8], legacy: Legacy) -> &'static Encoding {
    let is_legacy = |line: &[u8]| line.is_ascii() || str::from_utf8(line).is_err();
    match encoding_family(bytes) {
        wide if wide != UTF_8 => wide,
        _ if Encoding::for_bom(bytes).is_some() || bytes.is_ascii() => UTF_8,
        _ if lines(bytes).all(is_legacy) => legacy.0,
        _ => UTF_8,
    }
}

fn line_end_of(text: &str) -> &'static str {
    let count = |end: &str| text.matches(end).count();
    let both = count("\r\n");
    let (feeds, returns) = (count("\n") - both, count("\r") - both - count("\r\r\n"));
    if feeds >= both.max(returns) {
        "\n"
    } else if both >= returns {
        "\r\n"
    } else {
        "\r"
    }
}
