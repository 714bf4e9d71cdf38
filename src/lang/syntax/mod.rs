//! From text to a syntax tree, for any language. Parsing never fails: each error is reported, and
//! the parser recovers.
//!
//! ## Terminology
//!
//! | Term | Meaning |
//! |---|---|
//! | phrase | what pest matches at once: a simple statement, head, `}`, marker or comment |
//! | head | the phrase that opens a body, such as `while (hp > 0) {` |
//! | marker | a phrase that is neither a statement nor a head, such as the case label `item 1:` |
//! | delimiter | a marker that bounds a part of the program: `START`, `PAUSE():`, `PLAY`, `END` |
//! | tail | a marker that continues a closed body, like the `while (a);` of C's `do { }` |
//! | choice, arm | a whole `if` statement, and one of its `if`, `else if` and `else` parts |
//! | trivia | comments and blank lines, which are kept as statements |
//! | repair | an edit that may make a broken phrase parse, with a message and a cost |
//! | guess | a repair that may not be what the author meant; later errors there are suppressed |
//! | lost | text that recovery skipped; the tree has at most a `Lost` placeholder for it |
//!
//! ## Stages
//!
//! 1. `read` cuts the text into phrases with the language's PEG. `build` converts each match, and
//!    `expression` gives its operators their precedence by Pratt parsing.
//! 2. Where the PEG fails, `recover` tries `repair`, or else skips to the end of the phrase.
//! 3. `braces` gives every head its `}`, placing a missing one by layout and by meaning.
//! 4. `nest` builds the tree from the phrases, by recursive descent.
//!
//! A language describes its words in a [`Dialect`] and implements [`Syntax`] and [`Recover`].

pub mod ast;
mod braces;
mod build;
pub mod comments;
mod companion;
mod dialect;
mod expression;
pub mod grammar;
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

pub use build::{PhraseBuilder, unquoted};
pub use companion::{Companion, Outliner};
pub use dialect::{Dialect, Quotes};
pub use expression::{Depth, Expression, Fixity};
pub use grammar::Rules;
pub(crate) use grammar::rules;
pub use nest::{TreeBuilder, parse_with};
pub use read::PhraseReader;
pub use recover::Recover;

use pest::RuleType;
use pest::iterators::Pair;

use crate::source::Span;
use ast::{Choice, StatementKind};
use phrase::{MarkerKind, Phrase};

/// A language's grammar, and how its tree is made.
pub trait Syntax: Sized + pest::Parser<Self::Rule> {
    type Rule: RuleType + 'static;
    type Expr: Expression<Self>;
    type Statement: StatementKind;
    /// The language's heads, such as `while (a) {`, apart from those of `if` and `else`.
    type OwnHead;
    /// The language's markers. Each is a tail, unless `marker_kind` says otherwise.
    type Marker;
    /// State that the language keeps in the [`TreeBuilder`].
    type TreeState: Default;

    const DIALECT: &'static Dialect;
    const RULES: Rules<Self::Rule>;
    /// The operators, from the loosest to the tightest.
    const PRECEDENCE: &'static [(Fixity, &'static [Self::Rule])];

    /// Whether a `return` may stand anywhere but at the very end of its function.
    const MAY_RETURN_EARLY: bool = true;

    /// Builds a phrase whose rule is not among the [`Rules`]. `None` is only for a match that the
    /// grammar cannot produce.
    fn phrase(builder: &PhraseBuilder<Self>, pair: Pair<Self::Rule>) -> Option<Phrase<Self>>;

    /// The word that starts a head, or `{` for a plain block.
    fn keyword(head: &Self::OwnHead) -> &'static str;

    /// Whether a head is allowed only at the top level, as that of a FightØn function is.
    fn is_global(_head: &Self::OwnHead) -> bool {
        false
    }

    fn marker_kind(_marker: &Self::Marker) -> MarkerKind {
        MarkerKind::Tail
    }

    /// Builds the statement that a head starts, taking its body from the tree builder.
    fn compound(
        tree: &mut TreeBuilder<Self>,
        head: Self::OwnHead,
        span: Span,
    ) -> Option<Self::Statement>;

    fn choice(
        tree: &mut TreeBuilder<Self>,
        choice: Choice<Self::Expr, Self::Statement>,
    ) -> Self::Statement;

    /// Reports a marker that stands where a statement should, such as a case outside a switch.
    /// It is then left out of the tree, with any further phrases that this method consumes.
    fn report_misplaced(_tree: &mut TreeBuilder<Self>, _marker: Self::Marker, _span: Span) {}

    /// The rule to try on this text before the general `phrase` rule. This is only for speed.
    fn likely_rule(_text: &str) -> Option<Self::Rule> {
        None
    }
}
