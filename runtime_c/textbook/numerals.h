/* Numbers that are written in a string. */
#ifndef FT_TEXTBOOK_NUMERALS_H
#define FT_TEXTBOOK_NUMERALS_H

#include <stdbool.h>

#include "integer.h"

/* fragment: to_number */
INTEGER to_number(const char *text);

/* fragment: to_decimal */
double to_decimal(const char *text);

/* fragment: is_decimal */
bool is_decimal(const char *text);

/* fragment: is_number */
bool is_number(const char *text);

#endif
