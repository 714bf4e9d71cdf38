#include "floors.h"

#include "../clocks.h"
#include "../hovers.h"

/* fragment: floor_div (inline) */
/* a / b, rounded down: -7 / 2 is -4 here, and -3 in C. */
long long floor_div(long long a, long long b) {
    return a % b != 0 && (a < 0) != (b < 0) ? a / b - 1 : a / b;
}

/* fragment: floor_rem (inline) */
/* What floor_div leaves over, which has the sign of b: -7 % 2 is 1 here, and -1 in C. */
long long floor_rem(long long a, long long b) {
    long long rest = b == -1 ? 0 : a % b; /* in C, LLONG_MIN % -1 can crash */
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

/* fragment: hover_floor_rem */
/* a % b with the sign of b, even when it is zero. */
double hover_floor_rem(double a, double b) {
    double rest = hover_rem(a, b);
    if (rest == 0) {
        return b < 0 ? -0.0 : 0.0;
    }
    return (rest < 0) != (b < 0) ? rest + b : rest;
}

/* fragment: checked_floor_div_at (inline) */
/* Only 0 and -1 can make a division fail, and neither leaves anything to round. */
long long checked_floor_div_at(long long a, long long b, int line) {
    return b == 0 || b == -1 ? checked_div_at(a, b, line) : floor_div(a, b);
}

/* fragment: checked_floor_rem_at (inline) */
long long checked_floor_rem_at(long long a, long long b, int line) {
    return b == 0 || b == -1 ? checked_rem_at(a, b, line) : floor_rem(a, b);
}

/* fragment: checked_hover_floor_rem_at (inline) */
double checked_hover_floor_rem_at(double a, double b, int line) {
    return b == 0 ? checked_hover_rem_at(a, b, line) : hover_floor_rem(a, b);
}
