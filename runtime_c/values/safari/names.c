#include "names.h"

#include "../arrays.h"
#include "../collector.h"
#include "../strings.h"

/* fragment: room_for_names */
/* Always a power of two. */
static int32_t room_for_names(Value list) {
    size_t bytes = list.as.object->bytes - sizeof(HeapObject);
    return (int32_t)(bytes / (sizeof(Value) + sizeof(NameSlot)));
}

/* fragment: name_slots */
static NameSlot *name_slots(Value list) {
    return (NameSlot *)(values_in(list.as.object) + room_for_names(list));
}

/* fragment: make_name_list */
Value make_name_list(int32_t least_room, int line) {
    uint64_t room = 1;
    while (room < (uint64_t)least_room) {
        room *= 2;
    }
    uint64_t bytes = sizeof(HeapObject) + room * (sizeof(Value) + sizeof(NameSlot));
    Value list = make_object(KIND_ARRAY, bytes, line);
    NameSlot *slots = name_slots(list);
    for (uint64_t i = 0; i < room; i++) {
        slots[i] = (NameSlot){NO_SLOT, NO_SLOT, NO_SLOT, NO_SLOT, 0};
    }
    return list;
}

/* fragment: count_names */
int32_t count_names(Value list) {
    return (int32_t)list.as.object->count - name_slots(list)[room_for_names(list) - 1].gaps;
}

/* fragment: bucket_of_name */
/* Names that differ only in case share a bucket. */
static int32_t *bucket_of_name(Value list, Value name) {
    return &name_slots(list)[hash_ignoring_case(name) % (uint32_t)room_for_names(list)].bucket;
}

/* fragment: link_to_name */
/* The link that leads to a name's first copy, or the NO_SLOT at the end of its bucket. */
static int32_t *link_to_name(Value list, Value name) {
    int32_t *link = bucket_of_name(list, name);
    while (*link != NO_SLOT && !is_same_string(values_in(list.as.object)[*link], name)) {
        link = &name_slots(list)[*link].next_name;
    }
    return link;
}

/* fragment: index_name */
/* Only a name's first copy is in a bucket. The others queue behind it. */
static void index_name(Value list, int32_t slot) {
    NameSlot *slots = name_slots(list);
    int32_t *first = link_to_name(list, values_in(list.as.object)[slot]);
    if (*first == NO_SLOT) {
        *first = slot;
    } else {
        slots[slots[*first].last_copy].next_copy = slot;
    }
    slots[*first].last_copy = slot;
}

/* fragment: append_name */
/* The list must have room for it. */
static void append_name(Value list, Value name) {
    int32_t slot = (int32_t)list.as.object->count++;
    values_in(list.as.object)[slot] = value_keep(name);
    index_name(list, slot); /* only with bucket_of_name */
}

/* fragment: repack_names */
/* Moves the names to a list without gaps, and with room for as many again. */
static void repack_names(Value *list, int line) {
    Value packed = make_name_list(2 * count_names(*list), line);
    for (uint32_t i = 0; i < list->as.object->count; i++) {
        Value name = values_in(list->as.object)[i];
        if (name.kind != KIND_UNSET) {
            append_name(packed, name);
        }
    }
    value_set(list, packed);
}

/* fragment: add_name */
void add_name(Value *list, Value name, int line) {
    if ((int32_t)list->as.object->count == room_for_names(*list)) {
        repack_names(list, line);
    }
    append_name(*list, name);
}

/* fragment: slot_of_name */
/* Where its first copy is, or NO_SLOT. */
int32_t slot_of_name(Value list, Value name) {
    return *link_to_name(list, name);
}

/* fragment: name_ignoring_case */
/* The earliest name that matches, or null. */
Value name_ignoring_case(Value list, Value name) {
    const Value *names = values_in(list.as.object);
    const NameSlot *slots = name_slots(list);
    int32_t earliest = NO_SLOT;
    for (int32_t i = *bucket_of_name(list, name); i != NO_SLOT; i = slots[i].next_name) {
        if ((earliest == NO_SLOT || i < earliest) && is_same_ignoring_case(names[i], name)) {
            earliest = i;
        }
    }
    return earliest == NO_SLOT ? null_value : names[earliest];
}

/* fragment: nth_name */
/* Counts from 0, and skips the gaps. Each step halves the slots where the name can be. */
Value nth_name(Value list, int32_t n) {
    const NameSlot *slots = name_slots(list);
    int32_t start = 0;
    for (int32_t half = room_for_names(list) / 2; half > 0; half /= 2) {
        int32_t in_first_half = half - slots[start + half - 1].gaps;
        if (n >= in_first_half) {
            n -= in_first_half;
            start += half;
        }
    }
    return values_in(list.as.object)[start];
}

/* fragment: array_of_names */
Value array_of_names(Value list, int line) {
    Value array = make_array((uint64_t)count_names(list), line);
    for (uint32_t i = 0; i < list.as.object->count; i++) {
        Value name = values_in(list.as.object)[i];
        if (name.kind != KIND_UNSET) {
            values_in(array.as.object)[array.as.object->count++] = value_keep(name);
        }
    }
    return array;
}

/* fragment: remove_name */
/* Removes the name's first copy, and tells whether there was one. */
bool remove_name(Value *list, Value name, int line) {
    NameSlot *slots = name_slots(*list);
    int32_t *link = link_to_name(*list, name);
    int32_t slot = *link;
    if (slot == NO_SLOT) {
        return false;
    }
    if (slots[slot].next_copy == NO_SLOT) {
        *link = slots[slot].next_name;
    } else {
        *link = slots[slot].next_copy;
        slots[*link].next_name = slots[slot].next_name;
        slots[*link].last_copy = slots[slot].last_copy;
    }
    value_set(&values_in(list->as.object)[slot], unset_value);
    for (int32_t i = slot; i < room_for_names(*list); i |= i + 1) {
        slots[i].gaps++;
    }
    if (count_names(*list) < room_for_names(*list) / 8) {
        repack_names(list, line);
    }
    return true;
}
