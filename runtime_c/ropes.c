#include "ropes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "draft.h"
#include "errors.h"
#include "measure.h"
#include "owners.h"
#include "text.h"

/* piece: rope_length */
long long rope_length(rope text) {
    long long length = count_characters(text);
    rope_discard(text); /* only with build_rope */
    return length;
}

/* piece: rune_of_rope_at */
char rune_of_rope_at(rope text, long long i, int line) {
    long long length = count_characters(text);
    if (length == 0) {
        runtime_error(line, "index %lld is out of range for runeAt: the rope is empty", i);
    }
    if (i < 0 || i >= length) {
        runtime_error(line, "index %lld is out of range for runeAt: this rope's indexes go from "
                            "0 to %lld", i, length - 1);
    }
    const char *character = find_character(text, i);
    char rune = *character;
    if ((unsigned char)rune > 127) {
        runtime_error(line, "the character '%s' at index %lld is not ASCII, so a rune cannot hold "
                            "it: use slice to get it as a rope",
                      quoted_text(character, character_size(character)), i);
    }
    rope_discard(text); /* only with build_rope */
    return rune;
}

/* piece: rope_slice_at */
/* A new rope of the characters from index `from` up to, but not including, `to`. */
rope rope_slice_at(rope text, long long from, long long to, int line) {
    long long length = count_characters(text);
    if (from < 0 || from > to || to > length) {
        runtime_error(line, "the slice from %lld to %lld is out of range: both must be from 0 to "
                            "%lld, the smaller one first", from, to, length);
    }
    const char *start = find_character(text, from);
    rope slice = build_rope(start, (size_t)(find_character(text, to) - start), line);
    rope_discard(text);
    return slice;
}

/* piece: rope_compare */
/* As strcmp: below zero if a comes first, zero if they are equal, above zero if b comes first. */
int rope_compare(rope a, rope b) {
    int order = strcmp(a, b);
    rope_discard(a);
    if (b != a) {
        rope_discard(b);
    }
    return order;
}

/* piece: discard_arguments */
/* Frees the ownerless ropes among the values of a format of %s, %c, %d, %lld and %%. */
static void discard_arguments(const char *format, va_list values) {
    for (const char *next = strchr(format, '%'); next != NULL; next = strchr(next + 2, '%')) {
        if (next[1] == 's') {
            rope_discard(va_arg(values, rope));
        } else if (next[1] == 'l') {
            (void)va_arg(values, long long);
        } else if (next[1] != '%') {
            (void)va_arg(values, int);
        }
    }
}

/* piece: rope_join_at add_clock_to_draft */
static void add_clock_to_draft(long long number, int line) {
    char digits[20];
    size_t start = sizeof digits;
    long long rest = number;
    do { /* from the last digit to the first */
        digits[--start] = (char)('0' + (number < 0 ? -(rest % 10) : rest % 10));
        rest /= 10;
    } while (rest != 0);
    if (number < 0) {
        digits[--start] = '-';
    }
    add_to_draft(digits + start, sizeof digits - start, line);
}

/* A new rope of what printf would print, for a format of %s, %c, %d, %lld and %%. */
rope rope_join_at(int line, const char *format, ...) {
    const text_draft *draft = start_draft(line);
    va_list values;
    va_start(values, format);
    for (const char *next = format; *next != '\0'; next++) {
        if (*next != '%' || *++next == '%') {
            add_to_draft(next, 1, line);
        } else if (*next == 's') {
            rope text = va_arg(values, rope);
            add_to_draft(text, strlen(text), line);
        } else if (*next == 'c') {
            char rune = (char)va_arg(values, int);
            add_to_draft(&rune, rune == '\0' ? 0 : 1, line);
        } else if (*next == 'd') {
            add_clock_to_draft(va_arg(values, int), line);
        } else {
            add_clock_to_draft(va_arg(values, long long), line);
            next += 2; /* the rest of "lld" */
        }
    }
    va_end(values);

    va_start(values, format);
    discard_arguments(format, values);
    va_end(values);
    return build_rope(draft->text, draft->size, line);
}

/* piece: printf_and_free */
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
