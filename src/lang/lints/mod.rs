//! Lints: warnings about what is valid but probably not meant, found in the IR.
//!
//! Each language's `Terminology` words them. They cover the classic slips of beginners, and all
//! that gcc and clang would warn about in the C, so that the author hears of it in the source's
//! terms. A false alarm is worse than silence, so each lint gives up when in doubt.

mod arms;
mod assignments;
mod conditions;
mod counters;
mod fractions;
mod idioms;
mod loops;
mod lost_values;
mod overruns;
mod paths;
mod recursion;
mod rounding;
mod termination;
mod text;
mod values;

pub use idioms::Idiom;
pub use paths::as_update;

use std::cell::OnceCell;

use crate::diagnostic::Report;
use crate::ir::effects::Summaries;
use crate::ir::{BinaryOp, Builtin, CallGraph, Expr, ExprKind, FunctionId, Place, Program, Traits};
use crate::lang::check::messages::quote;
use crate::lang::check::{BuiltinNames, CheckContext, Terminology};
use crate::source::{Source, Span};

/// Lints skip a condition of more bytes, as they compare it with a whole loop or many others.
const MAX_CONDITION_LENGTH: usize = 200;

struct Linter<'a> {
    program: &'a Program,
    source: &'a Source,
    /// The language's wording, and what its routines stand for: see `idioms.rs`.
    words: &'a Terminology,
    report: &'a mut Report,
    /// What each function can read and write. Computed lazily, as few programs need it.
    summaries: OnceCell<Summaries>,
}

impl<M: Copy> CheckContext<'_, M> {
    /// Lints a function without errors, whose IR is therefore complete. A warning about the whole
    /// function points at `name_span`.
    pub fn lint(&mut self, id: FunctionId, name_span: Span) {
        let Some(mut linter) = self.linter() else { return };
        linter.paths(id, name_span);
        linter.assignments(id);
        linter.conditions(id);
        linter.hidden_arms(id);
        linter.recursion(id);
        linter.fractions(id);
    }

    /// Runs the lints that look beyond one function, and so need a program without errors.
    pub fn lint_program(&mut self) {
        let Some(mut linter) = self.linter() else { return };
        linter.texts();
        linter.lost_values();
        linter.rounding();
        // Last, as a loop may be stuck because of a mistake that already has its warning.
        for id in linter.program.functions.ids() {
            linter.loops(id);
        }
    }

    fn linter(&mut self) -> Option<Linter<'_>> {
        let Self { program, source, terminology: words, report, .. } = self;
        let summaries = OnceCell::new();
        report.wants_warnings().then_some(Linter { program, source, words, report, summaries })
    }
}

impl Linter<'_> {
    fn summaries(&self) -> &Summaries {
        self.summaries.get_or_init(|| Summaries::of(self.program, &CallGraph::of(self.program)))
    }

    fn quote(&self, span: Span) -> String {
        quote(self.source, span)
    }

    /// Whether `read` reads a variable that ft2c made up, and the author did not declare.
    fn is_generated(&self, read: &Expr) -> bool {
        read.place().is_some_and(|place| self.program.variables[place.leaf()].is_generated)
    }

    /// A built-in's name for a fix, unless the language lacks it or the author has taken the name.
    fn builtin(&self, pick: fn(&BuiltinNames) -> &'static str) -> Option<&'static str> {
        let name = pick(self.words.builtins?);
        self.program.functions.values().all(|function| function.name != name).then_some(name)
    }
}

fn is_small(condition: &Expr) -> bool {
    condition.span.range().len() <= MAX_CONDITION_LENGTH
}

/// Whether two expressions are sure to give the same value, one straight after the other.
fn is_same(a: &Expr, b: &Expr) -> bool {
    match (&a.kind, &b.kind) {
        (ExprKind::Literal(a), ExprKind::Literal(b)) => a == b,
        (ExprKind::Read(a), ExprKind::Read(b)) => is_same_place(a, b),
        (ExprKind::InRange { index: a, .. }, ExprKind::InRange { index: b, .. }) => {
            a.known.is_some() && a.known == b.known || is_same(a, b)
        }
        (ExprKind::Builtin(op, a), ExprKind::Builtin(other, b)) if is_pure(*op) => {
            op == other && a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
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

/// Whether the same operands always give the same result. `Parse` fails this test, because one
/// text gives an integer or a float according to the expression's type.
fn is_pure(builtin: Builtin) -> bool {
    let effects = Traits::IO | Traits::RANDOM | Traits::CHANGES | Traits::CALLS;
    !builtin.has(effects)
        && !matches!(builtin, Builtin::Input | Builtin::Roll | Builtin::Chance | Builtin::Parse)
}
