//! The syntax tree, with the author's comments and blank lines.
//!
//! It is looser than the language wherever the checker can explain a mistake better than the
//! parser: any name may stand as a type, and any declarator may have any sizes and initialiser.

use smol_str::SmolStr;

use crate::ir::{BinaryOp, Literal, LoopStyle, Type, UnaryOp};
use crate::lang::syntax::ast;
pub use crate::lang::syntax::ast::{Name, Recovery};
use crate::source::{Comment, Span, Trivia};

#[derive(Debug, Default)]
pub struct Program {
    pub items: Vec<Item>,
    pub recovery: Recovery,
}

#[derive(Debug)]
pub enum Item {
    Trivia(Trivia, Span),
    Declaration(Declaration),
    Tower(Tower),
    Quest(Quest),
    /// The main function, from `PAUSE():` to `PLAY`.
    Pause(Body),
}

#[derive(Debug)]
pub enum TypeName {
    Basic(Type, Span),
    Tower(Name),
}

#[derive(Debug)]
pub struct Tower {
    pub name: Name,
    /// Holds only `Declaration`, `Trivia` and `Lost` statements.
    pub body: Body,
}

#[derive(Debug)]
pub struct Quest {
    pub name: Name,
    pub result: Option<TypeName>,
    pub parameters: Vec<(TypeName, Name)>,
    pub body: Body,
}

/// Most bodies are in braces, but not that of `PAUSE():` ... `PLAY`, or of an `item` or a `potion`.
pub type Body = ast::Body<StatementKind>;

#[derive(Debug)]
pub struct Declaration {
    /// The word `STOCK`, if it declares constants.
    pub stock: Option<Span>,
    pub ty: TypeName,
    pub declarators: Vec<Declarator>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Declarator {
    pub name: Name,
    pub sizes: Vec<Brackets>,
    pub initialiser: Option<Initialiser>,
}

#[derive(Debug)]
pub struct Brackets {
    /// The size, or `None` for `[]`.
    pub value: Option<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Initialiser {
    Value(Expr),
    List(Vec<Entry>, Span),
}

#[derive(Debug)]
pub struct Entry {
    pub value: Initialiser,
    pub starts_line: bool,
    /// A comment after it on the same line.
    pub comment: Option<Box<Comment>>,
}

pub type Statement = ast::Statement<StatementKind>;

#[derive(Debug)]
pub enum StatementKind {
    Trivia(Trivia),
    Declaration(Declaration),
    Expression(Expr),
    Say(Vec<Expr>),
    Listen(Vec<Expr>),
    Return(Option<Expr>),
    /// C's `break`. `Skip` is its `continue`.
    Quit,
    Skip,
    /// `punch`, `kick` and `ultimate`: C's `if`, `else if` and `else`.
    Punch(ast::Choice<Expr, StatementKind>),
    Loop(Box<Loop>),
    Bag(Box<Bag>),
    /// Text that could not be parsed. Its error has been reported.
    Lost,
}

/// A `sprint`, `flight` or `take`: C's `for`, `while` or `do`.
#[derive(Debug)]
pub struct Loop {
    pub style: LoopStyle,
    /// A declaration or an expression. Only a `sprint` can have a `start` or a `step`.
    pub start: Option<Statement>,
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Bag {
    pub subject: Expr,
    pub items: Vec<BagItem>,
    /// The comments and blank lines in a `bag` (a switch) that has no `item`s (cases).
    pub trivia: Vec<Statement>,
    /// Its `}`.
    pub end: Span,
}

#[derive(Debug)]
pub struct BagItem {
    /// The comments and blank lines above it that are not the previous item's.
    pub trivia: Vec<Statement>,
    /// `None` for the `potion` (the default case), which the parser has checked to be last.
    pub label: Option<Expr>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(Literal),
    Name(SmolStr),
    Call(Box<(Name, Vec<Expr>)>),
    Index(Box<[Expr; 2]>),
    Member(Box<(Expr, Name)>),
    /// `++` as `Add`, or `--` as `Subtract`.
    Step(BinaryOp, Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    /// The span is the operator's.
    Binary(BinaryOp, Span, Box<[Expr; 2]>),
    /// `=`, or `+=` and the like, with the operator's span. It stands only as a whole statement, in
    /// a `sprint` header, or as the value of another assignment, as in `a = b = 0`.
    Assign(Option<BinaryOp>, Span, Box<[Expr; 2]>),
    Group(Box<Expr>),
    /// An expression with a syntax error, which has been reported.
    Invalid,
}

crate::lang::syntax::ast::statement_kind!(StatementKind);
