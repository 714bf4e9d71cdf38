#include "letters.h"

#include <ctype.h>
#include <string.h>

#include "owners.h"

/* fragment: rope_with_each */
/* A new rope in which `change` has been applied to every byte. */
static rope rope_with_each(rope text, int (*change)(int), int line) {
    size_t size = strlen(text);
    char *changed = new_rope(size, line);
    for (size_t i = 0; i < size; i++) {
        changed[i] = (char)change((unsigned char)text[i]);
    }
    rope_discard(text);
    return changed;
}

/* fragment: rope_upper_at */
rope rope_upper_at(rope text, int line) {
    return rope_with_each(text, toupper, line);
}

/* fragment: rope_lower_at */
rope rope_lower_at(rope text, int line) {
    return rope_with_each(text, tolower, line);
}
