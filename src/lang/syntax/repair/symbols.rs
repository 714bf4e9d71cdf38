//! Single-token repairs: insert, delete or substitute one symbol.

use std::ops::Range;

use super::proposal::{DOUBTFUL, FAIR, LAST_RESORT, LIKELY, Repair, SURE};
use super::window::TokenWindow;
use crate::diagnostic::Code;
use crate::lang::syntax::tokens::{Token, TokenKind};
use crate::source::{is_unprintable, shortened};

/// Symbols that are typed by mistake, each with those that may have been meant.
const TYPOS: &[(&str, &[&str])] = &[
    (";", &[",", ":"]),
    (",", &[";"]),
    (":", &[";", "="]),
    (".", &[",", ";"]),
    // On a US keyboard, `)` is Shift and `0`.
    ("0", &[")"]),
    (")", &["]", "}"]),
    ("]", &[")", "}"]),
    ("}", &[")", "]", "{"]),
    ("(", &["{"]),
    ("[", &["(", "{"]),
    ("{", &["(", "["]),
];

/// How far to look for the end of a body.
const BODY_TOKENS: usize = 1_000;

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    if let Some(previous) = window.previous() {
        missing_semicolon(window, repairs);
        missing_ending(window, previous, repairs);
        missing_closers(window, previous, repairs);
        missing_between(window, previous, repairs);
    }
    repairs.extend(body_in_wrong_brackets(window));
    repairs.extend(early_semicolon(window));
    for (index, token) in window.nearest(2) {
        substitutions(window, index, token, repairs);
    }
    repairs.extend(window.nearest(1).filter_map(|(index, token)| extra(window, index, token)));
}

fn quoted(token: Token) -> String {
    format!("`{}`", shortened(token.text, 30))
}

/// The last character of a token, at which an error points if something is missing after it.
fn last_character(token: Token) -> Range<usize> {
    token.start + token.text.floor_char_boundary(token.text.len().saturating_sub(1))..token.end()
}

fn missing_semicolon(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    let keyword = window.word(0);
    let is_header = window.dialect.for_keywords.contains(&keyword);
    for index in (window.failed.saturating_sub(3).max(1)..=window.failed).rev() {
        let Some(previous) = window.token(index - 1) else { continue };
        let starts_statement =
            window.token(index).is_some_and(|it| it.is_keyword || it.text == "}");
        // What has a `{` after it on its line is meant to open a body.
        let cost = if window.token(index).is_some_and(|it| it.text == "{" && !it.starts_line) {
            DOUBTFUL
        } else if window.is_code_end(index) {
            LIKELY - 1
        } else if starts_statement || is_header {
            LIKELY + 1
        } else {
            FAIR + 1
        };
        let message = if is_header {
            format!("a `;` is missing between the parts of this `{keyword}`")
        } else {
            "a `;` is missing at the end of this statement".to_owned()
        };
        let repair = Repair::new(Code::MissingSymbol, cost, last_character(previous), message);
        let repair = repair.advise("add `;`").insert(previous.end(), ";").secondary();
        repairs.push(if previous.text.ends_with(";\"") {
            repair
                .advise("add `;` after the closing quote: one inside it is only text")
                .placeholder()
        } else if cost > FAIR && (previous.is_name() || previous.text == "]") {
            repair.advise("add `;`, or an operator or `=` if the statement goes on").placeholder()
        } else {
            repair
        });
    }
}

/// `print(a;)`, where a `;` too many and a missing one are one mistake.
fn early_semicolon(window: &TokenWindow) -> Option<Repair> {
    let at = window.failed;
    let semicolon = window.token(at).filter(|it| it.text == ";" && !it.starts_line)?;
    let last = window.token(at + 1).filter(|it| !it.starts_line && window.is_line_end(at + 2))?;
    let repair =
        Repair::new(Code::ExtraSymbol, LIKELY, semicolon.range(), "this `;` comes too early");
    let repair = repair.advise("move it to the end of the statement").write("");
    (!matches!(last.text, ";" | "{" | "}")).then(|| repair.insert(last.end(), ";"))
}

