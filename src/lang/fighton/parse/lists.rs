//! Recovers from an array's list of values whose braces do not match. The rest of such a list
//! would otherwise be read as statements and bodies, with an error for each row.

use super::{DIALECT, Fighton};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::PhraseReader;
use crate::lang::syntax::tokens::{Token, TokenKind};

/// The keywords that a line of values may start with.
const IN_VALUES: &[&str] = &["heads", "tails", "NOT", "AND", "OR"];

/// The first wrong brace in a list. In `clock a[2][2] = ...`, each value should be two braces deep.
enum Fault<'t> {
    OpenAfter(Token<'t>),
    OpenBefore(Token<'t>),
    CloseAfter(Token<'t>),
    Spare(Token<'t>),
    Mistyped(Token<'t>, &'static str),
}

/// Reports and skips a declaration whose list has unbalanced braces. Returns whether there was one.
pub fn skip_unbalanced_list(reader: &mut PhraseReader<Fighton>) -> bool {
    let Some(tokens) = declaration(reader.remaining()) else { return false };
    let is_list = |&at: &usize| at > 0 && tokens[at].text == "=" && tokens[at - 1].text == "]";
    let found = (0..tokens.len()).filter(is_list).find_map(|at| fault_after(&tokens, at));
    let (Some((fault, is_only_one)), Some(last)) = (found, tokens.last()) else { return false };
    let span = |token: Token| reader.span(token.start, token.end());
    let missing = |brace| {
        (Code::MissingSymbol, format!("a `{brace}` is missing in this list"), "add it here")
    };
    let ((code, message, advice), token, place, text) = match fault {
        Fault::OpenAfter(it) => (missing('{'), it, span(it).after(), " {"),
        Fault::OpenBefore(it) => (missing('{'), it, span(it).before(), "{"),
        Fault::CloseAfter(it) => (missing('}'), it, span(it).after(), "}"),
        Fault::Spare(it) => {
            let message = format!("this list has one `{}` too many", it.text);
            ((Code::ExtraSymbol, message, "remove it"), it, span(it), "")
        }
        Fault::Mistyped(it, brace) => {
            let message = format!("this `{}` should be `{brace}`", it.text);
            ((Code::Unexpected, message, "write a list between braces"), it, span(it), brace)
        }
    };
    let error = Diagnostic::new(code, span(token), message);
    let whole = reader.span(0, last.end());
    reader.report.add(if is_only_one {
        error.advise(advice).fix(place, text)
    } else {
        error.advise("put the whole list between `{` and `}`, and each of its rows too")
    });
    reader.recovery.lose(reader.source.slice(whole));
    reader.at = whole.end();
    true
}

/// The tokens of the declaration that starts the text. `None` if there is none, or it has no `;`.
fn declaration(text: &str) -> Option<Vec<Token<'_>>> {
    let mut rest = DIALECT.tokens(text);
    let first = rest.next().filter(|it| it.text == "STOCK" || DIALECT.types.contains(&it.text))?;
    let mut tokens = vec![first];
    for token in rest {
        let starts_statement =
            token.starts_line && token.is_keyword && !IN_VALUES.contains(&token.text);
        if starts_statement || token.kind == TokenKind::Unclosed {
            return None;
        }
        tokens.push(token);
        if token.text == ";" {
            return Some(tokens);
        }
    }
    None
}

/// The fault in the list after token `equals`, and whether its `{` and `}` counts differ by just 1.
fn fault_after<'t>(tokens: &[Token<'t>], equals: usize) -> Option<(Fault<'t>, bool)> {
    let declarator = tokens[..equals].iter().rev().take_while(|it| !matches!(it.text, "," | "="));
    let rank = declarator.filter(|it| it.text == "[").count();
    let length = tokens[equals + 1..].iter().take_while(|it| it.text != "=").count();
    let end = equals + tokens[equals..=equals + length].iter().rposition(|it| it.text == "}")?;
    let list = &tokens[equals..=end];
    let count = |text| list.iter().filter(|it| it.text == text).count();
    let (opens, closes) = (count("{"), count("}"));
    if opens == closes || !matches!(tokens.get(end + 1)?.text, ";" | "," | "]") {
        return None;
    }
    let fault = first_fault(&tokens[equals..=end + 1], rank, opens < closes)?;
    Some((fault, opens.abs_diff(closes) == 1))
}

/// `list` runs from the `=` to the token after the last `}`. `rank` is the array's dimension count.
fn first_fault<'t>(list: &[Token<'t>], rank: usize, lacks_open: bool) -> Option<Fault<'t>> {
    let (mut depth, mut brackets, mut previous_entry) = (0usize, 0usize, None);
    for (at, &[before, token]) in list.array_windows().enumerate() {
        let starts_value = brackets == 0 && matches!(before.text, "=" | "{" | ",");
        match token.text {
            "{" => depth += 1,
            // This `}` would close the whole list, but is not the last, which is at `len() - 2`.
            "}" if depth <= 1 && at + 3 < list.len() => return Some(Fault::Spare(token)),
            "}" => depth = depth.saturating_sub(1),
            "[" if starts_value && lacks_open => return Some(Fault::Mistyped(token, "{")),
            "]" if brackets == 0 && !lacks_open => return Some(Fault::Mistyped(token, "}")),
            "," if brackets == 0 => previous_entry = Some(before),
            _ if starts_value && depth < rank && lacks_open => {
                // The outer `{` belongs on the line of the `=`, if the rows have lines of their own.
                let is_outer = previous_entry.is_none() && list[1].starts_line;
                return Some(if is_outer {
                    Fault::OpenAfter(list[0])
                } else {
                    Fault::OpenBefore(token)
                });
            }
            _ if starts_value && depth > rank && !lacks_open => {
                let is_doubled = previous_entry.is_none() || rank == 1;
                return Some(match previous_entry {
                    Some(entry) if !is_doubled => Fault::CloseAfter(entry),
                    _ => Fault::Spare(before),
                });
            }
            "(" | "[" => brackets += 1,
            ")" | "]" => brackets = brackets.saturating_sub(1),
            _ => {}
        }
    }
    let last = list.iter().rfind(|it| it.text == "}").copied()?;
    Some(if lacks_open { Fault::Spare(last) } else { Fault::CloseAfter(last) })
}
