/* The tests of the topics that every program may use. */
#include "../errors.h"
#include "test.h"

void check_all(void) {
    check_numbers();
    check_arrays();
    check_listen();
    check_ropes();
    CHECK(finish(3) == 3 && finish(-1) == 255 && finish(4294967297) == 1);
}

void fail_all(void) {
    fail_numbers();
    fail_arrays();
    fail_listen();
    fail_ropes();
    FAILS(missing_return("heal"), "'heal' reached its end without a return")
}
