//! Lints: finds what is valid but probably not meant, in the IR of one function.
//!
//! `check::warnings` turns the findings into each language's warnings. They cover everything that
//! gcc and clang would warn about in the C, so that the author hears of it in the source's terms.

mod conditions;
mod loops;
mod paths;
mod recursion;

use crate::ir::{BinaryOp, Expr, ExprKind, FunctionId, Place, Program, Selector, Stmt, Traits};
use crate::source::Span;

pub enum Finding<'p> {
    /// `stmt` follows `barrier`, which never finishes.
    Unreachable {
        stmt: &'p Stmt,
        barrier: &'p Stmt,
    },
    /// The statements of one case run on into the next.
    FallsThrough {
        case: Span,
        next: Span,
    },
    /// The function has a result, but can reach its end.
    MayNotReturn,
    /// A statement whose value is thrown away.
    Discarded(&'p Expr),
    AssignedToItself(Span),
    /// The function has no way to end without this call, or another of itself.
    EndlessRecursion(Span),
    ComparedWithItself {
        comparison: Span,
        outcome: bool,
    },
    /// Two tests of one variable that together always have the same outcome: `a < 1 && a > 5`.
    FixedPair {
        tests: Span,
        op: BinaryOp,
        operator: Span,
        outcome: bool,
    },
    /// Nothing in a `for` loop changes `variable` or the rest of its condition, or leaves it.
    StuckLoop {
        condition: Span,
        variable: Span,
    },
    /// A loop's body ends by doing what its step also does, such as `i++`.
    SteppedTwice {
        repeat: Span,
        step: Span,
    },
}

pub fn findings(program: &Program, function: FunctionId) -> Vec<Finding<'_>> {
    let mut found = Vec::new();
    paths::find(program, function, &mut found);
    conditions::find(&program.functions[function].body, &mut found);
    loops::find(program, function, &mut found);
    recursion::find(program, function, &mut found);
    found
}

/// Whether two expressions are sure to give the same value, one straight after the other.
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
    let is_same_step = |pair: (&Selector, &Selector)| match pair {
        (Selector::Member(a), Selector::Member(b)) => a == b,
        (Selector::Index(a), Selector::Index(b)) | (Selector::Of(a), Selector::Of(b)) => {
            is_same(a, b)
        }
        _ => false,
    };
    a.variable == b.variable
        && a.path.len() == b.path.len()
        && a.path.iter().zip(&b.path).all(is_same_step)
}