/// The `:` or `{` that ends a head.
fn missing_ending(window: &TokenWindow, previous: Token, repairs: &mut Vec<Repair>) {
    let keyword = window.word(0);
    if window.dialect.label_keywords.contains(&keyword) {
        let message = format!("a `:` is missing at the end of this `{keyword}`");
        let repair =
            Repair::new(Code::MissingSymbol, LIKELY - 1, last_character(previous), message);
        repairs.push(repair.advise("add `:`").insert(previous.end(), ":").secondary());
        return;
    }
    let message = format!("the body of `{}` must be in braces", shortened(keyword, 30));
    let mut repair =
        Repair::new(Code::MissingSymbol, LIKELY, last_character(previous), message).opening_body();
    let line = (window.failed..window.tokens.len()).take_while(|&index| !window.is_line_end(index));
    if !line.clone().any(|index| matches!(window.word(index), "{" | "}")) {
        let line = line.take_while(|&index| window.word(index) != window.dialect.else_word);
        let last = line.last().and_then(|index| window.token(index)).filter(|it| it.text == ";");
        repair.later_edit = last.map(|last| (last.end()..last.end(), " }".into()));
    }
    let advice = "put the body between `{` and `}`";
    repairs.push(match window.token(window.failed) {
        Some(colon) if colon.text == ":" && window.word(window.failed + 1) != "{" => {
            Repair { place: colon.range(), ..repair }.advise(advice).write(" {")
        }
        _ => repair.advise(advice).insert(previous.end(), " {"),
    });
}

/// Closes the innermost brackets, and perhaps the statement with them.
fn missing_closers(window: &TokenWindow, previous: Token, repairs: &mut Vec<Repair>) {
    if previous.text == "{" && window.word(window.failed) == "," {
        return; // The list is not empty: the comma or a value is out of place.
    }
    let mut closers = String::new();
    for opener in window.open_brackets(window.failed).into_iter().rev().take(4) {
        closers.push(match opener.text {
            "(" => ')',
            "[" => ']',
            _ => '}',
        });
        let endings: &[&str] = if window.is_line_end(window.failed) { &["", ";"] } else { &[""] };
        for ending in endings {
            let message = format!("this `{}` is never closed", opener.text);
            let repair = Repair::new(Code::Unclosed, LIKELY + 1, opener.range(), message).guess();
            let added = format!("{closers}{ending}");
            let repair = repair.advise(format!("add `{added}`")).insert(previous.end(), &added);
            repairs.push(match other_readings(window, opener, closers.len()) {
                Some(others) => {
                    let mut last = window.failed.saturating_sub(4)..window.failed;
                    let start = last.find(|&it| window.tokens[it].kind != TokenKind::Symbol);
                    let tail = excerpt(window, start.unwrap_or(window.failed - 1)..window.failed);
                    repair
                        .advise(format!("add `{added}` after `{tail}`, or {others}"))
                        .placeholder()
                }
                None => repair,
            });
        }
    }
}

/// Some tokens on one line. If they are many, the middle is left out.
fn excerpt(window: &TokenWindow, tokens: Range<usize>) -> String {
    const KEPT: usize = 6;
    if tokens.len() > 2 * KEPT + 1 {
        let [head, tail] = [tokens.start..tokens.start + KEPT, tokens.end - KEPT..tokens.end];
        return format!("{} ... {}", excerpt(window, head), excerpt(window, tail));
    }
    let lines: Vec<_> = window.text[window.range(tokens)].lines().map(str::trim).collect();
    shortened(&lines.join(" "), 80).to_string()
}

/// Advice on the alternatives to closing `count` brackets, out to `opener`, at the failure.
fn other_readings(window: &TokenWindow, opener: Token, count: usize) -> Option<String> {
    const MAX_SHOWN: usize = 4;
    let at = window.tokens.partition_point(|it| it.start < opener.start);
    let groups = shorter_groups(window, at);
    let shown = groups.iter().take(MAX_SHOWN).map(|group| {
        let is_call = group.start > 0 && window.tokens[group.start - 1].is_name();
        let closer = if window.word(group.start) == "[" { ']' } else { ')' };
        format!("`{}{closer}`", excerpt(window, group.start - usize::from(is_call)..group.end))
    });
    let mut readings = Vec::new();
    if !groups.is_empty() {
        let more = if groups.len() > MAX_SHOWN { ", and so on" } else { "" };
        readings.push(format!("sooner if you mean {}{more}", Vec::from_iter(shown).join(" or ")));
    }
    let changes_meaning = opener.text == "[" || at > 0 && window.is_operator(at - 1);
    if changes_meaning && window.word(at + 1) == opener.text {
        readings.push(format!("remove this `{}` if it is doubled", opener.text));
    }
    let last = window.previous()?;
    let count_of = |symbol| last.text.matches(symbol).count();
    if last.text.trim_end_matches(['"', ';']).ends_with(')') && last.kind == TokenKind::Quoted {
        if count_of(')') > count_of('(') {
            readings.push("move the `)` out of the quotes if it is not part of the text".into());
        }
    } else if last.kind == TokenKind::Number
        && opener.text == "("
        && let Some(number) = last.text.strip_suffix('0')
        && number.ends_with(|c: char| c.is_ascii_digit())
    {
        let number = shortened(number, 30);
        readings.push(format!("write `{number})` if the last `0` is a `)` typed without Shift"));
    }
    if count > 1 && last.text == "(" {
        readings.push("turn the last `(` into `)`".into());
    }
    (!readings.is_empty()).then(|| readings.join(", or "))
}

