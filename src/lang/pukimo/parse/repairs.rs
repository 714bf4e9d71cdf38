//! The repairs that an error pattern cannot express.

use std::mem::replace;
use std::ops::Range;

use crate::diagnostic::Code::{BadNumber, BadStatement, ForeignSyntax, Misspelt};
use crate::lang::pukimo::builtins::PROPERTIES;
use crate::lang::pukimo::foreign;
use crate::lang::suggest::closest;
use crate::lang::syntax::repair::common::test_after_body;
use crate::lang::syntax::repair::{LIKELY, Repair, SURE, TokenWindow};
use crate::lang::syntax::tokens::{Token, TokenKind};

/// How far back to look for the start of the array in `array.push(x)`.
const MAX_ARRAY_TOKENS: usize = 24;

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    repairs.extend(window.nearest(2).filter_map(|(index, _)| wrong_access(window, index)));
    repairs.extend(push(window));
    repairs.extend(three_part_for(window));
    repairs.extend(several_values(window));
    repairs.extend(bare_print(window));
    repairs.extend(update(window));
    repairs.extend(decimal(window));
    repairs.extend(test_after_body(window));
}

/// Repairs `zone->balls`, `zone.useBall()` or `zone->useBall`. Token `index` is the `->` or `.`.
fn wrong_access(window: &TokenWindow, index: usize) -> Option<Repair> {
    let (sign, name) = (window.token(index)?, window.token(index + 1).filter(Token::is_name)?);
    let (word, is_called) = (name.text, window.word(index + 2) == "(");
    let repair = |message: String| Repair::new(BadStatement, SURE, sign.start..name.end(), message);
    Some(match (sign.text, PROPERTIES.iter().any(|(it, ..)| *it == word), is_called) {
        ("->", true, false) => repair(format!("`->` calls a method, but `{word}` is a property"))
            .advise(format!("write `.{word}`"))
            .replace(sign.range(), "."),
        (".", true, true) if window.word(index + 3) == ")" => {
            repair(format!("`{word}` is a property, not a method"))
                .advise("leave out the parentheses")
                .replace(window.range(index + 2..index + 4), "")
        }
        (".", _, true) => repair("a method is called with `->`, not `.`".into())
            .advise("write `->`; `.` only reads a property")
            .replace(sign.range(), "->"),
        ("->", false, false) => repair("`->` calls a method, so it needs parentheses".into())
            .advise("add `()`; a property is read with `.`")
            .insert(name.end(), "()"),
        _ => return None,
    })
}

/// Repairs both the spelling and the parentheses of `pritn "Hello"`, with a single message.
fn bare_print(window: &TokenWindow) -> Option<Repair> {
    let word = window.token(0).filter(|it| it.is_name() && window.word(1) != "(")?;
    closest(word.text, ["print"])?;
    let value = window.range(1..statement_end(window, 1)?);
    let message = format!("`{}` looks like a misspelling of `print`", word.text);
    let repair = Repair::new(Misspelt, LIKELY, word.range(), message)
        .advise("write `print`, with its value in parentheses")
        .replace(word.start..value.start, "print(");
    let has_semicolon = window.text[value.end..].trim_start().starts_with(';');
    Some(repair.insert(value.end, if has_semicolon { ")" } else { ");" }))
}

fn statement_end(window: &TokenWindow, from: usize) -> Option<usize> {
    (from..).find(|&at| window.is_code_end(at) || matches!(window.word(at), ";" | "}"))
}

/// Repairs `total += 1;` to `total = total + 1;`.
fn update(window: &TokenWindow) -> Option<Repair> {
    let (sign, equals) = (window.previous()?, window.token(window.failed)?);
    if equals.text != "=" || !matches!(sign.text, "+" | "-" | "*" | "/" | "%") {
        return None;
    }
    let (first, target) = (window.failed + 1, &window.text[window.range(0..window.failed - 1)]);
    let end = statement_end(window, first)?;
    let message = format!("PukiMO has no `{}=`", sign.text);
    let repair = Repair::new(ForeignSyntax, SURE, sign.start..equals.end(), message)
        .advise("write it in full")
        .write(format!("= {target} {}", sign.text));
    Some(as_operand(repair, window, first..end))
}

/// Puts `tokens` in parentheses if they hold an operator: `a *= b + 1` must be `a = a * (b + 1)`.
fn as_operand(repair: Repair, window: &TokenWindow, tokens: Range<usize>) -> Repair {
    let has_operator = tokens.clone().skip(1).map(|at| window.word(at)).any(|word| {
        word != "->" && word.starts_with(['+', '-', '*', '/', '%', '<', '>', '=', '!', '&', '|'])
    });
    let value = window.range(tokens);
    if has_operator { repair.insert(value.start, "(").insert(value.end, ")") } else { repair }
}

