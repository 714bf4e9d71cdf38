//! Optimisation remarks: why the passes did what they did, for the notes of `ft2c explain`.

use rustc_hash::FxHashMap;

use super::{Type, VariableId};
use crate::source::Span;

/// The passes' decisions. They are kept only for a program that is to be explained.
#[derive(Debug, Default)]
pub struct DecisionLog {
    pub decisions: Vec<(Span, Decision)>,
    /// The lowest and highest value of each integer operation that had a check.
    pub ranges: FxHashMap<Span, (i64, i64)>,
}

#[derive(Clone, Copy, Debug)]
pub enum Decision {
    /// A switch on this type became a chain of comparisons.
    Chain(Type),
    /// A case became one of such a chain's tests, or its final `else`.
    ChainedCase { is_default: bool },
    /// A `break` in such a case has no C, since nothing runs after its branch anyway.
    BreakLeftOut,
    /// Cases fall through, so `if`s set this variable to the case's number, and C switches on it.
    NumberedCases(Type, VariableId),
    /// The expression at the span was evaluated into this temporary.
    Temporary(VariableId, Motive),
    /// A loop's condition or step moved into its body.
    HeaderMoved,
    /// The declaration at the decision's span became one statement with the assignment at this one.
    Merged(Span),
    /// A global is given its value by the main function.
    SetUpLate(VariableId),
    /// Plain or textbook C dropped a check that was not proved.
    CheckLeftOut,
}

/// Why there is a temporary. "It" is the temporary, or the expression that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motive {
    /// It must be evaluated before something later in the statement.
    Order,
    /// It changes a variable that the same statement uses again, which C leaves undefined.
    Overlap,
    /// It was nested too deeply.
    Depth,
    /// It turns floats into text, which would overwrite buffers that the statement still needs.
    FloatText,
    /// The right side of `&&` or `||` needs statements.
    ShortCircuit,
    /// It is needed more than once.
    Reuse,
    /// It receives a large record.
    LargeResult,
    /// It uses memory that is freed on leaving the scope, so it is evaluated first.
    Release,
    /// It is a flag for "the loop's body has run before" or "no `if` condition has held yet".
    Flag,
    /// It is a flag that skips the rest of a case, in place of a `break`, which cannot leave `if`s.
    EarlyBreak,
    /// It is a call that may be cut short, as by an exception; what follows must then not run.
    Unwinding,
}
