//! What textbook C calls: C's own library, then the helpers in `runtime_c/textbook`.

routines! { Textbook:
    /// Reads a number. It is given the variable's address, written with `&`, so that it can change
    /// the variable.
    Scan = "scanf" -> "input";
    /// Copies text into a `char` array, which `=` cannot do.
    Copy = "strcpy" -> "text";
    /// Counts the bytes before the `'\0'` that ends a string.
    Length = "strlen" -> "length";
    /// Points to where the second string first starts in the first, or is `NULL` if it is not there.
    Search = "strstr" -> "found";
    /// Gives a random whole number that is not negative. `%` then brings it into range.
    Random = "rand" -> "rolled", NARROW;
    /// Is the largest number that `rand` can give.
    RandomMax = "RAND_MAX" -> "most", CONSTANT;
    /// Starts the dice from the time of day. Without it, every run would roll the same numbers.
    Seed = "srand" -> "seed";
    /// Gives the number of seconds since 1970.
    Time = "time" -> "now";
    /// Is the pointer to nothing.
    Null = "NULL" -> "nothing", CONSTANT;
    /// Gives a `long long` without its sign.
    Abs = "llabs" -> "magnitude";
    /// Gives an `int` without its sign.
    IntAbs = "abs" -> "magnitude";
    /// Gives a `double` without its sign.
    FloatAbs = "fabs" -> "magnitude";
    /// Gives the smaller of two `double`s.
    FloatMin = "fmin" -> "smaller";
    /// Gives the larger of two `double`s.
    FloatMax = "fmax" -> "larger";
    /// Gives the remainder of two `double`s, as C's `%` takes only whole numbers.
    FloatRemainder = "fmod" -> "left_over";
    /// Rounds down. Its result is still a `double`, so a cast makes it a whole number.
    Floor = "floor" -> "rounded";
    /// Gives the nearest `long long`.
    Round = "llround" -> "rounded";
    /// Rounds to the nearest. Its result is still a `double`, so a cast makes it a whole number.
    FloatRound = "round" -> "rounded";
    /// Takes memory from the heap for a number of elements, and fills it with zeros.
    Allocate = "calloc" -> "memory";
    /// Gives back memory that came from `calloc`.
    Free = "free" -> "memory";
    /// Ends the program at once.
    Exit = "exit" -> "status";
    /// Is the exit status that says that something went wrong.
    ExitFailure = "EXIT_FAILURE" -> "status", CONSTANT;

    /// Reads a whole line into a `char` array, with `fgets`. `scanf` would stop at the first space.
    ReadLine = "read_line" -> "input";
    /// Reads a line into new memory, because this text must outlast the next line that is read.
    ReadText = "read_text" -> "input";
    /// Reads a whole line and turns it into a number. `scanf` would leave the newline behind, and
    /// the next text would be read as empty.
    ReadInteger = "read_number" -> "input";
    /// Reads a whole line and turns it into a `double`.
    ReadFloat = "read_decimal" -> "input";
    /// Reads a whole line and gives its first character.
    ReadCharacter = "read_character" -> "input";
    /// Reads a line, and gives `true` for heads.
    ReadBoolean = "read_heads_or_tails" -> "input";

    /// Is a helper: C has one only for `double`s.
    Min = "min" -> "smaller";
    /// Is a helper: C has one only for `double`s.
    Max = "max" -> "larger";
    /// Is a helper: C's own `pow` works in `double`s, which lose the last digits of large numbers.
    Power = "power" -> "power";
    /// Is `%`, made safe for the one pair of numbers on which C's own can crash.
    Remainder = "remainder_of" -> "left_over";
    /// Gives a random number in a range, with `rand` and `%`.
    Roll = "roll" -> "rolled";
    /// Gives a character's code as a number that can be compared with any other.
    Code = "code" -> "code";

    /// Takes a format, as `printf` does, and builds a new string with `malloc`.
    Join = "join" -> "joined", PRINTF;
    /// Copies part of a string into new memory.
    Slice = "slice" -> "part";
    /// Makes a copy of a string, with `toupper` on each character.
    Upper = "upper" -> "upper_case";
    /// Makes a copy of a string, with `tolower` on each character.
    Lower = "lower" -> "lower_case";
    /// Makes a copy of a string without the spaces at its ends.
    Trim = "trim" -> "trimmed";
    /// Turns the pointer that `strstr` finds into an index.
    Find = "find" -> "position";
    /// Makes a string of a character. This one might be `'\0'`, which `%c` would print as a byte.
    CharacterText = "as_string" -> "text";
    /// Reads a whole number from a string.
    ToInteger = "to_number" -> "number";
    /// Reads a `double` from a string.
    ToFloat = "to_decimal" -> "number";
    /// Tests whether a string is a whole number. C's own conversions give 0 for anything else.
    IsInteger = "is_number" -> "test";
    /// Tests whether a string is a number. C's own conversions give 0 for anything else.
    IsFloat = "is_decimal" -> "test";
}
