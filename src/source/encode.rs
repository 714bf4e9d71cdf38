//! Encodes new text as an existing file is encoded, for the formatter.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::decode::{self, decode};

/// The text in the encoding, byte-order mark and commonest line end of the old file. Gives `None`
/// if anything would be lost, or if the result would not be read back as the same text.
pub fn encode_like(old: &[u8], text: &str) -> Option<Vec<u8>> {
    let (encoding, has_bom) = (encoding_of(old), Encoding::for_bom(old).is_some());
    let old_text = decode::characters(old);
    let is_wide = encoding == UTF_16LE || encoding == UTF_16BE;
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
    decode(&bytes).is_ok_and(|read_back| read_back == text).then_some(bytes)
}

/// A file that mixes UTF-8 and Windows-1252 counts as UTF-8, which can hold all of it.
fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    let is_legacy = |line: &[u8]| line.is_ascii() || std::str::from_utf8(line).is_err();
    match decode::encoding_family(bytes) {
        wide if wide != UTF_8 => wide,
        _ if Encoding::for_bom(bytes).is_some() || bytes.is_ascii() => UTF_8,
        _ if bytes.split(|&byte| byte == b'\n').all(is_legacy) => WINDOWS_1252,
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
