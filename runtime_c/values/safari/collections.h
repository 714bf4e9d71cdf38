/* The Pokemon of a zone or a team. */
#ifndef FT_VALUES_COLLECTIONS_H
#define FT_VALUES_COLLECTIONS_H

#include "../heap.h"

/* fragment: PokemonCollection */
typedef struct {
    HeapObject object;
    Value names;         /* a name list */
    Value rated_species; /* a name list of those with a catch rate of their own */
    Value species_rates; /* an array of those rates, in the same order */
    int catch_rate;      /* for the other species, in per cent */
} PokemonCollection;

/* fragment: for_property */
void *for_property(Value receiver, int kind, const char *name, int line);

/* fragment: for_method */
void *for_method(Value receiver, int kind, const char *name, int line);

/* fragment: make_collection */
Value make_collection(int line);

/* fragment: names_in_collection */
Value names_in_collection(Value collection);

/* fragment: check_pokemon_name */
void check_pokemon_name(Value name, int line);

/* fragment: pokemon_add */
Value pokemon_add_at(Value pokemon, Value name, int line);
#define pokemon_add(pokemon, name) pokemon_add_at(pokemon, name, __LINE__)

/* fragment: pokemon_add_all */
Value pokemon_add_all_at(int line, Value pokemon, ...);
#define pokemon_add_all(...) pokemon_add_all_at(__LINE__, __VA_ARGS__, unset_value)

/* fragment: pokemon_remove */
bool pokemon_remove_at(Value pokemon, Value name, int line);
#define pokemon_remove(pokemon, name) pokemon_remove_at(pokemon, name, __LINE__)

/* fragment: pokemon_find */
Value pokemon_find_at(Value pokemon, Value name, int line);
#define pokemon_find(pokemon, name) pokemon_find_at(pokemon, name, __LINE__)

/* fragment: pokemon_random */
Value pokemon_random_at(Value pokemon, int line);
#define pokemon_random(pokemon) pokemon_random_at(pokemon, __LINE__)

/* fragment: pokemon_list */
Value pokemon_list_at(Value pokemon, int line);
#define pokemon_list(pokemon) pokemon_list_at(pokemon, __LINE__)

/* fragment: pokemon_count */
Value pokemon_count_at(Value pokemon, int line);
#define pokemon_count(pokemon) pokemon_count_at(pokemon, __LINE__)

/* fragment: pokemon_clear */
Value pokemon_clear_at(Value pokemon, int line);
#define pokemon_clear(pokemon) pokemon_clear_at(pokemon, __LINE__)

/* fragment: write_collection */
void write_collection(Value collection, int line);

#endif
