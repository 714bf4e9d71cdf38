#include "listen.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "draft.h"
#include "errors.h"
#include "numerals.h"
#include "owners.h"
#include "table.h"
#include "text.h"

/* fragment: refuse_line input_is_terminal */
#ifdef _WIN32
#include <io.h>
#define input_is_terminal() _isatty(0)
#else
#include <unistd.h>
#define input_is_terminal() isatty(0)
#endif

/* A person at a terminal gets another try. Input from a file would only go wrong again. */
void refuse_line(const text_draft *typed, const char *wanted, int line) {
    if (!input_is_terminal()) {
        runtime_error(line, "listen wanted %s, but got \"%s\"", wanted,
                      quoted_text(typed->text, typed->size));
    }
    fprintf(stderr, "Please type %s: ", wanted);
    fflush(stderr);
}

/* fragment: read_text_line */
/* The next line of input, without its ending. */
const text_draft *read_text_line(const char *wanted, int line) {
    static bool is_at_start = true;
    text_draft *typed = start_draft(line);
    int next;
    flush_output(line); /* the question must show before the program waits for the answer */
    while ((next = getchar()) != EOF && next != '\n') {
        char byte = (char)next;
        if (byte == '\0') { /* C would take it for the end of the text */
            runtime_error(line, "listen wanted %s, but got a zero byte", wanted);
        }
        add_to_draft(&byte, 1, line);
        if (is_at_start && typed->size == 3 && strcmp(typed->text, "\xEF\xBB\xBF") == 0) {
            start_draft(line); /* some editors start a file with this invisible mark */
            is_at_start = false;
        }
    }
    is_at_start = false;
    if (next == EOF && typed->size == 0) {
        runtime_error(line, "listen wanted %s, but reached the end of the input", wanted);
    }
    if (typed->size > 0 && typed->text[typed->size - 1] == '\r') { /* as Windows ends lines */
        typed->text[--typed->size] = '\0';
    }
    return typed;
}

/* fragment: read_number */
static double read_number(bool allows_decimals, int line) {
    const char *wanted = number_wanted(allows_decimals);
    for (;;) {
        const text_draft *typed = read_text_line(wanted, line);
        double number;
        if (parse_number(typed->text, allows_decimals, &number)) {
            return number;
        }
        refuse_line(typed, wanted, line);
    }
}

/* fragment: listen_clock_at */
long long listen_clock_at(int line) {
    return (long long)read_number(false, line);
}

/* fragment: listen_hover_at */
double listen_hover_at(int line) {
    return read_number(true, line);
}

/* fragment: listen_coin_at spells_word */
/* Whether the text is this lower-case word, in either case, with only spaces around it. */
static bool spells_word(const char *text, const char *word) {
    for (text = skip_spaces(text); *word != '\0'; text++, word++) {
        if (*text != *word && *text != *word - 'a' + 'A') {
            return false;
        }
    }
    return *skip_spaces(text) == '\0';
}

bool listen_coin_at(int line) {
    const char *wanted = "heads or tails";
    for (;;) {
        const text_draft *typed = read_text_line(wanted, line);
        if (spells_word(typed->text, "heads")) {
            return true;
        }
        if (spells_word(typed->text, "tails")) {
            return false;
        }
        refuse_line(typed, wanted, line);
    }
}

/* fragment: listen_rune_at */
/* An empty line gives the null rune. */
char listen_rune_at(int line) {
    const char *wanted = "a single ASCII character, such as y or 7";
    for (;;) {
        const text_draft *typed = read_text_line(wanted, line);
        char rune = typed->text[0];
        if (typed->size <= 1 && (rune == '\0' || rune == '\t' || (rune >= ' ' && rune <= '~'))) {
            return rune;
        }
        refuse_line(typed, wanted, line);
    }
}

/* fragment: listen_rope_at heard_line heard_lines free_heard_lines */
/* Lines that were read stay until the program ends, each different line once. */
typedef struct {
    table_entry entry;
    char text[];
} heard_line;

static hash_table heard_lines;

static void free_heard_lines(void) {
    table_free(&heard_lines);
}

rope listen_rope_at(int line) {
    const text_draft *typed = read_text_line("a line of text", line);
    uintptr_t key = 0;
    for (size_t i = 0; i < typed->size; i++) {
        key = (key ^ (unsigned char)typed->text[i]) * 16777619;
    }
    heard_line *heard;
    while ((heard = table_find(&heard_lines, key)) != NULL) {
        if (strcmp(heard->text, typed->text) == 0) {
            return heard->text;
        }
        key++; /* another line has this key, so try the next */
    }
    if (heard_lines.lists == NULL) {
        atexit(free_heard_lines);
    }
    heard = malloc(sizeof *heard + typed->size + 1);
    if (heard == NULL || !table_add(&heard_lines, &heard->entry, key)) {
        runtime_error(line, "there is no memory left for another line of input");
    }
    memcpy(heard->text, typed->text, typed->size + 1);
    return heard->text;
}

/* fragment: listen_new_rope_at */
/* The next line, as a rope with no owners yet. */
rope listen_new_rope_at(int line) {
    const text_draft *typed = read_text_line("a line of text", line);
    return build_rope(typed->text, typed->size, line);
}
