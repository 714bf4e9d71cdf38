//! Runs the parser that pest makes from a language's grammar.

use pest::error::InputLocation;
use pest::iterators::Pair;
use pest::{Parser, RuleType};

use super::Syntax;

/// How many bytes of the text [`phrase`] gives to pest, at each try.
const PREFIX_LENGTHS: [usize; 3] = [400, 20_000, usize::MAX];
/// A match that ends or fails within this many bytes of a prefix's end is retried on a longer one.
const MARGIN: usize = 16;

/// The rules that every grammar has. `syntax/build.rs` makes their phrases, for all languages.
pub struct Rules<R> {
    /// A comment, a simple statement, a head, a `}` or a marker.
    pub phrase: R,
    pub comment: R,
    pub close: R,
    pub semicolon: R,
    /// The heads of `if`, `else if` and `else`.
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

pub fn is_exactly<S: Syntax>(rule: S::Rule, text: &str) -> bool {
    matched::<S, _>(rule, text).is_ok_and(|pair| pair.as_str() == text)
}

/// To describe a failure pest scans all of its input, which would make recovery quadratic. So pest
/// gets a short prefix first, and a longer prefix only if the cut may have changed the outcome.
pub fn phrase<S: Syntax>(text: &str) -> Result<Pair<'_, S::Rule>, usize> {
    // A string or comment that the prefix cuts off fails at its opener, however far off the cut is.
    let opener = S::DIALECT.block_comment.map_or("", |(opener, _)| opener);
    let may_be_cut = |c: char| c == '"' || opener.contains(c);
    for rule in S::likely_rule(text).into_iter().chain([S::RULES.phrase]) {
        for length in PREFIX_LENGTHS {
            let start = &text[..text.floor_char_boundary(length)];
            let outcome = matched::<S, _>(rule, start);
            let is_final = match &outcome {
                _ if start.len() == text.len() => true,
                Ok(pair) => {
                    let (phrase, rest) = start.split_at(pair.as_str().len());
                    // PukiMO's `a = 1` needs no `;`, and may go on with `+ 2` many lines below. So
                    // the next token must be whole, which a second token after it proves.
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
                _ if !is_final => {}
                Err(_) if rule != S::RULES.phrase => break,
                _ => return outcome,
            }
        }
    }
    matched::<S, _>(S::RULES.phrase, text)
}

/// The spaces and line breaks at the start of the text. It must match `space` in `common.pest`.
pub fn leading_space(text: &str) -> &str {
    let is_space = |c: char| {
        matches!(c, ' ' | '\t'..='\r' | '\u{a0}' | '\u{2000}'..='\u{200d}')
            || matches!(c, '\u{202f}' | '\u{2060}' | '\u{3000}' | '\u{feff}')
    };
    &text[..text.len() - text.trim_start_matches(is_space).len()]
}
