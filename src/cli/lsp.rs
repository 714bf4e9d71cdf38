//! `ft2c lsp`: serve an editor on standard input and output.

use std::io::{self, IsTerminal};

use super::{Failure, Outcome, SUCCESS, terminal};
use crate::Options;

/// The protocol's exit status for an editor that did not say `shutdown`.
const NOT_SHUT_DOWN: u8 = 1;

pub fn lsp(options: Options) -> Outcome {
    if io::stdin().is_terminal() {
        return Err(Failure::new("`ft2c lsp` talks to an editor, which starts it for you")
            .advise("to look for mistakes yourself, use `ft2c check game.ftn`"));
    }
    match crate::lsp::serve(io::stdin(), io::stdout().lock(), options) {
        Ok(true) => Ok(SUCCESS),
        ending => terminal::unless_pipe_closed(ending.map(drop))
            .map(|()| NOT_SHUT_DOWN)
            .map_err(|error| Failure::io("cannot talk to the editor", &error)),
    }
}
