//! The entries to a front end that is a series of statements and uses the shared expression tree.

use std::marker::PhantomData;

use super::ast::{Expr, Program, Statement};
use super::grammar::is_exactly;
use super::lexicon::{self, Naming};
use super::outline::{self, Outline};
use super::terms::Terms;
use super::tokens::TokenKind;
use crate::diagnostic::Report;
use crate::ir;
use crate::lang::index::Recorder;
use crate::source::{Node, Source, Span, Token};

type Checker<K> =
    fn(Program<K>, &Source, &mut Report, Option<&mut Recorder>) -> Option<ir::Program>;

/// A language says how its tokens and statements are shown, and is given the rest.
pub trait Companion: Terms + Default {
    fn naming(kind: TokenKind, written: &str) -> Naming;

    /// `None` for trivia.
    fn node(show: &Outliner<Self>, statement: Statement<Self::Statement>) -> Option<Node>;

    /// As much of the program as can be made out.
    fn program(source: &Source, report: &mut Report) -> Program<Self::Statement> {
        super::parse(Self::default(), source, report)
    }

    fn compile(source: &Source, check: Checker<Self::Statement>) -> (Option<ir::Program>, Report) {
        let mut report = Report::default();
        let tree = Self::program(source, &mut report);
        (check(tree, source, &mut report, None), report)
    }

    /// The tokens of any text, comments included. Only white space lies between them.
    fn tokens(text: &str) -> impl Iterator<Item = Token> {
        lexicon::tokens(Self::DIALECT, text, first_token::<Self>)
    }

    /// The tree to show, unless the program has syntax errors.
    fn tree(source: &Source) -> (Option<Node>, Report) {
        Outliner::<Self>(source, PhantomData).tree(Self::program)
    }

    /// The naming of a name or a literal, which is valid only if the rule matches all of it.
    fn if_exactly(rule: Self::Rule, written: &str, naming: Naming) -> Naming {
        lexicon::checked(is_exactly::<Self>(rule, written), naming)
    }
}

pub struct Outliner<'s, S>(&'s Source, PhantomData<S>);

impl<S: Companion> Outline for Outliner<'_, S> {
    type Expr = Expr;
    type Kind = S::Statement;

    fn source(&self) -> &Source {
        self.0
    }

    fn span_of(expression: &Expr) -> Span {
        expression.span
    }

    fn expression(&self, expression: Expr) -> Node {
        outline::expression(self, expression, first_token::<S>)
    }

    fn statement(&self, statement: Statement<S::Statement>) -> Option<Node> {
        S::node(self, statement)
    }
}

fn first_token<S: Companion>(text: &str) -> Option<(usize, Naming)> {
    let (kind, written) = S::DIALECT.first_token(text)?;
    Some((written.len(), S::naming(kind, written)))
}
