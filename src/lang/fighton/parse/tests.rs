//! The messages themselves are tested by the programs in `tests/cases/mistakes`.

use super::{DIALECT, Fighton, Pair, Rule, parse, tree};
use crate::diagnostic::{Diagnostic, Report};
use crate::lang::fighton::ast::{Initialiser, Item, Program, Statement, StatementKind};
use crate::lang::syntax::ast::Choice;
use crate::lang::syntax::{grammar, testing};
use crate::limits;
use crate::source::{Source, Trivia};

/// Every kind of phrase.
const SAMPLE: &str = r#"START
    STOCK clock SIZE = 2, ROWS[2][1] = {{1}, {~2}};
    tower Hero { rope name; hover reach[SIZE]; };
    quest coin beats(Hero a, clock b) {
        return NOT (a@reach[0] < 1.5) AND b != 2 OR tails;
    }
    PAUSE():
        tower Hero lead;
        listen(lead@name);
        sprint (clock i = 0; i <= SIZE; i++) {
            punch (beats(lead, i)) { skip; } kick (i % 2 == 0) { quit; } ultimate { i += 1; }
        }
        bag ('\n') {
            item 'a': say("a\t", 1);
            potion: flight (heads) { return; }
        }
        take { } flight (tails);
    PLAY
END"#;

#[test]
fn accepts_exactly_what_the_program_rule_matches() {
    let words: Vec<&str> = DIALECT.tokens(SAMPLE).map(|token| token.text).collect();
    let mut accepted = 0;
    for at in 0..words.len() {
        let (next, other) = ((at + 1) % words.len(), words[at * 37 % words.len()]);
        for mutation in 0..4 {
            let mut words = words.clone();
            match mutation {
                0 => words[at] = "",
                1 => words.swap(at, next),
                2 => words.insert(at, words[at]),
                _ => words[at] = other,
            }
            accepted += usize::from(assert_agrees_with_grammar(&words.join(" ")));
        }
    }
    assert!(accepted > 10, "the mutations should include valid programs");
}

#[test]
fn nests_phrases_as_the_program_rule_does() {
    let phrases: Vec<&str> = SAMPLE.split_inclusive(['\n', '{', '}', ';', ':']).collect();
    for from in 0..phrases.len() {
        for to in (from % 7..phrases.len()).step_by(7) {
            let mut moved = phrases.clone();
            let phrase = moved.remove(from);
            moved.insert(to, phrase);
            assert_agrees_with_grammar(&moved.concat());
        }
    }
}

#[test]
fn a_phrase_is_the_same_wherever_the_first_look_at_it_ends() {
    let endings = [
        "\"some longer text, to be cut\");",
        "</ a longer comment, to be cut /> 1);",
        "1 ? 2);",
        "'\\n');",
    ];
    for (ending, padding) in endings.iter().flat_map(|it| (340..410).map(move |n| (it, n))) {
        let text = format!("say(1,{}{ending}{}", " ".repeat(padding), "\n".repeat(99));
        let length = |pair: Pair| pair.as_str().len();
        assert_eq!(
            grammar::phrase::<Fighton>(&text).map(length),
            grammar::matched::<Fighton, _>(Rule::phrase, &text).map(length)
        );
    }
}

#[test]
fn the_dialect_agrees_with_the_grammar() {
    testing::check_dialect(DIALECT, include_str!("../grammar.pest"));
}

#[test]
fn space_is_the_same_between_phrases_and_inside_them() {
    for c in ('\0'..='\u{3100}').chain(['\u{feff}']).filter(|&c| c != '$') {
        let is_space = !grammar::leading_space(&c.to_string()).is_empty();
        assert_eq!(
            grammar::matched::<Fighton, _>(Rule::take_head, &format!("take{c}{c}{{")).is_ok(),
            is_space || c == '{',
            "{c:?}"
        );
    }
}

#[test]
fn operators_bind_as_the_precedence_table_says() {
    for (written, meant) in [
        ("a = b += c OR d AND e;", "(= a (+= b (OR c (AND d e))))"),
        ("NOT a == b < c + d * ~e;", "(== (NOT a) (< b (+ c (* d (~ e)))))"),
        ("a - b - c / d % e;", "(- (- a b) (% (/ c d) e))"),
        ("~a@b[c]++;", "(~ (++ (index (b a) c)))"),
    ] {
        let program = tree(&Source::new("test.ftn", in_main(written))).0.unwrap();
        assert_eq!(testing::s_expression(&program.children[0].children[0]), meant);
    }
}

