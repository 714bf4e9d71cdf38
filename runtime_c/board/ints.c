#include "ints.h"

#include <limits.h>

#include "../clocks.h"
#include "../errors.h"

/* fragment: fitted_int (inline) */
/* Two ints cannot overflow a long long, so a result is worked out in one and then tested. */
static int fitted_int(long long result, int a, char symbol, int b, int line) {
    if (result < INT_MIN || result > INT_MAX) {
        runtime_error(line, "int overflow: %d %c %d does not fit in an int", a, symbol, b);
    }
    return (int)result;
}

/* fragment: checked_int_add_at (inline) */
int checked_int_add_at(int a, int b, int line) {
    return fitted_int((long long)a + b, a, '+', b, line);
}

/* fragment: checked_int_sub_at (inline) */
int checked_int_sub_at(int a, int b, int line) {
    return fitted_int((long long)a - b, a, '-', b, line);
}

/* fragment: checked_int_mul_at (inline) */
int checked_int_mul_at(int a, int b, int line) {
    return fitted_int((long long)a * b, a, '*', b, line);
}

/* fragment: checked_int_div_at (inline) */
int checked_int_div_at(int a, int b, int line) {
    return fitted_int(checked_div_at(a, b, line), a, '/', b, line);
}

/* fragment: checked_int_rem_at (inline) */
int checked_int_rem_at(int a, int b, int line) {
    return (int)checked_rem_at(a, b, line);
}

/* fragment: checked_int_neg_at (inline) */
int checked_int_neg_at(int a, int line) {
    return checked_int_sub_at(0, a, line);
}

/* fragment: checked_int_increment_at (inline) */
/* place++, which gives the value from before. */
int checked_int_increment_at(int *place, int line) {
    *place = checked_int_add_at(*place, 1, line);
    return *place - 1;
}

/* fragment: checked_int_decrement_at (inline) */
/* place--, which gives the value from before. */
int checked_int_decrement_at(int *place, int line) {
    *place = checked_int_sub_at(*place, 1, line);
    return *place + 1;
}
