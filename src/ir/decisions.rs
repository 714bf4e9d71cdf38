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
    /// A break in such a case is not needed.
    BreakLeftOut,
    /// Cases fall through, so a chain puts a case's number in this variable, for a switch on that.
    NumberedCases(Type, VariableId),
    /// The expression at the span was evaluated into this temporary.
    Temporary(VariableId, Motive),
    /// A loop's condition or step moved into its body.
    HeaderMoved,
    /// A declaration became one statement with the assignment at this span.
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
    /// It changes the place that the statement also uses.
    Overlap,
    /// It was nested too deeply.
    Depth,
    /// It would reuse the buffers that hold floats as text.
    FloatText,
    /// The right side of `&&` or `||` needs statements.
    ShortCircuit,
    /// It is needed more than once.
    Reuse,
    /// It receives a large record.
    LargeResult,
    /// It uses memory that is freed on leaving the scope, so it is evaluated first.
    Release,
    /// It tells a loop's first pass from the later ones, or that no condition has held yet.
    Flag,
    /// It records that a case has been left early, where the `if`s alone cannot.
    EarlyBreak,
    /// It is a call that may unwind, and then the rest of the statement must not run.
    Unwinding,
}
