#include "maths.h"

#include <limits.h>
#include <math.h>

#include "errors.h"

/* fragment: clock_abs (inline) */
long long clock_abs(long long x) {
    return x < 0 ? -x : x;
}

/* fragment: checked_abs_at (inline) */
long long checked_abs_at(long long x, int line) {
    if (x == LLONG_MIN) {
        runtime_error(line, "clock overflow: abs(%lld) does not fit in a clock", x);
    }
    return x < 0 ? -x : x;
}

/* fragment: hover_abs (inline) */
double hover_abs(double x) {
    return x > 0 ? x : 0 - x;
}

/* fragment: clock_rem (inline) */
/* a % b. In C, the lowest clock % -1 can crash. */
long long clock_rem(long long a, long long b) {
    return b == -1 ? 0 : a % b;
}

/* fragment: clock_min (inline) */
long long clock_min(long long a, long long b) {
    return b < a ? b : a;
}

/* fragment: clock_max (inline) */
long long clock_max(long long a, long long b) {
    return b > a ? b : a;
}

/* fragment: hover_min (inline) */
double hover_min(double a, double b) {
    return b < a ? b : a;
}

/* fragment: hover_max (inline) */
double hover_max(double a, double b) {
    return b > a ? b : a;
}

/* fragment: checked_sqrt_at (inline) */
double checked_sqrt_at(double x, int line) {
    if (x < 0) {
        runtime_error(line, "sqrt(%g) has no answer: a negative number has no square root", x);
    }
    return sqrt(x);
}

/* fragment: rune_code */
/* To C, a character already is the number of its code. */
long long rune_code(char c) {
    return c;
}

/* fragment: checked_rune_at (inline) */
char checked_rune_at(long long code, int line) {
    if (code < 0 || code > 127) {
        runtime_error(line, "toRune(%lld) is out of range: ASCII codes go from 0 to 127", code);
    }
    return (char)code;
}
