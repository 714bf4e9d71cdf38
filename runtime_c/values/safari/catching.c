#include "catching.h"

#include <stdio.h>

#include "../../dice.h"
#include "../../errors.h"
#include "../../text.h"
#include "../arrays.h"
#include "../strings.h"
#include "collections.h"
#include "names.h"
#include "zones.h"

/* fragment: checked_catch_rate */
static int checked_catch_rate(Value rate, int line) {
    if (rate.kind != KIND_INT) {
        refuse_kind("A catch rate", "an int", rate.kind, line);
    }
    if (rate.as.number < 0 || rate.as.number > 100) {
        runtime_error(line, "A catch rate must be between 0 and 100, but got %lld", rate.as.number);
    }
    return (int)rate.as.number;
}

/* fragment: place_of_species_rate */
/* Where this species' own rate is stored, or NULL if it has none. */
static Value *place_of_species_rate(const PokemonCollection *collection, Value name) {
    int32_t slot = slot_of_name(collection->rated_species, name);
    return slot == NO_SLOT ? NULL : &values_in(collection->species_rates.as.object)[slot];
}

/* fragment: pokemon_set_catch_rate_at */
Value pokemon_set_catch_rate_at(Value pokemon, Value rate, int line) {
    PokemonCollection *collection = for_method(pokemon, KIND_COLLECTION, "setCatchRate", line);
    collection->catch_rate = checked_catch_rate(rate, line);
    value_discard(pokemon);
    return null_value;
}

/* fragment: pokemon_set_species_catch_rate_at */
Value pokemon_set_species_catch_rate_at(Value pokemon, Value name, Value rate, int line) {
    PokemonCollection *collection =
        for_method(pokemon, KIND_COLLECTION, "setSpeciesCatchRate", line);
    check_pokemon_name(name, line);
    checked_catch_rate(rate, line);
    Value *place = place_of_species_rate(collection, name);
    if (place == NULL) {
        Value *rates = &collection->species_rates;
        value_set(rates, array_extend_at(*rates, array_of(rate), line));
        add_name(&collection->rated_species, name, line);
    } else {
        *place = rate;
        value_discard(name);
    }
    value_discard(pokemon);
    return null_value;
}

/* fragment: pokemon_attempt_catch_at */
bool pokemon_attempt_catch_at(Value pokemon, Value name, Value zone, int line) {
    PokemonCollection *collection = for_method(pokemon, KIND_COLLECTION, "attemptCatch", line);
    check_pokemon_name(name, line);
    if (zone.kind != KIND_ZONE) {
        refuse_kind("The second argument of attemptCatch", "a SafariZone", zone.kind, line);
    }
    zone_use_ball_at(zone, line);
    if (slot_of_name(collection->names, name) == NO_SLOT) {
        runtime_error(line, "Cannot catch \"%s\": that Pokemon is not in the collection",
                      quoted_text(string_bytes(name), name.size));
    }
    const Value *own_rate = place_of_species_rate(collection, name);
    long long rate = own_rate != NULL ? own_rate->as.number : collection->catch_rate;
    bool is_caught = roll_dice_at(1, 100, line) <= rate;
    printf(is_caught ? "Caught a %.*s!\n" : "%.*s escaped!\n", (int)name.size, string_bytes(name));
    if (is_caught) {
        return pokemon_remove_at(pokemon, name, line);
    }
    value_discard(name);
    value_discard(pokemon);
    return false;
}
