#include "tests.h"

#include "../../tests/test.h"
#include "../arrays.h"
#include "../mistakes.h"
#include "../operators.h"
#include "../printing.h"
#include "catching.h"
#include "collections.h"
#include "teams.h"
#include "zones.h"

/* Built, so that a name which is not let go of shows as a leak. */
#define NAME(text) join_values(text)

static void check_teams(void) {
    Value team = value_keep(new_team(NAME("Ash"), int_value(2)));
    CHECK(pokemon_is_empty(team) && pokemon_is_empty(pokemon_of(team)) && !team_is_full(team));
    pokemon_add(pokemon_of(team), NAME("Flab\xC3\xA9"));
    pokemon_add_all(pokemon_of(team), array_of(NAME("Mew"), NAME("Abra")), NAME("Mew"));
    CHECK(prints_as(team, "Team(Ash, 4/2 Pokemon)") && prints_as(value_length(team), "4"));
    CHECK(team_is_full(team) && team_has(team, NAME("FLAB\xC3\x89")));
    CHECK(!team_has(team, NAME("Me")) && prints_as(team_trainer_name(team), "Ash"));

    Value pokemon = value_keep(pokemon_of(value_hand_over(team)));
    CHECK(!pokemon_remove(pokemon, NAME("mew")) && pokemon_remove(pokemon, NAME("Mew")));
    CHECK(prints_as(pokemon, "Flab\xC3\xA9, Abra, Mew") && prints_as(pokemon_count(pokemon), "3"));
    CHECK(prints_as(pokemon_find(pokemon, NAME("ABRA")), "Abra"));
    CHECK(prints_as(pokemon_find(pokemon, NAME("Onix")), "null"));
    Value list = pokemon_list(pokemon);
    pokemon_clear(value_hand_over(pokemon));
    CHECK(prints_as(list, "[Flab\xC3\xA9, Abra, Mew]"));
}

static void check_zones(void) {
    Value zone = value_keep(new_zone(int_value(300), int_value(300)));
    pokemon_add(pokemon_of(zone), NAME("Mew"));
    pokemon_set_catch_rate(pokemon_of(zone), int_value(0));
    while (zone_explore(zone)) {
        CHECK(!pokemon_attempt_catch(pokemon_of(zone), zone_encounter(zone), zone));
    }
    CHECK(zone_is_game_over(zone));
    zone_reset(zone);
    pokemon_set_species_catch_rate(pokemon_of(zone), NAME("Mew"), int_value(0));
    pokemon_set_species_catch_rate(pokemon_of(zone), NAME("Mew"), int_value(100));
    CHECK(pokemon_attempt_catch(pokemon_of(zone), NAME("Mew"), zone) && !zone_explore(zone));
    zone_use_turn(zone);
    CHECK(prints_as(value_hand_over(zone), "SafariZone(balls=299/300, turns=298/300, pokemon=0)"));
}

void check_safari(void) {
    check_teams();
    check_zones();
}

void fail_safari(void) {
    Value none = int_value(0), mew = string_value("Mew");
    Value spent = value_keep(new_zone(none, none)), wild = value_keep(pokemon_of(spent));
    FAILS(new_zone(none, int_value(-1)), "turns cannot be negative, but got -1")
    FAILS(zone_set_balls(spent, mew), "balls must be an int, but got a string")
    FAILS(new_team(mew, none), "maxSize must be positive, but got 0")
    FAILS(zone_use_turn(spent), "No turns remaining!")
    FAILS(pokemon_attempt_catch(wild, mew, spent), "No Safari Balls remaining!")
    FAILS(pokemon_attempt_catch(wild, mew, new_zone(int_value(1), none)), "Cannot catch \"Mew\"")
    FAILS(pokemon_random(wild), "the collection is empty")
    FAILS(pokemon_add_all(wild, array_of(none)), "name must be a string, but got an int")
    FAILS(pokemon_set_catch_rate(wild, int_value(101)), "between 0 and 100, but got 101")
    FAILS(pokemon_is_empty(spent), "a SafariZone has no method 'isEmpty'")
    FAILS(team_max_size(wild), "a PokemonCollection has no property 'maxSize'")
    FAILS(read_only_property(spent, "pokemon", none), "Cannot set property 'pokemon'")
    FAILS(zone_explore(mew), "must be a SafariZone, but got a string")
}
