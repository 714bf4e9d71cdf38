/* What C's library lacks for whole numbers. */
#ifndef FT_TEXTBOOK_NUMBERS_H
#define FT_TEXTBOOK_NUMBERS_H

#include "integer.h"

/* piece: min */
INTEGER min(INTEGER a, INTEGER b);

/* piece: max */
INTEGER max(INTEGER a, INTEGER b);

/* piece: power */
INTEGER power(INTEGER base, INTEGER exponent);

/* piece: remainder_of */
INTEGER remainder_of(INTEGER a, INTEGER b);

/* piece: roll */
INTEGER roll(INTEGER low, INTEGER high);

/* piece: code */
INTEGER code(char c);

#endif
