//! Statements. Comments and blank lines are among them, so that passes keep those in place.

use super::{Expr, ExprKind, Place, Selector, VariableId};
use crate::source::{Comment, Span, Trivia};

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Trivia(Trivia),
    Declare(Declaration),
    Evaluate(Expr),
    /// Evaluates all the values, then prints them with nothing between.
    Print(Vec<Expr>),
    If(Vec<Arm>, Option<Vec<Stmt>>), // The `if` and each `else if`, then the `else`.
    Loop(Box<Loop>),
    Switch(Box<Switch>),
    /// Leaves the innermost loop or switch.
    Break,
    Continue,
    /// In the main function, ends the program with an exit status.
    Return(Option<Expr>),
    Block(Vec<Stmt>),

    // Only passes make the rest, except that PukiMO's adapters have their own `CheckStack`.
    /// Gives a global its memory on the heap.
    Allocate(VariableId),
    Free(VariableId),
    /// Fails if the stack is nearly full.
    CheckStack,
    /// Fails, because a function with a result has reached its end.
    MissingReturn,
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub variable: VariableId,
    /// Whatever this leaves out starts as zero.
    pub initialiser: Option<Initialiser>,
    /// Whether it follows a comma in its source statement, as `b` does in `clock a, b;`.
    pub continues: bool,
}

#[derive(Clone, Debug)]
pub enum Initialiser {
    Value(Expr),
    List(Vec<Entry>),
    Members(Vec<(VariableId, Initialiser)>),
}

/// One element or row of a list, with the layout that its author gave it.
#[derive(Clone, Debug)]
pub struct Entry {
    pub value: Initialiser,
    pub starts_line: bool,
    pub comment: Option<Box<Comment>>,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub condition: Expr,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Loop {
    pub style: LoopStyle,
    /// Runs once, in a scope around the loop.
    pub start: Option<Stmt>,
    /// `None` is always true, as in `for (;;)`.
    pub condition: Option<Expr>,
    pub step: Option<Expr>,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoopStyle {
    For,
    While,
    DoWhile,
}

/// Control falls from each case into the next.
#[derive(Clone, Debug)]
pub struct Switch {
    pub subject: Expr,
    pub cases: Vec<Case>,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// The comments and blank lines above it.
    pub trivia: Vec<Stmt>,
    /// A constant, or `None` for the default case, which comes last.
    pub label: Option<Expr>,
    pub body: Vec<Stmt>,
    pub span: Span,
}

impl Stmt {
    pub fn new(kind: StmtKind, span: Span) -> Self {
        Self { kind, span }
    }

    pub fn evaluate(expr: Expr) -> Self {
        let span = expr.span;
        Self::new(StmtKind::Evaluate(expr), span)
    }

    pub fn assign(place: impl Into<Place>, value: Expr) -> Self {
        Self::evaluate(Expr::assign(place, value))
    }

    pub fn declare(variable: VariableId, value: Option<Expr>, span: Span) -> Self {
        let initialiser = value.map(Initialiser::Value);
        Self::new(StmtKind::Declare(Declaration { variable, initialiser, continues: false }), span)
    }

    pub fn if_then(condition: Expr, body: Vec<Stmt>) -> Self {
        let span = condition.span;
        Self::new(StmtKind::If(vec![Arm { condition, body }], None), span)
    }

    pub fn trivia(trivia: Trivia, span: Span) -> Self {
        Self::new(StmtKind::Trivia(trivia), span)
    }

    /// A comment that ft2c writes itself. A trailing one ends the previous statement's line.
    pub fn remark(text: &str, is_trailing: bool, span: Span) -> Self {
        Self::trivia(Trivia::Comment(Comment::remark(text, is_trailing)), span)
    }

    /// A switch's case labels, which `each_expr` skips because they are not evaluated.
    pub fn labels(&self) -> impl Iterator<Item = &Expr> {
        let cases = if let StmtKind::Switch(switch) = &self.kind { &switch.cases[..] } else { &[] };
        cases.iter().filter_map(|case| case.label.as_ref())
    }

    /// The statement's declaration: `int i = 0` alone, or at the start of `for (int i = 0; ...)`.
    pub fn declaration(&self) -> Option<&Declaration> {
        match &self.kind {
            StmtKind::Declare(declaration) => Some(declaration),
            StmtKind::Loop(looped) => looped.start.as_ref()?.declaration(),
            _ => None,
        }
    }

    /// If it declares or assigns with `=`, the place's variable and the value.
    pub fn assigned_value(&self) -> Option<(VariableId, &Expr)> {
        match &self.kind {
            StmtKind::Declare(declared) => match declared.initialiser.as_ref()? {
                Initialiser::Value(value) => Some((declared.variable, value)),
                _ => None,
            },
            StmtKind::Evaluate(Expr { kind: ExprKind::Assign(None, parts), .. }) => {
                Some((parts.0.variable, &parts.1))
            }
            _ => None,
        }
    }

    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, StmtKind::Trivia(_))
    }

