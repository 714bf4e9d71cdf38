#include "trace.h"

#include <stdio.h>
#include <string.h>

/* fragment: trace_buffer trace_size trace_room */
/* An event is gathered here, so that it takes one write even where every printf is flushed. */
static char trace_buffer[4096];
static int trace_size;

/* Where to add up to 32 bytes. */
static char *trace_room(void) {
    if (trace_size > (int)sizeof trace_buffer - 32) {
        printf("%.*s", trace_size, trace_buffer);
        trace_size = 0;
    }
    return trace_buffer + trace_size;
}

/* fragment: trace_number */
void trace_number(long long number) {
    char *end = trace_room();
    trace_size += snprintf(end, 32, "%lld ", number);
}

/* fragment: trace_begin */
void trace_begin(long long site) {
    trace_buffer[0] = '\036';
    trace_size = 1;
    trace_number(site);
}

/* fragment: trace_hover */
void trace_hover(double x) {
    long long bits;
    memcpy(&bits, &x, sizeof bits);
    trace_number(bits);
}

/* fragment: trace_rope */
/* In hexadecimal, which no system's line endings can change. */
void trace_rope(rope text) {
    int size = 0;
    for (; size < 200 && text[size] != '\0'; size++) {
        char *end = trace_room();
        end[0] = "0123456789abcdef"[(unsigned char)text[size] / 16];
        end[1] = "0123456789abcdef"[(unsigned char)text[size] % 16];
        trace_size += 2;
    }
    char *last = trace_room();
    trace_size += snprintf(last, 32, "%s ", text[size] != '\0' ? "+" : "");
}

/* fragment: trace_end */
/* The flush lets the trace reach the very statement at which a program crashes or hangs. */
void trace_end(void) {
    printf("%.*s%c", trace_size, trace_buffer, 0);
    fflush(stdout);
}

/* fragment: trace_reach */
/* An event with no values. It gives true, so that it can stand before a condition. */
bool trace_reach(long long site) {
    trace_begin(site);
    trace_end();
    return true;
}

/* fragment: trace_end_output */
void trace_end_output(void) {
    putchar(0);
}
