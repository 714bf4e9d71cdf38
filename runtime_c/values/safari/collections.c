#include "collections.h"

#include <string.h>

#include "../../dice.h"
#include "../../draft.h"
#include "../../errors.h"
#include "../../text.h"
#include "../arrays.h"
#include "../collector.h"
#include "../mistakes.h"
#include "../strings.h"

/* piece: for_property */
/* The receiver's object, if it is of the kind that has this property. */
void *for_property(Value receiver, int kind, const char *name, int line) {
    if (receiver.kind != kind) {
        refuse_property(receiver.kind, name, line);
    }
    return receiver.as.object;
}

/* piece: for_method */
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

/* piece: make_collection */
Value make_collection(int line) {
    Value pokemon = make_object(KIND_COLLECTION, sizeof(PokemonCollection), line);
    PokemonCollection *collection = (PokemonCollection *)pokemon.as.object;
    collection->names = value_keep(empty_array());
    collection->species_rates = value_keep(empty_array());
    collection->object.count = 2;
    collection->catch_rate = 50;
    return pokemon;
}

/* piece: names_in_collection */
HeapObject *names_in_collection(Value collection) {
    return ((PokemonCollection *)collection.as.object)->names.as.object;
}

/* piece: check_pokemon_name */
void check_pokemon_name(Value name, int line) {
    if (!is_string_value(name)) {
        refuse_kind("A Pokemon's name", "a string", name.kind, line);
    }
}

/* piece: position_of_pokemon */
/* The index of the first name that matches, or -1. */
long long position_of_pokemon(Value collection, Value name, bool (*matches)(Value, Value)) {
    HeapObject *names = names_in_collection(collection);
    for (uint32_t i = 0; i < names->count; i++) {
        if (matches(values_in(names)[i], name)) {
            return i;
        }
    }
    return -1;
}

/* piece: add_pokemon_names */
static void add_pokemon_names(PokemonCollection *collection, Value names, int line) {
    for (uint32_t i = 0; i < names.as.object->count; i++) {
        check_pokemon_name(values_in(names.as.object)[i], line);
    }
    value_set(&collection->names, array_extend_at(collection->names, names, line));
}

/* piece: pokemon_add_at */
Value pokemon_add_at(Value pokemon, Value name, int line) {
    add_pokemon_names(for_method(pokemon, KIND_COLLECTION, "add", line), array_of(name), line);
    value_discard(pokemon);
    return null_value;
}

/* piece: pokemon_add_all_at */
/* Takes any mix of names and arrays of names, and then an unset value. */
Value pokemon_add_all_at(int line, Value pokemon, ...) {
    PokemonCollection *collection = for_method(pokemon, KIND_COLLECTION, "addAll", line);
    va_list given;
    va_start(given, pokemon);
    for (Value next = va_arg(given, Value); next.kind != KIND_UNSET; next = va_arg(given, Value)) {
        add_pokemon_names(collection, next.kind == KIND_ARRAY ? next : array_of(next), line);
    }
    va_end(given);
    value_discard(pokemon);
    return null_value;
}

/* piece: pokemon_remove_at */
bool pokemon_remove_at(Value pokemon, Value name, int line) {
    for_method(pokemon, KIND_COLLECTION, "remove", line);
    check_pokemon_name(name, line);
    long long i = position_of_pokemon(pokemon, name, is_same_string);
    value_discard(name);
    if (i >= 0) {
        HeapObject *names = names_in_collection(pokemon);
        Value *gap = &values_in(names)[i];
        value_drop(*gap);
        names->count--;
        memmove(gap, gap + 1, (size_t)(names->count - i) * sizeof *gap);
    }
    value_discard(pokemon);
    return i >= 0;
}

/* piece: pokemon_find_at */
Value pokemon_find_at(Value pokemon, Value name, int line) {
    for_method(pokemon, KIND_COLLECTION, "find", line);
    check_pokemon_name(name, line);
    long long i = position_of_pokemon(pokemon, name, is_same_ignoring_case);
    Value found = i < 0 ? null_value : value_share(values_in(names_in_collection(pokemon))[i]);
    value_discard(name);
    value_discard(pokemon);
    return found;
}

/* piece: pokemon_random_at */
Value pokemon_random_at(Value pokemon, int line) {
    for_method(pokemon, KIND_COLLECTION, "random", line);
    HeapObject *names = names_in_collection(pokemon);
    if (names->count == 0) {
        runtime_error(line, "Cannot pick a random Pokemon: the collection is empty");
    }
    Value name = value_share(values_in(names)[roll_dice_at(0, names->count - 1, line)]);
    value_discard(pokemon);
    return name;
}

/* piece: pokemon_list_at */
Value pokemon_list_at(Value pokemon, int line) {
    PokemonCollection *collection = for_method(pokemon, KIND_COLLECTION, "list", line);
    Value copy = array_concat_at(collection->names, empty_array(), line);
    value_discard(pokemon);
    return copy;
}

/* piece: pokemon_count_at */
Value pokemon_count_at(Value pokemon, int line) {
    for_method(pokemon, KIND_COLLECTION, "count", line);
    Value count = int_value(names_in_collection(pokemon)->count);
    value_discard(pokemon);
    return count;
}

/* piece: pokemon_clear_at */
Value pokemon_clear_at(Value pokemon, int line) {
    PokemonCollection *collection = for_method(pokemon, KIND_COLLECTION, "clear", line);
    value_set(&collection->names, empty_array());
    value_discard(pokemon);
    return null_value;
}

/* piece: write_collection */
void write_collection(Value collection, int line) {
    HeapObject *names = names_in_collection(collection);
    for (uint32_t i = 0; i < names->count; i++) {
        if (i > 0) {
            add_to_draft(", ", 2, line);
        }
        add_to_draft(string_bytes(values_in(names)[i]), values_in(names)[i].size, line);
    }
}
