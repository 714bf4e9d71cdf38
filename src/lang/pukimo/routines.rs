//! The routines of `runtime_c/values`, for programs whose variables may hold a value of any type.
//!
//! `Runtime` in a signature is a `Value`, which carries its type as a tag. The exception is a
//! parameter named `call`, which holds the arguments and the scope of a call through a function
//! value. A *scope* is a closure's environment: the variables that it captures.

use crate::ir::routines::routines;

routines! { Values:
    /// Is the value `null`.
    Null = "null_value"() -> Runtime, BARE_NAME;
    /// Tags a whole number of C as an int.
    Int = "int_value"(n: Int) -> Runtime as "number";
    /// Tags a `bool` of C as a value.
    Bool = "bool_value"(truth: Bool) -> Runtime as "answer";
    /// Tags a string literal of C as a value, without copying it.
    Str = "string_value"(literal: Str) -> Runtime as "text";

    /// Adds two ints, or joins two values as text if either is a string.
    Add = "value_add"(a: Runtime, b: Runtime) -> Runtime as "sum", FAILS, BUILDS, READS;
    /// Subtracts, and stops the program unless both values are ints.
    Subtract = "value_subtract"(a: Runtime, b: Runtime) -> Runtime as "difference", FAILS;
    /// Multiplies, and stops the program unless both values are ints.
    Multiply = "value_multiply"(a: Runtime, b: Runtime) -> Runtime as "product", FAILS;
    /// Divides two ints and drops the fraction. Dividing by zero stops the program.
    Divide = "value_divide"(a: Runtime, b: Runtime) -> Runtime as "quotient", FAILS;
    /// Finds what is left after dividing two ints. Dividing by zero stops the program.
    Remainder = "value_remainder"(a: Runtime, b: Runtime) -> Runtime as "rest", FAILS;
    /// Changes the sign, and stops the program unless the value is an int.
    Negate = "value_negate"(a: Runtime) -> Runtime as "negated", FAILS;
    /// Compares two ints with `<`, and gives a `bool` of C.
    Less = "is_less"(a: Runtime, b: Runtime) -> Bool as "answer", FAILS;
    /// Compares two ints with `<=`, and gives a `bool` of C.
    AtMost = "is_at_most"(a: Runtime, b: Runtime) -> Bool as "answer", FAILS;
    /// Compares two ints with `>`, and gives a `bool` of C.
    Greater = "is_greater"(a: Runtime, b: Runtime) -> Bool as "answer", FAILS;
    /// Compares two ints with `>=`, and gives a `bool` of C.
    AtLeast = "is_at_least"(a: Runtime, b: Runtime) -> Bool as "answer", FAILS;
    /// Compares any two values, arrays item by item, and gives a `bool` of C.
    Equal = "is_equal"(a: Runtime, b: Runtime) -> Bool as "is_same", READS;
    /// Gives a `bool` of C, which is false only for `null` and `false`.
    IsTrue = "is_true"(value: Runtime) -> Bool as "answer";
    /// Gives one end of a range as a whole number of C, and stops the program if it is no int.
    RangeBound = "range_bound"(bound: Runtime) -> Int as "bound", FAILS;

    /// Prints a value of any type, and ends the line.
    Print = "print_value"(value: Runtime) -> Nothing, IO, FAILS, READS;
    /// Prints the text with a value in place of each `%s`, and ends the line.
    PrintJoined = "print_joined"(parts: Rest) -> Nothing, IO, FAILS, READS, FORMATS;
    /// Builds a string from the text, with a value in place of each `%s`.
    Join = "join_values"(parts: Rest) -> Runtime as "text", FAILS, BUILDS, READS, FORMATS;
    /// Shows a prompt and reads a line, which must not be empty.
    ReadString = "read_string_value"() -> Runtime as "text", IO, FAILS, BUILDS;
    /// Shows a prompt and reads a line, which must be an int.
    ReadInt = "read_int_value"() -> Runtime as "number", IO, FAILS;
    /// Counts the characters of a string, the items of an array or the members of a team.
    Length = "value_length"(value: Runtime) -> Runtime as "length", FAILS, READS;

    /// Builds an array with no items.
    EmptyArray = "empty_array"() -> Runtime as "items", BUILDS;
    /// Builds an array of these values.
    ArrayOf = "array_of"(items: Rest) -> Runtime as "items", BUILDS;
    /// Gives an array's item, and stops the program if there is none at that index.
    Item = "array_get"(array: Runtime, index: Runtime) -> Runtime as "item", FAILS, BUILDS, READS;
    /// Replaces an array's item, and stops the program if there is none at that index.
    SetItem = "array_set"(array: Runtime, index: Runtime, item: Runtime) -> Nothing, FAILS, CHANGES;
    /// Replaces an array's item, and gives the new item.
    AssignItem = "array_assign"(array: Runtime, index: Runtime, item: Runtime)
        -> Runtime as "item", FAILS, BUILDS, CHANGES;
    /// Looks for an equal item in an array, and gives a `bool` of C.
    Contains = "array_contains"(array: Runtime, item: Runtime) -> Bool as "is_found", FAILS, READS;
    /// Builds an array of the items of two others.
    Concat = "array_concat"(first: Runtime, second: Runtime)
        -> Runtime as "items", FAILS, BUILDS, READS;
    /// Joins two arrays, for a result that replaces the first. If nothing else shares that one, it
    /// grows without being copied.
    Extend = "array_extend"(array: Runtime, more: Runtime)
        -> Runtime as "items", FAILS, BUILDS, READS, CHANGES;

    /// Is the pointer that points nowhere: there are no variables to share from further out.
    NoScope = "NULL"() -> Any, BARE_NAME;
    /// Makes a struct on the heap for variables that inner functions share, so that they can
    /// outlive this block. It remembers the scope around it.
    NewScope = "new_scope"(ty: Type, around: Any) -> Reference as "scope";
    /// Gives the scope that this one was made inside.
    ScopeAround = "scope_around"(scope: Reference) -> Reference as "scope";
    /// Lets go of a scope, which is freed once no function needs it either.
    DropScope = "scope_drop"(scope: Reference) -> Nothing;
    /// Gives a top-level function as a value, from its name, its code and its number of parameters.
    Function = "function_value"(name: Str, code: Function, parameter_count: Int)
        -> Runtime as "function", BUILDS;
    /// Builds a closure: a function's name, code and number of parameters, with the scope it uses.
    Closure = "new_function"(name: Str, code: Function, parameter_count: Int, scope: Any)
        -> Runtime as "function", BUILDS;
    /// Calls the first value with the others, and stops the program unless it is a function that
    /// takes that many.
    Call = "call_value"(function: Runtime, arguments: Rest)
        -> Runtime as "result", FAILS, BUILDS, CALLS;
    /// Gives the scope of the closure that is being called.
    CallScope = "scope_of_call"(call: Runtime) -> Reference as "scope";
    /// Gives one of a call's arguments, counting from 0.
    CallArgument = "argument_of_call"(call: Runtime, i: Int) -> Runtime as "argument", BUILDS;

    /// Tells whether a variable's declaration has run, as a `bool` of C.
    IsDeclared = "is_declared"(variable: Runtime) -> Bool as "answer";
    /// Gives the inner of two variables of one name if its declaration has run, and else the outer.
    FirstDeclared = "first_declared"(inner: Runtime, outer: Runtime) -> Runtime as "value", BUILDS;
    /// Gives a variable's value, and stops the program if its declaration has not run yet.
    Declared = "check_declared"(value: Runtime, name: Str) -> Runtime as "value", FAILS, PASSES_ON;
    /// Stops the program, because this name is used before its declaration has run.
    Undeclared = "undefined_variable"(name: Str) -> Any, FAILS, STOPS;
    /// Stops the program, because the function with this name takes another number of arguments.
    WrongCount = "wrong_argument_count"(name: Str, wanted: Int, arguments: Rest)
        -> Any, FAILS, STOPS;
    /// Stops the program with this message, because a call's arguments do not fit.
    WrongArguments = "wrong_arguments"(message: Str, arguments: Rest) -> Any, FAILS, STOPS;
    /// Stops the program, because the value has no property of this name.
    NoProperty = "no_such_property"(receiver: Runtime, name: Str) -> Any, FAILS, STOPS;
    /// Stops the program, because the value has no method of this name.
    NoMethod = "no_such_method"(receiver: Runtime, name: Str, arguments: Rest) -> Any, FAILS, STOPS;
    /// Stops the program, because the value has no property of this name that can be changed.
    ReadOnly = "read_only_property"(receiver: Runtime, name: Str, value: Runtime)
        -> Any, FAILS, STOPS;
}

