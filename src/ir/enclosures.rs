//! Where the source's bodies open and close, so that a brace in the C can point to its source line.

use super::{Stmt, StmtKind};
use crate::source::Span;

/// A body's head, such as `punch (hp > 0) {`, and its end: its `}`, or the next case's head.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    pub head: Span,
    pub end: Span,
}

/// The source's bodies. Front ends add them as they open, an order that the searches rely on.
#[derive(Debug, Default)]
pub struct Enclosures(pub Vec<Enclosure>);

impl Enclosures {
    /// The body whose head holds the start of the span: for a condition, the body that it guards.
    pub fn opened_by(&self, span: Span) -> Option<Enclosure> {
        let later = self.0.partition_point(|body| body.head.start() <= span.start());
        self.0[..later].last().copied().filter(|body| span.start() < body.head.end())
    }

    /// Where each body of a loop or an `if` chain ends. Empty for a generated statement. An `if`
    /// without an `else` may get a spare last entry, which is the end of an unrelated body.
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

    /// The first body to open after `earlier` has closed: its `else` if any, or an unrelated body.
    pub fn after(&self, earlier: Enclosure) -> Option<Enclosure> {
        let next = self.0.partition_point(|body| body.head.start() < earlier.end.start());
        self.0.get(next).copied()
    }
}
