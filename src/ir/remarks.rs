//! What only readers need: where bodies end, and why the passes did what they did.

use rustc_hash::FxHashMap;

use super::{Stmt, StmtKind, Type, VariableId};
use crate::source::Span;

/// The source text that opens a body, and the text that closes it: for a case, the next case's head.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    pub head: Span,
    pub end: Span,
}

/// Every body of the source, in the order in which they open.
#[derive(Debug, Default)]
pub struct Enclosures(pub Vec<Enclosure>);

/// The passes' decisions. They are kept only for a program that is to be explained.
#[derive(Debug, Default)]
pub struct Remarks {
    pub decisions: Vec<(Span, Decision)>,
    /// The lowest and highest value of each integer operation that had a check.
    pub ranges: FxHashMap<Span, (i64, i64)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Decision {
    /// A switch on this type became a chain of comparisons.
    Chain(Type),
    /// A case became one of such a chain's tests, or its last resort.
    ChainedCase {
        is_default: bool,
    },
    /// A break at the end of such a case is not needed.
    BreakLeftOut,
    /// A chain of comparisons sets this variable, and a switch on it follows.
    NumberedCases(Type, VariableId),
    /// The text was evaluated into this temporary.
    Temporary(VariableId, Motive),
    /// A loop's condition or step moved into its body.
    HeaderMoved,
    /// A global is given its value by the main function.
    SetUpLate(VariableId),
    CheckLeftOut,
}

/// Why there is a temporary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motive {
    /// It must be evaluated before something later in the statement.
    Order,
    /// It changes the place that the statement also uses.
    Overlap,
    Depth,
    /// It would reuse the buffers that hold floats as text.
    FloatText,
    /// The right side of `&&` or `||` needs statements.
    ShortCircuit,
    /// It is needed more than once.
    Reuse,
    /// It receives a large record.
    LargeResult,
    /// It is worked out before what it needs is released.
    Release,
    /// It tells a loop's first pass from the later ones, or that no condition has held yet.
    Flag,
    /// The call may be cut short, and then the rest of the statement must not run.
    Unwinding,
}

impl Enclosures {
    /// The body in whose head the span starts.
    pub fn opened_by(&self, span: Span) -> Option<Enclosure> {
        let later = self.0.partition_point(|body| body.head.start() <= span.start());
        self.0[..later].last().copied().filter(|body| span.start() < body.head.end())
    }

    /// Where each body of a loop or a chain ends, if the author wrote it.
    pub fn ends_of(&self, stmt: &Stmt) -> Vec<Span> {
        let first = self.opened_by(stmt.span).filter(|own| own.head.start() == stmt.span.start());
        let bodies = match (&stmt.kind, first) {
            (StmtKind::Loop(_), Some(own)) => vec![own],
            (StmtKind::If(arms, _), Some(_)) => {
                let mut own: Vec<_> =
                    arms.iter().map_while(|arm| self.opened_by(arm.condition.span)).collect();
                own.extend(own.last().and_then(|&last| self.after(last)));
                own
            }
            _ => Vec::new(),
        };
        bodies.iter().map(|body| body.end).collect()
    }

    /// The first body to open after this one has closed, such as an `else`.
    pub fn after(&self, earlier: Enclosure) -> Option<Enclosure> {
        let next = self.0.partition_point(|body| body.head.start() < earlier.end.start());
        self.0.get(next).copied()
    }
}
