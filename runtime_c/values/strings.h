/* The text of strings. */
#ifndef FT_VALUES_STRINGS_H
#define FT_VALUES_STRINGS_H

#include "heap.h"

/* fragment: string_bytes */
const char *string_bytes(Value string);

/* fragment: extend_string */
Value extend_string(Value start, const char *more, size_t size, int line);

/* fragment: is_same_string */
bool is_same_string(Value a, Value b);

/* fragment: is_same_ignoring_case */
bool is_same_ignoring_case(Value a, Value b);

/* fragment: hash_ignoring_case */
uint32_t hash_ignoring_case(Value string);

/* fragment: characters_in_string */
long long characters_in_string(Value string);

#endif
