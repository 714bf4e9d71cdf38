/* Ropes built at run time, which are freed when their last owner lets go. */
#ifndef FT_OWNERS_H
#define FT_OWNERS_H

#include <stddef.h>

#include "basics.h"

/* fragment: new_rope */
char *new_rope(size_t size, int line);

/* fragment: build_rope */
rope build_rope(const char *text, size_t size, int line);

/* fragment: rope_keep */
rope rope_keep(rope text);

/* fragment: rope_hand_over */
rope rope_hand_over(rope text);

/* fragment: rope_discard */
void rope_discard(rope text);

/* fragment: rope_drop */
void rope_drop(rope text);

/* fragment: rope_set */
rope rope_set(rope *place, rope text);

/* fragment: lengthen_rope */
rope lengthen_rope(rope *place, const char *more, size_t more_size, int line);

#endif
