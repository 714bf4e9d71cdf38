//! The token window: the tokens around a failure, from which repairs are proposed.

use std::ops::Range;

use super::comments;
use crate::lang::syntax::Dialect;
use crate::lang::syntax::tokens::{Token, TokenKind};

const TOKENS_BEHIND: usize = 24;
const TOKENS_AHEAD: usize = 40;
/// How far back to look for an earlier use of a word.
const BYTES_BEHIND: usize = 16_000;

pub struct TokenWindow<'t> {
    pub dialect: &'static Dialect,
    /// From the start of the phrase to well after its end.
    pub text: &'t str,
    pub tokens: Vec<Token<'t>>,
    /// The index of the token that did not fit, or `tokens.len()` if the text ended too soon.
    pub failed: usize,
    /// The source just above the phrase. Unlike `text`, it never has repairs applied.
    pub before: &'t str,
}

impl<'t> TokenWindow<'t> {
    pub fn new(dialect: &'static Dialect, text: &'t str, failure: usize, before: &'t str) -> Self {
        let mut all = dialect.tokens(text).peekable();
        let mut tokens: Vec<_> =
            std::iter::from_fn(|| all.next_if(|it| it.end() <= failure)).collect();
        let failed = tokens.len();
        // Look ahead as far as the first token of the next line.
        for token in all.take(TOKENS_AHEAD) {
            tokens.push(token);
            if token.starts_line && tokens.len() > failed + 1 {
                break;
            }
        }
        let before =
            &before[before.ceil_char_boundary(before.len().saturating_sub(BYTES_BEHIND))..];
        Self { dialect, text, tokens, failed, before }
    }

