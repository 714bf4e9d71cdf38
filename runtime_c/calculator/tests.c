#include <math.h>

#include "../tests/test.h"
#include "numbers.h"

void check_all(void) {
    CHECK(checked_count(0) == 0 && checked_count(-0.0) == 0 && checked_count(3) == 3);
    CHECK(checked_count(9007199254740994.0) == 9007199254740994 && checked_count(1e300) > 0);
}

void fail_all(void) {
    FAILS(checked_count(-1), "repeat -1 times")
    FAILS(checked_count(2.5), "repeat 2.5 times")
    FAILS(checked_count(2.9999999999999996), "repeat 2.9999999999999996 times")
    FAILS(checked_count(-1e300), "not negative")
    FAILS(checked_count(INFINITY), "whole number")
    FAILS(checked_count(NAN), "repeat nan times")
}
