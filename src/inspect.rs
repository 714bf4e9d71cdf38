//! Runs only a front end: for the tokens, the tree, the formatter, the index and the colours.

use crate::diagnostic::Report;
use crate::highlight::{self, Highlight};
use crate::lang::index::Index;
use crate::lang::{self, Language};
use crate::source::{Node, Source, Token};
use crate::translate::{Options, Translation, run_on_source};

/// The languages' member-access operators, such as `@`.
pub fn member_signs() -> Vec<&'static str> {
    lang::ALL.iter().filter_map(|language| language.extras.member_sign).collect()
}

/// The syntax errors, and the tokens unless one of them is invalid.
pub fn tokens(name: &str, bytes: &[u8], language: &Language) -> (Translation, Option<Vec<Token>>) {
    run_on_source(name, bytes, language, |source| {
        let report = (language.syntax_errors)(source);
        let tokens = (language.tokens)(source.text());
        (tokens.iter().all(|token| token.name != Token::INVALID).then_some(tokens), report)
    })
}

/// The syntax errors, or else the tree.
pub fn tree(name: &str, bytes: &[u8], language: &Language) -> (Translation, Option<Node>) {
    run_on_source(name, bytes, language, language.tree)
}

/// The syntax errors, or else the formatted text. `None` if the language has no formatter.
pub fn formatted(
    name: &str,
    bytes: &[u8],
    language: &Language,
) -> Option<(Translation, Option<String>)> {
    language.extras.format.map(|format| run_on_source(name, bytes, language, format))
}

/// The program's declarations and their uses. It is empty if the file is not text.
pub fn index(name: &str, bytes: &[u8], options: &Options) -> Index {
    let language = options.language_of(name);
    let work = |source: &_| (Some(language.index(source, options.strict)), Report::default());
    run_on_source(name, bytes, language, work).1.unwrap_or_default()
}

/// How to colour the program, whatever mistakes it has. It is empty if the file is not text.
pub fn highlights(name: &str, bytes: &[u8], language: &Language, index: &Index) -> Vec<Highlight> {
    let work = |source: &Source| {
        let tokens = (language.tokens)(source.text());
        (Some(highlight::highlights(source, &tokens, index)), Report::default())
    };
    run_on_source(name, bytes, language, work).1.unwrap_or_default()
}
