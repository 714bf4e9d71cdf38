//! Underlines, quick fixes and formatting: everything whose places must be exact.

use serde_json::{Value, json};

use super::client::{Editor, URI, framed};
use super::programs_in;
use crate::common::program;
use crate::{HELLO, WRONG};

const LINE_ENDS: [&str; 3] = ["\n", "\r\n", "\r"];

#[test]
fn diagnostics_follow_opening_changing_and_closing() {
    let mut editor = Editor::new();
    assert_eq!(editor.published()["diagnostics"].as_array().unwrap().len(), 1);
    let found = editor.diagnose(&program("clock hp;\nclock hp;\nsay(hp);"));
    let [twice] = &found[..] else { panic!("{found:#?}") };
    assert_eq!((&twice["severity"], &twice["range"]["start"]["line"]), (&json!(1), &json!(3)));
    assert_eq!(
        twice["message"],
        "`hp` is already declared\ndeclared again here\nhelp: to use the first `hp`, do not declare it again; for a second variable, choose another name"
    );
    assert_eq!(twice["relatedInformation"][0]["location"]["range"]["start"]["line"], 2);
    assert_eq!(editor.diagnose(&program("clock unused;"))[0]["severity"], 2);
    assert_eq!(editor.diagnose(HELLO), [] as [Value; 0]);

    editor.diagnose(WRONG);
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(editor.published(), json!({ "uri": URI, "diagnostics": [] }));
    assert_eq!(editor.ask_at("hover", 0), Value::Null);
    editor.quit();
}

#[test]
fn strict_refuses_extensions_and_does_not_offer_them() {
    let mut editor = Editor::with(&["--strict"], json!({}));
    let found = editor.diagnose(&program("say(roll(1, 6));"));
    assert_eq!(editor.covered(&found[0]["range"]), "roll");
    let offers = editor.offers(&program("‸"));
    assert!(offers.contains(&"say".into()) && !offers.contains(&"roll".into()));
}

#[test]
fn places_are_in_utf16_whatever_the_line_ends() {
    let mut editor = Editor::new();
    for first in ["", "\u{feff}"] {
        for end in LINE_ENDS.into_iter().chain(["\r\r\n", " "]) {
            let text = program("clock gold = 1;\n</ é\u{2028} />\tsay(\"🐉Ø火\", glod, gold);");
            let text = format!("{first}{}", text.replace('\n', end));
            let found = editor.diagnose(&text);
            assert_eq!(editor.covered(&found[0]["range"]), "glod", "{text:?}");
            let fixes = editor.fixes(&found[0]["range"]);
            assert_eq!(
                editor.edited(&fixes[0]["edit"]["changes"][URI]),
                text.replace("glod", "gold")
            );
            let definition = editor.ask_at("definition", text.rfind("gold").unwrap());
            assert_eq!(definition["range"]["start"], editor.position(text.find("gold").unwrap()));
        }
    }
}

#[test]
fn a_null_character_does_not_shift_the_places_after_it() {
    let mut editor = Editor::new();
    let found = editor.diagnose(&program("$ \0\0\nclock health; say(health, helth);"));
    assert_eq!(editor.covered(&found[0]["range"]), "helth");
}

#[test]
fn a_fix_is_offered_anywhere_on_its_line() {
    let mut editor = Editor::new();
    editor.write(&program("clock hp = \"25\";\nsay(hp);"));
    let line = |line| {
        let start = json!({ "line": line, "character": 0 });
        json!({ "start": start, "end": start })
    };
    let fixes = editor.fixes(&line(2));
    let [fix] = &fixes[..] else { panic!("{fixes:#?}") };
    let title = fix["title"].as_str().unwrap();
    assert!(title.starts_with(char::is_uppercase) && title.ends_with("= 25;`"), "{title}");
    let fixed = editor.edited(&fix["edit"]["changes"][URI]);
    assert!(editor.fixes(&line(3)).is_empty());
    let others = json!({ "range": line(2), "context": { "only": ["refactor"] } });
    assert_eq!(editor.ask("codeAction", others), json!([]));
    assert!(editor.diagnose(&fixed).is_empty(), "{fixed}");
}

#[test]
fn a_client_without_code_action_literals_is_sent_none() {
    assert!(Editor::new().capabilities["codeActionProvider"].is_object());
    let mut editor = Editor::with(&[], json!({ "textDocument": { "codeAction": {} } }));
    assert_eq!(editor.capabilities.get("codeActionProvider"), None);
    let found = editor.diagnose(&program("clock hp = \"25\";\nsay(hp);"));
    assert!(editor.fixes(&found[0]["range"]).is_empty());
}

#[test]
fn every_fix_of_a_known_mistake_makes_the_line_in_its_title() {
    let (mut editor, mut count) = (Editor::new(), 0);
    for (name, text) in programs_in("tests/cases/mistakes") {
        editor.diagnose(&text);
        let all = json!({ "start": editor.position(0), "end": editor.position(text.len()) });
        for fix in editor.fixes(&all) {
            let fixed = editor.edited(&fix["edit"]["changes"][URI]);
            assert_ne!(fixed, text, "{name}");
            let title = fix["title"].as_str().unwrap();
            let shown = title.split_once(": `").and_then(|(_, line)| line.strip_suffix('`'));
            if let Some(line) = shown.filter(|line| !line.contains("...") && !line.contains(": `"))
            {
                assert!(fixed.contains(line), "{name}: {title}\n{fixed}");
                count += 1;
            }
        }
    }
    assert!(count > 20, "{count}");
}

#[test]
fn versions_that_were_typed_over_are_skipped() {
    const CHANGES: i64 = 50;
    let mut editor = Editor::new();
    let text = program(&"say(1 + 2);\n".repeat(3_000));
    let changes = (1..=CHANGES).flat_map(|version| {
        let document = json!({ "uri": URI, "version": version });
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        framed(json!({ "method": "textDocument/didChange", "params": params }))
    });
    editor.send(&changes.collect::<Vec<_>>());
    let versions = std::iter::repeat_with(|| editor.published()["version"].as_i64().unwrap());
    let earlier: Vec<_> = versions.take_while(|&version| version < CHANGES).collect();
    assert!(earlier.is_sorted() && earlier.len() < CHANGES as usize, "{earlier:?}");
}

#[test]
fn formatting_keeps_the_mark_and_the_line_ends() {
    let tidy = "START\n    PAUSE():\n        say(\"🐉\", 1 + 2);\n        say(3);\n    PLAY\nEND\n";
    let untidy = [
        "START PAUSE():\nsay( \"🐉\",1+2 );say(3);\nPLAY END".to_owned(),
        tidy.replace(";\n        say", ";say"),
    ];
    let mut editor = Editor::new();
    for end in LINE_ENDS {
        let saved = |text: &str| format!("\u{feff}{}", text.replace('\n', end));
        for text in &untidy {
            editor.write(&saved(text));
            let edits = editor.ask("formatting", json!({}));
            assert_eq!(editor.edited(&edits), saved(tidy));
        }
        editor.write(&saved(tidy));
        assert_eq!(editor.ask("formatting", json!({})), json!([]));
    }
    editor.write(&program("say(1"));
    assert_eq!(editor.ask("formatting", json!({})), Value::Null);
}
