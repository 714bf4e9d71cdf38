/* Catch rates, and throwing a ball. */
#ifndef FT_VALUES_CATCHING_H
#define FT_VALUES_CATCHING_H

#include "../heap.h"

/* fragment: pokemon_set_catch_rate */
Value pokemon_set_catch_rate_at(Value pokemon, Value rate, int line);
#define pokemon_set_catch_rate(pokemon, rate) pokemon_set_catch_rate_at(pokemon, rate, __LINE__)

/* fragment: pokemon_set_species_catch_rate */
Value pokemon_set_species_catch_rate_at(Value pokemon, Value name, Value rate, int line);
#define pokemon_set_species_catch_rate(...) pokemon_set_species_catch_rate_at(__VA_ARGS__, __LINE__)

/* fragment: pokemon_attempt_catch */
bool pokemon_attempt_catch_at(Value pokemon, Value name, Value zone, int line);
#define pokemon_attempt_catch(...) pokemon_attempt_catch_at(__VA_ARGS__, __LINE__)

#endif
