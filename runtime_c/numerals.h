/* Numbers that are written as text, as a player types them. */
#ifndef FT_NUMERALS_H
#define FT_NUMERALS_H

#include <stdbool.h>

#include "basics.h"

/* fragment: skip_spaces */
const char *skip_spaces(const char *text);

/* fragment: parse_number */
bool parse_number(const char *text, bool allows_decimals, double *number);

/* fragment: number_wanted */
const char *number_wanted(bool allows_decimals);

/* fragment: rope_is_clock */
bool rope_is_clock(rope text);

/* fragment: rope_is_hover */
bool rope_is_hover(rope text);

/* fragment: rope_to_clock */
long long rope_to_clock_at(rope text, int line);
#define rope_to_clock(text) rope_to_clock_at(text, __LINE__)

/* fragment: rope_to_hover */
double rope_to_hover_at(rope text, int line);
#define rope_to_hover(text) rope_to_hover_at(text, __LINE__)

#endif
