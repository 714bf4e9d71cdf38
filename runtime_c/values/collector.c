#include "collector.h"

#include <stdlib.h>

#include "../errors.h"

/* fragment: may_have_cycles */
bool may_have_cycles; /* whether an object may hold itself, directly or through others */

/* fragment: mark_outside_owners */
/* Marks each object with the number of its owners that are not objects: variables and temporaries.
 * Nothing lists those, but they are what is left when the objects have been taken away. */
static void mark_outside_owners(void) {
    for (HeapObject *object = newest_object; object != NULL; object = object->older) {
        object->mark = object->owners;
    }
    for (HeapObject *object = newest_object; object != NULL; object = object->older) {
        for (uint32_t i = 0; i < object->count; i++) {
            if (is_on_heap(values_in(object)[i])) {
                values_in(object)[i].as.object->mark--;
            }
        }
    }
}

/* fragment: mark_reachable */
/* Spreads the marks to all that marked objects hold. The program cannot reach the rest. */
static void mark_reachable(void) {
    HeapObject *waiting = NULL;
    for (HeapObject *object = newest_object; object != NULL; object = object->older) {
        if (object->mark > 0) {
            object->link = waiting;
            waiting = object;
        }
    }
    while (waiting != NULL) {
        HeapObject *object = waiting;
        waiting = object->link;
        object->link = NULL;
        for (uint32_t i = 0; i < object->count; i++) {
            Value held = values_in(object)[i];
            if (is_on_heap(held) && held.as.object->mark == 0) {
                held.as.object->mark = 1;
                held.as.object->link = waiting;
                waiting = held.as.object;
            }
        }
    }
}

/* fragment: collect_cycles */
/* Objects that hold each other in a cycle never lose their last owner. This frees such objects
 * once the program cannot reach them. */
void collect_cycles(void) {
    mark_outside_owners();
    mark_reachable();
    HeapObject *unreachable = NULL;
    for (HeapObject *object = newest_object; object != NULL; object = object->older) {
        if (object->mark == 0) {
            for (uint32_t i = 0; i < object->count; i++) {
                if (is_on_heap(values_in(object)[i])) {
                    values_in(object)[i].as.object->owners--;
                }
            }
            object->link = unreachable;
            unreachable = object;
        }
    }
    while (unreachable != NULL) {
        HeapObject *object = unreachable;
        unreachable = object->link;
        free_object(object);
    }
}

/* fragment: collect_when_due */
/* Waits until the heap has doubled, so that a large heap is not searched again and again. */
static void collect_when_due(void) {
    static size_t least_bytes; /* since the last time */
    if (heap_bytes < least_bytes) {
        least_bytes = heap_bytes;
    }
    if (may_have_cycles && heap_bytes / 2 > least_bytes + 128 * 1024) {
        collect_cycles();
        least_bytes = heap_bytes;
    }
}

/* fragment: make_object free_all_objects */
static void free_all_objects(void) {
    while (newest_object != NULL) {
        free_object(newest_object);
    }
}

/* A new object that holds no values yet, as a temporary. */
Value make_object(int kind, uint64_t bytes, int line) {
    static bool has_started;
    if (!has_started) {
        atexit(free_all_objects);
        has_started = true;
    }
    collect_when_due(); /* only with may_have_cycles */
    HeapObject *object = bytes <= FT_MOST_BYTES ? malloc((size_t)bytes) : NULL;
    if (object == NULL) {
        runtime_error(line, "a value of %.0f bytes does not fit in memory", (double)bytes);
    }
    *object = (HeapObject){.older = newest_object, .owners = 1, .bytes = (uint32_t)bytes};
    if (newest_object != NULL) {
        newest_object->newer = object;
    }
    newest_object = object;
    heap_bytes += object->bytes;
    return (Value){.kind = (unsigned char)kind, .is_temporary = true, .as = {.object = object}};
}
