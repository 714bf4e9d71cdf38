//! Reads the parts of a message's parameters, or says which one is wrong.

use lsp_server::{ErrorCode, ResponseError};
use serde_json::Value;

use super::text::Point;

pub type Answer<T = Value> = Result<T, ResponseError>;

pub fn refusal(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

pub fn uri(params: &Value) -> Answer<&str> {
    string(params, "/textDocument/uri")
}

pub fn string<'p>(params: &'p Value, path: &str) -> Answer<&'p str> {
    params.pointer(path).and_then(Value::as_str).ok_or_else(|| wrong(path, "a string"))
}

pub fn point(params: &Value, path: &str) -> Answer<Point> {
    let number = |field| {
        let number = params.pointer(path)?.get(field)?.as_u64()?;
        Some(usize::try_from(number).unwrap_or(usize::MAX))
    };
    let (line, unit) =
        number("line").zip(number("character")).ok_or_else(|| wrong(path, "a position"))?;
    Ok(Point { line, unit })
}

/// The text after a `didChange`. The server asks for the whole of it each time.
pub fn changed_text(params: &Value) -> Answer<&str> {
    let last = params["contentChanges"].as_array().and_then(|changes| changes.last());
    let whole = last.filter(|change| change["range"].is_null());
    let text = whole.and_then(|change| change["text"].as_str());
    text.ok_or_else(|| wrong("/contentChanges", "the whole text"))
}

fn wrong(path: &str, wanted: &str) -> ResponseError {
    refusal(ErrorCode::InvalidParams, format!("params{} must be {wanted}", path.replace('/', ".")))
}
