#include "collections.h"

#include "../../dice.h"
#include "../../draft.h"
#include "../../errors.h"
#include "../../text.h"
#include "../arrays.h"
#include "../collector.h"
#include "../mistakes.h"
#include "../strings.h"
#include "names.h"

/* fragment: for_property */
/* The receiver's object, if it is of the kind that has this property. */
void *for_property(Value receiver, int kind, const char *name, int line) {
    if (receiver.kind != kind) {
        refuse_property(receiver.kind, name, line);
    }
    return receiver.as.object;
}

/* fragment: for_method */
/* The receiver's object, if it is of the kind that has this method. */
void *for_method(Value receiver, int kind, const char *name, int line) {
    if (kind == KIND_COLLECTION && (receiver.kind == KIND_ZONE || receiver.kind == KIND_TEAM)) {
        runtime_error(line, "Unknown method: %s has no method '%s', but its Pokemon have: write "
                            ".pokemon->%s", name_of_kind(receiver.kind), name, name);
    }
    if (receiver.kind != kind) {
        refuse_method(receiver.kind, name, line);
    }
    return receiver.as.object;
}

/* fragment: make_collection */
Value make_collection(int line) {
    Value pokemon = make_object(KIND_COLLECTION, sizeof(PokemonCollection), line);
    PokemonCollection *collection = (PokemonCollection *)pokemon.as.object;
    collection->names = value_keep(make_name_list(0, line));
    collection->rated_species = value_keep(make_name_list(0, line));
    collection->species_rates = value_keep(empty_array());
    collection->object.count = 3;
    collection->catch_rate = 50;
    return pokemon;
}

/* fragment: names_in_collection */
Value names_in_collection(Value collection) {
    return ((PokemonCollection *)collection.as.object)->names;
}

/* fragment: check_pokemon_name */
void check_pokemon_name(Value name, int line) {
    if (!is_string_value(name)) {
        refuse_kind("A Pokemon's name", "a string", name.kind, line);
    }
}

/* fragment: add_to_collection */
static void add_to_collection(PokemonCollection *collection, Value name, int line) {
    check_pokemon_name(name, line);
    add_name(&collection->names, name, line);
}

/* fragment: pokemon_add_at */
Value pokemon_add_at(Value pokemon, Value name, int line) {
    add_to_collection(for_method(pokemon, KIND_COLLECTION, "add", line), name, line);
    value_discard(pokemon);
    return null_value;
}

/* fragment: pokemon_add_all_at */
/* Takes any mix of names and arrays of names, and then an unset value. */
Value pokemon_add_all_at(int line, Value pokemon, ...) {
    PokemonCollection *collection = for_method(pokemon, KIND_COLLECTION, "addAll", line);
    va_list given;
    va_start(given, pokemon);
    for (Value next = va_arg(given, Value); next.kind != KIND_UNSET; next = va_arg(given, Value)) {
        Value names = next.kind == KIND_ARRAY ? next : array_of(next);
        for (uint32_t i = 0; i < names.as.object->count; i++) {
            add_to_collection(collection, values_in(names.as.object)[i], line);
        }
        value_discard(names);
    }
    va_end(given);
    value_discard(pokemon);
    return null_value;
}

/* fragment: pokemon_remove_at */
bool pokemon_remove_at(Value pokemon, Value name, int line) {
    PokemonCollection *collection = for_method(pokemon, KIND_COLLECTION, "remove", line);
    check_pokemon_name(name, line);
    bool was_there = remove_name(&collection->names, name, line);
    value_discard(name);
    value_discard(pokemon);
    return was_there;
}

/* fragment: pokemon_find_at */
Value pokemon_find_at(Value pokemon, Value name, int line) {
    for_method(pokemon, KIND_COLLECTION, "find", line);
    check_pokemon_name(name, line);
    Value found = value_share(name_ignoring_case(names_in_collection(pokemon), name));
    value_discard(name);
    value_discard(pokemon);
    return found;
}

/* fragment: pokemon_random_at */
Value pokemon_random_at(Value pokemon, int line) {
    for_method(pokemon, KIND_COLLECTION, "random", line);
    Value names = names_in_collection(pokemon);
    if (count_names(names) == 0) {
        runtime_error(line, "Cannot pick a random Pokemon: the collection is empty");
    }
    int32_t roll = (int32_t)roll_dice_at(0, count_names(names) - 1, line);
    Value name = value_share(nth_name(names, roll));
    value_discard(pokemon);
    return name;
}

/* fragment: pokemon_list_at */
Value pokemon_list_at(Value pokemon, int line) {
    for_method(pokemon, KIND_COLLECTION, "list", line);
    Value copy = array_of_names(names_in_collection(pokemon), line);
    value_discard(pokemon);
    return copy;
}

/* fragment: pokemon_count_at */
Value pokemon_count_at(Value pokemon, int line) {
    for_method(pokemon, KIND_COLLECTION, "count", line);
    Value count = int_value(count_names(names_in_collection(pokemon)));
    value_discard(pokemon);
    return count;
}

/* fragment: pokemon_clear_at */
Value pokemon_clear_at(Value pokemon, int line) {
    PokemonCollection *collection = for_method(pokemon, KIND_COLLECTION, "clear", line);
    value_set(&collection->names, make_name_list(0, line));
    value_discard(pokemon);
    return null_value;
}

/* fragment: write_collection */
void write_collection(Value collection, int line) {
    Value names = names_in_collection(collection);
    for (int32_t i = 0; i < count_names(names); i++) {
        Value name = nth_name(names, i);
        if (i > 0) {
            add_to_draft(", ", 2, line);
        }
        add_to_draft(string_bytes(name), name.size, line);
    }
}
