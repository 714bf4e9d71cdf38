//! The parser that pest makes from `grammar.pest`.

use pest::Parser;
use pest::error::InputLocation;
use pest_derive::Parser;

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(Parser)]
#[grammar = "lang/fighton/grammar.pest"]
struct Grammar;

/// Matches a rule at the start of the text, or gives the offset of the token that did not fit.
pub fn matched(rule: Rule, text: &str) -> Result<Pair<'_>, usize> {
    match Grammar::parse(rule, text) {
        Ok(mut pairs) => pairs.next().ok_or(0),
        Err(error) => match error.location {
            InputLocation::Pos(offset) | InputLocation::Span((offset, _)) => Err(offset),
        },
    }
}

/// The spaces and line breaks at the start of the text.
pub fn leading_space(text: &str) -> &str {
    let is_space = |c: char| {
        matches!(c, ' ' | '\t'..='\r')
            || !c.is_ascii()
                && (c.is_whitespace() && !matches!(c, '\u{85}' | '\u{2028}' | '\u{2029}')
                    || matches!(c, '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}'))
    };
    &text[..text.len() - text.trim_start_matches(is_space).len()]
}
