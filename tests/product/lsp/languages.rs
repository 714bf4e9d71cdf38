//! How a file's language is chosen, and what every language answers.

use serde_json::{Value, json};

use super::client::Editor;
use crate::common::program;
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

            let params = json!({
                "textDocument": { "uri": uri },
                "contentChanges": [{ "text": sample.right }],
            });
            editor.notify("textDocument/didChange", params.clone());
            assert!(codes(&mut editor, &uri).is_empty(), "{uri}");

            assert_eq!(editor.request("textDocument/formatting", params), Value::Null);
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

#[test]
fn every_language_has_hover_definition_completion_symbols_and_colours() {
    let fighton = program("$ café\nclock gold = 6;\nsay(gold * 7);");
    let companions = COMPANIONS.iter().map(|sample| (sample.extension, sample.right));
    for (language, text) in companions.chain([("fighton", fighton.as_str())]) {
        let mut editor = Editor::with(&["--lang", language], json!({}));
        editor.write(text);
        let (declared, used) = (text.find("gold").unwrap(), text.rfind("gold").unwrap());

        let hover = editor.ask_at("hover", used);
        let shown = hover["contents"]["value"].as_str();
        assert!(shown.is_some_and(|it| it.contains("gold")), "{language}: {hover}");
        let definition = editor.ask_at("definition", used);
        assert_eq!(definition["range"]["start"], editor.position(declared), "{language}");
        let has_gold = |list: Value, field: &str| {
            list.as_array().unwrap().iter().any(|item| item[field] == "gold")
        };
        assert!(has_gold(editor.ask_at("completion", used + 1), "label"), "{language}");
        // It may be listed inside a block, such as GRID's `Layout`.
        let symbols = editor.ask("documentSymbol", json!({})).to_string();
        assert!(symbols.contains(r#""name":"gold""#), "{language}: {symbols}");

        let colours = editor.colours();
        let of = |word: &str| -> Vec<&str> {
            colours.iter().filter(|(text, _)| text.ends_with(word)).map(|it| &*it.1).collect()
        };
        assert_eq!(of("gold")[..2], ["variable.declaration", "variable"], "{language}");
        assert_eq!([of("café"), of("*"), of("7")], [["comment"], ["operator"], ["number"]]);
        editor.quit();
    }
}

#[test]
fn a_pukimo_name_leads_to_the_declaration_that_can_have_run() {
    let text = "var x = 1;\ndefine f() { return later; }\n{ var x = x + 1; print(x.later); }\n\
                var later = 2;\nexplore(x) { print(encounter); }\nprint(;";
    let mut editor = Editor::with(&["--lang", "pukimo"], json!({}));
    editor.write(text);
    let at = |part: &str| text.find(part).unwrap();
    for (used, declared) in [("later;", "later ="), ("x + 1", "x = 1"), ("x.later", "x = x")] {
        let definition = editor.ask_at("definition", at(used));
        assert_eq!(definition["range"]["start"], editor.position(at(declared)), "{used}");
    }
    assert_eq!(editor.ask_at("definition", at("later)")), Value::Null);
    let mut offers = |part: &str, name: &str| {
        let list = editor.ask_at("completion", at(part) + 1);
        list.as_array().unwrap().iter().any(|item| item["label"] == name)
    };
    assert!(offers("later;", "later") && offers("later;", "readInt") && offers("later;", "run"));
    assert!(offers("encounter", "encounter") && !offers("later;", "encounter"));
    editor.quit();
}
