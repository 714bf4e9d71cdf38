#include "ropes.h"

#include <string.h>

#include "errors.h"
#include "measure.h"
#include "owners.h"
#include "text.h"

/* fragment: rope_length */
long long rope_length(rope text) {
    long long length = count_characters(text);
    rope_discard(text); /* only with new_rope */
    return length;
}

/* fragment: rune_of_rope_at */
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
    rope_discard(text); /* only with new_rope */
    return rune;
}

/* fragment: rope_slice_at */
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

/* fragment: rope_compare */
/* As strcmp: below zero if a comes first, zero if they are equal, above zero if b comes first. */
int rope_compare(rope a, rope b) {
    int order = strcmp(a, b);
    rope_discard(a);
    if (b != a) {
        rope_discard(b);
    }
    return order;
}

/* fragment: rope_find */
/* The index at which `part` first starts, or -1. strstr finds the byte; this counts characters. */
long long rope_find(rope text, rope part) {
    const char *found = strstr(text, part);
    long long position = found == NULL ? -1 : 0;
    for (const char *next = text; found != NULL && next < found; next += character_size(next)) {
        position++;
    }
    rope_discard(text); /* only with new_rope */
    rope_discard(part); /* only with new_rope */
    return position;
}

/* fragment: rope_trim_at */
/* A new rope without the spaces and tabs at either end. */
rope rope_trim_at(rope text, int line) {
    const char *start = text + strspn(text, " \t");
    size_t size = strlen(start);
    while (size > 0 && (start[size - 1] == ' ' || start[size - 1] == '\t')) {
        size--;
    }
    rope trimmed = build_rope(start, size, line);
    rope_discard(text);
    return trimmed;
}
