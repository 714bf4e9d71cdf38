//! Finds the type that is missing in `STOCK TAX = 0.15;` or `quest heal(who, amount)`.

use std::cell::LazyCell;

use super::mistakes::UNKNOWN_TYPE;
use super::statements::split;
use crate::lang::syntax::repair::{Repair, TokenWindow, untyped_name};
use crate::lang::syntax::tokens::{Token, TokenKind};

/// A parameter's type is guessed from the quest's calls: at most this many, and tokens in each.
const MAX_CALLS: usize = 20;
const MAX_TOKENS: usize = 100;

pub fn propose(window: &TokenWindow) -> Option<Repair> {
    let name = window.failed.checked_sub(1)?;
    let program = LazyCell::new(|| {
        Vec::from_iter(
            window.dialect.tokens(window.before).chain(window.dialect.tokens(window.text)),
        )
    });
    if window.word_before(name) == "STOCK" {
        let value = window.tokens.get(window.failed + 1..)?;
        let length = value.iter().take_while(|it| it.text != ";" && !it.starts_line).count();
        let type_at = |_| type_of(window, &program, &value[..length]);
        return untyped_name(window, name, Some("constant"), type_at, UNKNOWN_TYPE);
    }
    let type_at = |index: usize| {
        let open = window.tokens[..index].iter().position(|it| it.text == "(")?;
        let position = window.tokens[open..index].iter().filter(|it| it.text == ",").count();
        let calls = calls(&program, window.word_before(open));
        agreed(calls.map(|it| type_of(window, &program, split(it, &[","]).get(position)?)))
    };
    untyped_name(window, name, None, type_at, UNKNOWN_TYPE)
}

/// The tokens between the parentheses of each call of a quest.
fn calls<'a, 't>(program: &'a [Token<'t>], quest: &str) -> impl Iterator<Item = &'a [Token<'t>]> {
    let starts = program.windows(4).enumerate().filter(move |(_, it)| {
        let is_head = it[1].text == "quest" || it[0].text == "quest"; // A type may follow `quest`.
        it[2].text == quest && it[3].text == "(" && !is_head
    });
    starts.take(MAX_CALLS).map(|(at, _)| {
        let (rest, mut depth) = (&program[at + 4..], 1);
        let inside = rest.iter().take(MAX_TOKENS).take_while(|token| {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            depth > 0
        });
        &rest[..inside.count()]
    })
}

/// The type of a literal, or of a variable whose declarations all agree.
fn type_of(window: &TokenWindow, program: &[Token], value: &[Token]) -> Option<&'static str> {
    let value = match value {
        [value] => value,
        [sign, value] if matches!(sign.text, "~" | "-") => value,
        _ => return None,
    };
    match (value.kind, value.text) {
        (TokenKind::Number, text) => Some(if text.contains('.') { "hover" } else { "clock" }),
        (TokenKind::Quoted, text) => Some(if text.starts_with('"') { "rope" } else { "rune" }),
        (_, "heads" | "tails") => Some("coin"),
        (_, name) => agreed(program.windows(3).filter(|it| it[1].text == name).filter_map(|it| {
            let ty = window.dialect.types.iter().find(|ty| **ty == it[0].text)?;
            Some((it[2].text != "[").then_some(*ty)) // An array gives no type to guess.
        })),
    }
}

fn agreed(mut types: impl Iterator<Item = Option<&'static str>>) -> Option<&'static str> {
    let first = types.next()??;
    types.all(|it| it == Some(first)).then_some(first)
}
