#include "owners.h"

#include <stdlib.h>
#include <string.h>

#include "errors.h"
#include "measure.h"
#include "table.h"

/* fragment: built_ropes built_rope */
/* A rope built while the program runs counts its owners: the variables that hold it. Other ropes,
 * such as literals, are not in this table, and the functions below leave them alone. */
typedef struct {
    table_entry entry; /* its key is the address of `text` */
    size_t owners;
    size_t size, spare; /* in bytes: its text, and the room after that */ /* only with lengthen_rope */
    char text[];
} built_rope;

static hash_table built_ropes;

/* fragment: new_rope free_built_ropes */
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
    built->size = size; /* only with lengthen_rope */
    built->spare = 0; /* only with lengthen_rope */
    built->text[size] = '\0';
    return built->text;
}

/* fragment: build_rope */
/* A copy of some text, as a rope with no owners yet. */
rope build_rope(const char *text, size_t size, int line) {
    return memcpy(new_rope(size, line), text, size);
}

/* fragment: rope_keep */
/* Adds an owner. */
rope rope_keep(rope text) {
    built_rope *built = table_find(&built_ropes, (uintptr_t)text);
    if (built != NULL) {
        built->owners++;
    }
    return text;
}

/* fragment: rope_hand_over */
/* Takes an owner away but does not free the rope, so that a quest can return it. */
rope rope_hand_over(rope text) {
    built_rope *built = table_find(&built_ropes, (uintptr_t)text);
    if (built != NULL && built->owners > 0) {
        built->owners--;
    }
    return text;
}

/* fragment: rope_discard */
/* Frees a rope if it has no owners. */
void rope_discard(rope text) {
    const built_rope *built = table_find(&built_ropes, (uintptr_t)text);
    if (built != NULL && built->owners == 0) {
        forget_measures(text); /* only with measured_ropes */
        table_remove(&built_ropes, (uintptr_t)text);
    }
}

/* fragment: rope_drop */
/* Takes an owner away, and frees the rope if that was the last. */
void rope_drop(rope text) {
    rope_discard(rope_hand_over(text));
}

/* fragment: rope_set */
/* place = text. The new rope is kept first, as it may be the same as the old one. */
rope rope_set(rope *place, rope text) {
    rope old = *place;
    *place = rope_keep(text);
    rope_drop(old);
    return text;
}

/* fragment: lengthen_rope */
/* Adds text to the rope in a place. A rope that has no other owner is given room to grow into, so
 * that it seldom has to be copied. */
rope lengthen_rope(rope *place, const char *more, size_t more_size, int line) {
    built_rope *built = table_find(&built_ropes, (uintptr_t)*place);
    bool is_own = built != NULL && built->owners == 1;
    if (!is_own || more_size > built->spare) {
        size_t size = strlen(*place), needed = size + more_size;
        if (needed >= FT_MOST_BYTES) {
            runtime_error(line, "a rope of %.0f bytes does not fit in memory", (double)needed);
        }
        size_t room = is_own && needed < FT_MOST_BYTES / 2 ? needed * 2 : needed;
        rope_set(place, memcpy(new_rope(room, line), *place, size));
        built = table_find(&built_ropes, (uintptr_t)*place);
        built->size = size;
        built->spare = room - size;
    }
    if ((more[0] & 0xC0) == 0x80) { /* it may finish a character */ /* only with measured_ropes */
        forget_measures(*place); /* only with measured_ropes */
    } /* only with measured_ropes */
    memcpy(built->text + built->size, more, more_size);
    built->size += more_size;
    built->spare -= more_size;
    built->text[built->size] = '\0';
    return *place;
}
