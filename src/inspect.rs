//! Runs only the parser, for what needs a program's syntax and not its meaning.

use crate::lang::fighton;
use crate::source::{Node, Token};
use crate::translate::{Translation, run_on_source};

/// The syntax errors, and the tokens unless one of them is invalid.
pub fn tokens(name: &str, bytes: &[u8]) -> (Translation, Option<Vec<Token>>) {
    run_on_source(name, bytes, |source| {
        let report = fighton::syntax_errors(source);
        let valid = |token: Token| (token.name != Token::INVALID).then_some(token);
        (fighton::tokens(source.text()).map(valid).collect(), report)
    })
}

/// The syntax errors, or else the tree.
pub fn tree(name: &str, bytes: &[u8]) -> (Translation, Option<Node>) {
    run_on_source(name, bytes, fighton::tree)
}

/// The syntax errors, or else the text in the house style.
pub fn formatted(name: &str, bytes: &[u8]) -> (Translation, Option<String>) {
    run_on_source(name, bytes, fighton::format)
}
