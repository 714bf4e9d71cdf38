/* Arithmetic, ordering, truth and length. */
#ifndef FT_VALUES_OPERATORS_H
#define FT_VALUES_OPERATORS_H

#include "tags.h"

/* fragment: value_add */
Value value_add_at(Value a, Value b, int line);
#define value_add(a, b) value_add_at(a, b, __LINE__)

/* fragment: value_subtract */
Value value_subtract_at(Value a, Value b, int line);
#define value_subtract(a, b) value_subtract_at(a, b, __LINE__)

/* fragment: value_multiply */
Value value_multiply_at(Value a, Value b, int line);
#define value_multiply(a, b) value_multiply_at(a, b, __LINE__)

/* fragment: value_divide */
Value value_divide_at(Value a, Value b, int line);
#define value_divide(a, b) value_divide_at(a, b, __LINE__)

/* fragment: value_remainder */
Value value_remainder_at(Value a, Value b, int line);
#define value_remainder(a, b) value_remainder_at(a, b, __LINE__)

/* fragment: value_negate */
Value value_negate_at(Value a, int line);
#define value_negate(a) value_negate_at(a, __LINE__)

/* fragment: is_less */
bool is_less_at(Value a, Value b, int line);
#define is_less(a, b) is_less_at(a, b, __LINE__)

/* fragment: is_at_most */
bool is_at_most_at(Value a, Value b, int line);
#define is_at_most(a, b) is_at_most_at(a, b, __LINE__)

/* fragment: is_greater */
bool is_greater_at(Value a, Value b, int line);
#define is_greater(a, b) is_greater_at(a, b, __LINE__)

/* fragment: is_at_least */
bool is_at_least_at(Value a, Value b, int line);
#define is_at_least(a, b) is_at_least_at(a, b, __LINE__)

/* fragment: is_true */
bool is_true(Value value);

/* fragment: range_bound */
long long range_bound_at(Value bound, int line);
#define range_bound(bound) range_bound_at(bound, __LINE__)

/* fragment: value_length */
Value value_length_at(Value value, int line);
#define value_length(value) value_length_at(value, __LINE__)

#endif
