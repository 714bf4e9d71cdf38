//! Reads messages. lsp-server's own reader stops for good at the first one that is malformed, and
//! allocates whatever length a header claims.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use crate::limits;

/// Enough for the largest source and its message, even if each byte takes six, as `\u0001` does.
const MAX_MESSAGE_BYTES: u64 = 8 * limits::SOURCE_BYTES as u64;

/// A message, or the error response to a malformed message. The response is plain JSON, as
/// lsp-server's `Response` cannot have the null `id` that JSON-RPC requires if the id is unknown.
pub type Incoming = Result<Message, Value>;

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let length = read_length(input)?;
    let mut body = input.take(length);
    if length > MAX_MESSAGE_BYTES {
        io::copy(&mut body, &mut io::sink()).ok()?;
        return Some(Err(refusal(None, ErrorCode::ParseError, "the message is too long")));
    }
    let mut bytes = Vec::new();
    body.read_to_end(&mut bytes).ok()?;
    let is_complete = body.limit() == 0;
    is_complete.then(|| parse(&String::from_utf8_lossy(&bytes)))
}

pub fn write_refusal(response: &Value) -> io::Result<()> {
    let body = response.to_string();
    write!(io::stdout(), "Content-Length: {}\r\n\r\n{body}", body.len())?;
    io::stdout().flush()
}

fn refusal(id: Option<Value>, code: ErrorCode, reason: &str) -> Value {
    json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": reason } })
}

/// Reads through the next header that has a `Content-Length`, skipping any garbage before it.
fn read_length(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(MAX_MESSAGE_BYTES).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // Garbage, such as the end of a body, may precede the header on the same line.
        match line.rsplit_once("content-length:") {
            Some((_, digits)) => length = digits.trim().parse().ok(),
            None if length.is_some() && line.trim().is_empty() => return length,
            None => {}
        }
    }
}

fn parse(text: &str) -> Incoming {
    let value: Value = serde_json::from_str(text)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(text)))
        .map_err(|error| refusal(None, ErrorCode::ParseError, &error.to_string()))?;
    let id = value.get("id").cloned();
    // A request with an unusable `id` would otherwise pass for a notification.
    let message = match (&id, value.get("method")) {
        (Some(_), Some(_)) => serde_json::from_value(value).map(Message::Request),
        _ => serde_json::from_value(value),
    };
    let id = id.filter(|id| id.is_number() || id.is_string());
    let reason = "this is not a request, a response or a notification";
    message.map_err(|_| refusal(id, ErrorCode::InvalidRequest, reason))
}

/// Replaces each unpaired surrogate, such as `\ud83d`, which serde_json refuses. U+FFFD is one
/// UTF-16 code unit too, so no position moves.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut repaired, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        repaired += &rest[..at];
        rest = &rest[at..];
        // An escape is 6 bytes. A pair is a high surrogate (from D800), then a low one (from DC00).
        let (kept, length) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (&rest[..12], 12),
            (Some(0xd800..0xe000), _) => ("\u{fffd}", 6),
            _ if rest.starts_with("\\\\") => ("\\\\", 2),
            _ => ("\\", 1),
        };
        repaired += kept;
        rest = &rest[length..];
    }
    repaired + rest
}
