//! Hover, definition, completion and symbols.

use serde_json::{Value, json};

use super::client::Editor;
use crate::common::program;

const GAME: &str = r#"START
    STOCK clock SIZE = 2 * 2;
    STOCK rope TITLES[2] = {"Sir", "Dame"};
    clock hp = 1;  $ of the <boss>

    </ One of us. />
    tower Hero {
        rope name;
        clock hp, pack[SIZE][3];
    };
    Hero party[SIZE];

    $ Not about it.

    $ Half of it,
    $ and never less.
    quest half(clock hp) {
        return later(hp) / 2.0;
    }

    quest later(clock amount) {
        punch (amount > 0) {
            clock hp = hp + amount;
            return hp;
        }
        return hp;
    }

    PAUSE():
        clock rolls[roll(1, 6)];
        sprint (clock i = 0; i < SIZE; i++) {
            party[i]@hp = party[i]@pack[0][rolls[0]];
        }
        bag (hp) {
            item 1:
                rope word = TITLES[0];
                say(word, half(hp));
                quit;

            potion:
                quit;
        }
    PLAY
END
"#;

/// The game with a change to the one place that has the `old` text.
fn game_with(old: &str, new: &str) -> String {
    assert_eq!(GAME.matches(old).count(), 1, "{old}");
    GAME.replace(old, new)
}

fn game_at(marked: &str) -> String {
    game_with(&marked.replace('‸', ""), marked)
}

#[test]
fn hover_explains_each_kind_of_word() {
    let mut editor = Editor::new();
    assert_eq!(editor.diagnose(GAME), [] as [Value; 0]);
    let places = [
        "i < ‸SIZE",
        "= TIT‸LES",
        "bag (hp‸)",
        "= ‸party",
        "@‸pack",
        "[‸rolls",
        "; ‸i++",
        "(‸amount >",
        "‸Hero party",
        ", ‸half",
        "quest ‸later",
        "[‸roll(",
        "‸sprint",
        "‸PAUSE",
        "]‸@hp",
    ];
    let hovers = places.map(|place| {
        let hover = editor.ask_in("hover", &game_at(place));
        assert_eq!(hover["contents"]["kind"], "markdown");
        let (word, text) = (editor.covered(&hover["range"]), &hover["contents"]["value"]);
        format!("== {word}\n{}\n", text.as_str().unwrap())
    });
    insta::assert_snapshot!(hovers.concat());
    for place in ["\"S‸ir", "the <b‸oss", "/ 2‸.0", "‸    PLAY"] {
        assert_eq!(editor.ask_in("hover", &game_at(place)), Value::Null, "{place}");
    }
}

#[test]
fn definition_follows_the_rules_of_scope() {
    let mut editor = Editor::new();
    for (used, declared) in [
        ("later(‸hp)", "half(clock ‸hp"),
        ("= ‸hp + amount", "clock ‸hp = 1"),
        ("    return ‸hp;\n        }", "clock ‸hp = hp"),
        ("}\n        return ‸hp", "clock ‸hp = 1"),
        ("@‸hp", "clock ‸hp, pack"),
        ("return ‸later", "quest ‸later"),
        ("‸Hero party", "tower ‸Hero"),
        ("= party[‸i]", "clock ‸i ="),
        ("rope ‸word", "rope ‸word"),
    ] {
        let found = editor.ask_in("definition", &game_at(used));
        let expected = editor.position(game_at(declared).find('‸').unwrap());
        assert_eq!(found["range"]["start"], expected, "{used}");
    }
    for place in ["[‸roll(", "‸sprint", "‸PAUSE"] {
        assert_eq!(editor.ask_in("definition", &game_at(place)), Value::Null, "{place}");
    }
}

