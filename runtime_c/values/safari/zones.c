#include "zones.h"

#include <stdio.h>

#include "../../draft.h"
#include "../../errors.h"
#include "../collector.h"
#include "collections.h"
#include "names.h"

/* fragment: checked_supply */
static long long checked_supply(Value count, const char *what, int line) {
    if (count.kind != KIND_INT) {
        refuse_kind(what, "an int", count.kind, line);
    }
    if (count.as.number < 0) {
        runtime_error(line, "%s cannot be negative, but got %lld", what, count.as.number);
    }
    return count.as.number;
}

/* fragment: new_zone_at */
Value new_zone_at(Value balls, Value turns, int line) {
    Value made = make_object(KIND_ZONE, sizeof(SafariZone), line);
    SafariZone *zone = (SafariZone *)made.as.object;
    zone->balls = zone->initial_balls = checked_supply(balls, "A zone's balls", line);
    zone->turns = zone->initial_turns = checked_supply(turns, "A zone's turns", line);
    zone->pokemon = value_keep(make_collection(line));
    zone->object.count = 1;
    return made;
}

/* fragment: zone_balls_at */
Value zone_balls_at(Value receiver, int line) {
    const SafariZone *zone = for_property(receiver, KIND_ZONE, "balls", line);
    Value balls = int_value(zone->balls);
    value_discard(receiver);
    return balls;
}

/* fragment: zone_turns_at */
Value zone_turns_at(Value receiver, int line) {
    const SafariZone *zone = for_property(receiver, KIND_ZONE, "turns", line);
    Value turns = int_value(zone->turns);
    value_discard(receiver);
    return turns;
}

/* fragment: zone_initial_balls_at */
Value zone_initial_balls_at(Value receiver, int line) {
    const SafariZone *zone = for_property(receiver, KIND_ZONE, "initialBalls", line);
    Value balls = int_value(zone->initial_balls);
    value_discard(receiver);
    return balls;
}

/* fragment: zone_initial_turns_at */
Value zone_initial_turns_at(Value receiver, int line) {
    const SafariZone *zone = for_property(receiver, KIND_ZONE, "initialTurns", line);
    Value turns = int_value(zone->initial_turns);
    value_discard(receiver);
    return turns;
}

/* fragment: zone_set_balls_at */
Value zone_set_balls_at(Value receiver, Value balls, int line) {
    SafariZone *zone = for_property(receiver, KIND_ZONE, "balls", line);
    zone->balls = checked_supply(balls, "A zone's balls", line);
    value_discard(receiver);
    return balls;
}

/* fragment: zone_set_turns_at */
Value zone_set_turns_at(Value receiver, Value turns, int line) {
    SafariZone *zone = for_property(receiver, KIND_ZONE, "turns", line);
    zone->turns = checked_supply(turns, "A zone's turns", line);
    value_discard(receiver);
    return turns;
}

/* fragment: zone_use_ball_at */
Value zone_use_ball_at(Value receiver, int line) {
    SafariZone *zone = for_method(receiver, KIND_ZONE, "useBall", line);
    if (zone->balls == 0) {
        runtime_error(line, "No Safari Balls remaining!");
    }
    zone->balls--;
    value_discard(receiver);
    return null_value;
}

/* fragment: zone_use_turn_at */
Value zone_use_turn_at(Value receiver, int line) {
    SafariZone *zone = for_method(receiver, KIND_ZONE, "useTurn", line);
    if (zone->turns == 0) {
        runtime_error(line, "No turns remaining!");
    }
    zone->turns--;
    value_discard(receiver);
    return null_value;
}

/* fragment: zone_reset_at */
Value zone_reset_at(Value receiver, int line) {
    SafariZone *zone = for_method(receiver, KIND_ZONE, "reset", line);
    zone->balls = zone->initial_balls;
    zone->turns = zone->initial_turns;
    value_discard(receiver);
    return null_value;
}

/* fragment: zone_is_game_over_at */
bool zone_is_game_over_at(Value receiver, int line) {
    const SafariZone *zone = for_method(receiver, KIND_ZONE, "isGameOver", line);
    bool is_over = zone->balls == 0 || zone->turns == 0;
    value_discard(receiver);
    return is_over;
}

/* fragment: explored_zone */
static SafariZone *explored_zone(Value place, int line) {
    if (place.kind != KIND_ZONE) {
        refuse_kind("The place to explore", "a SafariZone", place.kind, line);
    }
    return (SafariZone *)place.as.object;
}

/* fragment: zone_explore_at */
/* Takes a turn, and tells whether it brings an encounter. If not, it says why exploring ends. */
bool zone_explore_at(Value place, int line) {
    SafariZone *zone = explored_zone(place, line);
    bool goes_on = false;
    if (zone->turns > 0) {
        zone->turns--;
        goes_on = count_names(names_in_collection(zone->pokemon)) > 0;
        if (!goes_on) {
            puts("No Pokemon left to encounter!");
        }
    }
    if (!goes_on && zone->turns == 0) {
        puts("Explore: Out of turns!");
    }
    value_discard(place);
    return goes_on;
}

/* fragment: zone_encounter_at */
Value zone_encounter_at(Value place, int line) {
    Value name = pokemon_random_at(explored_zone(place, line)->pokemon, line);
    value_discard(place);
    return name;
}

/* fragment: write_zone */
void write_zone(Value value, int line) {
    const SafariZone *zone = (SafariZone *)value.as.object;
    char text[160];
    int size = snprintf(text, sizeof text,
                        "SafariZone(balls=%lld/%lld, turns=%lld/%lld, pokemon=%lld)", zone->balls,
                        zone->initial_balls, zone->turns, zone->initial_turns,
                        (long long)count_names(names_in_collection(zone->pokemon)));
    add_to_draft(text, (size_t)size, line);
}
