//! `ft2c tokens`, `tree` and `fmt` on random sentences of FightØn's grammar.

mod generator;

use serde_json::Value;

use crate::common::{Folder, Ran};
use generator::Sentences;

#[test]
fn every_sentence_of_the_grammar_has_its_tokens_and_a_tree() {
    let mut sentences = Sentences::seeded(1);
    for _ in 0..150 {
        let (source, words) = sentences.program();
        let tokens = tokens_of(&source);
        let tokens: Vec<_> = tokens.iter().map(|(name, text)| (&**name, &**text)).collect();
        assert_eq!(tokens, words, "{source}");

        let tree = shown("tree", &source).json_lines().remove(0);
        let mut texts = Vec::new();
        collect_texts(&tree, &mut texts);
        for (name, text) in words {
            if name == "id" || name.ends_with("lit") {
                let found = texts.iter().position(|it| *it == text);
                texts.remove(found.unwrap_or_else(|| panic!("{text} is lost from:\n{source}")));
            }
        }
    }
    assert_eq!(sentences.productions_used(), 134);
}

#[test]
fn formatting_keeps_every_token_and_a_second_run_changes_nothing() {
    let unindented = |text: &str| text.lines().map(str::trim_start).collect::<Vec<_>>().join("\n");
    let mut sentences = Sentences::seeded(2);
    for _ in 0..150 {
        let (source, words) = sentences.program();
        let tidy = formatted(&source);
        assert_eq!(formatted(&tidy), tidy, "{source}");
        assert!(!tidy.contains(" \n") && !tidy.contains("\n\n\n"), "{tidy}");
        let before: Vec<_> = words.iter().map(|(_, text)| unindented(text)).collect();
        let after: Vec<_> = tokens_of(&tidy).iter().map(|(_, text)| unindented(text)).collect();
        assert_eq!(before, after, "{source}");
    }
}

fn shown(command: &str, source: &str) -> Ran {
    let ran = Folder::with("game.ftn", source).ft2c(&[command, "--format", "json", "game.ftn"]);
    assert!(ran.status == Some(0) && ran.stderr.is_empty(), "{source}\n{}", ran.stderr);
    ran
}

fn formatted(source: &str) -> String {
    let folder = Folder::with("game.ftn", source);
    folder.ft2c(&["fmt", "game.ftn"]).quiet_success();
    folder.read("game.ftn")
}

/// The name and text of each token.
fn tokens_of(source: &str) -> Vec<(String, String)> {
    let field = |token: &Value, name: &str| token[name].as_str().unwrap().to_owned();
    let tokens = shown("tokens", source).json_lines();
    tokens.iter().map(|token| (field(token, "token"), field(token, "text"))).collect()
}

/// Also asserts that children lie inside their parent, in order.
fn collect_texts<'t>(node: &'t Value, texts: &mut Vec<&'t str>) {
    let start = |node: &Value| (node["line"].as_u64(), node["column"].as_u64());
    let end = |node: &Value| (node["end_line"].as_u64(), node["end_column"].as_u64());
    texts.extend(node["text"].as_str());
    let mut reached = start(node);
    for child in node["children"].as_array().unwrap() {
        assert!(reached <= start(child) && end(child) <= end(node), "{node}");
        reached = end(child);
        collect_texts(child, texts);
    }
}
