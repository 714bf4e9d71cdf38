/* Ropes that are laid out as printf lays out text. Each function frees the ownerless arguments. */
#ifndef FT_FORMATS_H
#define FT_FORMATS_H

#include "basics.h"

/* fragment: rope_join */
rope rope_join_at(int line, const char *format, ...);
#define rope_join(...) rope_join_at(__LINE__, __VA_ARGS__)

/* fragment: rope_append */
rope rope_append_at(int line, rope *place, const char *format, ...);
#define rope_append(...) rope_append_at(__LINE__, __VA_ARGS__)

/* fragment: printf_and_free */
void printf_and_free(const char *format, ...);

/* fragment: checked_width */
int checked_width_at(long long width, int line);
#define checked_width(width) checked_width_at(width, __LINE__)

/* fragment: checked_decimals */
int checked_decimals_at(long long places, int line);
#define checked_decimals(places) checked_decimals_at(places, __LINE__)

/* fragment: rope_pad_left */
rope rope_pad_left_at(rope text, long long width, int line);
#define rope_pad_left(text, width) rope_pad_left_at(text, width, __LINE__)

/* fragment: rope_pad_right */
rope rope_pad_right_at(rope text, long long width, int line);
#define rope_pad_right(text, width) rope_pad_right_at(text, width, __LINE__)

#endif
