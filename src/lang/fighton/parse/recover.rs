//! FightØn's own ways past text that does not parse.

use super::DIALECT;
use super::Fighton;
use super::phrase::{Kind, Mark};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::fighton::ast::StatementKind;
use crate::lang::syntax::Reader;

/// Whether there is text after `END`, which is then all skipped.
pub fn skips_epilogue(reader: &mut Reader<Fighton>) -> bool {
    let window = reader.window();
    let is_epilogue = reader.syntax.0.has_ended
        && (reader.layout.starts_line || window.starts_with(char::is_alphabetic));
    if is_epilogue {
        let first = DIALECT.tokens(window).next().map_or(0, |token| token.end());
        let message = "there is more text after `END`";
        let error = Diagnostic::new(Code::Misplaced, reader.span(0, first), message);
        reader.report.add(error.advise("remove it, or start each line with `$` to make a comment"));
        reader.at = reader.source.text().len();
    }
    is_epilogue
}

/// Whether a `{` follows `START` or `PAUSE():`, which is then skipped.
pub fn skips_frame_brace(reader: &mut Reader<Fighton>) -> bool {
    if !reader.window().starts_with('{') {
        return false;
    }
    let span = reader.span(0, 1);
    let previous = reader.phrases.iter_mut().rfind(|phrase| !phrase.kind.is_trivia());
    let Some(frame) =
        previous.filter(|it| matches!(it.kind, Kind::Mark(Mark::Start | Mark::Pause)))
    else {
        return false;
    };
    frame.layout.has_guessed_opening = true;
    let error = Diagnostic::new(Code::ExtraSymbol, span, "`START` and `PAUSE():` take no braces");
    reader.report.add(
        error.advise(
            "remove this `{` and its `}`: `PLAY` closes `PAUSE():`, and `END` closes `START`",
        ),
    );
    reader.at = span.end();
    true
}

/// An array of a guessed shape, or a guessed constant, would make its uses look wrong.
pub fn is_misleading(guess: &Kind, written: &str) -> bool {
    matches!(guess, Kind::Simple(StatementKind::Declaration(declaration))
        if declaration.stock.is_some() || written.contains(['[', ']']))
}
