#include "equality.h"

#include <stdlib.h>

#include "../errors.h"
#include "strings.h"

/* fragment: is_same_value (inline) */
/* Compares without looking inside arrays. */
static bool is_same_value(Value a, Value b) {
    if (is_string_value(a) && is_string_value(b)) {
        return is_same_string(a, b);
    }
    if (a.kind != b.kind) {
        return false;
    }
    if (is_on_heap(a)) {
        return a.as.object == b.as.object;
    }
    return a.kind == KIND_NULL || a.as.number == b.as.number;
}

/* fragment: ArrayPair ArrayPairs pair_arrays leader_of_array */
/* Two arrays are taken to be equal until their items show otherwise. Arrays that are taken to be
 * equal form a group, linked to its leader. No two in one group are compared again, so even arrays
 * that contain themselves are soon finished with. */
typedef struct {
    HeapObject *a, *b;
} ArrayPair;

typedef struct {
    ArrayPair *pairs;
    size_t count, room;
} ArrayPairs;

static HeapObject *leader_of_array(HeapObject *array) {
    while (array->link != NULL) {
        if (array->link->link != NULL) {
            array->link = array->link->link; /* a short cut for next time */
        }
        array = array->link;
    }
    return array;
}

static void pair_arrays(ArrayPairs *list, HeapObject *a, HeapObject *b) {
    ArrayPair pair = {leader_of_array(a), leader_of_array(b)};
    if (pair.a == pair.b) {
        return;
    }
    if (list->count == list->room) {
        list->room = list->room * 2 + 8;
        list->pairs = realloc(list->pairs, list->room * sizeof pair);
        if (list->pairs == NULL) {
            runtime_error(__LINE__, "there is no memory left to compare these arrays");
        }
    }
    pair.a->link = pair.b;
    list->pairs[list->count++] = pair;
}

/* fragment: are_equal_arrays */
/* Inner arrays wait their turn in a list, because they can nest too deeply for recursion. */
static bool are_equal_arrays(HeapObject *a, HeapObject *b) {
    ArrayPairs list = {NULL, 0, 0};
    bool is_same = true;
    pair_arrays(&list, a, b);
    for (size_t next = 0; is_same && next < list.count; next++) {
        ArrayPair pair = list.pairs[next];
        is_same = pair.a->count == pair.b->count;
        for (uint32_t i = 0; is_same && i < pair.a->count; i++) {
            Value x = values_in(pair.a)[i];
            Value y = values_in(pair.b)[i];
            if (x.kind == KIND_ARRAY && y.kind == KIND_ARRAY) {
                pair_arrays(&list, x.as.object, y.as.object);
            } else {
                is_same = is_same_value(x, y);
            }
        }
    }
    for (size_t i = 0; i < list.count; i++) {
        list.pairs[i].a->link = NULL;
    }
    free(list.pairs);
    return is_same;
}

/* fragment: are_equal_values */
static bool are_equal_values(Value a, Value b) {
    if (a.kind == KIND_ARRAY && b.kind == KIND_ARRAY) { /* only with make_array */
        return are_equal_arrays(a.as.object, b.as.object); /* only with make_array */
    } /* only with make_array */
    return is_same_value(a, b);
}

/* fragment: is_equal (inline) */
bool is_equal(Value a, Value b) {
    if (a.kind == KIND_INT && b.kind == KIND_INT) {
        return a.as.number == b.as.number;
    }
    bool is_same = are_equal_values(a, b);
    value_discard(a);
    value_discard(b);
    return is_same;
}

/* fragment: array_contains_at */
bool array_contains_at(Value array, Value item, int line) {
    if (array.kind != KIND_ARRAY) {
        refuse_kind("The first argument of contains", "an array", array.kind, line);
    }
    bool is_found = false;
    for (uint32_t i = 0; !is_found && i < array.as.object->count; i++) {
        is_found = are_equal_values(values_in(array.as.object)[i], item);
    }
    value_discard(array);
    value_discard(item);
    return is_found;
}
