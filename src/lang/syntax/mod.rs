//! From text to a syntax tree, for any language. Parsing never fails: each error is reported, and
//! the parser recovers.
//!
//! ## Terminology
//!
//! | Term | Meaning |
//! |---|---|
//! | phrase | what pest matches in one go: a simple statement, a head, a `}`, a marker or a comment |
//! | head | the phrase that opens a body, such as `while (hp > 0) {` |
//! | marker | a phrase that is neither a statement nor a head, such as `item 1:` |
//! | delimiter | a marker that bounds a part of the program: `START`, `PAUSE():`, `PLAY`, `END` |
//! | tail | a marker that continues a closed body, such as the `flight (a);` after `take { }` |
//! | choice, arm | a whole `if` statement, and one of its `if`, `else if` and `else` parts |
//! | trivia | comments and blank lines, which are kept as statements |
//! | repair | an edit that may make a broken phrase parse, with a message and a cost |
//! | guess | a repair that may not be what the author meant; later errors there are suppressed |
//! | lost | skipped by recovery, and so not in the tree |
//!
//! ## Stages
//!
//! 1. `read` cuts the text into phrases with the language's PEG. `build` converts each match, and
//!    `expression` gives its operators their precedence by Pratt parsing.
//! 2. Where the PEG fails, `recover` tries `repair`, and else skips to the end of the phrase.
//! 3. `braces` gives every head its `}`, using indentation to place the missing ones.
//! 4. `nest` builds the tree from the phrases, by recursive descent.
//!
//! A language describes its words in a [`Dialect`] and implements [`Syntax`].

pub mod ast;
mod braces;
mod build;
pub mod comments;
mod companion;
mod dialect;
mod expression;
pub mod grammar;
pub mod lexicon;
mod nest;
pub mod operands;
pub mod outline;
pub mod phrase;
mod read;
mod recover;
pub mod repair;
#[cfg(test)]
pub mod testing;
pub mod tokens;

pub use braces::extra_brace;
pub use build::{PhraseBuilder, unquoted};
pub use companion::{Companion, Outliner};
pub use dialect::{Dialect, Quotes};
pub use expression::{Depth, Expression, Fixity};
pub use grammar::Rules;
pub(crate) use grammar::rules;
pub use nest::TreeBuilder;
pub use read::PhraseReader;

use pest::RuleType;
use pest::iterators::Pair;

use crate::diagnostic::Report;
use crate::source::{Source, Span};
use ast::{Choice, Program, Recovery, StatementKind};
use phrase::{Marker, OwnHead, PhraseKind, Placement};
use repair::Cost;

/// A language's grammar, and how its tree is made. A value of the type is the parse context:
/// whatever the language remembers about the phrases so far, to score repairs with.
pub trait Syntax: Sized + pest::Parser<Self::Rule> {
    type Rule: RuleType + 'static;
    type Expr: Expression<Self>;
    type Statement: StatementKind;
    type OwnHead: OwnHead;
    type Marker: Marker;
    /// State that the language keeps in the [`TreeBuilder`].
    type TreeState: Default;

    const DIALECT: &'static Dialect;
    const RULES: Rules<Self::Rule>;
    /// The operators, from the loosest to the tightest.
    const PRECEDENCE: &'static [(Fixity, &'static [Self::Rule])];

    /// Builds a phrase whose rule is not among the [`Rules`]. `None` is only for a match that the
    /// grammar cannot produce.
    fn phrase(builder: &PhraseBuilder<Self>, pair: Pair<Self::Rule>) -> Option<PhraseKind<Self>>;

    /// Builds the statement that a head starts, taking its body from the tree builder.
    fn compound(
        tree: &mut TreeBuilder<Self>,
        own_head: Self::OwnHead,
        head: Span,
    ) -> Option<Self::Statement>;

    /// Wraps an `if` and its arms as a statement.
    fn choice(
        tree: &mut TreeBuilder<Self>,
        choice: Choice<Self::Expr, Self::Statement>,
    ) -> Self::Statement;

    /// Reports a marker that stands where a statement should, such as `item 1:` outside a `bag`.
    fn misplaced_marker(
        _: &mut TreeBuilder<Self>,
        _: Self::Marker,
        _: Span,
    ) -> Option<Self::Statement> {
        None
    }

    /// The rule to try before all the others. This is only for speed.
    fn likely_rule(_text: &str) -> Option<Self::Rule> {
        None
    }

    /// Updates the parse context with a phrase that has been read.
    fn note(&mut self, _kind: &PhraseKind<Self>, _layout: Placement) {}

    /// Whether a phrase parses only by accident, as `elif (x)` does as a call, so that a repair
    /// should be looked for anyway.
    fn is_suspect(&self, _kind: &PhraseKind<Self>) -> bool {
        false
    }

    /// The cost of finding this repaired phrase here: higher if the author is less likely to have
    /// meant it.
    fn cost_here(&self, kind: &PhraseKind<Self>, _indent: u16) -> Cost {
        self.phrase_cost(kind)
    }

    /// The part of that cost which does not depend on the position, as for a statement without an
    /// effect. It also scores the phrase that follows a repaired one on its line.
    fn phrase_cost(&self, kind: &PhraseKind<Self>) -> Cost;

    /// Tries the language's own recovery, before any repair. Returns whether it moved on.
    fn recover(_reader: &mut PhraseReader<Self>) -> bool {
        false
    }

    /// Whether a guessed phrase would cause false errors in the checker, and is better lost.
    fn is_misleading(_guess: &PhraseKind<Self>, _written: &str) -> bool {
        false
    }

    /// The head for `keyword (value) {`. Recovery uses it with an invalid value, so that the body
    /// of a broken head is still checked.
    fn head_with(_keyword: &str, _value: Self::Expr) -> Option<Self::OwnHead> {
        None
    }

    /// The same for a mark.
    fn marker_with(_keyword: &str, _value: Self::Expr) -> Option<Self::Marker> {
        None
    }
}

/// Parses a program that is a series of statements.
pub fn parse<S: Syntax>(syntax: S, source: &Source, report: &mut Report) -> Program<S::Statement> {
    let (statements, recovery) = parse_with(syntax, source, report, |tree| {
        let mut statements = Vec::new();
        while tree.peek().is_some() {
            statements.extend(tree.statement());
        }
        statements
    });
    Program { statements, recovery }
}

/// Parses a program of any shape: `nest` builds it from the phrases.
pub fn parse_with<S: Syntax, T>(
    syntax: S,
    source: &Source,
    report: &mut Report,
    nest: impl FnOnce(&mut TreeBuilder<S>) -> T,
) -> (T, Recovery) {
    let mut recovery = Recovery::default();
    let mut phrases = read::phrases(syntax, source, report, &mut recovery);
    let errors_before = report.error_count();
    if !recovery.is_cut_short {
        phrases = braces::balanced(phrases, source, report);
    }
    let has_repaired_braces = report.error_count() > errors_before;
    let mut tree = TreeBuilder::new(phrases, source, report, &mut recovery);
    tree.has_repaired_braces = has_repaired_braces;
    (nest(&mut tree), recovery)
}