/// The parts, between `separator`s, of what is in the parentheses that open at token `open`.
fn parts(window: &TokenWindow, open: usize, separator: &str) -> Option<Vec<Range<usize>>> {
    let (mut parts, mut start, mut depth) = (Vec::new(), open + 1, 0usize);
    window.token(open).filter(|it| it.text == "(")?;
    for (at, token) in window.tokens.iter().enumerate().skip(start) {
        match (token.text, depth) {
            (")", 0) => {
                parts.push(start..at);
                return Some(parts);
            }
            ("(" | "[", _) => depth += 1,
            (")" | "]", _) => depth = depth.checked_sub(1)?,
            (word, 0) if word == separator => parts.push(replace(&mut start, at + 1)..at),
            _ => {}
        }
    }
    None
}

/// Repairs `names.push("Mew");`. The cheapest repair wins, so `SURE - 1` beats `wrong_access`.
fn push(window: &TokenWindow) -> Option<Repair> {
    let (dot, sign) = window.nearest(2).find(|(_, token)| token.text == ".")?;
    // The array starts after the nearest `=`, `,`, `return` or open bracket.
    let depth = window.open_brackets(dot).len();
    let is_before = |&at: &usize| {
        matches!(window.word(at), "=" | "(" | "[" | "," | "return")
            && window.open_brackets(at + 1).len() == depth
    };
    let start = (dot.saturating_sub(MAX_ARRAY_TOKENS)..dot).rfind(is_before).map_or(0, |at| at + 1);
    let items = dot + 3..parts(window, dot + 2, ",")?.last()?.end;
    let text = |tokens| &window.text[window.range(tokens)];
    let (message, advice) = foreign::push(window.word(dot + 1), text(start..dot), text(items))?;
    let repair = Repair::new(ForeignSyntax, SURE - 1, window.range(dot + 1..dot + 2), message);
    Some(repair.advise(advice).replace(sign.range(), "->").placeholder())
}

/// Repairs `for (var i = 0; i < n; i++)`, if it counts one variable up by one to a limit.
/// `SURE - 1` beats the error pattern in `dialect.rs` that matches any three-part `for`.
fn three_part_for(window: &TokenWindow) -> Option<Repair> {
    let parts = parts(window, 1, ";").filter(|_| window.word(0) == "for")?;
    let [start, test, step] = &parts[..] else { return None };
    let equals = start.clone().find(|&at| window.word(at) == "=")?;
    let (i, sign) = (window.word(equals - 1), window.word(test.start + 1));
    let by_one = [format!("{i}++"), format!("++{i}"), format!("{i}+=1"), format!("{i}={i}+1")];
    let is_count = window.word(test.start) == i
        && matches!(sign, "<" | "<=")
        && test.len() > 2
        && by_one.contains(&step.clone().map(|at| window.word(at)).collect())
        && !test.clone().any(|at| matches!(window.word(at), "&&" | "||"));
    let text = |tokens| &window.text[window.range(tokens)];
    let (first, limit) = (text(equals + 1..start.end), text(test.start + 2..test.end));
    let message = "a `for` does not have three parts in PukiMO";
    let repair = Repair::new(ForeignSyntax, SURE - 1, window.range(2..step.end), message)
        .advise("count with `in` and `to`, which includes the last number")
        .write(format!("{i} in {first} to {limit}{}", if sign == "<" { " - 1" } else { "" }));
    is_count.then(|| repair.guess())
}

/// Repairs `print(a, b + c)` to `print(a + " " + (b + c))`.
fn several_values(window: &TokenWindow) -> Option<Repair> {
    let values = parts(window, 1, ",").filter(|it| it.len() > 1 && window.word(0) == "print")?;
    let comma = window.token(values[0].end)?.range();
    let mut repair = Repair::new(BadStatement, LIKELY - 1, comma, "`print` takes only one value");
    for value in values {
        repair = as_operand(repair, window, value.clone());
        if window.word(value.end) == "," {
            let has_space = window.word(value.end - 1).ends_with(" \"")
                || window.word(value.end + 1).starts_with("\" ");
            let gap = window.range(value.clone()).end..window.token(value.end + 1)?.start;
            repair = repair.replace(gap, if has_space { " + " } else { " + \" \" + " });
        }
    }
    if window.word(2).starts_with('"') && window.word(2).contains(['%', '{']) {
        let advice = "nothing is filled in, so join each value in its place with `+`";
        return Some(repair.advise(advice).placeholder());
    }
    Some(repair.advise("join the pieces with `+`").guess())
}

/// Repairs `1.5` or `.5`, since PukiMO has only integers. The `1` only lets parsing go on.
fn decimal(window: &TokenWindow) -> Option<Repair> {
    let token = window.token(window.failed)?;
    let count = match (token.kind, window.token(window.failed + 1)) {
        (TokenKind::Number, _) if token.text.contains('.') => 1,
        (_, Some(digits)) if token.text == "." && digits.kind == TokenKind::Number => 2,
        _ => return None,
    };
    let place = window.range(window.failed..window.failed + count);
    let repair = Repair::new(BadNumber, SURE, place, "PukiMO has only whole numbers");
    Some(
        repair
            .advise("round it, or count in smaller units, such as per cent")
            .write("1")
            .placeholder(),
    )
}
