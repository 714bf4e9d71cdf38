#include "hovers.h"

#include <float.h>

#include "errors.h"
#include "text.h"

/* fragment: checked_hover_div_at (inline) */
double checked_hover_div_at(double a, double b, int line) {
    if (b == 0) {
        runtime_error(line, "cannot divide by zero: %s / 0.0", hover_text(a));
    }
    return a / b;
}

/* fragment: hover_rem */
/* a % b, which C has only for whole numbers. This is long division, and nothing is rounded. */
double hover_rem(double a, double b) {
    double rest = a < 0 ? -a : a;
    double divisor = b < 0 ? -b : b;
    if (rest < divisor) {
        return a;
    }
    if (!(rest <= DBL_MAX && divisor > 0)) {
        return (a * b) / (a * b); /* there is no answer, and this gives "not a number" */
    }
    double part = divisor;
    while (part * 2 <= rest) {
        part *= 2;
    }
    for (; part >= divisor; part /= 2) {
        if (rest >= part) {
            rest -= part;
        }
    }
    return a < 0 ? -rest : rest;
}

/* fragment: checked_hover_rem_at (inline) */
double checked_hover_rem_at(double a, double b, int line) {
    if (b == 0) {
        runtime_error(line, "cannot divide by zero: %s %% 0.0", hover_text(a));
    }
    return hover_rem(a, b);
}

/* fragment: whole_part_of (inline) */
/* x without its decimals. */
static long long whole_part_of(double x, const char *quest, int line) {
    if (!(x >= -9223372036854775808.0 && x < 9223372036854775808.0)) {
        runtime_error(line, "clock overflow: %s(%s) does not fit in a clock", quest, hover_text(x));
    }
    return (long long)x;
}

/* fragment: checked_floor_at (inline) */
long long checked_floor_at(double x, int line) {
    long long whole = whole_part_of(x, "floor", line);
    return (double)whole > x ? whole - 1 : whole;
}

/* fragment: checked_round_at (inline) */
/* The nearest clock. Halves go away from zero. */
long long checked_round_at(double x, int line) {
    long long whole = whole_part_of(x, "round", line);
    double decimals = x - (double)whole;
    return decimals >= 0.5 ? whole + 1 : decimals <= -0.5 ? whole - 1 : whole;
}