// The objects of a Safari Zone game. Each routine checks the types of its operands, and a method
// with no result gives `null`.
routines! { Safari:
    /// Builds a zone with this many balls and turns.
    NewZone = "new_zone"(balls: Runtime, turns: Runtime) -> Runtime as "zone", FAILS, BUILDS;
    /// Builds a zone with this many turns and balls, in that order.
    NewZoneTurnsFirst = "new_zone_turns_first"(turns: Runtime, balls: Runtime)
        -> Runtime as "zone", FAILS, BUILDS;
    /// Gives the number of balls that a zone has left.
    Balls = "zone_balls"(zone: Runtime) -> Runtime as "balls", FAILS, READS;
    /// Gives the number of turns that a zone has left.
    Turns = "zone_turns"(zone: Runtime) -> Runtime as "turns", FAILS, READS;
    /// Changes the number of balls that a zone has left, and gives it.
    SetBalls = "zone_set_balls"(zone: Runtime, balls: Runtime)
        -> Runtime as "balls", FAILS, CHANGES;
    /// Changes the number of turns that a zone has left, and gives it.
    SetTurns = "zone_set_turns"(zone: Runtime, turns: Runtime)
        -> Runtime as "turns", FAILS, CHANGES;
    /// Gives the number of balls that a zone started with.
    InitialBalls = "zone_initial_balls"(zone: Runtime) -> Runtime as "balls", FAILS;
    /// Gives the number of turns that a zone started with.
    InitialTurns = "zone_initial_turns"(zone: Runtime) -> Runtime as "turns", FAILS;
    /// Takes one of a zone's balls, and stops the program if there is none.
    UseBall = "zone_use_ball"(zone: Runtime) -> Runtime, FAILS, CHANGES;
    /// Takes one of a zone's turns, and stops the program if there is none.
    UseTurn = "zone_use_turn"(zone: Runtime) -> Runtime, FAILS, CHANGES;
    /// Gives a zone back the balls and turns that it started with.
    Reset = "zone_reset"(zone: Runtime) -> Runtime, FAILS, CHANGES;
    /// Tells whether a zone has run out of balls or of turns.
    IsGameOver = "zone_is_game_over"(zone: Runtime) -> Bool as "is_over", FAILS, READS;
    /// Takes a turn and tells whether exploring goes on. If it does not, this prints why.
    Explore = "zone_explore"(zone: Runtime) -> Bool as "goes_on", FAILS, IO, READS, CHANGES;
    /// Picks one of a zone's Pokémon at random.
    Encounter = "zone_encounter"(zone: Runtime) -> Runtime as "name", FAILS, BUILDS, RANDOM, READS;

    /// Builds a team with this trainer's name and largest size.
    NewTeam = "new_team"(trainer_name: Runtime, max_size: Runtime)
        -> Runtime as "team", FAILS, BUILDS;
    /// Builds a team with this largest size and trainer's name, in that order.
    NewTeamSizeFirst = "new_team_size_first"(max_size: Runtime, name: Runtime)
        -> Runtime as "team", FAILS, BUILDS;
    /// Gives the name of a team's trainer.
    TrainerName = "team_trainer_name"(team: Runtime) -> Runtime as "name", FAILS, BUILDS;
    /// Gives the size at which a team is full.
    MaxSize = "team_max_size"(team: Runtime) -> Runtime as "size", FAILS;
    /// Counts a team's Pokémon.
    PokemonCount = "team_pokemon_count"(team: Runtime) -> Runtime as "count", FAILS, READS;
    /// Tells whether a team has reached its largest size.
    IsFull = "team_is_full"(team: Runtime) -> Bool as "is_full", FAILS, READS;
    /// Tells whether a team has a Pokémon of this name, in capitals or not.
    Has = "team_has"(team: Runtime, name: Runtime) -> Bool as "is_found", FAILS, READS;

    /// Gives the collection of a zone or a team.
    Pokemon = "pokemon_of"(owner: Runtime) -> Runtime as "pokemon", FAILS, BUILDS;
    /// Tells whether a team or a collection has no Pokémon.
    IsEmpty = "pokemon_is_empty"(receiver: Runtime) -> Bool as "is_empty", FAILS, READS;
    /// Adds a name to a collection.
    Add = "pokemon_add"(pokemon: Runtime, name: Runtime) -> Runtime, FAILS, CHANGES;
    /// Adds names, and arrays of names, to a collection.
    AddAll = "pokemon_add_all"(pokemon: Runtime, names: Rest) -> Runtime, FAILS, READS, CHANGES;
    /// Removes the first Pokémon of exactly this name, and tells whether there was one.
    Remove = "pokemon_remove"(pokemon: Runtime, name: Runtime)
        -> Bool as "is_removed", FAILS, READS, CHANGES;
    /// Gives the first Pokémon of this name, in capitals or not, or else `null`.
    Find = "pokemon_find"(pokemon: Runtime, name: Runtime)
        -> Runtime as "name", FAILS, BUILDS, READS;
    /// Picks a Pokémon at random, and stops the program if there is none.
    Random = "pokemon_random"(pokemon: Runtime) -> Runtime as "name", FAILS, BUILDS, RANDOM, READS;
    /// Copies a collection's names into a new array.
    List = "pokemon_list"(pokemon: Runtime) -> Runtime as "names", FAILS, BUILDS, READS;
    /// Counts a collection's Pokémon.
    Count = "pokemon_count"(pokemon: Runtime) -> Runtime as "count", FAILS, READS;
    /// Removes all of a collection's Pokémon.
    Clear = "pokemon_clear"(pokemon: Runtime) -> Runtime, FAILS, CHANGES;
    /// Sets the percentage of catches that succeed.
    SetCatchRate = "pokemon_set_catch_rate"(pokemon: Runtime, rate: Runtime)
        -> Runtime, FAILS, CHANGES;
    /// Sets the percentage of catches that succeed for one species.
    SetSpeciesCatchRate =
        "pokemon_set_species_catch_rate"(pokemon: Runtime, name: Runtime, rate: Runtime)
        -> Runtime, FAILS, CHANGES;
    /// Throws one of a zone's balls at a Pokémon, prints what happened and tells if it was caught.
    AttemptCatch = "pokemon_attempt_catch"(pokemon: Runtime, name: Runtime, zone: Runtime)
        -> Bool as "is_caught", FAILS, IO, RANDOM, READS, CHANGES;
}
