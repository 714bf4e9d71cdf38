#include "draft.h"

#include <stdlib.h>
#include <string.h>

#include "errors.h"

/* fragment: start_draft make_room_in_draft the_draft free_the_draft */
static text_draft the_draft;

static void free_the_draft(void) {
    free(the_draft.text);
}

/* Taking twice what is needed means that the text seldom has to move. */
void make_room_in_draft(size_t size, int line) {
    if (size >= the_draft.room) {
        size_t room = size < FT_MOST_BYTES / 2 ? size * 2 + 2 : FT_MOST_BYTES;
        char *bigger = size < room ? realloc(the_draft.text, room) : NULL;
        if (bigger == NULL) {
            runtime_error(line, "a rope of %.0f bytes does not fit in memory", (double)size);
        }
        the_draft.text = bigger;
        the_draft.room = room;
    }
}

/* Empties the draft. There is only one, so copy its text to keep it. */
text_draft *start_draft(int line) {
    if (the_draft.text == NULL) {
        atexit(free_the_draft);
    }
    make_room_in_draft(0, line);
    the_draft.size = 0;
    the_draft.text[0] = '\0';
    return &the_draft;
}

/* fragment: add_to_draft */
void add_to_draft(const char *text, size_t size, int line) {
    make_room_in_draft(the_draft.size + size, line);
    memcpy(the_draft.text + the_draft.size, text, size);
    the_draft.size += size;
    the_draft.text[the_draft.size] = '\0';
}
