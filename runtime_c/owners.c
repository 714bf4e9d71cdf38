#include "owners.h"

#include <stdlib.h>
#include <string.h>

#include "errors.h"
#include "measure.h"
#include "table.h"

/* piece: built_ropes built_rope */
/* A rope built while the program runs counts its owners: the variables that hold it. Other ropes,
 * such as literals, are not in this table, and the functions below leave them alone. */
typedef struct {
    table_entry entry; /* its key is the address of `text` */
    size_t owners;
    char text[];
} built_rope;

static hash_table built_ropes;

/* piece: new_rope free_built_ropes */
static void free_built_ropes(void) {
    table_free(&built_ropes);
}

/* A rope with no owners yet, whose bytes the caller fills in. */
char *new_rope(size_t size, int line) {
    if (built_ropes.lists == NULL) {
        atexit(free_built_ropes);
    }
    built_rope *built = malloc(sizeof *built + size + 1);
    if (built == NULL || !table_add(&built_ropes, &built->entry, (uintptr_t)built->text)) {
        runtime_error(line, "there is no memory left for another rope");
    }
    built->owners = 0;
    built->text[size] = '\0';
    return built->text;
}

/* piece: build_rope */
/* A copy of some text, as a rope with no owners yet. */
rope build_rope(const char *text, size_t size, int line) {
    return memcpy(new_rope(size, line), text, size);
}

/* piece: rope_keep */
/* Adds an owner. */
rope rope_keep(rope text) {
    built_rope *built = table_find(&built_ropes, (uintptr_t)text);
    if (built != NULL) {
        built->owners++;
    }
    return text;
}

/* piece: rope_hand_over */
/* Takes an owner away but does not free the rope, so that a quest can return it. */
rope rope_hand_over(rope text) {
    built_rope *built = table_find(&built_ropes, (uintptr_t)text);
    if (built != NULL && built->owners > 0) {
        built->owners--;
    }
    return text;
}

/* piece: rope_discard */
/* Frees a rope if it has no owners. */
void rope_discard(rope text) {
    const built_rope *built = table_find(&built_ropes, (uintptr_t)text);
    if (built != NULL && built->owners == 0) {
        forget_measures(text); /* only with measured_ropes */
        table_remove(&built_ropes, (uintptr_t)text);
    }
}

/* piece: rope_drop */
/* Takes an owner away, and frees the rope if that was the last. */
void rope_drop(rope text) {
    rope_discard(rope_hand_over(text));
}

/* piece: rope_set */
/* place = text. The new rope is kept first, as it may be the same as the old one. */
rope rope_set(rope *place, rope text) {
    rope old = *place;
    *place = rope_keep(text);
    rope_drop(old);
    return text;
}