#[test]
fn a_name_before_a_parenthesis_is_a_quest() {
    let mut editor = Editor::new();
    let text = "START quest max(clock a) { return a; }\nPAUSE(): clock max, min; say(?); PLAY END";
    for (used, signature) in [
        ("‸max(max)", "quest clock max(clock a)"),
        ("max(‸max)", "clock max"),
        ("‸min(min, 1)", "quest min(a, b)"),
    ] {
        let hover = editor.ask_in("hover", &text.replace('?', used));
        assert_eq!(hover["contents"]["value"].as_str().unwrap().lines().nth(1), Some(signature));
    }
    let offers = editor.offers(&text.replace('?', "‸"));
    assert_eq!(offers.iter().filter(|label| *label == "max").count(), 2);
}

#[test]
fn completion_offers_what_is_in_scope() {
    let mut editor = Editor::new();
    for (place, present, absent) in [
        ("return ‸later", "hp later SIZE Hero party sprint heads roll", "amount rolls name @"),
        ("    return ‸hp;\n        }", "hp amount", "i"),
        ("i < ‸SIZE", "i rolls", "word"),
        ("‸bag (", "rolls", "i word"),
        ("= ‸TITLES", "TITLES", "word"),
        ("quit;\n‸\n", "word", "i"),
        ("potion:‸", "rolls", "word"),
        ("= ‸2 * 2", "half", "SIZE hp Hero"),
    ] {
        let offers = editor.offers(&game_at(place));
        let count = |word| offers.iter().filter(|label| *label == word).count();
        assert!(present.split(' ').all(|word| count(word) == 1), "{place}: {offers:?}");
        assert!(absent.split(' ').all(|word| count(word) == 0), "{place}: {offers:?}");
    }
}

#[test]
fn completion_after_the_member_sign_offers_only_members() {
    let mut editor = Editor::new();
    for line in [
        "party[i]@‸",
        "party[i]@na‸",
        "party[party[0]@pack[i][1]] @ ‸",
        "say(1, party[i]@‸",
        "say(party[i]@‸);",
        "punch (party[i]@‸) {}",
        "Hero i; i@‸",
        "party[party[0]@‸]",
    ] {
        let text = game_with("i++) {\n", &format!("i++) {{\n            {line}\n"));
        assert_eq!(editor.offers(&text), ["name", "hp", "pack"], "{line}");
    }
}

#[test]
fn completion_is_quiet_where_no_known_word_can_go() {
    let mut editor = Editor::new();
    let lines = [
        "say(\"a‸\");",
        "say(\"me@‸",
        "$ a‸",
        "</ a\nb‸ />",
        "clock h‸",
        "clock n; n@‸",
        "say(1‸);",
    ];
    for line in lines {
        assert_eq!(editor.offers(&program(line)), [""; 0], "{line}");
    }
}

#[test]
fn symbols_are_nested_in_source_order() {
    fn outline(symbols: &Value) -> String {
        let one = |symbol: &Value| match outline(&symbol["children"]) {
            inside if inside.is_empty() => symbol["name"].as_str().unwrap().to_owned(),
            inside => format!("{}({inside})", symbol["name"].as_str().unwrap()),
        };
        symbols.as_array().unwrap().iter().map(one).collect::<Vec<_>>().join(" ")
    }
    let mut editor = Editor::new();
    editor.write(GAME);
    let symbols = editor.ask("documentSymbol", json!({}));
    assert_eq!(
        outline(&symbols),
        "SIZE TITLES hp Hero(name hp pack) party half(hp) later(amount hp) PAUSE(rolls i word)"
    );
    assert_eq!(symbols[5]["detail"], "quest hover half(clock hp)");
    assert!(editor.covered(&symbols[5]["range"]).ends_with("2.0;\n    }"));
}

#[test]
fn a_simple_editor_gets_plain_text_and_a_flat_list() {
    let mut editor = Editor::with(&[], json!({}));
    let contents = &editor.ask_in("hover", &game_at("bag (‸hp)"))["contents"];
    assert_eq!(contents["kind"], "plaintext");
    assert!(contents["value"].as_str().unwrap().starts_with("clock hp\n\nof the <boss>\n"));
    let member = &editor.ask("documentSymbol", json!({}))[4];
    assert_eq!(editor.covered(&member["location"]["range"]), "rope name");
    assert_eq!(member["containerName"], "Hero");
}
