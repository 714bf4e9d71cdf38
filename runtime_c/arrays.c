#include "arrays.h"

#include <stdlib.h>

#include "errors.h"

/* fragment: fail_index */
static FT_FAILS void fail_index(long long i, long long size, const char *name, int line) {
    if (size == 0) {
        runtime_error(line, "index %lld is out of range: '%s' has no elements until its "
                            "declaration has run", i, name);
    }
    runtime_error(line, "index %lld is out of range for '%s', whose indexes go from 0 to %lld", i,
                  name, size - 1);
}

/* fragment: checked_index_at (inline) */
long long checked_index_at(long long i, long long size, const char *name, int line) {
    /* As an unsigned number a negative index is huge, so one test covers both ends. */
    if ((unsigned long long)i >= (unsigned long long)size) {
        fail_index(i, size, name, line);
    }
    return i;
}

/* fragment: checked_size_at (inline) */
long long checked_size_at(long long size, long long least, const char *name, int line) {
    if (size < 1) {
        runtime_error(line, "the size of '%s' must be positive, but it is %lld", name, size);
    }
    if (size < least) {
        runtime_error(line, "the size of '%s' is %lld, too small for its %lld starting values",
                      name, size, least);
    }
    return size;
}

/* fragment: zeroed_memory */
/* The bytes are counted in a double, which cannot overflow as a whole number would. */
static void *zeroed_memory(double bytes, int line) {
    void *memory = bytes >= 1 && bytes <= FT_MOST_BYTES ? calloc((size_t)bytes, 1) : NULL;
    if (memory == NULL) {
        runtime_error(line, "an array of this size does not fit in memory: it needs %.0f MB",
                      bytes / 1e6);
    }
    return memory;
}

/* fragment: new_array_at */
/* An array full of zeros. The caller gives it back with free. */
void *new_array_at(long long count, size_t element_size, int line) {
    return zeroed_memory((double)count * (double)element_size, line);
}

/* fragment: new_rows_at after_pointers */
/* Room for some pointers, one to spare, and then some elements. The caller frees it. */
void *new_rows_at(double pointers, double elements, size_t element_size, int line) {
    return zeroed_memory((pointers + 1) * sizeof(void *) + elements * (double)element_size, line);
}

/* Finds an element in that room. An even number of pointers keeps the elements aligned. */
void *after_pointers(void *block, size_t pointers, size_t element, size_t element_size) {
    size_t start = (pointers + pointers % 2) * sizeof(void *);
    return (char *)block + start + element * element_size;
}
