//! The parts of a syntax tree that languages have in common. `K` is a language's kind of statement.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::tokens::words;
use crate::ir::Literal;
use crate::source::{Span, Trivia};

#[derive(Debug)]
pub struct Program<K> {
    pub statements: Vec<Statement<K>>,
    pub recovery: Recovery,
}

/// What error recovery did to the text, so that the checker can suppress follow-on errors.
#[derive(Debug, Default)]
pub struct Recovery {
    /// The phrases that were repaired in a way that may not be what the author meant.
    pub guessed: Vec<Span>,
    /// Names whose errors are suppressed: those in text left out of the tree, which may have
    /// declared or used them, and those that the checker adds with `suppress`.
    pub lost_names: FxHashSet<SmolStr>,
    /// Whether parsing stopped before the end of the file.
    pub is_cut_short: bool,
}

#[derive(Debug)]
pub struct Statement<K> {
    pub kind: K,
    /// For a statement with bodies, this covers only its first head, such as `if (a) {`.
    pub span: Span,
}

/// The two kinds of statement that every language has.
pub trait StatementKind {
    /// Text that could not be parsed. Its error has been reported.
    const LOST: Self;

    fn from_trivia(trivia: Trivia) -> Self;
    fn trivia(&self) -> Option<&Trivia>;
}

/// Implements [`StatementKind`] for an enum that has the variants `Trivia` and `Lost`.
macro_rules! statement_kind {
    ($kind:ty) => {
        impl $crate::lang::syntax::ast::StatementKind for $kind {
            const LOST: Self = Self::Lost;

            fn from_trivia(trivia: Trivia) -> Self {
                Self::Trivia(trivia)
            }

            fn trivia(&self) -> Option<&Trivia> {
                if let Self::Trivia(trivia) = self { Some(trivia) } else { None }
            }
        }
    };
}
pub(crate) use statement_kind;

#[derive(Debug)]
pub struct Body<K> {
    pub statements: Vec<Statement<K>>,
    /// From the keyword that introduces the body to its `{`.
    pub head: Span,
    /// Its `}`, or the empty span where it ends if nothing closes it.
    pub end: Span,
}

/// An empty placeholder, which a head holds until its real body has been parsed.
impl<K> Default for Body<K> {
    fn default() -> Self {
        Self { statements: Vec::new(), head: Span::default(), end: Span::default() }
    }
}

/// An `if` statement, with its `else if`s and its `else`.
#[derive(Debug)]
pub struct Choice<E, K> {
    pub arms: Vec<(E, Body<K>)>,
    pub otherwise: Option<Box<Body<K>>>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: SmolStr,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A number here has already been checked against the language's range.
    Literal(Literal),
    Null,
    Name(SmolStr),
    Prefix(Operator, Box<Expr>),
    Infix(Operator, Box<[Expr; 2]>),
    /// A call of a name.
    Call(Box<(Name, Vec<Expr>)>),
    /// A call of anything else, as in `handlers[0](x)`.
    Apply(Box<(Expr, Vec<Expr>)>),
    /// The receiver, the method and the arguments.
    Method(Box<(Expr, Name, Vec<Expr>)>),
    /// `name = value` as an argument. It stands only directly among arguments.
    Named(Box<(Name, Expr)>),
    Member(Box<(Expr, Name)>),
    Index(Box<[Expr; 2]>),
    List(Vec<Expr>),
    /// Two values in parentheses: a coordinate in GRID.
    Pair(Box<[Expr; 2]>),
    /// A name in single quotes.
    QuotedName(SmolStr),
    /// The target and the value. The target is a name, a member, an index or invalid.
    Assign(Box<[Expr; 2]>),
    Group(Box<Expr>),
    /// Stands in for an expression whose error has been reported.
    Invalid,
}

#[derive(Clone, Copy, Debug)]
pub struct Operator {
    /// As the language spells it.
    pub text: &'static str,
    pub span: Span,
}

impl Recovery {
    /// Adds the words of a skipped or guessed text to `lost_names`.
    pub fn lose(&mut self, text: &str) {
        self.lost_names.extend(words(text).map(Into::into));
    }
}
