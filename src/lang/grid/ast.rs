//! GRID's syntax tree, with the author's comments and blank lines.
//!
//! The operators are prefix `- !` and infix `+ - * / % < <= > >= == != and or`. A reserved word
//! that stands for a value or is called, such as `p` or `print`, is a name here, as is the type
//! that `prompt` takes.

use std::rc::Rc;

use crate::lang::syntax::ast::{self, Choice, Expr, Name, Operator};
use crate::source::{Span, Trivia};

pub type Program = ast::Program<StatementKind>;
pub type Statement = ast::Statement<StatementKind>;
pub type Body = ast::Body<StatementKind>;

/// Any of these may stand anywhere. The checker says which belong where.
#[derive(Debug)]
pub enum StatementKind {
    Trivia(Trivia),
    Declaration(Box<Declaration>),
    /// With `=`, `+=`, `-=`, `*=`, `/=` or `%=`.
    Assign(Box<(Expr, Operator, Expr)>),
    /// `++` or `--`.
    Step(Expr, Operator),
    Expression(Expr),
    Return(Option<Expr>),
    Repeat,
    If(Choice<Expr, StatementKind>),
    While(Expr, Body),
    Block(Body),
    Definition(Box<Head>, Body),
    /// Text that could not be parsed. Its error has been reported.
    Lost,
}

#[derive(Debug)]
pub struct Declaration {
    pub ty: TypeName,
    pub variables: Vec<(Name, Option<Expr>)>,
}

#[derive(Debug)]
pub struct TypeName {
    pub base: Name,
    /// One for each `[ ]`, outermost first. `None` is an empty `[]`, which allocates nothing.
    pub sizes: Vec<Option<Expr>>,
    pub span: Span,
}

/// The part of a definition before its `{`, which says what it defines.
#[derive(Debug)]
pub enum Head {
    Player,
    Item(Name),
    /// The attributes of the players of one type.
    PlayerType(Rc<String>),
    Function(Name, Vec<Parameter>, Option<TypeName>),
    /// With the grid's numbers of rows and columns.
    Layout([Expr; 2]),
    /// `gameLoop`, `checkGameEnd` or `gameOver`. `StatementKind::Block` is a bare `{ }` instead.
    Block(Name),
    CheckMove(Name, Vec<Parameter>),
    /// `Gem.colocation(Player, "evil")`: the piece moved onto, the mover, and the mover's `type`.
    Colocation(Name, Name, Option<(Rc<String>, Span)>),
}

pub type Parameter = (TypeName, Name);

impl Head {
    pub fn keyword(&self) -> &'static str {
        match self {
            Head::Player => "Player",
            Head::Item(_) => "Item",
            Head::PlayerType(_) => "type",
            Head::Function(..) => "function",
            Head::Layout(_) => "Layout",
            Head::Block(name) if name.text == "gameLoop" => "gameLoop",
            Head::Block(name) if name.text == "gameOver" => "gameOver",
            Head::Block(_) => "checkGameEnd",
            Head::CheckMove(..) => "checkMove",
            Head::Colocation(..) => "colocation",
        }
    }
}

ast::statement_kind!(StatementKind);
