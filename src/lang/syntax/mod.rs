//! From text to a syntax tree, for any language. Parsing never fails: mistakes are reported and
//! worked around.
//!
//! A language describes its words in a [`Dialect`], and implements [`Syntax`]. `read` cuts the text
//! into phrases, which the language builds from what its grammar matched. Where that does not
//! match, `recover` has the text repaired, or `skip` gets past it. `braces` gives every head its
//! `}`, and `assemble` then nests the phrases.

mod assemble;
pub mod ast;
mod braces;
mod build;
mod choices;
mod comments;
mod companion;
mod dialect;
mod expression;
pub mod grammar;
pub mod lexicon;
pub mod outline;
pub mod phrase;
mod read;
mod recover;
pub mod repair;
mod skip;
pub mod terms;
#[cfg(test)]
pub mod testing;
pub mod tokens;

pub use assemble::Assembler;
pub use braces::extra_brace;
pub use build::{Builder, unquoted};
pub use companion::{Companion, Outliner};
pub use dialect::{Dialect, Quotes};
pub use expression::{Depth, Expression, Fixity};
pub use grammar::Rules;
pub(crate) use grammar::rules;
pub use read::Reader;

use pest::RuleType;
use pest::iterators::Pair;

use crate::diagnostic::Report;
use crate::source::{Source, Span};
use ast::{Choice, Program, Recovery, StatementKind};
use phrase::{Kind, Layout, Mark, Opening};
use repair::{Cost, ODD};

/// A language's grammar, and how its tree is made. A value holds what the language remembers
/// while phrases are read.
pub trait Syntax: Sized {
    type Rule: RuleType + 'static;
    type Grammar: pest::Parser<Self::Rule>;
    type Expr: Expression<Self>;
    type Statement: StatementKind;
    type Opening: Opening;
    type Mark: Mark;
    /// What it remembers while phrases are nested.
    type Assembly: Default;

    const DIALECT: &'static Dialect;
    const RULES: Rules<Self::Rule>;
    /// The operators, from the loosest to the tightest.
    const PRECEDENCE: &'static [(Fixity, &'static [Self::Rule])];

    /// A phrase that is not among the [`Rules`]. `None` is only for shapes that the grammar does
    /// not produce.
    fn phrase(builder: &Builder<Self>, pair: Pair<Self::Rule>) -> Option<Kind<Self>>;

    /// The statement that a head starts. It takes its bodies from the assembler.
    fn compound(
        assembler: &mut Assembler<Self>,
        opening: Self::Opening,
        head: Span,
    ) -> Option<Self::Statement>;

    fn choice(
        assembler: &mut Assembler<Self>,
        choice: Choice<Self::Expr, Self::Statement>,
    ) -> Self::Statement;

    /// Deals with a mark that stands where a statement should, in a language that has marks.
    fn stray(_: &mut Assembler<Self>, _: Self::Mark, _: Span) -> Option<Self::Statement> {
        None
    }

    /// For speed, the kind of phrase to try first.
    fn likely_rule(_text: &str) -> Option<Self::Rule> {
        None
    }

    /// Sees each phrase as it is read.
    fn note(&mut self, _kind: &Kind<Self>, _layout: Layout) {}

    /// Whether a phrase that parses is more probably a slip for another.
    fn is_suspect(&self, _kind: &Kind<Self>) -> bool {
        false
    }

    /// How unlikely it is that the author meant this repaired phrase here.
    fn oddity(&self, kind: &Kind<Self>, _indent: u16) -> Cost {
        self.oddity_anywhere(kind)
    }

    /// The same for a phrase that follows a repaired one on its line.
    fn oddity_anywhere(&self, kind: &Kind<Self>) -> Cost {
        if matches!(kind, Kind::Semicolon) { ODD } else { 0 }
    }

    /// Whether it has got past text that does not parse in a way of its own.
    fn recover(_reader: &mut Reader<Self>) -> bool {
        false
    }

    /// Whether a guess at the written text is better left out of the tree.
    fn is_misleading(_guess: &Kind<Self>, _written: &str) -> bool {
        false
    }

    /// The head that a keyword makes of one value, so that its body is still checked when the
    /// value is beyond repair.
    fn head_with(_keyword: &str, _value: Self::Expr) -> Option<Self::Opening> {
        None
    }

    /// The same for a mark.
    fn mark_with(_keyword: &str, _value: Self::Expr) -> Option<Self::Mark> {
        None
    }
}

/// As much as can be made out of a program that is a series of statements.
pub fn parse<S: Syntax>(syntax: S, source: &Source, report: &mut Report) -> Program<S::Statement> {
    let (statements, recovery) = parse_with(syntax, source, report, |assembler| {
        let mut statements = Vec::new();
        while assembler.peek().is_some() {
            statements.extend(assembler.statement());
        }
        statements
    });
    Program { statements, recovery }
}

/// Reads the phrases, and has `nest` make the program of them.
pub fn parse_with<S: Syntax, T>(
    syntax: S,
    source: &Source,
    report: &mut Report,
    nest: impl FnOnce(&mut Assembler<S>) -> T,
) -> (T, Recovery) {
    let mut recovery = Recovery::default();
    let mut phrases = read::phrases(syntax, source, report, &mut recovery);
    let faults = report.error_count();
    if !recovery.is_cut_short {
        phrases = braces::balanced(phrases, source, report);
    }
    let has_mended_braces = report.error_count() > faults;
    let mut assembler = Assembler::new(phrases, source, report, &mut recovery);
    assembler.has_mended_braces = has_mended_braces;
    (nest(&mut assembler), recovery)
}
