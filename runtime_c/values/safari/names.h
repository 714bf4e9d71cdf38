/* Lists of names that keep their order, and are quick to search and to remove from. */
#ifndef FT_VALUES_NAMES_H
#define FT_VALUES_NAMES_H

#include "../heap.h"

/* fragment: NameSlot NO_SLOT */
/* A name list is an object whose values are the names, in order. A removed name leaves an unset
 * value as a gap, so that the others need not move. After the room for the values comes a NameSlot
 * for each. Together these make a hash table of the names and a Fenwick tree of the gaps. */
enum { NO_SLOT = -1 };

typedef struct {
    int32_t bucket;    /* the first name whose hash leads here */
    int32_t next_name; /* the next different name in the same bucket */
    int32_t next_copy; /* the next place where this name is repeated */
    int32_t last_copy;
    int32_t gaps; /* in the n slots that end here, where n is the lowest set bit of index + 1 */
} NameSlot;

/* fragment: make_name_list */
Value make_name_list(int32_t least_room, int line);

/* fragment: count_names */
int32_t count_names(Value list);

/* fragment: add_name */
void add_name(Value *list, Value name, int line);

/* fragment: slot_of_name */
int32_t slot_of_name(Value list, Value name);

/* fragment: name_ignoring_case */
Value name_ignoring_case(Value list, Value name);

/* fragment: nth_name */
Value nth_name(Value list, int32_t n);

/* fragment: array_of_names */
Value array_of_names(Value list, int line);

/* fragment: remove_name */
bool remove_name(Value *list, Value name, int line);

#endif
