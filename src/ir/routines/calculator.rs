//! For programs in which every value is a float.

routines! { Calculator:
    /// Prints a number with up to 15 significant digits, and starts a new line.
    PrintNumber = "print_number" -> "number", IO;
    /// Turns a number into a count of passes, and stops the program unless it is whole and not
    /// negative.
    Count = "checked_count" -> "count", FAILS;
}
