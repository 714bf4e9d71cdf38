//! For programs whose variables may hold a value of any type.
//!
//! Operands and results are `Value`s, unless the meaning says otherwise.

routines! { Values:
    /// Is the value `null`.
    Null = "null_value" -> "nothing", CONSTANT;
    /// Tags a whole number of C as an int.
    Int = "int_value" -> "number";
    /// Tags a `bool` of C as a value.
    Bool = "bool_value" -> "answer";
    /// Tags a string literal of C as a value, without copying it.
    Str = "string_value" -> "text";

    /// Adds two ints, or joins two values as text if either is a string.
    Add = "value_add" -> "sum", FAILS, BUILDS, READS;
    /// Subtracts, and stops the program unless both values are ints.
    Subtract = "value_subtract" -> "difference", FAILS;
    /// Multiplies, and stops the program unless both values are ints.
    Multiply = "value_multiply" -> "product", FAILS;
    /// Divides two ints and drops the fraction. Dividing by zero stops the program.
    Divide = "value_divide" -> "quotient", FAILS;
    /// Finds what is left after dividing two ints. Dividing by zero stops the program.
    Remainder = "value_remainder" -> "rest", FAILS;
    /// Changes the sign, and stops the program unless the value is an int.
    Negate = "value_negate" -> "negated", FAILS;
    /// Compares two ints with `<`, and gives a `bool` of C.
    Less = "is_less" -> "answer", FAILS;
    /// Compares two ints with `<=`, and gives a `bool` of C.
    AtMost = "is_at_most" -> "answer", FAILS;
    /// Compares two ints with `>`, and gives a `bool` of C.
    Greater = "is_greater" -> "answer", FAILS;
    /// Compares two ints with `>=`, and gives a `bool` of C.
    AtLeast = "is_at_least" -> "answer", FAILS;
    /// Compares any two values, arrays item by item, and gives a `bool` of C.
    Equal = "is_equal" -> "is_same", READS;
    /// Gives a `bool` of C, which is false only for `null` and `false`.
    IsTrue = "is_true" -> "answer";
    /// Gives one end of a range as a whole number of C, and stops the program if it is no int.
    RangeBound = "range_bound" -> "bound", FAILS;

    /// Prints a value of any type, and ends the line.
    Print = "print_value" -> "nothing", IO, FAILS, READS;
    /// Prints the text with a value in place of each `%s`, and ends the line.
    PrintJoined = "print_joined" -> "nothing", IO, FAILS, READS, FORMATS;
    /// Builds a string from the text, with a value in place of each `%s`.
    Join = "join_values" -> "text", FAILS, BUILDS, READS, FORMATS;
    /// Shows a prompt and reads a line, which must not be empty.
    ReadString = "read_string_value" -> "text", IO, FAILS, BUILDS;
    /// Shows a prompt and reads a line, which must be an int.
    ReadInt = "read_int_value" -> "number", IO, FAILS;
    /// Counts the characters of a string, the items of an array or the members of a team.
    Length = "value_length" -> "length", FAILS, READS;

    /// Builds an array with no items.
    EmptyArray = "empty_array" -> "items", BUILDS;
    /// Builds an array of these values.
    ArrayOf = "array_of" -> "items", BUILDS;
    /// Gives an array's item, and stops the program if there is none at that index.
    Item = "array_get" -> "item", FAILS, BUILDS, READS;
    /// Replaces an array's item, and stops the program if there is none at that index.
    SetItem = "array_set" -> "nothing", FAILS, CHANGES;
    /// Replaces an array's item, and gives the new item.
    AssignItem = "array_assign" -> "item", FAILS, BUILDS, CHANGES;
    /// Looks for an equal item in an array, and gives a `bool` of C.
    Contains = "array_contains" -> "is_found", FAILS, READS;
    /// Builds an array of the items of two others.
    Concat = "array_concat" -> "items", FAILS, BUILDS, READS;
    /// Joins two arrays, for a result that replaces the first. If nothing else shares that one, it
    /// grows without being copied.
    Extend = "array_extend" -> "items", FAILS, BUILDS, READS, CHANGES;

    /// Is the pointer that points nowhere: there are no variables to share from further out.
    NoScope = "NULL" -> "nothing", CONSTANT;
    /// Makes a struct on the heap for variables that inner functions share, so that they can
    /// outlive this block. It remembers the scope around it.
    NewScope = "new_scope" -> "scope";
    /// Gives the scope that this one was made inside.
    ScopeAround = "scope_around" -> "scope";
    /// Lets go of a scope, which is freed once no function needs it either.
    DropScope = "scope_drop" -> "nothing";
    /// Gives a top-level function as a value, from its name, its code and its number of parameters.
    Function = "function_value" -> "function", BUILDS;
    /// Builds a closure: a function's name, code and number of parameters, with the scope it uses.
    Closure = "new_function" -> "function", BUILDS;
    /// Calls the first value with the others, and stops the program unless it is a function that
    /// takes that many.
    Call = "call_value" -> "result", FAILS, BUILDS, CALLS;
    /// Gives the scope of the closure that is being called.
    CallScope = "scope_of_call" -> "scope";
    /// Gives one of a call's arguments, counting from 0.
    CallArgument = "argument_of_call" -> "argument", BUILDS;

    /// Tells whether a variable's declaration has run, as a `bool` of C.
    IsDeclared = "is_declared" -> "answer";
    /// Gives the inner of two variables of one name if its declaration has run, and else the outer.
    FirstDeclared = "first_declared" -> "value", BUILDS;
    /// Gives a variable's value, and stops the program if its declaration has not run yet.
    Declared = "check_declared" -> "value", FAILS, PASSES_ON;
    /// Stops the program, because this name is used before its declaration has run.
    Undeclared = "undefined_variable" -> "nothing", FAILS, STOPS;
    /// Stops the program, because the function with this name takes another number of arguments.
    WrongCount = "wrong_argument_count" -> "nothing", FAILS, STOPS;
    /// Stops the program with this message, because a call's arguments do not fit.
    WrongArguments = "wrong_arguments" -> "nothing", FAILS, STOPS;
    /// Stops the program, because the value has no property of this name.
    NoProperty = "no_such_property" -> "nothing", FAILS, STOPS;
    /// Stops the program, because the value has no method of this name.
    NoMethod = "no_such_method" -> "nothing", FAILS, STOPS;
    /// Stops the program, because the value has no property of this name that can be changed.
    ReadOnly = "read_only_property" -> "nothing", FAILS, STOPS;
}
