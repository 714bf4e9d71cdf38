//! What textbook C calls: C's own library, then the helpers in `runtime_c/textbook`.

use super::routines;

routines! { Textbook:
    /// Reads a number. It is given the variable's address, written with `&`, so that it can change
    /// the variable.
    Scan = "scanf"(format: Str, address: Any) -> Nothing as "input";
    /// Copies text into a `char` array, which `=` cannot do.
    Copy = "strcpy"(to: Str, from: Str) -> Nothing as "text";
    /// Counts the bytes before the `'\0'` that ends a string.
    Length = "strlen"(text: Str) -> Int as "length";
    /// Points to where the second string first starts in the first, or is `NULL` if it is not there.
    Search = "strstr"(text: Str, part: Str) -> Any as "found";
    /// Gives a random whole number that is not negative. `%` then brings it into range.
    Random = "rand"() -> Int as "rolled", NARROW;
    /// Is the largest number that `rand` can give.
    RandomMax = "RAND_MAX"() -> Int as "most", BARE_NAME;
    /// Starts the dice from the time of day. Without it, every run would roll the same numbers.
    Seed = "srand"(seed: Int) -> Nothing as "seed";
    /// Gives the number of seconds since 1970.
    Time = "time"(null: Any) -> Int as "now";
    /// Is the pointer to nothing.
    Null = "NULL"() -> Any, BARE_NAME;
    /// Gives a `long long` without its sign.
    Abs = "llabs"(n: Int) -> Int as "magnitude";
    /// Gives an `int` without its sign.
    IntAbs = "abs"(n: Int) -> Int as "magnitude";
    /// Gives a `double` without its sign.
    FloatAbs = "fabs"(x: Float) -> Float as "magnitude";
    /// Gives the smaller of two `double`s.
    FloatMin = "fmin"(a: Float, b: Float) -> Float as "smaller";
    /// Gives the larger of two `double`s.
    FloatMax = "fmax"(a: Float, b: Float) -> Float as "larger";
    /// Gives the remainder of two `double`s, as C's `%` takes only whole numbers.
    FloatRemainder = "fmod"(a: Float, b: Float) -> Float as "left_over";
    /// Rounds down. Its result is still a `double`, so a cast makes it a whole number.
    Floor = "floor"(x: Float) -> Float as "rounded";
    /// Gives the nearest `long long`.
    Round = "llround"(x: Float) -> Int as "rounded";
    /// Rounds to the nearest. Its result is still a `double`, so a cast makes it a whole number.
    FloatRound = "round"(x: Float) -> Float as "rounded";
    /// Takes memory from the heap for a number of elements, and fills it with zeros.
    Allocate = "calloc"(count: Int, size: Int) -> Any as "memory";
    /// Gives back memory that came from `calloc`.
    Free = "free"(memory: Any) -> Nothing as "memory";
    /// Ends the program at once.
    Exit = "exit"(status: Int) -> Nothing as "status";
    /// Is the exit status that says that something went wrong.
    ExitFailure = "EXIT_FAILURE"() -> Int as "status", BARE_NAME;

    /// Reads a whole line into a `char` array, with `fgets`. `scanf` would stop at the first space.
    ReadLine = "read_line"(line: Str) -> Nothing as "input";
    /// Reads a line into new memory, because this text must outlast the next line that is read.
    ReadText = "read_text"() -> Str as "input", LEAKS;
    /// Reads a whole line and turns it into a number. `scanf` would leave the newline behind, and
    /// the next text would be read as empty.
    ReadInteger = "read_number"() -> Int as "input";
    /// Reads a whole line and turns it into a `double`.
    ReadFloat = "read_decimal"() -> Float as "input";
    /// Reads a whole line and gives its first character.
    ReadCharacter = "read_character"() -> Char as "input";
    /// Reads a line, and gives `true` for heads.
    ReadBoolean = "read_heads_or_tails"() -> Bool as "input";

    /// Is a helper: C has one only for `double`s.
    Min = "min"(a: Int, b: Int) -> Int as "smaller";
    /// Is a helper: C has one only for `double`s.
    Max = "max"(a: Int, b: Int) -> Int as "larger";
    /// Is a helper: C's own `pow` works in `double`s, which lose the last digits of large numbers.
    Power = "power"(base: Int, exponent: Int) -> Int as "power";
    /// Is `%`, made safe for the one pair of numbers on which C's own can crash.
    Remainder = "remainder_of"(a: Int, b: Int) -> Int as "left_over";
    /// Gives a random number in a range, with `rand` and `%`.
    Roll = "roll"(low: Int, high: Int) -> Int as "rolled";
    /// Gives a character's code as a number that can be compared with any other.
    Code = "code"(character: Char) -> Int as "code";

    /// Takes a format, as `printf` does, and builds a new string with `malloc`.
    Join = "join"(parts: Rest) -> Str as "joined", PRINTF, LEAKS;
    /// Copies part of a string into new memory.
    Slice = "slice"(text: Str, from: Int, to: Int) -> Str as "part", LEAKS;
    /// Makes a copy of a string, with `toupper` on each character.
    Upper = "upper"(text: Str) -> Str as "upper_case", LEAKS;
    /// Makes a copy of a string, with `tolower` on each character.
    Lower = "lower"(text: Str) -> Str as "lower_case", LEAKS;
    /// Makes a string of a character. This one might be `'\0'`, which `%c` would print as a byte.
    CharacterText = "as_string"(character: Char) -> Str as "text";
    /// Reads a whole number from a string.
    ToInteger = "to_number"(text: Str) -> Int as "number";
    /// Reads a `double` from a string.
    ToFloat = "to_decimal"(text: Str) -> Float as "number";
}
