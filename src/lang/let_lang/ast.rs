//! Let's syntax tree, with the author's comments and blank lines.
//!
//! Every literal is a `Literal::Float`. The prefix operators are `+ - !`, and the infix ones are
//! `+ - * / ^ < <= > >= == !=`. There are no calls and no `null`.

use crate::lang::syntax::ast::{self, Choice, Expr, Name};
use crate::source::Trivia;

pub type Program = ast::Program<StatementKind>;
pub type Statement = ast::Statement<StatementKind>;
pub type Body = ast::Body<StatementKind>;

#[derive(Debug)]
pub enum StatementKind {
    Trivia(Trivia),
    Let(Name),
    Assign(Name, Expr),
    Print(Expr),
    Read(Name),
    /// Let has no `else if`, so this has several arms only after a syntax error.
    If(Choice<Expr, StatementKind>),
    /// A block, and how many times to run it, if it ends in `^^ count;`.
    Block(Body, Option<Expr>),
    /// Text that could not be parsed. Its error has been reported.
    Lost,
}

ast::statement_kind!(StatementKind);
