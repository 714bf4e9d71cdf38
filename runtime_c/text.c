#include "text.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

/* fragment: hover_text */
/* A hover with one to five decimals. The buffers take turns, so one printf can show several. */
const char *hover_text(double x) {
    static char buffers[HOVERS_AT_ONCE][320]; /* the largest hover has 309 digits */
    static int turn;
    if (x != x) { /* only "not a number" differs from itself */
        return "nan";
    }
    if (x > DBL_MAX || x < -DBL_MAX) {
        return x > 0 ? "inf" : "-inf";
    }
    turn = (turn + 1) % HOVERS_AT_ONCE;
    char *text = buffers[turn];
    int end = snprintf(text, sizeof buffers[0], "%.5f", x);
    while (text[end - 1] == '0' && text[end - 2] != '.') {
        end--;
    }
    text[end] = '\0';
    return strcmp(text, "-0.0") == 0 ? "0.0" : text;
}

/* fragment: coin_text */
const char *coin_text(bool coin) {
    return coin ? "heads" : "tails";
}

/* fragment: character_size (inline) */
/* The bytes in the first character of UTF-8 text: 1 to 4. A stray byte counts as a character. */
size_t character_size(const char *text) {
    unsigned char first = (unsigned char)text[0];
    size_t size = first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    for (size_t i = 1; i < size; i++) {
        if ((text[i] & 0xC0) != 0x80) { /* each later byte starts with the bits 10 */
            return 1;
        }
    }
    return size;
}

/* fragment: quoted_text */
/* The start of some text, safe to show: what a terminal might obey is written like \x1B. */
const char *quoted_text(const char *text, size_t size) {
    static char quote[80];
    size_t end = 0;
    size_t i = 0;
    while (i < size && end < 60) {
        unsigned char first = (unsigned char)text[i];
        size_t count = character_size(text + i);
        bool is_control = first < ' ' || (first == 0xC2 && (unsigned char)text[i + 1] < 0xA0);
        if (is_control || (first > '~' && count == 1)) {
            end += (size_t)snprintf(quote + end, 5, "\\x%02X", first);
            i++;
        } else {
            memcpy(quote + end, text + i, count);
            end += count;
            i += count;
        }
    }
    strcpy(quote + end, i < size ? "..." : "");
    return quote;
}
