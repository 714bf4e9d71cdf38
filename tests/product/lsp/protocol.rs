//! The life cycle, and clients that get things wrong.

use serde_json::{Value, json};

use super::client::{Editor, URI, framed};
use crate::common::{Folder, Ran, program};
use crate::{HELLO, WRONG};

fn request(id: i32, method: &str, params: Value) -> Vec<u8> {
    framed(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }))
}

fn notification(method: &str, params: Value) -> Vec<u8> {
    framed(json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

fn initialize() -> Vec<u8> {
    request(0, "initialize", json!({ "capabilities": {} }))
}

/// Sends everything at once. Gives the exit status and the responses.
fn converse(messages: &[Vec<u8>]) -> (Option<i32>, Vec<Value>) {
    let folder = Folder::with("game.ftn", HELLO);
    let ran = Ran::of(&mut folder.ft2c_command(&["lsp"]), &messages.concat());
    assert_eq!(ran.stderr, "");
    let bodies = ran.stdout.split("Content-Length: ").skip(1).map(|message| {
        let (length, body) = message.split_once('\r').or(message.split_once('\n')).unwrap();
        assert_eq!(length.parse(), Ok(body.trim_start().len()));
        serde_json::from_str::<Value>(body).unwrap()
    });
    (ran.status, bodies.filter(|body| body.get("id").is_some()).collect())
}

/// Each response's id and error code.
fn outcomes(responses: &[Value]) -> Value {
    responses.iter().map(|response| json!([response["id"], response["error"]["code"]])).collect()
}

#[test]
fn requests_are_answered_only_between_initialize_and_shutdown() {
    let (status, responses) = converse(&[
        request(1, "shutdown", Value::Null),
        initialize(),
        initialize(),
        request(2, "shutdown", Value::Null),
        request(3, "textDocument/hover", json!({})),
        notification("exit", Value::Null),
        request(4, "shutdown", Value::Null),
    ]);
    let expected = json!([[1, -32002], [0, null], [0, -32600], [2, null], [3, -32600]]);
    assert_eq!((status, outcomes(&responses)), (Some(0), expected));
    let capabilities = &responses[1]["result"]["capabilities"];
    assert_eq!(capabilities["completionProvider"]["triggerCharacters"], json!(["@", "."]));
    assert_eq!(responses[3].get("result"), Some(&Value::Null));
}

#[test]
fn leaving_without_shutdown_gives_status_1() {
    let cut_short = b"Content-Length: 50\r\n\r\n{".to_vec();
    let endless = format!("Content-Length: {}\r\n\r\n{{", u64::MAX).into_bytes();
    for last in [notification("exit", Value::Null), Vec::new(), cut_short, endless] {
        assert_eq!(converse(&[initialize(), last]).0, Some(1));
    }
}

#[test]
fn a_client_process_that_cannot_be_seen_is_ignored() {
    for id in [0, i32::MAX as u32, u32::MAX, std::process::id()] {
        Editor::with(&[&format!("--clientProcessId={id}")], json!({})).quit();
    }
}

#[cfg(unix)]
#[test]
fn the_server_does_not_outlive_the_client_process() {
    use std::process::{Command, Stdio};

    let mut client = Command::new("cat").stdin(Stdio::piped()).spawn().unwrap();
    let editor = Editor::with(&["--clientProcessId", &client.id().to_string()], json!({}));
    // This closes its input, which ends it.
    client.wait().unwrap();
    assert_eq!(editor.wait().status, Some(1));
}

#[test]
fn it_carries_on_after_malformed_messages() {
    let (status, responses) = converse(&[
        initialize(),
        framed("{\"id\": 1, "),
        framed(""),
        framed("[".repeat(100_000)),
        b"Content-Length: 2\r\n\r\n\xff\xfe".to_vec(),
        framed("[1, 2]"),
        framed(json!({ "id": 2, "method": 7 })),
        framed(json!({ "id": {}, "method": "shutdown" })),
        framed(json!({ "id": 3, "result": null })),
        b"Content-Length: many\r\n\r\nstray \xff text\n\n{}".to_vec(),
        framed(json!({ "id": "four", "method": "textDocument/juggle" })),
        notification("$/juggle", json!([])),
        b"Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n".to_vec(),
        request(5, "shutdown", Value::Null),
    ]);
    let unreadable = json!([null, -32700]);
    let expected = json!([
        [0, null],
        unreadable,
        unreadable,
        unreadable,
        unreadable,
        [null, -32600],
        [2, -32600],
        [null, -32600],
        ["four", -32601],
        [5, null],
    ]);
    assert_eq!((status, outcomes(&responses)), (Some(0), expected));
}

#[test]
fn bad_parameters_are_refused_and_unopened_files_have_no_answers() {
    let (open, unopened) = (json!({ "uri": URI, "text": HELLO }), json!({ "uri": "file:///b" }));
    let start = json!({ "line": 0, "character": 0 });
    let mut messages = vec![initialize()];
    for method in ["didOpen", "didChange", "didClose"] {
        for params in [Value::Null, json!(7), json!({ "textDocument": [], "contentChanges": [] })] {
            messages.push(notification(&format!("textDocument/{method}"), params));
        }
    }
    messages.push(notification("textDocument/didOpen", json!({ "textDocument": open })));
    let mut expected = vec![json!([0, null])];
    let mut expect = |feature: &str, params, code: Value| {
        messages.push(request(1, &format!("textDocument/{feature}"), params));
        expected.push(json!([1, code]));
    };
    for feature in ["hover", "definition", "completion", "codeAction"] {
        for position in [Value::Null, json!({ "line": -1, "character": 0 }), json!({ "line": 1 })] {
            expect(feature, json!({ "textDocument": open, "position": position }), json!(-32602));
        }
    }
    for feature in
        ["hover", "definition", "completion", "codeAction", "documentSymbol", "formatting"]
    {
        expect(feature, json!("text"), json!(-32602));
        expect(feature, json!({ "textDocument": unopened, "position": start }), Value::Null);
    }
    let (_, responses) = converse(&messages);
    assert_eq!(outcomes(&responses), json!(expected));
    assert!(responses[1..].iter().all(|response| response["result"].is_null()));
}

#[test]
fn a_position_past_an_end_stands_for_that_end() {
    let mut editor = Editor::new();
    editor.write(HELLO.trim_end());
    for (line, character, word) in [(0, u64::MAX, "START"), (u64::MAX, 0, "END"), (9, 9, "END")] {
        let position = json!({ "line": line, "character": character });
        let hover = editor.ask("hover", json!({ "position": position }));
        assert_eq!(editor.covered(&hover["range"]), word);
    }
    editor.quit();
}

#[test]
fn a_request_that_is_cancelled_while_it_waits_is_skipped() {
    let text = program(&"say(1 + 2);\n".repeat(3_000));
    let about = json!({ "textDocument": { "uri": URI, "text": text } });
    let (_, responses) = converse(&[
        initialize(),
        notification("textDocument/didOpen", about.clone()),
        request(1, "textDocument/formatting", about),
        request(2, "shutdown", Value::Null),
        notification("$/cancelRequest", json!({ "id": 2 })),
    ]);
    assert_eq!(outcomes(&responses), json!([[0, null], [1, null], [2, -32800]]));
}

#[test]
fn half_a_character_does_not_lose_the_text() {
    let mut editor = Editor::new();
    let text = WRONG.replace("gold", r#""\\ud83d HALF WHOLE", gold"#);
    let change = json!({
        "method": "textDocument/didChange",
        "params": { "textDocument": { "uri": URI, "version": 1 }, "contentChanges": [{ "text": text }] },
    });
    let change = change.to_string().replace("HALF", r"\ud83d").replace("WHOLE", r"\ud83d\udc09");
    editor.send(&framed(change));
    editor.text = text.replace("HALF", "?").replace("WHOLE", "🐉");
    let published = std::iter::repeat_with(|| editor.published()).find(|it| it["version"] == 1);
    assert_eq!(editor.covered(&published.unwrap()["diagnostics"][0]["range"]), "gold");
}

#[test]
fn a_file_that_is_not_text_gets_one_message_and_is_left_alone() {
    let mut editor = Editor::new();
    for text in ["%PDF-1.7", "START\0\0\0"] {
        assert_eq!(editor.diagnose(text).len(), 1);
        assert_eq!(editor.ask_at("completion", 1), json!([]));
    }
    editor.write(&HELLO.chars().flat_map(|c| [c, '\0']).collect::<String>());
    assert_eq!(editor.ask("formatting", json!({})), Value::Null);
    editor.quit();
}
