//! PukiMO's syntax tree, with the author's comments and blank lines.
//!
//! The prefix operators are `- !`, and the infix ones are `+ - * / % < <= > >= == != && ||`. A
//! number literal is never negative, except for the smallest int, which includes its sign. A
//! constructor is a call of the name `SafariZone` or `Team`, which nothing can declare.

use crate::lang::syntax::ast::{self, Choice, Expr, Name};
use crate::source::Trivia;

pub type Statement = ast::Statement<StatementKind>;
pub type Body = ast::Body<StatementKind>;

#[derive(Debug)]
pub enum StatementKind {
    Trivia(Trivia),
    Var(Name, Option<Expr>),
    Print(Expr),
    Expression(Expr),
    If(Choice<Expr, StatementKind>),
    While(Expr, Body),
    /// `for (counter in first to last)`, which counts up and includes both ends.
    For(Box<ForHeader>, Body),
    /// `explore(zone) { ... }`: a loop that spends one of a `SafariZone` object's turns on each
    /// pass, with a random Pokémon from it in the variable `encounter`.
    Explore(Name, Body),
    Block(Body),
    /// A function, which may be nested in any body.
    Define(Box<FunctionHeader>, Body),
    Return(Option<Expr>),
    Break,
    Continue,
    /// `run;`, which leaves the nearest `explore`.
    Run,
    /// Text that could not be parsed. Its error has been reported.
    Lost,
}

#[derive(Debug)]
pub struct ForHeader {
    pub counter: Name,
    pub first: Expr,
    pub last: Expr,
}

#[derive(Debug)]
pub struct FunctionHeader {
    pub name: Name,
    pub parameters: Vec<Name>,
}

ast::statement_kind!(StatementKind);
