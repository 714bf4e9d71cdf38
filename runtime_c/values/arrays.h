/* Arrays: objects that hold nothing but their items. */
#ifndef FT_VALUES_ARRAYS_H
#define FT_VALUES_ARRAYS_H

#include "heap.h"

/* fragment: make_array */
Value make_array(uint64_t room, int line);

/* fragment: empty_array */
Value empty_array(void);

/* fragment: array_of */
Value make_array_of(Value first, ...);
#define array_of(...) make_array_of(__VA_ARGS__, unset_value)

/* fragment: array_get */
Value array_get_at(Value array, Value index, int line);
#define array_get(array, index) array_get_at(array, index, __LINE__)

/* fragment: array_set */
void array_set_at(Value array, Value index, Value item, int line);
#define array_set(array, index, item) array_set_at(array, index, item, __LINE__)

/* fragment: array_assign */
Value array_assign_at(Value array, Value index, Value item, int line);
#define array_assign(array, index, item) array_assign_at(array, index, item, __LINE__)

/* fragment: array_concat */
Value array_concat_at(Value first, Value second, int line);
#define array_concat(first, second) array_concat_at(first, second, __LINE__)

/* fragment: array_extend */
Value array_extend_at(Value array, Value more, int line);
#define array_extend(array, more) array_extend_at(array, more, __LINE__)

#endif
