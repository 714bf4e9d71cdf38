#include "text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* fragment: join */
/* A new string of what printf would print. The first pass only measures it. */
const char *join(const char *format, ...) {
    va_list values;
    va_start(values, format);
    int size = vsnprintf(NULL, 0, format, values) + 1;
    va_end(values);

    char *text = malloc(size);
    va_start(values, format);
    vsnprintf(text, size, format, values);
    va_end(values);
    return text;
}

/* fragment: slice */
/* A new string of the characters from text[from] up to, but not including, text[to]. */
const char *slice(const char *text, INTEGER from, INTEGER to) {
    char *part = malloc(to - from + 1);
    memcpy(part, &text[from], to - from);
    part[to - from] = '\0';
    return part;
}

/* fragment: upper */
/* A copy of the text in capital letters. */
const char *upper(const char *text) {
    char *copy = malloc(strlen(text) + 1);
    strcpy(copy, text);
    for (int i = 0; copy[i] != '\0'; i++) {
        copy[i] = toupper((unsigned char)copy[i]);
    }
    return copy;
}

/* fragment: lower */
/* A copy of the text in small letters. */
const char *lower(const char *text) {
    char *copy = malloc(strlen(text) + 1);
    strcpy(copy, text);
    for (int i = 0; copy[i] != '\0'; i++) {
        copy[i] = tolower((unsigned char)copy[i]);
    }
    return copy;
}

/* fragment: trim */
/* A copy of the text without the spaces and tabs at its ends. */
const char *trim(const char *text) {
    int from = strspn(text, " \t");
    int to = strlen(text);
    while (to > from && (text[to - 1] == ' ' || text[to - 1] == '\t')) {
        to--;
    }
    return slice(text, from, to);
}

/* fragment: find */
/* The index at which part first starts in the text, or -1. */
INTEGER find(const char *text, const char *part) {
    const char *found = strstr(text, part);
    return found == NULL ? -1 : found - text;
}

/* fragment: as_string */
/* A character as a string, so that '\0' prints nothing. With %c it would print a zero byte. */
const char *as_string(char c) {
    static char strings[256][2];
    strings[(unsigned char)c][0] = c;
    return strings[(unsigned char)c];
}
