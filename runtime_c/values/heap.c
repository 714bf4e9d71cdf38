#include "heap.h"

#include <stdlib.h>

/* fragment: newest_object heap_bytes */
HeapObject *newest_object; /* the start of the list of all objects */
size_t heap_bytes;

/* fragment: free_object */
void free_object(HeapObject *object) {
    if (object == newest_object) {
        newest_object = object->older;
    } else {
        object->newer->older = object->older;
    }
    if (object->older != NULL) {
        object->older->newer = object->newer;
    }
    heap_bytes -= object->bytes;
    free(object);
}

/* fragment: free_unowned */
/* Frees an object, and all that only it held. Those wait their turn in a list, because a chain of
 * objects can be too long for recursion. */
static void free_unowned(HeapObject *waiting) {
    while (waiting != NULL) {
        HeapObject *object = waiting;
        waiting = object->link;
        for (uint32_t i = 0; i < object->count; i++) {
            Value held = values_in(object)[i];
            if (is_on_heap(held) && --held.as.object->owners == 0) {
                held.as.object->link = waiting;
                waiting = held.as.object;
            }
        }
        free_object(object);
    }
}

/* fragment: value_keep (inline) */
/* Gives a copy for a new owner to store. A temporary already counts as an owner, so the new one
 * takes its place. */
Value value_keep(Value value) {
    if (value.is_temporary) {
        value.is_temporary = false;
    } else if (is_on_heap(value)) {
        value.as.object->owners++;
    }
    return value;
}

/* fragment: value_drop (inline) */
/* An owner lets go. */
void value_drop(Value value) {
    if (is_on_heap(value) && --value.as.object->owners == 0) {
        free_unowned(value.as.object);
    }
}

/* fragment: value_set (inline) */
/* Keeps the new value before it drops the old, because they may be the same. */
Value value_set(Value *place, Value value) {
    Value old = *place;
    value = value_keep(value);
    *place = value;
    value_drop(old);
    return value;
}

/* fragment: value_discard (inline) */
/* Lets go of a temporary. Every operation does this with its operands when it has used them. */
void value_discard(Value value) {
    if (value.is_temporary) {
        value_drop(value);
    }
}

/* fragment: value_hand_over (inline) */
/* Turns an owner's value into a temporary, which owns it instead. */
Value value_hand_over(Value value) {
    value.is_temporary = is_on_heap(value);
    return value;
}

/* fragment: value_share (inline) */
/* A temporary that stays good even if the value's other owners let go. */
Value value_share(Value value) {
    return value_hand_over(value_keep(value));
}
