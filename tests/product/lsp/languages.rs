//! Files in the companion languages.

use serde_json::{Value, json};

use super::client::Editor;
use crate::languages::COMPANIONS;

/// The codes of the diagnostics that are published next for this file.
fn codes(editor: &mut Editor, uri: &str) -> Vec<Value> {
    let published = std::iter::repeat_with(|| editor.published()).find(|it| it["uri"] == uri);
    published.unwrap()["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["code"].clone())
        .collect()
}

#[test]
fn the_extension_or_else_the_editor_picks_the_language() {
    let mut editor = Editor::with(&["--strict"], json!({}));
    for sample in COMPANIONS {
        for (uri, id) in [
            (format!("file:///{}", sample.file()), "plaintext"),
            (format!("git:/{}.txt?ref=a.b", sample.file().to_uppercase()), "fighton"),
            (format!("untitled:{}", sample.name), sample.extension),
        ] {
            let document = json!({ "uri": uri, "languageId": id, "text": sample.wrong });
            editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
            assert_eq!(codes(&mut editor, &uri), ["E201"], "{uri}");

            let mut params = json!({
                "textDocument": { "uri": uri },
                "contentChanges": [{ "text": sample.right }],
            });
            editor.notify("textDocument/didChange", params.clone());
            assert!(codes(&mut editor, &uri).is_empty(), "{uri}");

            params["position"] = json!({ "line": 2, "character": 7 });
            for feature in ["hover", "definition", "completion", "documentSymbol", "formatting"] {
                let answer = editor.request(&format!("textDocument/{feature}"), params.clone());
                assert!(answer.is_null() || answer == json!([]), "{feature}: {answer}");
            }
        }
    }
    editor.quit();
}

#[test]
fn the_option_picks_the_language_of_every_file() {
    for sample in COMPANIONS {
        let mut editor = Editor::with(&["--lang", sample.extension], json!({}));
        assert!(editor.diagnose(sample.right).is_empty());
        editor.quit();
    }
}
