#include "numerals.h"

#include <stdlib.h>
#include <string.h>

#include "errors.h"
#include "owners.h"
#include "text.h"

/* fragment: skip_spaces */
const char *skip_spaces(const char *text) {
    return text + strspn(text, " \t");
}

/* fragment: parse_number */
/* A sign, up to ten digits and perhaps decimals. A double holds ten digits exactly. */
bool parse_number(const char *text, bool allows_decimals, double *number) {
    const char *start = skip_spaces(text);
    bool is_negative = *start == '-' || *start == '~';
    if (is_negative || *start == '+') {
        start++;
    }
    size_t digits = strspn(start, "0123456789");
    size_t decimals = 0;
    const char *end = start + digits;
    if (allows_decimals && *end == '.') {
        decimals = strspn(end + 1, "0123456789");
        end += 1 + decimals;
    }
    *number = is_negative ? -strtod(start, NULL) : strtod(start, NULL);
    return digits + decimals > 0 && digits - strspn(start, "0") <= 10 && *skip_spaces(end) == '\0';
}

/* fragment: number_wanted */
const char *number_wanted(bool allows_decimals) {
    return allows_decimals ? "a number such as 3 or 2.5 (up to ten digits before the point)"
                           : "a whole number of up to ten digits";
}

/* fragment: rope_is_number */
static bool rope_is_number(rope text, bool allows_decimals) {
    double number;
    bool is_number = parse_number(text, allows_decimals, &number);
    rope_discard(text); /* only with new_rope */
    return is_number;
}

/* fragment: rope_is_clock */
bool rope_is_clock(rope text) {
    return rope_is_number(text, false);
}

/* fragment: rope_is_hover */
bool rope_is_hover(rope text) {
    return rope_is_number(text, true);
}

/* fragment: rope_to_number */
static double rope_to_number(rope text, bool allows_decimals, int line) {
    double number;
    if (!parse_number(text, allows_decimals, &number)) {
        runtime_error(line, "%s wanted %s, but got \"%s\"", allows_decimals ? "toHover" : "toClock",
                      number_wanted(allows_decimals), quoted_text(text, strlen(text)));
    }
    rope_discard(text); /* only with new_rope */
    return number;
}

/* fragment: rope_to_clock_at */
long long rope_to_clock_at(rope text, int line) {
    return (long long)rope_to_number(text, false, line);
}

/* fragment: rope_to_hover_at */
double rope_to_hover_at(rope text, int line) {
    return rope_to_number(text, true, line);
}
