//! Runs the parser that pest makes from a language's grammar.

use pest::error::InputLocation;
use pest::iterators::Pair;
use pest::{Parser, RuleType};

use super::Syntax;

/// The bytes that the grammar is given in turn, and how near their end it may safely stop.
const LOOKS: [usize; 3] = [400, 20_000, usize::MAX];
const MARGIN: usize = 16;

/// The rules that every grammar has. Their phrases are built here, for all languages.
pub struct Rules<R> {
    /// A comment, a simple statement, a head that ends in `{`, a `}`, or a mark.
    pub phrase: R,
    pub comment: R,
    pub close: R,
    pub semicolon: R,
    /// The heads of a choice: its first arm, a further one, and the last resort.
    pub arms: [R; 3],
}

/// A grammar's [`Rules`], given its names for the three heads of a choice.
macro_rules! rules {
    ($($arm:ident),+) => {
        $crate::lang::syntax::Rules {
            phrase: Self::Rule::phrase,
            comment: Self::Rule::comment,
            close: Self::Rule::close,
            semicolon: Self::Rule::semicolon,
            arms: [$(Self::Rule::$arm),+],
        }
    };
}
pub(crate) use rules;

/// Matches a rule at the start of the text, or gives the offset of the token that did not fit.
pub fn matched<G: Parser<R>, R: RuleType>(rule: R, text: &str) -> Result<Pair<'_, R>, usize> {
    match G::parse(rule, text) {
        Ok(mut pairs) => pairs.next().ok_or(0),
        Err(error) => match error.location {
            InputLocation::Pos(offset) | InputLocation::Span((offset, _)) => Err(offset),
        },
    }
}

/// Whether a rule matches all of the text.
pub fn is_exactly<S: Syntax>(rule: S::Rule, text: &str) -> bool {
    matched::<S::Grammar, _>(rule, text).is_ok_and(|pair| pair.as_str() == text)
}

/// The same as matching a phrase, but quicker. pest reads all the text that it was given to
/// describe a failure, so it is given more only while the outcome may depend on what was cut off.
pub fn phrase<S: Syntax>(text: &str) -> Result<Pair<'_, S::Rule>, usize> {
    // Quoted text or a comment that was cut off fails near its start.
    let opener = S::DIALECT.block_comment.map_or("", |(opener, _)| opener);
    let may_be_cut = |c: char| c == '"' || opener.contains(c);
    for rule in S::likely_rule(text).into_iter().chain([S::RULES.phrase]) {
        for length in LOOKS {
            let start = &text[..text.floor_char_boundary(length)];
            let outcome = matched::<S::Grammar, _>(rule, start);
            let is_settled = match &outcome {
                _ if start.len() == text.len() => true,
                Ok(pair) => {
                    let (phrase, rest) = start.split_at(pair.as_str().len());
                    // One that nothing closes may go on after any amount of space and comments.
                    let is_closed =
                        phrase.ends_with([';', '{', '}']) || pair.as_rule() == S::RULES.comment;
                    rest.len() > MARGIN && (is_closed || S::DIALECT.tokens(rest).nth(1).is_some())
                }
                Err(at) => {
                    let (rest, is_word) =
                        (&start[*at..], |c: char| c.is_alphanumeric() || c == '_');
                    rest.trim_start_matches(is_word).len() > MARGIN && !rest.starts_with(may_be_cut)
                }
            };
            match outcome {
                _ if !is_settled => {}
                Err(_) if rule != S::RULES.phrase => break,
                _ => return outcome,
            }
        }
    }
    matched::<S::Grammar, _>(S::RULES.phrase, text)
}

/// The spaces and line breaks at the start of the text.
pub fn leading_space(text: &str) -> &str {
    let is_space = |c: char| {
        matches!(c, ' ' | '\t'..='\r' | '\u{a0}' | '\u{2000}'..='\u{200d}')
            || matches!(c, '\u{202f}' | '\u{2060}' | '\u{3000}' | '\u{feff}')
    };
    &text[..text.len() - text.trim_start_matches(is_space).len()]
}
