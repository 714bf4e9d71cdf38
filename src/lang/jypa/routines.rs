//! The routines of `runtime_c/python`: Python's arithmetic, and values that may be null.

use crate::ir::routines::routines;

routines! { Python:
    /// Writes a number with the fewest digits that tell it from every other.
    FloatText = "hover_repr"(x: Float) -> Str as "text";
    /// Raises a number to a power, and stops the program if there is no answer or it is too large.
    FloatPower = "checked_hover_pow"(base: Float, exponent: Float) -> Float as "power", FAILS;
    /// Raises a whole number to a power, and stops the program if the result is no whole number or
    /// does not fit.
    IntPower = "checked_power"(base: Int, exponent: Int) -> Int as "power", FAILS;
    /// Finds the nearest whole number, the even one for a half, and stops the program if that does
    /// not fit in 64 bits.
    Round = "round_to_even"(x: Float) -> Int as "rounded", FAILS;
    /// Compares a whole number with a fraction exactly. C would round the whole number first.
    CompareIntFloat = "compare_clock_hover"(a: Int, b: Float) -> Float as "order";
    /// Compares a fraction with a whole number exactly. C would round the whole number first.
    CompareFloatInt = "compare_hover_clock"(a: Float, b: Int) -> Float as "order";

    /// Is the struct for a whole number that is missing.
    NullInt = "null_clock"() -> Runtime, BARE_NAME;
    /// Is the struct for a number that is missing.
    NullFloat = "null_hover"() -> Runtime, BARE_NAME;
    /// Is the struct for a truth value that is missing.
    NullBool = "null_coin"() -> Runtime, BARE_NAME;
    /// Is the pointer that points nowhere, which stands for missing text.
    NullStr = "NULL"() -> Str, BARE_NAME;

    /// Puts a whole number into the struct that could also say null.
    SomeInt = "some_clock"(value: Int) -> Runtime as "value";
    /// Puts a number into the struct that could also say null.
    SomeFloat = "some_hover"(value: Float) -> Runtime as "value";
    /// Puts a truth value into the struct that could also say null.
    SomeBool = "some_coin"(value: Bool) -> Runtime as "value";
    /// Is the member that says whether the value is missing.
    IsNull = "is_null"(x: Runtime) -> Bool as "is_null", MEMBER;
    /// Is the member that holds the value. It cannot be null here, so it needs no check.
    Unwrap = "value"(x: Runtime) -> Any as "value", MEMBER;

    /// Gives the whole number, and stops the program if it is null.
    CheckedInt = "checked_clock"(x: Runtime, name: Str) -> Int as "value", FAILS;
    /// Gives the number, and stops the program if it is null.
    CheckedFloat = "checked_hover"(x: Runtime, name: Str) -> Float as "value", FAILS;
    /// Gives the truth value, and stops the program if it is null.
    CheckedBool = "checked_coin"(x: Runtime, name: Str) -> Bool as "value", FAILS;
    /// Gives the text, and stops the program if it is null.
    CheckedStr = "checked_rope"(text: Str, name: Str) -> Str as "text", FAILS, PASSES_ON;

    /// Compares two whole numbers, either of which may be null.
    SameInt = "same_clock"(a: Runtime, b: Runtime) -> Bool as "is_same";
    /// Compares two numbers, either of which may be null.
    SameFloat = "same_hover"(a: Runtime, b: Runtime) -> Bool as "is_same";
    /// Compares two truth values, either of which may be null.
    SameBool = "same_coin"(a: Runtime, b: Runtime) -> Bool as "is_same";
    /// Compares two texts, either of which may be null, which `strcmp` does not allow.
    SameStr = "same_rope"(a: Str, b: Str) -> Bool as "is_same";
    /// Compares a whole number with a fraction, either of which may be null.
    SameIntFloat = "same_clock_hover"(a: Runtime, b: Runtime) -> Bool as "is_same";
    /// Compares a fraction with a whole number, either of which may be null.
    SameFloatInt = "same_hover_clock"(a: Runtime, b: Runtime) -> Bool as "is_same";

    /// Gives the text, or `None` for the null pointer, which `printf` must not be given.
    StrOrNone = "rope_or_none"(text: Str) -> Str as "text", PASSES_ON;
}
