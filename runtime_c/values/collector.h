/* Making objects, and freeing those that only keep each other alive. */
#ifndef FT_VALUES_COLLECTOR_H
#define FT_VALUES_COLLECTOR_H

#include "heap.h"

/* fragment: may_have_cycles */
extern bool may_have_cycles;

/* fragment: collect_cycles */
void collect_cycles(void);

/* fragment: make_object */
Value make_object(int kind, uint64_t bytes, int line);

#endif
