#include "measure.h"

#include <stdlib.h>

#include "table.h"
#include "text.h"

/* piece: measured_ropes measured_rope SIGNPOST_GAP */
/* Characters differ in size, so finding one means walking past those before it. To keep the walk
 * short, a long rope is measured once, and gets a signpost to every 32nd character. */
#define SIGNPOST_GAP 32

typedef struct {
    table_entry entry; /* its key is the rope's address */
    long long length;
    const char *signposts[];
} measured_rope;

static hash_table measured_ropes;

/* piece: count_characters remember_measures free_measured_ropes */
static void free_measured_ropes(void) {
    table_free(&measured_ropes);
}

/* If memory has run out this does nothing, and the rope is only slower to use. */
static void remember_measures(rope text, long long length) {
    size_t signposts = (size_t)(length / SIGNPOST_GAP + 1);
    measured_rope *measured = malloc(sizeof *measured + signposts * sizeof(const char *));
    bool is_first = measured_ropes.lists == NULL;
    if (measured == NULL || !table_add(&measured_ropes, &measured->entry, (uintptr_t)text)) {
        free(measured);
        return;
    }
    if (is_first) {
        atexit(free_measured_ropes);
    }
    measured->length = length;
    for (long long i = 0; i <= length; i++) {
        if (i % SIGNPOST_GAP == 0) {
            measured->signposts[i / SIGNPOST_GAP] = text;
        }
        text += character_size(text);
    }
}

long long count_characters(rope text) {
    const measured_rope *measured = table_find(&measured_ropes, (uintptr_t)text);
    if (measured != NULL) {
        return measured->length;
    }
    long long length = 0;
    for (const char *next = text; *next != '\0'; next += character_size(next)) {
        length++;
    }
    if (length > SIGNPOST_GAP) {
        remember_measures(text, length);
    }
    return length;
}

/* piece: find_character */
/* Where character i starts. i goes from 0 to the rope's length. */
const char *find_character(rope text, long long i) {
    const measured_rope *measured = table_find(&measured_ropes, (uintptr_t)text);
    if (measured != NULL) {
        text = measured->signposts[i / SIGNPOST_GAP];
        i %= SIGNPOST_GAP;
    }
    for (; i > 0; i--) {
        text += character_size(text);
    }
    return text;
}

/* piece: forget_measures */
/* For a rope that is about to be freed: another may get its address. */
void forget_measures(rope text) {
    table_remove(&measured_ropes, (uintptr_t)text);
}
