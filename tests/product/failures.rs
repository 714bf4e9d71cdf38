//! What `ft2c run` adds to a run-time error: the statement's values, and the calls that led to it.

use crate::common::{Folder, Ran};

/// The lines of standard error after the error's own.
fn details(name: &str, text: &str) -> String {
    let Ran { stderr, .. } = Folder::with(name, text).ft2c(&["run", name]).ends_with(70, &[]);
    let (_, error) = stderr.split_once(": runtime error: ").unwrap();
    error.split_once('\n').unwrap().1.to_owned()
}

#[test]
fn an_error_shows_its_values_and_its_calls() {
    let text = r#"START
tower Hero { rope name; hover luck; coin alive; rune mark; clock hp; };
Hero party[3];
quest average(clock total, clock count, Hero h) {
    total += 1;
    clock i = 1, j = 9;
    return (total + party[i]@hp) / count + party[j]@hp;
}
quest report(rope title) {
    Hero me;
    me@name = "Wren\n";
    me@mark = 'w';
    return average(17, 0, me);
}
PAUSE():
    say(report(join("Round ", 1)));
PLAY END"#;
    let expected = r#"    7 | return (total + party[i]@hp) / count + party[j]@hp;
      | where total = 18, i = 1, party[i]@hp = 0, count = 0, j = 9
in average(total = 17, count = 0, h = {name = "Wren\n", luck = 0.0, alive = tails, mark = 'w', ...}), called at game.ftn:13
   13 | return average(17, 0, me);
in report(title = "Round 1"), called at game.ftn:16
   16 | say(report(join("Round ", 1)));
"#;
    assert_eq!(details("game.ftn", text), expected);
}

#[test]
fn deep_recursion_is_folded() {
    let text = "START
quest clock down(clock n) {
    punch (n > 0) {
        return down(n - 1);
    }
    return 1 / n;
}
PAUSE():
    say(down(20000));
PLAY END";
    let expected = "    6 | return 1 / n;
      | where n = 0
in down(n = 0), called at game.ftn:4
    4 | return down(n - 1);
in down(n = 1), called at game.ftn:4
in down(n = 2), called at game.ftn:4
... 19997 more calls of down ...
in down(n = 20000), called at game.ftn:9
    9 | say(down(20000));
";
    assert_eq!(details("game.ftn", text), expected);
}

#[test]
fn a_call_that_has_returned_is_not_shown() {
    let text = "START
quest zero(clock n) { return n - n * 1; }
PAUSE():
    clock gold = 7;
    flight (gold / zero(gold) > 0) { gold--; }
PLAY END";
    let shown = details("game.ftn", text);
    assert!(shown.ends_with("where gold = 7\n"), "{shown}");
}

#[test]
fn each_companion_shows_its_own_values() {
    let programs = [
        ("a.let", "let x;\nprint(1 / x);", "where x = 0.0"),
        (
            "a.jypa",
            "function f(Integer n, String s) {\nprint(n + 1);\n}\nInteger none;\nf(none, \"a\");",
            "in f(n = null, s = \"a\"), called at a.jypa:5",
        ),
        (
            "a.pukimo",
            "define f(a, s) {\ndefine g(i) { return a[i]; }\nreturn g(2);\n}\nf([1], \"a\" + 1);",
            "where a = an array, i = 2\nin g(i = 2), called at a.pukimo:3",
        ),
        (
            "a.grid",
            "function f(coordinate c): int {\nreturn 1 / c.row\n}\nLayout(2, 2) {\nprint(f((0, 1)))\n}\n\
             gameLoop() {\ngameOver()\n}",
            "in f(c = (0,1)), called at a.grid:5\n    5 | print(f((0, 1)))\nin Layout(2, 2)",
        ),
    ];
    for (name, text, expected) in programs {
        let shown = details(name, text);
        assert!(shown.contains(expected), "{shown}");
    }
}

#[test]
fn values_are_those_that_the_statement_used() {
    let text = "START
clock gold = 5;
quest rob() { gold = 0; return gold; }
PAUSE():
    clock loot[3], i = 3;
    loot[i++] = 1;
PLAY END";
    assert!(details("game.ftn", text).ends_with("where i = 3\n"));
    let shown = details("game.ftn", &text.replace("loot[i++] = 1", "loot[0] = gold / rob()"));
    assert!(shown.ends_with("where gold = 5\n"), "{shown}");
}

#[test]
fn a_call_between_two_recursions_is_not_folded_away() {
    let text = "START
quest clock inner(clock n) { punch (n > 0) { return inner(n - 1); } return 1 / n; }
quest clock middle() { return inner(500); }
quest clock outer(clock n) { punch (n > 0) { return outer(n - 1); }
    return middle(); }
PAUSE(): say(outer(700)); PLAY END";
    let shown = details("game.ftn", text);
    for part in ["497 more calls of inner ...", "in middle()", "697 more calls of outer ..."] {
        assert!(shown.contains(part), "{shown}");
    }
}
