//! FightØn's own error recovery.

use super::DIALECT;
use super::Fighton;
use super::phrase::{Marker, PhraseKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::fighton::ast::StatementKind;
use crate::lang::syntax::PhraseReader;

/// Reports and skips any text after `END`. Returns whether there was some.
pub fn skip_text_after_end(reader: &mut PhraseReader<Fighton>) -> bool {
    let remaining = reader.remaining();
    let is_after_end = reader.syntax.0.has_ended
        && (reader.placement.starts_line || remaining.starts_with(char::is_alphabetic));
    if is_after_end {
        let first = DIALECT.tokens(remaining).next().map_or(0, |token| token.end());
        let message = "there is more text after `END`";
        let error = Diagnostic::new(Code::Misplaced, reader.span(0, first), message);
        reader.report.add(error.advise("remove it, or start each line with `$` to make a comment"));
        reader.at = reader.source.text().len();
    }
    is_after_end
}

/// Reports and skips a `{` after `START` or `PAUSE():`. Returns whether there was one.
pub fn skip_delimiter_brace(reader: &mut PhraseReader<Fighton>) -> bool {
    if !reader.remaining().starts_with('{') {
        return false;
    }
    let span = reader.span(0, 1);
    let previous = reader.phrases.iter_mut().rfind(|phrase| !phrase.kind.is_trivia());
    let Some(delimiter) =
        previous.filter(|it| matches!(it.kind, PhraseKind::Marker(Marker::Start | Marker::Pause)))
    else {
        return false;
    };
    delimiter.placement.has_guessed_brace = true;
    let error = Diagnostic::new(Code::ExtraSymbol, span, "`START` and `PAUSE():` take no braces");
    let advice = "remove this `{` and its `}`: `PLAY` closes `PAUSE():`, and `END` closes `START`";
    reader.report.add(error.advise(advice));
    reader.at = span.end();
    true
}

/// An array of a guessed shape, or a guessed constant, would make its uses look wrong.
pub fn is_misleading(guess: &PhraseKind, written: &str) -> bool {
    matches!(guess, PhraseKind::Simple(StatementKind::Declaration(declaration))
        if declaration.stock.is_some() || written.contains(['[', ']']))
}
