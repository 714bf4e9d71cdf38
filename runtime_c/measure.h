/* Counting and finding the characters of a rope, quickly even when it is long. */
#ifndef FT_MEASURE_H
#define FT_MEASURE_H

#include <stddef.h>

#include "basics.h"

/* fragment: count_characters */
long long count_characters(rope text);

/* fragment: find_character */
const char *find_character(rope text, long long i);

/* fragment: forget_measures */
void forget_measures(rope text);

#endif
