#include "../ropes.h"
#include "../formats.h"
#include "../letters.h"
#include "../numerals.h"
#include "../owners.h"
#include "../table.h"
#include "test.h"

#ifndef LONG_WALK
#define LONG_WALK 300000 /* pairs of characters: too many to walk from the start each time */
#endif

static bool equals(rope text, rope expected) {
    return rope_compare(text, expected) == 0;
}

static void check_owners(void) {
    rope name = "";
    rope_set(&name, rope_join("%s %c%d %lld%%", "hp", 'x', -5, LLONG_MIN));
    rope copy = rope_keep(name);
    rope_set(&name, name);
    rope_set(&name, "literal");
    CHECK(equals(copy, "hp x-5 -9223372036854775808%"));
    CHECK(equals(rope_slice(rope_hand_over(copy), 0, 2), "hp"));
    rope_drop(name);
    rope_drop(NULL);
    CHECK(rope_keep(NULL) == NULL);
    printf_and_free("%s %lld %% %c %d %s", rope_join("joined"), 1LL, 'c', 2, name);
}

/* A student may edit a format, so it must mean what it means to printf. */
static void check_formats(void) {
    CHECK(equals(rope_join("%02lld %.2f %s", 7LL, 2.5, rope_join("x")), "07 2.50 x"));
    CHECK(equals(rope_join("%-*s|%#x|%.*s", 3, rope_join("a"), 255u, 1, "bc"), "a  |0xff|b"));
    CHECK(equals(rope_join("%ld %hd %zu %s", 1L, (short)2, sizeof(char), "z"), "1 2 1 z"));
    CHECK(rope_length(rope_join("%5000d", 1)) == 5000);
    CHECK(equals(rope_pad_left("\xC3\x98", 3), "  \xC3\x98"));
    CHECK(equals(rope_pad_right(rope_join("ab"), 3), "ab "));
    CHECK(equals(rope_pad_left("ab", -3), "ab") && checked_decimals(15) == 15);
}

static void check_words(void) {
    CHECK(equals(rope_upper(rope_lower("aZ\xC3\xB1{")), "AZ\xC3\xB1{"));
    CHECK(equals(rope_trim(" \ta b\t "), "a b") && equals(rope_trim("  "), ""));
    CHECK(rope_find("\xC3\x98" "ab", "b") == 2 && rope_find("a", "b") == -1);
    CHECK(rope_to_clock(" ~12 ") == -12 && rope_to_hover(".5") == 0.5);
    CHECK(rope_is_hover("3.") && !rope_is_clock("3.") && !rope_is_hover("1e3"));
}

static void check_characters(void) {
    rope mixed = "a\xC3\x98\xE5\x8B\x87\xF0\x9F\x90\x89z";
    CHECK(rope_length(mixed) == 5 && rune_at(mixed, 4) == 'z' && rope_length("") == 0);
    CHECK(equals(rope_slice(mixed, 1, 3), "\xC3\x98\xE5\x8B\x87"));
    CHECK(equals(rope_slice(mixed, 5, 5), ""));
    CHECK(rope_length("\xA3\xE9z\xF0\x9F") == 5);

    /* Each of these is likely to get the address of the one before. */
    rope forty = "0123456789012345678901234567890123456789";
    for (long long length = 32; length <= 40; length++) {
        CHECK(rope_length(rope_slice(forty, 0, length)) == length);
    }
}

static void check_long_walk(void) {
    char *text = calloc(LONG_WALK + 1, 3);
    CHECK(text != NULL);
    for (int i = 0; i < LONG_WALK; i++) {
        memcpy(text + i * 3, "\xC3\x98", 2);
        text[i * 3 + 2] = (char)('a' + i % 26);
    }
    rope one = rope_keep(rope_join("%s", text));
    rope other = rope_keep(rope_join("%s", text));
    free(text);
    for (long long i = 0; i < rope_length(one) / 2; i++) {
        long long back = LONG_WALK - 1 - i;
        CHECK(rune_at(one, i * 2 + 1) == 'a' + i % 26);
        CHECK(rune_at(other, back * 2 + 1) == 'a' + back % 26);
    }
    rope_drop(one); /* the other is left for the end of the program to free */
}

static void check_table(void) {
    hash_table table = {NULL, 0, 0};
    for (uintptr_t key = 0; key < 1000; key++) {
        table_entry *entry = malloc(sizeof *entry);
        CHECK(entry != NULL && table_add(&table, entry, key));
    }
    for (uintptr_t key = 0; key < 2000; key += 2) {
        table_remove(&table, key);
    }
    for (uintptr_t key = 0; key < 1000; key++) {
        CHECK((table_find(&table, key) != NULL) == (key % 2 == 1));
    }
    CHECK(table.entry_count == 500);
    table_free(&table);
}

void check_ropes(void) {
    check_owners();
    check_formats();
    check_words();
    check_characters();
    check_long_walk();
    check_table();
}

void fail_ropes(void) {
    FAILS(checked_decimals(16), "cannot show 16 places")
    FAILS(rope_pad_left("a", 9999999999), "does not fit in memory")
    FAILS(rope_to_clock("2.5"), "toClock wanted a whole number of up to ten digits, but got \"2.5\"")
    FAILS(rope_to_hover(""), "toHover wanted a number")
    FAILS(rune_at("", 0), "the rope is empty")
    FAILS(rune_at("abc", 3), "from 0 to 2")
    FAILS(rune_at("abc", -1), "index -1 ")
    FAILS(rune_at("a\xC3\x98z", 1), "'\xC3\x98' at index 1 is not ASCII")
    FAILS(rope_slice("abc", 0, 4), "from 0 to 4 is out of range")
    FAILS(rope_slice("abc", 2, 1), "out of range")
    FAILS(rope_slice("abc", -1, 1), "out of range")
}
