/* Objects on the heap, each freed when its last owner lets go. */
#ifndef FT_VALUES_HEAP_H
#define FT_VALUES_HEAP_H

#include <stddef.h>

#include "tags.h"

/* fragment: HeapObject */
/* How every object on the heap starts. The values that it holds come straight after. */
typedef struct HeapObject {
    struct HeapObject *newer, *older; /* its neighbours in the list of all objects */
    struct HeapObject *link;          /* for a walk through the heap, and NULL between walks */
    uint32_t mark;                    /* for such a walk too */
    uint32_t owners;                  /* the variables, objects and temporaries that hold it */
    uint32_t count;                   /* of the values that it holds */
    uint32_t bytes;
} HeapObject;

/* fragment: is_on_heap */
#define is_on_heap(value) ((value).kind >= KIND_STRING)

/* fragment: values_in */
#define values_in(object) ((Value *)((object) + 1))

/* fragment: newest_object heap_bytes */
extern HeapObject *newest_object;
extern size_t heap_bytes;

/* fragment: free_object */
void free_object(HeapObject *object);

/* fragment: value_keep */
Value value_keep(Value value);

/* fragment: value_drop */
void value_drop(Value value);

/* fragment: value_set */
Value value_set(Value *place, Value value);

/* fragment: value_discard */
void value_discard(Value value);

/* fragment: value_hand_over */
Value value_hand_over(Value value);

/* fragment: value_share */
Value value_share(Value value);

#endif
