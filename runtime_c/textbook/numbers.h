/* What C's library lacks for whole numbers. */
#ifndef FT_TEXTBOOK_NUMBERS_H
#define FT_TEXTBOOK_NUMBERS_H

#include "integer.h"

/* fragment: min */
INTEGER min(INTEGER a, INTEGER b);

/* fragment: max */
INTEGER max(INTEGER a, INTEGER b);

/* fragment: power */
INTEGER power(INTEGER base, INTEGER exponent);

/* fragment: remainder_of */
INTEGER remainder_of(INTEGER a, INTEGER b);

/* fragment: roll */
INTEGER roll(INTEGER low, INTEGER high);

/* fragment: code */
INTEGER code(char c);

#endif