/// The tokens that an unclosed bracket, at `opener` or inside it, could also hold: `(a + b` in
/// `(a + b * c`, or `f(a` in `say(f(a, b`. The closers just before the failure may belong further
/// out, as in `say((a + b * c)`.
fn shorter_groups(window: &TokenWindow, opener: usize) -> Vec<Range<usize>> {
    let closers = window.tokens[..window.failed].iter().rev().take_while(|it| it.text == ")");
    let end = window.failed - closers.count();
    // For each open bracket: its index, how many of its first operators it cannot end before (1
    // for a group, since `(a) + b` is pointless), and the indices of the operators directly in it.
    // A comma counts as an operator if the bracket outside could take the values after it.
    let mut open: Vec<(usize, usize, Vec<usize>)> = Vec::new();
    for (index, token) in window.tokens[..end].iter().enumerate() {
        let is_in_list = matches!(open[..], [.., (outer, ..), _] if holds_list(window, outer));
        match (token.text, open.last_mut()) {
            ("(", _) if window.can_start_value(index) => open.push((index, 1, Vec::new())),
            // This `(` is a call's. The phrase's own, as in `say(` or `if (`, never ends early.
            ("(", _) if index > 1 => open.push((index, 0, Vec::new())),
            ("(" | "{", _) => open.push((index, usize::MAX, Vec::new())),
            ("[", _) => open.push((index, 0, Vec::new())),
            (")" | "]" | "}", _) => drop(open.pop()),
            (",", Some((.., operators))) if is_in_list => operators.push(index),
            (_, Some((.., operators))) if window.is_operator(index) => operators.push(index),
            _ => {}
        }
    }
    let open = open.into_iter().filter(|it| it.0 >= opener);
    open.flat_map(|(start, spare, ends)| ends.into_iter().skip(spare).map(move |end| start..end))
        .collect()
}

/// Whether the bracket at `index` may hold several values, with commas between them.
fn holds_list(window: &TokenWindow, index: usize) -> bool {
    let callee = index.checked_sub(1).and_then(|it| window.token(it));
    match (window.word(index), &window.dialect.quotes) {
        ("(", Some(quotes)) if quotes.printer == window.word_before(index) => quotes.prints_several,
        ("(", _) => callee.is_some_and(|it| it.is_name()),
        (bracket, _) => bracket == "{",
    }
}

