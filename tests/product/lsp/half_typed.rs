//! The examples, in the states that they pass through while somebody types them.

use regex::Regex;
use serde_json::{Value, json};

use super::client::Editor;
use super::{files_in, programs_in};
use crate::common::program;
use crate::languages::COMPANIONS;

const PARTY: &str = include_str!("../../../examples/06-party.ftn");

/// Every answer must come, and every range in it must be a place in the text.
fn ask_everything(editor: &mut Editor, text: &str, offset: usize) {
    for diagnostic in editor.diagnose(text) {
        editor.covered(&diagnostic["range"]);
    }
    for feature in ["hover", "definition"] {
        if let Some(range) = editor.ask_at(feature, offset).get("range") {
            assert_ne!(editor.covered(range), "", "{text}");
        }
    }
    assert!(editor.ask_at("completion", offset).is_array());
    let symbols = editor.ask("documentSymbol", json!({}));
    assert_sound(editor, &symbols);
    editor.colours();
}

/// VS Code drops the whole outline if a symbol's name is outside its range.
fn assert_sound(editor: &Editor, symbols: &Value) {
    for symbol in symbols.as_array().unwrap() {
        let offset = |range: &str, end: &str| editor.offset(&symbol[range][end]);
        let ends = [
            offset("range", "start"),
            offset("selectionRange", "start"),
            offset("selectionRange", "end"),
            offset("range", "end"),
        ];
        let name = symbol["name"].as_str().unwrap();
        assert!(ends.is_sorted() && editor.text[ends[1]..].starts_with(name), "{symbol}");
        assert_sound(editor, &symbol["children"]);
    }
}

#[test]
fn every_prefix_of_an_example_is_answered() {
    let mut editor = Editor::new();
    for (end, _) in PARTY.char_indices() {
        ask_everything(&mut editor, &PARTY[..end], end);
    }
    editor.quit();
}

#[test]
fn an_example_without_any_one_line_is_answered() {
    let (mut editor, mut start) = (Editor::new(), 0);
    for line in PARTY.split_inclusive('\n') {
        let text = format!("{}{}", &PARTY[..start], &PARTY[start + line.len()..]);
        ask_everything(&mut editor, &text, start);
        for (offset, _) in text.match_indices('@') {
            assert_eq!(editor.ask_at("hover", offset)["range"]["start"], editor.position(offset));
        }
        start += line.len();
    }
    editor.quit();
}

#[test]
fn a_companion_s_example_with_any_one_line_half_typed_is_answered() {
    for sample in COMPANIONS {
        let mut editor = Editor::capable(&["--lang", sample.extension]);
        let examples = files_in(&format!("examples/{}", sample.extension), sample.extension);
        let (text, mut start) = (&examples[0].1, 0);
        for line in text.split_inclusive('\n') {
            let cut = text.floor_char_boundary(start + line.len() * 2 / 3);
            start += line.len();
            ask_everything(&mut editor, &text[..cut], cut);
            ask_everything(&mut editor, &format!("{}\n{}", &text[..cut], &text[start..]), cut);
        }
        editor.quit();
    }
}

/// Cuts a line off at a name that is declared on an earlier line, and expects to be offered it.
fn assert_offered_when_cut(editor: &mut Editor, text: &str, words: &str) -> usize {
    let mut count = 0;
    for word in Regex::new(words).unwrap().captures_iter(text).filter_map(|it| it.get(1)) {
        editor.write(text);
        let declared = editor.ask_at("definition", word.start())["range"]["start"]["line"].as_u64();
        if declared.is_some() && declared < editor.position(word.start())["line"].as_u64() {
            let line_end = word.end() + text[word.end()..].find('\n').unwrap();
            for typed in [0, 1] {
                let cut = format!("{}‸{}", &text[..word.start() + typed], &text[line_end..]);
                assert!(editor.offers(&cut).contains(&word.as_str().into()), "{word:?}:\n{cut}");
            }
            count += 1;
        }
    }
    count
}

#[test]
fn the_next_name_is_offered_on_an_unfinished_line() {
    assert!(assert_offered_when_cut(&mut Editor::new(), PARTY, r"([A-Za-z]\w*)") > 40);
}

#[test]
fn the_next_member_is_offered_on_an_unfinished_line() {
    let mut editor = Editor::new();
    let examples = programs_in("examples");
    let counts = examples.iter().map(|(_, it)| assert_offered_when_cut(&mut editor, it, r"@(\w+)"));
    assert!(counts.sum::<usize>() > 40);
}

#[test]
fn a_counter_is_offered_in_its_own_unfinished_header() {
    let mut editor = Editor::new();
    for rest in ["‸", "r‸", "row < 3; r‸", "row < ‸)"] {
        let offers = editor.offers(&program(&format!("sprint (clock row = 0; {rest}\nsay(1);")));
        assert!(offers.contains(&"row".into()), "{rest}");
    }
}

#[test]
fn the_deepest_program_fits_the_stack() {
    let (open, close) = ("punch (heads) {".repeat(110), "}".repeat(110));
    let sum = format!("{}n{}{}", "(".repeat(110), "+n".repeat(1_800), ")".repeat(110));
    let text = program(&format!("clock n; {open} say({sum}); {close}"));
    let mut editor = Editor::new();
    assert_eq!(editor.diagnose(&text), [] as [Value; 0]);
    let definition = editor.ask_at("definition", text.rfind('n').unwrap());
    assert_eq!(definition["range"]["start"], json!({ "line": 2, "character": 6 }));
    assert!(editor.ask("formatting", json!({})).is_array());
    editor.quit();
}
