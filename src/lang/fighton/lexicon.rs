//! The tokens as the definition names them.

use super::grammar::{self, Rule};
use super::habits::KEYWORDS;
use super::parse;
use crate::source::{Class, Span, Token};

/// Each comes before those that it starts with.
const SYMBOLS: &[&str] = &[
    "(", ")", ";", ",", "{", "}", "[", "]", "@", ":", "==", "=", "++", "+=", "+", "--", "-=", "-",
    "*=", "*", "/=", "/", "%=", "%", "<=", "<", ">=", ">", "!=", "~",
];

const TYPES: &[&str] = &["clock", "hover", "coin", "rune", "rope"];

const INVALID: (&str, Class) = (Token::INVALID, Class::Symbol);

/// The tokens of any text, comments included. Only white space lies between them.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let last_comment_end = text.rfind("/>");
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + grammar::leading_space(&text[at..]).len();
        let rest = &text[start..];
        // Searching for the end of each unclosed comment would take quadratic time.
        let is_unclosed = rest.starts_with("</") && last_comment_end < Some(start + 2);
        let (length, (name, class)) =
            if is_unclosed { (rest.lines().next()?.len(), INVALID) } else { first_token(rest)? };
        at = start + length;
        Some(Token { span: Span::new(start, at), name, class })
    })
}

/// The length, name and class of the token that starts the text.
fn first_token(text: &str) -> Option<(usize, (&'static str, Class))> {
    // The definition counts a `~` that touches a number as part of the literal.
    if let Some(digits) = text.strip_prefix('~').filter(|rest| starts_with_digit(rest)) {
        return first_token(digits).map(|(length, kind)| (length + 1, kind));
    }
    let symbol = SYMBOLS.iter().find(|symbol| text.starts_with(**symbol));
    if let Some(symbol) = symbol.filter(|_| !text.starts_with("</")) {
        return Some((symbol.len(), (symbol, Class::Symbol)));
    }
    let pair = grammar::matched(Rule::token, text).ok()?;
    let mut written = pair.as_str();
    let kind = match pair.as_rule() {
        Rule::comment => ("comment", Class::Comment),
        Rule::numeral | Rule::word if starts_with_digit(written) => {
            // `1AND` is two tokens, since no space is needed after a literal.
            let before = |operator| written.strip_suffix(operator);
            let digits = before("AND").or(before("OR"));
            written = digits.filter(|it| parse::is_valid(Rule::number, it)).unwrap_or(written);
            let name = if written.contains('.') { "hoverlit" } else { "clocklit" };
            checked(Rule::number, written, (name, Class::Number))
        }
        Rule::word => match KEYWORDS.iter().find(|keyword| **keyword == written) {
            Some(&("heads" | "tails")) => ("coinlit", Class::Keyword),
            Some(word) if TYPES.contains(word) => (*word, Class::Type),
            Some(word) => (*word, Class::Keyword),
            None => checked(Rule::name, written, ("id", Class::Name)),
        },
        Rule::quoted if written.starts_with('"') => {
            checked(Rule::rope, written, ("ropelit", Class::Text))
        }
        Rule::quoted => checked(Rule::rune, written, ("runelit", Class::Text)),
        _ => INVALID,
    };
    Some((written.len(), kind))
}

fn checked(rule: Rule, written: &str, kind: (&'static str, Class)) -> (&'static str, Class) {
    if parse::is_valid(rule, written) { kind } else { (Token::INVALID, kind.1) }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
