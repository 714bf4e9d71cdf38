#include "trace.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "owners.h"
#include "text.h"

/* fragment: trace_depth trace_is_mid_line */
static long long trace_depth;
static bool trace_is_mid_line; /* the program has said something, and not ended the line */

/* fragment: trace_shares_a_screen */
#ifdef _WIN32
#include <io.h>
#define trace_shares_a_screen() (_isatty(1) && _isatty(2))
#else
#include <unistd.h>
#define trace_shares_a_screen() (isatty(1) && isatty(2))
#endif

/* fragment: trace_line */
void trace_line(long long number, rope text) {
    fflush(stdout);
    if (trace_is_mid_line && trace_shares_a_screen()) {
        fputs("\n", stderr);
    }
    trace_is_mid_line = false;
    if (trace_depth <= 20) {
        fprintf(stderr, "%4lld | %*s%s\n", number, (int)trace_depth * 4, "", text);
    } else {
        fprintf(stderr, "%4lld | %68s(%lld deep) %s\n", number, "", trace_depth, text);
    }
    rope_discard(text);
}

/* fragment: trace_deeper */
void trace_deeper(void) {
    trace_depth++;
}

/* fragment: trace_shallower */
void trace_shallower(void) {
    trace_depth--;
}

/* fragment: trace_output */
void trace_output(rope text) {
    if (*text != '\0') {
        trace_is_mid_line = text[strlen(text) - 1] != '\n';
    }
}

/* fragment: text_in_quotes */
/* The start of some text as it would be typed in a program, between two of the mark. */
static rope text_in_quotes(const char *text, char mark, int line) {
    char typed[80] = {mark};
    size_t end = 1;
    for (; *text != '\0' && end < 60; text += character_size(text)) {
        const char *special = "\n\t\\";
        const char *found = strchr(special, *text);
        if (found != NULL || *text == mark) {
            typed[end++] = '\\';
            typed[end++] = found != NULL ? "nt\\"[found - special] : mark;
        } else {
            strcpy(typed + end, quoted_text(text, character_size(text)));
            end += strlen(typed + end);
        }
    }
    strcpy(typed + end, *text != '\0' ? "..." : "");
    end += strlen(typed + end);
    typed[end++] = mark;
    return build_rope(typed, end, line);
}

/* fragment: rope_in_quotes_at */
rope rope_in_quotes_at(rope text, int line) {
    return text_in_quotes(text, '"', line);
}

/* fragment: rune_in_quotes_at */
rope rune_in_quotes_at(char c, int line) {
    char text[2] = {c, '\0'};
    return text_in_quotes(text, '\'', line);
}
