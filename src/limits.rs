//! The sizes beyond which a program is refused. `docs/limits.md` gives the reasons.

pub const SOURCE_BYTES: usize = 16 * 1024 * 1024;

/// The depth of nested blocks, and separately of nested brackets.
pub const NESTING: usize = 120;

/// Operators in one chain, such as `a + b - c`, plus those of any chain that it is nested inside.
pub const OPERATOR_CHAIN: usize = 2_000;

/// One statement or comment. To parse it, pest needs about a hundred times its size in memory.
pub const STATEMENT_BYTES: usize = 4 * 1024 * 1024;

/// A program's size in parts: a value or an operator counts as one, a bracket as three and a
/// statement as four. Ordinary code reaches `SOURCE_BYTES` first.
pub const PROGRAM_PARTS: usize = 7_000_000;

/// One array or record. `runtime_c/basics.h` has the same figure for sizes known only at run time.
pub const VARIABLE_BYTES: u64 = 2_000_000_000;

/// The depth of nested braces in the C, where one block may need several. clang stops at 256.
pub const BRACES: usize = 250;

/// The clean-up statements in the C. Each jump releases every variable whose scope it leaves, so
/// 100 jumps out of a scope with 100 strings can need 10,000 such statements.
pub const RELEASES: usize = 500_000;

// The most diagnostics reported for one file. Fewer warnings are shown if it also has errors.
pub const ERRORS: usize = 50;
pub const WARNINGS: usize = 50;
pub const WARNINGS_BESIDE_ERRORS: usize = 5;

/// Enough stack to walk any tree within the limits above, in a debug build too.
pub const STACK_BYTES: usize = 64 * 1024 * 1024;
