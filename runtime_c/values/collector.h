/* Making objects, and freeing those that only keep each other alive. */
#ifndef FT_VALUES_COLLECTOR_H
#define FT_VALUES_COLLECTOR_H

#include "heap.h"

/* piece: may_have_cycles */
extern bool may_have_cycles;

/* piece: collect_cycles */
void collect_cycles(void);

/* piece: make_object */
Value make_object(int kind, uint64_t bytes, int line);

#endif
