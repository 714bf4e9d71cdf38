//! `ft2c explain`, as far as it can be tested without a browser. The rest is in `tests/browser`.

use std::fs;

use regex::Regex;
use serde_json::Value;

use crate::common::{Folder, Ran, is_program, program};
use crate::languages::{COMPANIONS, word_of_fighton};
use crate::{HELLO, assert_no_control_characters, games};

struct Page {
    html: String,
    data: Value,
}

impl Page {
    fn of(source: &str) -> Self {
        Self::named("game.ftn", source)
    }

    fn named(file: &str, source: &str) -> Self {
        let ran = Folder::with(file, source).ft2c(&["explain", file]);
        let html = ran.ends_with(0, &[]).stdout;
        let data = between(&html, r#"id="data">"#, "</script>");
        Self { data: serde_json::from_str(data).unwrap(), html }
    }

    /// The text of each line in a pane, with the source line that it belongs to.
    fn lines(&self, pane: &str) -> Vec<(Option<usize>, String)> {
        let end = if pane == "source" { "</section>" } else { "</details>\n    </div>" };
        let html = between(&self.html, &format!(r#"class="scroller" id="{pane}""#), end);
        let row = Regex::new(r#"(?:data-line="(\d+)".*?)?<code[^>]*>(.*)</code>"#).unwrap();
        let tag = Regex::new("<[^>]*>").unwrap();
        let entity = Regex::new(r"&#(\d+);").unwrap();
        let read = |found: regex::Captures| {
            let text = tag.replace_all(&found[2], "");
            let text = entity.replace_all(&text, |code: &regex::Captures| {
                char::from(code[1].parse::<u8>().unwrap()).to_string()
            });
            (found.get(1).map(|line| line.as_str().parse().unwrap()), text.into_owned())
        };
        row.captures_iter(html).map(read).collect()
    }

    /// The C that is lit for a source line.
    fn c_of(&self, line: usize) -> Vec<String> {
        let stand_in = &self.data["versions"]["checked"]["standIns"][line.to_string()];
        let line = stand_in.as_u64().map_or(line, |other| other as usize);
        let own = self.lines("checked").into_iter().filter(|(origin, _)| *origin == Some(line));
        own.map(|(_, text)| text.trim().to_owned()).collect()
    }

    /// It has exactly the source and the checked C, and the whole of each helper.
    fn assert_shows(&self, source: &str, c: &str) {
        assert_eq!(text_of(self.lines("source")).trim_end(), source.trim_end());
        assert_eq!(text_of(self.lines("checked")), c);

        let lines: Vec<_> = c.lines().collect();
        for helper in self.data["versions"]["checked"]["helpers"].as_array().unwrap() {
            let end = helper[1].as_array().unwrap().last().unwrap()[1].as_u64().unwrap() as usize;
            let last = lines[end - 1];
            let is_cut_short = last.ends_with('\\') || last.contains("__LINE__");
            let is_macro = last.starts_with("#define") || last.ends_with("while (0)");
            let is_whole = ["}", "#endif"].contains(&last) || is_macro && !is_cut_short;
            assert!(is_whole, "{helper} in:\n{c}");
        }
    }

    #[track_caller]
    fn assert_says(&self, version: &str, line: usize, phrase: &str) {
        let notes = self.data["versions"][version]["notes"][line.to_string()].to_string();
        assert!(notes.contains(phrase), "no {phrase:?} in {notes}");
    }
}

fn between<'t>(text: &'t str, start: &str, end: &str) -> &'t str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

fn text_of(lines: Vec<(Option<usize>, String)>) -> String {
    lines.into_iter().map(|(_, text)| text + "\n").collect()
}

#[test]
fn the_same_page_goes_to_a_file_or_to_standard_output() {
    let folder = games();
    let html = folder.ft2c(&["explain", "game.ftn"]).quiet_success().stdout;
    assert!(html.starts_with("<!DOCTYPE html>"), "{html}");
    assert_eq!(folder.ft2c(&["explain", "game.ftn", "-o", "game.html"]).quiet_success().stdout, "");
    assert_eq!(folder.read("game.html"), html);
    let piped = Ran::of(&mut folder.ft2c_command(&["explain", "-"]), HELLO.as_bytes());
    assert!(piped.quiet_success().stdout.contains("How &#60;stdin&#62; becomes C"));
}

#[test]
fn nothing_is_lost_to_a_slip() {
    let folder = games();
    folder.write("game", HELLO);
    folder.write("old.html", "precious");
    folder.ft2c(&["explain", "game", "-o", "./game"]).ends_with(2, &["is the input file"]);
    folder.ft2c(&["explain", "game.html", "-o", "game.ftn"]).ends_with(2, &["will not overwrite"]);
    let wrong = folder.ft2c(&["explain", "wrong.ftn", "-o", "old.html"]).ends_with(1, &[]);
    assert_eq!(wrong.stderr, folder.ft2c(&["check", "wrong.ftn"]).stderr);
    assert_eq!(folder.read("old.html"), "precious");
    assert_eq!([folder.read("game"), folder.read("game.ftn")], [HELLO, HELLO]);
}

#[test]
fn the_options_for_all_commands_apply() {
    let folder = Folder::with("game.ftn", program("say(abs(1));"));
    folder.ft2c(&["explain", "--strict", "game.ftn"]).ends_with(1, &[]);
    let html = folder.ft2c(&["explain", "--plain", "game.ftn"]).quiet_success().stdout;
    assert!(html.contains(r#"id="plain">"#) && html.contains(r#"id="checked" hidden>"#));
}

#[test]
fn a_page_shows_exactly_the_source_and_the_c_and_can_open_every_helper() {
    let hazards = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/hazards"));
    let mut count = 0;
    for path in hazards.unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_none_or(|extension| extension != "ftn") {
            continue;
        }
        let source = fs::read_to_string(&path).unwrap();
        let (folder, page) = (Folder::with("game.ftn", &source), Page::of(&source));
        assert_eq!(
            text_of(page.lines("textbook")),
            folder.ft2c(&["game.ftn", "--textbook"]).stdout
        );
        page.assert_shows(&source, &folder.ft2c(&["game.ftn"]).stdout);
        count += 1;
    }
    assert!(count > 10);
}

#[test]
fn the_authors_text_is_never_markup() {
    let text = "</script><!--<script><img src=x onerror=alert(1)>";
    let page = Page::of(&program(&format!("rope r = \"{text}\"; $ {text} \x1b\u{202e}")));
    assert_eq!(page.html.matches("<script").count(), 2);
    assert_eq!(page.html.matches("</script").count(), 2);
    assert!(!page.html.contains("<!--") && !page.html.contains("<img"));
    assert!(page.lines("source")[2].1.contains(text));
    assert_no_control_characters(&page.html);
}

#[test]
fn each_part_of_a_bag_has_its_own_c() {
    let page = Page::of(&program(
        r#"rope r; listen(r);
        bag (r) {
            item "a":
            item "b":
                say("early");
                quit;
            potion:
                say("late");
        }
        bag (length(r)) {
            item 1: say("one");
        }"#,
    ));
    let first_test = [r#"if (strcmp(r, "a") == 0 || strcmp(r, "b") == 0) {"#];
    [4, 5, 6].into_iter().for_each(|line| assert_eq!(page.c_of(line), first_test));
    assert!(page.c_of(8).is_empty());
    assert_eq!([page.c_of(9), page.c_of(11), page.c_of(14)], [["} else {"], ["}"], ["}"]]);
    page.assert_says("checked", 4, "`strcmp`");
    page.assert_says("checked", 8, "This `quit` needs no C");
    page.assert_says("checked", 11, "ends the `bag` that starts on line 4");
}

#[test]
fn phrases_and_comments_of_several_lines_are_followed() {
    let page = Page::of(&program(
        "</ one\ntwo />\npunch (roll(1, 2) == 1)\n{\nsay(1);\n}\nultimate\n{\nsay(2);\n}",
    ));
    assert_eq!([page.c_of(3), page.c_of(4)], [["/* one"], ["two */"]]);
    assert_eq!(page.c_of(6), page.c_of(5));
    [8, 9, 10].into_iter().for_each(|line| assert_eq!(page.c_of(line), ["} else {"]));
    page.assert_says("checked", 1, "C needs nothing");
}

#[test]
fn the_notes_give_the_reason_for_that_very_line() {
    let page = Page::of(
        "START
        clock count;
        quest next() { count++; return count; }
        PAUSE():
            clock register; listen(register);
            clock hits[3];
            say(hits[register]);
            sprint (clock i = 0; i < 3; i++) { hits[i] = 1; }
            say(next(), next());
            clock unused;
        PLAY END",
    );
    page.assert_says("checked", 5, "`register` is called `register_`");
    page.assert_says("checked", 7, "`register` is called `register_`");
    page.assert_says("checked", 7, "`checked_index` tests it");
    page.assert_says("textbook", 7, "Textbook C does not check");
    page.assert_says("checked", 8, "The index `i` needs no check");
    page.assert_says("checked", 9, "in any order");
    assert!(page.data["warnings"]["10"][0].as_str().unwrap().contains("`unused`"));
}

#[test]
fn what_the_passes_add_is_not_put_down_to_the_author() {
    let page = Page::of(
        "START
        clock n;
        quest next() { n++; return n; }
        PAUSE():
            n += next();
            take {
                clock row[n];
                row[0] = n;
                punch (row[0] == 1) { skip; }
            } flight (next() + n < 8);
            flight (n < 9) {
                clock row[n++];
                say(row[0]);
            }
        PLAY END",
    );
    page.assert_says("checked", 5, "takes the old value first");
    let notes = page.data["versions"]["checked"]["notes"].to_string();
    assert!(!notes.contains("`take` is C's") && !notes.contains("``"), "{notes}");
    assert_eq!(page.c_of(14), ["free(row);", "}"]);
}

#[test]
fn a_long_sum_is_explained_once() {
    let page = Page::of(&program("clock n; listen(n);\nsay(n * n * n + n);"));
    let count = |version: &str, phrase: &str| {
        page.data["versions"][version]["notes"]["4"].to_string().matches(phrase).count()
    };
    assert_eq!([count("checked", "cannot prove"), count("textbook", "C does not check")], [1, 1]);
}

#[test]
fn a_companions_page_speaks_only_of_its_own_c() {
    let helper = Regex::new(r"`([a-z]+_[a-z_]+)`").unwrap();
    for sample in COMPANIONS {
        let cases = format!("{}/tests/cases/{}", env!("CARGO_MANIFEST_DIR"), sample.extension);
        let paths = fs::read_dir(cases).unwrap().map(|entry| entry.unwrap().path());
        let sources =
            paths.filter(|path| is_program(path)).map(|it| fs::read_to_string(it).unwrap());
        let sources: Vec<_> = sources.filter(|source| !source.contains("ERROR:")).collect();
        assert!(!sources.is_empty(), "{}", sample.name);
        for source in sources {
            let (file, page) = (sample.file(), Page::named(&sample.file(), &source));
            let c = Folder::with(&file, &source).ft2c(&[&file]).stdout;
            page.assert_shows(&source, &c);
            assert!(
                page.html.contains(r#""Kind of C" hidden>"#)
                    && !page.html.contains(r#"id="textbook""#)
            );

            let notes = page.data["versions"]["checked"]["notes"].to_string();
            assert!(!notes.contains("``"), "{notes}");
            for name in helper.captures_iter(&notes) {
                assert!(c.contains(&name[1]), "no {} in the C of:\n{source}", &name[1]);
            }
            if word_of_fighton(&source).is_none() {
                assert_eq!(word_of_fighton(&format!("{notes}{c}")), None, "{source}");
            }
        }
    }
}

#[test]
fn a_repeated_block_is_shown_with_its_count() {
    let source = "let n;\nread(n);\n{\nprint(n ^ 2 / 0);\n} ^^ n + 1;\nif (n) { print(n); }\n";
    let page = Page::named("game.let", source);
    assert!(page.c_of(3)[0].starts_with("for ("), "{:?}", page.c_of(3));
    page.assert_says("checked", 1, "gathered in `main`");
    page.assert_says("checked", 4, "no operator for a power");
    page.assert_says("checked", 4, "divides by zero");
    page.assert_says("checked", 5, "`checked_count` turns a number into a count");
    page.assert_says("checked", 6, "compares this one with zero");
    let c = Folder::with("game.let", source).ft2c(&["--annotate", "game.let"]).stdout;
    assert!(c.contains("// 3| {\n    // 5| } ^^ n + 1\n    for ("), "{c}");
    assert_eq!(c.matches("// 5|").count(), 1, "{c}");
}

#[test]
fn a_companions_types_are_coloured_and_explained() {
    let page = Page::named(
        "game.jypa",
        "Integer rope;\nfunction shout(String word) {\nprint(word + 0.5);\n}\nshout(\"a\");\nprint(rope);\n",
    );
    let is_type = |name: &str| page.html.contains(&format!(r#"<span class="type">{name}</span>"#));
    assert_eq!(["string", "maybe_integer", "rope"].map(is_type), [true, true, false]);
    page.assert_says("checked", 1, "`is_null`");
    page.assert_says("checked", 3, "`double_repr` writes a number");
    page.assert_says("checked", 3, "ends the line");
    assert_eq!(page.c_of(5), [r#"shout("a");"#]);
}

#[test]
fn closures_and_counting_are_explained() {
    let source = "define maker(word) {\nvar text = word + 1;\ndefine grow() {\ntext = text + word;\n}\n\
                  return grow;\n}\nmaker(\"a\")();\nvar zone = SafariZone();\n\
                  explore(zone) {\nwhile (true) {\nrun;\n}\n}\n";
    let page = Page::named("game.pukimo", source);
    page.assert_says("checked", 2, "a member of the struct `maker_scope`");
    page.assert_says("checked", 3, "through the pointer `outer`");
    page.assert_says("checked", 3, "points to `call_grow`");
    page.assert_says("checked", 4, "`value_set` counts");
    page.assert_says("checked", 6, "`value_hand_over` makes the caller");
    page.assert_says("checked", 8, "`value_discard` lets go");
    page.assert_says("checked", 13, "sets a flag");
    assert!(!page.html.contains("string_keep") && !page.html.contains("is C's `struct`"));
}

#[test]
fn the_switch_offers_textbook_c_unless_plain_c_is_asked_for() {
    let folder = games();
    for (flags, offered, shown) in [
        (&[][..], "textbook", "checked"),
        (&["--textbook"], "textbook", "textbook"),
        (&["--plain"], "plain", "plain"),
    ] {
        let html = folder.ft2c(&[&["explain", "game.ftn"], flags].concat()).quiet_success().stdout;
        assert_eq!(html.matches(r#"name="version""#).count(), 2);
        assert!(html.contains(&format!(r#"name="version" value="{offered}""#)));
        assert!(html.contains(&format!(r#"value="{shown}" autocomplete="off" checked"#)));
    }
}
