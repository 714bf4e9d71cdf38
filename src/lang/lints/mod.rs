//! Lints: warnings about what is valid but probably not meant, in the IR of one function.
//!
//! They are put in each language's words by its [`Terminology`]. They cover everything that gcc and
//! clang would warn about in the C, so that the author hears of it in the source's terms.

mod conditions;
mod loops;
mod paths;
mod recursion;

pub use paths::as_update;

use crate::diagnostic::Report;
use crate::ir::{BinaryOp, Expr, ExprKind, FunctionId, Place, Program, Traits};
use crate::lang::check::{CheckContext, Terminology};
use crate::source::{Source, Span};

struct Linter<'a> {
    program: &'a Program,
    source: &'a Source,
    words: &'a Terminology,
    report: &'a mut Report,
}

impl<M: Copy> CheckContext<'_, M> {
    /// Lints a function without errors, whose IR is therefore complete. A warning about the whole
    /// function points at `name_span`.
    pub fn lint(&mut self, id: FunctionId, name_span: Span) {
        let Self { program, source, terminology: words, report, .. } = self;
        if report.wants_warnings() {
            let mut linter = Linter { program, source, words, report };
            linter.paths(id, name_span);
            linter.conditions(id);
            linter.loops(id);
            linter.recursion(id);
        }
    }
}

/// Whether two expressions are sure to be equal if one is evaluated straight after the other.
fn is_same(a: &Expr, b: &Expr) -> bool {
    match (&a.kind, &b.kind) {
        (ExprKind::Literal(a), ExprKind::Literal(b)) => a == b,
        (ExprKind::Read(a), ExprKind::Read(b)) => is_same_place(a, b),
        (ExprKind::InRange { index: a, .. }, ExprKind::InRange { index: b, .. }) => {
            a.known.is_some() && a.known == b.known || is_same(a, b)
        }
        (ExprKind::Builtin(op, a), ExprKind::Builtin(other, b)) if op.has(Traits::MEMBER) => {
            op == other && a.iter().zip(b).all(|(a, b)| is_same(a, b))
        }
        (ExprKind::Unary(op, a), ExprKind::Unary(other, b)) => op == other && is_same(a, b),
        (ExprKind::Binary(op, a), ExprKind::Binary(other, b)) if op == other => {
            // Trying both orders at every level would take exponential time.
            let is_shallow = a.iter().any(|operand| !matches!(operand.kind, ExprKind::Binary(..)));
            let commutes = matches!(op, BinaryOp::Add | BinaryOp::Multiply) || op.is_equality();
            is_same(&a[1], &b[1]) && is_same(&a[0], &b[0])
                || commutes && is_shallow && is_same(&a[1], &b[0]) && is_same(&a[0], &b[1])
        }
        _ => false,
    }
}

fn is_same_place(a: &Place, b: &Place) -> bool {
    a.is_same(b, is_same)
}
