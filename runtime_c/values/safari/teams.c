#include "teams.h"

#include <stdio.h>

#include "../../draft.h"
#include "../../errors.h"
#include "../collector.h"
#include "../mistakes.h"
#include "../strings.h"
#include "collections.h"
#include "names.h"

/* fragment: new_team_at */
Value new_team_at(Value trainer_name, Value max_size, int line) {
    if (!is_string_value(trainer_name)) {
        refuse_kind("A team's trainerName", "a string", trainer_name.kind, line);
    }
    if (max_size.kind != KIND_INT) {
        refuse_kind("A team's maxSize", "an int", max_size.kind, line);
    }
    if (max_size.as.number < 1) {
        runtime_error(line, "A team's maxSize must be positive, but got %lld", max_size.as.number);
    }
    Value made = make_object(KIND_TEAM, sizeof(Team), line);
    Team *team = (Team *)made.as.object;
    team->pokemon = value_keep(make_collection(line));
    team->trainer_name = value_keep(trainer_name);
    team->object.count = 2;
    team->max_size = max_size.as.number;
    return made;
}

/* fragment: team_trainer_name_at */
Value team_trainer_name_at(Value receiver, int line) {
    const Team *team = for_property(receiver, KIND_TEAM, "trainerName", line);
    Value name = value_share(team->trainer_name);
    value_discard(receiver);
    return name;
}

/* fragment: team_max_size_at */
Value team_max_size_at(Value receiver, int line) {
    const Team *team = for_property(receiver, KIND_TEAM, "maxSize", line);
    Value size = int_value(team->max_size);
    value_discard(receiver);
    return size;
}

/* fragment: size_of_team */
long long size_of_team(Value team) {
    return count_names(names_in_collection(((Team *)team.as.object)->pokemon));
}

/* fragment: team_pokemon_count_at */
Value team_pokemon_count_at(Value receiver, int line) {
    for_property(receiver, KIND_TEAM, "pokemonCount", line);
    Value count = int_value(size_of_team(receiver));
    value_discard(receiver);
    return count;
}

/* fragment: team_is_full_at */
bool team_is_full_at(Value receiver, int line) {
    const Team *team = for_method(receiver, KIND_TEAM, "isFull", line);
    bool is_full = size_of_team(receiver) >= team->max_size;
    value_discard(receiver);
    return is_full;
}

/* fragment: team_has_at */
bool team_has_at(Value receiver, Value name, int line) {
    const Team *team = for_method(receiver, KIND_TEAM, "has", line);
    check_pokemon_name(name, line);
    bool is_found = name_ignoring_case(names_in_collection(team->pokemon), name).kind != KIND_NULL;
    value_discard(name);
    value_discard(receiver);
    return is_found;
}

/* fragment: pokemon_of_at */
/* In a zone and in a team, the collection is the first value that the object holds. */
Value pokemon_of_at(Value owner, int line) {
    if (owner.kind != KIND_ZONE && owner.kind != KIND_TEAM) {
        refuse_property(owner.kind, "pokemon", line);
    }
    Value pokemon = value_share(values_in(owner.as.object)[0]);
    value_discard(owner);
    return pokemon;
}

/* fragment: pokemon_is_empty_at */
bool pokemon_is_empty_at(Value receiver, int line) {
    Value pokemon = receiver.kind == KIND_TEAM ? pokemon_of_at(receiver, line) : receiver;
    for_method(pokemon, KIND_COLLECTION, "isEmpty", line);
    bool is_empty = count_names(names_in_collection(pokemon)) == 0;
    value_discard(pokemon);
    return is_empty;
}

/* fragment: write_team */
void write_team(Value value, int line) {
    const Team *team = (Team *)value.as.object;
    char end[64];
    int size = snprintf(end, sizeof end, ", %lld/%lld Pokemon)", size_of_team(value),
                        team->max_size);
    add_to_draft("Team(", 5, line);
    add_to_draft(string_bytes(team->trainer_name), team->trainer_name.size, line);
    add_to_draft(end, (size_t)size, line);
}
