//! Repairs that need no knowledge of habits: add, remove or change one symbol.

use super::proposal::{DOUBTFUL, FAIR, LAST_RESORT, LIKELY, Repair, SURE};
use super::scene::Scene;
use crate::diagnostic::Code;
use crate::lang::syntax::tokens::{Token, TokenKind};
use crate::source::{is_unprintable, shortened};

/// Symbols that are typed for others, and what they may have been meant to be.
const SLIPS: &[(&str, &[&str])] = &[
    (";", &[",", ":"]),
    (",", &[";"]),
    (":", &[";", "="]),
    (".", &[",", ";"]),
    (")", &["]", "}"]),
    ("]", &[")", "}"]),
    ("}", &[")", "]", "{"]),
    ("(", &["{"]),
    ("[", &["(", "{"]),
    ("{", &["(", "["]),
];

/// The distance from an ASCII character to its full-width form, which Asian keyboards type.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// How far to look for the end of a body.
const BODY_TOKENS: usize = 1_000;

pub fn propose(scene: &Scene, repairs: &mut Vec<Repair>) {
    if let Some(previous) = scene.previous() {
        missing_semicolon(scene, repairs);
        missing_ending(scene, previous, repairs);
        missing_closers(scene, previous, repairs);
        missing_between(scene, previous, repairs);
    }
    repairs.extend(body_in_wrong_brackets(scene));
    for (index, token) in scene.nearest(2) {
        slips(scene, index, token, repairs);
    }
    repairs.extend(scene.nearest(1).filter_map(|(index, token)| extra(scene, index, token)));
    repairs.extend(scene.token(scene.failed).and_then(full_width));
}

fn quoted(token: Token) -> String {
    format!("`{}`", shortened(token.text, 30))
}

/// The last character of a token, which is where the eye should go for what is missing after it.
fn tip(token: Token) -> std::ops::Range<usize> {
    token.start + token.text.floor_char_boundary(token.text.len().saturating_sub(1))..token.end()
}

fn missing_semicolon(scene: &Scene, repairs: &mut Vec<Repair>) {
    let keyword = scene.word(0);
    let is_header = scene.dialect.counting_loops.contains(&keyword);
    for index in (scene.failed.saturating_sub(3).max(1)..=scene.failed).rev() {
        let Some(previous) = scene.token(index - 1) else { continue };
        let starts_statement =
            scene.token(index).is_some_and(|it| it.is_keyword() || it.text == "}");
        let cost = match () {
            () if scene.is_code_end(index) => LIKELY - 1,
            () if starts_statement || is_header => LIKELY + 1,
            () => FAIR + 1,
        };
        let message = match is_header {
            true => format!("a `;` is missing between the parts of this `{keyword}`"),
            false => "a `;` is missing at the end of this statement".to_owned(),
        };
        let repair = Repair::new(Code::MissingSymbol, cost, tip(previous), message);
        repairs.push(repair.advise("add `;`").insert(previous.end(), ";").detail());
    }
}

/// The `:` or `{` that ends a head.
fn missing_ending(scene: &Scene, previous: Token, repairs: &mut Vec<Repair>) {
    let keyword = scene.word(0);
    if scene.dialect.labels.contains(&keyword) {
        let message = format!("a `:` is missing at the end of this `{keyword}`");
        let repair = Repair::new(Code::MissingSymbol, LIKELY - 1, tip(previous), message);
        repairs.push(repair.advise("add `:`").insert(previous.end(), ":").detail());
        return;
    }
    let message = format!("the body of `{}` must be in braces", shortened(keyword, 30));
    let mut repair = Repair::new(Code::MissingSymbol, LIKELY, tip(previous), message).detail();
    let line = (scene.failed..scene.tokens.len()).take_while(|&index| !scene.is_line_end(index));
    if !line.clone().any(|index| matches!(scene.word(index), "{" | "}")) {
        let line = line.take_while(|&index| scene.word(index) != scene.dialect.else_word);
        let last = line.last().and_then(|index| scene.token(index)).filter(|it| it.text == ";");
        repair.afterthought = last.map(|last| (last.end()..last.end(), " }".into()));
    }
    let advice = "put the body between `{` and `}`";
    repairs.push(match scene.token(scene.failed) {
        Some(colon) if colon.text == ":" && scene.word(scene.failed + 1) != "{" => {
            Repair { place: colon.range(), ..repair }.advise(advice).write(" {")
        }
        _ => repair.advise(advice).insert(previous.end(), " {"),
    });
}

