//! A small editor, which works out positions for itself.

use std::io::{BufReader, Write};
use std::process::{ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{Message, Notification};
use serde_json::{Value, json};

use crate::common::{Ran, Running, TIME_LIMIT};

pub const URI: &str = "file:///quests/my%20game.ftn";

/// Marks the cursor in a test's text.
const CURSOR: char = '‸';

pub struct Editor {
    server: Running,
    input: ChildStdin,
    messages: Receiver<Message>,
    last_id: i32,
    /// What the server said that it can do.
    pub capabilities: Value,
    pub version: i64,
    pub text: String,
}

impl Editor {
    /// An editor that can show Markdown, nested symbols and quick fixes, with an empty file open.
    pub fn new() -> Self {
        Self::capable(&["--stdio"])
    }

    /// Like `new`, with these arguments for the server.
    pub fn capable(arguments: &[&str]) -> Self {
        let kinds = json!({ "codeActionKind": { "valueSet": ["quickfix"] } });
        let features = json!({
            "codeAction": { "codeActionLiteralSupport": kinds },
            "hover": { "contentFormat": ["markdown"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        });
        Self::with(arguments, json!({ "textDocument": features }))
    }

    pub fn with(arguments: &[&str], capabilities: Value) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ft2c"));
        let mut server = Running::start(command.arg("lsp").args(arguments), |command| {
            command.stdin(Stdio::piped()).stdout(Stdio::piped())
        });
        let input = server.child.stdin.take().unwrap();
        let mut output = BufReader::new(server.child.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            while Message::read(&mut output).unwrap().is_some_and(|it| sender.send(it).is_ok()) {}
        });
        let (last_id, version, text) = Default::default();
        let mut editor =
            Self { server, input, messages, last_id, capabilities: Value::Null, version, text };
        let result = editor.request("initialize", json!({ "capabilities": capabilities }));
        editor.capabilities = result["capabilities"].clone();
        editor.notify("initialized", json!({}));
        let document = json!({ "uri": URI, "languageId": "fighton", "version": 0, "text": "" });
        editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
        editor
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&framed(json!({ "jsonrpc": "2.0", "method": method, "params": params })));
    }

    pub fn send(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        self.send(&framed(
            json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }),
        ));
        loop {
            if let Message::Response(response) = self.receive() {
                assert_eq!(response.id, id.into());
                return response.response_result.unwrap();
            }
        }
    }

    /// Replaces the text, and gives the offset of its cursor mark.
    pub fn write(&mut self, text: &str) -> usize {
        (self.version, self.text) = (self.version + 1, text.replace(CURSOR, ""));
        let document = json!({ "uri": URI, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": self.text }] });
        self.notify("textDocument/didChange", params);
        text.find(CURSOR).unwrap_or_default()
    }

    /// The parameters of the next `publishDiagnostics`.
    pub fn published(&mut self) -> Value {
        loop {
            if let Message::Notification(Notification { method, params }) = self.receive() {
                assert_eq!(method, "textDocument/publishDiagnostics");
                return params;
            }
        }
    }

    pub fn diagnose(&mut self, text: &str) -> Vec<Value> {
        self.write(text);
        loop {
            let published = self.published();
            if published["version"] == self.version {
                return published["diagnostics"].as_array().unwrap().clone();
            }
        }
    }

    pub fn ask(&mut self, feature: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{feature}"), params)
    }

    pub fn ask_at(&mut self, feature: &str, offset: usize) -> Value {
        self.ask(feature, json!({ "position": self.position(offset) }))
    }

    /// Asks at the text's cursor mark.
    pub fn ask_in(&mut self, feature: &str, text: &str) -> Value {
        let offset = self.write(text);
        self.ask_at(feature, offset)
    }

    /// The labels of the completions at the text's cursor mark.
    pub fn offers(&mut self, text: &str) -> Vec<String> {
        let items = self.ask_in("completion", text);
        items.as_array().unwrap().iter().map(|it| it["label"].as_str().unwrap().into()).collect()
    }

    pub fn fixes(&mut self, range: &Value) -> Vec<Value> {
        let params = json!({ "range": range, "context": { "diagnostics": [] } });
        self.ask("codeAction", params).as_array().unwrap().clone()
    }

    /// Each semantic token's text, and its type and modifiers, as in `variable.declaration`.
    pub fn colours(&mut self) -> Vec<(String, String)> {
        let data = self.ask("semanticTokens/full", json!({}))["data"].take();
        let data: Vec<usize> = serde_json::from_value(data).unwrap();
        let legend = &self.capabilities["semanticTokensProvider"]["legend"];
        let units_of = |start: usize| -> Vec<u16> {
            self.text[start..].split(['\r', '\n']).next().unwrap().encode_utf16().collect()
        };
        let lines: Vec<_> = self.line_starts().into_iter().map(units_of).collect();
        let (mut line, mut start, mut end, mut colours) = (0, 0, 0, Vec::new());
        for token in data.chunks(5) {
            let &[down, right, length, kind, modifiers] = token else { panic!("{data:?}") };
            (line, start) = (line + down, if down == 0 { start + right } else { right });
            assert!(length > 0 && (down > 0 || start >= end), "{data:?}");
            end = start + length;
            let text = String::from_utf16(&lines[line][start..end]).unwrap();
            let set = (0..usize::BITS as usize).filter(|bit| modifiers >> bit & 1 == 1);
            let names = std::iter::once(&legend["tokenTypes"][kind])
                .chain(set.map(|bit| &legend["tokenModifiers"][bit]));
            let names: Vec<_> = names.map(|name| name.as_str().unwrap()).collect();
            colours.push((text, names.join(".")));
        }
        colours
    }

    pub fn position(&self, offset: usize) -> Value {
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start <= offset) - 1;
        json!({ "line": line, "character": self.text[starts[line]..offset].encode_utf16().count() })
    }

    /// Panics unless the position is exactly a place in the text.
    pub fn offset(&self, position: &Value) -> usize {
        let start = self.line_starts()[position["line"].as_u64().unwrap() as usize];
        let line = self.text[start..].split(['\r', '\n']).next().unwrap();
        let units: Vec<_> = line.encode_utf16().collect();
        let before = &units[..position["character"].as_u64().unwrap() as usize];
        start + String::from_utf16(before).unwrap().len()
    }

    pub fn covered(&self, range: &Value) -> &str {
        &self.text[self.offset(&range["start"])..self.offset(&range["end"])]
    }

    /// The text as the edits would leave it.
    pub fn edited(&self, edits: &Value) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for edit in edits.as_array().unwrap() {
            text += &self.text[done..self.offset(&edit["range"]["start"])];
            text += edit["newText"].as_str().unwrap();
            done = self.offset(&edit["range"]["end"]);
        }
        text + &self.text[done..]
    }

    pub fn quit(mut self) -> Ran {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        self.server.finish().quiet_success()
    }

    /// Waits for the server to end by itself, with its input still open.
    #[cfg(unix)]
    pub fn wait(self) -> Ran {
        self.server.finish()
    }

    fn receive(&self) -> Message {
        let message = self.messages.recv_timeout(TIME_LIMIT);
        message.unwrap_or_else(|error| panic!("{error}, with this text:\n{}", self.text))
    }

    fn line_starts(&self) -> Vec<usize> {
        let ends = self.text.match_indices(['\r', '\n']).map(|(at, _)| at);
        let ends = ends.filter(|&at| !self.text[at..].starts_with("\r\n"));
        std::iter::once(0).chain(ends.map(|at| at + 1)).collect()
    }
}

pub fn framed(body: impl ToString) -> Vec<u8> {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}
