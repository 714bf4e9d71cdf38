//! The objects of a Safari Zone game, for programs that use [`Values`](super::Values).
//!
//! Each routine checks the types of its operands. A question gives a `bool` of C, and a method
//! with no result gives `null`.

routines! { Safari:
    /// Builds a zone with this many balls and turns.
    NewZone = "new_zone" -> "zone", FAILS, BUILDS;
    /// Builds a zone with this many turns and balls, in that order.
    NewZoneTurnsFirst = "new_zone_turns_first" -> "zone", FAILS, BUILDS;
    /// Gives the number of balls that a zone has left.
    Balls = "zone_balls" -> "balls", FAILS, READS;
    /// Gives the number of turns that a zone has left.
    Turns = "zone_turns" -> "turns", FAILS, READS;
    /// Changes the number of balls that a zone has left, and gives it.
    SetBalls = "zone_set_balls" -> "balls", FAILS, CHANGES;
    /// Changes the number of turns that a zone has left, and gives it.
    SetTurns = "zone_set_turns" -> "turns", FAILS, CHANGES;
    /// Gives the number of balls that a zone started with.
    InitialBalls = "zone_initial_balls" -> "balls", FAILS;
    /// Gives the number of turns that a zone started with.
    InitialTurns = "zone_initial_turns" -> "turns", FAILS;
    /// Takes one of a zone's balls, and stops the program if there is none.
    UseBall = "zone_use_ball" -> "nothing", FAILS, CHANGES;
    /// Takes one of a zone's turns, and stops the program if there is none.
    UseTurn = "zone_use_turn" -> "nothing", FAILS, CHANGES;
    /// Gives a zone back the balls and turns that it started with.
    Reset = "zone_reset" -> "nothing", FAILS, CHANGES;
    /// Tells whether a zone has run out of balls or of turns.
    IsGameOver = "zone_is_game_over" -> "is_over", FAILS, READS;
    /// Takes a turn and tells whether exploring goes on. If it does not, this prints why.
    Explore = "zone_explore" -> "goes_on", FAILS, IO, READS, CHANGES;
    /// Picks one of a zone's Pokémon at random.
    Encounter = "zone_encounter" -> "name", FAILS, BUILDS, RANDOM, READS;

    /// Builds a team with this trainer's name and largest size.
    NewTeam = "new_team" -> "team", FAILS, BUILDS;
    /// Builds a team with this largest size and trainer's name, in that order.
    NewTeamSizeFirst = "new_team_size_first" -> "team", FAILS, BUILDS;
    /// Gives the name of a team's trainer.
    TrainerName = "team_trainer_name" -> "name", FAILS, BUILDS;
    /// Gives the size at which a team is full.
    MaxSize = "team_max_size" -> "size", FAILS;
    /// Counts a team's Pokémon.
    PokemonCount = "team_pokemon_count" -> "count", FAILS, READS;
    /// Tells whether a team has reached its largest size.
    IsFull = "team_is_full" -> "is_full", FAILS, READS;
    /// Tells whether a team has a Pokémon of this name, in capitals or not.
    Has = "team_has" -> "is_found", FAILS, READS;

    /// Gives the collection of a zone or a team.
    Pokemon = "pokemon_of" -> "pokemon", FAILS, BUILDS;
    /// Tells whether a team or a collection has no Pokémon.
    IsEmpty = "pokemon_is_empty" -> "is_empty", FAILS, READS;
    /// Adds a name to a collection.
    Add = "pokemon_add" -> "nothing", FAILS, CHANGES;
    /// Adds names, and arrays of names, to a collection.
    AddAll = "pokemon_add_all" -> "nothing", FAILS, READS, CHANGES;
    /// Removes the first Pokémon of exactly this name, and tells whether there was one.
    Remove = "pokemon_remove" -> "is_removed", FAILS, READS, CHANGES;
    /// Gives the first Pokémon of this name, in capitals or not, or else `null`.
    Find = "pokemon_find" -> "name", FAILS, BUILDS, READS;
    /// Picks a Pokémon at random, and stops the program if there is none.
    Random = "pokemon_random" -> "name", FAILS, BUILDS, RANDOM, READS;
    /// Copies a collection's names into a new array.
    List = "pokemon_list" -> "names", FAILS, BUILDS, READS;
    /// Counts a collection's Pokémon.
    Count = "pokemon_count" -> "count", FAILS, READS;
    /// Removes all of a collection's Pokémon.
    Clear = "pokemon_clear" -> "nothing", FAILS, CHANGES;
    /// Sets the percentage of catches that succeed.
    SetCatchRate = "pokemon_set_catch_rate" -> "nothing", FAILS, CHANGES;
    /// Sets the percentage of catches that succeed for one species.
    SetSpeciesCatchRate = "pokemon_set_species_catch_rate" -> "nothing", FAILS, CHANGES;
    /// Throws one of a zone's balls at a Pokémon, prints what happened and tells if it was caught.
    AttemptCatch = "pokemon_attempt_catch" -> "is_caught", FAILS, IO, RANDOM, READS, CHANGES;
}
