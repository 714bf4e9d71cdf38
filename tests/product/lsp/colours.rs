//! Semantic tokens. `Editor::colours` also checks that they are in order and each within a line.

use serde_json::json;

use super::client::Editor;
use crate::common::program;

#[track_caller]
fn assert_has(colours: &[(String, String)], expected: &[(&str, &str)]) {
    for &(text, colour) in expected {
        assert!(colours.contains(&(text.into(), colour.into())), "{text}: {colour}\n{colours:?}");
    }
}

#[test]
fn a_name_is_coloured_by_its_declaration() {
    let mut editor = Editor::new();
    editor.write(include_str!("../../../examples/06-party.ftn"));
    let colours = editor.colours();
    for colour in ["struct", "property", "function", "variable"] {
        for expected in [colour.to_owned(), format!("{colour}.declaration")] {
            assert!(colours.iter().any(|(_, it)| *it == expected), "{expected}: {colours:?}");
        }
    }
    editor.write(&program("STOCK clock top = 3;\nsay(roll(1, top) + unknown, \"a\");"));
    let colours = editor.colours();
    assert_has(
        &colours,
        &[
            ("STOCK", "keyword"),
            ("clock", "type"),
            ("top", "variable.declaration.readonly"),
            ("top", "variable.readonly"),
            ("roll", "function.defaultLibrary"),
            ("unknown", "variable"),
            ("3", "number"),
            ("+", "operator"),
            ("\"a\"", "string"),
        ],
    );
    assert!(!colours.iter().any(|(text, _)| text == ";" || text == "("), "{colours:?}");
}

#[test]
fn a_token_of_several_lines_is_split_and_columns_are_utf16() {
    let offered = json!({ "general": { "positionEncodings": ["utf-8", "utf-16"] } });
    let mut editor = Editor::with(&[], offered);
    assert_eq!(editor.capabilities["positionEncoding"], "utf-16");
    let text = "\u{feff}</ é🐉\n\n  火\0\n/> START PAUSE(): say(\"🐉\", 12); PLAY END";
    for end in ["\n", "\r\n", "\r"] {
        editor.write(&text.replace('\n', end));
        let colours = editor.colours();
        let texts: Vec<_> = colours.iter().map(|(text, _)| text.as_str()).collect();
        assert_eq!(texts[..4], ["</ é🐉", "  火\0", "/>", "START"]);
        assert!(colours[..3].iter().all(|(_, colour)| colour == "comment"), "{colours:?}");
        assert_has(&colours, &[("\"🐉\"", "string"), ("12", "number")]);
    }
    editor.quit();
}

#[test]
fn a_file_that_is_not_text_does_no_harm() {
    let mut editor = Editor::new();
    editor.write("%PDF-1.7");
    assert_eq!(editor.colours(), []);
    editor.write(&program("say(\"é\");").chars().flat_map(|c| [c, '\0']).collect::<String>());
    editor.colours();
    editor.quit();
}
