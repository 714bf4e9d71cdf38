/* Making strings from other strings. None is ever freed. */
#ifndef FT_TEXTBOOK_TEXT_H
#define FT_TEXTBOOK_TEXT_H

#include "integer.h"

/* fragment: join */
const char *join(const char *format, ...);

/* fragment: slice */
const char *slice(const char *text, INTEGER from, INTEGER to);

/* fragment: upper */
const char *upper(const char *text);

/* fragment: lower */
const char *lower(const char *text);

/* fragment: trim */
const char *trim(const char *text);

/* fragment: find */
INTEGER find(const char *text, const char *part);

/* fragment: as_string */
const char *as_string(char c);

#endif