/// Closes the innermost brackets, and perhaps the statement with them.
fn missing_closers(scene: &Scene, previous: Token, repairs: &mut Vec<Repair>) {
    let mut closers = String::new();
    for opener in scene.open_brackets(scene.failed).into_iter().rev().take(4) {
        let closer = match opener.text {
            "(" => ')',
            "[" => ']',
            _ => '}',
        };
        closers.push(closer);
        let endings: &[&str] = if scene.is_line_end(scene.failed) { &["", ";"] } else { &[""] };
        for ending in endings {
            let message = format!("this `{}` is never closed", opener.text);
            let repair = Repair::new(Code::Unclosed, LIKELY + 1, opener.range(), message).guess();
            let added = format!("{closers}{ending}");
            repairs.push(repair.advise(format!("add `{added}`")).insert(previous.end(), added));
        }
    }
}

fn missing_between(scene: &Scene, previous: Token, repairs: &mut Vec<Repair>) {
    let (after, at) = (quoted(previous), previous.end());
    let next = scene.token(scene.failed);
    let missing = |cost, what: &str| {
        // What starts a line is more probably a new statement.
        let is_split =
            next.is_none_or(|it| it.starts_line) && scene.open_brackets(scene.failed).is_empty();
        let cost = cost + if is_split { SURE } else { 0 };
        Repair::new(
            Code::MissingSymbol,
            cost,
            previous.range(),
            format!("{what} is missing after {after}"),
        )
    };
    let space = if next.is_some_and(|next| next.start == at) { " " } else { "" };
    if scene.word(scene.failed) == "(" {
        repairs.push(
            missing(FAIR - 1, "an operator")
                .advise("to multiply, write `*`")
                .insert(at, format!(" *{space}")),
        );
    }
    repairs.push(missing(FAIR, "a comma").advise("add `,`").insert(at, format!(",{space}")));
    let has_assignment = scene.tokens[..scene.failed].iter().any(|token| token.text == "=");
    let is_target = previous.text == "]"
        || previous.is_name() && scene.dialect.foreign_word(previous.text).is_none();
    if is_target && !has_assignment {
        repairs.push(missing(FAIR, "`=`").advise("add it").insert(at, format!(" ={space}")));
    }
    repairs
        .push(missing(FAIR, "a `(`").advise("add it").insert(next.map_or(at, |it| it.start), "("));
    if previous.text == "=" {
        repairs.push(
            missing(FAIR, "a `{`").advise("add it").insert(next.map_or(at, |it| it.start), "{"),
        );
    }
    let third = scene.dialect.logic.map_or("*", |[and, ..]| and);
    let operator = missing(FAIR + 1, "an operator")
        .advise(format!("join the two values with one, such as `+`, `==` or `{third}`"));
    repairs.push(operator.insert(at, " + ").stopgap());
    let wants_name = scene.dialect.wants_name(previous.text);
    if wants_name {
        repairs.push(
            missing(FAIR + 1, "a name")
                .advise("write the name there")
                .insert(at, " unnamed ")
                .stopgap(),
        );
    }
    let value = missing(FAIR + 1, "a value").advise(match scene.dialect.quotes {
        Some(_) => "write a number, a name or some text there",
        None => "write a number or a name there",
    });
    let value = match (previous.text, scene.word(0)) {
        ("(", keyword) if scene.dialect.tests.contains(&keyword) => {
            missing(FAIR, "a condition").advise("write one, such as `hp > 0`")
        }
        _ => value,
    };
    if scene.is_line_end(scene.failed) {
        repairs.push(value.clone().insert(at, " 0;").stopgap());
    }
    repairs.push(value.insert(at, " 0 ").stopgap());
    let is_switch = scene.dialect.switches.contains(&previous.text);
    if is_switch || scene.dialect.tests.contains(&previous.text) {
        let what = if is_switch { "a value in parentheses" } else { "a condition" };
        let advice = if is_switch {
            "write one, such as `(choice)`"
        } else {
            "write one, such as `(hp > 0)`"
        };
        repairs.push(
            missing(FAIR, what)
                .advise(advice)
                .insert(at, format!(" ({}) ", scene.dialect.truth))
                .stopgap(),
        );
    }
}

