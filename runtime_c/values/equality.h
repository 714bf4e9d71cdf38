/* Whether two values are equal. */
#ifndef FT_VALUES_EQUALITY_H
#define FT_VALUES_EQUALITY_H

#include "tags.h"

/* fragment: is_equal */
bool is_equal(Value a, Value b);

/* fragment: array_contains */
bool array_contains_at(Value array, Value item, int line);
#define array_contains(array, item) array_contains_at(array, item, __LINE__)

#endif
