/* Ropes built at run time, which are freed when their last owner lets go. */
#ifndef FT_OWNERS_H
#define FT_OWNERS_H

#include <stddef.h>

#include "basics.h"

/* piece: new_rope */
char *new_rope(size_t size, int line);

/* piece: build_rope */
rope build_rope(const char *text, size_t size, int line);

/* piece: rope_keep */
rope rope_keep(rope text);

/* piece: rope_hand_over */
rope rope_hand_over(rope text);

/* piece: rope_discard */
void rope_discard(rope text);

/* piece: rope_drop */
void rope_drop(rope text);

/* piece: rope_set */
rope rope_set(rope *place, rope text);

/* piece: lengthen_rope */
rope lengthen_rope(rope *place, const char *more, size_t more_size, int line);

#endif
