#include <float.h>
#include <math.h>

#include "../owners.h"
#include "../tests/test.h"
#include "floors.h"
#include "nulls.h"
#include "powers.h"
#include "reals.h"

void check_all(void) {
    CHECK(floor_div(-7, 2) == -4 && floor_div(7, -2) == -4 && floor_div(-8, 2) == -4);
    CHECK(floor_rem(-7, 2) == 1 && floor_rem(7, -2) == -1 && floor_rem(-7, -2) == -1);
    CHECK(checked_floor_rem(LLONG_MIN, -1) == 0 && checked_floor_div(7, -1) == -7);
    CHECK(checked_hover_floor_rem(-7.5, 2) == 0.5 && hover_floor_rem(-1, INFINITY) == INFINITY);
    CHECK_TEXT(hover_repr(hover_floor_rem(4, -2)), "-0.0");

    CHECK_TEXT(hover_repr(0.1 + 0.2), "0.30000000000000004");
    CHECK_TEXT(hover_repr(1.0 / (1LL << 44)), "5.684341886080802e-14");
    CHECK_TEXT(hover_repr(5e-324), "5e-324");
    CHECK_TEXT(hover_repr(-DBL_MAX), "-1.7976931348623157e+308");

    CHECK(round_to_even(2.5) == 2 && round_to_even(-3.5) == -4 && round_to_even(-0.5) == 0);
    CHECK(round_to_even(0.49999999999999994) == 0 && round_to_even(-0x1p63) == LLONG_MIN);
    CHECK(checked_power(-2, 63) == LLONG_MIN && checked_power(-1, LLONG_MAX) == -1);
    CHECK(checked_power(0, 0) == 1 && checked_power(3037000499, 2) == 9223372030926249001);
    CHECK(checked_hover_pow(-2, 3) == -8 && checked_hover_pow(0, -INFINITY) == INFINITY);
    CHECK(compare_clock_hover(LLONG_MAX, 0x1p63) < 0 && compare_hover_clock(2, 2) == 0);
    CHECK(compare_clock_hover(9007199254740993, 0x1p53) > 0 && compare_clock_hover(1, NAN) != 0);

    maybe_clock none = null_clock;
    CHECK(same_clock(none, none) && !same_clock(none, some_clock(0)));
    CHECK(same_hover_clock(some_hover(2), some_clock(2)) && !same_rope("", NULL));
    rope built = build_rope("a", 1, __LINE__);
    CHECK(same_rope(built, built));
    CHECK_TEXT(clock_or_none(some_clock(LLONG_MIN)), "-9223372036854775808");
    CHECK_TEXT(rope_or_none(NULL), "None");
}

void fail_all(void) {
    FAILS(checked_floor_div(1, 0), "divide by zero: 1 / 0")
    FAILS(checked_floor_div(LLONG_MIN, -1), "overflow")
    FAILS(checked_floor_rem(1, 0), "divide by zero: 1 % 0")
    FAILS(checked_hover_floor_rem(1, 0), "divide by zero")
    FAILS(checked_power(2, 63), "overflow: 2 ^ 63 does not fit")
    FAILS(checked_power(-2, 64), "overflow")
    FAILS(checked_power(2, -1), "2 ^ -1 has a negative exponent")
    FAILS(checked_hover_pow(0, -1), "0.0 ^ -1.0 would divide by zero")
    FAILS(checked_hover_pow(-8, 0.5), "needs a whole exponent")
    FAILS(checked_hover_pow(10, 400), "too large")
    FAILS(round_to_even(0x1p63), "round(9.223372036854776e+18) does not fit")
    FAILS(round_to_even(NAN), "round(nan)")
    FAILS(checked_clock(null_clock, "a"), "'a' is null")
    FAILS(checked_hover(null_hover, "b"), "'b' is null")
    FAILS(checked_coin(null_coin, "c"), "'c' is null")
    FAILS(checked_rope(NULL, "d"), "'d' is null")
}
