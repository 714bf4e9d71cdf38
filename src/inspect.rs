//! Runs only a front end, for what needs to know about a program but not to translate it.

use crate::diagnostic::Report;
use crate::lang::fighton;
use crate::lang::index::Index;
use crate::source::{Node, Token};
use crate::translate::{Options, Translation, run_on_source};

/// What the languages write before a member's name.
pub const MEMBER_SIGNS: &[&str] = &[fighton::MEMBER_SIGN];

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

/// What the program's words mean. It is empty if the file is not text.
pub fn index(name: &str, bytes: &[u8], options: &Options) -> Index {
    let work = |source: &_| (Some(fighton::index(source, options.strict)), Report::default());
    run_on_source(name, bytes, work).1.unwrap_or_default()
}
