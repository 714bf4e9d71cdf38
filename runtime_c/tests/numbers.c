#include <float.h>
#include <math.h>

#include "../clocks.h"
#include "../dice.h"
#include "../hovers.h"
#include "../maths.h"
#include "../text.h"
#include "test.h"

static void check_clocks(void) {
    long long n = 7;
    CHECK(checked_add(LLONG_MAX, LLONG_MIN) == -1 && checked_add(LLONG_MAX - 1, 1) == LLONG_MAX);
    CHECK(checked_sub(-1, LLONG_MAX) == LLONG_MIN && checked_sub(-1, LLONG_MIN) == LLONG_MAX);
    CHECK(checked_mul(-2147483648, 4294967296) == LLONG_MIN && checked_mul(LLONG_MIN, 0) == 0);
    CHECK(checked_mul(2, LLONG_MIN / 2) == LLONG_MIN && checked_mul(-1, -LLONG_MAX) == LLONG_MAX);
    CHECK(checked_div(-7, 2) == -3 && checked_rem(-7, 2) == -1 && checked_rem(LLONG_MIN, -1) == 0);
    CHECK(checked_neg(LLONG_MAX) == -LLONG_MAX && checked_abs(-3) == 3 && clock_abs(-3) == 3);
    CHECK(checked_add_to(&n, 5) == 12 && checked_sub_from(&n, 2) == 10);
    CHECK(checked_mul_by(&n, 7) == 70 && checked_div_by(&n, 4) == 17 && checked_rem_by(&n, 5) == 2);
    CHECK(checked_increment(&n) == 2 && checked_decrement(&n) == 3 && n == 2);
    CHECK(checked_pow(0, 0) == 1 && checked_pow(-2, 63) == LLONG_MIN);
    CHECK(checked_pow(-1, LLONG_MAX) == -1 && checked_pow(LLONG_MAX, 1) == LLONG_MAX);
    CHECK(clock_min(1, 2) == 1 && clock_max(1, 2) == 2 && checked_rune(65) == 'A');
}

static void check_hovers(void) {
    const double edges[] = {0,     -0.0,    0.1,      1,         -2.5,     3,  1e300,
                            1e-20, DBL_MAX, 4.9e-324, -1.5e-323, INFINITY, NAN};
    const size_t count = sizeof edges / sizeof *edges;
    for (size_t i = 0; i < count * count; i++) {
        double ours = hover_rem(edges[i / count], edges[i % count]);
        double theirs = fmod(edges[i / count], edges[i % count]);
        CHECK(memcmp(&ours, &theirs, sizeof ours) == 0 || (ours != ours && theirs != theirs));
    }
    CHECK(checked_hover_div(1, 4) == 0.25 && checked_hover_rem(-5.5, 2) == -1.5);
    CHECK(checked_floor(-2.1) == -3 && checked_floor(-9223372036854775808.0) == LLONG_MIN);
    CHECK(checked_round(2.5) == 3 && checked_round(-2.5) == -3);
    CHECK(checked_round(0.49999999999999994) == 0 && checked_sqrt(144) == 12);
    CHECK(hover_abs(-2.5) == 2.5 && hover_min(1, 2) == 1 && hover_max(1, 2) == 2);
}

static void check_texts(void) {
    const char *first = hover_text(2);
    CHECK_TEXT(hover_text(1.0 / 3), "0.33333");
    CHECK_TEXT(hover_text(-100), "-100.0");
    CHECK_TEXT(hover_text(-0.000001), "0.0");
    CHECK_TEXT(hover_text(-INFINITY), "-inf");
    CHECK_TEXT(hover_text(-NAN), "nan");
    CHECK(strlen(hover_text(-DBL_MAX)) == 312);
    CHECK_TEXT(first, "2.0");
    CHECK_TEXT(coin_text(true), "heads");
    CHECK(strlen(rune_text('\0')) == 0 && strlen(rune_text('a')) == 1);
}

static void check_dice(void) {
    /* SplitMix64 starts with this from 1234567, which the tests put in FT2C_SEED. */
    CHECK(roll_dice(LLONG_MIN, LLONG_MAX) == LLONG_MIN + 6457827717110365317);
    CHECK(roll_dice(-4, -4) == -4);

    /* Without drawing again, half of the rolls would fall in the lowest third of this range. */
    int lowest_third = 0;
    for (int i = 0; i < 3000; i++) {
        double luck = random_chance();
        CHECK(luck >= 0 && luck < 1);
        lowest_third += roll_dice(LLONG_MIN, LLONG_MAX / 2) < LLONG_MIN / 2;
    }
    CHECK(lowest_third > 900 && lowest_third < 1100);
}

void check_numbers(void) {
    check_clocks();
    check_hovers();
    check_texts();
    check_dice();
}

void fail_numbers(void) {
    long long highest = LLONG_MAX;
    long long lowest = LLONG_MIN;
    FAILS(checked_add(highest, 1), "9223372036854775807 + 1 does not fit in a clock")
    FAILS(checked_add(lowest, -1), "overflow")
    FAILS(checked_sub(0, lowest), "0 - -9223372036854775808 does not fit")
    FAILS(checked_mul(3037000500, 3037000500), "3037000500 * 3037000500")
    FAILS(checked_mul(lowest, -1), "overflow")
    FAILS(checked_mul(-1, lowest), "overflow")
    FAILS(checked_mul(2, lowest), "overflow")
    FAILS(checked_mul(lowest, 2), "overflow")
    FAILS(checked_div(lowest, -1), "overflow")
    FAILS(checked_div(5, 0), "zero: 5 / 0")
    FAILS(checked_rem(5, 0), "zero: 5 % 0")
    FAILS(checked_neg(lowest), "overflow")
    FAILS(checked_abs(lowest), "overflow")
    FAILS(checked_increment(&highest), "overflow")
    FAILS(checked_decrement(&lowest), "overflow")
    FAILS(checked_pow(2, 63), "pow(2, 63) does not fit")
    FAILS(checked_pow(2, -1), "negative exponent")
    FAILS(checked_hover_div(1.5, -0.0), "zero: 1.5 / 0.0")
    FAILS(checked_hover_rem(1.5, 0), "zero: 1.5 % 0.0")
    FAILS(checked_floor(9223372036854775808.0), "floor(9223372036854775808.0) does not fit")
    FAILS(checked_round(NAN), "round(nan)")
    FAILS(checked_sqrt(-4), "sqrt(-4)")
    FAILS(checked_rune(128), "toRune(128)")
    FAILS(roll_dice(2, 1), "roll(2, 1)")
}
