/* Making strings from other strings. None is ever freed. */
#ifndef FT_TEXTBOOK_TEXT_H
#define FT_TEXTBOOK_TEXT_H

#include "integer.h"

/* piece: join */
const char *join(const char *format, ...);

/* piece: slice */
const char *slice(const char *text, INTEGER from, INTEGER to);

/* piece: upper */
const char *upper(const char *text);

/* piece: lower */
const char *lower(const char *text);

/* piece: trim */
const char *trim(const char *text);

/* piece: find */
INTEGER find(const char *text, const char *part);

/* piece: as_string */
const char *as_string(char c);

#endif
