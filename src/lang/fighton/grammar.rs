//! The parser that pest makes from `grammar.pest`.

use pest::Parser;
use pest::error::InputLocation;
use pest_derive::Parser;

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;

/// The bytes that the grammar is given in turn, and how near their end it may safely stop.
const LOOKS: [usize; 3] = [400, 20_000, usize::MAX];
const MARGIN: usize = 16;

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

/// The same as matching `phrase`, but quicker. pest reads all the text that it was given to
/// describe a failure, so it is given more only while the outcome may depend on what was cut off.
pub fn phrase(text: &str) -> Result<Pair<'_>, usize> {
    for rule in likely_rule(text).into_iter().chain([Rule::phrase]) {
        for length in LOOKS {
            let start = &text[..text.floor_char_boundary(length)];
            let outcome = matched(rule, start);
            let is_settled = match &outcome {
                _ if start.len() == text.len() => true,
                Ok(pair) => pair.as_str().len() + MARGIN < start.len(),
                // A rope or a comment that was cut off fails near its start.
                Err(at) => at + MARGIN < start.len() && !start[*at..].starts_with(['"', '<', '/']),
            };
            match outcome {
                _ if !is_settled => {}
                Err(_) if rule != Rule::phrase => break,
                _ => return outcome,
            }
        }
    }
    matched(Rule::phrase, text)
}

/// The spaces and line breaks at the start of the text.
pub fn leading_space(text: &str) -> &str {
    let is_space = |c: char| {
        matches!(c, ' ' | '\t'..='\r' | '\u{a0}' | '\u{2000}'..='\u{200d}')
            || matches!(c, '\u{202f}' | '\u{2060}' | '\u{3000}' | '\u{feff}')
    };
    &text[..text.len() - text.trim_start_matches(is_space).len()]
}

/// The kind of phrase to try first, going by the first word.
fn likely_rule(text: &str) -> Option<Rule> {
    Some(match text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()? {
        "clock" | "hover" | "coin" | "rune" | "rope" | "STOCK" => Rule::declaration,
        "say" => Rule::say,
        "listen" => Rule::listen,
        "return" => Rule::return_statement,
        "quit" => Rule::quit,
        "quest" => Rule::quest_head,
        "punch" => Rule::punch_head,
        "kick" => Rule::kick_head,
        "ultimate" => Rule::ultimate_head,
        "item" => Rule::item_head,
        "sprint" => Rule::sprint_head,
        "flight" => Rule::flight_head,
        "" | "bag" | "potion" | "take" | "skip" | "tower" => return None,
        word if word.starts_with(char::is_uppercase) => return None,
        _ => Rule::action_statement,
    })
}
