#include "clocks.h"

#include <limits.h>
#include <stdbool.h>

#include "errors.h"

/* fragment: fail_overflow */
static FT_FAILS void fail_overflow(long long a, char symbol, long long b, int line) {
    runtime_error(line, "clock overflow: %lld %c %lld does not fit in a clock", a, symbol, b);
}

/* fragment: add_overflows (inline) */
/* Stores a + b, or gives true if it does not fit. In C the test must come before the sum. */
#ifdef FT_BUILTINS
#define add_overflows __builtin_add_overflow
#else
static bool add_overflows(long long a, long long b, long long *sum) {
    bool overflows = b > 0 ? a > LLONG_MAX - b : a < LLONG_MIN - b;
    *sum = overflows ? 0 : a + b;
    return overflows;
}
#endif

/* fragment: sub_overflows (inline) */
/* Stores a - b, or gives true if it does not fit. */
#ifdef FT_BUILTINS
#define sub_overflows __builtin_sub_overflow
#else
static bool sub_overflows(long long a, long long b, long long *difference) {
    bool overflows = b > 0 ? a < LLONG_MIN + b : a > LLONG_MAX + b;
    *difference = overflows ? 0 : a - b;
    return overflows;
}
#endif

/* fragment: mul_overflows (inline) */
/* Stores a * b, or gives true if it does not fit. */
#ifdef FT_BUILTINS
#define mul_overflows __builtin_mul_overflow
#else
static bool mul_overflows(long long a, long long b, long long *product) {
    bool overflows = false;
    if (a > 0) {
        overflows = b > 0 ? a > LLONG_MAX / b : b < LLONG_MIN / a;
    } else if (a < 0) {
        overflows = b > 0 ? a < LLONG_MIN / b : b < LLONG_MAX / a;
    }
    *product = overflows ? 0 : a * b;
    return overflows;
}
#endif

/* fragment: checked_add_at (inline) */
long long checked_add_at(long long a, long long b, int line) {
    long long sum;
    if (add_overflows(a, b, &sum)) {
        fail_overflow(a, '+', b, line);
    }
    return sum;
}

/* fragment: checked_sub_at (inline) */
long long checked_sub_at(long long a, long long b, int line) {
    long long difference;
    if (sub_overflows(a, b, &difference)) {
        fail_overflow(a, '-', b, line);
    }
    return difference;
}

/* fragment: checked_mul_at (inline) */
long long checked_mul_at(long long a, long long b, int line) {
    long long product;
    if (mul_overflows(a, b, &product)) {
        fail_overflow(a, '*', b, line);
    }
    return product;
}

/* fragment: checked_div_at (inline) */
long long checked_div_at(long long a, long long b, int line) {
    if (b == 0) {
        runtime_error(line, "cannot divide by zero: %lld / 0", a);
    }
    if (b == -1 && a == LLONG_MIN) { /* the lowest clock has no positive twin */
        fail_overflow(a, '/', b, line);
    }
    return a / b;
}

/* fragment: checked_rem_at (inline) */
long long checked_rem_at(long long a, long long b, int line) {
    if (b == 0) {
        runtime_error(line, "cannot divide by zero: %lld %% 0", a);
    }
    return b == -1 ? 0 : a % b; /* in C, the lowest clock % -1 can crash */
}

/* fragment: checked_neg_at (inline) */
long long checked_neg_at(long long a, int line) {
    if (a == LLONG_MIN) {
        runtime_error(line, "clock overflow: the opposite of %lld does not fit in a clock", a);
    }
    return -a;
}

/* fragment: checked_add_to_at (inline) */
/* place += b */
long long checked_add_to_at(long long *place, long long b, int line) {
    *place = checked_add_at(*place, b, line);
    return *place;
}

/* fragment: checked_sub_from_at (inline) */
/* place -= b */
long long checked_sub_from_at(long long *place, long long b, int line) {
    *place = checked_sub_at(*place, b, line);
    return *place;
}

/* fragment: checked_mul_by_at (inline) */
/* place *= b */
long long checked_mul_by_at(long long *place, long long b, int line) {
    *place = checked_mul_at(*place, b, line);
    return *place;
}

/* fragment: checked_div_by_at (inline) */
/* place /= b */
long long checked_div_by_at(long long *place, long long b, int line) {
    *place = checked_div_at(*place, b, line);
    return *place;
}

/* fragment: checked_rem_by_at (inline) */
/* place %= b */
long long checked_rem_by_at(long long *place, long long b, int line) {
    *place = checked_rem_at(*place, b, line);
    return *place;
}

/* fragment: checked_increment_at (inline) */
/* place++, which gives the value from before. */
long long checked_increment_at(long long *place, int line) {
    long long before = *place;
    *place = checked_add_at(before, 1, line);
    return before;
}

/* fragment: checked_decrement_at (inline) */
/* place--, which gives the value from before. */
long long checked_decrement_at(long long *place, int line) {
    long long before = *place;
    *place = checked_sub_at(before, 1, line);
    return before;
}

/* fragment: checked_pow_at */
/* Squaring halves the work each time round: 3 to the 8th is 9 to the 4th. */
long long checked_pow_at(long long base, long long exponent, int line) {
    long long result = 1;
    long long factor = base;
    if (exponent < 0) {
        runtime_error(line, "pow(%lld, %lld) has a negative exponent, so it needs a hover: "
                            "write the first number with a decimal point", base, exponent);
    }
    for (long long left = exponent; left > 0; left /= 2) {
        if ((left % 2 == 1 && mul_overflows(result, factor, &result)) ||
            (left > 1 && mul_overflows(factor, factor, &factor))) {
            runtime_error(line, "clock overflow: pow(%lld, %lld) does not fit in a clock", base,
                          exponent);
        }
    }
    return result;
}
