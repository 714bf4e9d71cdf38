//! Reads the fields of a message's parameters, or says which one is wrong.
//!
//! Deserialising a whole `*Params` type would refuse a message for a field that the server never
//! uses, such as a missing `version`.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::Position;
use serde_json::Value;

pub type RpcResult<T = Value> = Result<T, ResponseError>;

pub fn rpc_error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

pub fn uri(params: &Value) -> RpcResult<&str> {
    string(params, "/textDocument/uri")
}

/// `path` is a JSON Pointer, such as `/textDocument/uri`.
pub fn string<'p>(params: &'p Value, path: &str) -> RpcResult<&'p str> {
    params.pointer(path).and_then(Value::as_str).ok_or_else(|| invalid(path, "a string"))
}

/// Clamps each number to `u32::MAX`: some clients write "the end of the line" as a huge number.
pub fn position(params: &Value, path: &str) -> RpcResult<Position> {
    let number = |field| {
        let number = params.pointer(path)?.get(field)?.as_u64()?;
        Some(u32::try_from(number).unwrap_or(u32::MAX))
    };
    let (line, character) =
        number("line").zip(number("character")).ok_or_else(|| invalid(path, "a position"))?;
    Ok(Position { line, character })
}

/// The text after a `didChange`. The server asks for full synchronisation, not incremental.
pub fn changed_text(params: &Value) -> RpcResult<&str> {
    let last = params["contentChanges"].as_array().and_then(|changes| changes.last());
    let whole = last.filter(|change| change["range"].is_null());
    let text = whole.and_then(|change| change["text"].as_str());
    text.ok_or_else(|| invalid("/contentChanges", "the whole text"))
}

fn invalid(path: &str, expected: &str) -> ResponseError {
    let message = format!("params{} must be {expected}", path.replace('/', "."));
    rpc_error(ErrorCode::InvalidParams, message)
}
