#include "numbers.h"

#include <float.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "../errors.h"

/* fragment: print_number */
void print_number(double x) {
    if (x != x) { /* only "not a number" differs from itself */
        printf("nan\n");
    } else {
        printf("%.15g\n", x == 0 ? 0.0 : x); /* minus zero equals zero, but would print as -0 */
    }
}

/* fragment: checked_count_at */
/* How many times to repeat a block. */
long long checked_count_at(double x, int line) {
    if (x >= 1e18 && x <= DBL_MAX) { /* always whole, and more than any run could reach */
        return LLONG_MAX;
    }
    if (!(x >= 0 && x < 1e18) || x != (double)(long long)x) {
        char digits[32];
        snprintf(digits, sizeof digits, "%.15g", x);
        if (strtod(digits, NULL) != x) { /* or else 2.9999999999999996 would show as 3 */
            snprintf(digits, sizeof digits, "%.17g", x);
        }
        runtime_error(line, "a block cannot repeat %s times: the count must be a whole number, "
                            "and not negative", x != x ? "nan" : digits);
    }
    return (long long)x;
}
