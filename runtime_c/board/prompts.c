#include "prompts.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../listen.h"
#include "../owners.h"

/* fragment: show_question */
static void show_question(rope question) {
    fputs(question, stdout);
    rope_discard(question); /* only with new_rope */
}

/* fragment: scan_int scan_symbol */
/* Each of these moves *text past any spaces and what it is looking for, or gives false. */
static bool scan_symbol(const char **text, char symbol) {
    *text += strspn(*text, " \t");
    if (**text != symbol) {
        return false;
    }
    *text += symbol != '\0';
    return true;
}

static bool scan_int(const char **text, int *number) {
    char *end;
    long long wide = strtoll(*text, &end, 10);
    if (end == *text || wide < INT_MIN || wide > INT_MAX) {
        return false;
    }
    *text = end;
    *number = (int)wide;
    return true;
}

/* fragment: ask_for_int_at */
int ask_for_int_at(rope question, int line) {
    const char *wanted = "a whole number that fits in an int";
    show_question(question);
    for (;;) {
        const text_draft *typed = read_text_line(wanted, line);
        const char *rest = typed->text;
        int number;
        if (scan_int(&rest, &number) && scan_symbol(&rest, '\0')) {
            return number;
        }
        refuse_line(typed, wanted, line);
    }
}

/* fragment: ask_for_float_at */
double ask_for_float_at(rope question, int line) {
    show_question(question);
    return listen_hover_at(line);
}

/* fragment: ask_for_boolean_at */
bool ask_for_boolean_at(rope question, int line) {
    show_question(question);
    return listen_coin_at(line);
}

/* fragment: ask_for_string_at */
rope ask_for_string_at(rope question, int line) {
    show_question(question);
    return listen_new_rope_at(line);
}

/* fragment: ask_for_coordinate_at */
coordinate ask_for_coordinate_at(rope question, int line) {
    const char *wanted = "a coordinate such as 2,3";
    show_question(question);
    for (;;) {
        const text_draft *typed = read_text_line(wanted, line);
        const char *rest = typed->text;
        coordinate cell;
        bool is_bracketed = scan_symbol(&rest, '(');
        if (scan_int(&rest, &cell.row) && scan_symbol(&rest, ',') && scan_int(&rest, &cell.col) &&
            scan_symbol(&rest, ')') == is_bracketed && scan_symbol(&rest, '\0')) {
            return cell;
        }
        refuse_line(typed, wanted, line);
    }
}