    pub fn is_blank_line(&self) -> bool {
        matches!(self.kind, StmtKind::Trivia(Trivia::BlankLine))
    }

    pub fn is_own_line_comment(&self) -> bool {
        matches!(&self.kind, StmtKind::Trivia(Trivia::Comment(comment)) if !comment.is_trailing)
    }

    /// Whether it is a comment in which `--annotate` quotes a line of the source.
    pub fn is_quotation(&self) -> bool {
        matches!(&self.kind, StmtKind::Trivia(Trivia::Comment(comment)) if comment.quoted_line.is_some())
    }

    pub fn is_trailing_comment(&self) -> bool {
        matches!(&self.kind, StmtKind::Trivia(trivia) if trivia.is_trailing())
    }
}

impl Loop {
    pub fn while_loop(condition: Expr, body: Vec<Stmt>) -> Self {
        Self { style: LoopStyle::While, start: None, condition: Some(condition), step: None, body }
    }

    /// `for (start; condition; step)`
    pub fn stepping(start: Stmt, condition: Expr, step: Expr, body: Vec<Stmt>) -> Self {
        let (start, condition, step) = (Some(start), Some(condition), Some(step));
        Self { style: LoopStyle::For, start, condition, step, body }
    }
}

impl From<Loop> for StmtKind {
    fn from(looped: Loop) -> Self {
        Self::Loop(Box::new(looped))
    }
}

impl Initialiser {
    /// Gives a place these values, one assignment for each.
    pub fn assign_to(self, place: Place, span: Span, out: &mut Vec<Stmt>) {
        match self {
            Initialiser::Value(value) => out.push(Stmt::assign(place, value)),
            Initialiser::List(entries) => {
                for (index, entry) in (0..).zip(entries) {
                    let element = place.clone().with(Selector::Index(Expr::int(index, span)));
                    entry.value.assign_to(element, span, out);
                    out.extend(
                        entry.comment.map(|text| Stmt::trivia(Trivia::Comment(*text), span)),
                    );
                }
            }
            Initialiser::Members(members) => {
                for (member, value) in members {
                    value.assign_to(place.clone().with(Selector::Member(member)), span, out);
                }
            }
        }
    }

    pub fn is_constant(&self) -> bool {
        let mut constant = true;
        self.each_value(&mut |value| constant &= value.known.is_some());
        constant
    }
}

impl From<Initialiser> for Entry {
    fn from(value: Initialiser) -> Self {
        Self { value, starts_line: false, comment: None }
    }
}

/// Whether there is nothing but comments and blank lines.
pub fn is_empty(body: &[Stmt]) -> bool {
    body.iter().all(Stmt::is_trivia)
}

/// Puts statements at the start of a body, but after a comment on the line that opens it.
pub fn prepend(body: &mut Vec<Stmt>, first: impl IntoIterator<Item = Stmt>) {
    let at = body.iter().take_while(|stmt| stmt.is_trailing_comment()).count();
    body.splice(at..at, first);
}
