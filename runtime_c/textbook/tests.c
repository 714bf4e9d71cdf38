/* The tests of the textbook helpers. */
#include "../errors.h"
#include "../numerals.h"
#include "../tests/test.h"
#include "text.h"
#include "numbers.h"
#include "numerals.h"

/* The helpers never free, so the tests do. */
static bool equals(const char *built, const char *expected) {
    bool is_equal = strcmp(built, expected) == 0;
    free((void *)built);
    return is_equal;
}

static void check_numerals(void) {
    const char *lines[] = {"", " ", "0", "~12", " +7\t", "- 1", "--1", "3.", ".5", ".", "1.2.3",
                           "1e3", "0x1", "1 2", "9999999999", "10000000000", "0000000000001.5"};
    for (size_t i = 0; i < sizeof lines / sizeof lines[0]; i++) {
        CHECK(is_number(lines[i]) == rope_is_clock(lines[i]));
        CHECK(is_decimal(lines[i]) == rope_is_hover(lines[i]));
        CHECK(!is_number(lines[i]) || to_number(lines[i]) == rope_to_clock(lines[i]));
        CHECK(!is_decimal(lines[i]) || to_decimal(lines[i]) == rope_to_hover(lines[i]));
    }
}

void check_all(void) {
    check_numerals();
    CHECK(min(1, 2) == 1 && max(1, 2) == 2 && roll(4, 4) == 4 && code('A') == 65);
    CHECK(power(-2, 63) == LLONG_MIN && power(-1, 9999999999) == -1 && power(0, 0) == 1);
    CHECK(remainder_of(LLONG_MIN, -1) == 0 && remainder_of(-7, 2) == -1);
    CHECK(equals(join("%02d %.2f", 7, 2.5), "07 2.50") && equals(slice("abc", 1, 2), "b"));
    CHECK(equals(upper("a\xC3\xB1"), "A\xC3\xB1") && equals(lower("AZ["), "az["));
    CHECK(equals(trim(" a b\t"), "a b") && equals(trim("  "), ""));
    CHECK(find("abc", "c") == 2 && find("abc", "d") == -1);
    CHECK_TEXT(as_string('\0'), "");
    CHECK_TEXT(as_string('x'), "x");
}

/* Textbook C has no run-time errors, so this shows only where the checked helper would stop. */
void fail_all(void) {
    FAILS(rope_to_clock("1 2"), "toClock wanted a whole number")
}
