//! Jypa's syntax tree, with the author's comments and blank lines.
//!
//! The unary operators are `+ - !`, and the binary ones `+ - * / % ^ < <= > >= == != && ||`. A
//! literal is never negative, except for the smallest Integer, which includes its sign.

use crate::ir::Type;
use crate::lang::syntax::ast::{self, Choice, Expr, Name, Operator};
use crate::source::{Span, Trivia};

pub type Program = ast::Program<StatementKind>;
pub type Statement = ast::Statement<StatementKind>;
pub type Body = ast::Body<StatementKind>;

#[derive(Debug)]
pub enum StatementKind {
    Trivia(Trivia),
    Declaration(TypeName, Name, Option<Expr>),
    /// With `=`, `+=`, `-=`, `*=`, `/=`, `%=` or `^=`.
    Assign(Name, Operator, Expr),
    Step(Name, Operator),
    Call(Name, Vec<Expr>),
    If(Choice<Expr, StatementKind>),
    While(Expr, Body),
    For(Box<ForHeader>, Body),
    /// It may be nested in any body.
    Function(Box<FunctionHeader>, Body),
    /// Allowed only as the last statement of a function's body; the parser reports any other.
    Return(TypeName, Expr),
    /// Text that could not be parsed. Its error has been reported.
    Lost,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeName {
    /// `Int`, `Float`, `Str` or `Bool`. `None` after a syntax error, when it is unknown.
    pub ty: Option<Type>,
    pub span: Span,
}

/// `start` and `step` are each a `Declaration`, an `Assign`, a `Step` or `Lost`.
#[derive(Debug)]
pub struct ForHeader {
    pub start: Statement,
    pub condition: Expr,
    pub step: Statement,
}

#[derive(Debug)]
pub struct FunctionHeader {
    pub name: Name,
    pub parameters: Vec<(TypeName, Name)>,
}

ast::statement_kind!(StatementKind);
