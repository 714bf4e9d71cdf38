#include "../listen.h"
#include "../owners.h"
#include "test.h"

#define INPUT(text) give_input(text, sizeof text - 1, 1)

static void give_input(const char *text, size_t size, int times) {
    FILE *file = fopen("input.txt", "wb");
    CHECK(file != NULL);
    while (times-- > 0) {
        CHECK(fwrite(text, 1, size, file) == size);
    }
    CHECK(fclose(file) == 0 && freopen("input.txt", "rb", stdin) != NULL);
}

void check_listen(void) {
    INPUT("\xEF\xBB\xBF 12\t\r\n~9999999999\n+010\n3.\n-.5\nHeads \n tAILS\n \n\n");
    CHECK(listen_clock() == 12 && listen_clock() == -9999999999 && listen_clock() == 10);
    CHECK(listen_hover() == 3 && listen_hover() == -0.5);
    CHECK(listen_coin() && !listen_coin());
    CHECK(listen_rune() == ' ' && listen_rune() == '\0');

    INPUT(" a \n\n a \r\n\xEF\xBB\xBF\nlast");
    rope first = listen_rope();
    CHECK_TEXT(first, " a ");
    CHECK_TEXT(listen_rope(), "");
    CHECK(listen_rope() == first);
    CHECK_TEXT(listen_rope(), "\xEF\xBB\xBF");
    rope last = listen_new_rope();
    CHECK_TEXT(last, "last");
    rope_discard(last);

    give_input("0123456789", 10, 10000);
    CHECK(strlen(listen_rope()) == 100000);
}

void fail_listen(void) {
    FAILS(INPUT(""); listen_rope(), "the end of the input")
    FAILS(INPUT("12 years\n"); listen_clock(), "but got \"12 years\"")
    FAILS(INPUT("12345678901\n"); listen_clock(), "ten digits")
    FAILS(INPUT("1.0\n"); listen_clock(), "\"1.0\"")
    FAILS(INPUT("-\n"); listen_clock(), "\"-\"")
    FAILS(INPUT(".\n"); listen_hover(), "\".\"")
    FAILS(INPUT("1e5\n"); listen_hover(), "\"1e5\"")
    FAILS(INPUT("headstrong\n"); listen_coin(), "heads or tails")
    FAILS(INPUT("head\n"); listen_coin(), "\"head\"")
    FAILS(INPUT("\xC3\x98\n"); listen_rune(), "\"\xC3\x98\"")
    FAILS(INPUT("a\0b\n"); listen_rope(), "a zero byte")
    FAILS(INPUT("\x1B[2J\xC2\x9B\x7F\n"); listen_rune(), "\"\\x1B[2J\\xC2\\x9B\\x7F\"")
    FAILS(give_input("\xE5\x8B\x87", 3, 500); listen_clock(), "\xE5\x8B\x87...\"")
}
