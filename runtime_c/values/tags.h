/* Values that carry their type with them. */
#ifndef FT_VALUES_TAGS_H
#define FT_VALUES_TAGS_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#include "../basics.h"

/* fragment: Value KIND_UNSET KIND_NULL KIND_BOOL KIND_INT KIND_LITERAL KIND_STRING
 KIND_ARRAY KIND_FUNCTION KIND_SCOPE KIND_ZONE KIND_TEAM KIND_COLLECTION */
/* A variable may hold any type, so each value has a tag that says which kind it is. */
enum {
    KIND_UNSET, /* in a variable whose declaration has not run yet */
    KIND_NULL,
    KIND_BOOL,
    KIND_INT,
    KIND_LITERAL, /* a string that is written in the program */
    KIND_STRING,  /* a string built while it runs. From here on, the kinds live on the heap. */
    KIND_ARRAY,
    KIND_FUNCTION,
    KIND_SCOPE, /* only with KIND_SCOPE */
    KIND_ZONE, /* only with KIND_ZONE */
    KIND_TEAM, /* only with KIND_TEAM */
    KIND_COLLECTION, /* only with KIND_COLLECTION */
};

typedef struct {
    unsigned char kind;
    bool is_temporary; /* this copy is an owner, and whatever uses it must let go of it */
    uint32_t size;     /* of a string, in bytes */
    union {
        long long number; /* an int, or 1 or 0 for a bool */
        const char *literal;
        struct HeapObject *object;
    } as;
} Value;

/* fragment: unset_value */
#define unset_value ((Value){KIND_UNSET, false, 0, {0}})

/* fragment: null_value */
#define null_value ((Value){KIND_NULL, false, 0, {0}})

/* fragment: bool_value */
#define bool_value(truth) ((Value){KIND_BOOL, false, 0, {truth}})

/* fragment: int_value */
#define int_value(n) ((Value){KIND_INT, false, 0, {(int32_t)(n)}})

/* fragment: string_value */
Value string_value(const char *literal);

/* fragment: is_string_value */
bool is_string_value(Value value);

/* fragment: count_values */
int count_values(va_list values);

/* fragment: name_of_kind */
const char *name_of_kind(int kind);

/* fragment: refuse_kind */
FT_FAILS void refuse_kind(const char *what, const char *wanted, int kind, int line);

#endif