/// `if (hp > 0) ( ... )`, where the two brackets are one mistake.
fn body_in_wrong_brackets(scene: &Scene) -> Option<Repair> {
    let opener = scene.token(scene.failed).filter(|it| matches!(it.text, "(" | "["))?;
    let (mut depth, mut has_statement) = (0usize, false);
    let closer =
        scene.dialect.tokens(&scene.text[opener.start..]).take(BODY_TOKENS).find(|token| {
            match token.text {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                other => has_statement |= other == ";",
            }
            depth == 0
        });
    let closer = closer.filter(|it| has_statement && it.text != "}")?;
    let message =
        format!("a body goes in braces, not between `{}` and `{}`", opener.text, closer.text);
    let repair = Repair::new(Code::Unexpected, LIKELY, opener.range(), message);
    let place = opener.start + closer.start..opener.start + closer.end();
    let afterthought = Some((place, "}".into()));
    Some(Repair { afterthought, ..repair.advise("write `{` and `}`").write("{").detail() })
}

fn slips(scene: &Scene, index: usize, token: Token, repairs: &mut Vec<Repair>) {
    let meant =
        SLIPS.iter().filter(|(typed, _)| *typed == token.text).flat_map(|(_, meant)| *meant);
    // A brace that starts a line is hardly a slip.
    // Nor is one that ends the line of a head.
    let opens_body = token.text == "{"
        && scene.is_line_end(index + 1)
        && index.checked_sub(1).is_some_and(|before| scene.word(before) == ")");
    for meant in meant.filter(|_| index > 0 && !token.starts_line && !opens_body) {
        let message = format!("this `{}` should be `{meant}`", token.text);
        let cost = if index == scene.failed { FAIR - 1 } else { FAIR + 1 };
        let repair = Repair::new(Code::Unexpected, cost, token.range(), message);
        repairs.push(repair.advise(format!("write `{meant}`")).write(*meant));
    }
}

fn extra(scene: &Scene, index: usize, token: Token) -> Option<Repair> {
    let first = token.text.chars().next()?;
    let is_unknown = token.kind == TokenKind::Symbol
        && !scene.dialect.symbols.iter().any(|it| it.contains(first));
    let is_doubled = token.text == scene.word_before(index);
    let shown = quoted(token);
    let (before, is_before_name) =
        (scene.word_before(index), scene.token(index + 1).is_some_and(|it| it.is_name()));
    let follows_variable =
        before.starts_with(char::is_lowercase) && !scene.dialect.is_type_word(before);
    let (code, cost, message) = match token.text {
        // Removing one brace would leave its partner without one.
        "{" | "}" if !is_doubled && scene.word(index + 1) != ";" => return None,
        // These would parse, but make one variable the type of the next, or give it the wrong type.
        "," if is_before_name && follows_variable && !scene.dialect.keywords.contains(&before) => {
            return None;
        }
        word if is_before_name && before == "," && scene.dialect.is_type_word(word) => return None,
        _ if token.kind == TokenKind::Unclosed || token.starts_line && !is_unknown => return None,
        _ if is_unknown
            && (is_unprintable(first) || first.is_whitespace() || first == '\u{ad}') =>
        {
            let message =
                format!("there is an invisible character here (U+{:04X})", u32::from(first));
            (Code::PastedCharacter, SURE, message)
        }
        _ if is_unknown => (Code::Unexpected, FAIR - 1, format!("{shown} has no meaning here")),
        ")" | "]" if scene.open_brackets(index).is_empty() => {
            (Code::ExtraSymbol, FAIR - 1, format!("this {shown} has nothing to close"))
        }
        _ if is_doubled => (Code::ExtraSymbol, FAIR - 1, format!("{shown} is written twice")),
        "," | ";" | ":" => (Code::ExtraSymbol, FAIR, format!("this {shown} is not needed")),
        _ if token.kind == TokenKind::Symbol || token.is_keyword() => {
            (Code::Unexpected, DOUBTFUL, format!("{shown} does not fit here"))
        }
        _ => (Code::Unexpected, LAST_RESORT - 2, format!("{shown} does not fit here")),
    };
    // A run of one stray character is one mistake.
    let run = scene.tokens[index..]
        .iter()
        .take_while(|it| it.text == token.text && (is_unknown || index == 0));
    let place = scene.range(index..index + run.count().max(1));
    Some(Repair::new(code, cost, place, message).advise("remove it").write(""))
}

fn full_width(token: Token) -> Option<Repair> {
    let plain = match token.text.chars().next()? {
        '\u{37e}' => ';',
        wide => char::from_u32(u32::from(wide).checked_sub(FULL_WIDTH_OFFSET)?)?,
    };
    let message = format!("{} only looks like `{plain}`", quoted(token));
    let repair = Repair::new(Code::PastedCharacter, SURE, token.range(), message);
    plain.is_ascii_punctuation().then(|| repair.advise("type the plain one").write(plain))
}