    pub fn token(&self, index: usize) -> Option<Token<'t>> {
        self.tokens.get(index).copied()
    }

    /// The text of any kind of token, or `""` past the last.
    pub fn word(&self, index: usize) -> &'t str {
        self.token(index).map_or("", |token| token.text)
    }

    pub fn word_before(&self, index: usize) -> &'t str {
        index.checked_sub(1).map_or("", |previous| self.word(previous))
    }

    /// The last token that fitted.
    pub fn previous(&self) -> Option<Token<'t>> {
        self.token(self.failed.checked_sub(1)?)
    }

    /// The tokens that may be to blame, with their indices: the one that failed, those before it
    /// from the nearest back, and the first of the phrase.
    pub fn suspects(&self) -> impl Iterator<Item = (usize, Token<'t>)> {
        let nearest = self.failed.saturating_sub(TOKENS_BEHIND).max(1)..=self.failed;
        nearest.rev().chain([0]).filter_map(|index| Some((index, self.token(index)?)))
    }

    /// The token that failed and the `count` before it, nearest first.
    pub fn nearest(&self, count: usize) -> impl Iterator<Item = (usize, Token<'t>)> {
        self.suspects().filter(move |(index, _)| index + count >= self.failed)
    }

    /// Whether a line ends before the token with this index.
    pub fn is_line_end(&self, index: usize) -> bool {
        self.token(index).is_none_or(|token| token.starts_line)
    }

    /// Whether a line ends before this token, or another language's comment starts at it.
    pub fn is_code_end(&self, index: usize) -> bool {
        let rest = &self.text[self.range(index..index).start..];
        self.is_line_end(index) || comments::starts_foreign(self.dialect, rest)
    }

    pub fn line_from(&self, offset: usize) -> &'t str {
        self.text[offset..].lines().next().unwrap_or_default().trim_end()
    }

    pub fn range(&self, tokens: Range<usize>) -> Range<usize> {
        let start = self.token(tokens.start).map_or(self.text.len(), |first| first.start);
        let last = tokens.end.checked_sub(1).and_then(|last| self.token(last));
        start..last.map_or(start, |last| last.end().max(start))
    }

    /// Whether a word seems declared above, as in `T word;` or `, word =`. No scopes exist yet.
    pub fn seems_declared(&self, word: &str) -> bool {
        !word.is_empty()
            && self.before.match_indices(word).any(|(at, _)| {
                let (left, right) = (&self.before[..at], &self.before[at + word.len()..]);
                let previous = last_word(left.trim_end());
                let follows_type =
                    self.dialect.is_type_word(previous) || previous.starts_with(char::is_uppercase);
                last_word(left).is_empty()
                    && (follows_type || left.trim_end().ends_with(','))
                    && right.trim_start().starts_with([';', ',', '=', '[', ')'])
            })
    }

    /// The type with which a word seems to be declared last above the phrase.
    pub fn declared_type(&self, word: &str) -> Option<&'static str> {
        self.before.rmatch_indices(word).find_map(|(at, _)| {
            let (left, right) =
                (self.before[..at].strip_suffix(' ')?, &self.before[at + word.len()..]);
            let ty = self.dialect.types.iter().find(|ty| **ty == last_word(left))?;
            right.starts_with([' ', ';', ',', '=', ')']).then_some(*ty)
        })
    }

    /// Whether the token at `index` is an operator between two values.
    pub fn is_operator(&self, index: usize) -> bool {
        let word = self.word(index);
        matches!(word, "+" | "-" | "*" | "/" | "%" | "<" | "<=" | ">" | ">=" | "==" | "!=")
            || self.dialect.logic.is_some_and(|[and, or, _]| word == and || word == or)
    }

    /// Whether the token before `index` is one that a value follows.
    pub fn can_start_value(&self, index: usize) -> bool {
        let before = self.word_before(index);
        index > 0 && self.is_operator(index - 1)
            || before.ends_with('=')
            || matches!(before, "(" | "[" | "{" | "," | ";" | ":" | "?" | "~" | "!" | "return")
            || self.dialect.logic.is_some_and(|[.., not]| before == not)
    }

    /// The index after the partner of the bracket at `open`.
    pub fn bracket_end(&self, open: usize) -> Option<usize> {
        let mut depth = 0usize;
        let length = self.tokens.get(open..)?.iter().position(|token| {
            match token.text {
                "(" | "[" => depth += 1,
                ")" | "]" => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0
        })?;
        (length > 0).then_some(open + length + 1)
    }

    /// The index after the operand that starts at `at`, with any `(a)`, `[i]` or `@member`.
    pub fn operand_end(&self, at: usize) -> Option<usize> {
        let first = self.token(at)?;
        let mut end = match first.kind {
            TokenKind::Number | TokenKind::Quoted => return Some(at + 1),
            _ if first.text == "(" => self.bracket_end(at)?,
            _ if first.is_name() => at + 1,
            _ => return None,
        };
        loop {
            end = match self.word(end) {
                "(" | "[" => self.bracket_end(end)?,
                "@" if self.token(end + 1)?.is_name() => end + 2,
                _ => return Some(end),
            };
        }
    }

    /// Like `operand_end`, but a sign may come first, and another language's `.member` after.
    /// `None` if `**`, `^` or `->` follows.
    pub fn signed_end(&self, at: usize) -> Option<usize> {
        let end = self.operand_end(at + usize::from(matches!(self.word(at), "-" | "~")))?;
        let rest = &self.text[self.range(end..end).start..];
        if rest.starts_with('.') {
            return self.signed_end(end + 1);
        }
        // These may bind more tightly than a sign, so the operand would not end before them.
        (!["**", "^", "->"].iter().any(|it| rest.starts_with(it))).then_some(end)
    }

    /// The brackets that are still open at a token, outermost first.
    pub fn open_brackets(&self, index: usize) -> Vec<Token<'t>> {
        let mut open = Vec::new();
        for token in self.tokens.iter().take(index) {
            match token.text {
                "(" | "[" | "{" => open.push(*token),
                ")" | "]" | "}" => drop(open.pop()),
                _ => {}
            }
        }
        open
    }
}

/// The word with which the text ends, which is empty if it ends in anything else.
fn last_word(text: &str) -> &str {
    text.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default()
}
