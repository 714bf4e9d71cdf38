/* What programs do with ropes. Each function frees the arguments that have no owner. */
#ifndef FT_ROPES_H
#define FT_ROPES_H

#include "basics.h"

/* fragment: rope_length */
long long rope_length(rope text);

/* fragment: rune_at */
char rune_of_rope_at(rope text, long long i, int line);
#define rune_at(text, i) rune_of_rope_at(text, i, __LINE__)

/* fragment: rope_slice */
rope rope_slice_at(rope text, long long from, long long to, int line);
#define rope_slice(text, from, to) rope_slice_at(text, from, to, __LINE__)

/* fragment: rope_compare */
int rope_compare(rope a, rope b);

/* fragment: rope_find */
long long rope_find(rope text, rope part);

/* fragment: rope_trim */
rope rope_trim_at(rope text, int line);
#define rope_trim(text) rope_trim_at(text, __LINE__)

#endif
