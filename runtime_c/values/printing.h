/* Values as text, to print or to join into a string. */
#ifndef FT_VALUES_PRINTING_H
#define FT_VALUES_PRINTING_H

#include <stdio.h>

#include "tags.h"

/* fragment: print_value */
void print_value_at(Value value, int line);
#define print_value(value) print_value_at(value, __LINE__)

/* fragment: print_joined */
void print_joined_at(int line, const char *format, ...);
#define print_joined(...) print_joined_at(__LINE__, __VA_ARGS__)

/* fragment: join_values */
Value join_values_at(int line, const char *format, ...);
#define join_values(...) join_values_at(__LINE__, __VA_ARGS__)

/* fragment: show_value */
void show_value(const void *address, FILE *out);

#endif
