#include "reals.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "../errors.h"
#include "../text.h"

/* fragment: decimal_number decimal_value nearest_decimal shortest_decimal */
/* digits times 10 to the power of exponent. */
typedef struct {
    long long digits;
    int exponent;
} decimal_number;

static double decimal_value(decimal_number number) {
    char text[40];
    snprintf(text, sizeof text, "%llde%d", number.digits, number.exponent);
    return strtod(text, NULL);
}

/* x, rounded to `count` digits. */
static decimal_number nearest_decimal(double x, int count) {
    char text[40];
    decimal_number number = {0, 0};
    const char *next = text;
    snprintf(text, sizeof text, "%.*e", count - 1, x);
    for (; *next != 'e'; next++) {
        if (*next != '.') {
            number.digits = number.digits * 10 + (*next - '0');
        }
    }
    number.exponent = atoi(next + 1) - (count - 1);
    return number;
}

/* The fewest digits that read back as x, which is above zero. 17 are always enough. */
static decimal_number shortest_decimal(double x) {
    decimal_number number = {0, 0};
    /* All but the tiniest numbers hold 15 digits, so a shorter answer shows there, before zeros. */
    for (int count = x < DBL_MIN ? 1 : 15; count <= 17; count++) {
        number = nearest_decimal(x, count);
        double value = decimal_value(number);
        if (value < x) { /* a power of 2 has more room above it than below */
            number.digits++;
            value = decimal_value(number);
        }
        if (value == x) {
            break;
        }
    }
    for (; number.digits % 10 == 0; number.digits /= 10) {
        number.exponent++;
    }
    return number;
}

/* fragment: hover_repr */
/* 2.0, 0.1, 1e+16 or 1.5e-05. The buffers take turns, so one printf can show several. */
const char *hover_repr(double x) {
    static char buffers[HOVERS_AT_ONCE][64];
    static int turn;
    const char *sign = signbit(x) ? "-" : "";
    if (x != x) { /* only "not a number" differs from itself */
        return "nan";
    }
    if (x > DBL_MAX || x < -DBL_MAX) {
        return x > 0 ? "inf" : "-inf";
    }
    if (x == 0) {
        return *sign == '-' ? "-0.0" : "0.0";
    }
    turn = (turn + 1) % HOVERS_AT_ONCE;
    char *text = buffers[turn];
    char digits[21];
    decimal_number number = shortest_decimal(x < 0 ? -x : x);
    int count = snprintf(digits, sizeof digits, "%lld", number.digits);
    int point = count + number.exponent; /* how many digits stand before the decimal point */
    if (point > 16 || point < -3) {
        sprintf(text, "%s%c%s%se%+03d", sign, digits[0], count > 1 ? "." : "", digits + 1,
                point - 1);
    } else if (point <= 0) {
        sprintf(text, "%s0.%.*s%s", sign, -point, "000", digits);
    } else if (point >= count) {
        sprintf(text, "%s%s%.*s.0", sign, digits, point - count, "000000000000000");
    } else {
        sprintf(text, "%s%.*s.%s", sign, point, digits, digits + point);
    }
    return text;
}

/* fragment: checked_hover_pow_at */
/* C's pow gives infinity or "not a number" when there is no answer. This says why. */
double checked_hover_pow_at(double base, double exponent, int line) {
    double result = pow(base, exponent);
    if (!isfinite(result) && isfinite(base) && isfinite(exponent)) {
        const char *fault = "is too large for a hover (overflow)";
        if (base == 0) {
            fault = "would divide by zero: zero has no negative power";
        } else if (result != result) {
            fault = "has no answer: a negative number needs a whole exponent";
        }
        runtime_error(line, "%s ^ %s %s", hover_repr(base), hover_repr(exponent), fault);
    }
    return result;
}

/* fragment: round_to_even_at */
/* The nearest clock. Of two that are equally near, the even one. */
long long round_to_even_at(double x, int line) {
    if (!(x >= -9223372036854775808.0 && x < 9223372036854775808.0)) {
        runtime_error(line, "clock overflow: round(%s) does not fit in a clock", hover_repr(x));
    }
    long long whole = (long long)x;
    double decimals = x < 0 ? (double)whole - x : x - (double)whole;
    if (decimals > 0.5 || (decimals == 0.5 && whole % 2 != 0)) {
        return x < 0 ? whole - 1 : whole + 1;
    }
    return whole;
}

/* fragment: compare_clock_hover (inline) */
/* Below zero if a is less, zero if they are equal, above zero if a is greater. C's own comparison
 * would first round a to 53 bits. */
double compare_clock_hover(long long a, double b) {
    if ((double)a != b) {
        return (double)a - b;
    }
    return b >= 9223372036854775808.0 ? -1 : (double)(a - (long long)b);
}

/* fragment: compare_hover_clock (inline) */
double compare_hover_clock(double a, long long b) {
    return -compare_clock_hover(b, a);
}
