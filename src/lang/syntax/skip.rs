//! Gets past a phrase that is beyond repair.

use super::ast::StatementKind;
use super::phrase::{Head, Kind};
use super::tokens::{Token, TokenKind};
use super::{Dialect, Expression, Reader, Syntax, grammar};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Span, shortened};

/// No attempt is made to find the end of a broken statement beyond this many tokens.
pub const MOST_SKIPPED_TOKENS: usize = 100_000;
/// Parsing stops once this much of a file has been skipped.
const MOST_SKIPPED_BYTES: usize = 500_000;

impl<S: Syntax> Reader<'_, S> {
    /// Gives up on the phrase, but keeps what it says about the nesting.
    pub(super) fn skip(&mut self, failure: usize) {
        let window = self.window();
        let first = S::DIALECT.tokens(window).next().map_or("", |token| token.text);
        let keyword = S::DIALECT.foreign_word(first).unwrap_or(first);
        let last = last_token::<S>(window, failure, S::DIALECT.counting_loops.contains(&keyword));
        let span = self.span(0, last.map_or(window.len(), |last| last.end()));
        self.complain(self.unexpected(failure, span, keyword));
        self.skipped += span.range().len();
        self.recovery.is_cut_short |= last.is_none() || self.skipped > MOST_SKIPPED_BYTES;
        let (opens, value) = (last.is_some_and(|it| it.text == "{"), S::Expr::invalid(span));
        let kind = match keyword {
            word if !opens => {
                S::mark_with(word, value).map_or(Kind::Simple(S::Statement::LOST), Kind::Mark)
            }
            word if word == S::DIALECT.if_word => Kind::Open(Head::If(value)),
            word if Some(word) == S::DIALECT.else_if_word => Kind::Open(Head::ElseIf(value)),
            word => Kind::Open(S::head_with(word, value).map_or(Head::Lost, Head::Own)),
        };
        self.accept_lost(kind, span);
    }

    fn unexpected(&self, failure: usize, phrase: Span, keyword: &str) -> Diagnostic {
        let token = S::DIALECT.tokens(&self.window()[failure..]).next();
        let error = match token.filter(|_| self.at + failure < phrase.end()) {
            Some(token) => {
                let message = format!("`{}` does not fit here", shortened(token.text, 30));
                let span = self.span(failure + token.start, failure + token.end());
                Diagnostic::new(Code::Unexpected, span, message)
            }
            None => Diagnostic::new(Code::Unexpected, phrase.after(), "this line stops too soon"),
        };
        let Dialect { shapes, example_statement, line_comment, .. } = S::DIALECT;
        error.advise(match shapes.iter().find(|(first, _)| *first == keyword) {
            Some((_, shape)) => format!("follow this pattern: `{shape}`"),
            None => format!(
                "write a statement, such as `{example_statement}`, or start a comment with `{line_comment}`"
            ),
        })
    }
}

/// The token that ends a phrase which fails at the given offset.
fn last_token<S: Syntax>(text: &str, failure: usize, has_semicolons: bool) -> Option<Token<'_>> {
    let (mut lists, mut previous) = (0usize, None::<Token>);
    for (count, token) in S::DIALECT.tokens(text).enumerate() {
        let is_past_failure = token.end() > failure;
        let before = previous.map_or("", |previous| previous.text);
        let starts_phrase = || grammar::phrase::<S>(&text[token.start..]).is_ok();
        let is_continued = lists > 0 || matches!(before, "," | "(") || token.text == "{";
        let is_next_line =
            token.starts_line && (!is_continued || token.is_keyword() && starts_phrase());
        if previous.is_some()
            && is_past_failure
            && (is_next_line || token.text == "}" && lists == 0)
        {
            return previous;
        }
        match token.text {
            _ if count == MOST_SKIPPED_TOKENS => return None,
            "{" if lists > 0 || matches!(before, "=" | "," | "(") => lists += 1,
            "}" => lists = lists.saturating_sub(1),
            "{" => return Some(token),
            ";" if is_past_failure && !has_semicolons => return Some(token),
            _ if token.kind == TokenKind::Unclosed && lists == 0 => return Some(token),
            _ => {}
        }
        previous = Some(token);
    }
    previous
}
