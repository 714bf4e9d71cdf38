#include "nulls.h"

#include <stdio.h>
#include <string.h>

#include "../errors.h"
#include "../owners.h"
#include "../text.h"
#include "reals.h"

/* fragment: fail_null */
static FT_FAILS void fail_null(const char *name, int line) {
    runtime_error(line, "'%s' is null, but a value is needed here: give it one first, or test it "
                        "with != null", name);
}

/* fragment: some_clock (inline) */
maybe_clock some_clock(long long value) {
    return (maybe_clock){.is_null = false, .value = value};
}

/* fragment: checked_clock_at (inline) */
long long checked_clock_at(maybe_clock x, const char *name, int line) {
    if (x.is_null) {
        fail_null(name, line);
    }
    return x.value;
}

/* fragment: same_clock (inline) */
/* a == b, where null equals only null. */
bool same_clock(maybe_clock a, maybe_clock b) {
    return a.is_null || b.is_null ? a.is_null == b.is_null : a.value == b.value;
}

/* fragment: clock_or_none */
const char *clock_or_none(maybe_clock x) {
    static char text[21];
    snprintf(text, sizeof text, "%lld", x.value);
    return x.is_null ? "None" : text;
}

/* fragment: some_hover (inline) */
maybe_hover some_hover(double value) {
    return (maybe_hover){.is_null = false, .value = value};
}

/* fragment: checked_hover_at (inline) */
double checked_hover_at(maybe_hover x, const char *name, int line) {
    if (x.is_null) {
        fail_null(name, line);
    }
    return x.value;
}

/* fragment: same_hover (inline) */
/* a == b, where null equals only null. */
bool same_hover(maybe_hover a, maybe_hover b) {
    return a.is_null || b.is_null ? a.is_null == b.is_null : a.value == b.value;
}

/* fragment: hover_or_none */
const char *hover_or_none(maybe_hover x) {
    return x.is_null ? "None" : hover_repr(x.value);
}

/* fragment: some_coin (inline) */
maybe_coin some_coin(bool value) {
    return (maybe_coin){.is_null = false, .value = value};
}

/* fragment: checked_coin_at (inline) */
bool checked_coin_at(maybe_coin x, const char *name, int line) {
    if (x.is_null) {
        fail_null(name, line);
    }
    return x.value;
}

/* fragment: same_coin (inline) */
/* a == b, where null equals only null. */
bool same_coin(maybe_coin a, maybe_coin b) {
    return a.is_null || b.is_null ? a.is_null == b.is_null : a.value == b.value;
}

/* fragment: coin_or_none */
const char *coin_or_none(maybe_coin x) {
    return x.is_null ? "None" : coin_text(x.value);
}

/* fragment: same_clock_hover (inline) */
/* a == b, where null equals only null. */
bool same_clock_hover(maybe_clock a, maybe_hover b) {
    if (a.is_null || b.is_null) {
        return a.is_null == b.is_null;
    }
    return compare_clock_hover(a.value, b.value) == 0;
}

/* fragment: same_hover_clock (inline) */
bool same_hover_clock(maybe_hover a, maybe_clock b) {
    return same_clock_hover(b, a);
}

/* fragment: checked_rope_at (inline) */
rope checked_rope_at(rope text, const char *name, int line) {
    if (text == NULL) {
        fail_null(name, line);
    }
    return text;
}

/* fragment: same_rope */
/* a == b, where null equals only null. */
bool same_rope(rope a, rope b) {
    bool is_same = a == NULL || b == NULL ? a == b : strcmp(a, b) == 0;
    rope_discard(a == b ? NULL : a); /* only with new_rope */
    rope_discard(b); /* only with new_rope */
    return is_same;
}

/* fragment: rope_or_none */
rope rope_or_none(rope text) {
    return text == NULL ? "None" : text;
}

/* fragment: show_whole_or_null */
void show_whole_or_null(const void *address, FILE *out) {
    const maybe_clock *x = address;
    fprintf(out, "%s", x->is_null ? "null" : clock_or_none(*x));
}

/* fragment: show_number_or_null */
void show_number_or_null(const void *address, FILE *out) {
    const maybe_hover *x = address;
    fprintf(out, "%s", x->is_null ? "null" : hover_or_none(*x));
}

/* fragment: show_truth_or_null */
void show_truth_or_null(const void *address, FILE *out) {
    const maybe_coin *x = address;
    fprintf(out, "%s", x->is_null ? "null" : coin_or_none(*x));
}