#[test]
fn comments_keep_their_places() {
    let statements = main_statements("$ a\n\n\nsay(1, </ b /> 2);  $ c\n  </ d\n     e />\nquit;");
    assert_eq!(
        outline(&statements),
        ["after: a", "", " b ", "code", "after: c", " d\n   e ", "code"]
    );
}

#[test]
fn a_comment_after_a_list_entry_stays_with_it() {
    let statements = main_statements("clock a[2] = {\n1,  $ one\n$ above\n2  $ two\n};");
    assert_eq!(outline(&statements), [" above", "code"]);
    let StatementKind::Declaration(declaration) = &statements[1].kind else { panic!() };
    let Some(Initialiser::List(entries, _)) = &declaration.declarators[0].initialiser else {
        panic!()
    };
    let comments: Vec<_> = entries.iter().map(|it| &*it.comment.as_ref().unwrap().text).collect();
    assert_eq!(comments, [" one", " two"]);
    assert!(entries.iter().all(|entry| entry.starts_line));
}

#[test]
fn a_comment_above_an_item_introduces_it_unless_it_marks_a_fallthrough() {
    let text = "bag (1) {\n item 1:  $ a\n  quit;\n  $ b\n $ falls\n\n $ c\n item 2:\n}";
    let StatementKind::Bag(bag) = &main_statements(text)[0].kind else { panic!() };
    assert_eq!(outline(&bag.items[0].body.statements), ["after: a", "code", " b", " falls"]);
    assert_eq!(outline(&bag.items[1].trivia), ["", " c"]);
}

#[test]
fn a_comment_before_a_kick_goes_into_its_body_unless_it_trails_a_brace() {
    let text = "punch (a) {\n}  $ b\n\n$ c\nkick (d) {  $ e\n}";
    let StatementKind::Punch(Choice { arms, .. }) = &main_statements(text)[0].kind else {
        panic!()
    };
    assert_eq!(outline(&arms[0].1.statements), [" b"]);
    assert_eq!(outline(&arms[1].1.statements), ["after: e", " c"]);
}

#[test]
fn each_limit_is_allowed_and_one_more_is_refused() {
    let errors = |text: &str| parsed(&in_main(text)).1;
    let nested = ["a = «(»1«)»;", "«f(»1«)»;", "clock a = «{»«}»;", "«flight (a) {»«}»"];
    testing::check_limits(errors, &nested, &["say(«~»1);", "a«@b»;", "«a = »1;"]);
    testing::check_limit(errors, "say((1«+1»)+1);", limits::OPERATOR_CHAIN - 1, "E005");
}

#[test]
fn an_overlong_statement_or_comment_is_refused() {
    let long = "x".repeat(limits::STATEMENT_BYTES);
    for text in [format!("say(\"{long}\");"), format!("$ {long}"), format!("</ {long} />")] {
        let (program, errors) = parsed(&in_main(&text));
        assert_eq!(errors.iter().map(Diagnostic::code).collect::<Vec<_>>(), ["E003"]);
        assert!(program.recovery.is_cut_short);
    }
}

fn parsed(text: &str) -> (Program, Vec<Diagnostic>) {
    let (source, mut report) = (Source::new("test.ftn", text.to_owned()), Report::default());
    (parse(&source, &mut report), report.finish(&source))
}

/// Asserts that the parser and the `program` rule agree. Returns whether the rule matches.
fn assert_agrees_with_grammar(text: &str) -> bool {
    let (matches, errors) =
        (grammar::matched::<Fighton, _>(Rule::program, text).is_ok(), parsed(text).1);
    // A typo that happens to parse, such as `name a;`, may be reported early.
    let is_typo = |error: &Diagnostic| matches!(error.code(), "E105" | "E106");
    assert!(errors.is_empty() == matches || errors.iter().any(is_typo), "{text}\n{errors:?}");
    matches
}

fn in_main(statements: &str) -> String {
    format!("START PAUSE(): {statements}\nPLAY END")
}

fn main_statements(text: &str) -> Vec<Statement> {
    let (mut program, errors) = parsed(&in_main(text));
    assert!(errors.is_empty(), "{errors:?}");
    let Some(Item::Pause(body)) = program.items.pop() else { panic!() };
    body.statements
}

fn outline(statements: &[Statement]) -> Vec<String> {
    let line = |statement: &Statement| match &statement.kind {
        StatementKind::Trivia(Trivia::BlankLine) => String::new(),
        StatementKind::Trivia(Trivia::Comment(it)) if it.is_trailing => {
            format!("after:{}", it.text)
        }
        StatementKind::Trivia(Trivia::Comment(it)) => it.text.to_string(),
        _ => "code".to_owned(),
    };
    statements.iter().map(line).collect()
}
