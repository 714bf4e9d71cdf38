#include "formats.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "draft.h"
#include "errors.h"
#include "owners.h"
#include "text.h"

/* fragment: discard_arguments */
/* Frees the ownerless ropes among a format's values. To reach them it steps over the others. */
static void discard_arguments(const char *format, va_list values) {
    for (const char *next = strchr(format, '%'); next != NULL; next = strchr(next + 1, '%')) {
        int longs = 0;
        for (next++; *next != '\0' && strchr("-+ #.0123456789*l", *next) != NULL; next++) {
            longs += *next == 'l';
            if (*next == '*') {
                (void)va_arg(values, int);
            }
        }
        if (*next == '\0' || strchr("%saAeEfFgGcdiouxX", *next) == NULL || longs > 2) {
            return; /* a rarer kind of value: any ropes after it stay until the program ends */
        } else if (*next == 's') {
            rope_discard(va_arg(values, rope));
        } else if (strchr("aAeEfFgG", *next) != NULL) {
            (void)va_arg(values, double);
        } else if (*next != '%') {
            (void)(longs == 2 ? va_arg(values, long long)
                              : longs == 1 ? va_arg(values, long) : va_arg(values, int));
        }
    }
}

/* fragment: draft_format */
/* What printf would print, in the draft. vsnprintf says how much room that takes. */
static const text_draft *draft_format(const char *format, va_list values, int line) {
    text_draft *draft = start_draft(line);
    do {
        make_room_in_draft(draft->size, line);
        va_list copy;
        va_copy(copy, values);
        int size = vsnprintf(draft->text, draft->room, format, copy);
        va_end(copy);
        draft->size = size < 0 ? FT_MOST_BYTES : (size_t)size;
    } while (draft->size >= draft->room);
    discard_arguments(format, values);
    return draft;
}

/* fragment: rope_join_at */
/* A new rope of what printf would print. */
rope rope_join_at(int line, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const text_draft *draft = draft_format(format, values, line);
    va_end(values);
    return build_rope(draft->text, draft->size, line);
}

/* fragment: rope_append_at */
/* Adds what printf would print to the end of the rope in a place. */
rope rope_append_at(int line, rope *place, const char *format, ...) {
    if (strchr(format, '%') == NULL) {
        return lengthen_rope(place, format, strlen(format), line);
    }
    va_list values;
    va_start(values, format);
    const text_draft *draft = draft_format(format, values, line);
    va_end(values);
    return lengthen_rope(place, draft->text, draft->size, line);
}

/* fragment: printf_and_free */
/* printf, which then frees the ropes that were built only to be printed. */
void printf_and_free(const char *format, ...) {
    va_list values;
    va_start(values, format);
    vprintf(format, values);
    va_end(values);

    va_start(values, format);
    discard_arguments(format, values);
    va_end(values);
}

/* fragment: checked_width_at */
/* A width for printf's *, to which a negative one would mean the other side. */
int checked_width_at(long long width, int line) {
    if (width > FT_MOST_BYTES) {
        runtime_error(line, "a rope of %lld characters does not fit in memory", width);
    }
    return width < 0 ? 0 : (int)width;
}

/* fragment: checked_decimals_at */
int checked_decimals_at(long long places, int line) {
    if (places < 0 || places > 15) {
        runtime_error(line, "decimals cannot show %lld places: it takes 0 to 15", places);
    }
    return (int)places;
}

/* fragment: spaces_needed */
/* printf's own widths count bytes, and a character outside ASCII has several. */
static int spaces_needed(rope text, long long width, int line) {
    int spaces = checked_width_at(width, line);
    for (; spaces > 0 && *text != '\0'; text += character_size(text)) {
        spaces--;
    }
    return spaces;
}

/* fragment: rope_pad_left_at */
rope rope_pad_left_at(rope text, long long width, int line) {
    return rope_join_at(line, "%*s%s", spaces_needed(text, width, line), "", text);
}

/* fragment: rope_pad_right_at */
rope rope_pad_right_at(rope text, long long width, int line) {
    return rope_join_at(line, "%s%*s", text, spaces_needed(text, width, line), "");
}
