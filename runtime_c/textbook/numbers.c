#include "numbers.h"

#include <stdlib.h>

/* fragment: min */
/* The smaller of two numbers. */
INTEGER min(INTEGER a, INTEGER b) {
    return a < b ? a : b;
}

/* fragment: max */
/* The larger of two numbers. */
INTEGER max(INTEGER a, INTEGER b) {
    return a > b ? a : b;
}

/* fragment: power */
/* base to the power of exponent. Unlike pow, it works in whole numbers, so it is exact. */
INTEGER power(INTEGER base, INTEGER exponent) {
    if (exponent == 0) {
        return 1;
    }
    INTEGER half = power(base, exponent / 2);
    return exponent % 2 == 0 ? half * half : half * half * base;
}

/* fragment: remainder_of */
/* a % b. C's own % can crash if a is the lowest number there is, and b is -1. */
INTEGER remainder_of(INTEGER a, INTEGER b) {
    return b == -1 ? 0 : a % b;
}

/* fragment: roll */
/* A random number from low to high, both included. */
INTEGER roll(INTEGER low, INTEGER high) {
    return rand() % (high - low + 1) + low;
}

/* fragment: code */
/* A character's ASCII code. To C, a character already is that number. */
INTEGER code(char c) {
    return c;
}
