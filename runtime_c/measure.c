#include "measure.h"

#include <stdlib.h>

#include "table.h"
#include "text.h"

/* fragment: measured_ropes measured_rope SIGNPOST_GAP */
/* Characters differ in size, so finding one means walking past those before it. To keep the walk
 * short, a long rope is measured once, and gets a signpost to every 32nd character. */
#define SIGNPOST_GAP 32

typedef struct {
    table_entry entry; /* its key is the rope's address */
    long long length;
    const char *end; /* a rope that has grown since goes on from here */
    long long longest; /* the length that there are signposts for */
    const char *signposts[];
} measured_rope;

static hash_table measured_ropes;

/* fragment: measures_of measure_more */
/* Measures up to the rope's end. Gives false if the signposts run out first. */
static bool measure_more(measured_rope *measured) {
    while (*measured->end != '\0' && measured->length < measured->longest) {
        measured->end += character_size(measured->end);
        if (++measured->length % SIGNPOST_GAP == 0) {
            measured->signposts[measured->length / SIGNPOST_GAP] = measured->end;
        }
    }
    return *measured->end == '\0';
}

/* NULL if the rope has not been measured, or has outgrown its signposts. */
static const measured_rope *measures_of(rope text) {
    measured_rope *measured = table_find(&measured_ropes, (uintptr_t)text);
    if (measured != NULL && *measured->end != '\0' && !measure_more(measured)) {
        table_remove(&measured_ropes, (uintptr_t)text);
        return NULL;
    }
    return measured;
}

/* fragment: count_characters remember_measures free_measured_ropes */
static void free_measured_ropes(void) {
    table_free(&measured_ropes);
}

/* If memory has run out this does nothing, and the rope is only slower to use. */
static void remember_measures(rope text, long long length) {
    size_t signposts = (size_t)(length * 2 / SIGNPOST_GAP + 1);
    measured_rope *measured = malloc(sizeof *measured + signposts * sizeof(const char *));
    bool is_first = measured_ropes.lists == NULL;
    if (measured == NULL || !table_add(&measured_ropes, &measured->entry, (uintptr_t)text)) {
        free(measured);
        return;
    }
    if (is_first) {
        atexit(free_measured_ropes);
    }
    measured->length = 0;
    measured->longest = length * 2;
    measured->signposts[0] = measured->end = text;
    measure_more(measured);
}

long long count_characters(rope text) {
    const measured_rope *measured = measures_of(text);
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

/* fragment: find_character */
/* Where character i starts. i goes from 0 to the rope's length. */
const char *find_character(rope text, long long i) {
    const measured_rope *measured = measures_of(text);
    if (measured != NULL) {
        text = measured->signposts[i / SIGNPOST_GAP];
        i %= SIGNPOST_GAP;
    }
    for (; i > 0; i--) {
        text += character_size(text);
    }
    return text;
}

/* fragment: forget_measures */
/* For a rope that is about to be freed: another may get its address. */
void forget_measures(rope text) {
    table_remove(&measured_ropes, (uintptr_t)text);
}
