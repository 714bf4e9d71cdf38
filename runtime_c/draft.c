#include "draft.h"

#include <stdlib.h>
#include <string.h>

#include "errors.h"

/* piece: start_draft add_to_draft the_draft free_the_draft */
static text_draft the_draft;

static void free_the_draft(void) {
    free(the_draft.text);
}

void add_to_draft(const char *text, size_t size, int line) {
    size_t needed = the_draft.size + size + 1;
    if (needed > the_draft.room) {
        /* Taking twice what is needed means that the text seldom has to move. */
        char *bigger = needed <= FT_MOST_BYTES ? realloc(the_draft.text, needed * 2) : NULL;
        if (bigger == NULL) {
            runtime_error(line, "a rope of %.0f bytes does not fit in memory", needed - 1.0);
        }
        the_draft.text = bigger;
        the_draft.room = needed * 2;
    }
    memcpy(the_draft.text + the_draft.size, text, size);
    the_draft.size += size;
    the_draft.text[the_draft.size] = '\0';
}

/* Empties the draft. There is only one, so copy its text to keep it. */
text_draft *start_draft(int line) {
    if (the_draft.text == NULL) {
        atexit(free_the_draft);
    }
    the_draft.size = 0;
    add_to_draft("", 0, line);
    return &the_draft;
}
