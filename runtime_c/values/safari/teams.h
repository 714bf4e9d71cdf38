/* A trainer's team, and what it has in common with a zone or a collection. */
#ifndef FT_VALUES_TEAMS_H
#define FT_VALUES_TEAMS_H

#include "../heap.h"

/* fragment: Team */
typedef struct {
    HeapObject object;
    Value pokemon;
    Value trainer_name;
    long long max_size;
} Team;

/* fragment: new_team */
Value new_team_at(Value trainer_name, Value max_size, int line);
#define new_team(trainer_name, max_size) new_team_at(trainer_name, max_size, __LINE__)

/* fragment: new_team_size_first */
#define new_team_size_first(max_size, name) new_team(name, max_size)

/* fragment: team_trainer_name */
Value team_trainer_name_at(Value team, int line);
#define team_trainer_name(team) team_trainer_name_at(team, __LINE__)

/* fragment: team_max_size */
Value team_max_size_at(Value team, int line);
#define team_max_size(team) team_max_size_at(team, __LINE__)

/* fragment: size_of_team */
long long size_of_team(Value team);

/* fragment: team_pokemon_count */
Value team_pokemon_count_at(Value team, int line);
#define team_pokemon_count(team) team_pokemon_count_at(team, __LINE__)

/* fragment: team_is_full */
bool team_is_full_at(Value team, int line);
#define team_is_full(team) team_is_full_at(team, __LINE__)

/* fragment: team_has */
bool team_has_at(Value team, Value name, int line);
#define team_has(team, name) team_has_at(team, name, __LINE__)

/* fragment: pokemon_of */
Value pokemon_of_at(Value owner, int line);
#define pokemon_of(owner) pokemon_of_at(owner, __LINE__)

/* fragment: pokemon_is_empty */
bool pokemon_is_empty_at(Value receiver, int line);
#define pokemon_is_empty(receiver) pokemon_is_empty_at(receiver, __LINE__)

/* fragment: write_team */
void write_team(Value team, int line);

#endif
