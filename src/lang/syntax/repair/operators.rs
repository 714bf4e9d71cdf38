//! Repairs to operators whose meaning depends on what is around them: `not`, `&`, `|` and `=`.

use std::ops::Range;

use super::proposal::{LIKELY, Repair, SURE};
use super::window::TokenWindow;
use crate::diagnostic::Code;
use crate::source::shortened;

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    repairs.extend(window.suspects().filter_map(|(index, _)| not_word(window, index)));
    repairs.extend(bitwise(window));
    repairs.extend(assignment_inside(window));
}

/// The tokens before and after the one at `at`, as far as a logical operator or their list's end.
fn sides(window: &TokenWindow, at: usize) -> [Range<usize>; 2] {
    let length = |indices: &mut dyn Iterator<Item = usize>, deeper: [&str; 2]| {
        let mut depth = 0usize;
        let is_inside = |&index: &usize| {
            match window.word(index) {
                word if deeper.contains(&word) => depth += 1,
                "(" | "[" | ")" | "]" if depth > 0 => depth -= 1,
                _ if depth > 0 => {}
                "(" | "[" | ")" | "]" | "{" | "}" | "," | ";" | ":" | "?" | "=" | "&" | "|"
                | "&&" | "||" | "and" | "or" | "AND" | "OR" | "return" => return false,
                // Stop at a line break between this token and its neighbour nearer to `at`.
                _ => return !window.is_line_end(index + usize::from(index < at)),
            }
            true
        };
        indices.take_while(is_inside).count()
    };
    let before = length(&mut (0..at).rev(), [")", "]"]);
    let after = length(&mut (at + 1..window.tokens.len()), ["(", "["]);
    [at - before..at, at + 1..at + 1 + after]
}

/// Python's `not` covers a whole comparison, and `!` only one operand.
fn not_word(window: &TokenWindow, at: usize) -> Option<Repair> {
    let token = window.token(at).filter(|it| matches!(it.text, "not" | "NOT"))?;
    let [_, negated] = sides(window, at);
    if window.dialect.logic.is_none_or(|[.., not]| not != "!") || negated.is_empty() {
        return None;
    }
    let message = format!("{} has no `{}`", window.dialect.name, token.text);
    let repair = Repair::new(Code::ForeignSyntax, SURE, token.range(), message);
    let Range { start, end } = window.range(negated.clone());
    Some(if window.signed_end(negated.start) == Some(negated.end) {
        repair.advise("write `!`").replace(token.start..start, "!")
    } else {
        let repair = repair.advise("write `!`, with the comparison in parentheses");
        repair.replace(token.start..start, "!(").insert(end, ")")
    })
}

/// `6 & 3`, which may be meant as bitwise, so gets no fix. Between comparisons, or beside `true`,
/// `&` and `|` surely mean "and" and "or", and are left to the error patterns.
fn bitwise(window: &TokenWindow) -> Option<Repair> {
    let token = window.token(window.failed).filter(|it| matches!(it.text, "&" | "|"))?;
    let [and, or, _] = window.dialect.logic?;
    let is_comparison = |index| matches!(window.word(index), "<" | "<=" | ">" | ">=" | "==" | "!=");
    let sides = sides(window, window.failed);
    let is_truth = |side: &Range<usize>| side.len() == 1 && window.tokens[side.start].is_keyword;
    if sides.iter().any(|it| it.is_empty() || is_truth(it))
        || sides.into_iter().all(|mut it| it.any(is_comparison))
    {
        return None;
    }
    let (name, meant) = (window.dialect.name, if token.text == "&" { and } else { or });
    let message = format!("{name} has no `{}`", token.text);
    let advice = format!(
        "between two conditions, write `{meant}`; no operator works on a number's bits, so use arithmetic for those"
    );
    let repair = Repair::new(Code::ForeignSyntax, SURE - 1, token.range(), message);
    Some(repair.advise(advice).write(format!(" {meant} ")).placeholder())
}

/// `print(x = 5)`, which gets no fix. In a condition, `=` surely means `==`: a pattern fixes that.
fn assignment_inside(window: &TokenWindow) -> Option<Repair> {
    let token = window.token(window.failed).filter(|it| it.text == "=")?;
    let (dialect, keyword) = (window.dialect, window.word(0));
    let is_test = [dialect.condition_keywords, dialect.for_keywords, &[dialect.else_word]]
        .iter()
        .any(|it| it.contains(&keyword));
    let [target, value] = sides(window, window.failed).map(|it| &window.text[window.range(it)]);
    let is_inside = keyword == "return" || !window.open_brackets(window.failed).is_empty();
    if is_test || !is_inside || value.is_empty() {
        return None;
    }
    let (target, value) = (shortened(target, 30), shortened(value, 30));
    let message = "`=` stores a value, and cannot be used inside an expression";
    let advice = format!(
        "to store, make `{target} = {value}` a statement before this one, and write `{target}` here; to compare, write `{target} == {value}`; for the value alone, write `{value}`"
    );
    let repair = Repair::new(Code::BadStatement, LIKELY - 1, token.range(), message);
    Some(repair.advise(advice).write("==").placeholder())
}