/// Inserts one token at the failure: an operator, a comma, a bracket, a name or a value.
fn missing_between(window: &TokenWindow, previous: Token, repairs: &mut Vec<Repair>) {
    let (dialect, at, next) = (window.dialect, previous.end(), window.token(window.failed));
    // A token that starts a line more probably starts a new statement, so joining it costs more.
    let is_between_lines =
        next.is_none_or(|it| it.starts_line) && window.open_brackets(window.failed).is_empty();
    let missing = |cost, what: &str, advice: &str| {
        let cost = cost + if is_between_lines { SURE } else { 0 };
        let message = format!("{what} is missing after {}", quoted(previous));
        Repair::new(Code::MissingSymbol, cost, previous.range(), message).advise(advice)
    };
    let next_start = next.map_or(at, |it| it.start);
    let space = if next.is_some_and(|next| next.start == at) { " " } else { "" };
    let has_text = [Some(previous), next].iter().flatten().any(|it| it.kind == TokenKind::Quoted);
    if window.word(window.failed) == "(" && !has_text {
        let operator = missing(FAIR - 1, "an operator", "to multiply, write `*`");
        let operator = operator.insert(at, format!(" *{space}"));
        // `a(b)` suggests a product, but with a space, as in `a (b)`, any operator may be lost.
        repairs.push(if previous.is_name() && space.is_empty() {
            operator.advise("write the one that you mean, such as `*` or `+`").placeholder()
        } else {
            operator
        });
    }
    // Printing takes any number of values, so nothing would show that a comma was the wrong guess.
    let is_printed = dialect.quotes.as_ref().is_some_and(|it| it.printer == window.word(0));
    let cost = if is_printed && !has_text { FAIR + 1 } else { FAIR };
    let comma = missing(cost, "a comma", "add `,`").insert(at, format!(",{space}"));
    repairs.push(if previous.text.ends_with(",\"") {
        comma.advise("add `,` after the closing quote: one inside it is only text").placeholder()
    } else {
        comma
    });
    let is_nested = window.open_brackets(window.failed).len()
        > usize::from(dialect.for_keywords.contains(&window.word(0)));
    let has_assignment = window.tokens[..window.failed].iter().any(|token| token.text == "=");
    let is_target =
        previous.text == "]" || previous.is_name() && dialect.foreign_word(previous.text).is_none();
    if is_target && !has_assignment && !is_nested {
        let equals = missing(FAIR, "`=`", "add it").insert(at, format!(" ={space}"));
        repairs.push(if window.is_operator(window.failed) {
            let advice =
                format!("add it, or write it instead of the `{}`", window.word(window.failed));
            equals.advise(advice).placeholder()
        } else {
            equals
        });
    }
    let opener = missing(FAIR, "a `(`", "add it").insert(next_start, "(");
    repairs.push(if window.word(window.failed).starts_with("\"(") {
        opener.advise("add it before the opening quote: one inside it is only text").placeholder()
    } else if next.is_some_and(|it| it.text.len() > 1 && it.text.starts_with('9')) {
        opener.advise("add it, or write it instead of the `9`, which shares its key").placeholder()
    } else if is_nested && window.word(window.failed) == ")" {
        opener.advise("add it, or move the `)` to where it belongs").placeholder()
    } else {
        opener
    });
    if previous.text == "=" {
        repairs.push(missing(FAIR, "a `{`", "add it").insert(next_start, "{"));
    }
    let third = dialect.logic.map_or("*", |[and, ..]| and);
    let advice = format!("join the two values with one, such as `+`, `==` or `{third}`");
    repairs.push(missing(FAIR + 1, "an operator", &advice).insert(at, " + ").placeholder());
    if dialect.wants_name(previous.text) {
        let name = missing(FAIR + 1, "a name", "write the name there");
        repairs.push(name.insert(at, " unnamed ").placeholder());
    }
    let value = if previous.text == "(" && dialect.condition_keywords.contains(&window.word(0)) {
        missing(FAIR, "a condition", "write one, such as `hp > 0`")
    } else if dialect.quotes.is_some() {
        missing(FAIR + 1, "a value", "write a number, a name or some text there")
    } else {
        missing(FAIR + 1, "a value", "write a number or a name there")
    };
    if window.is_line_end(window.failed) {
        repairs.push(value.clone().insert(at, " 0;").placeholder());
    }
    repairs.push(value.insert(at, " 0 ").placeholder());
    let bracketed = if dialect.switch_keywords.contains(&previous.text) {
        missing(FAIR, "a value in parentheses", "write one, such as `(choice)`")
    } else if dialect.condition_keywords.contains(&previous.text) {
        missing(FAIR, "a condition", "write one, such as `(hp > 0)`")
    } else {
        return;
    };
    repairs.push(bracketed.insert(at, format!(" ({}) ", dialect.true_literal)).placeholder());
}

