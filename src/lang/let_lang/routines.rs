//! The routines of `runtime_c/calculator`, for programs in which every value is a float.

use crate::ir::routines::routines;

routines! { Calculator:
    /// Prints a number with up to 15 significant digits, and starts a new line.
    PrintNumber = "print_number"(x: Float) -> Nothing, IO;
    /// Turns a number into a count of passes, and stops the program unless it is whole and not
    /// negative.
    Count = "checked_count"(x: Float) -> Int as "count", FAILS;
}
