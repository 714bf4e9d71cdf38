/* Counting and finding the characters of a rope, quickly even when it is long. */
#ifndef FT_MEASURE_H
#define FT_MEASURE_H

#include <stddef.h>

#include "basics.h"

/* piece: count_characters */
long long count_characters(rope text);

/* piece: find_character */
const char *find_character(rope text, long long i);

/* piece: forget_measures */
void forget_measures(rope text);

#endif
