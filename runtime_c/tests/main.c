/* With no argument, runs the checks. With a number, causes that failure. */
#include "../errors.h"
#include "test.h"

static int failures_to_skip;

void print_place(int c_line) {
    fprintf(stderr, "test:%d", c_line);
}

void check_at(bool holds, const char *condition, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
        exit(1);
    }
}

bool is_chosen_failure(const char *message, int line) {
    if (failures_to_skip-- != 0) {
        return false;
    }
    printf("test:%d: %s", line, message);
    return true;
}

int main(int count, char **arguments) {
    if (count == 1) {
        check_numbers();
        check_arrays();
        check_listen();
        check_ropes();
        CHECK(finish(3) == 3 && finish(-1) == 255 && finish(4294967297) == 1);
    } else {
        failures_to_skip = atoi(arguments[1]) - 1;
        fail_numbers();
        fail_arrays();
        fail_listen();
        fail_ropes();
        FAILS(missing_return("heal"), "'heal' reached its end without a return")
        printf("no more failures");
    }
    return finish(0);
}
