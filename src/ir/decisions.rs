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
    /// A declaration, at the decision's span, was merged with the assignment at the span held here.
    Merged(Span),
    /// A global is given its value by the main function.
    SetUpLate(VariableId),
    /// Plain or textbook C dropped a check that was not proved.
    CheckLeftOut,
}

/// Why an expression was put in a temporary, or why a flag was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motive {
    /// The expression must be evaluated before something later in the statement.
    Order,
    /// The expression changes a variable that its statement uses again, which C leaves undefined.
    Overlap,
    /// The expression was nested too deeply.
    Depth,
    /// The expression turns floats into text, overwriting buffers that its statement still needs.
    FloatText,
    /// The right side of `&&` or `||` needs statements.
    ShortCircuit,
    /// The value is needed more than once.
    Reuse,
    /// The temporary receives a large record from a call.
    LargeResult,
    /// The expression uses memory that is freed on leaving the scope, so is evaluated before that.
    Release,
    /// A flag for "the loop's body has run before" or "no `if` condition has held yet".
    Flag,
    /// A flag that skips the rest of a case that became an `if`, which `break` cannot leave.
    EarlyBreak,
    /// The expression is a call that may unwind, and the rest of its statement must then not run.
    Unwinding,
}
