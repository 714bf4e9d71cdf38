#include "input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../draft.h"
#include "../errors.h"
#include "../listen.h"
#include "../text.h"
#include "strings.h"

/* fragment: prompt_for_line */
static const text_draft *prompt_for_line(const char *wanted, int line) {
    fputs("> ", stdout);
    const text_draft *typed = read_text_line(wanted, line);
    if (typed->size == 0) {
        runtime_error(line, "listen wanted %s, but got an empty line", wanted);
    }
    return typed;
}

/* fragment: read_string_value_at */
Value read_string_value_at(int line) {
    const text_draft *typed = prompt_for_line("a line of text", line);
    return extend_string(string_value(""), typed->text, typed->size, line);
}

/* fragment: read_int_value_at */
Value read_int_value_at(int line) {
    const text_draft *typed = prompt_for_line("an integer", line);
    char *end;
    long long number = strtoll(typed->text, &end, 10);
    if (end == typed->text || end[strspn(end, " \t")] != '\0') {
        runtime_error(line, "listen wanted an integer, but got \"%s\"",
                      quoted_text(typed->text, typed->size));
    }
    if (number < INT32_MIN || number > INT32_MAX) {
        runtime_error(line, "listen wanted an integer from -2147483648 to 2147483647, but got %s",
                      quoted_text(typed->text, typed->size));
    }
    return int_value(number);
}
