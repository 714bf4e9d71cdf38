/* Reading a line of input as a value. */
#ifndef FT_VALUES_INPUT_H
#define FT_VALUES_INPUT_H

#include "tags.h"

/* fragment: read_string_value */
Value read_string_value_at(int line);
#define read_string_value() read_string_value_at(__LINE__)

/* fragment: read_int_value */
Value read_int_value_at(int line);
#define read_int_value() read_int_value_at(__LINE__)

#endif
