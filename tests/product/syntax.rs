//! `ft2c tokens` and `ft2c tree`.

use serde_json::{Value, json};

use crate::common::{Folder, Ran, program};
use crate::{assert_no_control_characters, games};

const FORMS: [&[&str]; 5] = [
    &["tokens"],
    &["tokens", "--format", "json"],
    &["tree"],
    &["tree", "--format", "json"],
    &["tree", "--format", "svg"],
];

fn shown(form: &[&str], source: &str) -> Ran {
    Folder::with("game.ftn", source).ft2c(&[form, &["game.ftn"]].concat())
}

#[test]
fn the_table_has_the_definitions_names() {
    let source = "START $ hi\nPAUSE():\nx = ~5 -~ 2.5 OR heads; </ a\n  b />\nPLAY END";
    let expected = "\
Position  Text       Token
1:1       START      START
1:7       $ hi       comment
2:1       PAUSE      PAUSE
2:6       (          (
2:7       )          )
2:8       :          :
3:1       x          id
3:3       =          =
3:5       ~5         clocklit
3:8       -          -
3:9       ~          ~
3:11      2.5        hoverlit
3:15      OR         OR
3:18      heads      coinlit
3:23      ;          ;
3:25      </ a b />  comment
5:1       PLAY       PLAY
5:6       END        END
";
    assert_eq!(shown(&["tokens"], source).quiet_success().stdout, expected);
}

#[test]
fn json_places_count_characters_however_long_the_line() {
    let rope = format!("\"{}\"", "é剣".repeat(100));
    let source = program(&format!("\tsay({rope}, ~5);"));
    let token = json!({
        "token": "clocklit", "text": "~5", "line": 3, "column": 210, "end_line": 3, "end_column": 212,
    });
    assert_eq!(shown(FORMS[1], &source).quiet_success().json_lines()[9], token);
    let node = json!({
        "kind": "clocklit", "text": "~5", "line": 3, "column": 210, "end_line": 3, "end_column": 212,
        "children": [],
    });
    let tree = shown(FORMS[3], &source).quiet_success().json_lines().remove(0);
    assert_eq!((&tree["kind"], &tree["text"]), (&json!("program"), &Value::Null));
    assert_eq!(tree["children"][0]["children"][0]["children"][1], node);
}

#[test]
fn the_tree_shows_precedence_and_needs_no_declarations() {
    let source = program("punch (NOT a == b) { p@hp[i++] -= (1 + 2) * ~f(3); } ultimate { quit; }");
    let expected = "\
program
└─ PAUSE
   └─ punch
      ├─ condition
      │  └─ binary ==
      │     ├─ unary NOT
      │     │  └─ id a
      │     └─ id b
      ├─ body
      │  └─ assign -=
      │     ├─ index
      │     │  ├─ member hp
      │     │  │  └─ id p
      │     │  └─ postfix ++
      │     │     └─ id i
      │     └─ binary *
      │        ├─ binary +
      │        │  ├─ clocklit 1
      │        │  └─ clocklit 2
      │        └─ unary ~
      │           └─ call f
      │              └─ clocklit 3
      └─ ultimate
         └─ body
            └─ quit
";
    assert_eq!(shown(&["tree"], &source).quiet_success().stdout, expected);
}

#[test]
fn a_mistake_of_grammar_leaves_the_tokens_but_no_tree() {
    let source = program("say(1)");
    assert!(shown(&["tokens"], &source).ends_with(1, &["E102"]).stdout.contains("clocklit"));
    for form in &FORMS[2..] {
        assert_eq!(shown(form, &source).ends_with(1, &["E102"]).stdout, "");
    }
}

#[test]
fn a_wrong_token_leaves_only_its_message() {
    let long_name = "n".repeat(26);
    for wrong in ["#", "\"open", "'ab'", "\"\\q\"", "12345678901", "2x", "</ open", "é", &long_name]
    {
        let ran = shown(&["tokens"], &program(&format!("say({wrong});")));
        assert_eq!(ran.ends_with(1, &["game.ftn:3:"]).stdout, "", "{wrong}");
    }
    for form in FORMS {
        assert_eq!(shown(form, "%PDF-1.7").ends_with(1, &["E001"]).stdout, "");
        games().ft2c(&[form, &["absent.ftn"]].concat()).ends_with(2, &["no such file"]);
    }
}

#[test]
fn the_programs_text_stays_text() {
    let source = program("say(\"</text>&\x1b[2J\u{9b}\u{202e}\u{ffff}\"); $ \x07\t.");
    for form in FORMS {
        assert_no_control_characters(&shown(form, &source).quiet_success().stdout);
    }
    let picture = shown(FORMS[4], &source).stdout;
    assert_eq!(picture.matches("<text ").count(), 4);
    assert_eq!(picture.matches("</text>").count(), 4);
    assert!(picture.starts_with("<svg ") && !picture.contains('\u{ffff}'), "{picture}");
}

#[test]
fn the_output_for_a_deep_tree_stays_in_proportion() {
    let source = program(&format!("say(1{});", "+1".repeat(1990)));
    for form in FORMS {
        assert!(shown(form, &source).quiet_success().stdout.len() < 300 * source.len());
    }
}
