#include "powers.h"

#include <limits.h>

#include "../errors.h"

/* fragment: checked_power_at */
long long checked_power_at(long long base, long long exponent, int line) {
    if (exponent < 0) {
        runtime_error(line, "%lld ^ %lld has a negative exponent, so it is no whole number: write "
                            "the first number with a decimal point", base, exponent);
    }
    if (base >= -1 && base <= 1) { /* the only bases that can take a very large exponent */
        return exponent == 0 ? 1 : exponent % 2 == 0 ? base * base : base;
    }
    long long result = 1;
    long long one_end = LLONG_MIN / base; /* result * base fits if result is between these */
    long long other_end = LLONG_MAX / base;
    for (long long i = 0; i < exponent; i++) {
        if ((result < one_end && result < other_end) || (result > one_end && result > other_end)) {
            runtime_error(line, "clock overflow: %lld ^ %lld does not fit in a clock", base,
                          exponent);
        }
        result *= base;
    }
    return result;
}
