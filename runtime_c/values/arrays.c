#include "arrays.h"

#include <string.h>

#include "../errors.h"
#include "collector.h"

/* fragment: make_array */
/* An empty array with room for this many items. */
Value make_array(uint64_t room, int line) {
    return make_object(KIND_ARRAY, sizeof(HeapObject) + room * sizeof(Value), line);
}

/* fragment: append_items */
/* The array must have room for them. */
static void append_items(HeapObject *array, const Value *items, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        values_in(array)[array->count++] = value_keep(items[i]);
    }
}

/* fragment: empty_array */
Value empty_array(void) {
    return make_array(0, __LINE__);
}

/* fragment: make_array_of */
Value make_array_of(Value first, ...) {
    va_list others;
    va_start(others, first);
    int count = 1 + count_values(others);
    va_end(others);

    Value array = make_array((uint64_t)count, __LINE__);
    Value *items = values_in(array.as.object);
    items[0] = value_keep(first);
    va_start(others, first);
    for (int i = 1; i < count; i++) {
        items[i] = value_keep(va_arg(others, Value));
    }
    va_end(others);
    array.as.object->count = (uint32_t)count;
    return array;
}

/* fragment: refuse_index */
static FT_FAILS void refuse_index(Value array, Value index, int line) {
    if (array.kind != KIND_ARRAY) {
        runtime_error(line, "Cannot index %s: only an array has items", name_of_kind(array.kind));
    }
    if (index.kind != KIND_INT) {
        refuse_kind("Array index", "an int", index.kind, line);
    }
    runtime_error(line, "Array index %lld out of bounds (size %lld)", index.as.number,
                  (long long)array.as.object->count);
}

/* fragment: place_of_item (inline) */
static Value *place_of_item(Value array, Value index, int line) {
    if (array.kind != KIND_ARRAY || index.kind != KIND_INT || index.as.number < 0 ||
        index.as.number >= array.as.object->count) {
        refuse_index(array, index, line);
    }
    return &values_in(array.as.object)[index.as.number];
}

/* fragment: array_get_at (inline) */
Value array_get_at(Value array, Value index, int line) {
    Value item = value_share(*place_of_item(array, index, line));
    value_discard(array);
    return item;
}

/* fragment: array_set_at (inline) */
void array_set_at(Value array, Value index, Value item, int line) {
    if (item.kind == KIND_ARRAY) {
        may_have_cycles = true;
    }
    value_set(place_of_item(array, index, line), item);
    value_discard(array);
}

/* fragment: array_assign_at */
Value array_assign_at(Value array, Value index, Value item, int line) {
    item = value_keep(item);
    array_set_at(array, index, item, line);
    return value_hand_over(item);
}

/* fragment: array_concat_at */
Value array_concat_at(Value first, Value second, int line) {
    if (first.kind != KIND_ARRAY || second.kind != KIND_ARRAY) {
        runtime_error(line, "concat needs two arrays, but got %s and %s", name_of_kind(first.kind),
                      name_of_kind(second.kind));
    }
    Value both = make_array(first.as.object->count + second.as.object->count, line);
    append_items(both.as.object, values_in(first.as.object), first.as.object->count);
    append_items(both.as.object, values_in(second.as.object), second.as.object->count);
    value_discard(first);
    value_discard(second);
    return both;
}

/* fragment: array_extend_at */
/* For `a = concat(a, more)`. If `a` is its array's only owner, nothing will see the old array
 * again, so that can grow instead of being copied. */
Value array_extend_at(Value array, Value more, int line) {
    if (array.kind != KIND_ARRAY || more.kind != KIND_ARRAY || array.as.object->owners > 1 ||
        array.as.object == more.as.object) {
        return array_concat_at(array, more, line);
    }
    HeapObject *old = array.as.object;
    uint32_t needed = old->count + more.as.object->count;
    Value grown;
    if (needed <= (old->bytes - sizeof *old) / sizeof(Value)) {
        grown = value_share(array);
    } else {
        grown = make_array(needed + old->count / 2, line); /* with room for next time */
        memcpy(values_in(grown.as.object), values_in(old), old->count * sizeof(Value));
        grown.as.object->count = old->count;
        old->count = 0;
        value_discard(array);
    }
    append_items(grown.as.object, values_in(more.as.object), more.as.object->count);
    value_discard(more);
    return grown;
}
