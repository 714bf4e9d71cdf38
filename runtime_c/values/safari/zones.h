/* A Safari Zone: its balls, its turns, and exploring it. */
#ifndef FT_VALUES_ZONES_H
#define FT_VALUES_ZONES_H

#include "../heap.h"

/* fragment: SafariZone */
typedef struct {
    HeapObject object;
    Value pokemon;
    long long balls, initial_balls;
    long long turns, initial_turns;
} SafariZone;

/* fragment: new_zone */
Value new_zone_at(Value balls, Value turns, int line);
#define new_zone(balls, turns) new_zone_at(balls, turns, __LINE__)

/* fragment: new_zone_turns_first */
#define new_zone_turns_first(turns, balls) new_zone(balls, turns)

/* fragment: zone_balls */
Value zone_balls_at(Value zone, int line);
#define zone_balls(zone) zone_balls_at(zone, __LINE__)

/* fragment: zone_turns */
Value zone_turns_at(Value zone, int line);
#define zone_turns(zone) zone_turns_at(zone, __LINE__)

/* fragment: zone_initial_balls */
Value zone_initial_balls_at(Value zone, int line);
#define zone_initial_balls(zone) zone_initial_balls_at(zone, __LINE__)

/* fragment: zone_initial_turns */
Value zone_initial_turns_at(Value zone, int line);
#define zone_initial_turns(zone) zone_initial_turns_at(zone, __LINE__)

/* fragment: zone_set_balls */
Value zone_set_balls_at(Value zone, Value balls, int line);
#define zone_set_balls(zone, balls) zone_set_balls_at(zone, balls, __LINE__)

/* fragment: zone_set_turns */
Value zone_set_turns_at(Value zone, Value turns, int line);
#define zone_set_turns(zone, turns) zone_set_turns_at(zone, turns, __LINE__)

/* fragment: zone_use_ball */
Value zone_use_ball_at(Value zone, int line);
#define zone_use_ball(zone) zone_use_ball_at(zone, __LINE__)

/* fragment: zone_use_turn */
Value zone_use_turn_at(Value zone, int line);
#define zone_use_turn(zone) zone_use_turn_at(zone, __LINE__)

/* fragment: zone_reset */
Value zone_reset_at(Value zone, int line);
#define zone_reset(zone) zone_reset_at(zone, __LINE__)

/* fragment: zone_is_game_over */
bool zone_is_game_over_at(Value zone, int line);
#define zone_is_game_over(zone) zone_is_game_over_at(zone, __LINE__)

/* fragment: zone_explore */
bool zone_explore_at(Value zone, int line);
#define zone_explore(zone) zone_explore_at(zone, __LINE__)

/* fragment: zone_encounter */
Value zone_encounter_at(Value zone, int line);
#define zone_encounter(zone) zone_encounter_at(zone, __LINE__)

/* fragment: write_zone */
void write_zone(Value zone, int line);

#endif