/// `if (hp > 0) ( ... )`, where the two brackets are one mistake.
fn body_in_wrong_brackets(window: &TokenWindow) -> Option<Repair> {
    let opener = window.token(window.failed).filter(|it| matches!(it.text, "(" | "["))?;
    let (mut depth, mut has_statement) = (0usize, false);
    let closer =
        window.dialect.tokens(&window.text[opener.start..]).take(BODY_TOKENS).find(|token| {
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
    let later_edit = Some((place, "}".into()));
    Some(Repair { later_edit, ..repair.advise("write `{` and `}`").write("{").opening_body() })
}

fn substitutions(window: &TokenWindow, index: usize, token: Token, repairs: &mut Vec<Repair>) {
    let meant =
        TYPOS.iter().filter(|(typed, _)| *typed == token.text).flat_map(|(_, meant)| *meant);
    // A symbol that starts a line is hardly a typo, and nor is the `{` that ends a head's line.
    let opens_body =
        token.text == "{" && window.is_line_end(index + 1) && window.word_before(index) == ")";
    for meant in meant.filter(|_| index > 0 && !token.starts_line && !opens_body) {
        let message = format!("this `{}` should be `{meant}`", token.text);
        let cost = if index == window.failed { FAIR - 1 } else { FAIR + 1 };
        let repair = Repair::new(Code::Unexpected, cost, token.range(), message);
        repairs.push(repair.advise(format!("write `{meant}`")).write(*meant));
    }
}

/// Deletes a token, unless that would mislead or only move the error.
fn extra(window: &TokenWindow, index: usize, token: Token) -> Option<Repair> {
    let first = token.text.chars().next()?;
    let is_unknown = token.kind == TokenKind::Symbol
        && !window.dialect.symbols.iter().any(|it| it.contains(first));
    let is_doubled = token.text == window.word_before(index);
    let shown = quoted(token);
    let (before, is_before_name) =
        (window.word_before(index), window.token(index + 1).is_some_and(|it| it.is_name()));
    let follows_variable =
        before.starts_with(char::is_lowercase) && !window.dialect.is_type_word(before);
    let (code, cost, message) = match token.text {
        // Removing one brace would leave its partner without one.
        "{" | "}" if !is_doubled && window.word(index + 1) != ";" => return None,
        // Deleting the `,` of `a, b` would make `a` the type of `b`, and deleting `float` from
        // `int a, float b` would give `b` the wrong one. Both may parse, but mislead.
        "," if is_before_name && follows_variable && !window.dialect.keywords.contains(&before) => {
            return None;
        }
        word if is_before_name && before == "," && window.dialect.is_type_word(word) => {
            return None;
        }
        // Without the `;` of `a = b +;`, the next line would become the missing operand.
        ";" if index > 0 && window.is_operator(index - 1) && window.is_line_end(index + 1) => {
            return None;
        }
        _ if token.kind == TokenKind::Unclosed || token.starts_line && !is_unknown => return None,
        _ if is_unknown
            && (is_unprintable(first) || first.is_whitespace() || pest::unicode::FORMAT(first)) =>
        {
            let message =
                format!("there is an invisible character here (U+{:04X})", u32::from(first));
            (Code::PastedCharacter, SURE, message)
        }
        _ if is_unknown => (Code::Unexpected, FAIR - 1, format!("{shown} has no meaning here")),
        ")" | "]" if window.open_brackets(index).is_empty() => {
            (Code::ExtraSymbol, FAIR - 1, format!("this {shown} has nothing to close"))
        }
        _ if is_doubled => (Code::ExtraSymbol, FAIR - 1, format!("{shown} is written twice")),
        "," | ";" | ":" => (Code::ExtraSymbol, FAIR, format!("this {shown} is not needed")),
        _ if token.kind == TokenKind::Symbol || token.is_keyword => {
            (Code::Unexpected, DOUBTFUL, format!("{shown} does not fit here"))
        }
        _ => (Code::Unexpected, LAST_RESORT - 2, format!("{shown} does not fit here")),
    };
    // A run of one stray character is one mistake.
    let run = window.tokens[index..]
        .iter()
        .take_while(|it| it.text == token.text && (is_unknown || index == 0));
    let place = window.range(index..index + run.count().max(1));
    let repair = Repair::new(code, cost, place, message).write("");
    let line = (0..window.tokens.len()).take_while(|&it| it <= index || !window.is_line_end(it));
    let operators = line.filter(|&it| window.is_operator(it)).count();
    let after = &window.text[repair.place.end..];
    let touches_text =
        after.starts_with(['"', '\'']) || window.text[..token.start].ends_with(['"', '\'']);
    let doubt = match token.text {
        _ if code == Code::PastedCharacter => None,
        "(" | ")" if operators > 1 => {
            Some("remove it, or add its partner around the part to be worked out first")
        }
        ")" if !is_doubled
            && follows_variable
            && !window.seems_declared(before)
            && code == Code::ExtraSymbol =>
        {
            Some("remove it, or add the `(` if this is a call")
        }
        ")" if code == Code::Unexpected => Some("remove it, or move it to where it belongs"),
        "(" | "[" | "]" if !is_doubled => Some("remove it, or add its partner"),
        "," if matches!(before, "(" | "{" | ",") || matches!(window.word(index + 1), ")" | ",") => {
            Some("remove it, or write the value that is missing beside it")
        }
        _ if token.kind == TokenKind::Symbol && first != '=' && after.starts_with('=') => {
            Some("remove it, or write the operator that you mean before the `=`")
        }
        "." | "?" | "\\" | "£" | "€" | "¥" if touches_text => {
            Some("remove it, or move it inside the quotes if it is part of the text")
        }
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | ":" | "." | "`" | "?" | "\\" | "£"
        | "€" | "¥" => None,
        _ if is_unknown => Some("remove it if it is a slip, or else write what it stands for"),
        _ if is_doubled && (token.is_keyword && !window.can_start_value(index) || first == '=') => {
            None
        }
        _ => Some("remove it if it is a slip, or else add what is missing beside it"),
    };
    // Deleting an operator, a name or a value may change the meaning, so no fix is shown.
    Some(match doubt {
        Some(advice) => repair.advise(advice).placeholder(),
        None => repair.advise("remove it"),
    })
}
